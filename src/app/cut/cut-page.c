#include "app/cut/cut-page.h"

#include <glib/gi18n.h>

#include "app/cut/cut-results.h"
#include "app/cut/lobes-view.h"
#include "app/cut/trials.h"
#include "app/cut/uncertainty.h"
#include "app/widgets/form.h"
#include "app/widgets/widgets.h"

static void add_choice(GtkBox *box, TpDocument *document, const char *pointer, const char *name,
                       const char *const *labels)
{
    tp_form_add_row(box, document, name, tp_form_choice_new(document, pointer, labels, name), NULL);
}

typedef struct {
    TpDocument *document; /* the fields keep it alive */
    GtkWidget *teeth, *diameter, *radial_depth;
} Automatic;

/* An empty field shows the value that stands in for it. */
static void refresh_automatic(GObject *box)
{
    const Automatic *fields = g_object_get_data(box, "tp-automatic");
    const TpCut cut = tp_project_cut(tp_document_get_project(fields->document));
    const TpLengthUnit unit = tp_document_get_unit(fields->document);
    g_autofree char *teeth = g_strdup_printf("%u", cut.teeth);
    g_autofree char *diameter = tp_format_length(cut.diameter_m, unit);
    g_autofree char *radial_depth = tp_format_length(cut.radial_depth_m, unit);
    gtk_entry_set_placeholder_text(GTK_ENTRY(fields->teeth), teeth);
    gtk_entry_set_placeholder_text(GTK_ENTRY(fields->diameter), diameter);
    gtk_entry_set_placeholder_text(GTK_ENTRY(fields->radial_depth), radial_depth);
    gtk_widget_set_visible(gtk_widget_get_parent(fields->radial_depth),
                           cut.milling != TP_MILLING_SLOT);
}

static void add_cut_group(GtkBox *column, TpDocument *document)
{
    GtkBox *box = tp_form_add_group(column, _("Cut"), NULL);
    add_choice(box, document, "/cut/milling", _("Milling"),
               (const char *[]){N_("Down (climb)"), N_("Up (conventional)"), N_("Slot"), NULL});
    Automatic *fields = g_new(Automatic, 1);
    fields->document = document;
    fields->radial_depth = tp_form_add_field(box, document, "/cut/radial_depth_mm");
    fields->teeth = tp_form_add_field(box, document, "/cut/teeth");
    fields->diameter = tp_form_add_field(box, document, "/cut/diameter_mm");
    g_object_set_data_full(G_OBJECT(box), "tp-automatic", fields, g_free);
    tp_document_watch(document, G_CALLBACK(refresh_automatic), box);
    refresh_automatic(G_OBJECT(box));
    tp_form_add_field(box, document, "/cut/feed_mm");
    add_choice(box, document, "/cut/source", _("FRF"),
               (const char *[]){N_("Predicted"), N_("Measured (tap test)"), NULL});
    add_choice(box, document, "/cut/method", _("Method"),
               (const char *[]){N_("Zero-order"), N_("Periodic, for narrow cuts"), NULL});
}

static guint get_workpiece(TpDocument *document, gconstpointer unused)
{
    return tp_cut_find_workpiece(&tp_document_get_project(document)->cut);
}

static void set_workpiece(TpDocument *document, guint chosen, gconstpointer unused)
{
    if (chosen >= TP_WORKPIECES)
        return;
    TpProject *edited = tp_document_edit(document);
    tp_cut_set_workpiece(&edited->cut, &tp_workpieces[chosen]);
    tp_document_commit(document, edited);
}

/* "Own coefficients" is a state and no edit, so it is listed only while it holds. */
static void list_own(GtkDropDown *material, gboolean may_remove)
{
    GtkStringList *list = GTK_STRING_LIST(gtk_drop_down_get_model(material));
    const gboolean is_listed = g_list_model_get_n_items(G_LIST_MODEL(list)) > TP_WORKPIECES;
    const gboolean is_own =
        get_workpiece(g_object_get_data(G_OBJECT(material), "tp-document"), NULL) == TP_WORKPIECES;
    if (is_own && !is_listed)
        gtk_string_list_append(list, _("Own coefficients"));
    else if (!is_own && is_listed && may_remove)
        gtk_string_list_remove(list, TP_WORKPIECES);
}

static void before_choice_follows(GtkDropDown *material)
{
    list_own(material, FALSE);
}

