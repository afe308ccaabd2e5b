#include <glib/gi18n.h>

#include "cli/cut-options.h"
#include "draw/lobes/lobes-painter.h"
#include "io/results/lobes-csv.h"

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

static TpChart *make_chart(const TpCutOptions *options, const TpProject *project,
                           const TpArguments *arguments, guint count, GPtrArray *warnings,
                           GError **error)
{
    const TpChartOptions how = {.count = count, .assembly = project};
    if (!options->x && !options->y) {
        TpChart *chart = tp_chart_of_project(project, how, warnings, error);
        tp_blame_input(arguments, chart != NULL, error);
        return chart;
    }
    g_auto(TpCutFrfs) tip = {0};
    if (!tp_cut_options_tip(options, project, arguments, &tip, warnings, error))
        return NULL;
    const TpCut cut = tp_project_cut(project);
    TpChart *chart = tp_chart_new(&cut, tip, how, warnings, error);
    if (!chart)
        tp_error_set_file(error, options->x ? options->x : arguments->input);
    return chart;
}

gboolean tp_command_lobes(int argc, char **argv, GPtrArray *warnings, GError **error)
{
    static const char *const keys[] = {"source",  "teeth",    "diameter_mm", "radial_depth_mm",
                                       "milling", "kt_n_mm2", "kr_n_mm2",    "method",
                                       "feed_mm", "power_kw", "base_rpm",    NULL};
    static const char *const needed[] = {
        "teeth", "diameter_mm", "radial_depth_mm", "milling", "kt_n_mm2", "kr_n_mm2", NULL};
    g_autofree char *speeds = NULL;
    gboolean best = FALSE, inches = FALSE;
    TpPage page = {900, 560, FALSE};
    const GOptionEntry own[] = {
        {"rpm", 0, 0, G_OPTION_ARG_FILENAME, &speeds, _("The spindle speeds"), "FROM:TO:COUNT"},
        {"best", 0, 0, G_OPTION_ARG_NONE, &best, _("List the best speeds only"), NULL},
        {"inches", 0, 0, G_OPTION_ARG_NONE, &inches, _("Inches in a picture"), NULL},
        {"dark", 0, 0, G_OPTION_ARG_NONE, &page.dark, _("Light lines on a dark ground"), NULL},
        {0},
    };
    const TpUsage usage = {
        .operand = _("PROJECT"),
        .summary = _("Lists the axial depth at which chatter starts, by spindle speed. Options "
                     "replace the project's cut settings. With -o, a name that ends in .png, .svg "
                     "or .pdf gives a picture."),
        .own = own,
    };
    g_auto(TpCutOptions) options = {0};
    g_auto(TpArguments) arguments = {0};
    if (!tp_cut_options_parse(&options, keys, &arguments, usage, argc, argv, error))
        return FALSE;
    if (!arguments.input && !options.x)
        return tp_fail(error, TP_CODE_USAGE, N_("name a project, or an FRF with --x"));
    g_autoptr(TpProject) project =
        tp_cut_options_project(&options, needed, &arguments, warnings, error);
    guint count = 0;
    if (!project || (speeds && !parse_speeds(speeds, &project->cut, &count, error)))
        return FALSE;
    g_autoptr(TpChart) chart = make_chart(&options, project, &arguments, count, warnings, error);
    if (!chart)
        return FALSE;

    TpExportFormat format;
    if (arguments.output && tp_export_format_of(arguments.output, &format, NULL) &&
        format != TP_FORMAT_CSV)
        return tp_export_chart(&(TpChartPlot){chart, inches ? TP_UNIT_INCH : TP_UNIT_MM}, page,
                               arguments.output, error);
    g_autoptr(GString) csv = best ? tp_chart_best_to_csv(chart) : tp_chart_to_csv(chart);
    return tp_write_output(&arguments, csv, error);
}
