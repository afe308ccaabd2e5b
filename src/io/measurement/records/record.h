/* What every measurement format is read into: a list of functions of frequency or time.
 * Readers add to `records`; their errors give place and cause, but not the file's name. Their
 * `columns` is the user's word on a table's columns, or NULL. */
#pragma once

#include <complex.h>
#include <glib.h>

#include "util/message.h"

#define TP_MAX_MEASUREMENT_BYTES ((gsize)2047 << 20)
#define TP_MAX_TABLE_BYTES ((gsize)256 << 20)
#define TP_MAX_SAMPLES ((gsize)32 << 20)
#define TP_MAX_RECORDS 1000000
#define TP_MAX_RECORD_POINTS ((gsize)128 << 20)

/* What one point takes in a record. */
#define TP_POINT_BYTES (sizeof(double) + sizeof(double complex))

typedef enum {
    TP_RECORD_FRF,
    TP_RECORD_COHERENCE,
    TP_RECORD_TIME,
    TP_RECORD_OTHER,
} TpRecordKind;

typedef struct TpRecord TpRecord;

struct TpRecord {
    TpRecordKind kind;
    char *name;
    gboolean is_force;  /* a time record that is said to be the hammer's */
    char *place;        /* an FRF and its coherence have the same; may be NULL */
    char *unit;         /* as stated, even if it makes no sense; NULL if none is */
    double scale;       /* takes the values into that unit */
    TpMessage *remark;  /* what was assumed, to be told if the record is used; or NULL */
    TpMessage *problem; /* why it cannot be used; or NULL */
    gsize count;
    double *x; /* Hz or s */
    double complex *y;

    /* Large files are listed first: then x and y are NULL until tp_record_load(). */
    gboolean (*load)(TpRecord *record, GError **error);
    GBytes *source;
    gpointer layout;
};

typedef struct {
    const char *format; /* for the user; static */
    GPtrArray *records; /* TpRecord */
    char *columns;      /* of a table: the roles that its columns were given; else NULL */
    GPtrArray *notes;   /* what was guessed */
} TpRecords;

TpRecords *tp_records_new(void);
void tp_records_free(TpRecords *records);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpRecords, tp_records_free)

static inline TpRecord *tp_records_at(const TpRecords *records, guint index)
{
    return g_ptr_array_index(records->records, index);
}

/* To be asked before records with this many points in all are added. */
gboolean tp_records_check_room(const TpRecords *records, guint64 points, GError **error);

/* Adds a record with room for `count` points. */
TpRecord *tp_records_add(TpRecords *records, TpRecordKind kind, const char *name, gsize count);

/* Fetches the values if need be, and checks that they are numbers and that there is memory to work
 * with them. */
gboolean tp_record_load(TpRecord *record, GError **error);

/* Untranslated, for scripts: "frf", "coherence", "time", "other". */
const char *tp_record_kind_name(TpRecordKind kind);

/* Whether the text, which may be NULL, holds the pattern, a literal, in either case. */
gboolean tp_text_matches(const char *pattern, const char *text);

gboolean tp_names_microseconds(const char *text);

/* The first group of the first such match, or NULL. */
char *tp_text_extract(const char *pattern, const char *text);
