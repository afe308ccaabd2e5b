#include "analysis/body/shrink-fit.h"

#include <glib/gi18n.h>

#include "analysis/body/body.h"
#include "model/units/amounts.h"
#include "util/cache.h"
#include "util/error.h"

/* The mesh's fineness; see tp_mesh_new(). A finer one has more rings, and each ring costs a solve.
 */
#define CONTACT_FINENESS 0.008

/* The paper's force acts “just beyond” the contact, and it does not say how far. At the nose
 * itself, force per θ would equal moment per y there; the gap between the two in its table means a
 * few millimetres. No prediction depends on it but the published procedure's. */
#define FORCE_ARM_DIAMETERS 0.125

/* Results are per unit moment, so a tool without overhang must still have one. */
#define LEAST_OVERHANG_M 1e-6

/* At each end of the contact the peaks of pressure are narrow, and a little yielding does no harm.
 */
#define END_PLACES 2

/* To either side of a place: a slice of the holder so thin that it has the section there. */
#define SLICE_REACH_M 1e-7

/* Of the contact's length. The stress peaks at its edge, where a narrow strip may lift off without
 * softening the joint much. */
#define MOST_OPEN_SHARE 0.05

static void clear_fit(gpointer data)
{
    g_clear_pointer(&((TpShrinkFit *)data)->contact.rings, g_array_unref);
}

void tp_shrink_fit_unref(TpShrinkFit *fit)
{
    g_atomic_rc_box_release_full(fit, clear_fit);
}

/* Averages the rings, which crowd at the ends, over equal parts. */
static void fill_places(TpShrinkFit *fit, const TpProject *project)
{
    const GArray *rings = fit->contact.rings;
    const TpRing *first = &g_array_index(rings, TpRing, 0);
    const double contact_m = tp_project_contact_length_m(project),
                 width_m = contact_m / TP_SHRINK_FIT_PLACES;
    for (int i = 0; i < TP_SHRINK_FIT_PLACES; i++) {
        TpShrinkFitPlace *place = &fit->place[i];
        const double from_m = first->z_m - first->width_m / 2 + i * width_m;
        double give[2][2] = {0}, ease[2] = {0};
        place->z_m = tp_project_nose_m(project) - contact_m + (i + 0.5) * width_m;
        for (const TpRing *ring = first; ring < first + rings->len; ring++) {
            const double start_m = fmax(from_m, ring->z_m - ring->width_m / 2),
                         end_m = fmin(from_m + width_m, ring->z_m + ring->width_m / 2);
            const double share = fmax(end_m - start_m, 0) / width_m;
            place->pressure_pa += share * ring->pressure_pa;
            place->slip_m += share * ring->slip_m;
            for (int k = 0; k < 2; k++) {
                give[0][k] += share * (ring->deflection_m[k] +
                                       ring->slope[k] * ((start_m + end_m) / 2 - ring->z_m));
                give[1][k] += share * ring->slope[k];
                ease[k] += share * ring->width_m / fmax(ring->coulomb_damping[k], TP_LEAST_DIVISOR);
            }
        }
        for (int k = 0; k < 4; k++) {
            place->stiffness[k / 2][k % 2] = 1 / give[k / 2][k % 2];
            place->coulomb_damping[k % 2] = width_m / ease[k % 2];
        }
    }
}

TpShrinkFit *tp_shrink_fit_solve(const TpProject *project, gboolean may_be_draft, GError **error)
{
    static TpCache fine = {.clear = clear_fit}, rough = {.clear = clear_fit};
    const TpJoint *joint = &project->joint;
    g_auto(TpBody) body = tp_body_of_contact(project);
    const double beyond_m = tp_body_piece(&body, body.pieces->len - 1)->length_m;
    const TpContactSpec spec = {
        joint->radial_interference_m,
        joint->friction,
        {joint->load_n, joint->load_n * fmax(tp_project_overhang_m(project), LEAST_OVERHANG_M)},
        FORCE_ARM_DIAMETERS * beyond_m,
        beyond_m};
    g_autoptr(GByteArray) key = g_byte_array_new();
    tp_key_add(key, (double[]){spec.interference_m, spec.friction, spec.load[0], spec.load[1]}, 4);
    tp_body_add_to_key(&body, key);
    g_autoptr(TpShrinkFit) fit = tp_cache_find(&fine, key);
    if (fit || (may_be_draft && (fit = tp_cache_find(&rough, key))))
        return g_steal_pointer(&fit);

    g_autoptr(GArray) slabs = tp_body_slabs(&body, TRUE);
    fit = g_atomic_rc_box_new0(TpShrinkFit);
    fit->is_draft = may_be_draft;
    if (!tp_contact_solve(slabs, &spec, may_be_draft ? TP_DRAFT_FINENESS : CONTACT_FINENESS,
                          &fit->contact, error))
        return NULL;
    fill_places(fit, project);
    tp_cache_store(may_be_draft ? &rough : &fine, key, fit);
    return g_steal_pointer(&fit);
}

