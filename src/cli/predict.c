#include <glib/gi18n.h>

#include "cli/command.h"
#include "io/csv.h"

gboolean tp_command_predict(int argc, char **argv, GPtrArray *warnings, GError **error)
{
    const TpUsage usage = {
        .operand = _("PROJECT"),
        .summary = _("Writes the FRF at the tool's tip as CSV: Hz, real and imaginary part in SI."),
        .groups = TP_OPTIONS_RESPONSE | TP_OPTIONS_RECEPTANCE,
    };
    g_auto(TpArguments) arguments = {0};
    if (!tp_arguments_parse(&arguments, &usage, argc, argv, error))
        return FALSE;
    g_autoptr(TpProject) project = tp_arguments_load_project(&arguments, warnings, error);
    if (!project)
        return FALSE;
    g_autoptr(TpFrf) frf = tp_predict(project, arguments.request, warnings, error);
    if (!tp_blame_input(&arguments, frf != NULL, error))
        return FALSE;
    g_autoptr(GString) csv = tp_csv_of_frf(frf, tp_request_column_unit(arguments.request));
    return tp_write_output(&arguments, csv, error);
}
