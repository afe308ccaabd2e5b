#include "model/validate.h"

#include <glib/gi18n.h>

#include "model/error.h"
#include "model/pointer.h"

/* The checks run on after a fault, so that they read as plain lists; only the first is kept. */
typedef struct {
    const TpProject *project;
    char place[512]; /* pointer to the object being checked */
    TpFault *fault;
} Checker;

void tp_fault_free(TpFault *fault)
{
    g_free(fault->pointer);
    g_free(fault->cause);
    g_free(fault);
}

G_GNUC_PRINTF(2, 3) static void enter(Checker *checker, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_vsnprintf(checker->place, sizeof checker->place, format, arguments);
    va_end(arguments);
}

G_GNUC_PRINTF(4, 5)
static void require(Checker *checker, gboolean holds, const char *key, const char *format, ...)
{
    if (holds || checker->fault)
        return;
    va_list arguments;
    va_start(arguments, format);
    checker->fault = g_new(TpFault, 1);
    checker->fault->pointer = g_strconcat(checker->place, "/", key, NULL);
    checker->fault->cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);
}

/* `what` is the subject of the sentence; `unit` starts with its space. */
static void require_range(Checker *checker, const char *key, const char *what, double value,
                          double least, double most, const char *unit)
{
    require(checker, value >= least && value <= most, key,
            _("%s is %g%s, but must be from %g%s to %g%s"), what, value, unit, least, unit, most,
            unit);
}

static void require_size(Checker *checker, const char *key, const char *what, double size_m)
{
    require_range(checker, key, what, size_m * 1e3, TP_MIN_SIZE_M * 1e3, TP_MAX_SIZE_M * 1e3,
                  " mm");
}

static void check_grid(Checker *checker)
{
    const TpGrid *grid = &checker->project->grid;
    enter(checker, "/frequency");
    require_range(checker, "from_hz", _("the lowest frequency"), grid->from_hz, 0,
                  TP_MAX_FREQUENCY_HZ, " Hz");
    require_range(checker, "to_hz", _("the highest frequency"), grid->to_hz, grid->from_hz,
                  TP_MAX_FREQUENCY_HZ, " Hz");
    require(checker, grid->step_hz > 0 && isfinite(grid->step_hz), "step_hz",
            _("the frequency step must be above 0 Hz"));
    require(checker, (grid->to_hz - grid->from_hz) / grid->step_hz + 1 <= TP_MAX_FREQUENCIES,
            "step_hz", _("a step of %g Hz gives more than the limit of %d frequencies"),
            grid->step_hz, TP_MAX_FREQUENCIES);
    require(checker, grid->from_hz > 0 || checker->project->base.kind != TP_BASE_FREE, "from_hz",
            _("a free assembly has no finite response at 0 Hz: start above it"));
}

static void check_materials(Checker *checker)
{
    const GArray *materials = checker->project->materials;
    for (guint i = 0; i < materials->len; i++) {
        const TpMaterial *material = &g_array_index(materials, TpMaterial, i);
        g_autofree char *name = tp_pointer_escape(material->name);
        enter(checker, "/materials/%s", name);
        require_range(checker, "youngs_modulus_gpa", _("Young's modulus"),
                      material->youngs_modulus_pa / 1e9, 1e-6, 1e9, " GPa");
        require_range(checker, "density_kg_m3", _("the density"), material->density_kg_m3, 1e-9,
                      1e9, " kg/m³");
        require_range(checker, "poisson_ratio", _("Poisson's ratio"), material->poisson_ratio,
                      -0.99, 0.5, "");
        require_range(checker, "loss_factor", _("the loss factor"), material->loss_factor, 0, 10,
                      "");
        if (!isnan(material->shear_loss_factor))
            require_range(checker, "shear_loss_factor", _("the shear loss factor"),
                          material->shear_loss_factor, 0, 10, "");
    }
}

