#include "model/measurement.h"

#include <glib/gi18n.h>

#include "util/error.h"

static void clear_measurement(gpointer data)
{
    TpMeasurement *measurement = data;
    g_clear_pointer(&measurement->frf, tp_frf_unref);
    g_clear_pointer(&measurement->outdated_copy, tp_frf_unref);
}

TpMeasurement tp_measurement_unread(const TpMeasurement *measurement)
{
    TpMeasurement unread = *measurement;
    unread.frf = unread.outdated_copy = NULL;
    unread.problem = NULL;
    unread.notes = NULL;
    unread.copy_check = NULL;
    unread.is_missing = FALSE;
    return unread;
}

TpMessage *tp_measurement_find_fault(const TpMeasurement *measurement)
{
    if (measurement->frf)
        return NULL;
    return measurement->problem ? tp_message_ref(measurement->problem)
                                : tp_message_new(TP_SEVERITY_ERROR, TP_CODE_MISSING, NULL,
                                                 N_("the file has not been read"));
}

gboolean tp_measurement_check(const TpMeasurement *measurement, const char *pointer, GError **error)
{
    g_autoptr(TpMessage) fault = tp_measurement_find_fault(measurement);
    g_autofree char *file = g_strconcat(pointer, "/file", NULL);
    return !fault || tp_fail_with(error, tp_message_at(fault, file));
}

/* Equal lists share one copy, which is never freed. */
static const TpMessage *const *intern_notes(const GPtrArray *notes)
{
    static GMutex mutex;
    static GHashTable *kept;
    g_autoptr(GBytes) list = g_bytes_new(notes->pdata, notes->len * sizeof(gpointer));
    G_GNUC_UNUSED g_autoptr(GMutexLocker) lock = g_mutex_locker_new(&mutex);
    if (!kept)
        kept = g_hash_table_new(g_bytes_hash, g_bytes_equal);
    if (!g_hash_table_contains(kept, list))
        g_hash_table_add(kept, g_bytes_ref(list));
    return g_bytes_get_data(g_hash_table_lookup(kept, list), NULL);
}

void tp_measurement_add_notes(TpMeasurement *measurement, const GPtrArray *notes)
{
    if (notes->len == 0)
        return;
    g_autoptr(GPtrArray) all = g_ptr_array_new();
    for (const TpMessage *const *note = measurement->notes; note && *note; note++)
        g_ptr_array_add(all, (gpointer)*note);
    for (guint i = 0; i < notes->len; i++)
        g_ptr_array_add(all, (gpointer)tp_message_intern(notes->pdata[i]));
    g_ptr_array_add(all, NULL);
    measurement->notes = intern_notes(all);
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
    for (guint i = 0; i < copy->len; i++) {
        const TpMeasurement *measurement = tp_measurements_at(copy, i);
        if (measurement->frf)
            tp_frf_ref(measurement->frf);
        if (measurement->outdated_copy)
            tp_frf_ref(measurement->outdated_copy);
    }
    return copy;
}
