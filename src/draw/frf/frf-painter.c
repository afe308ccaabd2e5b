#include "draw/frf/frf-painter.h"

#include <glib/gi18n.h>

#include "draw/trace.h"
#include "util/numbers.h"

#define MARGIN 8.0
#define RIGHT_MARGIN 22.0
#define PANEL_GAP 10.0
#define LABELLED_PEAKS 6

static TpLegendEntry *make_legend(const TpFrfPlot *plot, const TpPen *pen)
{
    TpLegendEntry *entries = g_new(TpLegendEntry, plot->lines->len + 1);
    for (guint k = 0; k < plot->lines->len; k++) {
        const TpPlotLine *line = tp_frf_plot_line(plot, k);
        entries[k] = (TpLegendEntry){line->label, &pen->palette->series[line->colour]};
    }
    return entries;
}

static TpScale value_scale(const TpFrfPlot *plot, int panel)
{
    static const char *const names[TP_COMPONENT_COUNT] = {N_("Real"), N_("Imag."), N_("Mag."),
                                                          N_("Mag.")};
    const TpComponent component = tp_frf_plot_component(plot, panel);
    if (component == TP_COMPONENT_PHASE)
        return (TpScale){plot->value[panel], TP_SCALE_DEGREES, 1, _("Phase (°)")};
    const TpValueUnit unit = tp_frf_plot_value_unit(plot);
    g_autofree char *title = g_strdup_printf("%s (%s)", _(names[component]), unit.symbol);
    return (TpScale){plot->value[panel],
                     component == TP_COMPONENT_LOG_MAGNITUDE ? TP_SCALE_LOG : TP_SCALE_LINEAR,
                     unit.size, g_intern_string(title)};
}

/* Widens one scale until both have the same size per pixel, so that a mode is a circle. */
static void make_square(TpAxes *axes)
{
    TpRange *x = &axes->x.range, *y = &axes->y.range;
    const double ratio =
        (x->to - x->from) / axes->area.width / ((y->to - y->from) / axes->area.height);
    TpRange *narrow = ratio > 1 ? y : x;
    *narrow = tp_range_zoom(*narrow, (narrow->from + narrow->to) / 2, fmax(ratio, 1 / ratio));
}

TpFrfLayout tp_frf_plot_lay_out(const TpFrfPlot *plot, const TpPen *pen, TpRect bounds)
{
    g_autofree TpLegendEntry *entries = make_legend(plot, pen);
    TpFrfLayout layout = {.panels = plot->view == TP_VIEW_NYQUIST ? 1 : 2};
    layout.legend = (TpRect){bounds.x + TP_AXES_LEFT, bounds.y + MARGIN / 2,
                             fmax(20, bounds.width - TP_AXES_LEFT - RIGHT_MARGIN), 0};
    layout.legend.height = tp_legend_height(pen, entries, plot->lines->len, layout.legend.width);

    TpRect area = layout.legend;
    area.y += layout.legend.height + MARGIN / 2;
    area.height = fmax(40, bounds.y + bounds.height - area.y - TP_AXES_BELOW - MARGIN / 2);
    if (layout.panels == 1) {
        layout.axes[0] = (TpAxes){area, value_scale(plot, 0), value_scale(plot, 1)};
        make_square(&layout.axes[0]);
        return layout;
    }
    const double share = plot->view == TP_VIEW_REAL_IMAGINARY ? 0.5 : 0.66;
    const double upper = round((area.height - PANEL_GAP) * share);
    layout.axes[0] = (TpAxes){{area.x, area.y, area.width, upper},
                              {plot->frequency, TP_SCALE_LINEAR, 1, NULL},
                              value_scale(plot, 0)};
    layout.axes[1] =
        (TpAxes){{area.x, area.y + upper + PANEL_GAP, area.width, area.height - upper - PANEL_GAP},
                 {plot->frequency, TP_SCALE_LINEAR, 1, _("Frequency (Hz)")},
                 value_scale(plot, 1)};
    return layout;
}

