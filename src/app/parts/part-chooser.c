#include "app/parts/part-chooser.h"

#include <glib/gi18n.h>

#include "analysis/tuning/joint-trend.h"
#include "app/parts/part-options.h"
#include "app/widgets/dialogs.h"
#include "app/widgets/widgets.h"
#include "draw/frf/summary.h"
#include "draw/scene/scene-painter.h"
#include "io/project/library.h"
#include "util/error.h"
#include "util/language.h"

struct _TpPartChooser {
    AdwWindow parent;
    GtkListBox *list;
    GtkBox *options_box;
    AdwBin *preview_bin;
    GtkLabel *message;
    GtkCheckButton *rebore;
    GtkWidget *use, *remove;

    TpDocument *document;
    GPtrArray *library;
    GArray *materials;
    GPtrArray *warnings;
    GArray *outlines;
    GArray *offers; /* TpOffer, one to a row */
    TpPartOptions *options;
    TpProject *result; /* the project with the part in it; NULL while there is none */
    TpPartKind result_kind;
};

G_DEFINE_FINAL_TYPE(TpPartChooser, tp_part_chooser, ADW_TYPE_WINDOW)

static const TpOffer *chosen_offer(TpPartChooser *self)
{
    GtkListBoxRow *row = gtk_list_box_get_selected_row(self->list);
    return row ? &g_array_index(self->offers, TpOffer, gtk_list_box_row_get_index(row)) : NULL;
}

static void draw_preview(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    TpPartChooser *self = data;
    if (!self->result)
        return;
    g_auto(TpPen) pen = tp_widget_make_pen(GTK_WIDGET(area), cr);
    TpScene scene = tp_scene_make(self->result, tp_document_get_unit(self->document),
                                  (TpRect){0, 0, width, height});
    scene.body =
        self->result_kind == TP_KIND_SPINDLE ? tp_base_body(&self->result->base) : TP_PART_HOLDER;
    tp_scene_fit(&scene, 0);
    tp_scene_draw(&scene, &pen);
}

static gboolean needs_reboring(const TpProject *project, const TpProject *part, TpPartKind kind)
{
    const double shank_m = tp_project_shank_m(kind == TP_KIND_TOOL ? part : project);
    const double bore_m = tp_project_nose_bore_m(kind == TP_KIND_HOLDER ? part : project);
    return kind <= TP_KIND_TOOL && shank_m > 0 && fabs(shank_m - bore_m) > TP_FIT_TOLERANCE_M;
}

static void update_result(gpointer data)
{
    TpPartChooser *self = data;
    const TpOffer *offer = chosen_offer(self);
    g_clear_pointer(&self->result, tp_project_unref);
    g_autoptr(GError) error = NULL;
    g_autoptr(TpProject) part =
        offer && self->options ? tp_part_options_make(self->options, &self->result_kind, &error)
                               : NULL;
    const TpProject *project = tp_document_get_project(self->document);
    gtk_widget_set_visible(GTK_WIDGET(self->rebore),
                           part && needs_reboring(project, part, self->result_kind));
    if (part) {
        self->result = tp_project_copy(project);
        tp_part_apply(self->result, part, self->result_kind,
                      gtk_check_button_get_active(self->rebore));
    }

    g_autoptr(TpMessage) fault = self->result ? tp_project_find_geometry_fault(self->result) : NULL;
    const TpLengthUnit unit = tp_document_get_unit(self->document);
    g_autofree char *problem = error   ? tp_humanize_message(tp_error_message(error), unit)
                               : fault ? tp_humanize_cause(fault, unit)
                                       : NULL;
    g_autofree char *note = offer ? tp_offer_dup_note(offer, project, unit) : g_strdup("");
    tp_label_update(self->message, problem ? problem : note);
    tp_widget_set_css_class(GTK_WIDGET(self->message), "error", problem != NULL);
    gtk_widget_set_sensitive(self->use, self->result != NULL);
    gtk_widget_queue_draw(adw_bin_get_child(self->preview_bin));
}

static void on_row_selected(TpPartChooser *self)
{
    if (!self->offers)
        return;
    const TpOffer *offer = chosen_offer(self);
    g_clear_pointer(&self->options, tp_part_options_free);
    for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(self->options_box)));)
        gtk_box_remove(self->options_box, child);
    if (offer)
        self->options = tp_part_options_new(offer, self->document, self->materials,
                                            self->options_box, update_result, self);
    gtk_widget_set_visible(self->remove, offer && offer->saved && !offer->saved->notes);
    update_result(self);
}

