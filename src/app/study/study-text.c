#include "app/study/study-text.h"

#include <glib/gi18n.h>

char *tp_study_format_length(double length_m, int digits, TpLengthUnit unit)
{
    if (isnan(length_m))
        return g_strdup("–");
    g_autofree char *number = tp_format_number(length_m / tp_length_unit_m(unit), digits);
    return g_strconcat(number, " ", tp_length_unit_symbol(unit), NULL);
}

char *tp_study_format_frequency(double frequency_hz)
{
    return isnan(frequency_hz) ? g_strdup("–") : g_strdup_printf(_("%.0f Hz"), frequency_hz);
}

char *tp_study_format_value(const TpSweep *sweep, guint step, TpLengthUnit unit)
{
    const double value = tp_sweep_value(sweep, step);
    const TpVariable *variable = &sweep->plan.variable;
    return variable->is_length ? tp_study_format_length(value, 5, unit)
                               : tp_format_number(value / variable->to_si, 6);
}
