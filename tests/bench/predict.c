/* The time for one whole FRF, validation and planning included, against the NumPy baseline. */
#include <stdio.h>
#ifdef __x86_64__
#include <immintrin.h>
#endif

#include "analysis/modal/linear.h"
#include "bench/timing.h"
#include "engine/reference/reference.h"
#include "support/support.h"

#define PROJECT TP_TESTS_DIR "/data/cases/engine/collet-7-point.toolpoint"
#define REQUIRED_RATIO 100

typedef struct {
    TpProject *project;
    TpExecution execution;
} Job;

static void run_fast_path(gpointer data)
{
    const Job *job = data;
    tp_frf_unref(tp_test_predict(job->project, (TpRequest){.execution = job->execution}));
}

static void run_after_edit(gpointer data)
{
    const GArray *sections = ((const Job *)data)->project->tool.sections;
    tp_sections_at(sections, sections->len - 1)->length_m += 1e-9;
    run_fast_path(data);
}

#ifdef __x86_64__
#define CHAINS 16
#define ROUNDS 1000000

/* Nothing but independent multiply-adds: the most that a core can do. */
__attribute__((target("avx512f"))) static void run_multiply_adds(gpointer result)
{
    const __m512d half = _mm512_set1_pd(0.5);
    __m512d sums[CHAINS];
    for (int i = 0; i < CHAINS; i++)
        sums[i] = _mm512_set1_pd(*(double *)result + i);
    for (int round = 0; round < ROUNDS; round++)
#pragma GCC unroll 16
        for (int i = 0; i < CHAINS; i++)
            sums[i] = _mm512_fmadd_pd(sums[i], half, half);
    for (int i = 1; i < CHAINS; i++)
        sums[0] += sums[i];
    *(double *)result = sums[0][0];
}
#endif

static void report_peak(void)
{
#ifdef __x86_64__
    double result = 0;
    if (tp_isa_is_available(TP_ISA_AVX512))
        printf("one core's peak in AVX-512 multiply-adds: %.1f Gflop/s\n",
               16.0 * CHAINS * ROUNDS / tp_time(run_multiply_adds, &result).best_s / 1e9);
#endif
}

static void run_reference(gpointer data)
{
    const TpProject *project = ((const Job *)data)->project;
    for (gsize i = 0; i < tp_grid_count(&project->grid); i++)
        tp_reference_tip(project, TP_RESPONSE_BENDING, TP_DIRECTION_X,
                         tp_grid_frequency_hz(&project->grid, i));
}

static double report(const char *name, TpTiming timing, double baseline_s)
{
    printf("%-28s %10.3f %10.3f", name, timing.best_s * 1e3, timing.median_s * 1e3);
    if (!isnan(baseline_s))
        printf(" %10.1f", baseline_s / timing.best_s);
    printf("\n");
    return baseline_s / timing.best_s;
}

int main(void)
{
    g_autoptr(TpProject) project = tp_test_load(PROJECT);
    const double baseline_s = tp_time_baseline(PROJECT);
    tp_lapack_init();
    printf("%-28s %10s %10s %10s\n", "collet-7-point", "best ms", "median ms", "x baseline");
    if (isnan(baseline_s))
        printf("baseline.py or NumPy is absent: no ratios\n");
    else
        printf("%-28s %10.3f\n", "baseline.py", baseline_s * 1e3);

    report("LAPACKE reference", tp_time(run_reference, &(Job){project, {0}}), baseline_s);
    for (TpIsa isa = TP_ISA_SCALAR; isa < TP_ISA_COUNT; isa++) {
        g_autofree char *name = g_strdup_printf("%s, one thread", tp_isa_name(isa));
        if (tp_isa_is_available(isa))
            report(name, tp_time(run_fast_path, &(Job){project, {isa, 1, TRUE}}), baseline_s);
    }
    g_autofree char *name = g_strdup_printf("as shipped, %u threads", g_get_num_processors());
    const double ratio =
        report(name, tp_time(run_fast_path, &(Job){project, {.from_scratch = TRUE}}), baseline_s);
    report("after an edit at the tip", tp_time(run_after_edit, &(Job){project}), baseline_s);
    report_peak();
    return ratio < REQUIRED_RATIO;
}
