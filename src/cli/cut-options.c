#include "cli/cut-options.h"

#include <glib/gi18n.h>

#include "io/files.h"
#include "io/measurement/measurement-file.h"
#include "model/checks/validate.h"
#include "model/keys/cut-keys.h"
#include "model/keys/pointer.h"
#include "util/error.h"

void tp_cut_options_clear(TpCutOptions *options)
{
    g_free(options->x);
    g_free(options->y);
    g_free(options->workpiece);
    g_clear_pointer(&options->keys, tp_key_options_free);
}

gboolean tp_cut_options_parse(TpCutOptions *options, const char *const *keys,
                              TpArguments *arguments, TpUsage usage, int argc, char **argv,
                              GError **error)
{
    const GOptionEntry shared[] = {
        {"x", 0, 0, G_OPTION_ARG_FILENAME, &options->x,
         _("The FRF along the feed, instead of a project"), _("FILE")},
        {"y", 0, 0, G_OPTION_ARG_FILENAME, &options->y,
         _("The FRF across the feed (default: as x)"), _("FILE|rigid")},
        {"workpiece", 0, 0, G_OPTION_ARG_FILENAME, &options->workpiece,
         _("Take a material's typical coefficients"), "aluminium|cast-iron|steel|titanium"},
    };
    g_autoptr(GArray) entries = g_array_new(TRUE, TRUE, sizeof(GOptionEntry));
    g_array_append_vals(entries, shared, G_N_ELEMENTS(shared));
    options->keys = tp_key_options_new(&tp_cut_schema, keys);
    tp_key_options_add_entries(options->keys, entries);
    for (const GOptionEntry *own = usage.own; own->long_name; own++)
        g_array_append_vals(entries, own, 1);
    usage.own = (const GOptionEntry *)entries->data;
    usage.groups |= TP_OPTIONS_NO_INPUT_NEEDED | TP_OPTIONS_MEASUREMENT;
    if (!tp_arguments_parse(arguments, &usage, argc, argv, error))
        return FALSE;
    if (arguments->input && options->x)
        return tp_fail(error, TP_CODE_USAGE, N_("name either a project or --x FILE, not both"));
    return tp_spare_input(arguments, options->x, error) &&
           tp_spare_input(arguments, options->y, error);
}

static gboolean apply_workpiece(TpCut *cut, const char *given, GError **error)
{
    const char *ids[TP_WORKPIECES + 1] = {0};
    for (int i = 0; i < TP_WORKPIECES; i++)
        ids[i] = tp_workpieces[i].id;
    guint chosen;
    if (!tp_parse_choice("workpiece", given, ids, &chosen, error))
        return FALSE;
    tp_cut_set_workpiece(cut, &tp_workpieces[chosen]);
    return TRUE;
}

static gboolean check_slot(const TpCutOptions *options, const TpCut *cut, GError **error)
{
    const TpKey *width = tp_schema_find_key(&tp_cut_schema, "radial_depth_mm");
    return cut->milling != TP_MILLING_SLOT || !tp_key_options_has(options->keys, width) ||
           tp_fail(error, TP_CODE_USAGE,
                   N_("--radial-depth-mm: a slot is as wide as the "
                      "cutter; use --milling up or down"));
}

static gboolean check_given(const TpCutOptions *options, const char *name, const TpCut *cut,
                            GError **error)
{
    const TpKey *key = tp_schema_find_key(&tp_cut_schema, name);
    const gboolean is_implied =
        (options->workpiece && key->unit == &tp_unit_coefficient) ||
        (cut->milling == TP_MILLING_SLOT && g_str_equal(name, "radial_depth_mm"));
    return tp_key_options_has(options->keys, key) || is_implied ||
           tp_fail(error, TP_CODE_USAGE, N_("--%s is needed where there is no project"),
                   key->option);
}

/* A value that is out of range is blamed on the option that gave it, or else on the project. */
static gboolean validate(const TpCutOptions *options, const TpProject *project,
                         const TpArguments *arguments, GError **error)
{
    const TpCut cut = tp_project_cut(project);
    g_autoptr(TpMessage) fault = tp_cut_find_fault(&cut);
    if (!fault)
        return TRUE;
    const TpKey *key = tp_pointer_find_key(fault->pointer);
    if (tp_key_options_has(options->keys, key))
        return tp_blame_option(key, fault, error);
    return tp_fail_with(error, arguments->input ? tp_message_in_file(fault, arguments->input)
                                                : tp_message_ref(fault));
}

TpProject *tp_cut_options_project(const TpCutOptions *options, const char *const *needed,
                                  const TpArguments *arguments, GPtrArray *warnings, GError **error)
{
    g_autoptr(TpProject) project =
        arguments->input ? tp_arguments_load_project(arguments, warnings, error) : tp_project_new();
    if (!project ||
        (options->workpiece && !apply_workpiece(&project->cut, options->workpiece, error)))
        return NULL;
    if (!tp_key_options_apply(options->keys, &project->cut, error) ||
        !check_slot(options, &project->cut, error))
        return NULL;
    for (const char *const *name = needed; !arguments->input && *name; name++)
        if (!check_given(options, *name, &project->cut, error))
            return NULL;
    return validate(options, project, arguments, error) ? g_steal_pointer(&project) : NULL;
}

static TpFrf *load(const char *path, const TpArguments *arguments, GPtrArray *warnings,
                   GError **error)
{
    g_autoptr(TpFrf) frf = tp_frf_load(path, arguments->unit, arguments->record, warnings, error);
    TpFrf *prepared = frf ? tp_cut_frfs_prepare(frf, error) : NULL;
    if (frf && !prepared)
        tp_error_set_file(error, path);
    return prepared;
}

gboolean tp_cut_options_tip(const TpCutOptions *options, const TpProject *project,
                            const TpArguments *arguments, TpCutFrfs *tip, GPtrArray *warnings,
                            GError **error)
{
    if (options->x) {
        tip->x = load(options->x, arguments, warnings, error);
        if (!tip->x)
            return FALSE;
        tip->y = tp_frf_ref(tip->x);
    } else if (!tp_blame_input(arguments,
                               tp_cut_frfs_of_project(project, FALSE, tip, warnings, error),
                               error)) {
        return FALSE;
    }
    if (!options->y)
        return TRUE;
    g_clear_pointer(&tip->y, tp_frf_unref);
    if (g_str_equal(options->y, "rigid"))
        return TRUE;
    tip->y = load(options->y, arguments, warnings, error);
    return tip->y != NULL;
}

GOptionEntry tp_risk_option(char **given)
{
    return (GOptionEntry){"risk", .arg = G_OPTION_ARG_FILENAME, .arg_data = given,
                          .description = _("Give the depth that has this chance of chatter"),
                          .arg_description = "PERCENT"};
}

gboolean tp_parse_risk(const char *given, double *risk, GError **error)
{
    const TpKey *key = tp_schema_find_key(&tp_cut_schema, "risk_percent");
    *risk = 0;
    if (!given)
        return TRUE;
    if (!tp_parse_numbers(key->option, given, risk, 1, error))
        return FALSE;
    *risk *= tp_key_to_si(key);
    g_autoptr(TpMessage) fault = tp_key_find_fault(key, *risk);
    return !fault || tp_blame_option(key, fault, error);
}
