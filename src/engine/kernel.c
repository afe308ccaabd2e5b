#include "engine/kernel.h"

#include "engine/steps.h"

#ifndef TP_KERNEL_NAME
#define TP_KERNEL_NAME tp_kernel_scalar
#endif

TP_INLINE double complex lane_of(const Complex *z, gsize lane)
{
    return tp_complex(LANE(z->re, lane), LANE(z->im, lane));
}

void TP_KERNEL_NAME(const TpKernelJob *job, gsize first, gsize end)
{
    const TpPlan *plan = job->plan;
    TransferCache cache = {0};
    for (gsize start = first; start < end; start += TP_LANES) {
        Lanes omega = {0};
        Cut cut = {0};
        for (gsize lane = 0; lane < TP_LANES; lane++) {
            /* Lanes past the end repeat the last frequency. */
            const gsize index = MIN(start + lane, end - 1);
            LANE(omega, lane) = tp_angular(job->frequency_hz[index]);
            for (int i = 0; i < 4 && job->base; i++) {
                Complex *entry = &cut.g[TP_BEAM_OUTER][TP_BEAM_OUTER].at[i / 2][i % 2];
                LANE(entry->re, lane) = creal(job->base[index].at[i / 2][i % 2]);
                LANE(entry->im, lane) = cimag(job->base[index].at[i / 2][i % 2]);
            }
        }

        transfer_cache_clear(&cache);
        for (guint i = 0; i < plan->steps->len; i++)
            take_step(plan, &g_array_index(plan->steps, TpStep, i), omega, &cache, &cut);

        const Block *tip = &cut.g[plan->tip_beam][plan->tip_beam];
        for (gsize lane = 0; lane < TP_LANES && start + lane < end; lane++) {
            if (job->value)
                job->value[start + lane] = lane_of(&tip->at[job->row][job->column], lane);
            for (int i = 0; i < 4 && job->matrix; i++)
                job->matrix[start + lane].at[i / 2][i % 2] = lane_of(&tip->at[i / 2][i % 2], lane);
        }
    }
}
