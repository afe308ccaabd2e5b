#include "draw/sweep/sweep-plot.h"

#include <glib/gi18n.h>

#include "draw/axes.h"
#include "draw/lobes/lobes-text.h"
#include "io/files.h"
#include "io/results/sweep-csv.h"

#define GAP 10.0
#define KEY_HEIGHT 26.0

/* From 0 to 1. Lightness rises all the way, so the order survives grey print. */
static TpColour heat(double share)
{
    static const TpColour stops[] = {{0.05, 0.04, 0.20},
                                     {0.30, 0.12, 0.50},
                                     {0.72, 0.22, 0.42},
                                     {0.97, 0.55, 0.20},
                                     {1.00, 0.96, 0.65}};
    const double place = CLAMP(share, 0, 1) * 4;
    const int below = MIN((int)place, 3);
    return tp_colour_mix(stops[below + 1], place - below, stops[below]);
}

static guint32 pixel_of(TpColour colour)
{
    return 0xff000000U | (guint32)(255 * colour.red) << 16 | (guint32)(255 * colour.green) << 8 |
           (guint32)(255 * colour.blue);
}

static double half_step(const TpSweep *sweep)
{
    const TpSweepPlan *plan = &sweep->plan;
    if (plan->count > 1 && plan->to != plan->from)
        return (plan->to - plan->from) / (plan->count - 1) / 2;
    return plan->from != 0 ? fabs(plan->from) / 100 : 1;
}

static double last_value(const TpSweep *sweep)
{
    return tp_sweep_value(sweep, sweep->plan.count - 1);
}

/* From well under the lowest peak to the highest, so that every step shows its modes. */
static TpRange colour_range_m_n(const TpSweep *sweep)
{
    TpRange peaks = TP_EMPTY_RANGE;
    for (guint step = 0; step < sweep->plan.count; step++)
        if (sweep->ratings[step].peak_m_n > 0)
            tp_range_include(&peaks, sweep->ratings[step].peak_m_n);
    return (TpRange){peaks.from / 50, peaks.to};
}

static void draw_map(const TpSweep *sweep, TpRange colours_m_n, const TpAxes *axes,
                     const TpPen *pen)
{
    const guint steps = sweep->plan.count;
    const double span = log(colours_m_n.to / colours_m_n.from);
    /* No more rows than pixels, so that scaling drops no peak. */
    const guint rows = MIN(sweep->bins, (guint)axes->area.height);
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)steps, (int)rows);
    guint32 *pixels = (guint32 *)cairo_image_surface_get_data(image);
    const gsize stride = (gsize)cairo_image_surface_get_stride(image) / sizeof *pixels;
    for (guint step = 0; pixels && step < steps; step++) {
        for (guint row = 0; row < rows; row++) {
            float height = 0;
            for (guint bin = row * sweep->bins / rows; bin < (row + 1) * sweep->bins / rows; bin++)
                height = fmaxf(height, sweep->map_m_n[(gsize)step * sweep->bins + bin]);
            if (height > 0)
                pixels[row * stride + step] = pixel_of(heat(log(height / colours_m_n.from) / span));
        }
    }
    cairo_surface_mark_dirty(image);

    const double start_x = tp_axes_to_x(axes, sweep->plan.from - half_step(sweep));
    const double end_x = tp_axes_to_x(axes, last_value(sweep) + half_step(sweep));
    tp_axes_clip(axes, pen);
    cairo_translate(pen->cr, start_x, axes->area.y + axes->area.height);
    cairo_scale(pen->cr, (end_x - start_x) / steps, -axes->area.height / rows);
    cairo_set_source_surface(pen->cr, image, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(pen->cr), CAIRO_FILTER_NEAREST);
    cairo_paint(pen->cr);
    cairo_restore(pen->cr);
    cairo_surface_destroy(image);
}

