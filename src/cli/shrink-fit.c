#include "analysis/body/shrink-fit.h"

#include <glib/gi18n.h>

#include "cli/command.h"
#include "io/csv.h"
#include "model/checks/validate.h"
#include "util/error.h"

static GString *list_places(const TpShrinkFit *fit)
{
    GString *csv = g_string_new("z_mm,pressure_mpa,force_per_y,moment_per_y,force_per_theta,moment_"
                                "per_theta,slip_um,force_c_omega,moment_c_omega\n");
    for (const TpShrinkFitPlace *at = fit->place; at < fit->place + TP_SHRINK_FIT_PLACES; at++) {
        const double cells[] = {
            at->z_m * 1e3,       at->pressure_pa / 1e6,  at->stiffness[0][0],
            at->stiffness[0][1], at->stiffness[1][0],    at->stiffness[1][1],
            at->slip_m * 1e6,    at->coulomb_damping[0], at->coulomb_damping[1]};
        tp_csv_append_row(csv, cells, G_N_ELEMENTS(cells));
    }
    return csv;
}

static TpShrinkFit *solve(const TpProject *project, GError **error)
{
    if (!tp_project_has_tool(project) || project->joint.kind != TP_JOINT_SHRINK_FIT) {
        tp_fail_at(error, TP_CODE_CONFLICT, "/joint/kind",
                   N_("this needs a tool with a “shrink_fit” joint"));
        return NULL;
    }
    return tp_project_validate(project, error) ? tp_shrink_fit_solve(project, FALSE, error) : NULL;
}

gboolean tp_command_shrink_fit(int argc, char **argv, GPtrArray *warnings, GError **error)
{
    gboolean published = FALSE;
    const GOptionEntry own[] = {
        {"published", 0, 0, G_OPTION_ARG_NONE, &published,
         _("Write the project with the multi-point joint of the published procedure"), NULL},
        {0},
    };
    const TpUsage usage = {
        .operand = _("PROJECT"),
        .summary = _("Lists the pressure, the paper's stiffnesses, the slip and the damping along "
                     "a shrink fit's contact."),
        .own = own,
    };
    g_auto(TpArguments) arguments = {0};
    if (!tp_arguments_parse(&arguments, &usage, argc, argv, error))
        return FALSE;
    g_autoptr(TpProject) project = tp_arguments_load_project(&arguments, warnings, error);
    if (!project)
        return FALSE;
    g_autoptr(TpShrinkFit) fit = solve(project, error);
    if (!tp_blame_input(&arguments, fit != NULL, error))
        return FALSE;
    tp_shrink_fit_review(fit, project, warnings);
    if (published) {
        tp_shrink_fit_publish(fit, project);
        return tp_write_project(&arguments, project, error);
    }
    g_autoptr(GString) csv = list_places(fit);
    return tp_write_output(&arguments, csv, error);
}
