#include "app/cut/trial-list.h"

#include <glib/gi18n.h>

#include "app/widgets/field.h"
#include "app/widgets/form.h"
#include "app/widgets/widgets.h"
#include "draw/frf/summary.h"
#include "model/editing/edit-trials.h"
#include "model/keys/risk-keys.h"
#include "util/language.h"

/* The newest. Each is a row of fields, and thousands would take seconds to lay out. */
#define MOST_ROWS 200

static const GArray *own_cuts(const TpProject *project)
{
    const int own = tp_project_find_own_trials(project);
    return own < 0 ? NULL : tp_trials_at(project->base.trials, (guint)own)->cuts;
}

static char *signature(TpDocument *document, gconstpointer unused)
{
    const TpProject *project = tp_document_get_project(document);
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%d %u", tp_project_find_own_trials(project),
                    tp_document_get_unit(document));
    for (guint i = 0; i < project->base.trials->len; i++) {
        const TpTrialSeries *series = tp_trials_at(project->base.trials, i);
        g_string_append_printf(text, " %u %d %g", series->cuts->len,
                               tp_trial_kinship(series, project).same_machine,
                               series->operation.diameter_m);
    }
    return g_string_free(text, FALSE);
}

static void remove_own_cut(TpProject *project, gconstpointer index)
{
    const GArray *cuts = own_cuts(project);
    if (cuts && GPOINTER_TO_UINT(index) < cuts->len)
        tp_edit_remove_trial(project, (guint)tp_project_find_own_trials(project),
                             GPOINTER_TO_UINT(index));
}

static void add_own_cuts(GtkBox *box, TpDocument *document, int own, guint count)
{
    static const TpColumn columns[] = {
        {"rpm"}, {"depth_mm"}, {"result"}, {"chatter_hz", N_("Heard")}, {0}};
    GtkGrid *grid = tp_form_add_key_table(box, document, &tp_trial_cut_schema, columns);
    for (guint i = count - MIN(count, MOST_ROWS); i < count; i++) {
        const int row = (int)(count - i);
        for (int column = 0; columns[column].key; column++) {
            const char *pointer =
                tp_pointer_printf("/base/trials/%d/cuts/%u/%s", own, i, columns[column].key);
            const TpKey *key = tp_pointer_find_key(pointer);
            g_autofree char *name = tp_key_dup_title(key);
            GtkWidget *cell =
                key->type == TP_KEY_CHOICE
                    ? tp_form_choice_new(document, pointer,
                                         (const char *[]){N_("Stable"), N_("Chatter"), NULL}, name)
                    : tp_field_new(document, pointer, name);
            gtk_widget_set_hexpand(cell, TRUE);
            gtk_grid_attach(grid, cell, column, row, 1, 1);
        }
        GtkWidget *remove =
            tp_icon_button_new("user-trash-symbolic", _("Remove this trial cut"), NULL);
        gtk_grid_attach(grid,
                        tp_form_bind_button(remove, document, remove_own_cut, GUINT_TO_POINTER(i)),
                        G_N_ELEMENTS(columns) - 1, row, 1, 1);
    }
}

static char *describe_series(const TpTrialSeries *series, const TpProject *project,
                             TpLengthUnit unit)
{
    g_autoptr(TpProject) then = tp_trial_project(series, project);
    g_autofree char *diameter = tp_describe_length(series->operation.diameter_m, unit);
    g_autofree char *length = tp_describe_length(tp_project_tip_m(then), unit);
    g_autofree char *width = tp_describe_length(series->operation.radial_depth_m, unit);
    const guint count = series->cuts->len;
    g_autofree char *what =
        g_strdup_printf(ngettext("%u cut, %s wide, with Ø %s at a length of %s",
                                 "%u cuts, %s wide, with Ø %s at a length of %s", count),
                        count, width, diameter, length);
    g_autofree char *spindle = series->spindle ? tp_name_translate(series->spindle) : NULL;
    return tp_trial_kinship(series, project).same_machine
               ? g_steal_pointer(&what)
               : g_strdup_printf(_("%s: not used, as they were made on “%s”"), what, spindle);
}

static void build_list(GtkBox *box, TpDocument *document, gconstpointer unused)
{
    const TpProject *project = tp_document_get_project(document);
    const GArray *trials = project->base.trials;
    const int own = tp_project_find_own_trials(project);
    if (own >= 0)
        add_own_cuts(box, document, own, own_cuts(project)->len);
    if (trials->len > (own >= 0 ? 1 : 0))
        tp_form_add_note(box, _("Cuts with other tools or settings teach about the machine and the "
                                "material:"));
    for (guint i = 0; i < trials->len; i++) {
        if ((int)i == own)
            continue;
        g_autofree char *text =
            describe_series(tp_trials_at(trials, i), project, tp_document_get_unit(document));
        tp_form_add_row(box, document, text,
                        tp_form_remove_button_new(document, tp_pointer_printf("/base/trials/%u", i),
                                                  _("Remove these trial cuts")),
                        NULL);
    }
}

static void refresh_title(GtkExpander *expander)
{
    const TpProject *project =
        tp_document_get_project(g_object_get_data(G_OBJECT(expander), "tp-document"));
    const GArray *cuts = own_cuts(project);
    const guint own = cuts ? cuts->len : 0, others = tp_project_count_other_trials(project);
    g_autofree char *title = others > 0
                                 ? g_strdup_printf(_("Trial cuts: %u, and %u others"), own, others)
                                 : g_strdup_printf(_("Trial cuts: %u"), own);
    if (g_strcmp0(title, gtk_expander_get_label(expander)) != 0)
        gtk_expander_set_label(expander, title);
    gtk_widget_set_visible(GTK_WIDGET(expander), project->base.trials->len > 0);
}

GtkWidget *tp_trial_list_new(TpDocument *document)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    tp_form_add_expander(GTK_BOX(box), document, "", signature, build_list, NULL);
    GtkWidget *expander = gtk_widget_get_first_child(box);
    g_object_set_data(G_OBJECT(expander), "tp-document", document); /* its binding keeps it alive */
    tp_document_watch(document, G_CALLBACK(refresh_title), expander);
    refresh_title(GTK_EXPANDER(expander));
    return box;
}
