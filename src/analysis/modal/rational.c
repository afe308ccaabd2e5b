#include "analysis/modal/rational.h"

#include <lapacke.h>

#include "analysis/modal/linear.h"
#include "util/numbers.h"

/* Each pole takes a support point. The cost grows with their cube, so an FRF that needs
 * more is reported as not converged. */
#define MAX_SUPPORT 40

/* Of |H| plus its median: fine enough for a weak mode to show, and above a prediction's rounding,
 * which would draw false poles. */
#define TOLERANCE_SHARE 1e-8

/* Columns have length 1, so this is below rounding. It stands in for the zero pivot of an exact
 * fit. */
#define LEAST_PIVOT 1e-18

/* Each shrinks the error by the squared ratio of the two least singular values, so few will do. */
#define INVERSE_ITERATIONS 6

/* r(x) = Σ weight·value / (x − node) ÷ Σ weight / (x − node) */
typedef struct {
    int count;
    double node[MAX_SUPPORT];
    double complex value[MAX_SUPPORT];
    double complex weight[MAX_SUPPORT];
} Barycentric;

static void sums_at(const Barycentric *r, double complex x, double complex *numerator,
                    double complex *denominator, double complex *denominator_slope)
{
    *numerator = *denominator = *denominator_slope = 0;
    for (int k = 0; k < r->count; k++) {
        const double complex cauchy = conj(x - r->node[k]) / tp_norm(x - r->node[k]);
        *numerator += r->weight[k] * r->value[k] * cauchy;
        *denominator += r->weight[k] * cauchy;
        *denominator_slope -= r->weight[k] * cauchy * cauchy;
    }
}

/* The last singular vector of an upper triangle, by inverse iteration. This is quicker than
 * zgesvd(), whose kernels in OpenBLAS 0.3.21 also read past the end of the matrix. */
static void find_null_vector(double complex *r, gsize stride, int size, double complex *v)
{
    for (gsize k = 0; k < (gsize)size; k++) {
        v[k] = 1;
        if (cabs(r[k * stride + k]) < LEAST_PIVOT)
            r[k * stride + k] = LEAST_PIVOT;
    }
    for (int iteration = 0; iteration < INVERSE_ITERATIONS; iteration++) {
        for (gsize i = 0; i < (gsize)size; i++) {
            for (gsize j = 0; j < i; j++)
                v[i] -= conj(r[i * stride + j]) * v[j];
            v[i] /= conj(r[i * stride + i]);
        }
        double largest = 0;
        for (gsize i = (gsize)size; i-- > 0;) {
            for (gsize j = i + 1; j < (gsize)size; j++)
                v[i] -= r[j * stride + i] * v[j];
            v[i] /= r[i * stride + i];
            largest = fmax(largest, cabs(v[i]));
        }
        for (int i = 0; i < size; i++)
            v[i] /= largest;
    }
}

/* The weights that make the linearised error least: the Loewner matrix's last singular vector.
 * Samples that are support points have an importance of zero. */
static gboolean choose_weights(Barycentric *r, const TpFrf *frf, const double *importance)
{
    const int rows = (int)frf->count, columns = r->count;
    g_autofree double complex *loewner = g_new0(double complex, frf->count *(gsize)columns);
    double scale[MAX_SUPPORT];
    for (int k = 0; k < columns; k++) {
        double complex *column = loewner + frf->count * (gsize)k;
        double norm = 0;
        for (int i = 0; i < rows; i++) {
            if (importance[i] > 0)
                column[i] = (frf->value[i] - r->value[k]) *
                            (importance[i] / (frf->frequency_hz[i] - r->node[k]));
            norm += tp_norm(column[i]);
        }
        scale[k] = norm > 0 ? 1 / sqrt(norm) : 1;
        for (int i = 0; i < rows; i++)
            column[i] *= scale[k];
    }
    double complex reflectors[MAX_SUPPORT];
    if (LAPACKE_zgeqrf(LAPACK_COL_MAJOR, rows, columns, loewner, rows, reflectors) != 0)
        return FALSE;
    find_null_vector(loewner, frf->count, columns, r->weight);
    for (int k = 0; k < columns; k++)
        r->weight[k] *= scale[k];
    return TRUE;
}

static gsize worst_sample(const Barycentric *r, const TpFrf *frf, const double *importance,
                          double *worst_error)
{
    gsize worst = 0;
    *worst_error = 0;
    for (gsize i = 0; i < frf->count; i++) {
        if (importance[i] == 0)
            continue;
        double complex numerator, denominator, slope;
        sums_at(r, frf->frequency_hz[i], &numerator, &denominator, &slope);
        const double complex fitted = r->count > 0 ? numerator / denominator : 0;
        const double error = importance[i] * tp_magnitude(frf->value[i] - fitted);
        if (!(error <= *worst_error)) {
            *worst_error = error;
            worst = i;
        }
    }
    return worst;
}

/* The zeros of the denominator, as the finite eigenvalues of an arrowhead pencil. */
static GArray *find_poles(const Barycentric *r, double unit_hz)
{
    const int n = r->count + 1;
    /* With a spare column each, for the same kernels. */
    g_autofree double complex *a = g_new0(double complex, (gsize)n *(gsize)(n + 1));
    g_autofree double complex *b = g_new0(double complex, (gsize)n *(gsize)(n + 1));
    double largest = 0;
    for (int k = 0; k < r->count; k++)
        largest = fmax(largest, tp_magnitude(r->weight[k]));
    for (gsize k = 1; k < (gsize)n; k++) {
        a[k] = 1;
        a[k * (gsize)n] = r->weight[k - 1] / largest;
        a[k * (gsize)n + k] = r->node[k - 1] / unit_hz;
        b[k * (gsize)n + k] = 1;
    }

    GArray *poles = g_array_new(FALSE, FALSE, sizeof(TpPole));
    double complex alpha[MAX_SUPPORT + 1], beta[MAX_SUPPORT + 1];
    if (LAPACKE_zggev(LAPACK_COL_MAJOR, 'N', 'N', n, a, n, b, n, alpha, beta, NULL, 1, NULL, 1) !=
        0)
        return poles;
    for (int k = 0; k < n; k++) {
        TpPole pole = {.frequency_hz = alpha[k] / beta[k] * unit_hz};
        double complex numerator, denominator, slope;
        sums_at(r, pole.frequency_hz, &numerator, &denominator, &slope);
        pole.residue = numerator / slope;
        if (tp_is_finite(pole.frequency_hz) && tp_is_finite(pole.residue))
            g_array_append_val(poles, pole);
    }
    return poles;
}

GArray *tp_rational_poles(const TpFrf *frf, gboolean *converged)
{
    tp_lapack_init();
    const double median = tp_frf_median_magnitude(frf);
    g_autofree double *importance = g_new(double, frf->count);
    for (gsize i = 0; i < frf->count; i++)
        importance[i] = 1 / (tp_magnitude(frf->value[i]) + median);

    Barycentric r = {0};
    double error;
    gsize next = worst_sample(&r, frf, importance, &error);
    while (!(error <= TOLERANCE_SHARE) && r.count < MAX_SUPPORT &&
           2 * (gsize)r.count + 2 < frf->count) {
        r.node[r.count] = frf->frequency_hz[next];
        r.value[r.count++] = frf->value[next];
        importance[next] = 0;
        if (!choose_weights(&r, frf, importance))
            break;
        next = worst_sample(&r, frf, importance, &error);
    }
    *converged = error <= TOLERANCE_SHARE;
    return find_poles(&r, frf->frequency_hz[frf->count - 1]);
}
