#include "analysis/tuning/confidence.h"

#include "analysis/tuning/fit-problem.h"

GPtrArray *tp_confidence_extremes(const TpProject *project)
{
    GPtrArray *extremes = g_ptr_array_new_with_free_func((GDestroyNotify)tp_project_unref);
    const GArray *deviations = project->tuning.deviations;
    const gboolean is_as_fitted = tp_project_has_confidence(project);
    for (guint i = 0; is_as_fitted && i < deviations->len; i++) {
        const TpDeviation *deviation = &g_array_index(deviations, TpDeviation, i);
        TpParameter parameter;
        if (deviation->axis > TP_MAX_FIT_PARAMETERS || !(deviation->factor > 0) ||
            !tp_parameter_parse(deviation->parameter, &parameter))
            continue;
        while (extremes->len < 2 * deviation->axis)
            g_ptr_array_add(extremes, tp_project_copy(project));
        const double value = tp_parameter_get(project, parameter);
        tp_parameter_set(extremes->pdata[2 * deviation->axis - 2], parameter,
                         value * deviation->factor);
        tp_parameter_set(extremes->pdata[2 * deviation->axis - 1], parameter,
                         value / deviation->factor);
    }
    return extremes;
}

void tp_confidence_combine(const double *centre, const double *const *extremes, guint extreme_count,
                           gsize count, double *low, double *high)
{
    for (gsize i = 0; i < count; i++) {
        double below = 0, above = 0;
        for (guint k = 0; k + 1 < extreme_count; k += 2) {
            const double a = extremes[k][i] - centre[i], b = extremes[k + 1][i] - centre[i];
            const double down = MIN(0, MIN(a, b)), up = MAX(0, MAX(a, b));
            below += down * down;
            above += up * up;
        }
        low[i] = centre[i] - sqrt(below);
        high[i] = centre[i] + sqrt(above);
    }
}
