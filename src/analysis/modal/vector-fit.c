#include "analysis/modal/vector-fit.h"

#include <cblas.h>
#include <lapacke.h>
#include <string.h>

#include "analysis/modal/linear.h"
#include "util/numbers.h"
#include "util/parallel.h"

/* σ is about 1, and its zeros are found by dividing by its constant. A smaller one is rounding. */
#define LEAST_SIGMA_CONSTANT 1e-12

/* Keeps a pole off the axis, where its term would be infinite, and is far below any real damping.
 */
#define LEAST_DAMPING_RATIO 1e-9

/* The poles have settled once a move changes the misfit by less than this share of it. */
#define SETTLED_MISFIT_SHARE 1e-3

static gboolean is_pair(double complex pole)
{
    return cimag(pole) != 0;
}

static double complex reciprocal(double complex z)
{
    return conj(z) * (1 / tp_norm(z));
}

int tp_pole_model_order(const TpPoleModel *model)
{
    int order = 0;
    for (int k = 0; k < model->poles; k++)
        order += is_pair(model->pole[k]) ? 2 : 1;
    return order;
}

double complex tp_pole_model_term(const TpPoleModel *model, int response, int pole,
                                  double frequency_hz)
{
    const double complex s = I * frequency_hz, p = model->pole[pole];
    const double complex r = model->residue[response][pole];
    return r * reciprocal(s - p) + (is_pair(p) ? conj(r) * reciprocal(s - conj(p)) : 0);
}

double complex tp_pole_model_value(const TpPoleModel *model, int response, double frequency_hz)
{
    double complex sum = model->constant[response];
    for (int k = 0; k < model->poles; k++)
        sum += tp_pole_model_term(model, response, k, frequency_hz);
    return sum;
}

/* The functions whose real multiples make up a model, one column each, the constant last. */
static double complex *make_basis(const TpPoleModel *model, const TpFitData *data)
{
    const gsize count = data->count;
    double complex *basis = g_new(double complex, count *(gsize)(tp_pole_model_order(model) + 1));
    double complex *column = basis;
    for (int k = 0; k < model->poles; k++) {
        const double complex p = model->pole[k];
        for (gsize i = 0; i < count; i++) {
            const double complex s = I * data->frequency_hz[i];
            column[i] = reciprocal(s - p);
            if (is_pair(p)) {
                const double complex mirrored = reciprocal(s - conj(p)), gap = column[i] - mirrored;
                column[count + i] = tp_complex(-cimag(gap), creal(gap));
                column[i] += mirrored;
            }
        }
        column += is_pair(p) ? 2 * count : count;
    }
    for (gsize i = 0; i < count; i++)
        column[i] = 1;
    return basis;
}

/* Weighted complex columns as real ones of twice the height; times `factor` unless it is NULL. */
static void stack(const double complex *columns, gsize width, gsize count, const double *weight,
                  const double complex *factor, double *out)
{
    for (gsize j = 0; j < width; j++) {
        for (gsize i = 0; i < count; i++) {
            const double complex z = columns[j * count + i] * weight[i];
            const double complex product = factor ? z * factor[i] : z;
            *out++ = creal(product);
            *out++ = cimag(product);
        }
    }
}

/* The responses are fitted side by side. */
typedef struct {
    const TpFitData *data;
    const double complex *basis;
    gsize width;
    double solution[TP_MAX_FIT_RESPONSES][TP_MAX_FIT_ORDER + 1];
    double misfit[TP_MAX_FIT_RESPONSES];
} Residues;

static void fit_response(guint j, gpointer work)
{
    Residues *residues = work;
    const TpFitData *data = residues->data;
    const gsize width = residues->width, rows = 2 * data->count;
    g_autofree double *a = g_new(double, rows *width);
    g_autofree double *x = g_new0(double, MAX(rows, width));
    g_autofree double *error = g_new(double, rows);
    stack(residues->basis, width, data->count, data->weight[j], NULL, a);
    stack(data->value[j], 1, data->count, data->weight[j], NULL, x);
    memcpy(error, x, rows * sizeof *x);
    residues->misfit[j] = INFINITY;
    if (!tp_least_squares((int)rows, (int)width, a, x))
        return;
    memcpy(residues->solution[j], x, width * sizeof *x);
    cblas_dgemv(CblasColMajor, CblasNoTrans, (int)rows, (int)width, 1, a, (int)rows, x, 1, -1,
                error, 1);
    residues->misfit[j] = cblas_ddot((int)rows, error, 1, error, 1);
}

void tp_vector_fit_residues(TpPoleModel *model, const TpFitData *data)
{
    g_autofree double complex *basis = make_basis(model, data);
    Residues residues = {data, basis, (gsize)tp_pole_model_order(model) + 1};
    tp_parallel_for((guint)data->responses, 0, fit_response, &residues);

    model->misfit = 0;
    for (int j = 0; j < data->responses; j++) {
        const double *next = residues.solution[j];
        for (int k = 0; k < model->poles; k++) {
            const gboolean pair = is_pair(model->pole[k]);
            model->residue[j][k] = tp_complex(next[0], pair ? next[1] : 0);
            next += pair ? 2 : 1;
        }
        model->constant[j] = *next;
        model->misfit += residues.misfit[j];
    }
}

