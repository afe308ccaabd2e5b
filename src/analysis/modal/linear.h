/* The dense linear algebra that the fits share, on LAPACKE. Matrices are stored by columns. */
#pragma once

#include <glib.h>

#include "util/lapack.h"

/* Leaves the R of A = QR on and above A's diagonal, and scratch below it. */
gboolean tp_triangulate(int rows, int columns, double *a);

/* Least squares for A x = b with the columns of A scaled alike, and directions that the data do
 * not determine left at zero. x replaces the start of b. Needs rows ≥ columns. */
gboolean tp_least_squares(int rows, int columns, const double *a, double *b);
