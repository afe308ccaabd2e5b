#include "draw/frf/frf-export.h"

#include "draw/frf/frf-painter.h"
#include "io/files.h"

static void paint_frf_plot(gconstpointer subject, const TpPen *pen, TpRect bounds)
{
    TpFrfPlot plot = *(const TpFrfPlot *)subject;
    plot.cursor_hz = plot.marker_hz = NAN;
    tp_frf_plot_draw(&plot, pen, tp_rect_grow(bounds, -6, -6));
}

gboolean tp_export_frf_plot(const TpFrfPlot *plot, TpPage page, const char *path, GError **error)
{
    TpExportFormat format;
    if (!tp_export_format_of(path, &format, error))
        return FALSE;
    if (format != TP_FORMAT_CSV)
        return tp_export_picture(paint_frf_plot, plot, page, format, path, error);
    g_autoptr(GString) csv = tp_frf_plot_to_csv(plot);
    return tp_file_write(path, csv->str, csv->len, error);
}