typedef struct {
    const TpFrfPlot *plot;
    const TpPen *pen;
    const TpAxes *axes;
    int panel;
} Panel;

static void locate(const Panel *panel, const TpCurve *curve, gsize i, double *x, double *y)
{
    const gboolean nyquist = panel->plot->view == TP_VIEW_NYQUIST;
    *x = tp_axes_to_x(panel->axes,
                      nyquist ? creal(curve->frf->value[i]) : curve->frf->frequency_hz[i]);
    *y = tp_axes_to_y(
        panel->axes,
        curve->component[tp_frf_plot_component(panel->plot, nyquist ? 1 : panel->panel)][i]);
}

static void use_line_colour(const TpPen *pen, const TpPlotLine *line)
{
    tp_pen_colour(pen,
                  tp_colour_mix(pen->palette->series[line->colour], line->dimmed ? 0.3 : 1,
                                pen->palette->paper),
                  1);
}

static void draw_lines(const Panel *panel)
{
    const TpFrfPlot *plot = panel->plot;
    for (guint k = plot->lines->len; k-- > 0;) {
        const TpPlotLine *line = tp_frf_plot_line(plot, k);
        const TpCurve *curve = line->curve;
        use_line_colour(panel->pen, line);
        cairo_set_line_width(panel->pen->cr, k == 0 ? 1.7 : 1.2);
        if (plot->view == TP_VIEW_NYQUIST) {
            gsize first, end;
            tp_frf_plot_visible(plot, curve, &first, &end);
            tp_trace_draw_path(panel->axes, panel->pen, curve->component[TP_COMPONENT_REAL] + first,
                               curve->component[TP_COMPONENT_IMAGINARY] + first, end - first);
        } else {
            tp_trace_draw(panel->axes, panel->pen, curve->frf->frequency_hz,
                          curve->component[tp_frf_plot_component(plot, panel->panel)],
                          curve->frf->count);
        }
    }
}

static void draw_band(const Panel *panel)
{
    const TpBand *band = panel->plot->band;
    const TpComponent component = tp_frf_plot_component(panel->plot, panel->panel);
    tp_pen_colour(panel->pen, panel->pen->palette->series[0], 0.14);
    if (band)
        tp_trace_fill_between(panel->axes, panel->pen, band->frequency_hz, band->low[component],
                              band->high[component], band->count);
}

static void shade_outside_focus(const Panel *panel)
{
    const TpRect area = panel->axes->area;
    const double from =
        fmin(tp_axes_to_x(panel->axes, panel->plot->focus.from) - area.x, area.width);
    const double to = fmax(tp_axes_to_x(panel->axes, panel->plot->focus.to), area.x);
    if (!isnan(panel->plot->focus.from) && from > 0)
        cairo_rectangle(panel->pen->cr, area.x, area.y, from, area.height);
    if (!isnan(panel->plot->focus.to) && to < area.x + area.width)
        cairo_rectangle(panel->pen->cr, to, area.y, area.x + area.width - to, area.height);
    tp_pen_colour(panel->pen, panel->pen->palette->ink, 0.1);
    cairo_fill(panel->pen->cr);
}

static void draw_dot(const TpPen *pen, const TpPlotLine *line, double x, double y)
{
    cairo_new_path(pen->cr);
    cairo_arc(pen->cr, x, y, 3, 0, 2 * G_PI);
    tp_pen_ink(pen, 0);
    cairo_fill_preserve(pen->cr);
    use_line_colour(pen, line);
    cairo_set_line_width(pen->cr, 1.5);
    cairo_stroke(pen->cr);
}

static gboolean overlaps(TpRect a, TpRect b)
{
    return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height &&
           b.y < a.y + a.height;
}

