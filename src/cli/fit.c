#include <glib/gi18n.h>

#include "analysis/tuning/joint-fit.h"
#include "cli/command.h"
#include "io/csv.h"
#include "io/project/project-limits.h"
#include "util/error.h"
#include "util/memory.h"

#define FIT_POINT_BYTES 640 /* its copies, and its rows of the largest Jacobian */

/* Asked first, so that a long fit is not lost for want of room to write it. */
static gboolean check_room(const GPtrArray *projects, GError **error)
{
    guint64 points = 0;
    for (guint i = 0; i < projects->len; i++)
        points += tp_project_count_points(projects->pdata[i]);
    return tp_project_check_writing(projects->pdata[0], error) &&
           tp_memory_check(points * FIT_POINT_BYTES, error);
}

static gboolean apply_names(TpProject *project, const char *option, const char *list,
                            gboolean is_free, GError **error)
{
    g_auto(GStrv) names = g_strsplit_set(list ? list : "", ", ", -1);
    for (char **name = names; *name; name++) {
        TpParameter parameter;
        if (!**name)
            continue;
        if (!tp_parameter_parse(*name, &parameter))
            return tp_fail(error, TP_CODE_USAGE, N_("--%s: there is no parameter “%s”"), option,
                           *name);
        tp_parameter_set_free(project, parameter, is_free);
    }
    return TRUE;
}

static GString *list_estimates(const TpProject *project)
{
    GString *csv = g_string_new("parameter,value,low,high,determined\n");
    for (guint i = 0; i < project->tuning.estimates->len; i++) {
        const TpEstimate *estimate = &g_array_index(project->tuning.estimates, TpEstimate, i);
        g_string_append_printf(csv, "%s,", estimate->parameter);
        tp_csv_append_row(csv,
                          (double[]){estimate->value, estimate->low, estimate->high,
                                     tp_estimate_is_determined(estimate)},
                          4);
    }
    return csv;
}

gboolean tp_command_fit(int argc, char **argv, GPtrArray *warnings, GError **error)
{
    g_autofree char *band = NULL, *locked = NULL, *freed = NULL;
    const GOptionEntry own[] = {
        {"band", 0, 0, G_OPTION_ARG_FILENAME, &band, _("The frequencies to fit, in Hz"),
         _("FROM:TO")},
        {"lock", 0, 0, G_OPTION_ARG_FILENAME, &locked,
         _("Leave these as they are: k_fy, k_mt, c_fy, c_mt"), _("NAME,…")},
        {"free", 0, 0, G_OPTION_ARG_FILENAME, &freed,
         _("Fit these too: other terms such as k_ft, h_fy or k_fy@2; tool_modulus, loss_factor, "
           "flute_diameter, sensor_mass"),
         _("NAME,…")},
        {0},
    };
    const TpUsage usage = {
        .operand = _("PROJECT…"),
        .summary = _("Fits one joint to the taps of all the projects. Writes the first project "
                     "with that joint to the file given with -o, "
                     "and lists the fitted values with their 95 % confidence intervals."),
        .groups = TP_OPTIONS_SEVERAL | TP_OPTIONS_REWRITE,
        .own = own,
    };
    g_auto(TpArguments) arguments = {0};
    if (!tp_arguments_parse(&arguments, &usage, argc, argv, error))
        return FALSE;
    if (!arguments.output)
        return tp_fail(error, TP_CODE_USAGE, N_("name the file to write with -o"));

    g_autoptr(GPtrArray) projects = tp_arguments_load_projects(&arguments, warnings, error);
    if (!projects)
        return FALSE;
    if (!tp_blame_input(&arguments, check_room(projects, error), error))
        return FALSE;
    TpProject *first = projects->pdata[0];
    double range[2] = {first->tuning.from_hz, first->tuning.to_hz};
    if ((band && !tp_parse_numbers("band", band, range, 2, error)) ||
        !apply_names(first, "free", freed, TRUE, error) ||
        !apply_names(first, "lock", locked, FALSE, error))
        return FALSE;
    first->tuning.from_hz = range[0];
    first->tuning.to_hz = range[1];

    g_autoptr(TpProject) fitted =
        tp_fit_joint((const TpProject *const *)projects->pdata, arguments.inputs, projects->len,
                     NULL, warnings, error);
    if (!fitted)
        return FALSE;
    g_autoptr(GString) csv = list_estimates(fitted);
    return tp_write_project(&arguments, fitted, error) &&
           (g_str_equal(arguments.output, "-") || tp_write_output(&(TpArguments){0}, csv, error));
}
