#include "analysis/risk/unknown-spindle.h"

#include "analysis/risk/variates.h"
#include "engine/assembly.h"
#include "model/bounds.h"
#include "util/random.h"

/* More would hardly be told apart by a tool. */
#define SPINDLES 61

/* A tool that rings higher is so light that any spindle is as good as rigid for it. */
#define TOP_HZ 25000.0

/* Assumed, to span the spindles of machining centres from size 30 to size 50. */
#define LEAST_DIAMETER_M 0.05
#define MOST_DIAMETER_M 0.1
#define BEARING_N_M_PER_M 5e9 /* per diameter */
#define BEARING_LAG_S 1.5e-5  /* damping over stiffness */
#define BEARING_SPREAD 0.6

/* The taper and the fits of the bearings lose more than steel does, by an unknown amount. */
#define LOSS_FACTOR 0.005
#define LOSS_SPREAD 1.0

static double scattered(GRand *rand, double middle, double spread)
{
    return middle * exp(spread * tp_random_normal(rand));
}

static void add_bearing(TpProject *project, GRand *rand, double position_m, double stiffness_n_m)
{
    TpBearing bearing = {position_m, scattered(rand, stiffness_n_m, BEARING_SPREAD / 2)};
    bearing.damping_ns_m = bearing.stiffness_n_m * scattered(rand, BEARING_LAG_S, BEARING_SPREAD);
    g_array_append_val(project->base.bearings, bearing);
}

/* Lengths are in diameters at the front bearings. */
static TpPlan *draw_spindle(GRand *rand)
{
    g_autoptr(TpProject) project = tp_project_new();
    const TpMaterial steel = {g_intern_static_string("steel"),           205e9, 7850, 0.3,
                              scattered(rand, LOSS_FACTOR, LOSS_SPREAD), NAN};
    g_array_append_val(project->materials, steel);
    const double size_m = g_rand_double_range(rand, LEAST_DIAMETER_M, MOST_DIAMETER_M);
    const double tail_m = size_m * g_rand_double_range(rand, 0.8, 2);
    const double span_m = size_m * g_rand_double_range(rand, 2.5, 5);
    const double pair_m = size_m * g_rand_double_range(rand, 0.5, 1.5);
    const double nose_m = size_m * g_rand_double_range(rand, 0.5, 1.1);
    const TpSection sections[] = {
        tp_section_make(tail_m + span_m, 0.85 * size_m, 0.4 * size_m, steel.name),
        tp_section_make(pair_m + nose_m, size_m, 0.5 * size_m, steel.name),
        tp_section_make(0.35 * size_m, 0.9 * size_m, 0.3 * size_m, steel.name),
    };
    g_array_append_vals(project->base.sections, sections, G_N_ELEMENTS(sections));
    const TpSection face = tp_section_slice(&sections[2], 0, TP_MIN_SIZE_M);
    g_array_append_val(project->holder, face);

    const double front_n_m = scattered(rand, BEARING_N_M_PER_M * size_m, BEARING_SPREAD);
    add_bearing(project, rand, tail_m, front_n_m / 2);
    add_bearing(project, rand, tail_m + span_m, front_n_m);
    add_bearing(project, rand, tail_m + span_m + pair_m, front_n_m);
    project->base.kind = TP_BASE_SHAFT;
    g_autoptr(GArray) no_hinges = g_array_new(FALSE, FALSE, sizeof(TpHinge));
    return tp_assembly_plan(project, no_hinges, TP_RESPONSE_BENDING, TOP_HZ, INFINITY, NULL);
}

const TpPlan *tp_unknown_spindle(guint index)
{
    static TpPlan *spindles[SPINDLES];
    static GMutex mutex;
    g_mutex_lock(&mutex);
    if (!spindles[0]) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(TP_RISK_SEED);
        for (int i = 0; i < SPINDLES; i++)
            spindles[i] = draw_spindle(rand);
    }
    const TpPlan *spindle = spindles[index % SPINDLES];
    g_mutex_unlock(&mutex);
    return spindle;
}

void tp_unknown_spindle_fill(const TpPlan *spindle, const double *frequency_hz, gsize count,
                             TpMatrix2 *at_flange)
{
    if (count == 0)
        return;
    g_autofree double *held_hz = g_new(double, count);
    for (gsize i = 0; i < count; i++)
        held_hz[i] = MIN(frequency_hz[i], TOP_HZ);
    tp_solve(&(TpKernelJob){spindle, held_hz, .matrix = at_flange}, count,
             (TpExecution){.threads = 1});
}
