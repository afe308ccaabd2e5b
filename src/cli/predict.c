#include <glib/gi18n.h>

#include "analysis/spindle/spindle.h"
#include "cli/command.h"
#include "draw/export.h"
#include "io/csv.h"
#include "util/error.h"

gboolean tp_command_predict(int argc, char **argv, GPtrArray *warnings, GError **error)
{
    g_autofree char *at = NULL;
    const GOptionEntry own[] = {
        {"at", 0, 0, G_OPTION_ARG_FILENAME, &at,
         _("Where: the tip (default), the artifact put back on, the spindle alone, or a shaft's "
           "tail per load on the tip"),
         "tip|artifact|flange|tail"},
        {0},
    };
    const TpUsage usage = {
        .own = own,
        .operand = _("PROJECT"),
        .summary = _("Writes the FRF at the tool's tip as CSV: Hz, real and imaginary part in SI."),
        .groups = TP_OPTIONS_RESPONSE | TP_OPTIONS_RECEPTANCE,
    };
    g_auto(TpArguments) arguments = {0};
    guint place;
    if (!tp_arguments_parse(&arguments, &usage, argc, argv, error) ||
        !tp_parse_choice("at", at, (const char *[]){"tip", "artifact", "flange", "tail", NULL},
                         &place, error))
        return FALSE;
    TpExportFormat format;
    if (arguments.output && tp_export_format_of(arguments.output, &format, NULL) &&
        format != TP_FORMAT_CSV)
        return tp_fail(error, TP_CODE_USAGE, N_("“predict” writes CSV: use “plot” for a picture"));
    g_autoptr(TpProject) project = tp_arguments_load_project(&arguments, warnings, error);
    if (!project)
        return FALSE;
    arguments.request.at_tail = place == TP_PLACE_TAIL;
    g_autoptr(TpProject) cut =
        tp_project_at_place(project, (TpPlace)place, arguments.request.response);
    g_autoptr(TpFrf) frf = tp_predict(cut, arguments.request, warnings, error);
    if (!tp_blame_input(&arguments, frf != NULL, error))
        return FALSE;
    g_autoptr(GString) csv = tp_csv_of_frf(frf, tp_request_column_unit(arguments.request));
    return tp_write_output(&arguments, csv, error);
}
