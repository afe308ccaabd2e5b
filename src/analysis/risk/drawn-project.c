#include "analysis/risk/drawn-project.h"

#include "analysis/body/flutes.h"
#include "analysis/calibration/clamping.h"
#include "analysis/calibration/plausible.h"
#include "analysis/cutting/unseen-modes.h"
#include "analysis/risk/joint-prior.h"
#include "analysis/risk/spreads.h"
#include "model/editing/learnt.h"
#include "model/editing/parameter.h"
#include "util/random.h"

/* A fit's deviations are those at the ends of its 95 % intervals. */
#define INTERVAL_DEVIATIONS 1.96

/* A bearing's damping is known even less than its stiffness. */
#define BEARING_DAMPING_RATIO 2

/* A holder lets a tool ring at about this share of its frequency when clamped. */
#define HELD_FREQUENCY_SHARE 0.7

TpProject *tp_middle_project(const TpProject *project, GError **error)
{
    g_autoptr(TpProject) joined = tp_project_resolve_joint(project);
    g_autoptr(TpProject) resolved = tp_project_resolve_flutes(joined, error);
    if (!resolved)
        return NULL;
    TpProject *middle = tp_project_copy(resolved);
    g_array_set_size(middle->taps, 0);
    g_array_set_size(middle->base.trials, 0);
    g_array_set_size(middle->base.machine.setups, 0);
    middle->uncertainty = tp_project_uncertainty(project);
    /* The weight has gone into the flutes' size, whose spread says how sure that is. */
    middle->tool.mass_kg = NAN;

    const TpKnowledge known = tp_project_knowledge(project);
    if (known != TP_KNOWN_FITTED)
        g_array_set_size(middle->tuning.deviations, 0);
    if (known == TP_KNOWN_UNTUNED)
        tp_project_take_usual_joint(middle);
    if (known != TP_KNOWN_FITTED && !tp_project_has_learnt_joint(middle))
        tp_project_take_usual_damping(middle);
    return middle;
}

static void draw_fit(TpProject *project, const TpVariates *variates)
{
    const GArray *deviations = project->tuning.deviations;
    for (guint i = 0; i < deviations->len; i++) {
        const TpDeviation *deviation = &g_array_index(deviations, TpDeviation, i);
        TpParameter parameter;
        if (deviation->axis < 1 || deviation->axis > TP_DRAWN_FIT_AXES ||
            !(deviation->factor > 0) || !tp_parameter_parse(deviation->parameter, &parameter))
            continue;
        /* Not beyond the interval: an axis that the taps leave open spans powers of ten. */
        const double along = variates->of[TP_VARIATE_FIT_AXIS + deviation->axis - 1];
        tp_parameter_set(project, parameter,
                         tp_parameter_get(project, parameter) *
                             pow(deviation->factor, CLAMP(along / INTERVAL_DEVIATIONS, -1, 1)));
    }
}

static void draw_bearings(TpProject *project, const TpVariates *variates)
{
    const double spread = project->uncertainty.spindle;
    const double stiffness = exp(spread * variates->of[TP_VARIATE_SPINDLE]);
    const double damping =
        exp(BEARING_DAMPING_RATIO * spread * variates->of[TP_VARIATE_BEARING_DAMPING]);
    for (guint i = 0; i < project->base.bearings->len; i++) {
        TpBearing *bearing = &g_array_index(project->base.bearings, TpBearing, i);
        bearing->stiffness_n_m *= stiffness;
        bearing->tilt_stiffness_nm_rad *= stiffness;
        bearing->damping_ns_m *= damping;
        bearing->tilt_damping_nms_rad *= damping;
    }
}

static TpClamping draw_clamping(const TpProject *project, const TpVariates *variates)
{
    const TpUncertainty *spread = &project->uncertainty;
    const double *usual = tp_usual_scatter.by;
    TpClamping deviation = {{
        [TP_CLAMPING_TOOL_MODULUS] = spread->modulus,
        [TP_CLAMPING_HOLDER_MODULUS] = fmin(spread->modulus, usual[TP_CLAMPING_HOLDER_MODULUS]),
        [TP_CLAMPING_FLUTE_DIAMETER] = spread->flutes,
        [TP_CLAMPING_OVERHANG] = spread->overhang_m,
        [TP_CLAMPING_JOINT_STIFFNESS] = spread->joint_stiffness,
        [TP_CLAMPING_JOINT_DAMPING] = spread->joint_damping,
    }};
    for (TpClampingWay way = 0; way < TP_CLAMPING_WAYS; way++)
        deviation.by[way] *= variates->of[TP_VARIATE_CLAMPING + way];
    /* Over a wide range, a stiffer joint has its dampers grow with it. */
    if (spread->joint_stiffness > 2 * usual[TP_CLAMPING_JOINT_STIFFNESS])
        deviation.by[TP_CLAMPING_JOINT_DAMPING] += deviation.by[TP_CLAMPING_JOINT_STIFFNESS];
    return deviation;
}

/* As a longer or shorter lever would, which keeps a joint with cross terms passive. */
static void draw_tilt(TpProject *project, const TpVariates *variates)
{
    const double *usual = tp_usual_scatter.by;
    const double spread = project->uncertainty.joint_stiffness * usual[TP_CLAMPING_JOINT_TILT] /
                          usual[TP_CLAMPING_JOINT_STIFFNESS];
    const double lever =
        exp(spread / 2 * variates->of[TP_VARIATE_CLAMPING + TP_CLAMPING_JOINT_TILT]);
    const double factors[] = {1, lever, lever, lever * lever};
    for (guint i = 0; i < project->joint.matrices->len; i++) {
        TpJointMatrix *matrix = &g_array_index(project->joint.matrices, TpJointMatrix, i);
        for (int k = 0; k < 4; k++) {
            matrix->stiffness[k / 2][k % 2] *= factors[k];
            matrix->viscous_damping[k / 2][k % 2] *= factors[k];
            matrix->hysteretic_damping[k / 2][k % 2] *= factors[k];
        }
    }
}

/* Taps cannot tell whether a joint's loss goes on growing with the frequency above them, as a
 * damper's does, or stays as it is, as friction's does. */
static void draw_damping_law(TpProject *project, const TpVariates *variates, double measured_to_hz)
{
    const double tool_hz = HELD_FREQUENCY_SHARE * tp_overhang_as_cantilever(project).frequency_hz;
    if (!(tool_hz > measured_to_hz))
        return;
    const double factor =
        pow(measured_to_hz / tool_hz, tp_normal_chance(variates->of[TP_VARIATE_DAMPING_LAW]));
    for (guint i = 0; i < project->joint.matrices->len; i++) {
        TpJointMatrix *matrix = &g_array_index(project->joint.matrices, TpJointMatrix, i);
        for (int k = 0; k < 4; k++)
            matrix->viscous_damping[k / 2][k % 2] *= factor;
    }
}

TpProject *tp_drawn_project(const TpProject *middle, const TpVariates *variates,
                            double measured_to_hz)
{
    TpProject *drawn =
        middle->base.kind == TP_BASE_CALIBRATED
            ? tp_plausible_project(middle, TP_DRAW_MACHINE, TP_RISK_SEED, variates->index)
            : tp_project_copy(middle);
    draw_fit(drawn, variates);
    draw_bearings(drawn, variates);
    draw_tilt(drawn, variates);
    draw_damping_law(drawn, variates, measured_to_hz);
    const TpClamping deviation = draw_clamping(middle, variates);
    tp_project_part_materials(drawn);
    tp_project_deviate(drawn, &deviation);
    return drawn;
}
