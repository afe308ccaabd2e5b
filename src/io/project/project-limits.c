#include "io/project/project-limits.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>

#include "io/measurement/records/record.h"
#include "util/error.h"
#include "util/memory.h"

/* A point of a copy: the shortest line that it can be, and its nodes and text at their largest. */
#define LEAST_TEXT_BYTES 16
#define MOST_MEMORY_BYTES 800

/* One beyond the limit for a file is not read. */
static guint64 bytes_read_from(const char *path)
{
    GStatBuf status;
    return path && g_stat(path, &status) == 0 && (guint64)status.st_size <= TP_MAX_MEASUREMENT_BYTES
               ? (guint64)status.st_size
               : 0;
}

static guint64 count_file_bytes(const GArray *places)
{
    guint64 bytes = 0;
    for (guint i = 0; i < places->len; i++) {
        const TpMeasurement *measurement = g_array_index(places, TpMeasurementPlace, i).measurement;
        const char *own = measurement->second_record ? measurement->file : NULL;
        bytes += bytes_read_from(measurement->file) +
                 bytes_read_from(measurement->second_file ? measurement->second_file : own);
    }
    return bytes;
}

guint64 tp_project_count_points(const TpProject *project)
{
    g_autoptr(GArray) places = tp_project_list_measurements(project);
    guint64 points = 0;
    for (guint i = 0; i < places->len; i++) {
        const TpFrf *frf = g_array_index(places, TpMeasurementPlace, i).measurement->frf;
        points += frf ? frf->count : 0;
    }
    return points;
}

gboolean tp_project_check_reading(const TpProject *project, GError **error)
{
    if (project->materials->len > TP_MAX_MATERIALS)
        return tp_fail_at(error, TP_CODE_OVER_LIMIT, "/materials",
                          N_("%u materials are more than the limit of %d"), project->materials->len,
                          TP_MAX_MATERIALS);
    g_autoptr(GArray) places = tp_project_list_measurements(project);
    if (places->len > TP_MAX_MEASUREMENTS)
        return tp_fail(error, TP_CODE_OVER_LIMIT,
                       N_("%u measurements are more than the limit of %d"), places->len,
                       TP_MAX_MEASUREMENTS);
    return count_file_bytes(places) <= TP_MAX_NAMED_BYTES ||
           tp_fail(error, TP_CODE_OVER_LIMIT,
                   N_("its measurement files come to more than the limit of %u GB"),
                   (guint)(TP_MAX_NAMED_BYTES >> 30));
}

gboolean tp_project_check_size(guint64 bytes, GError **error)
{
    return bytes <= TP_MAX_PROJECT_BYTES ||
           tp_fail(error, TP_CODE_OVER_LIMIT,
                   N_("with its measurements the project would be larger than the limit of %zu MB"),
                   TP_MAX_PROJECT_BYTES >> 20);
}

gboolean tp_project_check_writing(const TpProject *project, GError **error)
{
    const guint64 points = tp_project_count_points(project);
    return tp_project_check_size(points * LEAST_TEXT_BYTES, error) &&
           tp_memory_check(points * MOST_MEMORY_BYTES, error);
}
