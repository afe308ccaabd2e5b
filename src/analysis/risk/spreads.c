#include "analysis/risk/spreads.h"

#include "analysis/calibration/clamping.h"
#include "analysis/risk/joint-prior.h"
#include "model/editing/learnt.h"
#include "model/editing/parameter.h"
#include "model/keys/risk-keys.h"
#include "model/keys/section-keys.h"
#include "model/shank.h"

/* Grades for end mills span 540 to 630 GPa. A fit of the joint takes up a part of that. */
#define TYPED_MODULUS 0.05
#define FITTED_MODULUS 0.03

/* Published joints of one kind of holder differ by about a factor of two. */
#define TYPED_JOINT 0.4
#define SCALED_JOINT 0.4 /* more, for each factor of e in the shank */

/* Hammers and sensors are calibrated to a few per cent; a catalogue's bearing stiffness depends on
 * a preload that is seldom known. */
#define TAPPED_SPINDLE 0.03
#define SIMULATED_SPINDLE 0.25

/* A calibration states its own errors, and a tap has only those of a sensor's mass and of the next
 * clamping. Elsewhere these stand for what identification and beam models miss. */
#define SURE_FREQUENCY 0.001
#define TAPPED_FREQUENCY 0.004
#define MODEL_FREQUENCY 0.012
#define SURE_DAMPING 0.02
#define TAPPED_DAMPING 0.07
#define MODEL_DAMPING 0.15

/* Coefficients from a cutting test repeat to a tenth. A listed material's stand for a whole family
 * of alloys, edges and feeds. */
#define OWN_COEFFICIENTS 0.1
#define TYPICAL_COEFFICIENTS 0.25

/* Bearings soften with speed, and the modes fall a little. */
#define USUAL_SHIFT (-0.01)
#define USUAL_SHIFT_SPREAD 0.012

/* Then the prediction is the measurement, whatever the joint. */
static gboolean is_its_own_artifact(const TpProject *project)
{
    if (project->base.kind != TP_BASE_MEASURED)
        return FALSE;
    const TpKey sections = {.type = TP_KEY_LIST, .schema = &tp_section_schema};
    return tp_key_values_equal(&sections, &project->holder, &project->base.artifact) &&
           tp_schema_structs_equal(&tp_tool_schema, &project->tool, &project->base.artifact_tool);
}

/* NULL also where holder or shank has no size. */
static const TpLearntJoint *find_learnt_joint(const TpProject *project)
{
    return tp_project_has_learnt_joint(project)
               ? tp_learnt_joint_nearest(&project->base.machine.best, project)
               : NULL;
}

TpKnowledge tp_project_knowledge(const TpProject *project)
{
    if (project->cut.source == TP_CUT_MEASURED || is_its_own_artifact(project))
        return TP_KNOWN_TAPPED;
    if (!tp_project_has_tool(project) || !(tp_project_contact_length_m(project) > 0))
        return TP_KNOWN_LEARNT;
    const TpLearntJoint *learnt = find_learnt_joint(project);
    if (learnt) {
        const TpLearntJoint kind = tp_learnt_joint_kind(project);
        return tp_learnt_joint_same_kind(&kind, learnt) ? TP_KNOWN_LEARNT : TP_KNOWN_TYPED;
    }
    const TpJoint *joint = &project->joint;
    if (joint->kind == TP_JOINT_RIGID || joint->kind == TP_JOINT_SHRINK_FIT ||
        joint->matrices->len == 0)
        return TP_KNOWN_UNTUNED;
    return tp_project_has_confidence(project) ? TP_KNOWN_FITTED : TP_KNOWN_TYPED;
}

/* No real holder is clamped. But a joint that was set for a clamped one stands in for the spindle
 * too. */
gboolean tp_project_lacks_spindle(const TpProject *project)
{
    const TpKnowledge known = tp_project_knowledge(project);
    return project->base.kind == TP_BASE_CLAMPED &&
           (known == TP_KNOWN_UNTUNED || known == TP_KNOWN_LEARNT);
}

/* A learnt joint is scaled to another shank as if the two holders had one shape, which they have
 * less the more they differ. */
static double scaling_spread(const TpProject *project)
{
    const TpLearntJoint *learnt = find_learnt_joint(project);
    return learnt ? SCALED_JOINT * fabs(log(tp_project_shank_m(project) / learnt->shank_m)) : 0;
}

static TpUncertainty usual_uncertainty(const TpProject *project)
{
    const TpKnowledge known = tp_project_knowledge(project);
    const gboolean is_calibrated = project->base.kind == TP_BASE_CALIBRATED;
    const gboolean is_sure = is_calibrated && known == TP_KNOWN_LEARNT;
    const double *scatter = is_calibrated ? project->base.machine.scatter.by : tp_usual_scatter.by;
    const double joint = known == TP_KNOWN_UNTUNED ? TP_UNTUNED_JOINT_SPREAD
                         : known == TP_KNOWN_TYPED ? TYPED_JOINT + scaling_spread(project)
                                                   : 0;
    return (TpUncertainty){
        .overhang_m = scatter[TP_CLAMPING_OVERHANG],
        .modulus = is_calibrated && tp_project_has_learnt_joint(project)
                       ? scatter[TP_CLAMPING_TOOL_MODULUS]
                   : known == TP_KNOWN_FITTED ? FITTED_MODULUS
                                              : TYPED_MODULUS,
        .flutes = isnan(project->tool.mass_kg) ? scatter[TP_CLAMPING_FLUTE_DIAMETER] : 0,
        .joint_stiffness = fmax(joint, scatter[TP_CLAMPING_JOINT_STIFFNESS]),
        .joint_damping = fmax(joint, scatter[TP_CLAMPING_JOINT_DAMPING]),
        .spindle = project->base.kind == TP_BASE_SHAFT ? SIMULATED_SPINDLE : TAPPED_SPINDLE,
        .frequency = known == TP_KNOWN_TAPPED ? TAPPED_FREQUENCY
                     : is_sure                ? SURE_FREQUENCY
                                              : MODEL_FREQUENCY,
        .damping = known == TP_KNOWN_TAPPED ? TAPPED_DAMPING
                   : is_sure                ? SURE_DAMPING
                                            : MODEL_DAMPING,
        .coefficients = tp_cut_is_typical(&project->cut) ? TYPICAL_COEFFICIENTS : OWN_COEFFICIENTS,
        .shift_spread = USUAL_SHIFT_SPREAD,
        .shift = USUAL_SHIFT,
    };
}

TpUncertainty tp_project_uncertainty(const TpProject *project)
{
    TpUncertainty completed = usual_uncertainty(project);
    for (const TpKey *key = tp_uncertainty_schema.keys; key->name; key++) {
        const double given = tp_key_get_number(key, &project->uncertainty);
        if (!isnan(given))
            G_STRUCT_MEMBER(double, &completed, key->offset) = given;
    }
    return completed;
}
