/* One step of look-ahead: each candidate's two outcomes weigh the cases anew, and the best removal
 * rate at the risk is found again among the speeds that show promise. */
#include "analysis/risk/next-trial.h"

#include "util/numbers.h"

/* Every so many of the belief's cases, and at most so many speeds. Finer would choose alike. */
#define CASE_STRIDE 3
#define CASES (TP_CASES / CASE_STRIDE)
#define MOST_SPEEDS 48

/* A speed shows promise if at this chance of chatter it would beat the best that is safe now. */
#define HOPEFUL_CHANCE 0.75

/* Candidates have about even odds, which teaches most and so serves the trials after it too. */
static const double trial_chances[] = {0.35, 0.5};

/* A smaller gain is not worth the metal. */
#define LEAST_GAIN_SHARE 0.03

typedef struct {
    double log_limit;
    guint index;
} Ranked;

typedef struct {
    double rpm;
    float log_limit[CASES];
    Ranked rising[CASES];
} Speed;

static double removal_m3_s(const TpChart *chart, double rpm, double depth_m)
{
    return tp_cut_removal_m3_s(&chart->cut, rpm,
                               fmin(depth_m, tp_chart_feasible_depth_m(chart, rpm)));
}

/* To whole tens, where that is still the same node. */
static double as_dialled(double rpm)
{
    const double tens = 10 * round(rpm / 10);
    return tens > 0 && tp_nearest_node(tens) == tp_nearest_node(rpm) ? tens : round(rpm);
}

static GArray *find_speeds(const TpChart *chart, const TpBelief *belief)
{
    g_autoptr(GArray) nodes = g_array_new(FALSE, FALSE, sizeof(int));
    const TpNodes all = tp_nodes_between(chart->cut.from_rpm, chart->cut.to_rpm);
    for (int node = all.last; node >= all.first; node--) {
        const double rpm = CLAMP(tp_node_rpm(node), chart->cut.from_rpm, chart->cut.to_rpm);
        if (removal_m3_s(chart, rpm, tp_odds_depth_m(chart->risk.odds, rpm, HOPEFUL_CHANCE)) >=
            chart->best[0].removal_m3_s)
            g_array_append_val(nodes, node);
    }
    GArray *speeds = g_array_new(FALSE, FALSE, sizeof(Speed));
    for (guint i = 0; i < nodes->len; i += (nodes->len + MOST_SPEEDS - 1) / MOST_SPEEDS) {
        const int node = g_array_index(nodes, int, i);
        float limits[TP_CASES];
        tp_belief_limits(belief, node, limits);
        g_array_set_size(speeds, speeds->len + 1);
        Speed *speed = &g_array_index(speeds, Speed, speeds->len - 1);
        speed->rpm = CLAMP(as_dialled(tp_node_rpm(node)), chart->cut.from_rpm, chart->cut.to_rpm);
        for (guint k = 0; k < CASES; k++) {
            speed->log_limit[k] = limits[(gsize)k * CASE_STRIDE];
            speed->rising[k] = (Ranked){speed->log_limit[k], k};
        }
        qsort(speed->rising, CASES, sizeof(Ranked), tp_compare_doubles);
    }
    return speeds;
}

/* The best removal rate at the risk, times the sum of the cases' weights. */
static double weighted_best(const TpChart *chart, const GArray *speeds, const double *weights)
{
    double whole = 0, best = 0;
    for (guint k = 0; k < CASES; k++)
        whole += weights[k];
    for (guint i = 0; i < speeds->len; i++) {
        const Speed *speed = &g_array_index(speeds, Speed, i);
        guint k = 0;
        for (double below = weights[speed->rising[0].index];
             k + 1 < CASES && below < chart->cut.risk * whole;)
            below += weights[speed->rising[++k].index];
        best = fmax(best, removal_m3_s(chart, speed->rpm, exp(speed->rising[k].log_limit)));
    }
    return whole * best;
}

static double expected_best(const TpChart *chart, const GArray *speeds, const Speed *tried,
                            double depth_m)
{
    double if_stable[CASES], if_chatter[CASES];
    for (guint k = 0; k < CASES; k++) {
        if_chatter[k] =
            tried->log_limit[k] < log(depth_m) ? 1 - TP_WRONG_MARK_CHANCE : TP_WRONG_MARK_CHANCE;
        if_stable[k] = 1 - if_chatter[k];
    }
    return weighted_best(chart, speeds, if_stable) + weighted_best(chart, speeds, if_chatter);
}

void tp_propose_trial(TpChart *chart, const TpBelief *belief)
{
    if (chart->best_count == 0)
        return;
    g_autoptr(GArray) speeds = find_speeds(chart, belief);
    double alike[CASES];
    for (guint k = 0; k < CASES; k++)
        alike[k] = 1;
    double most = (1 + LEAST_GAIN_SHARE) * weighted_best(chart, speeds, alike);
    for (guint i = 0; i < speeds->len; i++) {
        const Speed *speed = &g_array_index(speeds, Speed, i);
        for (gsize k = 0; k < G_N_ELEMENTS(trial_chances); k++) {
            const double depth_m =
                fmin(tp_odds_depth_m(chart->risk.odds, speed->rpm, trial_chances[k]),
                     tp_chart_feasible_depth_m(chart, speed->rpm));
            const double expected = expected_best(chart, speeds, speed, depth_m);
            if (expected > most) {
                most = expected;
                chart->risk.next_rpm = speed->rpm;
                chart->risk.next_depth_m = depth_m;
            }
        }
    }
}
