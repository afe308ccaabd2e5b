/* Pictures into files. */
#pragma once

#include "draw/pen.h"

typedef enum {
    TP_FORMAT_PNG,
    TP_FORMAT_SVG,
    TP_FORMAT_PDF,
    TP_FORMAT_CSV,
} TpExportFormat;

/* By the name's ending. */
gboolean tp_export_format_of(const char *path, TpExportFormat *format, GError **error);

typedef void TpPaintFunc(gconstpointer subject, const TpPen *pen, TpRect bounds);

/* Sizes are in pixels at 96 to the inch; a PNG has twice as many. */
typedef struct {
    double width, height;
    gboolean dark;
} TpPage;

gboolean tp_export_picture(TpPaintFunc *paint, gconstpointer subject, TpPage page,
                           TpExportFormat format, const char *path, GError **error);
