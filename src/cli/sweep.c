#include <glib/gi18n.h>
#include <stdio.h>
#include <string.h>

#include "cli/cut-options.h"
#include "draw/sweep/sweep-plot.h"
#include "io/results/sweep-csv.h"
#include "model/checks/validate.h"
#include "util/error.h"
#include "util/text.h"

#define MAX_WORK 1e12        /* steps × frequencies × sections and points */
#define RISK_FREQUENCIES 2e5 /* that take as long as an ensemble */

typedef struct {
    char *vary, *reach, *plot, *risk_percent;
    double risk;
    gboolean depth, dark, inches;
    int threads;
} Options;

static void clear_options(Options *options)
{
    g_free(options->vary);
    g_free(options->reach);
    g_free(options->plot);
    g_free(options->risk_percent);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Options, clear_options)

/* Cuts `vary` down to its pointer. */
static gboolean parse_options(Options *options, double range[3], double reach_mm[2], GError **error)
{
    char *equals = options->vary ? strrchr(options->vary, '=') : NULL;
    if (!equals || options->vary[0] != '/')
        return tp_fail(error, TP_CODE_USAGE,
                       N_("say what to vary with --vary POINTER=FROM:TO:COUNT, such "
                          "as /tool/insertion_mm=30:40:11"));
    *equals = '\0';
    options->depth |= options->risk_percent != NULL;
    if (!tp_parse_risk(options->risk_percent, &options->risk, error) ||
        !tp_parse_numbers("vary", equals + 1, range, 3, error) ||
        (options->reach && !tp_parse_numbers("reach-mm", options->reach, reach_mm, 2, error)))
        return FALSE;
    const guint most = options->plot ? TP_MAX_MAPPED_STEPS : TP_MAX_SWEEP_STEPS;
    if (range[2] < 1 || range[2] > most || range[2] != floor(range[2]))
        return tp_fail(error, TP_CODE_USAGE,
                       N_("--vary: COUNT must be a whole number from 1 to %u"), most);
    if (reach_mm[0] > reach_mm[1])
        return tp_fail(error, TP_CODE_USAGE, N_("--reach-mm: FROM must not be above TO"));
    if (options->threads < 0)
        return tp_fail(error, TP_CODE_USAGE, N_("--threads: must not be negative"));
    TpExportFormat format;
    return !options->plot || tp_export_format_of(options->plot, &format, NULL) ||
           tp_fail(error, TP_CODE_USAGE,
                   N_("--plot: the name must end in .png, .svg, .pdf or .csv"));
}

/* A prediction takes time in proportion to its frequencies, and to its sections and points. */
static gboolean check_work(const TpProject *project, double steps, gboolean is_at_risk,
                           GError **error)
{
    const double pieces = project->holder->len + project->tool.sections->len +
                          (project->base.kind == TP_BASE_SHAFT ? project->base.sections->len : 0) +
                          (project->joint.kind == TP_JOINT_MULTIPOINT ? project->joint.points : 0);
    const TpGrid *grid = &project->grid;
    const double frequencies = (grid->to_hz - grid->from_hz) / grid->step_hz + 1;
    /* A grid that is itself beyond its limit is the project's fault, and is reported as that. */
    return !(frequencies <= TP_MAX_FREQUENCIES) ||
           steps * (frequencies + (is_at_risk ? RISK_FREQUENCIES : 0)) * pieces <= MAX_WORK ||
           tp_fail(error, TP_CODE_USAGE,
                   N_("--vary: this sweep would take hours: take fewer steps, or a "
                      "coarser frequency step"));
}

static TpMessage *at_its_step(const TpSweep *sweep, const TpSweepNote *note)
{
    const TpVariable *variable = &sweep->plan.variable;
    const double value = tp_sweep_value(sweep, note->step);
    return tp_message_new(note->message->severity, note->message->code, NULL, N_("at %g: %s"),
                          variable->is_length ? tp_length(value)
                                              : tp_amount(value / variable->to_si, &tp_unit_none),
                          note->message);
}

static void pass_on_warnings(const TpSweep *sweep, GPtrArray *warnings)
{
    for (guint i = 0; i < sweep->warnings->len; i++)
        tp_warn_with(warnings, at_its_step(sweep, &g_array_index(sweep->warnings, TpSweepNote, i)));
    if (sweep->is_flat)
        tp_warn(warnings, TP_CODE_NO_RESULT, N_("%s has no effect on this result"),
                sweep->plan.variable.pointer);
}