static void check_wall(Checker *checker, const char *key, double bore_m, double diameter_m)
{
    require(checker, bore_m >= 0, key, _("the bore cannot be negative"));
    require(checker, diameter_m - bore_m > TP_MIN_SIZE_M / 2, key,
            _("the bore (%g mm) must be smaller than the diameter (%g mm)"), bore_m * 1e3,
            diameter_m * 1e3);
}

static void check_flutes(Checker *checker, const TpSection *section, gboolean is_in_tool)
{
    if (section->diameter_ratio != 0)
        require_range(checker, "diameter_ratio", _("the diameter ratio"), section->diameter_ratio,
                      0.1, 1, "");
    const TpSection round = tp_section_as_round(section);
    require(checker,
            round.bore_m < round.diameter_m &&
                tp_section_bore_at(&round, 1) < tp_section_diameter_at(&round, 1),
            "diameter_ratio", _("the flutes leave nothing round the bore"));
    if (section->flutes == 0)
        return;
    require(checker, is_in_tool && section->flutes >= 2 && section->flutes <= 12, "flutes",
            _("a tool's section can have from 2 to 12 flutes"));
    require_range(checker, "core_diameter_mm", _("the core's diameter"),
                  section->core_diameter_m * 1e3,
                  fmax(0.05 * section->diameter_m, 1.2 * section->bore_m) * 1e3,
                  0.95 * section->diameter_m * 1e3, " mm");
    require_range(checker, "helix_deg", _("the helix angle"), section->helix_rad * 180 / G_PI, -65,
                  65, "°");
}

static void check_sections(Checker *checker, const char *parent, const char *key,
                           const GArray *sections, gboolean may_be_empty)
{
    enter(checker, "%s", parent);
    require(checker, may_be_empty || sections->len > 0, key, _("at least one section is needed"));
    require(checker, sections->len <= TP_MAX_SECTIONS, key,
            _("%u sections are more than the limit of %d"), sections->len, TP_MAX_SECTIONS);

    for (guint i = 0; i < sections->len && !checker->fault; i++) {
        const TpSection *section = tp_sections_at(sections, i);
        const double end_diameter_m = tp_section_diameter_at(section, 1);
        enter(checker, "%s/%s/%u", parent, key, i);
        require_size(checker, "length_mm", _("the length"), section->length_m);
        require_size(checker, "diameter_mm", _("the diameter"), section->diameter_m);
        require_size(checker, "end_diameter_mm", _("the end diameter"), end_diameter_m);
        check_wall(checker, "bore_mm", section->bore_m, section->diameter_m);
        check_wall(checker, isnan(section->end_bore_m) ? "bore_mm" : "end_bore_mm",
                   tp_section_bore_at(section, 1), end_diameter_m);
        check_flutes(checker, section, sections == checker->project->tool.sections);
        require(checker, tp_materials_find(checker->project->materials, section->material) != NULL,
                "material", _("unknown material “%s”: it is not among the project's materials"),
                section->material);
    }
}

/* The least gap between shank and bore along a pair; negative where they collide. */
static double clearance_m(const TpSectionPair *pair, double *tightest_along)
{
    const double at_start = pair->outer.bore_m - pair->inner.diameter_m;
    const double at_end =
        tp_section_bore_at(&pair->outer, 1) - tp_section_diameter_at(&pair->inner, 1);
    *tightest_along = at_end < at_start ? 1 : 0;
    return MIN(at_start, at_end);
}

static void check_shank_fits(Checker *checker)
{
    const TpProject *project = checker->project;
    g_autoptr(GArray) pairs =
        tp_sections_overlap(project->holder, tp_project_shank_end_m(project),
                            project->tool.sections, 0, project->tool.insertion_m);
    /* From the nose inwards, as the tool goes in: what stops it further in is the insertion. */
    for (guint i = pairs->len; i-- > 0 && !checker->fault;) {
        const TpSectionPair *pair = &g_array_index(pairs, TpSectionPair, i);
        double along;
        if (clearance_m(pair, &along) >= -TP_FIT_TOLERANCE_M)
            continue;
        const double shank_mm = tp_section_diameter_at(&pair->inner, along) * 1e3;
        const double bore_mm = tp_section_bore_at(&pair->outer, along) * 1e3;
        enter(checker, "/tool");
        require(checker, pair->outer_index == project->holder->len - 1, "insertion_mm",
                _("this insertion takes the shank (diameter %g mm) into holder section %u, and it "
                  "is wider than the bore there (%g mm)"),
                shank_mm, pair->outer_index + 1, bore_mm);
        enter(checker, "/tool/sections/%u", pair->inner_index);
        require(checker, FALSE, "diameter_mm",
                _("the shank (%g mm) is wider than the bore of holder section %u (%g mm)"),
                shank_mm, pair->outer_index + 1, bore_mm);
    }
}

