#include "app/widgets/dialogs.h"

#include <glib/gi18n.h>
#include <string.h>

#include "app/widgets/widgets.h"
#include "io/portal.h"
#include "util/error.h"
#include "util/text.h"

#define MAX_SHOWN_WARNINGS 3

static GtkWindow *window_of(gpointer anchor)
{
    return GTK_WINDOW(gtk_widget_get_root(anchor));
}

static GtkWindow *main_window_of(gpointer anchor)
{
    GtkWindow *window = window_of(anchor);
    while (gtk_window_get_transient_for(window))
        window = gtk_window_get_transient_for(window);
    return window;
}

static TpLengthUnit unit_of(gpointer anchor)
{
    g_autoptr(GVariant) unit =
        g_action_group_get_action_state(G_ACTION_GROUP(main_window_of(anchor)), "unit");
    return g_str_equal(g_variant_get_string(unit, NULL), "mm") ? TP_UNIT_MM : TP_UNIT_INCH;
}

void tp_toast(gpointer anchor, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *line = tp_text_on_one_line(text);
    gtk_widget_activate_action(GTK_WIDGET(main_window_of(anchor)), "win.toast", "s", line);
}

/* More than any one letter takes, and well under the dialog's least width of 300. */
#define NARROWEST_LABEL_PX 120

/* libadwaita 1.7 holds the heading twice: on one line, and wrapped for where that is too wide. It
 * measures both for any width that either accepts, and GTK warns of one that is too small. So both
 * get the same least width. The single line is shown only where it fits, and is never cut. */
static void fit_labels(GtkWidget *widget)
{
    if (GTK_IS_LABEL(widget)) {
        gtk_widget_set_size_request(widget, NARROWEST_LABEL_PX, -1);
        if (!gtk_label_get_wrap(GTK_LABEL(widget)))
            gtk_label_set_ellipsize(GTK_LABEL(widget), PANGO_ELLIPSIZE_END);
    }
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        fit_labels(child);
}

static AdwMessageDialog *new_dialog(gpointer anchor, const char *heading, const char *body)
{
    GtkWidget *dialog = adw_message_dialog_new(window_of(anchor), heading, body);
    fit_labels(dialog);
    return ADW_MESSAGE_DIALOG(dialog);
}

static void tell(gpointer anchor, const char *heading, const char *body)
{
    AdwMessageDialog *dialog = new_dialog(anchor, heading, body);
    adw_message_dialog_add_response(dialog, "close", _("_Close"));
    gtk_window_present(GTK_WINDOW(dialog));
}

void tp_show_error(gpointer anchor, const char *heading, const GError *error)
{
    g_autofree char *body = tp_humanize_message(tp_error_message(error), unit_of(anchor));
    tell(anchor, heading, body);
}

void tp_show_warnings(gpointer anchor, const char *heading, const GPtrArray *warnings)
{
    g_autoptr(GPtrArray) first = g_ptr_array_copy((GPtrArray *)warnings, NULL, NULL);
    g_ptr_array_set_free_func(first, NULL);
    g_ptr_array_set_size(first, (int)MIN(warnings->len, MAX_SHOWN_WARNINGS));
    g_autofree char *list = tp_humanize_messages(first, "\n\n", unit_of(anchor));
    g_autofree char *body = g_strconcat(list, first->len < warnings->len ? "\n\n…" : "", NULL);
    tell(anchor, heading, body);
}

typedef struct {
    GWeakRef anchor;
    TpAnswerFunc *answer;
    void (*choose)(gpointer anchor, const char *id, gpointer data);
    gpointer data; /* for a file chooser, the ending */
    GDestroyNotify free_data;
} Question;

static Question *new_question(gpointer anchor, TpAnswerFunc *answer)
{
    Question *question = g_new0(Question, 1);
    g_weak_ref_init(&question->anchor, anchor);
    question->answer = answer;
    return question;
}

static void free_question(gpointer data, GClosure *closure)
{
    Question *question = data;
    g_weak_ref_clear(&question->anchor);
    if (question->free_data)
        question->free_data(question->data);
    g_free(question);
}

static void give_answer(Question *question, const char *answer)
{
    g_autoptr(GObject) anchor = g_weak_ref_get(&question->anchor);
    if (!anchor || !gtk_widget_get_root(GTK_WIDGET(anchor)))
        return;
    if (question->choose)
        question->choose(anchor, answer, question->data);
    else
        question->answer(anchor, answer);
}

static void on_choice_made(GtkWindow *dialog, const char *id, Question *question)
{
    /* The answer may close the window, and the dialog outlives this call. */
    gtk_window_set_transient_for(dialog, NULL);
    give_answer(question, id);
}

void tp_ask(gpointer anchor, const char *heading, const char *body, const TpChoice *choices,
            void (*answer)(gpointer anchor, const char *id, gpointer data), gpointer data,
            GDestroyNotify free_data)
{
    AdwMessageDialog *dialog = new_dialog(anchor, heading, body);
    adw_message_dialog_set_close_response(dialog, choices->id);
    for (; choices->id; choices++) {
        adw_message_dialog_add_response(dialog, choices->id, choices->label);
        adw_message_dialog_set_response_appearance(dialog, choices->id, choices->appearance);
        if (choices->appearance == ADW_RESPONSE_SUGGESTED)
            adw_message_dialog_set_default_response(dialog, choices->id);
    }
    Question *question = new_question(anchor, NULL);
    question->choose = answer;
    question->data = data;
    question->free_data = free_data;
    g_signal_connect_data(dialog, "response", G_CALLBACK(on_choice_made), question, free_question,
                          0);
    gtk_window_present(GTK_WINDOW(dialog));
}