static void draw_key(TpRange colours_m_n, double unit_m_n, const char *unit, TpRect map,
                     const TpPen *pen)
{
    g_autofree char *low = tp_format_number(colours_m_n.from / unit_m_n, 2);
    g_autofree char *high = tp_format_number(colours_m_n.to / unit_m_n, 2);
    g_autofree char *before = g_strdup_printf("|H|  %s", low);
    g_autofree char *after = g_strdup_printf(_("%s %s, log"), high, unit);
    const double y = map.y - KEY_HEIGHT / 2;
    const int width = 60;
    tp_pen_ink(pen, 0.85);
    const double x = round(map.x + tp_pen_text(pen, before, map.x, y, 0, 0.5).width + 5);
    tp_pen_text(pen, after, x + width + 5, y, 0, 0.5);
    tp_pen_text(pen, _("○ dominant"), map.x + map.width, y, 1, 0.5);
    for (int i = 0; i < width; i++) {
        tp_pen_colour(pen, heat(i / (width - 1.0)), 1);
        cairo_rectangle(pen->cr, x + i, y - 5, 1.5, 10);
        cairo_fill(pen->cr);
    }
}

/* Dots, since the dominant frequency jumps from one mode to another. */
static void draw_dominant(const TpSweep *sweep, const TpAxes *axes, const TpPen *pen)
{
    const guint every = (guint)ceil(7 * sweep->plan.count / axes->area.width);
    for (guint step = 0; step < sweep->plan.count; step += every) {
        if (!sweep->ratings[step].is_mode)
            continue;
        cairo_new_sub_path(pen->cr);
        cairo_arc(pen->cr, tp_axes_to_x(axes, tp_sweep_value(sweep, step)),
                  tp_axes_to_y(axes, sweep->ratings[step].dominant_hz), 2, 0, 2 * G_PI);
    }
    cairo_set_source_rgb(pen->cr, 1, 1, 1);
    cairo_fill_preserve(pen->cr);
    cairo_set_source_rgb(pen->cr, 0, 0, 0);
    cairo_set_line_width(pen->cr, 0.8);
    cairo_stroke(pen->cr);
}

typedef double Reading(const TpRating *rating);

static double peak_of(const TpRating *rating)
{
    return rating->peak_m_n;
}

static double depth_of(const TpRating *rating)
{
    return rating->depth_m;
}

static double highest(const TpSweep *sweep, Reading *read)
{
    double top = 0;
    for (guint step = 0; step < sweep->plan.count; step++)
        top = fmax(top, read(&sweep->ratings[step]));
    return top;
}

/* The project's own value is dashed, and the recommended one solid. */
static void draw_marks(const TpSweepPlot *plot, const TpAxes *axes, const TpPen *pen)
{
    const TpSweep *sweep = plot->sweep;
    const double values[] = {tp_variable_get(&sweep->plan.variable, sweep->project),
                             plot->best >= 0 ? tp_sweep_value(sweep, (guint)plot->best) : NAN};
    for (int i = 0; i < 2; i++) {
        if (!(values[i] >= axes->x.range.from && values[i] <= axes->x.range.to))
            continue;
        const double x = tp_crisp(tp_axes_to_x(axes, values[i]));
        tp_pen_line(pen, x, axes->area.y, x, axes->area.y + axes->area.height);
        tp_pen_colour(pen, i ? pen->palette->series[2] : (TpColour){0.6, 0.6, 0.6}, 1);
        cairo_set_line_width(pen->cr, i ? 2 : 1);
        cairo_set_dash(pen->cr, (const double[]){4}, i ? 0 : 1, 0);
        cairo_stroke(pen->cr);
    }
    cairo_set_dash(pen->cr, NULL, 0, 0);
    if (plot->pointed < 0)
        return;
    const double x = tp_crisp(tp_axes_to_x(axes, tp_sweep_value(sweep, (guint)plot->pointed)));
    tp_pen_line(pen, x, axes->area.y, x, axes->area.y + axes->area.height);
    tp_pen_colour(pen, pen->palette->accent, 1);
    cairo_set_line_width(pen->cr, 1);
    cairo_stroke(pen->cr);
}