TpMatrix2 tp_shrink_fit_slip(const TpShrinkFit *fit)
{
    TpMatrix2 slip;
    for (int k = 0; k < 4; k++)
        slip.at[k / 2][k % 2] =
            fit->contact.slip_compliance[k / 2][k % 2] * (1 - I * fit->contact.slip_loss_factor);
    return slip;
}

double tp_shrink_fit_holding_torque_nm(const TpShrinkFit *fit, const TpProject *project)
{
    double torque_nm = 0;
    for (guint i = 0; i < fit->contact.rings->len; i++) {
        const TpRing *ring = &g_array_index(fit->contact.rings, TpRing, i);
        torque_nm += project->joint.friction * fmax(ring->pressure_pa, 0) * 2 * G_PI *
                     ring->radius_m * ring->radius_m * ring->width_m;
    }
    return torque_nm;
}

/* Von Mises's stress at the bore, from Lamé's hoop stress; away from the contact's ends. */
static double bore_stress_pa(const TpShrinkFit *fit, const TpProject *project)
{
    double highest = 0;
    for (int i = END_PLACES; i < TP_SHRINK_FIT_PLACES - END_PLACES; i++) {
        g_autoptr(GArray) here = tp_sections_slice(
            project->holder, fit->place[i].z_m - SLICE_REACH_M, fit->place[i].z_m + SLICE_REACH_M);
        const double ratio2 =
            pow(tp_sections_at(here, 0)->bore_m / tp_sections_at(here, 0)->diameter_m, 2);
        highest =
            fmax(highest, fit->place[i].pressure_pa * sqrt(3 + ratio2 * ratio2) / (1 - ratio2));
    }
    return highest;
}

void tp_shrink_fit_review(const TpShrinkFit *fit, const TpProject *project, GPtrArray *warnings)
{
    const TpJoint *joint = &project->joint;
    const double stress_pa = bore_stress_pa(fit, project);
    if (stress_pa > joint->yield_strength_pa)
        tp_warn(warnings, TP_CODE_BEYOND_MODEL,
                N_("the holder would yield: the stress at its bore is %.0f, against a "
                   "strength of %.0f. Check the interference, which is radial"),
                tp_amount(stress_pa, &tp_unit_stress),
                tp_amount(joint->yield_strength_pa, &tp_unit_stress));
    double open_m = 0;
    for (guint i = 0; i < fit->contact.rings->len; i++) {
        const TpRing *ring = &g_array_index(fit->contact.rings, TpRing, i);
        open_m += ring->opening_pa > ring->pressure_pa ? ring->width_m : 0;
    }
    if (open_m > MOST_OPEN_SHARE * tp_project_contact_length_m(project))
        tp_warn(warnings, TP_CODE_BEYOND_MODEL,
                N_("under %g at the tip the shank would lift off on one side, over %.1f: the "
                   "joint is softer than predicted"),
                tp_amount(joint->load_n, &tp_unit_force), tp_length(open_m));
    if (fit->contact.slides)
        tp_warn(warnings, TP_CODE_BEYOND_MODEL,
                N_("under %g at the tip the shank would slip over more than half of the "
                   "contact, and could creep out"),
                tp_amount(joint->load_n, &tp_unit_force));
}

void tp_shrink_fit_publish(const TpShrinkFit *fit, TpProject *project)
{
    TpJointMatrix ends[2] = {0};
    const double n = TP_SHRINK_FIT_PLACES;
    for (int k = 0; k < 4; k++) {
        double mean = 0, moment = 0, spread = 0, damping[TP_SHRINK_FIT_PLACES];
        for (int i = 0; i < TP_SHRINK_FIT_PLACES; i++) {
            const double x = (i + 0.5) / n - 0.5;
            mean += fit->place[i].stiffness[k / 2][k % 2] / n;
            moment += fit->place[i].stiffness[k / 2][k % 2] * x;
            spread += x * x;
            damping[i] = fit->place[i].coulomb_damping[k % 2];
        }
        /* The median, since c grows without limit where the slip passes through zero. */
        for (int end = 0; end < 2; end++) {
            ends[end].stiffness[k / 2][k % 2] = mean + (end - 0.5) * moment / spread;
            ends[end].hysteretic_damping[k / 2][k % 2] = tp_median(damping, TP_SHRINK_FIT_PLACES);
        }
    }
    project->joint.kind = TP_JOINT_MULTIPOINT;
    project->joint.points = MAX(project->joint.points, 2);
    g_array_set_size(project->joint.matrices, 0);
    g_array_append_vals(project->joint.matrices, ends, 2);
}
