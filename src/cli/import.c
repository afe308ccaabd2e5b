#include <glib/gi18n.h>

#include "cli/command.h"
#include "io/csv.h"
#include "io/project/library.h"
#include "io/project/project-file.h"
#include "io/tooling/tooling.h"
#include "model/checks/validate.h"
#include "model/editing/catalogue.h"
#include "util/error.h"

typedef struct {
    gboolean list, inches, rebore;
    int item;
    char *kind, *material, *into, *bore, *bore_depth, *flange_face;
} Options;

static void clear_options(Options *options)
{
    char *const owned[] = {options->kind, options->material,   options->into,
                           options->bore, options->bore_depth, options->flange_face};
    for (gsize i = 0; i < G_N_ELEMENTS(owned); i++)
        g_free(owned[i]);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Options, clear_options)

static GString *list_outlines(const GArray *outlines)
{
    GString *csv = g_string_new("item,kind,title,length_mm\n");
    for (guint i = 0; i < outlines->len; i++) {
        const TpOutline *outline = &g_array_index(outlines, TpOutline, i);
        g_string_append_printf(csv, "%u,%s,", i + 1,
                               !outline->kind_is_known         ? "outline"
                               : outline->kind == TP_KIND_TOOL ? "tool"
                                                               : "holder");
        tp_csv_append_text(csv, outline->title);
        g_string_append_c(csv, ',');
        tp_csv_append_row(csv, &(double){tp_sections_length_m(outline->sections) * 1e3}, 1);
    }
    return csv;
}

static gboolean parse_size(const char *option, const char *given, double *size_m, GError **error)
{
    return !given || tp_parse_length(given, TP_UNIT_MM, size_m) ||
           tp_fail(error, TP_CODE_USAGE, N_("--%s: “%s” is not a length"), option, given);
}

static gboolean complete(const Options *given, const TpOutline *outline, const GArray *materials,
                         TpImportOptions *options, GError **error)
{
    guint kind;
    *options =
        (TpImportOptions){.inches = given->inches, .flange_face_m = NAN, .bore_depth_m = 0.04};
    if (!tp_parse_choice("as", given->kind, (const char *[]){"holder", "tool", NULL}, &kind,
                         error) ||
        !parse_size("bore-mm", given->bore, &options->bore_m, error) ||
        !parse_size("bore-depth-mm", given->bore_depth, &options->bore_depth_m, error) ||
        !parse_size("flange-face-mm", given->flange_face, &options->flange_face_m, error))
        return FALSE;
    options->kind = given->kind ? (TpPartKind)kind : outline->kind;
    if (options->kind == TP_KIND_HOLDER && !given->bore)
        return tp_fail(error, TP_CODE_USAGE,
                       N_("the file gives no bore: add --bore-mm (0 for none)"));
    const char *material = given->material ? given->material : outline->material;
    if (!material)
        return tp_fail(error, TP_CODE_USAGE, N_("the file gives no material: add --material"));
    options->material = tp_materials_find(materials, material);
    return options->material ||
           tp_fail(error, TP_CODE_USAGE,
                   N_("--material: “%s” is neither built in nor in the library"), material);
}

static TpProject *assemble(const Options *given, const TpOutline *outline, GPtrArray *warnings,
                           GError **error)
{
    g_autoptr(GArray) materials = tp_library_materials(warnings);
    TpImportOptions options;
    if (!complete(given, outline, materials, &options, error))
        return NULL;
    if (outline->note)
        tp_warn_with(warnings, tp_message_ref(outline->note));
    if (!outline->unit_is_known && !given->inches)
        tp_warn(
            warnings, TP_CODE_ASSUMED,
            N_("the drawing states no unit: it is taken as millimetres; --inches says otherwise"));
    g_autoptr(TpProject) part = tp_outline_make_part(outline, &options, error);
    if (!part)
        return NULL;
    g_autoptr(TpProject) project =
        given->into ? tp_project_load(given->into, warnings, error) : tp_catalogue_first_step();
    if (!project)
        return NULL;
    tp_part_apply(project, part, options.kind, !given->into || given->rebore);
    g_autoptr(TpMessage) fault = tp_project_find_geometry_fault(project);
    if (fault)
        tp_fail_with(error, tp_message_ref(fault));
    return fault ? NULL : g_steal_pointer(&project);
}

gboolean tp_command_import(int argc, char **argv, GPtrArray *warnings, GError **error)
{
    g_auto(Options) options = {0};
    const GOptionEntry own[] = {
        {"list", 0, 0, G_OPTION_ARG_NONE, &options.list, _("List what the file holds"), NULL},
        {"item", 0, 0, G_OPTION_ARG_INT, &options.item, _("Which one, as --list numbers them"),
         "N"},
        {"as", 0, 0, G_OPTION_ARG_FILENAME, &options.kind,
         _("What a drawing shows (default: tool)"), "holder|tool"},
        {"material", 0, 0, G_OPTION_ARG_FILENAME, &options.material,
         _("A built-in or library material"), _("NAME")},
        {"bore-mm", 0, 0, G_OPTION_ARG_FILENAME, &options.bore, _("A holder's bore"), "D"},
        {"bore-depth-mm", 0, 0, G_OPTION_ARG_FILENAME, &options.bore_depth,
         _("Its depth (default: 40)"), "L"},
        {"flange-face-mm", 0, 0, G_OPTION_ARG_FILENAME, &options.flange_face,
         _("Where to cut a holder, from its spindle end (default: found)"), "L"},
        {"inches", 0, 0, G_OPTION_ARG_NONE, &options.inches,
         _("A drawing without a unit is in inches"), NULL},
        {"rebore", 0, 0, G_OPTION_ARG_NONE, &options.rebore,
         _("With --into, change the bore to suit the shank"), NULL},
        {"into", 0, 0, G_OPTION_ARG_FILENAME, &options.into,
         _("Replace this project's holder or tool"), _("PROJECT")},
        {0},
    };
    const TpUsage usage = {
        .operand = _("FILE"),
        .summary =
            _("Writes a project with a holder or tool from a Fusion library or a DXF outline."),
        .own = own,
    };
    g_auto(TpArguments) arguments = {0};
    if (!tp_arguments_parse(&arguments, &usage, argc, argv, error))
        return FALSE;
    g_autoptr(GArray) outlines = tp_tooling_load(arguments.input, warnings, error);
    if (!outlines)
        return FALSE;
    if (options.list) {
        g_autoptr(GString) csv = list_outlines(outlines);
        return tp_write_output(&arguments, csv, error);
    }
    const int item = options.item == 0 && outlines->len == 1 ? 1 : options.item;
    if (item < 1 || (guint)item > outlines->len)
        return tp_fail(error, TP_CODE_USAGE, N_("choose an --item from 1 to %u; --list shows them"),
                       outlines->len);
    g_autoptr(TpProject) project =
        assemble(&options, &g_array_index(outlines, TpOutline, item - 1), warnings, error);
    return project && tp_write_project(&arguments, project, error);
}
