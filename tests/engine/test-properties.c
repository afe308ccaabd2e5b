/* What must hold for any assembly, tried on seeded random ones. */
#include "analysis/predict/modes.h"
#include "analysis/predict/shape.h"
#include "analysis/signal/corrections.h"
#include "engine/reference/reference.h"
#include "model/editing/edit-base.h"
#include "support/random.h"
#include "support/support.h"

#define TRIALS 150
#define HIT_SIZE 1e-7

typedef struct {
    const char *name;
    double (*error_of)(TpProject *project, GRand *rand);
    TpRandomFlags flags;
    double tolerance;
} Property;

static void test_property(gconstpointer data)
{
    const Property *property = data;
    double worst = 0;
    for (guint32 seed = 1; seed <= TRIALS; seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(TpProject) project = tp_random_project(rand, property->flags);
        const double error = property->error_of(project, rand);
        if (!(error <= property->tolerance))
            g_error("seed %u: error %g is above %g", seed, error, property->tolerance);
        worst = fmax(worst, error);
    }
    g_test_message("worst error %.1e", worst);
}

static const TpRequest all_requests[] = {
    {.receptance = TP_RECEPTANCE_H},   {.receptance = TP_RECEPTANCE_L},
    {.receptance = TP_RECEPTANCE_N},   {.receptance = TP_RECEPTANCE_P},
    {.response = TP_RESPONSE_TORSION}, {.response = TP_RESPONSE_AXIAL},
};

static double difference(const TpProject *a, const TpProject *b, gsize requests)
{
    double worst = 0;
    for (gsize i = 0; i < requests; i++) {
        g_autoptr(TpFrf) first = tp_test_predict(a, all_requests[i]);
        g_autoptr(TpFrf) second = tp_test_predict(b, all_requests[i]);
        worst = fmax(worst, tp_test_frf_error(first, second));
    }
    return worst;
}

static void transpose(double matrix[2][2])
{
    const double corner = matrix[0][1];
    matrix[0][1] = matrix[1][0];
    matrix[1][0] = corner;
}

/* l = n, where the joint's matrices change places with their transposes. */
static double reciprocity(TpProject *project, GRand *rand)
{
    g_autoptr(TpFrf) l = tp_test_predict(project, (TpRequest){.receptance = TP_RECEPTANCE_L});
    for (guint i = 0; i < project->joint.matrices->len; i++) {
        TpJointMatrix *matrix = &g_array_index(project->joint.matrices, TpJointMatrix, i);
        transpose(matrix->stiffness);
        transpose(matrix->viscous_damping);
        transpose(matrix->hysteretic_damping);
    }
    g_autoptr(TpFrf) n = tp_test_predict(project, (TpRequest){.receptance = TP_RECEPTANCE_N});
    return tp_test_frf_error(l, n);
}

static double passivity(TpProject *project, GRand *rand)
{
    g_autoptr(TpFrf) h = tp_test_predict(project, (TpRequest){0});
    double worst = 0;
    for (gsize i = 0; i < h->count; i++)
        worst = fmax(worst, cimag(h->value[i]) / cabs(h->value[i]));
    return worst;
}

static void split_one(GArray *sections, GRand *rand)
{
    if (sections->len == 0)
        return;
    const guint index = (guint)g_rand_int_range(rand, 0, (gint)sections->len);
    const TpSection whole = *tp_sections_at(sections, index);
    const double cut_m = whole.length_m * tp_random_log(rand, 1e-3, 0.99);
    const TpSection rest = tp_section_slice(&whole, cut_m, whole.length_m);
    *tp_sections_at(sections, index) = tp_section_slice(&whole, 0, cut_m);
    g_array_insert_val(sections, index + 1, rest);
}

static double splitting(TpProject *project, GRand *rand)
{
    g_autoptr(TpProject) split = tp_project_copy(project);
    split_one(split->holder, rand);
    split_one(split->tool.sections, rand);
    split_one(split->base.sections, rand);
    return difference(split, project, G_N_ELEMENTS(all_requests));
}

static void set_multipoint(TpProject *project, guint points, double stiffness_n_m)
{
    const TpJointMatrix matrix = {.stiffness = {{stiffness_n_m, 0}, {0, stiffness_n_m * 1e-3}}};
    project->joint.kind = TP_JOINT_MULTIPOINT;
    project->joint.points = points;
    g_array_set_size(project->joint.matrices, 0);
    g_array_append_val(project->joint.matrices, matrix);
}

