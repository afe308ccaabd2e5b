/* Altintas and Budak, CIRP Annals 44 (1995). With λ an eigenvalue of the mean directional matrix
 * times the FRF, the limit is where depth · (1 − e^(−iωT)) · λ = 1. That is, depth = 1 / (2 Re λ)
 * and ωT = π + 2 arg λ + 2πk, on lobe k. */
#include "analysis/cutting/lobes.h"

#include "model/checks/validate.h"
#include "util/numbers.h"

/* Across one span the phase is nearly straight, so false position meets a lobe in a few rounds. It
 * ends sooner at a miss that is far below the error of interpolating the FRF. */
#define MOST_ROUNDS 6
#define MET_TURNS 1e-8

/* One eigenvalue between two neighbouring frequencies. */
typedef struct {
    double least_depth_m;
    double frequency_hz[2];
    double complex value[2];
    double turns[2]; /* (π + 2 arg λ) / 2π */
} Span;

static int compare_least_depths(gconstpointer first, gconstpointer second)
{
    const Span *a = first, *b = second;
    return tp_compare_doubles(&a->least_depth_m, &b->least_depth_m);
}

static double turns_of(double complex value)
{
    return 0.5 + carg(value) / G_PI;
}

/* The two eigenvalues are half ± √square. */
typedef struct {
    double complex half, square;
} Eigenvalues;

/* A rigid direction has a receptance of 0. */
static Eigenvalues eigenvalues(const TpDirectional *mean, double complex x, double complex y)
{
    const double complex half = (mean->at[0][0] * x + mean->at[1][1] * y) / 2;
    const double determinant = mean->at[0][0] * mean->at[1][1] - mean->at[0][1] * mean->at[1][0];
    return (Eigenvalues){half, half * half - determinant * x * y};
}

static TpDirectional mean_directional(const TpCut *cut)
{
    return tp_cut_directional(cut, 0, 2 * G_PI / cut->teeth);
}

/* Goes up the frequencies of both FRFs, as far as both go. */
typedef struct {
    TpCutFrfs tip;
    gsize next_x, next_y;
    double frequency_hz;
    double complex x, y;
} Walk;

/* `passed` counts the points at or below the frequency. */
static double complex value_at(const TpFrf *frf, gsize passed, double frequency_hz)
{
    const double *f = &frf->frequency_hz[passed - 1];
    if (f[0] == frequency_hz)
        return frf->value[passed - 1];
    const double along = (frequency_hz - f[0]) / (f[1] - f[0]);
    return frf->value[passed - 1] * (1 - along) + frf->value[passed] * along;
}

static inline gboolean walk_on(Walk *walk)
{
    const TpFrf *x = walk->tip.x, *y = walk->tip.y ? walk->tip.y : x;
    do {
        if (walk->next_x == x->count || walk->next_y == y->count)
            return FALSE;
        const double x_hz = x->frequency_hz[walk->next_x], y_hz = y->frequency_hz[walk->next_y];
        walk->frequency_hz = MIN(x_hz, y_hz);
        walk->next_x += x_hz <= y_hz;
        walk->next_y += y_hz <= x_hz;
    } while (walk->next_x == 0 || walk->next_y == 0);
    walk->x = value_at(x, walk->next_x, walk->frequency_hz);
    walk->y = walk->tip.y ? value_at(y, walk->next_y, walk->frequency_hz) : 0;
    return TRUE;
}

