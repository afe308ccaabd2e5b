#include "app/import/import-preview.h"

#include <glib/gi18n.h>

#include "app/import/coherence-strip.h"
#include "app/plot/plot-widget.h"
#include "app/widgets/widgets.h"
#include "document/messages.h"
#include "util/text.h"

#define MAX_LISTED_HITS 24
#define MAX_NOTES 6

struct _TpImportPreview {
    GtkBox parent_instance;
    GtkStack *stack;
    TpPlotWidget *plot;
    TpCoherenceStrip *coherence;
    AdwStatusPage *problem;
    GtkWidget *flip_offer, *summary, *hits, *notes;
};

G_DEFINE_FINAL_TYPE(TpImportPreview, tp_import_preview, GTK_TYPE_BOX)

static void set_text(GtkWidget *label, const char *text)
{
    gtk_label_set_text(GTK_LABEL(label), text);
    gtk_widget_set_visible(label, *text != '\0');
}

static void show_summary(TpImportPreview *self, const TpReading *reading)
{
    const char *format = reading->records ? reading->records->format : "";
    g_autoptr(GString) text = g_string_new(format);
    const TpFrf *frf = reading->frf;
    if (frf)
        g_string_printf(text, _("%s, read as %s: %zu points from %g to %g Hz."), format,
                        reading->unit, frf->count, frf->frequency_hz[0],
                        frf->frequency_hz[frf->count - 1]);
    if (frf && (frf->coherence || reading->hits) && reading->usable.to_hz > 0)
        g_string_append_printf(text, _(" Usable from %.0f to %.0f Hz."), reading->usable.from_hz,
                               reading->usable.to_hz);
    else if (frf && frf->coherence)
        g_string_append(text, _(" The coherence is low throughout."));
    set_text(self->summary, text->str);
}

static void show_hits(TpImportPreview *self, const GArray *hits)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; hits && i < MIN(hits->len, MAX_LISTED_HITS); i++) {
        const TpVerdict verdict = g_array_index(hits, TpHit, i).verdict;
        g_string_append_printf(text, _("%s\u00a0Hit\u00a0%u:\u00a0%s    "),
                               verdict == TP_HIT_ACCEPTED ? "✓" : "✗", i + 1,
                               tp_verdict_describe(verdict));
    }
    if (hits && hits->len > MAX_LISTED_HITS)
        g_string_append_printf(text, _("and %u more"), hits->len - MAX_LISTED_HITS);
    set_text(self->hits, g_strchomp(text->str));
}

/* Without the file's name, which is in sight. */
static void append_sentence(GString *text, const TpMessage *note, TpLengthUnit unit)
{
    g_autofree char *cause = tp_humanize_cause(note, unit);
    g_autofree char *line = tp_text_on_one_line(cause);
    g_string_append_printf(text, "%s. ", line);
}

static void show_notes(TpImportPreview *self, const GPtrArray *notes)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < MIN(notes->len, MAX_NOTES); i++)
        append_sentence(text, tp_warnings_at(notes, i), tp_plot_widget_get_plot(self->plot)->unit);
    if (notes->len > MAX_NOTES)
        g_string_append_printf(text, _("(%u more)"), notes->len - MAX_NOTES);
    set_text(self->notes, text->str);
}

static void show_problem(TpImportPreview *self, const TpReading *reading)
{
    g_autoptr(GString) text = g_string_new(NULL);
    append_sentence(text, tp_error_message(reading->error),
                    tp_plot_widget_get_plot(self->plot)->unit);
    g_autofree char *markup = g_markup_escape_text(text->str, -1);
    adw_status_page_set_description(self->problem, markup);
}

void tp_import_preview_show(TpImportPreview *self, const TpReading *reading, const TpCurve *curve)
{
    TpFrfPlot *plot = tp_plot_widget_get_plot(self->plot);
    g_array_set_size(plot->lines, 0);
    if (curve)
        tp_frf_plot_add(plot, curve, _("Measured"), 0, FALSE);
    else
        show_problem(self, reading);
    tp_plot_widget_update(self->plot, FALSE);
    gtk_stack_set_visible_child_name(self->stack, curve ? "plot" : "problem");
    tp_coherence_strip_show(self->coherence, reading->frf, reading->usable);
    gtk_widget_set_visible(self->flip_offer, curve && reading->seems_flipped);
    show_summary(self, reading);
    show_hits(self, reading->hits);
    show_notes(self, reading->notes);
}

void tp_import_preview_reset(TpImportPreview *self, gboolean is_torsion, TpLengthUnit unit)
{
    TpFrfPlot *plot = tp_plot_widget_get_plot(self->plot);
    g_array_set_size(plot->lines, 0);
    plot->request.response = is_torsion ? TP_RESPONSE_TORSION : TP_RESPONSE_BENDING;
    plot->unit = unit;
    tp_plot_widget_fit(self->plot);
    gtk_stack_set_visible_child_name(self->stack, "plot");
    tp_coherence_strip_show(self->coherence, NULL, (TpUsableBand){0});
    gtk_widget_hide(self->flip_offer);
    set_text(self->summary, _("Reading…"));
    set_text(self->hits, "");
    set_text(self->notes, "");
}

static void on_flip_clicked(TpImportPreview *self)
{
    g_signal_emit_by_name(self, "flip");
}

static GtkWidget *make_flip_offer(TpImportPreview *self)
{
    GtkWidget *label =
        tp_wrapped_label_new(_("The imaginary part is positive. For a hit at the sensor it must be "
                               "negative, so the sensor probably faced against the hit."),
                             "warning");
    gtk_widget_set_hexpand(label, TRUE);
    GtkWidget *button = gtk_button_new_with_mnemonic(_("_Flip the Sign"));
    gtk_widget_set_valign(button, GTK_ALIGN_CENTER);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_flip_clicked), self);
    return tp_row_of(12, label, button, NULL);
}

static void tp_import_preview_init(TpImportPreview *self)
{
    self->plot = tp_plot_widget_new();
    self->problem = g_object_new(ADW_TYPE_STATUS_PAGE, "icon-name", "dialog-warning-symbolic",
                                 "title", _("No Curve Yet"), NULL);
    gtk_widget_add_css_class(GTK_WIDGET(self->problem), "compact");
    self->stack = g_object_new(GTK_TYPE_STACK, "hexpand", TRUE, "vexpand", TRUE, NULL);
    gtk_stack_add_named(self->stack, GTK_WIDGET(self->plot), "plot");
    gtk_stack_add_named(self->stack, GTK_WIDGET(self->problem), "problem");
    self->coherence = tp_coherence_strip_new(self->plot);

    GtkBox *words = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 6));
    gtk_widget_add_css_class(GTK_WIDGET(words), "form");
    gtk_box_append(words, self->flip_offer = make_flip_offer(self));
    gtk_box_append(words, self->summary = tp_wrapped_label_new("", NULL));
    gtk_box_append(words, self->hits = tp_wrapped_label_new("", NULL));
    gtk_box_append(words, self->notes = tp_wrapped_label_new("", "note"));
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->stack));
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->coherence));
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(words));
}

static void tp_import_preview_class_init(TpImportPreviewClass *class)
{
    g_signal_new("flip", TP_TYPE_IMPORT_PREVIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
}

TpImportPreview *tp_import_preview_new(void)
{
    return g_object_new(TP_TYPE_IMPORT_PREVIEW, "orientation", GTK_ORIENTATION_VERTICAL,
                        "width-request", 520, NULL);
}
