/* All that came of reading a measurement file. Whatever was found before an error is kept. */
#pragma once

#include "analysis/signal/impact.h"
#include "io/measurement/records/record.h"

typedef struct {
    TpFrf *frf;       /* NULL if there is an error */
    GError *error;    /* names the file */
    GPtrArray *notes; /* guesses and doubts, without the file's name */

    TpRecords *records;         /* NULL if the file could not be parsed */
    guint record, force_record; /* those used, from 1; or 0 */
    char *unit;                 /* that the values were read in; or NULL */
    GArray *hits;               /* TpHit; NULL unless the FRF comes from time records */
    TpUsableBand usable;
    gboolean seems_flipped; /* a direct FRF whose imaginary part is positive */
} TpReading;
