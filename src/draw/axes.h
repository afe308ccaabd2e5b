/* A rectangle of the page with a scale on each side: the frame of any plot. */
#pragma once

#include "draw/pen.h"

typedef struct {
    double from, to;
} TpRange;

#define TP_EMPTY_RANGE ((TpRange){INFINITY, -INFINITY})

static inline void tp_range_include(TpRange *range, double value)
{
    range->from = MIN(value, range->from);
    range->to = MAX(value, range->to);
}

/* With a margin of these shares of its width below and above; never of no width. */
TpRange tp_range_pad(TpRange range, double below, double above);

/* `factor` times as wide, keeping `centre` where it is. */
TpRange tp_range_zoom(TpRange range, double centre, double factor);

typedef enum {
    TP_SCALE_LINEAR,
    TP_SCALE_LOG,     /* the values are base-10 logarithms */
    TP_SCALE_DEGREES, /* linear, with ticks at quarter turns */
} TpScaleKind;

typedef struct {
    TpRange range;
    TpScaleKind kind;
    double unit;       /* labels show value / unit */
    const char *title; /* NULL leaves out the labels too */
} TpScale;

typedef struct {
    TpRect area;
    TpScale x, y;
} TpAxes;

/* The room that labels and titles take outside the area. */
#define TP_AXES_LEFT 66.0
#define TP_AXES_BELOW 38.0

static inline double tp_axes_to_x(const TpAxes *axes, double value)
{
    return axes->area.x + (value - axes->x.range.from) *
                              (axes->area.width / (axes->x.range.to - axes->x.range.from));
}

static inline double tp_axes_to_y(const TpAxes *axes, double value)
{
    return axes->area.y + (axes->y.range.to - value) *
                              (axes->area.height / (axes->y.range.to - axes->y.range.from));
}

double tp_axes_from_x(const TpAxes *axes, double x);
double tp_axes_from_y(const TpAxes *axes, double y);

/* Round values (double) on the scale, about `wanted` of them. */
GArray *tp_scale_ticks(const TpScale *scale, double wanted);

/* Grid, frame, labels and titles. */
void tp_axes_draw(const TpAxes *axes, const TpPen *pen);

/* Clips to the area until cairo_restore(). */
void tp_axes_clip(const TpAxes *axes, const TpPen *pen);
