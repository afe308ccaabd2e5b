#include "draw/frf/frf-plot.h"

#include <string.h>

#include "io/results/frfs-csv.h"
#include "util/numbers.h"

const char *const tp_plot_view_names[] = {"real-imaginary", "magnitude", "log-magnitude", "nyquist",
                                          NULL};

static void clear_line(gpointer data)
{
    TpPlotLine *line = data;
    tp_curve_unref(line->curve);
    g_free(line->label);
}

void tp_frf_plot_init(TpFrfPlot *plot)
{
    *plot = (TpFrfPlot){
        .lines = g_array_new(FALSE, FALSE, sizeof(TpPlotLine)),
        .frequency = {0, 5000},
        .value = {{-1e-6, 1e-6}, {-1e-6, 1e-6}},
        .focus = {NAN, NAN},
        .cursor_hz = NAN,
        .marker_hz = NAN,
    };
    g_array_set_clear_func(plot->lines, clear_line);
}

void tp_frf_plot_clear(TpFrfPlot *plot)
{
    g_clear_pointer(&plot->lines, g_array_unref);
}

void tp_frf_plot_add(TpFrfPlot *plot, const TpCurve *curve, const char *label, guint colour,
                     gboolean dimmed)
{
    const TpPlotLine line = {tp_curve_ref(curve), g_strdup(label), colour % TP_SERIES_COLOURS,
                             dimmed};
    g_array_append_val(plot->lines, line);
}

void tp_frf_plot_fit_frequency(TpFrfPlot *plot)
{
    if (plot->lines->len == 0)
        return;
    const TpFrf *frf = tp_frf_plot_line(plot, 0)->curve->frf;
    TpRange band = {frf->frequency_hz[0], frf->frequency_hz[frf->count - 1]};
    if (band.from < 0.01 * band.to)
        band.from = 0;
    plot->frequency = tp_range_pad(band, 0, 0);
}

TpComponent tp_frf_plot_component(const TpFrfPlot *plot, int panel)
{
    static const TpComponent components[][2] = {
        [TP_VIEW_REAL_IMAGINARY] = {TP_COMPONENT_REAL, TP_COMPONENT_IMAGINARY},
        [TP_VIEW_MAGNITUDE] = {TP_COMPONENT_MAGNITUDE, TP_COMPONENT_PHASE},
        [TP_VIEW_LOG_MAGNITUDE] = {TP_COMPONENT_LOG_MAGNITUDE, TP_COMPONENT_PHASE},
        [TP_VIEW_NYQUIST] = {TP_COMPONENT_REAL, TP_COMPONENT_IMAGINARY},
    };
    return components[plot->view][panel];
}

void tp_frf_plot_visible(const TpFrfPlot *plot, const TpCurve *curve, gsize *first, gsize *end)
{
    *first = tp_frf_search(curve->frf, plot->frequency.from);
    *end = tp_frf_search(curve->frf, nextafter(plot->frequency.to, INFINITY));
    /* Someone who zooms in on the noise wants to see it. */
    if (*end > curve->first_trusted)
        *first = MAX(*first, curve->first_trusted);
}

void tp_frf_plot_fit_values(TpFrfPlot *plot)
{
    for (int panel = 0; panel < 2; panel++) {
        const TpComponent component = tp_frf_plot_component(plot, panel);
        TpRange range = TP_EMPTY_RANGE;
        for (guint k = 0; k < plot->lines->len; k++) {
            const TpCurve *curve = tp_frf_plot_line(plot, k)->curve;
            gsize first, end;
            tp_frf_plot_visible(plot, curve, &first, &end);
            for (gsize i = first; i < end; i++)
                tp_range_include(&range, curve->component[component][i]);
        }
        if (component == TP_COMPONENT_PHASE) {
            tp_range_include(&range, -180);
            tp_range_include(&range, 0);
        } else if (range.from > range.to || (range.from == 0 && range.to == 0)) {
            range = component == TP_COMPONENT_LOG_MAGNITUDE ? (TpRange){-9, -6}
                                                            : (TpRange){-1e-6, 1e-6};
        } else if (component == TP_COMPONENT_LOG_MAGNITUDE) {
            range.from = fmax(range.from, range.to - 6);
        } else {
            tp_range_include(&range, 0);
        }
        /* The peaks' labels need room beyond them. */
        const gboolean peaks_point_down = component <= TP_COMPONENT_IMAGINARY;
        plot->value[panel] = component == TP_COMPONENT_PHASE || plot->view == TP_VIEW_NYQUIST
                                 ? tp_range_pad(range, 0.08, 0.08)
                                 : tp_range_pad(range, peaks_point_down ? 0.14 : 0.02,
                                                peaks_point_down ? 0.06 : 0.16);
    }
}

TpValueUnit tp_frf_plot_value_unit(const TpFrfPlot *plot)
{
    const double inch_per_pound = 0.0254 / TP_POUND_FORCE_N,
                 per_pound_inch = 1 / (0.0254 * TP_POUND_FORCE_N);
    const double per_pound = 1 / TP_POUND_FORCE_N;
    const TpValueUnit units[4][2][3] = {
        {{{1e-9, "nm/N"}, {1e-6, "µm/N"}, {1e-3, "mm/N"}},
         {{1e-9 * inch_per_pound, "nin/lbf"},
          {1e-6 * inch_per_pound, "µin/lbf"},
          {1e-3 * inch_per_pound, "mil/lbf"}}},
        {{{1e-9, "nm/N·m"}, {1e-6, "µm/N·m"}, {1e-3, "mm/N·m"}},
         {{1e-9 * per_pound, "nin/lbf·in"},
          {1e-6 * per_pound, "µin/lbf·in"},
          {1e-3 * per_pound, "mil/lbf·in"}}},
        {{{1e-6, "µrad/N"}, {1e-3, "mrad/N"}, {1, "rad/N"}},
         {{1e-6 * per_pound, "µrad/lbf"}, {1e-3 * per_pound, "mrad/lbf"}, {per_pound, "rad/lbf"}}},
        {{{1e-6, "µrad/N·m"}, {1e-3, "mrad/N·m"}, {1, "rad/N·m"}},
         {{1e-6 * per_pound_inch, "µrad/lbf·in"},
          {1e-3 * per_pound_inch, "mrad/lbf·in"},
          {per_pound_inch, "rad/lbf·in"}}},
    };
    const TpValueUnit *choices = units[tp_request_like(plot->request)][plot->unit];
    double size = fmax(fabs(plot->value[0].from), fabs(plot->value[0].to));
    if (plot->view == TP_VIEW_LOG_MAGNITUDE)
        size = pow(10, plot->value[0].to);
    int choice = 0;
    while (choice < 2 && size > (choice == 0 ? 100 : 2000) * choices[choice].size)
        choice++;
    return choices[choice];
}

GString *tp_frf_plot_to_csv(const TpFrfPlot *plot)
{
    g_autofree TpLabelledFrf *frfs = g_new(TpLabelledFrf, plot->lines->len);
    for (guint k = 0; k < plot->lines->len; k++) {
        const TpPlotLine *line = tp_frf_plot_line(plot, k);
        frfs[k] = (TpLabelledFrf){line->curve->frf, line->label};
    }
    return tp_frfs_to_csv(frfs, plot->lines->len, tp_request_column_unit(plot->request));
}
