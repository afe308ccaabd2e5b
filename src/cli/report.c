#include "draw/report/report.h"

#include <glib/gi18n.h>

#include "cli/command.h"
#include "draw/export.h"
#include "util/error.h"

gboolean tp_command_report(int argc, char **argv, GPtrArray *warnings, GError **error)
{
    const TpUsage usage = {
        .operand = _("PROJECT"),
        .summary = _("Writes a PDF with the assembly, its FRF, its modes and its stability lobes."),
        .groups = TP_OPTIONS_RESPONSE | TP_OPTIONS_PICTURE,
    };
    g_auto(TpArguments) arguments = {0};
    if (!tp_arguments_parse(&arguments, &usage, argc, argv, error))
        return FALSE;
    TpExportFormat format;
    if (tp_export_format_of(arguments.output, &format, NULL) && format != TP_FORMAT_PDF)
        return tp_fail(error, TP_CODE_USAGE, N_("-o: a report is a PDF"));
    g_autoptr(TpProject) project = tp_arguments_load_project(&arguments, warnings, error);
    g_autofree char *name = g_filename_display_basename(arguments.input);
    const TpReportOptions options = {name, arguments.request, arguments.view,
                                     arguments.inches ? TP_UNIT_INCH : TP_UNIT_MM};
    return project &&
           tp_blame_input(&arguments,
                          tp_report_write(project, options, arguments.output, warnings, error),
                          error);
}