/* The chooser has not asked about replacing a name with an added ending, so that gets a number.
 * Under any name but the one that it has granted, the portal would keep the file hidden. */
static char *add_ending(const char *path, const char *ending)
{
    if (!ending || tp_portal_is_alone(path) ||
        g_regex_match_simple("\\.[a-z]{3,9}$", path, G_REGEX_CASELESS | G_REGEX_RAW, 0))
        return g_strdup(path);
    char *complete = g_strconcat(path, ending, NULL);
    for (int number = 2; g_file_test(complete, G_FILE_TEST_EXISTS); number++) {
        g_free(complete);
        complete = g_strdup_printf("%s (%d)%s", path, number, ending);
    }
    return complete;
}

const char *tp_local_path(gpointer anchor, GFile *file)
{
    if (g_file_peek_path(file))
        return g_file_peek_path(file);
    g_autofree char *address = g_file_get_parse_name(file);
    g_autoptr(GError) error = NULL;
    tp_fail(&error, TP_CODE_SYSTEM, N_("“%s” is not on this computer or in a mounted folder."),
            address);
    tp_show_error(anchor, _("Could Not Reach the File"), error);
    return NULL;
}

static void on_files_chosen(GtkFileChooser *chooser, int response, Question *question)
{
    g_autoptr(GListModel) files =
        response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_files(chooser) : NULL;
    gtk_native_dialog_set_transient_for(GTK_NATIVE_DIALOG(chooser), NULL);
    g_autoptr(GObject) anchor = g_weak_ref_get(&question->anchor);
    const gboolean is_awaited = files && anchor && window_of(anchor);
    for (guint i = 0; is_awaited && i < g_list_model_get_n_items(files); i++) {
        g_autoptr(GFile) file = g_list_model_get_item(files, i);
        const char *chosen = tp_local_path(anchor, file);
        if (!chosen)
            break;
        g_autofree char *path = add_ending(chosen, question->data);
        give_answer(question, path);
    }
    g_object_unref(chooser);
}

static GtkFileChooser *new_chooser(const char *title, GtkFileChooserAction action, gpointer anchor,
                                   Question *question)
{
    GtkFileChooserNative *chooser =
        gtk_file_chooser_native_new(title, window_of(anchor), action, NULL, NULL);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
    g_signal_connect_data(chooser, "response", G_CALLBACK(on_files_chosen), question, free_question,
                          0);
    return GTK_FILE_CHOOSER(chooser);
}

static void add_filter(GtkFileChooser *chooser, const char *name, const char *patterns)
{
    g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
    g_auto(GStrv) list = g_strsplit(patterns, " ", -1);
    gtk_file_filter_set_name(filter, name);
    for (char **pattern = list; *pattern; pattern++)
        gtk_file_filter_add_pattern(filter, *pattern);
    gtk_file_chooser_add_filter(chooser, filter);
}

void tp_choose_files(gpointer anchor, const char *title, const TpFileFilter *filters,
                     gboolean several, TpAnswerFunc *answer)
{
    GtkFileChooser *chooser =
        new_chooser(title, GTK_FILE_CHOOSER_ACTION_OPEN, anchor, new_question(anchor, answer));
    for (; filters && filters->name; filters++)
        add_filter(chooser, filters->name, filters->patterns);
    add_filter(chooser, _("All files"), "*");
    gtk_file_chooser_set_select_multiple(chooser, several);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

void tp_choose_folder(gpointer anchor, const char *title, TpAnswerFunc *answer)
{
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(new_chooser(
        title, GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER, anchor, new_question(anchor, answer))));
}

void tp_choose_destination(gpointer anchor, const char *title, const char *folder, const char *name,
                           TpAnswerFunc *answer)
{
    Question *question = new_question(anchor, answer);
    question->data = g_strdup(strrchr(name, '.'));
    question->free_data = g_free;
    GtkFileChooser *chooser = new_chooser(title, GTK_FILE_CHOOSER_ACTION_SAVE, anchor, question);
    /* A sandbox's chooser runs outside it. */
    g_autofree char *real_folder = folder ? tp_portal_host_path(folder) : NULL;
    g_autoptr(GFile) place = real_folder ? g_file_new_for_path(real_folder) : NULL;
    if (place)
        gtk_file_chooser_set_current_folder(chooser, place, NULL);
    g_autofree char *plain = g_strdelimit(g_strdup(name), "/", '-');
    gtk_file_chooser_set_current_name(chooser, plain);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

static void on_name_given(AdwMessageDialog *dialog, const char *response, Question *question)
{
    GtkEditable *entry = GTK_EDITABLE(adw_message_dialog_get_extra_child(dialog));
    g_autofree char *name = g_strstrip(g_strdup(gtk_editable_get_text(entry)));
    if (g_str_equal(response, "save") && *name)
        give_answer(question, name);
}

void tp_ask_name(gpointer anchor, const char *heading, const char *suggestion, TpAnswerFunc *answer)
{
    AdwMessageDialog *dialog = new_dialog(anchor, heading, NULL);
    GtkWidget *entry =
        g_object_new(GTK_TYPE_ENTRY, "text", suggestion, "activates-default", TRUE, NULL);
    tp_widget_set_accessible_name(entry, _("Name"));
    adw_message_dialog_set_extra_child(dialog, entry);
    adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "save", _("_Save"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "save");
    g_signal_connect_data(dialog, "response", G_CALLBACK(on_name_given),
                          new_question(anchor, answer), free_question, 0);
    gtk_window_present(GTK_WINDOW(dialog));
    gtk_widget_grab_focus(entry);
}
