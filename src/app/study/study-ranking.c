#include "app/study/study-ranking.h"

#include <glib/gi18n.h>

#include "app/study/study-text.h"
#include "app/widgets/dialogs.h"
#include "app/widgets/widgets.h"
#include "draw/lobes/lobes-text.h"

/* The exported table has every row. */
#define MAX_LISTED 100
#define NUMBERS 4

typedef struct {
    TpUseFunc *use;
    GtkWidget *owner;
    guint index;
} Use;

typedef struct {
    TpLengthUnit unit;
    Use use;
    GtkSizeGroup *columns[NUMBERS + 1]; /* the last is of the buttons */
} Table;

static void on_use(GtkButton *button)
{
    const Use *use = g_object_get_data(G_OBJECT(button), "tp-use");
    use->use(use->owner, use->index);
}

static GtkWidget *line_new(const Table *table, GtkWidget *name, const char *const numbers[NUMBERS],
                           GtkWidget *button)
{
    gtk_widget_set_hexpand(name, TRUE);
    GtkWidget *line = tp_row_of(16, name, NULL);
    g_object_set(line, "margin-start", 12, "margin-end", 16, "margin-top", 3, "margin-bottom", 3,
                 NULL);
    for (int i = 0; i <= NUMBERS; i++) {
        GtkWidget *cell =
            i < NUMBERS ? g_object_new(GTK_TYPE_LABEL, "label", numbers[i], "xalign", 1.0, NULL)
            : button    ? button
                        : gtk_label_new("");
        gtk_widget_add_css_class(cell, "numeric");
        gtk_widget_set_valign(cell, GTK_ALIGN_CENTER);
        gtk_size_group_add_widget(table->columns[i], cell);
        gtk_box_append(GTK_BOX(line), cell);
    }
    return line;
}

static char *explain(const TpRanked *row, TpLengthUnit unit)
{
    const TpRating *rating = &row->rating;
    if (row->problem || rating->no_depth)
        return tp_humanize_message(row->problem ? row->problem : rating->no_depth, unit);
    if (!(rating->depth_m > rating->flute_length_m))
        return NULL;
    return g_strdup(_("Stable over the whole length of its flutes"));
}

static GtkWidget *name_new(const TpRanked *row, TpLengthUnit unit)
{
    GtkBox *lines = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "valign",
                                 GTK_ALIGN_CENTER, "hexpand", TRUE, NULL);
    gtk_box_append(lines, tp_wrapped_label_new(row->name, NULL));
    g_autofree char *reason = explain(row, unit);
    if (reason)
        gtk_box_append(lines, tp_wrapped_label_new(reason, "note"));
    if (row->warnings->len == 0)
        return GTK_WIDGET(lines);
    g_autofree char *warnings = tp_humanize_messages(row->warnings, "\n", unit);
    GtkWidget *sign = gtk_image_new_from_icon_name("dialog-warning-symbolic");
    gtk_widget_add_css_class(sign, "warning");
    gtk_widget_set_tooltip_text(sign, warnings);
    tp_widget_set_accessible_name(sign, warnings);
    return tp_row_of(6, GTK_WIDGET(lines), sign, NULL);
}

static GtkWidget *row_new(const Table *table, const TpRanked *row)
{
    const TpRating *rating = &row->rating;
    g_autofree char *diameter = tp_study_format_length(row->diameter_m, 4, table->unit);
    g_autofree char *overhang = tp_study_format_length(rating->overhang_m, 4, table->unit);
    g_autofree char *dominant =
        tp_study_format_frequency(rating->is_mode ? rating->dominant_hz : NAN);
    g_autofree char *depth =
        tp_study_format_length(tp_rating_usable_depth_m(rating), 3, table->unit);
    GtkWidget *button = NULL;
    if (!row->problem) {
        /* Translators: a button that puts this holder or tool into the project. */
        button = gtk_button_new_with_label(_("Use"));
        const Use use = {table->use.use, table->use.owner, row->index};
        g_object_set_data_full(G_OBJECT(button), "tp-use", g_memdup2(&use, sizeof use), g_free);
        g_signal_connect(button, "clicked", G_CALLBACK(on_use), NULL);
    }
    return line_new(table, name_new(row, table->unit),
                    (const char *[]){diameter, overhang, dominant, depth}, button);
}

static void add_footnote(GtkBox *rows, const char *text)
{
    GtkWidget *note = tp_wrapped_label_new(text, "note");
    g_object_set(note, "margin-start", 12, "margin-end", 12, "margin-top", 8, "margin-bottom", 8,
                 NULL);
    gtk_box_append(rows, note);
}

static GtkWidget *rows_new(const Table *table, const TpLibraryRun *run)
{
    GtkBox *rows = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 0));
    for (guint i = 0; i < MIN(run->rows->len, MAX_LISTED); i++) {
        gtk_box_append(rows, row_new(table, &g_array_index(run->rows, TpRanked, i)));
        gtk_box_append(rows, gtk_separator_new(GTK_ORIENTATION_HORIZONTAL));
    }
    if (run->rows->len > MAX_LISTED) {
        const guint rest = run->rows->len - MAX_LISTED;
        g_autofree char *text =
            g_strdup_printf(ngettext("The exported table has %u more row.",
                                     "The exported table has %u more rows.", rest),
                            rest);
        add_footnote(rows, text);
    }
    g_autofree char *warnings = tp_humanize_messages(run->warnings, "\n", table->unit);
    if (*warnings)
        add_footnote(rows, warnings);
    GtkWidget *viewport = g_object_new(GTK_TYPE_VIEWPORT, "child", rows, "scroll-to-focus", TRUE,
                                       "vscroll-policy", GTK_SCROLL_NATURAL, NULL);
    return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", viewport, "hscrollbar-policy",
                        GTK_POLICY_NEVER, "vexpand", TRUE, NULL);
}

GtkWidget *tp_ranking_table_new(const TpLibraryRun *run, TpLengthUnit unit, TpUseFunc *use,
                                GtkWidget *owner)
{
    Table table = {unit, {use, owner}};
    for (int i = 0; i <= NUMBERS; i++)
        table.columns[i] = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL);
    g_autofree char *risk = tp_describe_chance(run->source.project->cut.risk);
    g_autofree char *depth = g_strdup_printf(_("Depth at %s risk"), risk);
    GtkWidget *header = line_new(
        &table, tp_label_new(run->source.kind == TP_KIND_HOLDER ? _("Holder") : _("Tool"), NULL),
        (const char *[]){_("Tool Ø"), _("Overhang"), _("Dominant"), depth}, NULL);
    gtk_widget_add_css_class(header, "note");
    GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 0));
    gtk_widget_add_css_class(GTK_WIDGET(box), "ranking");
    gtk_box_append(box, header);
    gtk_box_append(box, gtk_separator_new(GTK_ORIENTATION_HORIZONTAL));
    gtk_box_append(box, rows_new(&table, run));
    for (int i = 0; i <= NUMBERS; i++)
        g_object_unref(table.columns[i]);
    return GTK_WIDGET(box);
}
