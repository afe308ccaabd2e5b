/* The dense linear algebra that the fits share, on LAPACKE. Matrices are stored by columns. */
#pragma once

#include <glib.h>

#include "model/lapack.h"

/* Least squares for A x = b with the columns of A scaled alike, and directions that the data do
 * not determine left at zero. Destroys A; x replaces the start of b. Needs rows ≥ columns. */
gboolean tp_least_squares(int rows, int columns, double *a, double *b);
