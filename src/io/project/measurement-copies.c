#include "io/project/measurement-copies.h"

#include <glib/gi18n.h>
#include <string.h>

#include "io/measurement/measurement-file.h"
#include "io/portal.h"
#include "util/error.h"

/* A check is two digests of this many digits: of the settings, and of the copy's numbers. */
#define DIGITS ((gsize)12)

static void add_text(GChecksum *sum, const char *text)
{
    text = text ? text : "";
    g_checksum_update(sum, (const guchar *)text, (gssize)strlen(text) + 1);
}

static char *digest_settings(const TpMeasurementPlace *place)
{
    const TpMeasurement *measurement = place->measurement;
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
    const char *const files[] = {measurement->file, measurement->second_file};
    for (gsize i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autofree char *name = files[i] ? g_path_get_basename(files[i]) : NULL;
        add_text(sum, name);
    }
    add_text(sum, measurement->unit);
    add_text(sum, measurement->columns);
    const double numbers[] = {
        measurement->record,
        measurement->force_record,
        measurement->second_record,
        measurement->hammer_v_n,
        measurement->sensor_v_g,
        measurement->flip_sign,
        measurement->delay_s,
        measurement->radius_m,
        measurement->sensor_mass_kg,
        measurement->sensor_mass_kg != 0 && measurement->offset_m != 0,
        g_str_equal(place->pointer, "/base/torsion"),
    };
    /* Few digits, since the trip through the file's units rounds the last ones. */
    for (gsize i = 0; i < G_N_ELEMENTS(numbers); i++) {
        char text[G_ASCII_DTOSTR_BUF_SIZE];
        add_text(sum, g_ascii_formatd(text, sizeof text, "%.9g", numbers[i] == 0 ? 0 : numbers[i]));
    }
    return g_strndup(g_checksum_get_string(sum), DIGITS);
}

static char *digest_numbers(const TpFrf *frf)
{
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
    for (gsize i = 0; i < frf->count; i++) {
        const double row[] = {frf->frequency_hz[i], creal(frf->value[i]), cimag(frf->value[i])};
        guint64 bits[G_N_ELEMENTS(row)];
        memcpy(bits, row, sizeof bits);
        for (gsize k = 0; k < G_N_ELEMENTS(row); k++)
            bits[k] = row[k] == 0 ? 0 : GUINT64_TO_LE(bits[k]);
        g_checksum_update(sum, (const guchar *)bits, sizeof bits);
    }
    return g_strndup(g_checksum_get_string(sum), DIGITS);
}

/* A version that knows no checks keeps the old one beside a new copy. So a check speaks only for
 * the numbers that it was made with. */
static gboolean is_outdated(const TpMeasurementPlace *place)
{
    const char *check = place->measurement->copy_check;
    if (!place->measurement->frf || !check)
        return FALSE;
    g_autofree char *settings = digest_settings(place);
    if (g_str_has_prefix(check, settings))
        return FALSE;
    g_autofree char *numbers = digest_numbers(place->measurement->frf);
    return g_str_has_suffix(check, numbers);
}

/* Takes over the message. */
static void set_problem(TpMeasurement *measurement, TpMessage *problem)
{
    measurement->problem = tp_message_intern(problem);
    tp_message_unref(problem);
}

void tp_copies_check(TpProject *project)
{
    g_autoptr(GArray) places = tp_project_list_measurements(project);
    for (guint i = 0; i < places->len; i++) {
        const TpMeasurementPlace *place = &g_array_index(places, TpMeasurementPlace, i);
        TpMeasurement *measurement = place->measurement;
        if (is_outdated(place)) {
            measurement->outdated_copy = g_steal_pointer(&measurement->frf);
            set_problem(measurement, tp_message_new(TP_SEVERITY_ERROR, TP_CODE_CHANGED, NULL,
                                                    N_("its copy was made with other settings")));
        } else {
            measurement->copy_check = NULL;
        }
    }
}

static gboolean is_absent(const char *path)
{
    return path && !g_file_test(path, G_FILE_TEST_EXISTS);
}

