#include "util/numbers.h"

int tp_compare_doubles(const void *a, const void *b)
{
    const double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

/* Hoare's selection: leaves values[rank] as a sort would, with nothing larger before it. */
static void select_rank(double *values, gssize count, gssize rank)
{
    for (gssize low = 0, high = count - 1; low < high;) {
        const double pivot = values[rank];
        gssize i = low, j = high;
        while (i <= j) {
            while (values[i] < pivot)
                i++;
            while (values[j] > pivot)
                j--;
            if (i <= j) {
                const double swapped = values[i];
                values[i++] = values[j];
                values[j--] = swapped;
            }
        }
        low = j < rank ? i : low;
        high = rank < i ? j : high;
    }
}

double tp_median(double *values, gsize count)
{
    if (count == 0)
        return 0;
    select_rank(values, (gssize)count, (gssize)(count / 2));
    return values[count / 2];
}
