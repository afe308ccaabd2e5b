#include <glib/gi18n.h>
#include <stdio.h>

#include "analysis/risk/risk-chart.h"
#include "cli/cut-options.h"
#include "draw/lobes/lobes-painter.h"
#include "io/results/lobes-csv.h"
#include "io/trials/trial-table.h"
#include "model/editing/edit-trials.h"
#include "model/keys/cut-keys.h"
#include "util/wording.h"

#define BEST_GUESS_RISK 0.5

static gboolean parse_speeds(const char *given, TpCut *cut, guint *count, GError **error)
{
    double values[3];
    if (!tp_parse_numbers("rpm", given, values, 3, error))
        return FALSE;
    if (values[0] < 1 || values[1] < values[0] || values[1] > 1e6)
        return tp_fail(error, TP_CODE_USAGE,
                       N_("--rpm: the speeds must rise, from 1 to 1000000 rpm"));
    if (values[2] < 1 || values[2] > TP_MAX_SPEEDS || values[2] != floor(values[2]))
        return tp_fail(error, TP_CODE_USAGE,
                       N_("--rpm: the count must be a whole number from 1 to %d"), TP_MAX_SPEEDS);
    cut->from_rpm = values[0];
    cut->to_rpm = values[1];
    *count = (guint)values[2];
    return TRUE;
}

typedef struct {
    char *speeds, *cuts, *save;
    gboolean best, next, inches, dark;
} Options;

static void clear_options(Options *options)
{
    g_free(options->speeds);
    g_free(options->cuts);
    g_free(options->save);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Options, clear_options)

static gboolean check_options(const Options *own, const TpCutOptions *options,
                              const TpArguments *arguments, GError **error)
{
    if (!arguments->input && !options->x)
        return tp_fail(error, TP_CODE_USAGE, N_("name a project, or an FRF with --x"));
    if (own->best && own->next)
        return tp_fail(error, TP_CODE_USAGE, N_("give --best or --next, not both"));
    if (own->save && !(own->cuts && arguments->input))
        return tp_fail(error, TP_CODE_USAGE, N_("--save needs a project and --cuts"));
    return tp_spare_input(arguments, own->cuts, error) &&
           tp_spare_input(arguments, own->save, error) &&
           tp_spare_input(&(TpArguments){.output = own->save}, own->cuts, error);
}

static gboolean add_cuts(TpProject *project, const char *path, GPtrArray *warnings, GError **error)
{
    g_autoptr(GArray) cuts = tp_trial_table_load(path, warnings, error);
    if (cuts)
        tp_edit_merge_own_trials(project, cuts);
    return cuts != NULL;
}

/* The options were for this run, and stay only in the series that they describe. */
static gboolean save_cuts(const TpArguments *arguments, const TpProject *learnt, char *path,
                          GError **error)
{
    g_autoptr(TpProject) project = tp_arguments_load_project(arguments, NULL, error);
    if (!project)
        return FALSE;
    tp_edit_merge_trials(project, learnt->base.trials);
    TpArguments to_file = *arguments;
    to_file.output = path;
    return tp_write_project(&to_file, project, error);
}

/* `risk` is NULL for the lobes as predicted. */
static TpChart *make_chart(const TpCutOptions *options, const TpProject *project,
                           const TpArguments *arguments, guint count, TpRiskOptions *risk,
                           GPtrArray *warnings, GError **error)
{
    const TpChartOptions how = {.count = count, .assembly = project};
    const gboolean has_files = options->x || options->y;
    g_auto(TpCutFrfs) tip = {0};
    if (has_files && !tp_cut_options_tip(options, project, arguments, &tip, warnings, error))
        return NULL;
    const TpCut cut = tp_project_cut(project);
    if (risk)
        *risk = (TpRiskOptions){how, has_files ? &tip : NULL, !options->x, risk->with_counsel};
    TpChart *chart = risk        ? tp_risk_chart(project, *risk, warnings, error)
                     : has_files ? tp_chart_new(&cut, tip, how, warnings, error)
                                 : tp_chart_of_project(project, how, warnings, error);
    if (!chart)
        tp_error_set_file(error, options->x ? options->x : arguments->input);
    return chart;
}