/* Damped enough that a small shift of a peak is a small error. */
static void damp(TpProject *project)
{
    for (guint i = 0; i < project->materials->len; i++)
        g_array_index(project->materials, TpMaterial, i).loss_factor = 0.05;
}

/* Where a step in the holder falls between two points, the two differ in proportion to the pitch.
 * So what must stay bounded is the difference times the number of points. */
static double stiff_joint(TpProject *project, GRand *rand)
{
    damp(project);
    project->joint.kind = TP_JOINT_RIGID;
    g_autoptr(TpProject) stiff = tp_project_copy(project);
    double worst = 0;
    for (guint points = 64; points <= 1024; points *= 16) {
        set_multipoint(stiff, points, 1e22);
        worst = fmax(worst, points * difference(stiff, project, 1));
    }
    return worst;
}

static double against_reference(TpProject *project, GRand *rand)
{
    double worst = 0;
    for (gsize k = 0; k < G_N_ELEMENTS(all_requests); k++) {
        const TpRequest request = all_requests[k];
        g_autoptr(TpFrf) fast = tp_test_predict(project, request);
        g_autoptr(TpFrf) literal = tp_frf_new(fast->count / 4);
        for (gsize i = 0; i < literal->count; i++) {
            literal->frequency_hz[i] = fast->frequency_hz[4 * i + 3];
            literal->value[i] = tp_reference_tip(project, request.response, TP_DIRECTION_X,
                                                 literal->frequency_hz[i])
                                    .at[tp_request_row(request)][tp_request_column(request)];
        }
        worst = fmax(worst, tp_test_frf_error(fast, literal));
    }
    return worst;
}

static double tapers_against_reference(TpProject *project, GRand *rand)
{
    damp(project);
    project->joint.points = 2;
    g_array_set_size(project->joint.matrices, MIN(project->joint.matrices->len, 2));
    project->grid = (TpGrid){.from_hz = 500, .to_hz = 4000, .step_hz = 500};
    return against_reference(project, rand);
}

static void add_hit(GArray *hits, double offset_m, const TpGrid *grid, GRand *rand)
{
    TpMeasurement hit = {.offset_m = offset_m, .frf = tp_frf_new(tp_grid_count(grid))};
    for (gsize i = 0; i < hit.frf->count; i++) {
        hit.frf->frequency_hz[i] = tp_grid_frequency_hz(grid, i);
        hit.frf->value[i] = HIT_SIZE * tp_complex(g_rand_double_range(rand, -1, 1),
                                                  g_rand_double_range(rand, -1, 0));
    }
    g_array_append_val(hits, hit);
}

static void measure_base(TpProject *project, GRand *rand)
{
    TpBase *base = &project->base;
    base->kind = TP_BASE_MEASURED;
    base->method = g_rand_boolean(rand) ? TP_METHOD_FINITE_DIFFERENCE : TP_METHOD_TRANSLATION;
    g_array_append_vals(base->artifact, project->holder->data, project->holder->len);
    for (int i = g_rand_int_range(rand, 2, 5); i-- > 0;)
        add_hit(base->x, 0.02 * i, &project->grid, rand);
}

static double measured_against_reference(TpProject *project, GRand *rand)
{
    measure_base(project, rand);
    g_autoptr(TpFrf) fast = tp_test_predict(project, (TpRequest){0});
    g_autoptr(TpFrf) literal = tp_test_predict(project, (TpRequest){0});
    for (gsize i = 0; i < literal->count; i++)
        literal->value[i] =
            tp_reference_tip(project, TP_RESPONSE_BENDING, TP_DIRECTION_X, literal->frequency_hz[i])
                .at[0][0];
    return tp_test_frf_error(fast, literal);
}

static double decoupling(TpProject *project, GRand *rand)
{
    measure_base(project, rand);
    g_array_set_size(project->tool.sections, 0);
    project->tool.insertion_m = 0;
    split_one(project->holder, rand);
    g_autoptr(TpFrf) rebuilt = tp_test_predict(project, (TpRequest){0});
    return tp_test_frf_error(rebuilt,
                             tp_measurements_at(project->base.x, project->base.x->len - 1)->frf);
}

/* Holder, tool and joint are taken off as the artifact, and put back. The measurements are random,
 * but about as large as this assembly's could be. */
