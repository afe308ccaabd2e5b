/* The delay of a measuring chain, from one direct measurement. */
#pragma once

#include "analysis/modal/vector-fit.h"
#include "util/message.h"

/* Roughly, but also where it is long: the delay without which the lines between two frequencies
 * are most nearly passive. It is 0 unless they are plainly not so as they are. */
double tp_delay_from_passivity(const TpFrf *direct, double from_hz, double to_hz);

/* By how much the response was recorded later than the force, in s; NAN if the measurement has no
 * mode to tell it by. `model` is a fit of the measurement, of which only the modes' poles count. */
double tp_delay_from_poles(const TpFrf *direct, const TpPoleModel *model);

/* The same with fits of its own, above the measurement's drift. */
double tp_frf_estimate_delay(const TpFrf *direct);

/* Whether an estimate is more than the method's own error on a measurement without a delay. */
gboolean tp_delay_is_plain(double delay_s, const TpFrf *direct);

/* Whether the measurement cannot be a structure's as it is, but can without this delay. Heavy
 * damping passes for several microseconds in an estimate, and never for this. */
gboolean tp_delay_is_proven(double delay_s, const TpFrf *direct);

/* That a delay was found and taken out. */
TpMessage *tp_delay_message(double delay_s, const char *pointer);

/* Takes out a delay that is proven, and says so. `pointer` may be NULL. */
TpFrf *tp_frf_without_delay(const TpFrf *direct, const char *pointer, GPtrArray *warnings);
