#include "app/parts/part-options.h"

#include <glib/gi18n.h>

#include "analysis/tuning/joint-trend.h"
#include "app/widgets/form.h"
#include "app/widgets/widgets.h"
#include "document/messages.h"
#include "model/editing/catalogue.h"
#include "util/error.h"
#include "util/language.h"

enum {
    DIAMETER,
    SHANK,
    LENGTH,
    FLUTES,
    DEPTH,
    FLANGE_FACE,
    OVERHANG,
    SIZE_COUNT
};

struct TpPartOptions {
    TpOffer offer;
    TpDocument *document;
    GtkBox *box;
    void (*changed)(gpointer);
    gpointer listener;

    const GArray *materials;
    GtkWidget *size[SIZE_COUNT]; /* NULL where not asked */
    double suggested_m[SIZE_COUNT];
    GtkWidget *material, *flange, *kind, *unit;
};

static const char *fixed_note(const TpOffer *offer)
{
    if (offer->saved)
        return offer->saved->notes ? offer->saved->notes : "";
    if (offer->kind == TP_KIND_TOOL && !offer->outline && offer->starting_point > 0)
        return _("A plain round bar, as for a test.");
    if (offer->kind == TP_KIND_TOOL)
        return _("Flutes count as a round bar of 80 % of their diameter, until you say more on the "
                 "Assembly page.");
    if (offer->kind == TP_KIND_SPINDLE)
        return _("A made-up shaft on bearings. It shows trends, and is not your machine.");
    return offer->outline ? _("Only what lies beyond the flange's face belongs to the holder.")
                          : _("Nominal catalogue sizes: check them against your holder.");
}

static char *describe_trend(const TpOffer *offer, const TpProject *project, TpLengthUnit unit)
{
    g_autoptr(GPtrArray) family = tp_joint_family(offer->joints, offer->holder, NULL);
    g_autoptr(GArray) trends = tp_joint_trends(family);
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    g_autoptr(TpProject) part =
        tp_joint_for_diameter(family, tp_project_shank_m(project), warnings, NULL);
    GString *text = g_string_new(_("Regressed against the shank's diameter d, in mm:"));
    for (guint i = 0; i < MIN(trends->len, 6); i++) {
        const TpTrend *trend = &g_array_index(trends, TpTrend, i);
        g_autofree char *name = tp_parameter_describe(trend->parameter);
        g_string_append_printf(text, "\n%s = %.4g d² %+.4g d %+.5g", name, trend->a, trend->b,
                               trend->c);
    }
    g_autofree char *doubts = tp_humanize_messages(warnings, " ", unit);
    if (warnings->len > 0)
        g_string_append_printf(text, "\n\n⚠ %s", doubts);
    if (part && part->notes)
        g_string_append_printf(text, "\n\n%s", part->notes);
    return g_string_free(text, FALSE);
}

char *tp_offer_dup_note(const TpOffer *offer, const TpProject *project, TpLengthUnit unit)
{
    if (offer->holder)
        return describe_trend(offer, project, unit);
    if (offer->outline && offer->outline->note)
        return tp_humanize_message(offer->outline->note, unit);
    if (offer->kind == TP_KIND_JOINT &&
        fabs(tp_project_shank_m(offer->saved) - tp_project_shank_m(project)) > 1e-4)
        return g_strdup_printf("⚠ %s\n\n%s",
                               _("This joint was found for a shank of another diameter."),
                               fixed_note(offer));
    if (offer->kind == TP_KIND_JOINT && offer->saved->model != project->model)
        return g_strdup_printf(
            "%s\n\n%s", _("The calculation changes to the model that this joint was found with."),
            fixed_note(offer));
    return g_strdup(fixed_note(offer));
}

static void notify(const TpPartOptions *options)
{
    options->changed(options->listener);
}

static void ask_size(TpPartOptions *options, int which, const char *label, double size_m)
{
    g_autofree char *text = isnan(size_m)
                                ? g_strdup("")
                                : tp_format_length(size_m, tp_document_get_unit(options->document));
    GtkWidget *entry =
        g_object_new(GTK_TYPE_ENTRY, "text", text, "width-chars", 9, "max-width-chars", 9, "xalign",
                     1.0, "activates-default", TRUE, NULL);
    gtk_widget_add_css_class(entry, "field");
    tp_widget_set_accessible_name(entry, label);
    g_signal_connect_swapped(entry, "changed", G_CALLBACK(notify), options);
    tp_form_add_row(options->box, options->document, label, entry, TP_LENGTH_UNIT);
    options->size[which] = entry;
    options->suggested_m[which] = size_m;
}

