#include "app/study/study-library.h"

#include <glib/gi18n.h>

#include "app/study/study-ranking.h"
#include "app/widgets/dialogs.h"
#include "app/widgets/form.h"
#include "app/widgets/widgets.h"
#include "document/worker.h"
#include "model/keys/schema.h"

#define TICK_MS 100
#define MAX_CAUSES 3

typedef struct {
    TpDocument *document;
    TpWorker *worker;
    GtkWidget *buttons, *rebore, *busy, *progress, *exports;
    GtkLabel *status, *outdated;
    TpStudyView view;
    const TpLibraryRun *running; /* the worker's, until it is delivered or dropped */
    guint timer;
    TpLibraryRun *shown; /* or NULL */
    TpLengthUnit unit;   /* that it is shown in */
    GPtrArray *used;     /* the projects that Use has made of it */
} Panel;

static Panel *panel_of(gpointer box)
{
    return g_object_get_data(box, "tp-panel");
}

static void say(const Panel *panel, const char *text, gboolean is_caution)
{
    tp_label_update(panel->status, text);
    tp_widget_set_css_class(GTK_WIDGET(panel->status), "caution", is_caution);
    gtk_widget_set_visible(GTK_WIDGET(panel->status), *text != '\0');
}

/* Trying one row after another leaves the ranking true. */
static gboolean is_current(const Panel *panel)
{
    const TpProject *project = tp_document_get_project(panel->document);
    for (guint i = 0; i < panel->used->len; i++)
        if (tp_project_equal_but_for_reach(project, panel->used->pdata[i]))
            return TRUE;
    return tp_project_equal_but_for_reach(project, panel->shown->source.project);
}

static void use_row(GtkWidget *box, guint index)
{
    const Panel *panel = panel_of(box);
    if (!is_current(panel)) {
        tp_toast(box, _("That would undo your changes since the run: run the library again"));
        return;
    }
    TpProject *assembly = tp_library_run_assemble(panel->shown, index);
    assembly->reach = tp_document_get_project(panel->document)->reach;
    g_ptr_array_add(panel->used, tp_project_ref(assembly));
    tp_document_commit(panel->document, assembly);
}

static void build_table(GtkWidget *box)
{
    Panel *panel = panel_of(box);
    panel->unit = tp_document_get_unit(panel->document);
    adw_bin_set_child(ADW_BIN(panel->view.results),
                      panel->shown ? tp_ranking_table_new(panel->shown, panel->unit, use_row, box)
                                   : NULL);
}

static void follow_document(GtkWidget *box)
{
    const Panel *panel = panel_of(box);
    if (!panel->shown)
        return;
    if (panel->unit != tp_document_get_unit(panel->document))
        build_table(box);
    const gboolean current = is_current(panel);
    gtk_widget_set_opacity(panel->view.results, current ? 1 : 0.5);
    tp_label_update(panel->outdated, current ? "" : _("The project has changed since this run"));
}

/* Takes over the run, which may be NULL. */
static void show_run(GtkWidget *box, TpLibraryRun *run)
{
    Panel *panel = panel_of(box);
    if (!run || !run->frf_folder)
        g_ptr_array_set_size(panel->used, 0);
    g_clear_pointer(&panel->shown, tp_library_run_unref);
    panel->shown = run;
    build_table(box);
    follow_document(box);
    if (run)
        tp_study_view_present(panel->view);
    else
        gtk_widget_set_visible(panel->view.results, FALSE);
}

static void set_running(Panel *panel, const TpLibraryRun *run)
{
    g_clear_handle_id(&panel->timer, g_source_remove);
    panel->running = run;
    gtk_widget_set_visible(panel->busy, run != NULL);
    gtk_widget_set_visible(panel->buttons, run == NULL);
    gtk_widget_set_sensitive(panel->exports, run == NULL);
}

static void add_sentence(GString *text, const char *format, ...) G_GNUC_PRINTF(2, 3);
static void add_sentence(GString *text, const char *format, ...)
{
    if (text->len > 0)
        g_string_append_c(text, ' ');
    va_list arguments;
    va_start(arguments, format);
    g_string_append_vprintf(text, format, arguments);
    va_end(arguments);
}

