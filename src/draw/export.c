#include "draw/export.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n.h>

#include "io/files.h"
#include "util/error.h"

#define POINTS_PER_PIXEL 0.75

/* In the order of TpExportFormat. */
static const char *const endings[] = {".png", ".svg", ".pdf", ".csv", NULL};

gboolean tp_export_format_of(const char *path, TpExportFormat *format, GError **error)
{
    g_autofree char *lower = g_ascii_strdown(path, -1);
    for (*format = TP_FORMAT_PNG; endings[*format]; ++*format)
        if (g_str_has_suffix(lower, endings[*format]))
            return TRUE;
    return tp_fail(error, TP_CODE_NOT_WRITTEN,
                   N_("%s: the name must end in .png, .svg, .pdf or .csv"), path);
}

static cairo_status_t collect(void *bytes, const unsigned char *data, unsigned int length)
{
    g_byte_array_append(bytes, data, length);
    return CAIRO_STATUS_SUCCESS;
}

gboolean tp_export_picture(TpPaintFunc *paint, gconstpointer subject, TpPage page,
                           TpExportFormat format, const char *path, GError **error)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    const double scale = format == TP_FORMAT_PNG ? 2 : POINTS_PER_PIXEL;
    const double width = page.width * scale, height = page.height * scale;
    cairo_surface_t *surface =
        format == TP_FORMAT_PNG
            ? cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)width, (int)height)
        : format == TP_FORMAT_SVG
            ? cairo_svg_surface_create_for_stream(collect, bytes, width, height)
            : cairo_pdf_surface_create_for_stream(collect, bytes, width, height);
    cairo_t *cr = cairo_create(surface);
    cairo_scale(cr, scale, scale);
    g_auto(TpPen) pen = tp_pen_make(cr, page.dark, NULL);
    pen.raster = format == TP_FORMAT_PNG;
    tp_pen_ink(&pen, 0);
    cairo_paint(cr);
    paint(subject, &pen, (TpRect){0, 0, page.width, page.height});

    cairo_status_t status = cairo_status(cr);
    cairo_destroy(cr);
    if (status == CAIRO_STATUS_SUCCESS && format == TP_FORMAT_PNG)
        status = cairo_surface_write_to_png_stream(surface, collect, bytes);
    cairo_surface_finish(surface);
    /* SVG and PDF are written only now. */
    if (status == CAIRO_STATUS_SUCCESS)
        status = cairo_surface_status(surface);
    cairo_surface_destroy(surface);
    if (status != CAIRO_STATUS_SUCCESS)
        return tp_fail(error, TP_CODE_NOT_WRITTEN, "%s: %s", path, cairo_status_to_string(status));
    return tp_file_write(path, bytes->data, bytes->len, error);
}