static GtkWidget *ask_choice(TpPartOptions *options, const char *label, const char *const *choices,
                             guint chosen)
{
    /* Added afterwards, so that a user's own names are not translated. */
    GtkWidget *drop_down = tp_drop_down_new(NULL, label);
    gtk_string_list_splice(GTK_STRING_LIST(gtk_drop_down_get_model(GTK_DROP_DOWN(drop_down))), 0, 0,
                           choices);
    gtk_drop_down_set_selected(GTK_DROP_DOWN(drop_down), chosen);
    g_signal_connect_swapped(drop_down, "notify::selected", G_CALLBACK(notify), options);
    tp_form_add_row(options->box, options->document, label, drop_down, "");
    return drop_down;
}

static void ask_material(TpPartOptions *options, const char *suggestion)
{
    g_auto(GStrv) names = g_new0(char *, options->materials->len + 1);
    guint chosen = 0;
    for (guint i = 0; i < options->materials->len; i++) {
        const char *name = g_array_index(options->materials, TpMaterial, i).name;
        names[i] = tp_name_translate(name);
        chosen = g_str_equal(name, suggestion) ? i : chosen;
    }
    options->material = ask_choice(options, _("Material"), (const char *const *)names, chosen);
}

static void ask_flange(TpPartOptions *options, const TpFlange *present)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(0, NULL, TRUE);
    for (const TpFlange *flange = tp_flanges; flange->name; flange++)
        g_ptr_array_add(names, (gpointer)flange->name);
    options->flange = ask_choice(options, _("Flange"), (const char *const *)names->pdata,
                                 present ? (guint)(present - tp_flanges) : 0);
}

static void ask_about_outline(TpPartOptions *options, double bore_m)
{
    const TpOutline *outline = options->offer.outline;
    if (!outline->kind_is_known)
        options->kind =
            ask_choice(options, _("The drawing shows"),
                       (const char *[]){_("A holder"), _("A tool"), NULL}, options->offer.kind);
    if (!outline->unit_is_known)
        options->unit = ask_choice(options, _("Its unit, which it does not state"),
                                   (const char *[]){_("Millimetres"), _("Inches"), NULL}, 0);
    ask_material(options, outline->material                     ? outline->material
                          : options->offer.kind == TP_KIND_TOOL ? "carbide"
                                                                : "steel");
    ask_size(options, DIAMETER, _("Bore, which the file does not give"), bore_m);
    ask_size(options, DEPTH, _("Depth of the bore"), 0.04);
    ask_size(options, FLANGE_FACE, _("Flange face, from the spindle end"),
             outline->unit_is_known ? tp_outline_find_flange_face(outline, FALSE) : NAN);
    gtk_entry_set_placeholder_text(GTK_ENTRY(options->size[FLANGE_FACE]), _("find it"));
}

/* The size that the project suggests: the other part's, or else a usual one. */
static double suggest_diameter_m(TpDocument *document, TpPartKind kind)
{
    const TpProject *project = tp_document_get_project(document);
    const double shank_m = tp_project_shank_m(project), bore_m = tp_project_nose_bore_m(project);
    const double first_m = kind == TP_KIND_HOLDER ? shank_m : bore_m,
                 second_m = kind == TP_KIND_HOLDER ? bore_m : shank_m;
    return first_m > 0                                      ? first_m
           : second_m > 0                                   ? second_m
           : tp_document_get_unit(document) == TP_UNIT_INCH ? 0.0127
                                                            : 0.012;
}

TpPartOptions *tp_part_options_new(const TpOffer *offer, TpDocument *document,
                                   const GArray *materials, GtkBox *box, void (*changed)(gpointer),
                                   gpointer listener)
{
    TpPartOptions *options = g_new(TpPartOptions, 1);
    *options = (TpPartOptions){*offer, document, box, changed, listener, materials};
    const double diameter_m = suggest_diameter_m(document, offer->kind);
    const double round_m = tp_document_get_unit(document) == TP_UNIT_INCH ? 0.00635 : 0.001;
    if (offer->outline) {
        ask_about_outline(options, diameter_m);
    } else if (!offer->saved && offer->kind == TP_KIND_HOLDER) {
        ask_flange(options, tp_flange_find(tp_document_get_project(document)->flange));
        ask_size(options, DIAMETER, _("Bore"), diameter_m);
        ask_size(options, LENGTH, _("Gauge length, from gauge line to nose"),
                 round(0.09 / round_m) * round_m);
    } else if (!offer->saved && offer->kind == TP_KIND_TOOL) {
        ask_size(options, DIAMETER, _("Diameter"), diameter_m);
        if (offer->starting_point == 0) {
            ask_size(options, SHANK, _("Shank diameter"), NAN);
            ask_size(options, FLUTES, _("Flute length"), NAN);
        }
        ask_size(options, LENGTH, _("Overall length"), NAN);
        ask_size(options, OVERHANG, _("Overhang"), NAN);
        gtk_entry_set_placeholder_text(GTK_ENTRY(options->size[OVERHANG]), _("usual"));
        ask_material(options, "carbide");
    }
    return options;
}

void tp_part_options_free(TpPartOptions *options)
{
    g_free(options);
}

