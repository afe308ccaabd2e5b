/* Corrections to a measured receptance. Those without a result change an FRF that has not been
 * handed on yet. */
#pragma once

#include "model/frf.h"

void tp_frf_scale(TpFrf *frf, double factor);

/* For a response that was recorded `delay_s` later than the force. */
void tp_frf_remove_delay(TpFrf *frf, double delay_s);

/* Takes out a mass at the response's place. `direct` is NULL if the force was there too; otherwise
 * it is the receptance at that place, already without the mass. */
void tp_frf_remove_mass(TpFrf *frf, double mass_kg, const TpFrf *direct);

/* The mean, at a's frequencies within b's band; NULL if those are fewer than two. */
TpFrf *tp_frf_average(const TpFrf *a, const TpFrf *b);