typedef struct {
    const TpFitData *data;
    const double complex *basis;
    gsize width, reduced_rows;
    double *reduced;
    gboolean done[TP_MAX_FIT_RESPONSES];
} Reduction;

/* A QR step removes the response's own residues from the problem. */
static void reduce_response(guint j, gpointer work)
{
    Reduction *reduction = work;
    const TpFitData *data = reduction->data;
    const gsize width = reduction->width, rows = 2 * data->count;
    g_autofree double *a = g_new(double, rows * 2 * width);
    stack(reduction->basis, width, data->count, data->weight[j], NULL, a);
    stack(reduction->basis, width, data->count, data->weight[j], data->value[j], a + rows * width);
    reduction->done[j] = tp_triangulate((int)rows, 2 * (int)width, a);
    for (gsize column = 0; column < width; column++)
        for (gsize row = 0; row <= column; row++)
            reduction->reduced[column * reduction->reduced_rows + j * width + row] =
                a[(width + column) * rows + width + row];
}

/* Finds σ, a sum over the present poles, such that σH is one too; σ's zeros are better poles.
 * A last row, Σ Re σ = count, keeps σ from vanishing. */
static gboolean fit_sigma(const TpPoleModel *model, const TpFitData *data, double *sigma)
{
    const gsize width = (gsize)tp_pole_model_order(model) + 1;
    const gsize reduced_rows = width * (gsize)data->responses + 1;
    if (data->count < width)
        return FALSE;
    g_autofree double complex *basis = make_basis(model, data);
    g_autofree double *reduced = g_new0(double, reduced_rows *width);
    g_autofree double *b = g_new0(double, reduced_rows);
    Reduction reduction = {data, basis, width, reduced_rows, reduced};
    tp_parallel_for((guint)data->responses, 0, reduce_response, &reduction);

    double size = 0;
    for (int j = 0; j < data->responses; j++) {
        if (!reduction.done[j])
            return FALSE;
        for (gsize i = 0; i < data->count; i++)
            size += tp_norm(data->value[j][i] * data->weight[j][i]);
    }
    const double scale = sqrt(size) / (double)data->count;
    for (gsize column = 0; column < width; column++)
        for (gsize i = 0; i < data->count; i++)
            reduced[column * reduced_rows + reduced_rows - 1] +=
                scale * creal(basis[column * data->count + i]);
    b[reduced_rows - 1] = scale * (double)data->count;

    if (!tp_least_squares((int)reduced_rows, (int)width, reduced, b))
        return FALSE;
    for (gsize column = 0; column < width; column++)
        sigma[column] = b[column];
    return fabs(sigma[width - 1]) > LEAST_SIGMA_CONSTANT;
}

static gboolean relocate(TpPoleModel *model, const TpFitData *data)
{
    const int n = tp_pole_model_order(model);
    double sigma[TP_MAX_FIT_ORDER + 1] = {0}, real[TP_MAX_FIT_ORDER], imaginary[TP_MAX_FIT_ORDER];
    if (n == 0 || !fit_sigma(model, data, sigma))
        return FALSE;

    /* σ's zeros are the eigenvalues of A − b cᵀ/d, for its real state-space form. */
    g_autofree double *a = g_new0(double, (gsize)n *(gsize)n);
    for (int k = 0, row = 0; k < model->poles; k++) {
        const double complex p = model->pole[k];
        a[row * n + row] = creal(p);
        if (is_pair(p)) {
            a[(row + 1) * n + row + 1] = creal(p);
            a[(row + 1) * n + row] = cimag(p);
            a[row * n + row + 1] = -cimag(p);
        }
        for (int column = 0; column < n; column++)
            a[column * n + row] -= (is_pair(p) ? 2 : 1) * sigma[column] / sigma[n];
        row += is_pair(p) ? 2 : 1;
    }
    if (LAPACKE_dgeev(LAPACK_COL_MAJOR, 'N', 'N', n, a, n, real, imaginary, NULL, 1, NULL, 1) != 0)
        return FALSE;

    /* An unstable pole is mirrored, and none may sit on the axis. */
    model->poles = 0;
    for (int k = 0; k < n; k++)
        if (imaginary[k] >= 0)
            model->pole[model->poles++] = tp_complex(
                -fmax(fabs(real[k]), LEAST_DAMPING_RATIO * (imaginary[k] + 1)), imaginary[k]);
    return TRUE;
}

void tp_vector_fit(TpPoleModel *model, const TpFitData *data, int iterations)
{
    tp_vector_fit_residues(model, data);
    TpPoleModel candidate = *model;
    for (int i = 0; i < iterations; i++) {
        const double before = candidate.misfit;
        if (!relocate(&candidate, data))
            break;
        tp_vector_fit_residues(&candidate, data);
        if (candidate.misfit < model->misfit)
            *model = candidate;
        if (fabs(candidate.misfit - before) < SETTLED_MISFIT_SHARE * before)
            break;
    }
}