static guint chosen(GtkWidget *drop_down, guint fallback)
{
    return drop_down ? gtk_drop_down_get_selected(GTK_DROP_DOWN(drop_down)) : fallback;
}

static gboolean read_sizes(const TpPartOptions *options, gboolean asked, double size_m[SIZE_COUNT],
                           GError **error)
{
    for (int i = 0; i < SIZE_COUNT; i++) {
        size_m[i] = i == FLANGE_FACE ? NAN : 0;
        if (!options->size[i])
            continue;
        const char *text = gtk_editable_get_text(GTK_EDITABLE(options->size[i]));
        gtk_widget_set_visible(gtk_widget_get_parent(options->size[i]), asked);
        const gboolean readable =
            !asked || !*text ||
            tp_parse_typed_length(text, tp_document_get_unit(options->document), &size_m[i]);
        tp_widget_set_css_class(options->size[i], "error", !readable);
        if (!readable)
            return tp_fail(error, TP_CODE_OUT_OF_RANGE,
                           N_("Type a length, such as 12.7, 12,7 or 1/2 in"));
        /* The text is rounded: a bore of 0.4724 in would not take a shank of 12 mm. */
        g_autofree char *suggestion =
            tp_format_length(options->suggested_m[i], tp_document_get_unit(options->document));
        if (asked && g_str_equal(text, suggestion))
            size_m[i] = options->suggested_m[i];
    }
    return TRUE;
}

/* Sizes that are left empty follow the diameter, and show what they come to. */
static void suggest_tool_sizes(const TpPartOptions *options, double size_m[SIZE_COUNT])
{
    const TpLengthUnit unit = tp_document_get_unit(options->document);
    const double round_m = unit == TP_UNIT_INCH ? 0.003175 : 0.001, diameter_m = size_m[DIAMETER];
    const double usual_m[] = {
        [SHANK] = diameter_m,
        [LENGTH] = round((4 * fmax(diameter_m, size_m[SHANK]) + 0.035) / round_m) * round_m,
        [FLUTES] = ceil(2.2 * diameter_m / round_m) * round_m};
    for (int i = SHANK; i <= FLUTES; i++) {
        if (!options->size[i] || size_m[i] != 0)
            continue;
        size_m[i] = usual_m[i];
        g_autofree char *text = tp_format_length(size_m[i], unit);
        gtk_entry_set_placeholder_text(GTK_ENTRY(options->size[i]), text);
    }
}

static TpProject *make_tool(const TpPartOptions *options, double size_m[SIZE_COUNT],
                            const TpMaterial *material, GError **error)
{
    suggest_tool_sizes(options, size_m);
    if (size_m[OVERHANG] < 0 || size_m[OVERHANG] >= size_m[LENGTH]) {
        tp_fail(error, TP_CODE_OUT_OF_RANGE,
                N_("The overhang must be above 0, and less than the overall length"));
        return NULL;
    }
    TpProject *tool = tp_catalogue_tool(size_m[DIAMETER], size_m[SHANK], size_m[LENGTH],
                                        size_m[FLUTES], material, error);
    if (tool && size_m[OVERHANG] > 0)
        tool->tool.insertion_m = size_m[LENGTH] - size_m[OVERHANG];
    return tool;
}

TpProject *tp_part_options_make(const TpPartOptions *options, TpPartKind *kind, GError **error)
{
    const TpOffer *offer = &options->offer;
    const TpMaterial *material =
        &g_array_index(options->materials, TpMaterial, chosen(options->material, 0));
    double size_m[SIZE_COUNT];
    *kind = (TpPartKind)chosen(options->kind, offer->kind);
    if (!read_sizes(options, !offer->outline || *kind == TP_KIND_HOLDER, size_m, error))
        return NULL;
    if (offer->saved)
        return tp_project_ref(offer->saved);
    if (offer->holder) {
        g_autoptr(GPtrArray) family = tp_joint_family(offer->joints, offer->holder, error);
        return tp_joint_for_diameter(
            family, tp_project_shank_m(tp_document_get_project(options->document)), NULL, error);
    }
    if (offer->outline)
        return tp_outline_make_part(offer->outline,
                                    &(TpImportOptions){*kind, chosen(options->unit, 0) == 1,
                                                       material, size_m[FLANGE_FACE],
                                                       size_m[DIAMETER], size_m[DEPTH]},
                                    error);
    if (*kind == TP_KIND_HOLDER)
        return tp_catalogue_holder((TpHolderStyle)offer->starting_point,
                                   &tp_flanges[chosen(options->flange, 0)], size_m[DIAMETER],
                                   size_m[LENGTH], error);
    if (*kind == TP_KIND_TOOL)
        return make_tool(options, size_m, material, error);
    TpProject *spindle = tp_project_new();
    tp_edit_set(spindle, "/base/kind", TP_BASE_SHAFT);
    return spindle;
}