static void summarize(const TpLibraryRun *run, GString *text)
{
    const guint count = (guint)run->count, predicted = run->rows->len - run->failed;
    const guint others = run->failed - run->misfits;
    if (run->rows->len < count)
        add_sentence(text, _("Cancelled after %u of %u."), run->rows->len, count);
    if (run->frf_folder) {
        g_autofree char *name = g_filename_display_basename(run->frf_folder);
        add_sentence(text, ngettext("Wrote %u FRF to “%s”.", "Wrote %u FRFs to “%s”.", predicted),
                     predicted, name);
    } else {
        add_sentence(text, _("%u of %u predicted."), predicted, run->rows->len);
    }
    if (run->without_depth > 0)
        add_sentence(text,
                     ngettext("%u of them has no stable depth; its row says why.",
                              "%u of them have no stable depth; their rows say why.",
                              run->without_depth),
                     run->without_depth);
    if (run->misfits > 0)
        add_sentence(text,
                     ngettext("In %u assembly the shank does not fit the bore.",
                              "In %u assemblies the shank does not fit the bore.", run->misfits),
                     run->misfits);
    if (run->misfits > 0 && !run->source.rebore)
        add_sentence(text, _("Tick “Change the bore to suit each shank” and run again."));
    if (others > 0)
        add_sentence(text,
                     ngettext("%u failed for the reason in its row.",
                              "%u failed for the reasons in their rows.", others),
                     others);
}

static void say_failure(const Panel *panel, const TpLibraryRun *run)
{
    const TpLengthUnit unit = tp_document_get_unit(panel->document);
    g_autofree char *failure = tp_humanize_message(tp_error_message(run->error), unit);
    g_autoptr(GString) text = g_string_new(failure);
    /* Where no part is left, the warnings say why. */
    for (guint i = 0; run->count == 0 && i < MIN(run->warnings->len, MAX_CAUSES); i++) {
        g_autofree char *cause = tp_humanize_message(tp_warnings_at(run->warnings, i), unit);
        g_string_append_printf(text, "\n%s", cause);
    }
    say(panel, text->str, TRUE);
}

static void deliver(gpointer box, gpointer data)
{
    Panel *panel = panel_of(box);
    TpLibraryRun *run = data;
    set_running(panel, NULL);
    if (run->error) {
        say_failure(panel, run);
        return;
    }
    g_autoptr(GString) summary = g_string_new(NULL);
    summarize(run, summary);
    const gboolean is_whole = run->rows->len == (guint)run->count;
    say(panel, summary->str, run->failed > 0 || !is_whole);
    /* An export that is cut short leaves the ranking as it was. */
    if (is_whole || !run->frf_folder)
        show_run(box, run->rows->len > 0 ? tp_library_run_ref(run) : NULL);
}

static gboolean tick(gpointer data)
{
    const Panel *panel = data;
    gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(panel->progress),
                                  g_atomic_int_get(&panel->running->done) /
                                      fmax(g_atomic_int_get(&panel->running->count), 1));
    return G_SOURCE_CONTINUE;
}

static void submit(Panel *panel, TpLibraryRun *run)
{
    tp_worker_cancel(panel->worker);
    set_running(panel, run);
    say(panel, "", FALSE);
    panel->timer = g_timeout_add(TICK_MS, tick, panel);
    tick(panel);
    tp_worker_submit(panel->worker, run);
}

static gboolean can_run(GtkWidget *box)
{
    const gboolean has_fault = tp_document_get_fault(panel_of(box)->document) != NULL;
    if (has_fault)
        tp_toast(box, _("Mend what is marked in red first"));
    return !has_fault;
}

static void start(GtkWidget *box, TpPartKind kind, const char *path)
{
    Panel *panel = panel_of(box);
    const TpLibrarySource source = {(TpProject *)tp_document_get_project(panel->document), kind,
                                    gtk_check_button_get_active(GTK_CHECK_BUTTON(panel->rebore)),
                                    (char *)path};
    if (can_run(box))
        submit(panel, tp_library_run_new(source));
}

static void rank_holders(GtkWidget *box)
{
    start(box, TP_KIND_HOLDER, NULL);
}

static void rank_tools(GtkWidget *box)
{
    start(box, TP_KIND_TOOL, NULL);
}

static void rank_file(gpointer box, const char *path)
{
    start(box, TP_KIND_TOOL, path);
}

static void choose_file(GtkWidget *box)
{
    const TpFileFilter filters[] = {{_("Fusion tool libraries"), "*.tools *.json"}, {0}};
    if (can_run(box))
        tp_choose_files(box, _("Choose a Tool Library"), filters, FALSE, rank_file);
}

static void cancel(GtkWidget *box)
{
    const TpLibraryRun *run = panel_of(box)->running;
    if (run)
        g_cancellable_cancel(run->stop);
}

static void export_table(gpointer box, const char *path)
{
    const TpLibraryRun *run = panel_of(box)->shown;
    g_autoptr(GError) error = NULL;
    g_autofree char *name = g_filename_display_basename(path);
    if (!run)
        return;
    if (tp_library_run_write_table(run, path, &error))
        tp_toast(box, _("Exported “%s”"), name);
    else
        tp_show_error(box, _("Could Not Export"), error);
}