/* Returns the axes with their vertical range. */
static TpAxes draw_curve(const TpSweepPlot *plot, Reading *read, TpAxes axes, const TpPen *pen)
{
    const TpSweep *sweep = plot->sweep;
    const double top = highest(sweep, read);
    axes.y.range = (TpRange){0, top > 0 ? 1.08 * top : axes.y.unit};
    tp_axes_draw(&axes, pen);
    draw_marks(plot, &axes, pen);
    gboolean joined = FALSE;
    for (guint step = 0; step < sweep->plan.count; step++) {
        const double x = tp_axes_to_x(&axes, tp_sweep_value(sweep, step));
        const double y = tp_axes_to_y(&axes, read(&sweep->ratings[step]));
        if (isfinite(y) && !joined)
            cairo_move_to(pen->cr, x, y);
        joined = isfinite(y);
        if (joined)
            cairo_line_to(pen->cr, x, y);
    }
    cairo_save(pen->cr);
    tp_pen_colour(pen, pen->palette->series[0], 1);
    cairo_set_line_width(pen->cr, 1.8);
    cairo_set_line_cap(pen->cr, CAIRO_LINE_CAP_ROUND);
    cairo_stroke(pen->cr);
    cairo_restore(pen->cr);
    return axes;
}

/* No cut is deeper than the flutes are long, however stable it would be. */
static void draw_flute_length(const TpSweep *sweep, const TpAxes *axes, const TpPen *pen)
{
    const double length_m = tp_project_flute_length_m(sweep->project);
    if (!(length_m < axes->y.range.to))
        return;
    const double y = tp_crisp(tp_axes_to_y(axes, length_m)),
                 right = axes->area.x + axes->area.width;
    tp_pen_ink(pen, 0.6);
    tp_pen_line(pen, axes->area.x, y, right, y);
    cairo_set_line_width(pen->cr, 1);
    cairo_stroke(pen->cr);
    tp_pen_text(pen, _("flute length"), right - 4, y, 1, y < axes->area.y + TP_LINE_HEIGHT ? 0 : 1);
}

static char *title_of(const TpVariable *variable, TpLengthUnit unit)
{
    g_autofree char *name =
        tp_variable_is_overhang(variable) ? g_strdup(_("Overhang")) : tp_variable_label(variable);
    return variable->is_length ? g_strdup_printf("%s (%s)", name, tp_length_unit_symbol(unit))
                               : g_steal_pointer(&name);
}

typedef struct {
    TpRect map, peak, depth;
} Layout;

/* FALSE where there is no room. */
static gboolean lay_out(TpRect bounds, Layout *layout)
{
    const double width = bounds.width - 2 * (TP_AXES_LEFT + GAP) - GAP;
    const double height = floor(bounds.height - TP_AXES_BELOW - KEY_HEIGHT - GAP / 2);
    const TpRect map = {bounds.x + TP_AXES_LEFT, bounds.y + KEY_HEIGHT, round(0.58 * width),
                        height};
    const TpRect peak = {map.x + map.width + GAP + TP_AXES_LEFT, map.y, floor(width - map.width),
                         floor((height - GAP) / 2)};
    *layout = (Layout){map, peak, peak};
    layout->depth.y += height - peak.height;
    return width >= 60 && height >= 40;
}

static TpRange range_of(const TpSweep *sweep)
{
    TpRange range = TP_EMPTY_RANGE;
    tp_range_include(&range, sweep->plan.from - half_step(sweep));
    tp_range_include(&range, last_value(sweep) + half_step(sweep));
    return range;
}

int tp_sweep_plot_step_at(const TpSweep *sweep, TpRect bounds, double x, double y)
{
    Layout layout;
    if (!lay_out(bounds, &layout))
        return -1;
    const TpRect areas[] = {layout.map, layout.peak, layout.depth};
    const int count = (int)sweep->plan.count;
    for (gsize i = 0; i < G_N_ELEMENTS(areas); i++) {
        if (!tp_rect_contains(areas[i], x, y))
            continue;
        const int from_left = MIN((int)((x - areas[i].x) / areas[i].width * count), count - 1);
        return sweep->plan.from <= sweep->plan.to ? from_left : count - 1 - from_left;
    }
    return -1;
}