static void check_geometry(Checker *checker)
{
    const TpProject *project = checker->project;
    check_sections(checker, "", "holder", project->holder, FALSE);
    if (!tp_project_has_tool(project) && project->tool.insertion_m == 0)
        return;
    check_sections(checker, "/tool", "sections", project->tool.sections, FALSE);

    const double insertion_m = project->tool.insertion_m;
    const double tool_m = tp_sections_length_m(project->tool.sections);
    const double holder_m = tp_project_nose_m(project);
    enter(checker, "/tool");
    require_range(checker, "insertion_mm", _("the insertion"), insertion_m * 1e3, 0,
                  TP_MAX_SIZE_M * 1e3, " mm");
    require(checker, insertion_m <= tool_m + TP_SAME_PLACE_M, "insertion_mm",
            _("the insertion (%g mm) is longer than the tool (%g mm)"), insertion_m * 1e3,
            tool_m * 1e3);
    require(checker, insertion_m <= holder_m + TP_SAME_PLACE_M, "insertion_mm",
            _("the insertion (%g mm) is longer than the holder (%g mm)"), insertion_m * 1e3,
            holder_m * 1e3);
    require(checker, insertion_m >= TP_MIN_SIZE_M || project->joint.kind < TP_JOINT_MULTIPOINT,
            "insertion_mm", _("this kind of joint needs some of the shank inside the holder"));
    const double ratio = tp_project_weighed_ratio(project);
    require(checker, isnan(project->tool.mass_kg) || (ratio >= 0.3 && ratio <= 1), "mass_g",
            _("no flutes give the tool a mass of %g g: check it, the material, and that a section "
              "is fluted"),
            project->tool.mass_kg * 1e3);
    if (!checker->fault)
        check_shank_fits(checker);

    const double contact_m = project->joint.contact_length_m;
    if (isnan(contact_m))
        return;
    enter(checker, "/joint");
    require_size(checker, "contact_length_mm", _("the contact length"), contact_m);
    require(checker, contact_m <= insertion_m + TP_SAME_PLACE_M, "contact_length_mm",
            _("the contact (%g mm) is longer than the insertion (%g mm)"), contact_m * 1e3,
            insertion_m * 1e3);
}

static void check_matrix(Checker *checker, const char *name, const double terms[2][2])
{
    for (int i = 0; i < 2; i++) {
        for (int j = 0; j < 2; j++) {
            char key[64];
            g_snprintf(key, sizeof key, "%s/%d/%d", name, i, j);
            require_range(checker, key, _("the term"), terms[i][j], -TP_MAX_JOINT_TERM,
                          TP_MAX_JOINT_TERM, "");
        }
    }
}

static void check_spring(Checker *checker, const char *name, const TpJointSpring *spring)
{
    enter(checker, "/joint/%s", name);
    if (!isnan(spring->stiffness))
        require_range(checker, "stiffness", _("the stiffness"), spring->stiffness, 1e-6,
                      TP_MAX_JOINT_TERM, "");
    require_range(checker, "viscous_damping", _("the damping"), spring->viscous_damping, 0,
                  TP_MAX_JOINT_TERM, "");
    require_range(checker, "hysteretic_damping", _("the damping"), spring->hysteretic_damping, 0,
                  TP_MAX_JOINT_TERM, "");
}

