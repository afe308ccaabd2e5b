#include "model/measurement.h"

static void clear_measurement(gpointer data)
{
    TpMeasurement *measurement = data;
    g_clear_pointer(&measurement->frf, tp_frf_unref);
}

GArray *tp_measurements_new(void)
{
    GArray *measurements = g_array_new(FALSE, TRUE, sizeof(TpMeasurement));
    g_array_set_clear_func(measurements, clear_measurement);
    return measurements;
}

GArray *tp_measurements_copy(const GArray *measurements)
{
    GArray *copy = tp_measurements_new();
    g_array_append_vals(copy, measurements->data, measurements->len);
    for (guint i = 0; i < copy->len; i++)
        if (tp_measurements_at(copy, i)->frf)
            tp_frf_ref(tp_measurements_at(copy, i)->frf);
    return copy;
}
