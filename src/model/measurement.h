/* A measured FRF and where it came from. */
#pragma once

#include "model/frf.h"
#include "util/message.h"

typedef enum {
    TP_DIRECTION_X,
    TP_DIRECTION_Y,
} TpDirection;

/* A file's name as a project's file has it, and that project's folder. NULL where there is none. */
typedef struct {
    const char *text, *folder;
} TpGivenName;

typedef struct {
    const char *file; /* absolute; a project file holds it relative to itself */
    const char *unit; /* NULL: as the file says */
    guint record;     /* from 1; 0 if not given */
    TpDirection direction;
    double overhang_m, insertion_m; /* of a tap; 0 where it was as in the project */
    double offset_m;                /* on an artifact: how far behind its end the hammer hit */

    /* How to read the file. NULL and 0 leave it to the file. */
    const char *columns;           /* a role for each column of numbers: "hz,real,imag" */
    guint force_record;            /* the hammer's, among time records */
    double hammer_v_n, sensor_v_g; /* sensitivities, for records in volts */

    /* Corrections; NULL and 0 make none. */
    gboolean flip_sign;
    double delay_s; /* by which the response was recorded later than the force */
    double sensor_mass_kg;
    const char *second_file; /* the tap on the opposite side; either of these may be left out */
    guint second_record;
    double radius_m; /* of the hammer's and the sensor's places, in a torsion test */

    TpGivenName given_file, given_second_file;

    /* What came of reading it. Messages are interned, like the strings. */
    TpFrf *frf;               /* owned; SI; NULL if there is neither the file nor a copy to use */
    const TpMessage *problem; /* why there is not */
    gboolean is_missing;      /* a file of it was not there; `frf` is then the project's copy */
    const TpMessage *const *notes; /* warnings, ending with NULL; or NULL */

    /* A copy that was made with other settings: never used, but kept for when they come back. */
    TpFrf *outdated_copy;   /* owned */
    const char *copy_check; /* tells its settings; in a project's file every copy has one */

    const char *unknown_keys;
} TpMeasurement;

/* The same files and settings, with nothing of what came of reading them. It owns nothing. */
TpMeasurement tp_measurement_unread(const TpMeasurement *measurement);

/* Why it has no FRF; or NULL. */
TpMessage *tp_measurement_find_fault(const TpMeasurement *measurement);

/* The same as an error about its file, given the measurement's own pointer. */
gboolean tp_measurement_check(const TpMeasurement *measurement, const char *pointer,
                              GError **error);

/* Adds a list of warnings. Their pointers go on from the measurement's, which may change. */
void tp_measurement_add_notes(TpMeasurement *measurement, const GPtrArray *notes);

/* Lists of TpMeasurement, which hold a reference to each FRF. */
GArray *tp_measurements_new(void);
GArray *tp_measurements_copy(const GArray *measurements);

static inline TpMeasurement *tp_measurements_at(const GArray *measurements, guint index)
{
    return &g_array_index(measurements, TpMeasurement, index);
}
