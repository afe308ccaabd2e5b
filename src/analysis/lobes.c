/* Altintas and Budak, CIRP Annals 44 (1995). With λ an eigenvalue of the mean directional matrix
 * times the FRF, the limit is where depth · (1 − e^(−iωT)) · λ = 1. That is, depth = 1 / (2 Re λ)
 * and ωT = π + 2 arg λ + 2πk, on lobe k. */
#include "analysis/lobes.h"

#include "model/numbers.h"

/* One eigenvalue between two neighbouring frequencies. */
typedef struct {
    double least_depth_m; /* first, to sort by */
    double frequency_hz[2];
    double complex value[2];
    double turns[2]; /* (π + 2 arg λ) / 2π */
} Span;

static double turns_of(double complex value)
{
    return 0.5 + carg(value) / G_PI;
}

static void eigenvalues(const TpDirectional *mean, TpTip tip, double frequency_hz,
                        double complex *values)
{
    const double complex x = tp_frf_interpolate(tip.x, frequency_hz);
    const double complex y = tip.y ? tp_frf_interpolate(tip.y, frequency_hz) : 0;
    const double complex half = (mean->at[0][0] * x + mean->at[1][1] * y) / 2;
    const double complex product =
        (mean->at[0][0] * mean->at[1][1] - mean->at[0][1] * mean->at[1][0]) * x * y;
    const double complex root = csqrt(half * half - product);
    values[0] = tip.y ? half + root : 2 * half;
    values[1] = tip.y ? half - root : 0;
}

/* The frequencies of both FRFs, as far as both go. */
static GArray *shared_frequencies(TpTip tip)
{
    const TpFrf *x = tip.x, *y = tip.y ? tip.y : tip.x;
    GArray *shared = g_array_new(FALSE, FALSE, sizeof(double));
    for (gsize i = 0, k = 0; i < x->count && k < y->count;) {
        const double frequency_hz = fmin(x->frequency_hz[i], y->frequency_hz[k]);
        i += x->frequency_hz[i] <= frequency_hz;
        k += y->frequency_hz[k] <= frequency_hz;
        if (i > 0 && k > 0)
            g_array_append_val(shared, frequency_hz);
    }
    return shared;
}

static GArray *find_spans(const TpCut *cut, TpTip tip)
{
    const TpDirectional mean = tp_cut_directional(cut, 0, 2 * G_PI / cut->teeth);
    g_autoptr(GArray) frequencies = shared_frequencies(tip);
    const double *frequency_hz = (const double *)frequencies->data;
    GArray *spans = g_array_sized_new(FALSE, FALSE, sizeof(Span), frequencies->len);
    double complex before[2] = {0};
    for (guint i = 0; i < frequencies->len; i++) {
        double complex now[2];
        eigenvalues(&mean, tip, frequency_hz[i], now);
        /* The square root's sign jumps, so each branch goes on with the nearer value. */
        const int swap = creal((now[0] - now[1]) * conj(before[0] - before[1])) < 0;
        for (int branch = 0; branch < 2; branch++) {
            const double complex from = before[branch], to = now[branch ^ swap];
            const double most = fmax(creal(from), creal(to));
            before[branch] = to;
            if (i == 0 || !(most > 0))
                continue;
            const Span span = {0.5 / most,
                               {frequency_hz[i - 1], frequency_hz[i]},
                               {from, to},
                               {turns_of(from), turns_of(to)}};
            g_array_append_val(spans, span);
        }
    }
    return spans;
}

/* Lowers the limit to where the span meets this lobe. `miss` is by how many turns its ends do. */
static void meet_lobe(const Span *span, double period_s, double lobe, double *miss, TpLimit *limit)
{
    double along[2] = {0, 1}, frequency_hz = NAN;
    double complex value = 0;
    for (int round = 0; round < 6; round++) {
        const double share = miss[0] == miss[1] ? 0 : miss[0] / (miss[0] - miss[1]);
        const double t = along[0] + share * (along[1] - along[0]);
        frequency_hz = span->frequency_hz[0] + t * (span->frequency_hz[1] - span->frequency_hz[0]);
        value = span->value[0] + t * (span->value[1] - span->value[0]);
        const double now = frequency_hz * period_s - turns_of(value) - lobe;
        if (fabs(now) < 1e-8)
            break;
        const int side = (now > 0) != (miss[0] > 0);
        along[side] = t;
        miss[side] = now;
    }
    if (creal(value) > 0 && 0.5 / creal(value) < limit->depth_m)
        *limit = (TpLimit){limit->rpm, 0.5 / creal(value), frequency_hz};
}

void tp_lobes_zero_order(const TpCut *cut, TpTip tip, TpLimit *limits, guint count)
{
    g_autoptr(GArray) spans = find_spans(cut, tip);
    g_array_sort(spans, tp_compare_doubles);
    for (TpLimit *limit = limits; limit < limits + count; limit++) {
        const double period_s = tp_cut_tooth_period_s(cut, limit->rpm);
        *limit = (TpLimit){limit->rpm, INFINITY, NAN};
        for (guint i = 0; i < spans->len; i++) {
            const Span *span = &g_array_index(spans, Span, i);
            if (span->least_depth_m >= limit->depth_m)
                break;
            const double a = span->frequency_hz[0] * period_s - span->turns[0];
            const double b = span->frequency_hz[1] * period_s - span->turns[1];
            if (MAX(a, b) < 0)
                continue;
            for (gint64 k = (gint64)MAX(a, b); k >= 0 && (double)k >= MIN(a, b); k--)
                meet_lobe(span, period_s, (double)k, (double[]){a - (double)k, b - (double)k},
                          limit);
        }
    }
}

double tp_lobes_floor_m(const TpCut *cut, TpTip tip)
{
    g_autoptr(GArray) spans = find_spans(cut, tip);
    double floor_m = INFINITY;
    for (guint i = 0; i < spans->len; i++)
        floor_m = fmin(floor_m, g_array_index(spans, Span, i).least_depth_m);
    return floor_m;
}

double tp_cut_lowest_limit_m(const TpProject *project, const TpFrf *x, const TpFrf *y)
{
    g_return_val_if_fail(x != NULL, NAN);
    const TpCut cut = tp_project_cut(project);
    const TpTip tip = {(TpFrf *)x, (TpFrf *)(y ? y : x)};
    return tp_cut_validate(&cut, NULL) ? tp_lobes_floor_m(&cut, tip) : NAN;
}

double tp_lobes_bound_m(const TpCut *cut, TpTip tip, double frequency_hz)
{
    const TpDirectional mean = tp_cut_directional(cut, 0, 2 * G_PI / cut->teeth);
    double complex values[2];
    eigenvalues(&mean, tip, frequency_hz, values);
    return 0.5 / fmax(tp_magnitude(values[0]), tp_magnitude(values[1]));
}
