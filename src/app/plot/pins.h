/* Curves that are kept to compare with, behind a button that lists them.
 *
 * Signal: "changed". */
#pragma once

#include <adwaita.h>

#include "document/predictor.h"
#include "draw/frf/frf-plot.h"

#define TP_TYPE_PINS (tp_pins_get_type())
G_DECLARE_FINAL_TYPE(TpPins, tp_pins, TP, PINS, AdwBin)

/* Hidden while there are none. */
TpPins *tp_pins_new(TpPredictor *predictor);

/* Pins the present curve. */
void tp_pins_add(TpPins *self);
void tp_pins_remove_all(TpPins *self);

/* Adds those of the plot's kind of response, in colours from `first_colour` on. */
void tp_pins_put_on(TpPins *self, TpFrfPlot *plot, guint first_colour);