const char *tp_sweep_plot_peak_unit(TpLengthUnit unit, double *size_m_n)
{
    const gboolean inches = unit == TP_UNIT_INCH;
    *size_m_n = inches ? 1e-6 * tp_length_unit_m(unit) / TP_POUND_FORCE_N : 1e-6;
    return inches ? "µin/lbf" : "µm/N";
}

void tp_sweep_plot_paint(gconstpointer subject, const TpPen *pen, TpRect bounds)
{
    const TpSweepPlot *plot = subject;
    const TpSweep *sweep = plot->sweep;
    const TpVariable *variable = &sweep->plan.variable;
    const TpGrid *grid = &sweep->project->grid;
    Layout layout;
    if (!lay_out(bounds, &layout))
        return;

    const double length_m = tp_length_unit_m(plot->unit);
    double receptance_m_n;
    const char *receptance = tp_sweep_plot_peak_unit(plot->unit, &receptance_m_n);
    g_autofree char *title = title_of(variable, plot->unit);
    g_autofree char *peak = g_strdup_printf(_("Peak (%s)"), receptance);
    g_autofree char *risk = tp_describe_chance(sweep->risk);
    const char *symbol = tp_length_unit_symbol(plot->unit);
    g_autofree char *depth = sweep->risk > 0
                                 ? g_strdup_printf(_("Depth at %s risk (%s)"), risk, symbol)
                                 : g_strdup_printf(_("Stable depth (%s)"), symbol);
    const TpScale along = {range_of(sweep), TP_SCALE_LINEAR,
                           variable->is_length ? length_m : variable->to_si, title};

    const double half_bin = 0.5 / (sweep->bins - 1);
    const TpRange colours_m_n = colour_range_m_n(sweep);
    const TpAxes map = {
        layout.map,
        along,
        {tp_range_pad((TpRange){grid->from_hz, grid->to_hz}, half_bin, half_bin), TP_SCALE_LINEAR,
         1, _("Frequency (Hz)")},
    };
    tp_axes_draw(&map, pen);
    if (colours_m_n.to > 0) {
        draw_map(sweep, colours_m_n, &map, pen);
        draw_key(colours_m_n, receptance_m_n, receptance, map.area, pen);
    }
    tp_axes_clip(&map, pen);
    draw_marks(plot, &map, pen);
    draw_dominant(sweep, &map, pen);
    cairo_restore(pen->cr);

    tp_pen_ink(pen, 0.85);
    tp_pen_text(pen, plot->best >= 0 ? _("dashed: now; solid: best") : _("dashed: now"),
                layout.peak.x + layout.peak.width, layout.peak.y - KEY_HEIGHT / 2, 1, 0.5);
    const TpScale unlabelled = {along.range, along.kind, along.unit};
    draw_curve(plot, peak_of,
               (TpAxes){layout.peak, unlabelled, {.unit = receptance_m_n, .title = peak}}, pen);
    const TpAxes depths = draw_curve(
        plot, depth_of, (TpAxes){layout.depth, along, {.unit = length_m, .title = depth}}, pen);
    draw_flute_length(sweep, &depths, pen);
}

gboolean tp_sweep_plot_export(const TpSweepPlot *plot, gboolean dark, const char *path,
                              GError **error)
{
    TpExportFormat format;
    if (!tp_export_format_of(path, &format, error))
        return FALSE;
    if (format != TP_FORMAT_CSV)
        return tp_export_picture(tp_sweep_plot_paint, plot, (TpPage){1000, 520, dark}, format, path,
                                 error);
    g_autoptr(GString) csv = tp_sweep_to_labelled_csv(plot->sweep);
    return tp_file_write(path, csv->str, csv->len, error);
}
