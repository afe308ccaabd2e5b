#include "engine/solve.h"

#include "util/parallel.h"

/* A multiple of every lane count, and long enough to hide the cost of handing it out. */
#define CHUNK 256

static TpKernel *find_kernel(TpIsa isa)
{
    switch (isa) {
    case TP_ISA_SCALAR:
        return tp_kernel_scalar;
    case TP_ISA_BASELINE:
        return tp_kernel_baseline;
#ifdef __x86_64__
    case TP_ISA_AVX2:
        return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") ? tp_kernel_avx2
                                                                               : NULL;
    case TP_ISA_AVX512:
        return __builtin_cpu_supports("avx512f") ? tp_kernel_avx512 : NULL;
#endif
    case TP_ISA_BEST:
        for (int best = TP_ISA_COUNT - 1; best > TP_ISA_BASELINE; best--)
            if (tp_isa_is_available((TpIsa)best))
                return find_kernel((TpIsa)best);
        return tp_kernel_baseline;
    default:
        return NULL;
    }
}

gboolean tp_isa_is_available(TpIsa isa)
{
    return find_kernel(isa) != NULL;
}

const char *tp_isa_name(TpIsa isa)
{
    static const char *const names[TP_ISA_COUNT] = {"best", "scalar", "baseline", "avx2", "avx512"};
    return names[isa];
}

void tp_solve(const TpKernelJob *job, gsize count, TpExecution execution)
{
    TpKernel *kernel = find_kernel(execution.isa);
    g_return_if_fail(kernel != NULL);
    tp_parallel_runs(count, CHUNK, execution.threads, kernel, job);
}
