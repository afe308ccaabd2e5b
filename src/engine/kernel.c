#include "engine/kernel.h"

#include "engine/reciprocal-steps.h"

#ifndef TP_KERNEL_NAME
#define TP_KERNEL_NAME tp_kernel_scalar
#endif

TP_INLINE double complex lane_of(const Complex *z, gsize lane)
{
    return tp_complex(LANE(z->re, lane), LANE(z->im, lane));
}

/* Lanes past the end repeat the last frequency. */
TP_INLINE Lanes load_omega(const double *frequency_hz, gsize start, gsize end)
{
    Lanes hz = {0};
#pragma GCC unroll 8
    for (gsize lane = 0; lane < TP_LANES; lane++)
        LANE(hz, lane) = frequency_hz[MIN(start + lane, end - 1)];
    return tp_angular(1) * hz;
}

TP_INLINE Block load_block(const TpMatrix2 *matrices, gsize start, gsize end)
{
    Block block;
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++) {
        /* Whole vectors are stored: setting one lane of a member would read the others. */
        Lanes re = {0}, im = {0};
#pragma GCC unroll 8
        for (gsize lane = 0; lane < TP_LANES; lane++) {
            const double complex z = matrices[MIN(start + lane, end - 1)].at[i / 2][i % 2];
            LANE(re, lane) = creal(z);
            LANE(im, lane) = cimag(z);
        }
        block.at[i / 2][i % 2] = (Complex){re, im};
    }
    return block;
}

TP_INLINE void walk(const TpPlan *plan, TpStage from, TpStage to, Lanes omega, TransferCache *cache,
                    Cut *cut)
{
    const TpStep *steps = &g_array_index(plan->steps, TpStep, 0);
    guint i = from.steps;
    transfer_cache_clear(cache);
    for (; i < to.steps && steps[i].reciprocal; i++)
        take_reciprocal_step(plan, &steps[i], omega, cache, cut);
    if (i < to.steps)
        cut->g[1][0] = block_transpose(cut->g[0][1]);
    for (; i < to.steps; i++)
        take_step(plan, &steps[i], omega, cache, cut);
}

void TP_KERNEL_NAME(gsize first, gsize end, gconstpointer data)
{
    const TpKernelJob *job = data;
    const TpPlan *plan = job->plan;
    const TpStage from = job->from;
    const TpStage to = job->to.steps > 0 ? job->to : (TpStage){plan->steps->len, plan->tip_beam};
    TransferCache cache = {0};
    Cut cut = {0};
    for (gsize start = first; start < end; start += TP_LANES) {
        cut.g[from.beam][from.beam] = job->base ? load_block(job->base, start, end) : (Block){0};
        walk(plan, from, to, load_omega(job->frequency_hz, start, end), &cache, &cut);

        const Block *tip = &cut.g[to.beam][to.beam];
        for (gsize lane = 0; lane < TP_LANES && start + lane < end; lane++) {
            if (job->value)
                job->value[start + lane] = lane_of(&tip->at[job->row][job->column], lane);
            for (int i = 0; i < 4 && job->matrix; i++)
                job->matrix[start + lane].at[i / 2][i % 2] = lane_of(&tip->at[i / 2][i % 2], lane);
        }
    }
}