/* Marks a point of the first line, unless its label would cover one in `taken`. */
static void label_point(const Panel *panel, gsize index, const char *text, gboolean below,
                        GArray *taken)
{
    const TpPlotLine *line = tp_frf_plot_line(panel->plot, 0);
    const TpRect area = panel->axes->area;
    double x, y;
    locate(panel, line->curve, index, &x, &y);
    if (!tp_rect_contains(area, x, y))
        return;
    TpRect box = tp_pen_place_text(panel->pen, text, x + 7, y + (below ? 5 : -5), 0, 0.5);
    if (box.x + box.width > area.x + area.width)
        box.x = x - 7 - box.width;
    box.y = fmin(fmax(box.y, area.y + 1), area.y + area.height - box.height);
    for (guint i = 0; i < taken->len; i++)
        if (overlaps(tp_rect_grow(box, 6, 0), g_array_index(taken, TpRect, i)))
            return;
    g_array_append_val(taken, box);
    draw_dot(panel->pen, line, x, y);
    tp_pen_rounded(panel->pen, tp_rect_grow(box, 1, -1), 3);
    tp_pen_colour(panel->pen, panel->pen->palette->paper, 0.75);
    cairo_fill(panel->pen->cr);
    tp_pen_ink(panel->pen, 0.9);
    tp_pen_text(panel->pen, text, box.x, box.y, 0, 0);
}

static char *format_frequency(double frequency_hz)
{
    g_autofree char *number = tp_format_number(frequency_hz, 6);
    return g_strdup_printf("%s Hz", number);
}

static char *format_value(const TpFrfPlot *plot, double value)
{
    const TpValueUnit unit = tp_frf_plot_value_unit(plot);
    g_autofree char *number = tp_format_number(fabs(value) / unit.size, 3);
    return g_strdup_printf("%s%s %s", value < 0 ? "−" : "", number, unit.symbol);
}

/* Beside a peak of the magnitude lies the dip of the imaginary part, nearer to the mode. */
static gsize find_dip(const TpCurve *curve, gsize peak)
{
    const double *imaginary = curve->component[TP_COMPONENT_IMAGINARY];
    const double *magnitude = curve->component[TP_COMPONENT_MAGNITUDE];
    const double *frequency_hz = curve->frf->frequency_hz;
    gsize dip = peak;
    for (gssize way = -1; way <= 1; way += 2)
        for (gsize i = peak; i < curve->frf->count && magnitude[i] > 0.7 * magnitude[peak] &&
                             fabs(frequency_hz[i] / frequency_hz[peak] - 1) < 0.04;
             i += (gsize)way)
            dip = imaginary[i] < imaginary[dip] ? i : dip;
    return dip;
}

static void draw_landmarks(const Panel *panel)
{
    const TpFrfPlot *plot = panel->plot;
    const TpCurve *curve = tp_frf_plot_line(plot, 0)->curve;
    const TpComponent component = tp_frf_plot_component(plot, panel->panel);
    g_autoptr(GArray) taken = g_array_new(FALSE, FALSE, sizeof(TpRect));
    gsize first, end;
    tp_frf_plot_visible(plot, curve, &first, &end);

    const double lowest = creal(curve->frf->value[curve->lowest_real]);
    if (component == TP_COMPONENT_REAL && lowest < 0 && curve->lowest_real >= first &&
        curve->lowest_real < end) {
        g_autofree char *value = format_value(plot, lowest);
        g_autofree char *frequency = format_frequency(curve->frf->frequency_hz[curve->lowest_real]);
        g_autofree char *text = g_strdup_printf(_("lowest %s at %s"), value, frequency);
        label_point(panel, curve->lowest_real, text, TRUE, taken);
    }
    if (component == TP_COMPONENT_PHASE ||
        (component == TP_COMPONENT_REAL && plot->view != TP_VIEW_NYQUIST))
        return;
    for (guint k = 0; k < curve->peaks->len && taken->len < LABELLED_PEAKS; k++) {
        const gsize peak = g_array_index(curve->peaks, gsize, k);
        const gsize index = component == TP_COMPONENT_IMAGINARY ? find_dip(curve, peak) : peak;
        const double height =
            component == TP_COMPONENT_LOG_MAGNITUDE
                ? INFINITY
                : tp_axes_to_y(panel->axes, 0) -
                      tp_axes_to_y(panel->axes, curve->component[TP_COMPONENT_MAGNITUDE][index]);
        if (index < first || index >= end || height < 4)
            continue;
        g_autofree char *text = format_frequency(curve->frf->frequency_hz[index]);
        label_point(panel, index, text, component <= TP_COMPONENT_IMAGINARY, taken);
    }
}