static TpSweep *run(const Options *options, const TpProject *project, TpRequest request,
                    const double range[3], GError **error)
{
    TpVariable variable;
    if (!tp_variable_find(project, options->vary, &variable, error))
        return NULL;
    const TpSweepPlan plan = {variable, range[0] * variable.to_si, range[1] * variable.to_si,
                              (guint)range[2], options->plot != NULL};
    request.execution.threads = (guint)options->threads;
    const gboolean with_depth = options->depth || options->reach || options->plot;
    g_autoptr(TpSweep) sweep = tp_sweep_run(
        project, plan, (TpRatingOptions){request, with_depth, .risk = options->risk}, error);
    if (!sweep || !sweep->problem.message)
        return g_steal_pointer(&sweep);
    tp_fail_with(error, at_its_step(sweep, &sweep->problem));
    return NULL;
}

static void report_best(const TpSweep *sweep, int best, GPtrArray *warnings)
{
    if (best < 0) {
        tp_warn(warnings, TP_CODE_NO_RESULT, N_("no step within the reach can be recommended"));
        return;
    }
    g_autofree char *pointer = tp_text_on_one_line(sweep->plan.variable.pointer);
    (void)fprintf(stderr, _("best within reach: %s = %g, overhang %g mm, stable depth %.3g mm\n"),
                  pointer, tp_sweep_value(sweep, (guint)best) / sweep->plan.variable.to_si,
                  sweep->ratings[best].overhang_m * 1e3,
                  tp_rating_usable_depth_m(&sweep->ratings[best]) * 1e3);
}

gboolean tp_command_sweep(int argc, char **argv, GPtrArray *warnings, GError **error)
{
    g_auto(Options) options = {0};
    const GOptionEntry own[] = {
        {"vary", 0, 0, G_OPTION_ARG_FILENAME, &options.vary,
         _("The number to vary, in its key's unit"), "POINTER=FROM:TO:COUNT"},
        {"depth", 0, 0, G_OPTION_ARG_NONE, &options.depth,
         _("Add the depth that is stable at every speed"), NULL},
        tp_risk_option(&options.risk_percent),
        {"reach-mm", 0, 0, G_OPTION_ARG_FILENAME, &options.reach,
         _("Name the best step whose overhang is within these limits"), "FROM:TO"},
        {"plot", 0, 0, G_OPTION_ARG_FILENAME, &options.plot,
         _("Also draw the sweep: .png, .svg or .pdf, or .csv for its values"), _("FILE")},
        {"dark", 0, 0, G_OPTION_ARG_NONE, &options.dark, _("Light lines on a dark ground"), NULL},
        {"inches", 0, 0, G_OPTION_ARG_NONE, &options.inches,
         _("Inch and pound units in the picture"), NULL},
        {"threads", 0, 0, G_OPTION_ARG_INT, &options.threads,
         _("The most to use (default: one for each core)"), "N"},
        {0},
    };
    const TpUsage usage = {
        .operand = _("PROJECT"),
        .summary = _("Varies one number of the project, and writes the dominant frequency, the "
                     "peak and the lowest real part of each FRF."),
        .groups = TP_OPTIONS_DIRECTION,
        .own = own,
    };
    g_auto(TpArguments) arguments = {0};
    double range[3] = {0}, reach_mm[2] = {NAN, NAN};
    if (!tp_arguments_parse(&arguments, &usage, argc, argv, error) ||
        !parse_options(&options, range, reach_mm, error))
        return FALSE;
    g_autoptr(TpProject) project = tp_arguments_load_project(&arguments, warnings, error);
    if (!project || !check_work(project, range[2], options.risk > 0, error))
        return FALSE;
    g_autoptr(TpSweep) sweep = run(&options, project, arguments.request, range, error);
    if (!sweep)
        return tp_blame_input(&arguments, FALSE, error);
    pass_on_warnings(sweep, warnings);

    const TpReach reach =
        options.reach ? (TpReach){reach_mm[0] / 1e3, reach_mm[1] / 1e3} : project->reach;
    const TpSweepPlot plot = {sweep, options.inches ? TP_UNIT_INCH : TP_UNIT_MM,
                              tp_sweep_recommend(sweep, reach), -1};
    if (options.reach)
        report_best(sweep, plot.best, warnings);
    g_autoptr(GString) csv = tp_sweep_to_csv(sweep, options.depth || options.reach);
    return (!options.plot || tp_sweep_plot_export(&plot, options.dark, options.plot, error)) &&
           tp_write_output(&arguments, csv, error);
}