static void on_use(TpPartChooser *self)
{
    /* A fit or the opening of a file may have ended since the preview was made. */
    update_result(self);
    if (!self->result)
        return;
    tp_document_commit(self->document, g_steal_pointer(&self->result));
    gtk_widget_activate_action(GTK_WIDGET(gtk_window_get_transient_for(GTK_WINDOW(self))),
                               "win.zoom-fit", NULL);
    gtk_window_destroy(GTK_WINDOW(self));
}

static void finish_removing(gpointer chooser, const char *response, gpointer unused)
{
    if (!g_str_equal(response, "remove"))
        return;
    TpPartChooser *self = chooser;
    const TpOffer *offer = chosen_offer(self);
    GtkListBoxRow *row = gtk_list_box_get_selected_row(self->list);
    g_autoptr(GError) error = NULL;
    if (!tp_library_remove(offer->kind, offer->saved, &error)) {
        tp_show_error(self, _("Could Not Remove It"), error);
        return;
    }
    const int index = gtk_list_box_row_get_index(row);
    gtk_list_box_unselect_all(self->list);
    gtk_list_box_remove(self->list, GTK_WIDGET(row));
    g_array_remove_index(self->offers, (guint)index);
    gtk_list_box_select_row(self->list,
                            gtk_list_box_get_row_at_index(self->list, MAX(index - 1, 0)));
}

static void on_remove(TpPartChooser *self)
{
    g_autofree char *body =
        g_strdup_printf(_("“%s” will be gone for good. Projects that use it keep their copy."),
                        chosen_offer(self)->saved->title);
    const TpChoice choices[] = {
        {"cancel", _("_Cancel")}, {"remove", _("_Remove"), ADW_RESPONSE_DESTRUCTIVE}, {0}};
    tp_ask(self, _("Remove from the Library?"), body, choices, finish_removing, NULL, NULL);
}

static void add_offer(TpPartChooser *self, TpOffer offer, const char *title, const char *origin)
{
    g_array_append_val(self->offers, offer);
    g_autofree char *shown = tp_name_translate(title);
    GtkWidget *label = tp_wrapped_label_new(shown, NULL);
    g_object_set(label, "lines", 2, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 20, NULL);
    GtkWidget *box = tp_row_of(0, label, tp_label_new(origin, "note"), NULL);
    g_object_set(box, "orientation", GTK_ORIENTATION_VERTICAL, "margin-top", 5, "margin-bottom", 5,
                 NULL);
    gtk_list_box_append(self->list, box);
}

/* The joint, and before the first of a holder that has several, their trend. */
static void add_joint_offers(TpPartChooser *self, guint index)
{
    const TpProject *part = self->library->pdata[index];
    g_autoptr(GPtrArray) family = tp_joint_family(self->library, part->title, NULL);
    if (family &&
        (index == 0 || ((const TpProject *)self->library->pdata[index - 1])->title != part->title))
        add_offer(self, (TpOffer){TP_KIND_JOINT, .joints = self->library, .holder = part->title},
                  part->title, _("Trend, for this shank"));
    g_autofree char *shank =
        tp_describe_length(tp_project_shank_m(part), tp_document_get_unit(self->document));
    g_autofree char *origin =
        g_strdup_printf(part->notes ? _("Published, for Ø%s") : _("Your library, for Ø%s"), shank);
    add_offer(self, (TpOffer){TP_KIND_JOINT, .saved = part}, part->title, origin);
}

static void tp_part_chooser_dispose(GObject *object)
{
    TpPartChooser *self = TP_PART_CHOOSER(object);
    g_clear_pointer(&self->offers, g_array_unref);
    g_clear_pointer(&self->options, tp_part_options_free);
    g_clear_pointer(&self->library, g_ptr_array_unref);
    g_clear_pointer(&self->materials, g_array_unref);
    g_clear_pointer(&self->warnings, g_ptr_array_unref);
    g_clear_pointer(&self->outlines, g_array_unref);
    g_clear_pointer(&self->result, tp_project_unref);
    g_clear_object(&self->document);
    G_OBJECT_CLASS(tp_part_chooser_parent_class)->dispose(object);
}

