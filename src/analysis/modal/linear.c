#include "analysis/modal/linear.h"

#include <cblas.h>
#include <lapacke.h>
#include <string.h>

/* Columns to a block of reflectors. */
#define BLOCK 8

/* A direction this much weaker than the strongest is rounding, and is left at zero. */
#define RANK_SHARE 1e-13

/* dgeqrf() goes column by column on matrices as narrow as these, which is several times slower. */
gboolean tp_triangulate(int rows, int columns, double *a)
{
    tp_lapack_init();
    const int block = MIN(BLOCK, MIN(rows, columns));
    const gsize size = (gsize)block * (gsize)columns;
    g_autofree double *work = g_new(double, 2 * size);
    return LAPACKE_dgeqrt_work(LAPACK_COL_MAJOR, rows, columns, block, a, rows, work, block,
                               work + size) == 0;
}

/* Destroys the square A; x replaces b. */
static gboolean solve_square(int size, double *a, double *b)
{
    g_autofree double *scale = g_new(double, (gsize)size);
    for (int j = 0; j < size; j++) {
        double *column = a + (gsize)j * (gsize)size;
        const double length = cblas_dnrm2(size, column, 1);
        scale[j] = length > 0 ? 1 / length : 0;
        cblas_dscal(size, scale[j], column, 1);
    }
    g_autofree lapack_int *pivots = g_new0(lapack_int, (gsize)size);
    lapack_int rank;
    if (LAPACKE_dgelsy(LAPACK_COL_MAJOR, size, size, 1, a, size, b, size, pivots, RANK_SHARE,
                       &rank))
        return FALSE;
    for (int j = 0; j < size; j++)
        b[j] *= scale[j];
    return TRUE;
}

/* A rotation of [A b] changes neither the solution nor the columns' lengths. So the costly search
 * for the rank is left to the small triangle. */
gboolean tp_least_squares(int rows, int columns, const double *a, double *b)
{
    if (rows < columns)
        return FALSE;
    const gsize m = (gsize)rows, n = (gsize)columns;
    g_autofree double *both = g_new(double, m *(n + 1));
    memcpy(both, a, m * n * sizeof *a);
    memcpy(both + m * n, b, m * sizeof *b);
    if (!tp_triangulate(rows, columns + 1, both))
        return FALSE;
    g_autofree double *triangle = g_new0(double, n *n);
    for (gsize j = 0; j < n; j++)
        memcpy(triangle + j * n, both + j * m, (j + 1) * sizeof *both);
    memcpy(b, both + m * n, n * sizeof *b);
    return solve_square(columns, triangle, b);
}
