/* The key above a plot, and the read-out beside its cursor. */
#pragma once

#include "draw/pen.h"

typedef struct {
    const char *text;
    const TpColour *colour; /* NULL: no sample of a line */
} TpLegendEntry;

/* How tall tp_legend_draw() will be in this width. */
double tp_legend_height(const TpPen *pen, const TpLegendEntry *entries, guint count, double width);
void tp_legend_draw(const TpPen *pen, const TpLegendEntry *entries, guint count, TpRect place);

/* One entry to a line, in a box beside `x` that stays within the bounds. */
void tp_read_out_draw(const TpPen *pen, const TpLegendEntry *entries, guint count, double x,
                      TpRect bounds);
