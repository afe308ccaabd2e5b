/* The kernel's walk, for one frequency and with every cut remembered. Walking back from the tip
 * then gives the loads at each cut, and its receptances turn those into motion. */
#include "engine/motions.h"

#include "engine/steps.h"
#include "util/parallel.h"

#define CHUNK 64

/* Loads are blocks too: one column for each unit load on the tip. */
static Block motion_of(const Cut *cut, int beam, const Block load[2])
{
    return block_multiply_add(cut->g[beam][0], load[0], block_multiply(cut->g[beam][1], load[1]));
}

/* Turns the loads after a step into those before it; see steps.h for the relations. */
static void undo_step(const TpPlan *plan, const TpStep *step, double omega, const Cut *before,
                      Block load[2])
{
    const int a = (int)step->beam, b = 1 - a;
    if (step->kind == TP_STEP_START) {
        load[a] = (Block){0};
    } else if (step->kind == TP_STEP_LINK) {
        const Block w =
            link_stiffness(evaluate_impedance(plan, step->operand, omega), gap_per_pair(before));
        const Block force = block_multiply(
            w, block_subtract(motion_of(before, 1, load), motion_of(before, 0, load)));
        load[0] = block_add(load[0], force);
        load[1] = block_subtract(load[1], force);
    } else {
        TransferCache cache = {0};
        transfer_cache_clear(&cache);
        const Transfer *t = step_transfer(plan, step, omega, &cache);
        const Block n = block_invert(block_multiply_add(t->qu, before->g[a][a], t->qq));
        const Block pull = block_multiply(t->qu, block_multiply(before->g[a][b], load[b]));
        load[a] = block_multiply(n, step->paired ? block_subtract(load[a], pull) : load[a]);
    }
}

static TpMatrix2 matrix_of(Block block)
{
    TpMatrix2 matrix;
    for (int i = 0; i < 2; i++)
        for (int j = 0; j < 2; j++)
            matrix.at[i][j] = tp_complex(block.at[i][j].re, block.at[i][j].im);
    return matrix;
}

TpMatrix2 *tp_plan_motions(const TpPlan *plan, double frequency_hz, const TpMatrix2 *base)
{
    const double omega = tp_angular(frequency_hz);
    g_autofree Cut *cuts = g_new0(Cut, plan->steps->len + 1);
    cuts[0].g[TP_BEAM_OUTER][TP_BEAM_OUTER] = block_splat(base);
    TransferCache cache = {0};
    transfer_cache_clear(&cache);
    for (guint i = 0; i < plan->steps->len; i++) {
        cuts[i + 1] = cuts[i];
        take_step(plan, &g_array_index(plan->steps, TpStep, i), omega, &cache, &cuts[i + 1]);
    }

    TpMatrix2 *motions = g_new0(TpMatrix2, plan->steps->len + 1);
    Block load[2] = {0};
    load[plan->tip_beam] = block_identity();
    for (guint i = plan->steps->len; i-- > 0;) {
        const TpStep *step = &g_array_index(plan->steps, TpStep, i);
        /* Once a beam has ended, the cross receptances are no longer kept up. */
        motions[i + 1] = matrix_of(
            step->paired ? motion_of(&cuts[i + 1], (int)step->beam, load)
                         : block_multiply(cuts[i + 1].g[step->beam][step->beam], load[step->beam]));
        undo_step(plan, step, omega, &cuts[i], load);
    }
    motions[0] = matrix_of(motion_of(&cuts[0], TP_BEAM_OUTER, load));
    return motions;
}

static void solve_run(gsize first, gsize end, gconstpointer data)
{
    const TpKernelJob *job = data;
    for (gsize i = first; i < end; i++) {
        g_autofree TpMatrix2 *motions =
            tp_plan_motions(job->plan, job->frequency_hz[i], &(TpMatrix2){0});
        job->value[i] = motions[1].at[job->row][job->column];
    }
}

void tp_solve_tail(const TpKernelJob *job, gsize count, guint threads)
{
    g_return_if_fail(job->plan->shaft_steps > 0);
    tp_parallel_runs(count, CHUNK, threads, solve_run, job);
}
