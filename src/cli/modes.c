#include "analysis/predict/modes.h"

#include <glib/gi18n.h>

#include "cli/command.h"
#include "io/csv.h"
#include "io/measurement/measurement-file.h"
#include "io/project/project-file.h"
#include "util/error.h"

static GArray *modes_of_project(const TpArguments *arguments, GPtrArray *warnings, GError **error)
{
    g_autoptr(TpProject) project = tp_arguments_load_project(arguments, warnings, error);
    if (!project)
        return NULL;
    /* What is doubtful about the curve is doubtful about its modes. */
    g_autoptr(TpFrf) frf = tp_predict(project, arguments->request, warnings, error);
    GArray *modes = frf ? tp_modes_of_project(project, arguments->request, NULL, error) : NULL;
    tp_blame_input(arguments, modes != NULL, error);
    return modes;
}

static GArray *modes_of_measurement(const TpArguments *arguments, GPtrArray *warnings,
                                    GError **error)
{
    g_autoptr(TpFrf) frf =
        tp_frf_load(arguments->input, arguments->unit, arguments->record, warnings, error);
    if (!frf)
        return NULL;
    GArray *modes = tp_modes_of_frf(frf, NULL, error);
    tp_blame_input(arguments, modes != NULL, error);
    return modes;
}

gboolean tp_command_modes(int argc, char **argv, GPtrArray *warnings, GError **error)
{
    const TpUsage usage = {
        .operand = _("PROJECT|FILE"),
        .summary = _("Lists the modes of a project's prediction, or of a measured FRF, as CSV."),
        .groups = TP_OPTIONS_RESPONSE | TP_OPTIONS_MEASUREMENT,
    };
    g_auto(TpArguments) arguments = {0};
    if (!tp_arguments_parse(&arguments, &usage, argc, argv, error))
        return FALSE;
    const gboolean is_project = tp_file_is_project(arguments.input);
    g_autoptr(GArray) modes = is_project ? modes_of_project(&arguments, warnings, error)
                                         : modes_of_measurement(&arguments, warnings, error);
    if (!modes)
        return FALSE;
    if (modes->len == 0)
        tp_warn(warnings, TP_CODE_NO_RESULT, N_("there is no mode in the band"));

    /* The header is the same for every response; in torsion the stiffness is in N·m/rad. */
    g_autoptr(GString) csv = g_string_new("frequency_hz,damping_ratio,stiffness_n_m");
    g_string_append(csv, is_project ? "\n" : ",half_power_damping_ratio\n");
    for (guint i = 0; i < modes->len; i++) {
        const TpMode *mode = &g_array_index(modes, TpMode, i);
        tp_csv_append_row(csv,
                          (double[]){mode->frequency_hz, mode->damping_ratio, mode->stiffness,
                                     mode->half_power_damping_ratio},
                          is_project ? 3 : 4);
    }
    return tp_write_output(&arguments, csv, error);
}
