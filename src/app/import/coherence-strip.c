#include "app/import/coherence-strip.h"

#include <glib/gi18n.h>
#include <math.h>

#include "app/widgets/widgets.h"

struct _TpCoherenceStrip {
    AdwBin parent_instance;
    TpPlotWidget *plot;
    TpFrf *frf;
    TpUsableBand usable;
    GdkPaintable *plot_watch; /* tells when the plot is redrawn, as after zooming */
};

G_DEFINE_FINAL_TYPE(TpCoherenceStrip, tp_coherence_strip, ADW_TYPE_BIN)

static double hz_at(TpRange range, TpRect box, double x)
{
    return range.from + (range.to - range.from) * x / box.width;
}

/* A bar for each pixel column, as high as the worst coherence in it. */
static void draw_bars(const TpPen *pen, const TpFrf *frf, TpRange range, TpRect box)
{
    for (int x = 0; x < box.width; x++) {
        const double from_hz = hz_at(range, box, x), to_hz = hz_at(range, box, x + 1);
        gsize i = tp_frf_search(frf, from_hz);
        if (i == frf->count || to_hz < frf->frequency_hz[0])
            continue;
        double worst = frf->coherence[i];
        for (; i < frf->count && frf->frequency_hz[i] < to_hz; i++)
            worst = fmin(worst, frf->coherence[i]);
        cairo_rectangle(pen->cr, floor(box.x) + x, box.y + box.height * (1 - worst), 1,
                        box.height * worst);
    }
    tp_pen_colour(pen, pen->palette->series[0], 0.45);
    cairo_fill(pen->cr);
}

static void draw_band(const TpPen *pen, TpUsableBand usable, TpRange range, TpRect box)
{
    const double per_hz = box.width / (range.to - range.from);
    const double left = fmax((usable.from_hz - range.from) * per_hz, 0);
    const double right = fmin((usable.to_hz - range.from) * per_hz, box.width);
    if (!(right > left))
        return;
    tp_pen_colour(pen, pen->palette->accent, 1);
    cairo_rectangle(pen->cr, box.x + left, box.y + box.height + 3, right - left, 3);
    cairo_fill(pen->cr);
    tp_pen_text(pen, _("usable"), box.x + (left + right) / 2, box.y + box.height + 6, 0.5, 0);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    TpCoherenceStrip *self = data;
    if (!self->frf)
        return;
    g_auto(TpPen) pen = tp_widget_make_pen(GTK_WIDGET(area), cr);
    tp_pen_colour(&pen, pen.palette->paper, 1);
    cairo_paint(cr);
    const TpRange range = tp_plot_widget_get_plot(self->plot)->frequency;
    const TpRect panel = tp_plot_widget_get_layout(self->plot).axes[0].area;
    const TpRect box = {panel.x, 6, panel.width, fmax(height - 32, 0)};
    draw_band(&pen, self->usable, range, box);
    if (!self->frf->coherence)
        return;
    draw_bars(&pen, self->frf, range, box);
    tp_pen_ink(&pen, 0.3);
    cairo_set_line_width(cr, 1);
    cairo_rectangle(cr, tp_crisp(box.x), tp_crisp(box.y), floor(box.width), box.height);
    cairo_stroke(cr);
    tp_pen_ink(&pen, 0.75);
    tp_pen_text(&pen, "1", box.x - 6, box.y, 1, 0.3);
    tp_pen_text(&pen, "0", box.x - 6, box.y + box.height, 1, 0.7);
    tp_pen_ink(&pen, 1);
    tp_pen_text(&pen, _("Coherence"), box.x + box.width, box.y + box.height + 6, 1, 0);
}

void tp_coherence_strip_show(TpCoherenceStrip *self, const TpFrf *frf, TpUsableBand usable)
{
    g_clear_pointer(&self->frf, tp_frf_unref);
    self->frf = frf ? tp_frf_ref(frf) : NULL;
    self->usable = usable;
    GtkWidget *area = adw_bin_get_child(ADW_BIN(self));
    gtk_widget_set_size_request(area, -1, frf && frf->coherence ? 88 : 32);
    gtk_widget_set_visible(
        GTK_WIDGET(self),
        frf && (frf->coherence || usable.to_hz < frf->frequency_hz[frf->count - 1]));
    gtk_widget_queue_draw(area);
}

TpCoherenceStrip *tp_coherence_strip_new(TpPlotWidget *plot)
{
    TpCoherenceStrip *self = g_object_new(TP_TYPE_COHERENCE_STRIP, "vexpand", FALSE, NULL);
    GtkWidget *area = tp_drawing_area_new(_("Coherence and usable band"), draw, self);
    gtk_widget_set_focusable(area, FALSE);
    adw_bin_set_child(ADW_BIN(self), area);
    self->plot = plot;
    self->plot_watch = gtk_widget_paintable_new(GTK_WIDGET(plot));
    g_signal_connect_object(self->plot_watch, "invalidate-contents",
                            G_CALLBACK(gtk_widget_queue_draw), area, G_CONNECT_SWAPPED);
    return self;
}

static void dispose(GObject *object)
{
    TpCoherenceStrip *self = TP_COHERENCE_STRIP(object);
    g_clear_pointer(&self->frf, tp_frf_unref);
    g_clear_object(&self->plot_watch);
    G_OBJECT_CLASS(tp_coherence_strip_parent_class)->dispose(object);
}

static void tp_coherence_strip_init(TpCoherenceStrip *self)
{
}

static void tp_coherence_strip_class_init(TpCoherenceStripClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dispose;
}