static double whole_artifact(TpProject *project, GRand *rand)
{
    g_autoptr(TpProject) clamped = tp_project_copy(project);
    clamped->base.kind = TP_BASE_CLAMPED;
    /* Half of a bending wave dies away along a beam, so each further mode of the artifact costs
     * digits when it is taken off. The band ends at the third. */
    g_autoptr(GArray) modes = tp_modes_of_project(clamped, (TpRequest){0}, NULL, NULL);
    if (modes->len >= 3)
        project->grid.to_hz = g_array_index(modes, TpMode, 2).frequency_hz;
    measure_base(project, rand);
    add_hit(project->base.torsion, 0, &project->grid, rand);
    add_hit(project->base.axial, 0, &project->grid, rand);
    tp_edit_assembly_to_artifact(project);
    double worst = 0;
    for (TpResponse response = TP_RESPONSE_BENDING; response <= TP_RESPONSE_AXIAL; response++) {
        const TpRequest request = {.response = response};
        const GArray *hits = tp_request_measurements(request, &project->base);
        g_autoptr(TpFrf) alone = tp_test_predict(clamped, request);
        for (guint i = 0; i < hits->len; i++)
            tp_frf_scale(tp_measurements_at(hits, i)->frf,
                         tp_frf_median_magnitude(alone) / HIT_SIZE);
        g_autoptr(TpFrf) rebuilt = tp_test_predict(project, request);
        worst = fmax(worst, tp_test_frf_error(rebuilt, tp_measurements_direct(hits)->frf));
    }
    return worst;
}

/* Meshes take long, so only some assemblies get the solid model; those also get twisted flutes. */
static double whole_solid_artifact(TpProject *project, GRand *rand)
{
    if (g_rand_int_range(rand, 0, 10) > 0)
        return 0;
    project->model = TP_MODEL_SOLID;
    TpSection *tip = tp_sections_at(project->tool.sections, project->tool.sections->len - 1);
    if (tp_project_overhang_m(project) > tip->length_m) {
        *tip = (TpSection){.length_m = tip->length_m,
                           .diameter_m = tip->diameter_m,
                           .end_diameter_m = NAN,
                           .end_bore_m = NAN,
                           .material = tip->material,
                           .flutes = 2,
                           .core_diameter_m = tip->diameter_m / 2,
                           .helix_rad = 0.5};
    }
    return whole_artifact(project, rand);
}

static double instruction_sets(TpProject *project, GRand *rand)
{
    g_autoptr(TpFrf) scalar = tp_test_predict(project, (TpRequest){.execution.isa = TP_ISA_SCALAR});
    double worst = 0;
    for (TpIsa isa = TP_ISA_BASELINE; isa < TP_ISA_COUNT; isa++) {
        if (!tp_isa_is_available(isa))
            continue;
        g_autoptr(TpFrf) vector = tp_test_predict(project, (TpRequest){.execution.isa = isa});
        worst = fmax(worst, tp_test_frf_error(vector, scalar));
    }
    return worst;
}

static void edit_somewhere(TpProject *project, GRand *rand)
{
    GArray *const lists[] = {project->base.sections, project->holder, project->tool.sections};
    GArray *sections = lists[g_rand_int_range(rand, project->base.sections->len == 0, 3)];
    TpSection *section =
        tp_sections_at(sections, (guint)g_rand_int_range(rand, 0, (gint)sections->len));
    GArray *matrices = project->joint.matrices;
    if (matrices->len > 0 && g_rand_int_range(rand, 0, 3) == 0)
        g_array_index(matrices, TpJointMatrix, matrices->len - 1).stiffness[0][0] *= 1.01;
    else if (sections == project->holder && g_rand_boolean(rand))
        section->diameter_m *= 1.001;
    else
        section->length_m *= 1.001;
}

/* So that the contact begins at the flange, and the tool's steps are the plan's first. */
static void cut_holder_to_contact(TpProject *project)
{
    GArray *gripping =
        tp_sections_slice(project->holder, tp_project_shank_end_m(project), INFINITY);
    g_array_unref(project->holder);
    project->holder = gripping;
    project->joint.contact_length_m = NAN;
}

