/* Shaft, taper, holder and tool against a finite-element model that shares no code with the engine.
 */
#include <lapacke.h>

#include "analysis/predict/shape.h"
#include "support/random.h"
#include "support/support.h"

#define ELEMENT_M 0.005
#define SHAFT_M 0.3
#define TAPER_M 0.06
#define TIP_M 0.12
#define SHAFT_NODES 61
#define HOLDER_NODES 37
#define SIZE (2 * (SHAFT_NODES + HOLDER_NODES))

/* Bearings and masses lie at the tail, at both of the taper's springs, and between those. */
static TpProject *make_project(void)
{
    TpProject *project = tp_test_bar(0.03, 0.06);
    project->model = TP_MODEL_EULER_BERNOULLI;
    tp_test_append(project->holder, 0.03, 0.04, 0.02, "steel");
    tp_test_append(project->tool.sections, 0.09, 0.02, 0, "steel");
    project->tool.insertion_m = 0.03;
    TpBase *base = &project->base;
    base->kind = TP_BASE_SHAFT;
    tp_test_append(base->sections, 0.2, 0.06, 0.025, "steel");
    tp_test_append(base->sections, 0.1, 0.07, 0.045, "steel");
    const TpBearing bearings[] = {{0.27, 7e8, 9e3, 9e5, 12, 1e8, 2e3},
                                  {0.03, 3e8, 4e3, 2e5, 5},
                                  {0.24, 5e8, 6e3, 0, 0, 6e7, 1e3}};
    const TpMass masses[] = {{0, 0.7, 9e-4, 1.5e-3}, {0.12, 5, 0.02, 0.01}, {0.3, 0.4, 5e-4, 8e-4}};
    g_array_append_vals(base->bearings, bearings, G_N_ELEMENTS(bearings));
    g_array_append_vals(base->masses, masses, G_N_ELEMENTS(masses));
    base->interface = (TpInterface){TAPER_M, 0.044, 0.026, 0.012, 2e9, 3e4, 1e9, 1e4, 4e8, 5e3};
    return project;
}

typedef struct {
    const TpMaterial *material;
    TpResponse response;
    double omega;
    double complex matrix[SIZE][SIZE], motion[SIZE];
} Model;

static int shaft_node(double from_tail_m)
{
    return 2 * (int)lround(from_tail_m / ELEMENT_M);
}

static int holder_node(double z_m)
{
    return 2 * SHAFT_NODES + shaft_node(z_m + TAPER_M);
}

/* Hermite's cubics in bending. A rod has quadratics, with the bubble as the second unknown. */
static void add_element(Model *model, int first, double diameter_m, double end_diameter_m,
                        double bore_m)
{
    static const double gauss[][2] = {{0.0694318442029737, 0.1739274225687269},
                                      {0.3300094782075719, 0.3260725774312731},
                                      {0.6699905217924281, 0.3260725774312731},
                                      {0.9305681557970263, 0.1739274225687269}};
    const TpMaterial *material = model->material;
    const gboolean bends = model->response == TP_RESPONSE_BENDING,
                   twists = model->response == TP_RESPONSE_TORSION;
    const double complex modulus = material->youngs_modulus_pa * (1 + I * material->loss_factor);
    const double h = ELEMENT_M;
    for (int point = 0; point < 4; point++) {
        const double s = gauss[point][0], d = diameter_m + s * (end_diameter_m - diameter_m);
        const double area = G_PI / 4 * (d * d - bore_m * bore_m),
                     moment = G_PI / 64 * (pow(d, 4) - pow(bore_m, 4));
        const double complex stiffness =
            modulus * (bends    ? moment
                       : twists ? moment / (1 + material->poisson_ratio)
                                : area);
        const double inertia = material->density_kg_m3 * (twists ? 2 * moment : area);
        const double shape[2][4] = {{1 - s, s * (1 - s), s, 0},
                                    {1 - s * s * (3 - 2 * s), h * s * (1 - s) * (1 - s),
                                     s * s * (3 - 2 * s), h * s * s * (s - 1)}};
        const double strain[2][4] = {
            {-1 / h, (1 - 2 * s) / h, 1 / h, 0},
            {(12 * s - 6) / (h * h), (6 * s - 4) / h, (6 - 12 * s) / (h * h), (6 * s - 2) / h}};
        for (int i = 0; i < 4; i++)
            for (int j = 0; j < 4; j++)
                model->matrix[first + i][first + j] +=
                    gauss[point][1] * h *
                    (stiffness * strain[bends][i] * strain[bends][j] -
                     model->omega * model->omega * inertia * shape[bends][i] * shape[bends][j]);
    }
}

/* `to` is −1 for the ground. */
static void add_spring(Model *model, int from, int to, double stiffness, double damping)
{
    const double complex k = stiffness + I * model->omega * damping;
    model->matrix[from][from] += k;
    if (to < 0)
        return;
    model->matrix[to][to] += k;
    model->matrix[from][to] -= k;
    model->matrix[to][from] -= k;
}

static void add_beams(Model *model)
{
    for (int i = 0; i + 1 < SHAFT_NODES; i++)
        add_element(model, 2 * i, i < 40 ? 0.06 : 0.07, i < 40 ? 0.06 : 0.07,
                    i < 40 ? 0.025 : 0.045);
    for (int i = 0; i < 12; i++)
        add_element(model, holder_node(-TAPER_M) + 2 * i, 0.026 + 0.0015 * i, 0.0275 + 0.0015 * i,
                    0.012);
    for (int i = 0; i < 24; i++) {
        const double diameter_m = i < 6 ? 0.06 : i < 12 ? 0.04 : 0.02;
        add_element(model, holder_node(0) + 2 * i, diameter_m, diameter_m, 0);
    }
    /* A rod's last node has no bubble. */
    if (model->response != TP_RESPONSE_BENDING) {
        add_spring(model, shaft_node(SHAFT_M) + 1, -1, 1, 0);
        add_spring(model, holder_node(TIP_M) + 1, -1, 1, 0);
    }
}