static void check_shrink_fit(Checker *checker)
{
    const TpJoint *joint = &checker->project->joint;
    require(checker, !isnan(joint->radial_interference_m), "radial_interference_um",
            _("a shrink fit needs its interference"));
    require(checker, !isnan(joint->friction), "friction",
            _("a shrink fit needs its coefficient of friction"));
    require_range(checker, "radial_interference_um", _("the interference"),
                  joint->radial_interference_m * 1e6, 0.01, 1000, " µm");
    require_range(checker, "friction", _("the coefficient of friction"), joint->friction, 0.001, 2,
                  "");
    require_range(checker, "load_n", _("the load"), joint->load_n, 1e-3, 1e6, " N");
    require_range(checker, "yield_strength_mpa", _("the yield strength"),
                  joint->yield_strength_pa / 1e6, 1, 1e5, " MPa");
    require(checker, joint->points <= TP_MAX_POINTS, "points",
            _("a multi-point joint needs from 2 to %d points"), TP_MAX_POINTS);
}

static void check_joint(Checker *checker)
{
    const TpJoint *joint = &checker->project->joint;
    const guint matrices = joint->matrices->len;
    check_spring(checker, "torsion", &joint->torsion);
    check_spring(checker, "axial", &joint->axial);

    enter(checker, "/joint");
    if (joint->kind == TP_JOINT_SINGLE) {
        require(checker, matrices > 0, "matrices", _("a single joint needs a matrix"));
    } else if (joint->kind == TP_JOINT_MULTIPOINT) {
        require(checker, joint->points >= 2 && joint->points <= TP_MAX_POINTS, "points",
                _("a multi-point joint needs from 2 to %d points"), TP_MAX_POINTS);
        require(checker, matrices <= 2 || matrices == joint->points, "matrices",
                _("%u matrices do not suit %u points: give one, two, or one per point"), matrices,
                joint->points);
    } else {
        if (joint->kind == TP_JOINT_SHRINK_FIT)
            check_shrink_fit(checker);
        return;
    }
    for (guint i = 0; i < matrices; i++) {
        const TpJointMatrix *matrix = &g_array_index(joint->matrices, TpJointMatrix, i);
        enter(checker, "/joint/matrices/%u", i);
        check_matrix(checker, "stiffness", matrix->stiffness);
        check_matrix(checker, "viscous_damping", matrix->viscous_damping);
        check_matrix(checker, "hysteretic_damping", matrix->hysteretic_damping);
    }
}

static void check_hits(Checker *checker, const char *key, const GArray *hits)
{
    const TpBase *base = &checker->project->base;
    enter(checker, "/base");
    require(checker, hits->len <= TP_MAX_HITS, key,
            _("%u measurements are more than the limit of %d"), hits->len, TP_MAX_HITS);

    gboolean has_direct = FALSE;
    for (guint i = 0; i < hits->len && !checker->fault; i++) {
        const TpMeasurement *hit = tp_measurements_at(hits, i);
        enter(checker, "/base/%s/%u", key, i);
        require(checker, hit->frf != NULL, "file", "%s",
                hit->problem ? hit->problem : _("the file has not been read"));
        require_range(checker, "offset_mm", _("the offset"), hit->offset_m * 1e3, 0,
                      TP_MAX_SIZE_M * 1e3, " mm");
        for (guint j = 0; j < i; j++)
            require(checker,
                    fabs(tp_measurements_at(hits, j)->offset_m - hit->offset_m) >= TP_MIN_SIZE_M,
                    "offset_mm",
                    _("two measurements have an offset of %g mm: give how far behind the "
                      "artifact's end each was hit"),
                    hit->offset_m * 1e3);
        has_direct |= hit->offset_m == 0;
    }
    enter(checker, "/base");
    require(checker, has_direct, key,
            _("the direct measurement, with an offset of 0 mm, is missing"));
    require(checker, hits->len >= 2 || base->method != TP_METHOD_FINITE_DIFFERENCE, key,
            _("finite differences need a cross measurement besides the direct one"));
}

