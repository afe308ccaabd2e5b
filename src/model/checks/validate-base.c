#include "model/checks/validate-base.h"

#include <glib/gi18n.h>

#include "model/checks/validate-geometry.h"
#include "model/checks/validate-joint.h"
#include "model/checks/validate-machine.h"
#include "model/keys/base-keys.h"
#include "model/keys/measurement-keys.h"

static void check_hits(TpChecker *checker, const char *key, const GArray *hits)
{
    const TpBase *base = &checker->project->base;
    tp_checker_enter(checker, &tp_base_schema, base, "/base");
    tp_require(checker, hits->len <= TP_MAX_HITS, TP_CODE_OVER_LIMIT, key,
               N_("%u measurements are more than the limit of %d"), hits->len, TP_MAX_HITS);

    gboolean has_direct = FALSE;
    for (guint i = 0; i < hits->len && !checker->fault; i++) {
        const TpMeasurement *hit = tp_measurements_at(hits, i);
        tp_checker_enter(checker, &tp_measurement_schema, hit, "/base/%s/%u", key, i);
        tp_checker_refuse(checker, "file", tp_measurement_find_fault(hit));
        tp_require_limits(checker, "offset_mm");
        for (guint j = 0; j < i; j++)
            tp_require(
                checker,
                fabs(tp_measurements_at(hits, j)->offset_m - hit->offset_m) >= TP_MIN_SIZE_M,
                TP_CODE_CONFLICT, "offset_mm",
                N_("two measurements have an offset of %g: give how far behind the artifact's "
                   "end each was hit"),
                tp_length(hit->offset_m));
        has_direct |= hit->offset_m == 0;
    }
    tp_checker_enter(checker, &tp_base_schema, base, "/base");
    tp_require(checker, has_direct, TP_CODE_MISSING, key,
               N_("the direct measurement, with an offset of 0 mm, is missing"));
    tp_require(checker, hits->len >= 2 || base->method != TP_METHOD_FINITE_DIFFERENCE,
               TP_CODE_MISSING, key,
               N_("finite differences need a cross measurement besides the direct one"));
}

static void require_on_shaft(TpChecker *checker, double position_m)
{
    const double length_m = tp_sections_length_m(checker->project->base.sections);
    tp_require(checker, position_m >= 0 && position_m <= length_m + TP_SAME_PLACE_M,
               TP_CODE_OUT_OF_RANGE, "position_mm", N_("%g is not on the shaft, which is %g long"),
               tp_length(position_m), tp_length(length_m));
}

static void check_interface(TpChecker *checker)
{
    const TpInterface *interface = &checker->project->base.interface;
    const double shaft_m = tp_sections_length_m(checker->project->base.sections);
    tp_checker_enter(checker, &tp_interface_schema, interface, "/base/interface");
    tp_require_limits(checker, "length_mm");
    tp_require(checker, interface->length_m <= shaft_m + TP_SAME_PLACE_M, TP_CODE_CONFLICT,
               "length_mm", N_("the taper is longer than the shaft, which is %g long"),
               tp_length(shaft_m));
    tp_require_limits(checker, "diameter_mm");
    tp_require_limits(checker, "rear_diameter_mm");
    const double narrowest_m = fmin(interface->diameter_m, interface->rear_diameter_m);
    tp_require(checker, interface->bore_m >= 0 && interface->bore_m <= narrowest_m - TP_MIN_SIZE_M,
               TP_CODE_OUT_OF_RANGE, "bore_mm",
               N_("the taper's bore must be from 0 to less than its diameter of %g"),
               tp_length(narrowest_m));
    static const char *const springs[] = {"front_stiffness_n_m", "front_damping_ns_m",
                                          "rear_stiffness_n_m", "rear_damping_ns_m",
                                          "axial_stiffness_n_m"};
    for (gsize i = 0; i < G_N_ELEMENTS(springs); i++)
        tp_require_limits(checker, springs[i]);
    if (!isnan(interface->axial_stiffness_n_m))
        tp_require_limits(checker, "axial_damping_ns_m");
}

static void check_shaft(TpChecker *checker)
{
    const TpBase *base = &checker->project->base;
    tp_check_sections(checker, "sections", base->sections, FALSE);
    tp_checker_enter(checker, &tp_base_schema, base, "/base");
    tp_require(checker, base->bearings->len + base->masses->len <= TP_MAX_SECTIONS,
               TP_CODE_OVER_LIMIT, "bearings",
               N_("bearings and masses are more than the limit of %d"), TP_MAX_SECTIONS);
    for (guint i = 0; i < base->bearings->len && !checker->fault; i++) {
        const TpBearing *bearing = &g_array_index(base->bearings, TpBearing, i);
        tp_checker_enter(checker, &tp_bearing_schema, bearing, "/base/bearings/%u", i);
        require_on_shaft(checker, bearing->position_m);
        tp_require_all_limits(checker);
    }
    for (guint i = 0; i < base->masses->len && !checker->fault; i++) {
        const TpMass *mass = &g_array_index(base->masses, TpMass, i);
        tp_checker_enter(checker, &tp_mass_schema, mass, "/base/masses/%u", i);
        require_on_shaft(checker, mass->position_m);
        tp_require_all_limits(checker);
    }
    if (tp_interface_is_given(&base->interface))
        check_interface(checker);
}

/* It is checked as a project of its own, whose keys then get their places within the base. */
static void check_artifact_assembly(TpChecker *checker)
{
    g_autoptr(TpProject) artifact = tp_project_of_artifact(checker->project);
    TpChecker within = {.project = artifact};
    tp_check_geometry(&within);
    tp_check_joint(&within);
    g_autoptr(TpMessage) fault = within.fault;
    if (fault && !checker->fault)
        checker->fault = tp_fault_in_artifact(fault);
}

void tp_check_base_body(TpChecker *checker)
{
    const TpBase *base = &checker->project->base;
    tp_checker_enter(checker, &tp_base_schema, base, "/base");
    if (base->kind == TP_BASE_SHAFT)
        check_shaft(checker);
    if (tp_base_is_tapped(base) && base->artifact_tool.sections->len > 0)
        check_artifact_assembly(checker);
    else if (tp_base_is_tapped(base))
        tp_check_sections(checker, "artifact", base->artifact, TRUE);
}

void tp_check_base(TpChecker *checker)
{
    const TpBase *base = &checker->project->base;
    tp_check_base_body(checker);
    if (!tp_base_is_tapped(base))
        return;
    if (base->kind == TP_BASE_CALIBRATED)
        tp_check_machine(checker);
    else
        check_hits(checker, "x", base->x);
    if (base->kind == TP_BASE_MEASURED && base->y->len > 0)
        check_hits(checker, "y", base->y);
    const GArray *const singles[] = {base->torsion, base->axial};
    tp_checker_enter(checker, &tp_base_schema, base, "/base");
    for (gsize i = 0; i < G_N_ELEMENTS(singles); i++)
        tp_require(checker,
                   singles[i]->len == 0 ||
                       (singles[i]->len == 1 && tp_measurements_at(singles[i], 0)->offset_m == 0),
                   TP_CODE_CONFLICT, tp_base_list_key(base, singles[i]),
                   N_("give one measurement, at the artifact's end"));
}
