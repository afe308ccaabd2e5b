/* A measured spindle, or a shaft with its bearings and taper. */
#include <glib/gi18n.h>

#include "model/checks/checker.h"

static void check_hits(TpChecker *checker, const char *key, const GArray *hits)
{
    const TpBase *base = &checker->project->base;
    tp_checker_enter(checker, "/base");
    tp_require(checker, hits->len <= TP_MAX_HITS, key,
               _("%u measurements are more than the limit of %d"), hits->len, TP_MAX_HITS);

    gboolean has_direct = FALSE;
    for (guint i = 0; i < hits->len && !checker->fault; i++) {
        const TpMeasurement *hit = tp_measurements_at(hits, i);
        tp_checker_enter(checker, "/base/%s/%u", key, i);
        tp_require(checker, hit->frf != NULL, "file", "%s",
                   hit->problem ? hit->problem : _("the file has not been read"));
        tp_require_range(checker, "offset_mm", _("the offset"), hit->offset_m * 1e3, 0,
                         TP_MAX_SIZE_M * 1e3, " mm");
        for (guint j = 0; j < i; j++)
            tp_require(checker,
                       fabs(tp_measurements_at(hits, j)->offset_m - hit->offset_m) >= TP_MIN_SIZE_M,
                       "offset_mm",
                       _("two measurements have an offset of %g mm: give how far behind the "
                         "artifact's end each was hit"),
                       hit->offset_m * 1e3);
        has_direct |= hit->offset_m == 0;
    }
    tp_checker_enter(checker, "/base");
    tp_require(checker, has_direct, key,
               _("the direct measurement, with an offset of 0 mm, is missing"));
    tp_require(checker, hits->len >= 2 || base->method != TP_METHOD_FINITE_DIFFERENCE, key,
               _("finite differences need a cross measurement besides the direct one"));
}

static void require_on_shaft(TpChecker *checker, double position_m)
{
    const double length_m = tp_sections_length_m(checker->project->base.sections);
    tp_require(checker, position_m >= 0 && position_m <= length_m + TP_SAME_PLACE_M, "position_mm",
               _("%g mm is not on the shaft, which is %g mm long"), position_m * 1e3,
               length_m * 1e3);
}

static void require_spring(TpChecker *checker, const char *stiffness_key, double stiffness,
                           double least, const char *damping_key, double damping)
{
    tp_require_range(checker, stiffness_key, _("the stiffness"), stiffness, least,
                     TP_MAX_JOINT_TERM, " N/m");
    tp_require_range(checker, damping_key, _("the damping"), damping, 0, TP_MAX_JOINT_TERM,
                     " N·s/m");
}

static void check_interface(TpChecker *checker)
{
    const TpInterface *interface = &checker->project->base.interface;
    const double shaft_m = tp_sections_length_m(checker->project->base.sections);
    tp_checker_enter(checker, "/base/interface");
    tp_require_size(checker, "length_mm", _("the taper's length"), interface->length_m);
    tp_require(checker, interface->length_m <= shaft_m + TP_SAME_PLACE_M, "length_mm",
               _("the taper is longer than the shaft, which is %g mm long"), shaft_m * 1e3);
    tp_require_size(checker, "diameter_mm", _("the taper's diameter"), interface->diameter_m);
    if (!isnan(interface->rear_diameter_m))
        tp_require_size(checker, "rear_diameter_mm", _("the taper's diameter"),
                        interface->rear_diameter_m);
    const double narrowest_m = fmin(interface->diameter_m, interface->rear_diameter_m);
    tp_require(checker, interface->bore_m >= 0 && interface->bore_m <= narrowest_m - TP_MIN_SIZE_M,
               "bore_mm", _("the taper's bore must be from 0 to less than its diameter of %g mm"),
               narrowest_m * 1e3);
    /* Without any one of the springs the holder would fall out. */
    require_spring(checker, "front_stiffness_n_m", interface->front_stiffness_n_m, 1,
                   "front_damping_ns_m", interface->front_damping_ns_m);
    require_spring(checker, "rear_stiffness_n_m", interface->rear_stiffness_n_m, 1,
                   "rear_damping_ns_m", interface->rear_damping_ns_m);
    if (!isnan(interface->axial_stiffness_n_m))
        require_spring(checker, "axial_stiffness_n_m", interface->axial_stiffness_n_m, 1,
                       "axial_damping_ns_m", interface->axial_damping_ns_m);
}

void tp_check_shaft(TpChecker *checker)
{
    const TpBase *base = &checker->project->base;
    tp_check_sections(checker, "/base", "sections", base->sections, FALSE);
    tp_checker_enter(checker, "/base");
    tp_require(checker, base->bearings->len + base->masses->len <= TP_MAX_SECTIONS, "bearings",
               _("bearings and masses are more than the limit of %d"), TP_MAX_SECTIONS);
    for (guint i = 0; i < base->bearings->len && !checker->fault; i++) {
        const TpBearing *bearing = &g_array_index(base->bearings, TpBearing, i);
        tp_checker_enter(checker, "/base/bearings/%u", i);
        require_on_shaft(checker, bearing->position_m);
        require_spring(checker, "stiffness_n_m", bearing->stiffness_n_m, 0, "damping_ns_m",
                       bearing->damping_ns_m);
        require_spring(checker, "axial_stiffness_n_m", bearing->axial_stiffness_n_m, 0,
                       "axial_damping_ns_m", bearing->axial_damping_ns_m);
        tp_require_range(checker, "tilt_stiffness_nm_rad", _("the tilt stiffness"),
                         bearing->tilt_stiffness_nm_rad, 0, TP_MAX_JOINT_TERM, " N·m/rad");
        tp_require_range(checker, "tilt_damping_nms_rad", _("the tilt damping"),
                         bearing->tilt_damping_nms_rad, 0, TP_MAX_JOINT_TERM, " N·m·s/rad");
    }
    for (guint i = 0; i < base->masses->len && !checker->fault; i++) {
        const TpMass *mass = &g_array_index(base->masses, TpMass, i);
        tp_checker_enter(checker, "/base/masses/%u", i);
        require_on_shaft(checker, mass->position_m);
        tp_require_range(checker, "mass_kg", _("the mass"), mass->mass_kg, 0, 1e9, " kg");
        tp_require_range(checker, "diametral_inertia_kg_m2", _("the diametral inertia"),
                         mass->diametral_inertia_kg_m2, 0, 1e9, " kg·m²");
        tp_require_range(checker, "polar_inertia_kg_m2", _("the polar inertia"),
                         mass->polar_inertia_kg_m2, 0, 1e9, " kg·m²");
    }
    if (tp_interface_is_given(&base->interface))
        check_interface(checker);
}

void tp_check_base(TpChecker *checker)
{
    const TpBase *base = &checker->project->base;
    if (base->kind == TP_BASE_SHAFT)
        tp_check_shaft(checker);
    if (base->kind != TP_BASE_MEASURED)
        return;
    tp_check_sections(checker, "/base", "artifact", base->artifact, TRUE);
    check_hits(checker, "x", base->x);
    if (base->y->len > 0)
        check_hits(checker, "y", base->y);
    const GArray *const singles[] = {base->torsion, base->axial};
    tp_checker_enter(checker, "/base");
    for (gsize i = 0; i < G_N_ELEMENTS(singles); i++)
        tp_require(checker,
                   singles[i]->len == 0 ||
                       (singles[i]->len == 1 && tp_measurements_at(singles[i], 0)->offset_m == 0),
                   tp_base_list_key(base, singles[i]),
                   _("give one measurement, at the artifact's end"));
}