/* Not one bit may depend on what was computed before. */
static double resuming(TpProject *project, GRand *rand)
{
    project->grid = (TpGrid){.from_hz = 4, .to_hz = 4004, .step_hz = 4};
    TpRequest request = all_requests[g_rand_int_range(rand, 0, G_N_ELEMENTS(all_requests))];
    if (g_rand_int_range(rand, 0, 3) == 0)
        cut_holder_to_contact(project);
    if (request.response == TP_RESPONSE_BENDING && g_rand_int_range(rand, 0, 3) == 0)
        measure_base(project, rand);
    double worst = 0;
    for (int edits = 0; edits < 8; edits++) {
        request.execution.from_scratch = FALSE;
        g_autoptr(TpFrf) resumed = tp_test_predict(project, request);
        request.execution.from_scratch = TRUE;
        g_autoptr(TpFrf) whole = tp_test_predict(project, request);
        worst = fmax(worst, tp_test_frf_error(resumed, whole));
        if (g_rand_int_range(rand, 0, 4) > 0)
            edit_somewhere(project, rand);
    }
    return worst;
}

static double thread_count(TpProject *project, GRand *rand)
{
    project->grid.step_hz = 7;
    g_autoptr(TpFrf) one =
        tp_test_predict(project, (TpRequest){.execution = {.threads = 1, .from_scratch = TRUE}});
    g_autoptr(TpFrf) all = tp_test_predict(project, (TpRequest){0});
    return tp_test_frf_error(all, one);
}

/* The top frequency decides how sections are split, and must not decide the answer. */
static double band_independence(TpProject *project, GRand *rand)
{
    if (project->base.kind != TP_BASE_FREE)
        project->grid.from_hz = 0;
    g_autoptr(TpProject) wide = tp_project_copy(project);
    wide->grid.to_hz = 150000;
    return difference(wide, project, 1);
}

static double shape_ends_at_tip(TpProject *project, GRand *rand)
{
    const TpRequest request = {.response = (TpResponse)g_rand_int_range(rand, 0, 3)};
    g_autoptr(TpShape) shape = tp_shape_compute(project, request, 1234, NULL);
    const double complex tip = tp_test_predict_one(project, request, 1234);
    return cabs(tp_stations_motion_at(shape->tool, tp_project_tip_m(project)) - tip) / cabs(tip);
}

int main(int argc, char **argv)
{
    static const Property properties[] = {
        {"reciprocity", reciprocity, TP_RANDOM_TAPERS | TP_RANDOM_ASYMMETRIC_JOINT, 1e-8},
        {"passivity", passivity, TP_RANDOM_TAPERS, 0},
        {"splitting-changes-nothing", splitting, TP_RANDOM_TAPERS | TP_RANDOM_ASYMMETRIC_JOINT,
         1e-8},
        {"stiff-joint-tends-to-rigid", stiff_joint, TP_RANDOM_TAPERS, 3},
        {"fast-equals-reference", against_reference, TP_RANDOM_ASYMMETRIC_JOINT, 1e-6},
        {"fast-equals-reference-on-tapers", tapers_against_reference, TP_RANDOM_TAPERS,
         2e-2 /* the stairs */},
        {"fast-equals-reference-on-measured-base", measured_against_reference, 0, 1e-6},
        {"decoupling-then-coupling", decoupling, TP_RANDOM_TAPERS, 1e-8},
        {"whole-artifact-off-and-on", whole_artifact, TP_RANDOM_TAPERS | TP_RANDOM_ASYMMETRIC_JOINT,
         1e-4 /* rounding, behind a thin tool */},
        {"whole-solid-artifact-off-and-on", whole_solid_artifact, TP_RANDOM_TAPERS, 1e-6},
        {"instruction-sets-agree", instruction_sets, TP_RANDOM_ASYMMETRIC_JOINT, 1e-8},
        {"thread-count-changes-nothing", thread_count, 0, 0},
        {"band-changes-nothing", band_independence, TP_RANDOM_TAPERS, 1e-8},
        {"shape-ends-at-the-tip", shape_ends_at_tip, TP_RANDOM_TAPERS, 1e-8},
        {"resuming", resuming, TP_RANDOM_TAPERS, 0},
        {"resuming-asymmetric", resuming, TP_RANDOM_ASYMMETRIC_JOINT, 0},
    };
    tp_test_init(&argc, &argv);
    for (gsize i = 0; i < G_N_ELEMENTS(properties); i++) {
        g_autofree char *path = g_strconcat("/properties/", properties[i].name, NULL);
        g_test_add_data_func(path, &properties[i], test_property);
    }
    return tp_test_run();
}