static void choose_table(GtkWidget *box)
{
    tp_choose_destination(box, _("Export the Table"), NULL, _("ranking.csv"), export_table);
}

static void export_frfs(gpointer box, const char *folder)
{
    Panel *panel = panel_of(box);
    if (panel->shown)
        submit(panel, tp_library_run_again(panel->shown, folder));
}

static void choose_folder(GtkWidget *box)
{
    tp_choose_folder(box, _("Choose a Folder for the FRFs"), export_frfs);
}

static void on_reset(GtkWidget *box)
{
    Panel *panel = panel_of(box);
    tp_worker_cancel(panel->worker);
    set_running(panel, NULL);
    say(panel, "", FALSE);
    show_run(box, NULL);
}

static void free_panel(gpointer data)
{
    Panel *panel = data;
    g_clear_handle_id(&panel->timer, g_source_remove);
    tp_worker_free(panel->worker);
    g_clear_pointer(&panel->shown, tp_library_run_unref);
    g_ptr_array_unref(panel->used);
    tp_study_view_release(panel->view);
    g_free(panel);
}

static GtkWidget *button_new(GtkWidget *box, const char *label, const char *help,
                             void (*clicked)(GtkWidget *box))
{
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "label", label, "tooltip-text", help, NULL);
    g_signal_connect_object(button, "clicked", G_CALLBACK(clicked), box, G_CONNECT_SWAPPED);
    return button;
}

static GtkWidget *buttons_new(GtkWidget *box)
{
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 4, "column-spacing", 4,
                                 "column-homogeneous", TRUE, NULL);
    gtk_grid_attach(grid,
                    button_new(box, _("Rank My Holders"),
                               _("Tries this tool in each holder of your library"), rank_holders),
                    0, 0, 1, 1);
    gtk_grid_attach(grid,
                    button_new(box, _("Rank My Tools"),
                               _("Tries each tool of your library in this holder"), rank_tools),
                    1, 0, 1, 1);
    gtk_grid_attach(grid,
                    button_new(box, _("Rank a Fusion Library…"),
                               _("Tries each tool of a Fusion library in this holder"),
                               choose_file),
                    0, 1, 2, 1);
    return GTK_WIDGET(grid);
}

static TpStudyView view_new(GtkWidget *box)
{
    Panel *panel = panel_of(box);
    panel->outdated = GTK_LABEL(tp_wrapped_label_new("", "warning"));
    gtk_widget_set_hexpand(GTK_WIDGET(panel->outdated), TRUE);
    panel->exports = tp_row_of(
        6, button_new(box, _("Export Table…"), _("Writes every row as CSV"), choose_table),
        button_new(box, _("Export FRFs…"), _("Writes a file for each assembly"), choose_folder),
        NULL);
    return tp_study_view_hold(g_object_new(ADW_TYPE_BIN, "visible", FALSE, NULL),
                              tp_row_of(6, GTK_WIDGET(panel->outdated), panel->exports, NULL));
}

GtkWidget *tp_library_study_add(GtkBox *column, TpDocument *document, TpStudyView *view)
{
    static const TpJobType type = {tp_library_run_work, deliver, tp_library_run_unref};
    GtkWidget *box = GTK_WIDGET(tp_form_add_group(column, _("Libraries"), NULL));
    Panel *panel = g_new(Panel, 1);
    *panel = (Panel){document, tp_worker_new(&type, box), buttons_new(box),
                     .used = g_ptr_array_new_with_free_func((GDestroyNotify)tp_project_unref)};
    g_object_set_data_full(G_OBJECT(box), "tp-panel", panel, free_panel);
    *view = panel->view = view_new(box);
    panel->progress =
        g_object_new(GTK_TYPE_PROGRESS_BAR, "hexpand", TRUE, "valign", GTK_ALIGN_CENTER, NULL);
    panel->busy = tp_row_of(8, panel->progress, button_new(box, _("Cancel"), NULL, cancel), NULL);
    panel->rebore = gtk_check_button_new_with_label(_("Change the bore to suit each shank"));
    panel->status = GTK_LABEL(tp_wrapped_label_new("", NULL));
    GtkWidget *const children[] = {panel->buttons, panel->busy, panel->rebore,
                                   GTK_WIDGET(panel->status)};
    for (gsize i = 0; i < G_N_ELEMENTS(children); i++)
        gtk_box_append(GTK_BOX(box), children[i]);
    on_reset(box);
    tp_document_watch(document, G_CALLBACK(follow_document), box);
    g_signal_connect_object(document, "reset", G_CALLBACK(on_reset), box, G_CONNECT_SWAPPED);
    return box;
}