/* Removed while still selected, the entry would hand the selection on, as if that were chosen. */
static void after_choice_follows(GtkDropDown *material)
{
    list_own(material, TRUE);
}

static void add_workpiece_group(GtkBox *column, TpDocument *document)
{
    static const TpChoiceType type = {get_workpiece, set_workpiece};
    const char *labels[TP_WORKPIECES + 1] = {0};
    for (int i = 0; i < TP_WORKPIECES; i++)
        labels[i] = tp_workpieces[i].name;
    GtkWidget *material = tp_drop_down_new(labels, _("Workpiece material"));
    g_object_set_data(G_OBJECT(material), "tp-document", document); /* the binding keeps it alive */
    before_choice_follows(GTK_DROP_DOWN(material));
    tp_document_watch(document, G_CALLBACK(before_choice_follows), material);
    tp_form_bind_choice(material, document, &type, NULL);
    tp_document_watch(document, G_CALLBACK(after_choice_follows), material);
    GtkBox *box = tp_form_add_group(column, _("Workpiece"), material);
    tp_form_add_field(box, document, "/cut/kt_n_mm2");
    tp_form_add_field(box, document, "/cut/kr_n_mm2");
    tp_form_add_note(box, _("The listed materials have typical values. Limits scale with them, so "
                            "type your own where you have them."));
}

static void add_spindle_group(GtkBox *column, TpDocument *document)
{
    GtkBox *box = tp_form_add_group(column, _("Speed and power"), NULL);
    tp_form_add_field(box, document, "/cut/from_rpm");
    tp_form_add_field(box, document, "/cut/to_rpm");
    tp_form_add_field(box, document, "/cut/power_kw");
    tp_form_add_field(box, document, "/cut/base_rpm");
}

static void add_performance_group(GtkBox *column, TpLobesJob *lobes_job)
{
    TpDocument *document = tp_lobes_job_get_document(lobes_job);
    GtkBox *box = tp_form_add_group(column, _("Published cutting performance"), NULL);
    tp_form_add_note(box, tp_performance_caveat());
    gtk_box_append(box, tp_performance_table_new(lobes_job));
    tp_form_add_field(box, document, "/cut/kcb_n_mm2");
    tp_form_add_field(box, document, "/cut/cm_cm3_min_kw");
    tp_form_add_field(box, document, "/cut/overlap");
    GtkWidget *teeth = tp_form_add_field(box, document, "/cut/teeth_in_cut");
    gtk_entry_set_placeholder_text(GTK_ENTRY(teeth), _("all"));
}

static void on_shown(GtkWidget *page, GtkStack *plots)
{
    gtk_stack_set_visible_child_name(plots, "lobes");
    tp_lobes_job_set_active(g_object_get_data(G_OBJECT(page), "tp-lobes-job"), TRUE);
}

static void on_hidden(GtkWidget *page, GtkStack *plots)
{
    if (g_strcmp0(gtk_stack_get_visible_child_name(plots), "lobes") == 0)
        gtk_stack_set_visible_child_name(plots, "frf");
    tp_lobes_job_set_active(g_object_get_data(G_OBJECT(page), "tp-lobes-job"), FALSE);
}

GtkWidget *tp_cut_page_new(TpLobesJob *lobes_job, GtkStack *plots)
{
    TpDocument *document = tp_lobes_job_get_document(lobes_job);
    GtkBox *column;
    GtkWidget *page = tp_form_page_new(&column);
    GtkBox *best = tp_form_add_group(column, _("Best speeds"), NULL);
    tp_form_add_field(best, document, "/cut/risk_percent");
    gtk_box_append(best, tp_best_speeds_table_new(lobes_job));
    tp_add_trials_group(column, lobes_job);
    add_cut_group(column, document);
    add_workpiece_group(column, document);
    add_spindle_group(column, document);
    tp_add_uncertainty_expander(column, document);
    add_performance_group(column, lobes_job);

    gtk_stack_add_named(plots, tp_chart_view_new(lobes_job), "lobes");
    g_object_set_data_full(G_OBJECT(page), "tp-lobes-job", g_object_ref(lobes_job), g_object_unref);
    g_signal_connect_object(page, "map", G_CALLBACK(on_shown), plots, G_CONNECT_DEFAULT);
    g_signal_connect_object(page, "unmap", G_CALLBACK(on_hidden), plots, G_CONNECT_DEFAULT);
    return page;
}
