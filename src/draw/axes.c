#include "draw/axes.h"

#include <math.h>

#include "model/units/units.h"

TpRange tp_range_pad(TpRange range, double below, double above)
{
    if (!isfinite(range.from) || !isfinite(range.to))
        return (TpRange){0, 1};
    const double width = range.to - range.from, size = fmax(fabs(range.from), fabs(range.to));
    if (width <= 1e-9 * size)
        return size > 0 ? (TpRange){range.from - size / 10, range.to + size / 10}
                        : (TpRange){-1, 1};
    return (TpRange){range.from - below * width, range.to + above * width};
}

TpRange tp_range_zoom(TpRange range, double centre, double factor)
{
    const TpRange zoomed = {centre + (range.from - centre) * factor,
                            centre + (range.to - centre) * factor};
    const double width = zoomed.to - zoomed.from;
    return width > 1e-7 * fabs(centre) && width > 1e-30 && width < 1e30 ? zoomed : range;
}

double tp_axes_from_x(const TpAxes *axes, double x)
{
    const TpRange range = axes->x.range;
    return range.from + (x - axes->area.x) / axes->area.width * (range.to - range.from);
}

double tp_axes_from_y(const TpAxes *axes, double y)
{
    const TpRange range = axes->y.range;
    return range.to - (y - axes->area.y) / axes->area.height * (range.to - range.from);
}

/* The smallest of 1, 2 and 5 times a power of ten that is at least `least`. */
static double round_step(double least)
{
    const double power = pow(10, floor(log10(least))), digits = least / power;
    return power * (digits <= 1 ? 1 : digits <= 2 ? 2 : digits <= 5 ? 5 : 10);
}

static void add_multiples(GArray *ticks, TpRange range, double step)
{
    const double first = ceil(range.from / step - 1e-9);
    for (int i = 0; i < 200 && (first + i) * step <= range.to + 1e-9 * step; i++) {
        const double tick = (first + i) * step;
        g_array_append_val(ticks, tick);
    }
}

/* In the labels' unit. */
static void add_log_ticks(GArray *ticks, TpRange range, double wanted)
{
    const double decades = range.to - range.from;
    if (decades < 1) {
        const TpRange plain = {pow(10, range.from), pow(10, range.to)};
        add_multiples(ticks, plain, round_step((plain.to - plain.from) / wanted));
        for (guint i = 0; i < ticks->len; i++)
            g_array_index(ticks, double, i) = log10(g_array_index(ticks, double, i));
    } else if (3 * decades <= wanted + 1 || decades < 2) {
        static const double digits[] = {1, 2, 5};
        for (int i = 0; i < 3 * (decades + 2); i++) {
            const int decade = i / 3;
            const double tick = floor(range.from) + decade + log10(digits[i % 3]);
            if (tick >= range.from && tick <= range.to)
                g_array_append_val(ticks, tick);
        }
    } else {
        add_multiples(ticks, range, ceil(decades / (wanted + 1)));
    }
}

GArray *tp_scale_ticks(const TpScale *scale, double wanted)
{
    GArray *ticks = g_array_new(FALSE, FALSE, sizeof(double));
    const TpRange range = scale->range;
    const double least = (range.to - range.from) / fmax(wanted, 2);
    if (scale->kind == TP_SCALE_LOG) {
        const double shift = log10(scale->unit);
        add_log_ticks(ticks, (TpRange){range.from - shift, range.to - shift}, fmax(wanted, 2));
        for (guint i = 0; i < ticks->len; i++)
            g_array_index(ticks, double, i) += shift;
    } else if (scale->kind == TP_SCALE_DEGREES && least > 20) {
        add_multiples(ticks, range, least <= 45 ? 45 : 90 * ceil(least / 120));
    } else {
        add_multiples(ticks, range, round_step(least / scale->unit) * scale->unit);
    }
    return ticks;
}

static char *label_of(const TpScale *scale, double tick)
{
    g_autofree char *number =
        tp_format_number((scale->kind == TP_SCALE_LOG ? pow(10, tick) : tick) / scale->unit, 9);
    return number[0] == '-' ? g_strconcat("−", number + 1, NULL) : g_steal_pointer(&number);
}

static void draw_scale(const TpAxes *axes, const TpPen *pen, gboolean upright)
{
    const TpRect area = axes->area;
    const TpScale *scale = upright ? &axes->y : &axes->x;
    g_autoptr(GArray) ticks = tp_scale_ticks(scale, upright ? area.height / 19 : area.width / 64);
    for (guint i = 0; i < ticks->len; i++) {
        const double tick = g_array_index(ticks, double, i);
        const double at = upright ? tp_axes_to_y(axes, tick) : tp_axes_to_x(axes, tick);
        tp_pen_ink(pen, tick == 0 && scale->kind != TP_SCALE_LOG ? 0.35 : 0.1);
        if (upright)
            cairo_rectangle(pen->cr, area.x, floor(at), area.width, 1);
        else
            cairo_rectangle(pen->cr, floor(at), area.y, 1, area.height);
        cairo_fill(pen->cr);
        if (!scale->title)
            continue;
        g_autofree char *label = label_of(scale, tick);
        tp_pen_ink(pen, 0.7);
        if (upright)
            tp_pen_text(pen, label, area.x - 6, CLAMP(at, area.y + 3, area.y + area.height - 3), 1,
                        0.5);
        else
            tp_pen_text(pen, label, at, area.y + area.height + 3, 0.5, 0);
    }
}

void tp_axes_draw(const TpAxes *axes, const TpPen *pen)
{
    const TpRect area = axes->area;
    cairo_t *cr = pen->cr;
    draw_scale(axes, pen, FALSE);
    draw_scale(axes, pen, TRUE);
    tp_pen_ink(pen, 0.3);
    cairo_set_line_width(cr, 1);
    cairo_rectangle(cr, area.x + 0.5, area.y + 0.5, area.width, area.height);
    cairo_stroke(cr);

    tp_pen_ink(pen, 0.85);
    if (axes->x.title)
        tp_pen_text(pen, axes->x.title, area.x + area.width / 2,
                    area.y + area.height + TP_AXES_BELOW, 0.5, 1);
    if (axes->y.title) {
        cairo_save(cr);
        cairo_translate(cr, area.x - TP_AXES_LEFT + 4, round(area.y + area.height / 2));
        cairo_rotate(cr, -G_PI_2);
        tp_pen_limit_width(pen, area.height + 12);
        tp_pen_text(pen, axes->y.title, 0, 0, 0.5, 0);
        tp_pen_limit_width(pen, 0);
        cairo_restore(cr);
    }
}

void tp_axes_clip(const TpAxes *axes, const TpPen *pen)
{
    cairo_save(pen->cr);
    cairo_rectangle(pen->cr, axes->area.x, axes->area.y, axes->area.width + 1,
                    axes->area.height + 1);
    cairo_clip(pen->cr);
}
