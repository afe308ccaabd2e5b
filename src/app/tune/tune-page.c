#include "app/tune/tune-page.h"

#include <glib/gi18n.h>

#include "app/import/measurement-list.h"
#include "app/plot/match-table.h"
#include "app/tune/joint.h"
#include "app/widgets/field.h"
#include "app/widgets/fit-bar.h"
#include "app/widgets/form.h"
#include "app/widgets/widgets.h"
#include "model/keys/measurement-keys.h"

static gboolean has_taps(const TpProject *project)
{
    return project->taps->len > 0;
}

static void clear_band(TpProject *project, gconstpointer unused)
{
    project->tuning.from_hz = project->tuning.to_hz = NAN;
}

static void add_band_row(GtkBox *box, TpDocument *document)
{
    GtkWidget *from = tp_field_new(document, "/fit/from_hz", _("Fit from"));
    GtkWidget *to = tp_field_new(document, "/fit/to_hz", _("Fit up to"));
    g_object_set(from, "placeholder-text", _("start"), "max-width-chars", 6, NULL);
    g_object_set(to, "placeholder-text", _("end"), "max-width-chars", 6, NULL);
    GtkWidget *clear = tp_form_bind_button(
        tp_icon_button_new("edit-clear-symbolic", _("Fit all frequencies"), NULL), document,
        clear_band, NULL);
    tp_form_add_row(box, document, _("Band to fit (Hz)"),
                    tp_row_of(4, from, gtk_label_new("–"), to, clear, NULL), NULL);
    tp_form_add_note(box, _("In the plot, drag a predicted peak onto the measured one, or drag "
                            "elsewhere to mark the band."));
}

static char *count_taps(TpDocument *document, gconstpointer unused)
{
    return g_strdup_printf("%u", tp_document_get_project(document)->taps->len);
}

static void build_tap_places(GtkBox *box, TpDocument *document, gconstpointer unused)
{
    static const TpColumn columns[] = {{""}, {"overhang_mm"}, {"insertion_mm"}, {0}};
    const int count = (int)MIN(tp_document_get_project(document)->taps->len, 20);
    if (count == 0)
        return;
    tp_form_add_note(box, _("A tap that was made at another overhang or insertion says so here."));
    GtkGrid *grid = tp_form_add_key_table(box, document, &tp_measurement_schema, columns);
    for (int row = 1; row <= count; row++) {
        g_autofree char *name = g_strdup_printf(_("Tap %d"), row);
        gtk_grid_attach(grid, tp_label_new(name, NULL), 0, row, 1, 1);
        for (int i = 1; columns[i].key; i++) {
            const TpKey *key = tp_schema_find_key(&tp_measurement_schema, columns[i].key);
            g_autofree char *label = g_strdup_printf("%s, %s", name, tp_key_label(key));
            GtkWidget *field =
                tp_field_new(document, tp_pointer_printf("/taps/%d/%s", row - 1, key->name), label);
            g_object_set(field, "placeholder-text", _("as drawn"), "hexpand", TRUE, NULL);
            gtk_grid_attach(grid, field, i, row, 1, 1);
        }
    }
}

GtkWidget *tp_tune_page_new(TpPredictor *predictor, TpFitJob *fit_job)
{
    TpDocument *document = tp_predictor_get_document(predictor);
    GtkBox *column;
    GtkWidget *page = tp_form_page_new(&column);
    gtk_box_set_spacing(column, 10);
    static const TpFitBarType fitting = {N_("Fit the Joint"), "win.fit", has_taps,
                                         .is_suggested = TRUE};
    gtk_box_append(column, tp_fit_bar_new(fit_job, &fitting));
    gtk_box_append(column, tp_match_table_new(predictor));
    tp_joint_group_add(column, predictor);
    GtkBox *taps = tp_form_add_group(
        column, _("Tap tests"),
        tp_icon_button_new("list-add-symbolic", _("Add a tap test"), "win.add-tap"));
    add_band_row(taps, document);
    gtk_box_append(taps, tp_measurement_list_new(document, "/taps"));
    gtk_box_append(taps, tp_form_dynamic_new(document, count_taps, build_tap_places, NULL));
    return page;
}