static void tp_part_chooser_class_init(TpPartChooserClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tp_part_chooser_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, TP_RESOURCES "part-chooser.ui");
    gtk_widget_class_bind_template_child(widget_class, TpPartChooser, list);
    gtk_widget_class_bind_template_child(widget_class, TpPartChooser, options_box);
    gtk_widget_class_bind_template_child(widget_class, TpPartChooser, preview_bin);
    gtk_widget_class_bind_template_child(widget_class, TpPartChooser, message);
    gtk_widget_class_bind_template_child(widget_class, TpPartChooser, rebore);
    gtk_widget_class_bind_template_child(widget_class, TpPartChooser, use);
    gtk_widget_class_bind_template_child(widget_class, TpPartChooser, remove);
    gtk_widget_class_bind_template_callback(widget_class, on_row_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_use);
    gtk_widget_class_bind_template_callback(widget_class, on_remove);
    gtk_widget_class_bind_template_callback(widget_class, update_result);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void tp_part_chooser_init(TpPartChooser *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->offers = g_array_new(FALSE, FALSE, sizeof(TpOffer));
    GtkWidget *preview = tp_drawing_area_new(_("Preview"), draw_preview, self);
    gtk_widget_set_focusable(preview, FALSE);
    adw_bin_set_child(self->preview_bin, preview);
}

static TpPartChooser *chooser_new(GtkWindow *parent, TpDocument *document, const char *title)
{
    TpPartChooser *self =
        g_object_new(TP_TYPE_PART_CHOOSER, "transient-for", parent, "title", title, NULL);
    self->document = g_object_ref(document);
    self->warnings = tp_warnings_new();
    self->materials = tp_library_materials(self->warnings);
    return self;
}

static void present(TpPartChooser *self, int first)
{
    GtkListBoxRow *row = gtk_list_box_get_row_at_index(self->list, first);
    gtk_list_box_select_row(self->list, row);
    gtk_window_set_focus(GTK_WINDOW(self), (GtkWidget *)row);
    gtk_window_present(GTK_WINDOW(self));
    const guint count = self->warnings->len;
    if (count == 0)
        return;
    g_autofree char *heading =
        g_strdup_printf(ngettext("%u Entry Could Not Be Read in Full",
                                 "%u Entries Could Not Be Read in Full", count),
                        count);
    tp_show_warnings(self, heading, self->warnings);
}

void tp_part_chooser_show(GtkWindow *parent, TpDocument *document, TpPartKind kind)
{
    static const char *const titles[] = {N_("Choose a Holder"), N_("Choose a Tool"),
                                         N_("Choose a Spindle"), N_("Choose a Joint")};
    static const char *const starting_points[][4] = {
        {N_("Shrink-fit holder"), N_("ER collet chuck"), N_("Plain holder")},
        {N_("End mill"), N_("Blank")},
        {N_("Simulated spindle")},
        {NULL},
    };
    TpPartChooser *self = chooser_new(parent, document, _(titles[kind]));
    for (int i = 0; starting_points[kind][i]; i++)
        add_offer(self, (TpOffer){kind, .starting_point = i}, _(starting_points[kind][i]),
                  _("Starting point"));
    self->library = kind == TP_KIND_JOINT ? tp_library_joints(self->warnings)
                                          : tp_library_load(kind, self->warnings);
    for (guint i = 0; i < self->library->len; i++) {
        const TpProject *part = self->library->pdata[i];
        if (kind == TP_KIND_JOINT)
            add_joint_offers(self, i);
        else
            add_offer(self, (TpOffer){kind, .saved = part}, part->title, _("Your library"));
    }
    present(self, 0);
}

void tp_part_chooser_show_import(GtkWindow *parent, TpDocument *document, TpPartKind kind,
                                 GArray *outlines, const GPtrArray *warnings)
{
    TpPartChooser *self = chooser_new(parent, document, _("Import"));
    self->outlines = g_array_ref(outlines);
    int first = -1;
    for (guint i = 0; i < outlines->len; i++) {
        const TpOutline *outline = &g_array_index(outlines, TpOutline, i);
        const TpOffer offer = {outline->kind_is_known ? outline->kind : kind, .outline = outline};
        add_offer(self, offer, outline->title,
                  !outline->kind_is_known         ? _("Outline")
                  : outline->kind == TP_KIND_TOOL ? _("Tool")
                                                  : _("Holder"));
        if (first < 0 && offer.kind == kind)
            first = (int)i;
    }
    tp_warn_of_all(self->warnings, warnings, NULL);
    present(self, MAX(first, 0));
}

TpPartKind tp_part_kind_of_target(GVariant *name)
{
    static const char *const names[] = {"holder", "tool", "spindle", "joint"};
    TpPartKind kind = TP_KIND_JOINT;
    while (kind > TP_KIND_HOLDER && !g_str_equal(names[kind], g_variant_get_string(name, NULL)))
        kind--;
    return kind;
}
