#include "model/numbers.h"

#include <stdlib.h>

int tp_compare_doubles(const void *a, const void *b)
{
    const double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

double tp_median(double *values, gsize count)
{
    if (count == 0)
        return 0;
    qsort(values, count, sizeof *values, tp_compare_doubles);
    return (values[(count - 1) / 2] + values[count / 2]) / 2;
}
