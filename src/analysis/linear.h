/* The dense linear algebra that the fits share, on LAPACKE. Matrices are stored by columns. */
#pragma once

#include <glib.h>

/* Call before the first LAPACK routine. The problems are small and come from several threads, and
 * OpenBLAS's own threads make that case up to a hundred times slower. */
void tp_linear_init(void);

/* Least squares for A x = b with the columns of A scaled alike, and directions that the data do
 * not determine left at zero. Destroys A; x replaces the start of b. Needs rows ≥ columns. */
gboolean tp_least_squares(int rows, int columns, double *a, double *b);
