/* A drawing's outline as steps: the axis lies along X, with the tip towards +X. */
#include <glib/gi18n.h>

#include "io/tooling/dxf-strokes.h"
#include "io/tooling/tooling.h"
#include "model/checks/validate.h"
#include "util/error.h"

/* Judgements that part a drawing's inexactness from its shape. */
#define SAME_X_SHARE 2e-5  /* of its length: closer corners are one */
#define SAME_Y_SHARE 0.005 /* of its height: closer edges are level */

/* Shares of the length over which an outline mirrors, or lies on its axis. */
#define ALL_ALONG 0.9999 /* but for rounding */
#define MOSTLY 0.9       /* enough to find the axis by */
#define PARTLY 0.3 /* enough for half an outline, where the CUT layers say that it is a tool's */

/* The drawing between two neighbouring corners: its upper and lower edge at both ends. */
typedef struct {
    double width;
    double top[2], bottom[2];
    gboolean cuts;
} Band;

/* CUT and NOCUT where there are such; or else layer 0; or else everything. */
static GArray *choose_strokes(const TpDrawing *drawing, gboolean *has_cut_layers, GError **error)
{
    static const TpLayer last_layers[] = {TP_LAYER_NOCUT, TP_LAYER_ZERO, TP_LAYER_OTHER};
    g_autoptr(GArray) chosen = g_array_new(FALSE, FALSE, sizeof(TpStroke));
    for (gsize tier = 0; tier < G_N_ELEMENTS(last_layers) && chosen->len == 0; tier++) {
        *has_cut_layers = tier == 0;
        for (TpLayer layer = TP_LAYER_CUT; layer <= last_layers[tier]; layer++) {
            if (drawing->unreadable[layer]) {
                tp_fail(error, TP_CODE_WRONG_FORMAT,
                        N_("the outline has a %s: explode it into lines and arcs"),
                        drawing->unreadable[layer]);
                return NULL;
            }
        }
        for (guint i = 0; i < drawing->strokes->len; i++)
            if (g_array_index(drawing->strokes, TpStroke, i).layer <= last_layers[tier])
                g_array_append_val(chosen, g_array_index(drawing->strokes, TpStroke, i));
    }
    if (chosen->len > 0 && chosen->len <= TP_MAX_SECTIONS)
        return g_steal_pointer(&chosen);
    tp_fail(error, TP_CODE_OUT_OF_RANGE, N_("the outline has %u lines; it must have from 1 to %d"),
            chosen->len, TP_MAX_SECTIONS);
    return NULL;
}

static Band band_between(const GArray *strokes, double from, double to)
{
    Band band = {to - from, {-INFINITY, -INFINITY}, {INFINITY, INFINITY}, FALSE};
    const double middle = (from + to) / 2;
    for (guint i = 0; i < strokes->len; i++) {
        const TpStroke *stroke = &g_array_index(strokes, TpStroke, i);
        if ((stroke->x0 < middle) == (stroke->x1 < middle))
            continue;
        band.cuts |= stroke->layer == TP_LAYER_CUT;
        for (int end = 0; end < 2; end++) {
            const double along = ((end ? to : from) - stroke->x0) / (stroke->x1 - stroke->x0);
            const double y = stroke->y0 + CLAMP(along, 0, 1) * (stroke->y1 - stroke->y0);
            band.top[end] = fmax(band.top[end], y);
            band.bottom[end] = fmin(band.bottom[end], y);
        }
    }
    return band;
}

static GArray *cut_into_bands(const GArray *strokes)
{
    g_autoptr(GArray) corners = g_array_new(FALSE, FALSE, sizeof(double));
    for (guint i = 0; i < strokes->len; i++) {
        g_array_append_val(corners, g_array_index(strokes, TpStroke, i).x0);
        g_array_append_val(corners, g_array_index(strokes, TpStroke, i).x1);
    }
    g_array_sort(corners, tp_compare_doubles);
    const double *x = &g_array_index(corners, double, 0),
                 tolerance = SAME_X_SHARE * (x[corners->len - 1] - x[0]);
    GArray *bands = g_array_new(FALSE, FALSE, sizeof(Band));
    for (guint from = 0, to = 1; to < corners->len; to++) {
        if (x[to] - x[from] <= tolerance)
            continue;
        const Band band = band_between(strokes, x[from], x[to]);
        g_array_append_val(bands, band);
        from = to;
    }
    return bands;
}