static void add_attachments(Model *model, const TpBase *base)
{
    const gboolean bends = model->response == TP_RESPONSE_BENDING,
                   twists = model->response == TP_RESPONSE_TORSION;
    for (guint i = 0; i < base->bearings->len && !twists; i++) {
        const TpBearing *b = &g_array_index(base->bearings, TpBearing, i);
        const int node = shaft_node(b->position_m);
        add_spring(model, node, -1, bends ? b->stiffness_n_m : b->axial_stiffness_n_m,
                   bends ? b->damping_ns_m : b->axial_damping_ns_m);
        if (bends)
            add_spring(model, node + 1, -1, b->tilt_stiffness_nm_rad, b->tilt_damping_nms_rad);
    }
    for (guint i = 0; i < base->masses->len; i++) {
        const TpMass *m = &g_array_index(base->masses, TpMass, i);
        const int node = shaft_node(m->position_m);
        const double omega2 = model->omega * model->omega;
        add_spring(model, node, -1, -omega2 * (twists ? m->polar_inertia_kg_m2 : m->mass_kg), 0);
        if (bends)
            add_spring(model, node + 1, -1, -omega2 * m->diametral_inertia_kg_m2, 0);
    }
    const TpInterface *taper = &base->interface;
    const int nose = shaft_node(SHAFT_M), flange = holder_node(0);
    if (bends) {
        add_spring(model, nose, flange, taper->front_stiffness_n_m, taper->front_damping_ns_m);
        add_spring(model, shaft_node(SHAFT_M - TAPER_M), holder_node(-TAPER_M),
                   taper->rear_stiffness_n_m, taper->rear_damping_ns_m);
    } else {
        add_spring(model, nose, flange, twists ? 1e13 : taper->axial_stiffness_n_m,
                   twists ? 0 : taper->axial_damping_ns_m);
    }
}

static double error_at(const TpProject *project, TpResponse response, double frequency_hz)
{
    g_autofree Model *model = g_new0(Model, 1);
    model->material =
        tp_materials_find(project->materials, tp_sections_at(project->holder, 0)->material);
    model->response = response;
    model->omega = tp_angular(frequency_hz);
    add_beams(model);
    add_attachments(model, &project->base);
    model->motion[holder_node(TIP_M)] = 1;
    lapack_int pivots[SIZE];
    g_assert_cmpint(LAPACKE_zgesv(LAPACK_ROW_MAJOR, SIZE, 1, &model->matrix[0][0], SIZE, pivots,
                                  model->motion, 1),
                    ==, 0);

    const TpRequest request = {.response = response};
    g_autoptr(TpShape) shape = tp_shape_compute(project, request, frequency_hz, NULL);
    const double complex pairs[][2] = {
        {tp_test_predict_one(project, request, frequency_hz), model->motion[holder_node(TIP_M)]},
        {tp_test_predict_one(project, (TpRequest){.response = response, .at_tail = TRUE},
                             frequency_hz),
         model->motion[0]},
        {tp_stations_motion_at(shape->shaft, 0.12 - SHAFT_M), model->motion[shaft_node(0.12)]},
        {tp_stations_motion_at(shape->shaft, 0), model->motion[shaft_node(SHAFT_M)]},
        {tp_stations_motion_at(shape->holder, -TAPER_M), model->motion[holder_node(-TAPER_M)]},
        {tp_stations_motion_at(shape->holder, 0), model->motion[holder_node(0)]},
    };
    double worst = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(pairs); i++) {
        g_assert_true(tp_is_finite(pairs[i][0]));
        worst = fmax(worst, cabs(pairs[i][0] / pairs[i][1] - 1));
    }
    return worst;
}

static void test_response(gconstpointer data)
{
    static const double frequencies_hz[] = {0, 40, 450, 900, 1300, 2100, 3400, 5000};
    const TpResponse response = (TpResponse)GPOINTER_TO_INT(data);
    g_autoptr(TpProject) project = make_project();
    double worst = 0;
    for (gsize i = response == TP_RESPONSE_TORSION; i < G_N_ELEMENTS(frequencies_hz); i++)
        worst = fmax(worst, error_at(project, response, frequencies_hz[i]));
    /* In torsion the error is the rounding in the solution above, whose taper is a very stiff
     * spring. It changes with the BLAS, so it is held to the figure of bending. */
    tp_assert_published_error("worst error", worst,
                              response == TP_RESPONSE_AXIAL ? 1.7e-8 : 1.4e-5);
}

int main(int argc, char **argv)
{
    tp_test_init(&argc, &argv);
    g_test_add_data_func("/shaft-elements/bending", GINT_TO_POINTER(TP_RESPONSE_BENDING),
                         test_response);
    g_test_add_data_func("/shaft-elements/torsion", GINT_TO_POINTER(TP_RESPONSE_TORSION),
                         test_response);
    g_test_add_data_func("/shaft-elements/axial", GINT_TO_POINTER(TP_RESPONSE_AXIAL),
                         test_response);
    return tp_test_run();
}