static void draw_rule(const Panel *panel, double frequency_hz, double width)
{
    if (panel->plot->view == TP_VIEW_NYQUIST || isnan(frequency_hz))
        return;
    const TpRect area = panel->axes->area;
    const double x = tp_axes_to_x(panel->axes, frequency_hz);
    if (tp_rect_contains(area, x, area.y))
        cairo_rectangle(panel->pen->cr, floor(x) - floor(width / 2), area.y, width, area.height);
    cairo_fill(panel->pen->cr);
}

/* The point under the cursor, unless the line does not reach that far. */
static gboolean point_at_cursor(const TpFrfPlot *plot, guint line, gsize *index)
{
    const TpCurve *curve = tp_frf_plot_line(plot, line)->curve;
    if (!(plot->cursor_hz >= curve->frf->frequency_hz[0] &&
          plot->cursor_hz <= curve->frf->frequency_hz[curve->frf->count - 1]))
        return FALSE;
    *index = tp_curve_nearest(curve, plot->cursor_hz);
    return TRUE;
}

char *tp_frf_plot_read(const TpFrfPlot *plot, guint line)
{
    gsize i;
    if (!point_at_cursor(plot, line, &i))
        return g_strdup("—");
    double *const *component = tp_frf_plot_line(plot, line)->curve->component;
    if (tp_frf_plot_component(plot, 1) == TP_COMPONENT_PHASE) {
        g_autofree char *magnitude = format_value(plot, component[TP_COMPONENT_MAGNITUDE][i]);
        const double degrees = round(component[TP_COMPONENT_PHASE][i]);
        return g_strdup_printf("%s,  %s%.0f°", magnitude, degrees < 0 ? "−" : "", fabs(degrees));
    }
    g_autofree char *real = format_value(plot, component[TP_COMPONENT_REAL][i]);
    g_autofree char *imaginary = format_value(plot, component[TP_COMPONENT_IMAGINARY][i]);
    return g_strdup_printf(_("Re %s,  Im %s"), real, imaginary);
}

static void draw_cursor(const Panel *panel)
{
    tp_pen_ink(panel->pen, 0.55);
    draw_rule(panel, panel->plot->cursor_hz, 1);
    for (guint k = panel->plot->lines->len; k-- > 0;) {
        const TpPlotLine *line = tp_frf_plot_line(panel->plot, k);
        gsize index;
        double x, y;
        if (!point_at_cursor(panel->plot, k, &index))
            continue;
        locate(panel, line->curve, index, &x, &y);
        if (tp_rect_contains(panel->axes->area, x, y))
            draw_dot(panel->pen, line, x, y);
    }
}

static void draw_read_out(const TpFrfPlot *plot, const TpPen *pen, const TpAxes *axes)
{
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
    g_autofree TpLegendEntry *entries = g_new(TpLegendEntry, plot->lines->len + 1);
    g_ptr_array_add(texts, format_frequency(plot->cursor_hz));
    entries[0] = (TpLegendEntry){texts->pdata[0], NULL};
    for (guint k = 0; k < plot->lines->len; k++) {
        g_ptr_array_add(texts, tp_frf_plot_read(plot, k));
        entries[k + 1] = (TpLegendEntry){texts->pdata[k + 1],
                                         &pen->palette->series[tp_frf_plot_line(plot, k)->colour]};
    }
    const double x =
        plot->view == TP_VIEW_NYQUIST ? axes->area.x : tp_axes_to_x(axes, plot->cursor_hz);
    tp_read_out_draw(pen, entries, plot->lines->len + 1, x, axes->area);
}