static void require_on_shaft(Checker *checker, double position_m)
{
    const double length_m = tp_sections_length_m(checker->project->base.sections);
    require(checker, position_m >= 0 && position_m <= length_m + TP_SAME_PLACE_M, "position_mm",
            _("%g mm is not on the shaft, which is %g mm long"), position_m * 1e3, length_m * 1e3);
}

static void require_spring(Checker *checker, const char *stiffness_key, double stiffness,
                           double least, const char *damping_key, double damping)
{
    require_range(checker, stiffness_key, _("the stiffness"), stiffness, least, TP_MAX_JOINT_TERM,
                  " N/m");
    require_range(checker, damping_key, _("the damping"), damping, 0, TP_MAX_JOINT_TERM, " N·s/m");
}

static void check_interface(Checker *checker)
{
    const TpInterface *interface = &checker->project->base.interface;
    const double shaft_m = tp_sections_length_m(checker->project->base.sections);
    enter(checker, "/base/interface");
    require_size(checker, "length_mm", _("the taper's length"), interface->length_m);
    require(checker, interface->length_m <= shaft_m + TP_SAME_PLACE_M, "length_mm",
            _("the taper is longer than the shaft, which is %g mm long"), shaft_m * 1e3);
    require_size(checker, "diameter_mm", _("the taper's diameter"), interface->diameter_m);
    if (!isnan(interface->rear_diameter_m))
        require_size(checker, "rear_diameter_mm", _("the taper's diameter"),
                     interface->rear_diameter_m);
    const double narrowest_m = fmin(interface->diameter_m, interface->rear_diameter_m);
    require(checker, interface->bore_m >= 0 && interface->bore_m <= narrowest_m - TP_MIN_SIZE_M,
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

static void check_shaft(Checker *checker)
{
    const TpBase *base = &checker->project->base;
    check_sections(checker, "/base", "sections", base->sections, FALSE);
    enter(checker, "/base");
    require(checker, base->bearings->len + base->masses->len <= TP_MAX_SECTIONS, "bearings",
            _("bearings and masses are more than the limit of %d"), TP_MAX_SECTIONS);
    for (guint i = 0; i < base->bearings->len && !checker->fault; i++) {
        const TpBearing *bearing = &g_array_index(base->bearings, TpBearing, i);
        enter(checker, "/base/bearings/%u", i);
        require_on_shaft(checker, bearing->position_m);
        require_spring(checker, "stiffness_n_m", bearing->stiffness_n_m, 0, "damping_ns_m",
                       bearing->damping_ns_m);
        require_spring(checker, "axial_stiffness_n_m", bearing->axial_stiffness_n_m, 0,
                       "axial_damping_ns_m", bearing->axial_damping_ns_m);
        require_range(checker, "tilt_stiffness_nm_rad", _("the tilt stiffness"),
                      bearing->tilt_stiffness_nm_rad, 0, TP_MAX_JOINT_TERM, " N·m/rad");
        require_range(checker, "tilt_damping_nms_rad", _("the tilt damping"),
                      bearing->tilt_damping_nms_rad, 0, TP_MAX_JOINT_TERM, " N·m·s/rad");
    }
    for (guint i = 0; i < base->masses->len && !checker->fault; i++) {
        const TpMass *mass = &g_array_index(base->masses, TpMass, i);
        enter(checker, "/base/masses/%u", i);
        require_on_shaft(checker, mass->position_m);
        require_range(checker, "mass_kg", _("the mass"), mass->mass_kg, 0, 1e9, " kg");
        require_range(checker, "diametral_inertia_kg_m2", _("the diametral inertia"),
                      mass->diametral_inertia_kg_m2, 0, 1e9, " kg·m²");
        require_range(checker, "polar_inertia_kg_m2", _("the polar inertia"),
                      mass->polar_inertia_kg_m2, 0, 1e9, " kg·m²");
    }
    if (tp_interface_is_given(&base->interface))
        check_interface(checker);
}

static void check_base(Checker *checker)
{
    const TpBase *base = &checker->project->base;
    if (base->kind == TP_BASE_SHAFT)
        check_shaft(checker);
    if (base->kind != TP_BASE_MEASURED)
        return;
    check_sections(checker, "/base", "artifact", base->artifact, TRUE);
    check_hits(checker, "x", base->x);
    if (base->y->len > 0)
        check_hits(checker, "y", base->y);
    const GArray *const singles[] = {base->torsion, base->axial};
    enter(checker, "/base");
    for (gsize i = 0; i < G_N_ELEMENTS(singles); i++)
        require(checker,
                singles[i]->len == 0 ||
                    (singles[i]->len == 1 && tp_measurements_at(singles[i], 0)->offset_m == 0),
                tp_base_list_key(base, singles[i]),
                _("give one measurement, at the artifact's end"));
}

TpFault *tp_project_find_geometry_fault(const TpProject *project)
{
    Checker checker = {.project = project};
    check_geometry(&checker);
    if (project->base.kind == TP_BASE_SHAFT)
        check_shaft(&checker);
    if (project->base.kind == TP_BASE_MEASURED)
        check_sections(&checker, "/base", "artifact", project->base.artifact, TRUE);
    return checker.fault;
}

TpFault *tp_project_find_fault(const TpProject *project)
{
    Checker checker = {.project = project};
    check_materials(&checker);
    check_geometry(&checker);
    if (tp_project_has_tool(project))
        check_joint(&checker);
    check_base(&checker);
    check_grid(&checker);
    return checker.fault;
}

gboolean tp_project_validate(const TpProject *project, GError **error)
{
    g_autoptr(TpFault) fault = tp_project_find_fault(project);
    return fault ? tp_fail(error, "%s: %s", fault->pointer, fault->cause) : TRUE;
}

static void review_fit(const TpProject *project, GPtrArray *warnings)
{
    const double contact_m = tp_project_contact_length_m(project);
    g_autoptr(GArray) pairs = tp_sections_overlap(
        project->holder, tp_project_nose_m(project) - contact_m, project->tool.sections,
        project->tool.insertion_m - contact_m, contact_m);
    double loose_m = 0, gap_m = 0, along;
    for (guint i = 0; i < pairs->len; i++) {
        const TpSectionPair *pair = &g_array_index(pairs, TpSectionPair, i);
        if (clearance_m(pair, &along) > 0.1e-3) {
            loose_m += pair->inner.length_m;
            gap_m = fmax(gap_m, clearance_m(pair, &along));
        }
    }
    if (loose_m > 0.15 * contact_m)
        tp_warn(warnings,
                _("over %g mm of the contact the tool is up to %g mm narrower than the bore. It "
                  "counts as held there all the same; "
                  "a collet is not modelled unless it is drawn as part of the holder"),
                loose_m * 1e3, gap_m * 1e3);
    if (pairs->len > 0 &&
        contact_m < 0.8 * g_array_index(pairs, TpSectionPair, pairs->len - 1).inner.diameter_m)
        tp_warn(warnings,
                _("the tool is gripped over only %g mm, less than its diameter: a real joint would "
                  "be much softer"),
                contact_m * 1e3);
}

void tp_project_review(const TpProject *project, GPtrArray *warnings)
{
    for (guint i = 0; i < project->materials->len; i++) {
        const TpMaterial *material = &g_array_index(project->materials, TpMaterial, i);
        if (material->youngs_modulus_pa > 1300e9)
            tp_warn(warnings, _("“%s” is stiffer than diamond: is its modulus in GPa?"),
                    material->name);
        if (material->density_kg_m3 < 30)
            tp_warn(warnings, _("“%s” is lighter than foam: is its density in kg/m³?"),
                    material->name);
    }
    if (!tp_project_has_tool(project))
        return;
    review_fit(project, warnings);
    if (project->joint.kind == TP_JOINT_SINGLE && project->joint.matrices->len > 1)
        tp_warn(warnings, _("a single joint uses only the first of its matrices"));
}
