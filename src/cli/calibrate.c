#include "analysis/calibration/calibrate.h"

#include <glib/gi18n.h>
#include <stdio.h>

#include "analysis/calibration/advice.h"
#include "analysis/calibration/problem.h"
#include "analysis/calibration/summary.h"
#include "cli/command.h"
#include "io/csv.h"
#include "util/error.h"
#include "util/text.h"
#include "util/wording.h"

static GString *list_taps(const TpMachine *machine)
{
    static const char *const agreements[] = {"nothing-to-check-against", "agrees", "disagrees"};
    GString *csv = g_string_new("tap,assembly,direction,check,offset_mm,peak_hz,frequency_error_"
                                "percent,min_real_error_percent,misfit_percent,gain,place_mm\n");
    for (guint i = 0; i < machine->setups->len; i++) {
        const TpSetup *setup = tp_setups_at(machine->setups, i);
        for (guint j = 0; j < setup->taps->len; j++) {
            const TpMeasurement *tap = tp_measurements_at(setup->taps, j);
            const TpTapCheck *check = &g_array_index(setup->checks, TpTapCheck, j);
            g_autofree char *name = tp_tap_name(tap);
            tp_csv_append_text(csv, name);
            g_string_append_c(csv, ',');
            tp_csv_append_text(csv, setup->title ? setup->title : "");
            g_string_append_printf(csv, ",%c,%s,", "xy"[tap->direction],
                                   agreements[check->agreement]);
            const double cells[] = {1e3 * tap->offset_m,          check->peak_hz,
                                    100 * check->frequency_error, 100 * check->real_error,
                                    100 * check->misfit,          check->gain,
                                    1e3 * check->place_m};
            tp_csv_append_row(csv, cells, G_N_ELEMENTS(cells));
        }
    }
    return csv;
}

static void say_what_was_learnt(const TpMachine *machine)
{
    g_autoptr(GPtrArray) lines = tp_machine_summary(machine);
    g_ptr_array_add(lines, tp_advice_message(machine));
    for (guint i = 0; i < lines->len; i++) {
        g_autofree char *text = tp_message_text(lines->pdata[i]);
        g_autofree char *line = tp_text_on_one_line(text);
        (void)fprintf(stderr, "%s\n", line);
    }
}

gboolean tp_command_calibrate(int argc, char **argv, GPtrArray *warnings, GError **error)
{
    const TpUsage usage = {
        .operand = _("PROJECT…"),
        .summary = _("Learns one machine from all the projects' taps and artifacts: its spindle, "
                     "the joints, the carbide and the measuring chain. Writes the first project "
                     "with all that to the file given with -o, and lists how well each tap is "
                     "predicted by the others."),
        .groups = TP_OPTIONS_SEVERAL | TP_OPTIONS_REWRITE,
    };
    g_auto(TpArguments) arguments = {0};
    if (!tp_arguments_parse(&arguments, &usage, argc, argv, error))
        return FALSE;
    if (!arguments.output)
        return tp_fail(error, TP_CODE_USAGE, N_("name the file to write with -o"));

    g_autoptr(GPtrArray) projects = tp_arguments_load_projects(&arguments, warnings, error);
    if (!projects)
        return FALSE;
    g_autoptr(TpProject) calibrated =
        tp_calibrate((const TpProject *const *)projects->pdata, arguments.inputs, projects->len,
                     NULL, warnings, error);
    if (!calibrated && !tp_error_message(*error)->file)
        return tp_blame_input(&arguments, FALSE, error);
    if (!calibrated || !tp_write_project(&arguments, calibrated, error))
        return FALSE;
    say_what_was_learnt(&calibrated->base.machine);
    g_autoptr(GString) csv = list_taps(&calibrated->base.machine);
    return g_str_equal(arguments.output, "-") || tp_write_output(&(TpArguments){0}, csv, error);
}