static void read_measurement(const TpProject *project, const TpMeasurementPlace *place)
{
    TpMeasurement *measurement = place->measurement;
    /* A machine keeps what it has learnt from, even if the next tap is saved over that file. */
    if (place->is_of_machine && measurement->frf)
        return;
    g_autoptr(TpFrf) copy = g_steal_pointer(&measurement->frf);
    g_autoptr(GPtrArray) notes = tp_warnings_new();
    tp_measurement_read(measurement, tp_purpose_of_list(place->pointer, place->list), notes);
    measurement->is_missing =
        !measurement->frf && (is_absent(measurement->file) || is_absent(measurement->second_file));
    /* The portal's path would tell the user nothing. */
    if (measurement->is_missing && tp_portal_holds(measurement->file)) {
        g_autofree char *name = g_filename_display_basename(
            is_absent(measurement->file) ? measurement->file : measurement->second_file);
        set_problem(measurement, tp_message_new(TP_SEVERITY_ERROR, TP_CODE_NO_FILE, NULL,
                                                N_("%s cannot be seen from the sandbox"), name));
    }

    if (measurement->frf) {
        g_clear_pointer(&measurement->outdated_copy, tp_frf_unref);
        measurement->copy_check = NULL;
        g_autofree char *name = g_filename_display_basename(measurement->file);
        if (copy && !tp_frf_equal(measurement->frf, copy))
            tp_warn_at(notes, TP_CODE_CHANGED, "/file",
                       N_("%s has changed since the project was saved; its new contents are used"),
                       name);
    } else if (copy) {
        tp_warn_at(notes, TP_CODE_CHANGED, "/file", N_("%s; the copy saved in the project is used"),
                   measurement->problem);
        measurement->frf = g_steal_pointer(&copy);
        measurement->problem = NULL;
    } else {
        if (measurement->outdated_copy)
            set_problem(
                measurement,
                tp_message_new(TP_SEVERITY_ERROR, measurement->problem->code, NULL,
                               N_("%s; the copy saved in the project was made with other settings, "
                                  "and is not used"),
                               measurement->problem));
        /* Validation reports those that the prediction needs. */
        if (project->base.kind != TP_BASE_MEASURED ||
            (place->list != project->base.x && place->list != project->base.y))
            tp_warn_with(notes, tp_message_at(measurement->problem, "/file"));
    }
    tp_measurement_add_notes(measurement, notes);
}

/* Direct ones first: the others need them to take out the sensor's mass. */
static void read_measurements(TpProject *project, gboolean again)
{
    g_autoptr(GArray) places = tp_project_list_measurements(project);
    for (int cross = 0; cross < 2; cross++) {
        for (guint i = 0; i < places->len; i++) {
            const TpMeasurementPlace *place = &g_array_index(places, TpMeasurementPlace, i);
            TpMeasurement *measurement = place->measurement;
            if ((measurement->offset_m != 0) != cross ||
                (again && measurement->frf && !measurement->is_missing))
                continue;
            if (again)
                measurement->notes = NULL;
            read_measurement(project, place);
        }
    }
}

void tp_measurements_read_all(TpProject *project)
{
    read_measurements(project, FALSE);
}

void tp_measurements_read_missing(TpProject *project)
{
    read_measurements(project, TRUE);
}

static gboolean has_its_files(const TpMeasurement *measurement)
{
    return measurement->file && !is_absent(measurement->file) &&
           !is_absent(measurement->second_file);
}

/* A copy that is all there is of a measurement is always kept, and counts first. */
static void keep_to_limit(const GArray *saved, const GArray *originals, GPtrArray *warnings)
{
    gsize points = 0;
    for (int spare = 0; spare < 2; spare++) {
        for (guint i = 0; i < saved->len; i++) {
            TpMeasurement *measurement = g_array_index(saved, TpMeasurementPlace, i).measurement;
            const TpMeasurement *original =
                g_array_index(originals, TpMeasurementPlace, i).measurement;
            if (!measurement->frf || has_its_files(original) != spare)
                continue;
            if (!spare || points + measurement->frf->count <= TP_MAX_COPIED_POINTS) {
                points += measurement->frf->count;
                continue;
            }
            g_clear_pointer(&measurement->frf, tp_frf_unref);
            measurement->copy_check = NULL;
            g_autofree char *name = g_filename_display_basename(measurement->file);
            tp_warn(warnings, TP_CODE_LEFT_OUT,
                    N_("The project has no room for a copy of “%s”: keep that file"), name);
        }
    }
}

void tp_copies_for_saving(TpProject *saved, const TpProject *project, GPtrArray *warnings)
{
    g_autoptr(GArray) places = tp_project_list_measurements(saved);
    for (guint i = 0; i < places->len; i++) {
        const TpMeasurementPlace *place = &g_array_index(places, TpMeasurementPlace, i);
        TpMeasurement *measurement = place->measurement;
        if (!measurement->frf) {
            measurement->frf = g_steal_pointer(&measurement->outdated_copy);
            continue;
        }
        g_autofree char *settings = digest_settings(place);
        g_autofree char *numbers = digest_numbers(measurement->frf);
        g_autofree char *check = g_strconcat(settings, numbers, NULL);
        measurement->copy_check = g_intern_string(check);
    }
    g_autoptr(GArray) originals = tp_project_list_measurements(project);
    keep_to_limit(places, originals, warnings);
}
