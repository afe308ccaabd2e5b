/* The words and numbers that describe a prediction, alike in the window, plots and reports. */
#pragma once

#include "analysis/predict/modes.h"
#include "analysis/spindle/spindle.h"
#include "draw/frf/frf-plot.h"

/* "Predicted x, " and what tp_base_describe() says; the direction only where x and y differ. */
char *tp_describe_prediction(const TpProject *project, TpRequest request);

/* The place that a project from tp_project_at_place() shows: with no measurement to rebuild, as on
 * a calibrated machine, the artifact's place is the flange. */
TpPlace tp_place_shown(const TpProject *at_place, TpPlace place);

/* Keeps the curves of taps from one call of tp_plot_add_taps() to the next. */
GHashTable *tp_tap_curves_new(void);

/* Adds the project's taps in that direction, in colours from `first_colour` on, and without a delay
 * that the project knows. Returns the next free colour. `cache` may be NULL. */
guint tp_plot_add_taps(TpFrfPlot *plot, const TpProject *project, TpDirection direction,
                       guint first_colour, GHashTable *cache);

/* "412 g" or "0.91 lb" */
char *tp_describe_mass(double mass_kg, TpLengthUnit unit);

/* "76 mm" */
char *tp_describe_length(double length_m, TpLengthUnit unit);

/* The titles and the cells of a table of modes: frequency, damping ratio, stiffness. */
#define TP_MODE_COLUMNS 3
const char *tp_mode_column_title(int column, TpResponse response, TpLengthUnit unit);
char *tp_mode_column_number(const TpMode *mode, int column, TpResponse response, TpLengthUnit unit);

/* For paper, which has no tooltips: the number, with any half-power damping in brackets. */
char *tp_mode_column_text(const TpMode *mode, int column, TpResponse response, TpLengthUnit unit);

/* Explains those brackets; empty if the first `listed` modes have none. */
const char *tp_modes_footnote(const GArray *modes, guint listed);

/* The one with the highest peak; the list must not be empty. */
guint tp_modes_dominant(const GArray *modes);

/* The label, and the tap's overhang where that is not the drawn one. */
char *tp_describe_at_tap(const char *label, const TpProject *project, const TpMeasurement *tap,
                         TpLengthUnit unit);
char *tp_describe_tap_prediction(const TpProject *project, guint tap, TpLengthUnit unit);