static GArray *find_spans(const TpCut *cut, TpCutFrfs tip)
{
    const TpDirectional mean = mean_directional(cut);
    GArray *spans = g_array_sized_new(FALSE, FALSE, sizeof(Span), (guint)tip.x->count);
    double complex before[2] = {0};
    double before_hz = NAN;
    for (Walk walk = {tip}; walk_on(&walk);) {
        const Eigenvalues both = eigenvalues(&mean, walk.x, walk.y);
        /* With y rigid, one of them is exactly 0. */
        const double complex root = tip.y ? csqrt(both.square) : both.half;
        const double complex now[2] = {both.half + root, both.half - root};
        /* The square root's sign jumps, so each branch goes on with the nearer value. */
        const int swap = creal((now[0] - now[1]) * conj(before[0] - before[1])) < 0;
        for (int branch = 0; branch < 2; branch++) {
            const double complex from = before[branch], to = now[branch ^ swap];
            const double most = fmax(creal(from), creal(to));
            before[branch] = to;
            if (isnan(before_hz) || !(most > 0))
                continue;
            const Span span = {0.5 / most,
                               {before_hz, walk.frequency_hz},
                               {from, to},
                               {turns_of(from), turns_of(to)}};
            g_array_append_val(spans, span);
        }
        before_hz = walk.frequency_hz;
    }
    return spans;
}

/* Lowers the limit to where the span meets this lobe. `miss` is by how many turns its ends do. */
static void meet_lobe(const Span *span, double period_s, double lobe, double *miss, TpLimit *limit)
{
    double along[2] = {0, 1}, frequency_hz = NAN;
    double complex value = 0;
    for (int round = 0; round < MOST_ROUNDS; round++) {
        const double share = miss[0] == miss[1] ? 0 : miss[0] / (miss[0] - miss[1]);
        const double t = along[0] + share * (along[1] - along[0]);
        frequency_hz = span->frequency_hz[0] + t * (span->frequency_hz[1] - span->frequency_hz[0]);
        value = span->value[0] + t * (span->value[1] - span->value[0]);
        const double now = frequency_hz * period_s - turns_of(value) - lobe;
        if (fabs(now) < MET_TURNS)
            break;
        const int side = (now > 0) != (miss[0] > 0);
        along[side] = t;
        miss[side] = now;
    }
    if (creal(value) > 0 && 0.5 / creal(value) < limit->depth_m)
        *limit = (TpLimit){limit->rpm, 0.5 / creal(value), frequency_hz};
}

void tp_lobes_zero_order(const TpCut *cut, TpCutFrfs tip, TpLimit *limits, guint count)
{
    g_autoptr(GArray) spans = find_spans(cut, tip);
    g_array_sort(spans, compare_least_depths);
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

/* Re √z, at a fraction of the cost of csqrt(). */
static double real_of_root(double complex z)
{
    const double larger_part = sqrt((tp_magnitude(z) + fabs(creal(z))) / 2);
    return creal(z) >= 0 ? larger_part : fabs(cimag(z)) / (2 * larger_part);
}

/* Every frequency chatters at some speed, so only the largest real part counts, and no phase. */
double tp_lobes_floor_m(const TpCut *cut, TpCutFrfs tip)
{
    const TpDirectional mean = mean_directional(cut);
    double largest = 0;
    for (Walk walk = {tip}; walk_on(&walk);) {
        const Eigenvalues both = eigenvalues(&mean, walk.x, walk.y);
        const double real =
            creal(both.half) + (tip.y ? real_of_root(both.square) : fabs(creal(both.half)));
        largest = MAX(real, largest);
    }
    return largest > 0 ? 0.5 / largest : INFINITY;
}

double tp_cut_lowest_limit_m(const TpProject *project, const TpFrf *x, const TpFrf *y)
{
    g_return_val_if_fail(x != NULL, NAN);
    const TpCut cut = tp_project_cut(project);
    const TpCutFrfs tip = {(TpFrf *)x, (TpFrf *)(y ? y : x)};
    return tp_cut_validate(&cut, NULL) ? tp_lobes_floor_m(&cut, tip) : NAN;
}

double tp_lobes_bound_m(const TpCut *cut, TpCutFrfs tip, double frequency_hz)
{
    const TpDirectional mean = mean_directional(cut);
    const Eigenvalues both = eigenvalues(&mean, tp_frf_interpolate(tip.x, frequency_hz),
                                         tip.y ? tp_frf_interpolate(tip.y, frequency_hz) : 0);
    const double complex root = csqrt(both.square);
    return 0.5 / fmax(tp_magnitude(both.half + root), tp_magnitude(both.half - root));
}
