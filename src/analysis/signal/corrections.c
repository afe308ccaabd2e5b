#include "analysis/signal/corrections.h"

#include "util/numbers.h"

void tp_frf_scale(TpFrf *frf, double factor)
{
    for (gsize i = 0; i < frf->count; i++)
        frf->value[i] *= factor;
}

void tp_frf_remove_delay(TpFrf *frf, double delay_s)
{
    for (gsize i = 0; i < frf->count; i++)
        frf->value[i] *= cexp(I * tp_angular(frf->frequency_hz[i]) * delay_s);
}

/* The mass adds the force mω²y₁ at the sensor, so the loaded h₁ₖ is h₁ₖ / (1 − mω²h₁₁). */
void tp_frf_remove_mass(TpFrf *frf, double mass_kg, const TpFrf *direct)
{
    for (gsize i = 0; i < frf->count; i++) {
        const double hz = frf->frequency_hz[i], inertia = mass_kg * pow(tp_angular(hz), 2);
        if (direct)
            frf->value[i] *= 1 - inertia * tp_frf_interpolate(direct, hz);
        else
            frf->value[i] /= 1 + inertia * frf->value[i];
    }
}

TpFrf *tp_frf_average(const TpFrf *a, const TpFrf *b)
{
    const gsize first = tp_frf_search(a, b->frequency_hz[0]);
    const gsize end = tp_frf_search_above(a, b->frequency_hz[b->count - 1]);
    if (end < first + 2)
        return NULL;
    TpFrf *mean = tp_frf_slice(a, first, end);
    for (gsize i = 0; i < mean->count; i++) {
        const double hz = mean->frequency_hz[i];
        mean->value[i] = (mean->value[i] + tp_frf_interpolate(b, hz)) / 2;
        if (mean->coherence && b->coherence)
            mean->coherence[i] = fmin(mean->coherence[i], b->coherence[tp_frf_search(b, hz)]);
    }
    return mean;
}