void tp_frf_plot_draw(const TpFrfPlot *plot, const TpPen *pen, TpRect bounds)
{
    const TpFrfLayout layout = tp_frf_plot_lay_out(plot, pen, bounds);
    g_autofree TpLegendEntry *entries = make_legend(plot, pen);
    tp_legend_draw(pen, entries, plot->lines->len, layout.legend);

    for (int i = 0; i < layout.panels; i++) {
        const Panel panel = {plot, pen, &layout.axes[i], i};
        tp_axes_draw(panel.axes, pen);
        tp_axes_clip(panel.axes, pen);
        tp_pen_colour(pen, pen->palette->accent, 0.16);
        draw_rule(&panel, plot->marker_hz, 7);
        if (plot->view != TP_VIEW_NYQUIST) {
            shade_outside_focus(&panel);
            draw_band(&panel);
        }
        draw_lines(&panel);
        if (plot->lines->len > 0 && !tp_frf_plot_line(plot, 0)->dimmed)
            draw_landmarks(&panel);
        draw_cursor(&panel);
        cairo_restore(pen->cr);
    }
    if (plot->cursor_hz >= plot->frequency.from && plot->cursor_hz <= plot->frequency.to)
        draw_read_out(plot, pen, &layout.axes[0]);
}

static double nearest_in_plane(const TpFrfPlot *plot, const TpAxes *axes, double x, double y)
{
    const Panel panel = {.plot = plot, .axes = axes};
    const TpCurve *curve = tp_frf_plot_line(plot, 0)->curve;
    double least = INFINITY, frequency_hz = NAN;
    gsize first, end;
    tp_frf_plot_visible(plot, curve, &first, &end);
    for (gsize i = first; i < end; i++) {
        double point_x, point_y;
        locate(&panel, curve, i, &point_x, &point_y);
        const double distance = tp_norm(tp_complex(point_x - x, point_y - y));
        if (distance < least) {
            least = distance;
            frequency_hz = curve->frf->frequency_hz[i];
        }
    }
    return frequency_hz;
}

double tp_frf_plot_frequency_at(const TpFrfPlot *plot, const TpFrfLayout *layout, double x,
                                double y)
{
    const TpAxes *axes = &layout->axes[0];
    TpRect all = axes->area;
    all.height = layout->axes[layout->panels - 1].area.y +
                 layout->axes[layout->panels - 1].area.height - all.y;
    if (plot->lines->len == 0 || !tp_rect_contains(all, x, y))
        return NAN;
    if (plot->view == TP_VIEW_NYQUIST)
        return nearest_in_plane(plot, axes, x, y);

    /* A peak can be narrower than a pixel, so the cursor is drawn to it. */
    const TpCurve *curve = tp_frf_plot_line(plot, 0)->curve;
    const double *frequency_hz = curve->frf->frequency_hz, pointed_hz = tp_axes_from_x(axes, x);
    for (guint k = 0; k < curve->peaks->len; k++) {
        const double peak_hz = frequency_hz[g_array_index(curve->peaks, gsize, k)];
        if (fabs(tp_axes_to_x(axes, peak_hz) - x) <= 2)
            return peak_hz;
    }
    const double nearest_hz = frequency_hz[tp_curve_nearest(curve, pointed_hz)];
    return pointed_hz < frequency_hz[0] || pointed_hz > frequency_hz[curve->frf->count - 1]
               ? round(pointed_hz)
               : nearest_hz;
}
