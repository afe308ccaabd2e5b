/* Small numerical helpers. */
#pragma once

#include <complex.h>
#include <glib.h>
#include <math.h>

/* A floor for a divisor that may be 0, far below any value that means something. */
#define TP_LEAST_DIVISOR 1e-300

/* A receptance or stiffness matrix: rows are y then θ, columns force then moment. */
typedef struct {
    double complex at[2][2];
} TpMatrix2;

static inline double tp_angular(double frequency_hz)
{
    return 2 * G_PI * frequency_hz;
}

/* CMPLX(), which glibc offers to GCC only. */
static inline double complex tp_complex(double real, double imaginary)
{
    return __builtin_complex(real, imaginary);
}

/* |z|², and |z| without the cost of cabs(), whose care for overflow these values do not need. */
static inline double tp_norm(double complex z)
{
    return creal(z) * creal(z) + cimag(z) * cimag(z);
}

static inline double tp_magnitude(double complex z)
{
    return sqrt(tp_norm(z));
}

static inline double complex tp_reciprocal(double complex z)
{
    return conj(z) * (1 / tp_norm(z));
}

static inline gboolean tp_is_finite(double complex z)
{
    return isfinite(creal(z)) && isfinite(cimag(z));
}

/* Two doubles, in rising order; for qsort() and g_array_sort(). */
int tp_compare_doubles(const void *a, const void *b);

/* Reorders the values. Of an even number it is the upper of the middle two; of none, 0. */
double tp_median(double *values, gsize count);
