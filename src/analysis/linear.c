#include "analysis/linear.h"

#include <cblas.h>
#include <lapacke.h>

gboolean tp_least_squares(int rows, int columns, double *a, double *b)
{
    tp_lapack_init();
    g_autofree double *scale = g_new(double, (gsize)columns);
    for (int j = 0; j < columns; j++) {
        double *column = a + (gsize)j * (gsize)rows;
        const double length = cblas_dnrm2(rows, column, 1);
        scale[j] = length > 0 ? 1 / length : 0;
        cblas_dscal(rows, scale[j], column, 1);
    }
    g_autofree lapack_int *pivots = g_new0(lapack_int, (gsize)columns);
    lapack_int rank;
    if (rows < columns || LAPACKE_dgelsy(LAPACK_COL_MAJOR, rows, columns, 1, a, rows, b, rows,
                                         pivots, 1e-13, &rank) != 0)
        return FALSE;
    for (int j = 0; j < columns; j++)
        b[j] *= scale[j];
    return TRUE;
}
