#include "util/random.h"

#include <math.h>

/* Newton's method climbs to the quantile from 0 without overshooting, in fewer rounds than this. */
#define MOST_ROUNDS 50
#define SETTLED 1e-12

double tp_normal_chance(double z)
{
    return erfc(-z / G_SQRT2) / 2;
}

double tp_normal_quantile(double chance)
{
    double z = 0, step = INFINITY;
    for (int round = 0; round < MOST_ROUNDS && fabs(step) > SETTLED; round++) {
        step = (chance - tp_normal_chance(z)) * sqrt(2 * G_PI) * exp(z * z / 2);
        z += step;
    }
    return z;
}

void tp_random_stratified(GRand *rand, double *values, guint count)
{
    for (guint i = 0; i < count; i++) {
        const guint other = (guint)g_rand_int_range(rand, 0, (gint32)i + 1);
        if (other < i)
            values[i] = values[other];
        values[other] = tp_normal_quantile((i + 0.5) / count);
    }
}

/* Box and Muller's method. */
double tp_random_normal(GRand *rand)
{
    const double radius = sqrt(-2 * log(1 - g_rand_double(rand)));
    return radius * cos(2 * G_PI * g_rand_double(rand));
}
