#include <glib/gi18n.h>
#include <locale.h>

#include "cli/command.h"
#include "draw/frf/frf-export.h"
#include "draw/report/report.h"
#include "io/measurement/measurement-file.h"
#include "io/project/project-file.h"
#include "util/error.h"

static gboolean plot_measurement(TpFrfPlot *plot, const TpArguments *arguments, GPtrArray *warnings,
                                 GError **error)
{
    g_autoptr(TpFrf) frf =
        tp_frf_load(arguments->input, arguments->unit, arguments->record, warnings, error);
    if (!frf)
        return FALSE;
    g_autoptr(TpCurve) curve = tp_curve_new(frf);
    g_autofree char *name = g_filename_display_basename(arguments->input);
    tp_frf_plot_add(plot, curve, name, 0, FALSE);
    tp_frf_plot_fit_frequency(plot);
    tp_frf_plot_fit_values(plot);
    return TRUE;
}

static gboolean plot_project(TpFrfPlot *plot, const TpArguments *arguments, GPtrArray *warnings,
                             GError **error)
{
    g_autoptr(TpProject) project = tp_arguments_load_project(arguments, warnings, error);
    return project &&
           tp_blame_input(arguments,
                          tp_plot_project(plot, project, arguments->request, warnings, error),
                          error);
}

gboolean tp_command_plot(int argc, char **argv, GPtrArray *warnings, GError **error)
{
    TpPage page = {900, 560, FALSE};
    const GOptionEntry own[] = {
        {"dark", 0, 0, G_OPTION_ARG_NONE, &page.dark, _("Light lines on a dark ground"), NULL},
        {0},
    };
    const TpUsage usage = {
        .operand = _("PROJECT|FILE"),
        .summary =
            _("Draws a project's FRF with its taps, or a measured FRF. The name given with -o "
              "sets the format: .png, .svg, .pdf or .csv."),
        .groups = TP_OPTIONS_RESPONSE | TP_OPTIONS_MEASUREMENT | TP_OPTIONS_PICTURE,
        .own = own,
    };
    g_auto(TpArguments) arguments = {0};
    TpExportFormat format;
    if (!tp_arguments_parse(&arguments, &usage, argc, argv, error))
        return FALSE;
    if (!tp_export_format_of(arguments.output, &format, NULL))
        return tp_fail(error, TP_CODE_USAGE,
                       N_("-o: the name must end in .png, .svg, .pdf or .csv"));
    /* The curves' labels head the columns, which scripts rely on. */
    if (format == TP_FORMAT_CSV) {
        (void)setlocale(LC_MESSAGES, "C");
        (void)setlocale(LC_NUMERIC, "C");
    }

    g_auto(TpFrfPlot) plot;
    tp_frf_plot_init(&plot);
    plot.view = arguments.view;
    plot.unit = arguments.inches ? TP_UNIT_INCH : TP_UNIT_MM;
    return (tp_file_is_project(arguments.input) ? plot_project : plot_measurement)(
               &plot, &arguments, warnings, error) &&
           tp_export_frf_plot(&plot, page, arguments.output, error);
}
