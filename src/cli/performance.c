#include "analysis/cutting/performance.h"

#include <glib/gi18n.h>

#include "cli/cut-options.h"
#include "io/csv.h"
#include "util/error.h"

static gboolean write_row(const TpArguments *arguments, TpPerformance performance, GError **error)
{
    if (!isfinite(performance.depth_m))
        return tp_fail(error, TP_CODE_BAND,
                       N_("the real part is nowhere negative, so there is no critical depth: the "
                          "FRF's band must reach past a resonance"));
    g_autoptr(GString) csv =
        g_string_new("min_real_m_n,critical_depth_mm,removal_cm3_min,critical_power_kw,s_pe\n");
    const double cells[] = {performance.min_real_m_n, performance.depth_m * 1e3,
                            performance.removal_m3_s * 60e6, performance.power_w / 1e3,
                            performance.ratio};
    tp_csv_append_row(csv, cells, G_N_ELEMENTS(cells));
    return tp_write_output(arguments, csv, error);
}

gboolean tp_command_performance(int argc, char **argv, GPtrArray *warnings, GError **error)
{
    static const char *const keys[] = {"source",   "teeth",        "diameter_mm", "feed_mm",
                                       "power_kw", "base_rpm",     "kcb_n_mm2",   "cm_cm3_min_kw",
                                       "overlap",  "teeth_in_cut", NULL};
    static const char *const needed[] = {"teeth", "diameter_mm", NULL};
    g_autofree char *min_real = NULL;
    const GOptionEntry own[] = {
        {"min-real", 0, 0, G_OPTION_ARG_FILENAME, &min_real,
         _("The lowest real part, instead of an FRF"), "M_N"},
        {0},
    };
    const TpUsage usage = {
        .operand = _("PROJECT"),
        .summary = _("Gives the published critical depth, removal rate, critical power and cutting "
                     "performance of a slot. Options replace the project's cut settings."),
        .own = own,
    };
    g_auto(TpCutOptions) options = {0};
    g_auto(TpArguments) arguments = {0};
    if (!tp_cut_options_parse(&options, keys, &arguments, usage, argc, argv, error))
        return FALSE;
    if (min_real ? options.x || options.y : !arguments.input && !options.x)
        return tp_fail(error, TP_CODE_USAGE, N_("name one of a project, --x FILE and --min-real"));
    g_autoptr(TpProject) project =
        tp_cut_options_project(&options, needed, &arguments, warnings, error);
    if (!project)
        return FALSE;
    const TpCut cut = tp_project_cut(project);
    if (min_real) {
        double min_real_m_n;
        if (!tp_parse_numbers("min-real", min_real, &min_real_m_n, 1, error))
            return FALSE;
        return min_real_m_n < 0
                   ? write_row(&arguments, tp_performance(&cut, min_real_m_n), error)
                   : tp_fail(error, TP_CODE_USAGE, N_("--min-real must be below zero"));
    }
    g_auto(TpCutFrfs) tip = {0};
    return tp_cut_options_tip(&options, project, &arguments, &tip, warnings, error) &&
           write_row(&arguments, tp_performance_of_tip(&cut, tip), error);
}