static void say_counsel(const TpChart *chart)
{
    if (chart->risk.costliest) {
        g_autofree char *text = tp_message_text(chart->risk.costliest);
        (void)fprintf(stderr, "%s\n", text);
    }
    if (chart->risk.next_rpm > 0)
        (void)fprintf(stderr, _("next trial cut: %.0f rpm, %.3g mm deep\n"), chart->risk.next_rpm,
                      chart->risk.next_depth_m * 1e3);
}

static gboolean write_chart(const TpChart *chart, const Options *own, const TpArguments *arguments,
                            GError **error)
{
    TpExportFormat format;
    if (arguments->output && tp_export_format_of(arguments->output, &format, NULL) &&
        format != TP_FORMAT_CSV)
        return tp_export_chart(&(TpChartPlot){chart, own->inches ? TP_UNIT_INCH : TP_UNIT_MM},
                               (TpPage){900, 560, own->dark}, arguments->output, error);
    g_autoptr(GString) csv = own->best   ? tp_chart_best_to_csv(chart)
                             : own->next ? tp_chart_next_trial_to_csv(chart)
                                         : tp_chart_to_csv(chart);
    return tp_write_output(arguments, csv, error);
}

gboolean tp_command_lobes(int argc, char **argv, GPtrArray *warnings, GError **error)
{
    static const char *const keys[] = {"source",  "teeth",    "diameter_mm", "radial_depth_mm",
                                       "milling", "kt_n_mm2", "kr_n_mm2",    "method",
                                       "feed_mm", "power_kw", "base_rpm",    "risk_percent",
                                       NULL};
    static const char *const needed[] = {
        "teeth", "diameter_mm", "radial_depth_mm", "milling", "kt_n_mm2", "kr_n_mm2", NULL};
    g_auto(Options) own = {0};
    const GOptionEntry entries[] = {
        {"rpm", 0, 0, G_OPTION_ARG_FILENAME, &own.speeds, _("The spindle speeds"), "FROM:TO:COUNT"},
        {"best", 0, 0, G_OPTION_ARG_NONE, &own.best, _("List the best speeds only"), NULL},
        {"cuts", 0, 0, G_OPTION_ARG_FILENAME, &own.cuts,
         _("Learn from this table of trial cuts: rpm, depth_mm, result"), _("FILE")},
        {"next", 0, 0, G_OPTION_ARG_NONE, &own.next, _("List the next trial cut only"), NULL},
        {"save", 0, 0, G_OPTION_ARG_FILENAME, &own.save,
         _("Write the project with those trial cuts added"), _("PROJECT")},
        {"inches", 0, 0, G_OPTION_ARG_NONE, &own.inches, _("Inches in a picture"), NULL},
        {"dark", 0, 0, G_OPTION_ARG_NONE, &own.dark, _("Light lines on a dark ground"), NULL},
        {0},
    };
    const TpUsage usage = {
        .operand = _("PROJECT"),
        .summary = _("Lists the axial depth at which chatter starts, by spindle speed. Options "
                     "replace the project's cut settings. With -o, a name that ends in .png, .svg "
                     "or .pdf gives a picture."),
        .own = entries,
    };
    g_auto(TpCutOptions) options = {0};
    g_auto(TpArguments) arguments = {0};
    if (!tp_cut_options_parse(&options, keys, &arguments, usage, argc, argv, error) ||
        !check_options(&own, &options, &arguments, error))
        return FALSE;
    g_autoptr(TpProject) project =
        tp_cut_options_project(&options, needed, &arguments, warnings, error);
    guint count = 0;
    if (!project || (own.speeds && !parse_speeds(own.speeds, &project->cut, &count, error)) ||
        (own.cuts && !add_cuts(project, own.cuts, warnings, error)))
        return FALSE;

    const gboolean has_risk =
        tp_key_options_has(options.keys, tp_schema_find_key(&tp_cut_schema, "risk_percent"));
    if (!has_risk && !own.next)
        project->cut.risk = BEST_GUESS_RISK;
    TpRiskOptions risk = {.with_counsel = own.next || (own.best && has_risk)};
    g_autoptr(TpChart) chart =
        make_chart(&options, project, &arguments, count,
                   has_risk || own.cuts || own.next ? &risk : NULL, warnings, error);
    if (!chart || (own.save && !save_cuts(&arguments, project, own.save, error)))
        return FALSE;
    if (own.best && !has_risk)
        tp_warn(warnings, TP_CODE_ASSUMED,
                N_("these depths have no margin, and are likely to chatter: add --risk 5"));
    say_counsel(chart);
    return write_chart(chart, &own, &arguments, error);
}
