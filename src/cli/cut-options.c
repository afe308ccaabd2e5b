#include "cli/cut-options.h"

#include <glib/gi18n.h>

#include "io/files.h"
#include "io/measurement/measurement-file.h"
#include "model/keys/pointer.h"
#include "util/error.h"

static const struct {
    const char *key, *name, *value, *help;
} table[TP_CUT_OPTIONS] = {
    {"source", "source", "predicted|measured", N_("Which of a project's FRFs to use")},
    {"teeth", "teeth", "N", N_("The number of teeth")},
    {"diameter_mm", "diameter-mm", "D", N_("The cutter's diameter")},
    {"radial_depth_mm", "radial-depth-mm", "A", N_("The radial depth of cut")},
    {"milling", "milling", "up|down|slot", N_("The kind of cut")},
    {"kt_n_mm2", "kt", "N_MM2", N_("The tangential cutting coefficient")},
    {"kr_n_mm2", "kr", "N_MM2", N_("The radial cutting coefficient")},
    {"method", "method", "zero-order|periodic", N_("How the limit is found")},
    {"feed_mm", "feed-mm", "F", N_("The feed per tooth")},
    {"power_kw", "power-kw", "P", N_("The spindle's continuous power")},
    {"base_rpm", "base-rpm", "N", N_("The speed from which it has that power")},
    {"kcb_n_mm2", "kcb", "N_MM2", N_("The dynamic cutting coefficient")},
    {"cm_cm3_min_kw", "cm", "CM3_MIN_KW", N_("The material's cutting factor")},
    {"overlap", "overlap", "MU", N_("The overlap factor (default: 1)")},
    {"teeth_in_cut", "teeth-in-cut", "Z", N_("The mean number of teeth in the cut (default: all)")},
};

void tp_cut_options_clear(TpCutOptions *options)
{
    g_free(options->x);
    g_free(options->y);
    g_free(options->workpiece);
    for (int i = 0; i < TP_CUT_OPTIONS; i++)
        g_free(options->given[i]);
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
    for (int i = 0; i < TP_CUT_OPTIONS; i++) {
        const GOptionEntry entry = {
            table[i].name, 0, 0, G_OPTION_ARG_FILENAME, &options->given[i], _(table[i].help),
            table[i].value};
        if (g_strv_contains(keys, table[i].key))
            g_array_append_val(entries, entry);
    }
    for (const GOptionEntry *own = usage.own; own->long_name; own++)
        g_array_append_vals(entries, own, 1);
    usage.own = (const GOptionEntry *)entries->data;
    usage.groups |= TP_OPTIONS_NO_INPUT_NEEDED | TP_OPTIONS_MEASUREMENT;
    if (!tp_arguments_parse(arguments, &usage, argc, argv, error))
        return FALSE;
    if (arguments->input && options->x)
        return tp_usage_error(error, _("name either a project or --x FILE, not both"));
    return tp_spare_input(arguments, options->x, error) &&
           tp_spare_input(arguments, options->y, error);
}

static gboolean apply_option(TpProject *project, int index, const char *given, GError **error)
{
    const char *name = table[index].name;
    g_autofree char *pointer = g_strconcat("/cut/", table[index].key, NULL);
    const TpKey *key;
    gpointer place = tp_project_locate(project, pointer, &key);
    if (key->type == TP_KEY_CHOICE)
        return tp_parse_choice(name, given, key->choices, place, error);
    double value;
    if (!tp_parse_numbers(name, given, &value, 1, error))
        return FALSE;
    if (key->type == TP_KEY_COUNT && (value < 1 || value > G_MAXINT || value != floor(value)))
        return tp_usage_error(error, _("--%s: “%s” is not a whole number from 1 up"), name, given);
    tp_project_set_number(project, pointer, key->type == TP_KEY_COUNT ? value : value * key->to_si);
    return TRUE;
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

static gboolean check_option(const TpCutOptions *options, int index, gboolean is_needed,
                             const TpCut *cut, GError **error)
{
    const char *key = table[index].key, *given = options->given[index];
    if (g_str_equal(key, "radial_depth_mm") && cut->milling == TP_MILLING_SLOT)
        return !given || tp_usage_error(error, _("--radial-depth-mm: a slot is as wide as the "
                                                 "cutter; use --milling up or down"));
    const gboolean is_implied = options->workpiece && g_str_has_suffix(key, "_n_mm2");
    return given || is_implied || !is_needed ||
           tp_usage_error(error, _("--%s is needed where there is no project"), table[index].name);
}

/* A value that is out of range is blamed on the option that gave it, or else on the project. */
static gboolean validate(const TpCutOptions *options, const TpProject *project,
                         const TpArguments *arguments, GError **error)
{
    const TpCut cut = tp_project_cut(project);
    g_autoptr(GError) fault = NULL;
    if (tp_cut_validate(&cut, &fault))
        return TRUE;
    for (int i = 0; i < TP_CUT_OPTIONS; i++) {
        g_autofree char *pointer = g_strconcat("/cut/", table[i].key, NULL);
        g_autofree char *cause = options->given[i] ? tp_cut_fault_at(&cut, pointer) : NULL;
        if (cause)
            return tp_usage_error(error, "--%s: %s", table[i].name, cause);
    }
    return tp_fail(error, "%s: %s", arguments->input ? arguments->input : "", fault->message);
}

TpProject *tp_cut_options_project(const TpCutOptions *options, const char *const *needed,
                                  const TpArguments *arguments, GPtrArray *warnings, GError **error)
{
    g_autoptr(TpProject) project =
        arguments->input ? tp_arguments_load_project(arguments, warnings, error) : tp_project_new();
    if (!project ||
        (options->workpiece && !apply_workpiece(&project->cut, options->workpiece, error)))
        return NULL;
    for (int i = 0; i < TP_CUT_OPTIONS; i++)
        if (options->given[i] && !apply_option(project, i, options->given[i], error))
            return NULL;
    for (int i = 0; i < TP_CUT_OPTIONS; i++)
        if (!check_option(options, i, !arguments->input && g_strv_contains(needed, table[i].key),
                          &project->cut, error))
            return NULL;
    return validate(options, project, arguments, error) ? g_steal_pointer(&project) : NULL;
}

static TpFrf *load(const char *path, const TpArguments *arguments, GPtrArray *warnings,
                   GError **error)
{
    g_autoptr(TpFrf) frf = tp_frf_load(path, arguments->unit, arguments->record, warnings, error);
    TpFrf *prepared = frf ? tp_cut_frfs_prepare(frf, error) : NULL;
    if (frf && !prepared)
        g_prefix_error(error, "%s: ", path);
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