/* A whole outline mirrors about its axis, and half of one lies on it. A plain rectangle does
 * both, and is taken as half on the CUT layers or where an edge is at Y = 0. */
static double find_axis(const GArray *bands, gboolean has_cut_layers)
{
    double low = INFINITY, high = -INFINITY, total = 0;
    for (guint i = 0; i < bands->len; i++) {
        const Band *band = &g_array_index(bands, Band, i);
        low = fmin(low, fmin(band->bottom[0], band->bottom[1]));
        high = fmax(high, fmax(band->top[0], band->top[1]));
        total += band->width;
    }
    const double tolerance = SAME_Y_SHARE * (high - low);
    double mirrored = 0, on_low = 0, on_high = 0;
    for (guint i = 0; i < bands->len; i++) {
        const Band *band = &g_array_index(bands, Band, i);
        const double top = (band->top[0] + band->top[1]) / 2,
                     bottom = (band->bottom[0] + band->bottom[1]) / 2;
        mirrored += fabs(top + bottom - low - high) < tolerance ? band->width : 0;
        on_low += bottom - low < tolerance ? band->width : 0;
        on_high += high - top < tolerance ? band->width : 0;
    }
    const gboolean at_zero = fabs(low) < tolerance || fabs(high) < tolerance;
    const gboolean is_flat = fmax(on_low, on_high) > ALL_ALONG * total;
    if (mirrored > MOSTLY * total &&
        !(is_flat && (has_cut_layers || at_zero || mirrored < ALL_ALONG * total)))
        return (low + high) / 2;
    if (fmax(on_low, on_high) < (has_cut_layers ? PARTLY : MOSTLY) * total)
        return NAN;
    return on_low > on_high || (on_low == on_high && fabs(high) > tolerance) ? low : high;
}

static gboolean add_steps(TpOutline *outline, const GArray *bands, double axis, double unit_m,
                          GError **error)
{
    gboolean ended = FALSE;
    for (guint i = 0; i < bands->len; i++) {
        const Band *band = &g_array_index(bands, Band, i);
        double diameter_m[2];
        for (int end = 0; end < 2; end++)
            diameter_m[end] = 2 * unit_m * fmax(band->top[end] - axis, axis - band->bottom[end]);
        /* Where only the axis is drawn, there is no part. */
        if (!(fmax(diameter_m[0], diameter_m[1]) > TP_MIN_SIZE_M))
            ended = outline->sections->len > 0;
        else if (ended)
            return tp_fail(error, TP_CODE_DAMAGED,
                           N_("the outline has a gap, or the drawing shows more than one view"));
        else if (fmax(band->width * unit_m, fmax(diameter_m[0], diameter_m[1])) > TP_MAX_SIZE_M)
            return tp_fail(error, TP_CODE_IMPLAUSIBLE,
                           N_("the outline is too large for a tool: check the drawing's unit"));
        else
            tp_outline_add_step(outline, band->width * unit_m, diameter_m[0], diameter_m[1],
                                band->cuts);
    }
    return outline->sections->len > 0 ||
           tp_fail(error, TP_CODE_DAMAGED, N_("the outline encloses nothing"));
}

gboolean tp_dxf_parse(const char *text, const char *title, GArray *outlines, GError **error)
{
    g_auto(TpDrawing) drawing = {0};
    gboolean has_cut_layers = FALSE;
    if (!tp_drawing_parse(text, &drawing, error))
        return FALSE;
    g_autoptr(GArray) strokes = choose_strokes(&drawing, &has_cut_layers, error);
    if (!strokes)
        return FALSE;
    g_autoptr(GArray) bands = cut_into_bands(strokes);
    const double axis = find_axis(bands, has_cut_layers);
    if (!isfinite(axis))
        return tp_fail(
            error, TP_CODE_WRONG_FORMAT,
            N_("no outline of a round part was found: it must lie along X, whole or as a "
               "closed half, without dimensions on its layer"));

    TpOutline *outline = tp_outlines_add(outlines, title, TP_KIND_TOOL);
    outline->kind_is_known = FALSE;
    outline->unit_is_known = !isnan(drawing.unit_m);
    return add_steps(outline, bands, axis, outline->unit_is_known ? drawing.unit_m : 1e-3, error);
}
