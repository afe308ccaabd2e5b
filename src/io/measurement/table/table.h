/* Columns of numbers with titles: what text, spreadsheets and matrices have in common. */
#pragma once

#include <glib.h>

#define TP_MAX_COLUMNS 64

typedef enum {
    TP_ROLE_SKIP,
    TP_ROLE_HZ,
    TP_ROLE_KHZ,
    TP_ROLE_RAD_S,
    TP_ROLE_RPM,
    TP_ROLE_SECONDS,
    TP_ROLE_MILLISECONDS,
    TP_ROLE_REAL,
    TP_ROLE_IMAGINARY,
    TP_ROLE_MAGNITUDE,
    TP_ROLE_DECIBELS,
    TP_ROLE_DEGREES,
    TP_ROLE_RADIANS,
    TP_ROLE_COHERENCE,
    TP_ROLE_FORCE,
    TP_ROLE_RESPONSE,
    TP_ROLE_DAMPING,
    TP_ROLE_DAMPING_PERCENT,
    TP_ROLE_STIFFNESS,
    TP_ROLE_MASS,
    TP_ROLE_PHASE, /* in a unit yet to be found; never the user's word */
} TpRole;

typedef struct {
    char *title;    /* never NULL; with the unit row's text after it */
    GArray *values; /* double */
    TpRole role;
} TpColumn;

typedef struct {
    TpColumn column[TP_MAX_COLUMNS];
    guint width;
    GString *preamble; /* the text above the numbers */
    GArray *lines;     /* guint: each row's number in the file */
} TpTable;

TpTable *tp_table_new(guint width);
void tp_table_free(TpTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpTable, tp_table_free)

/* To be asked before each row is added, where their number is not known. */
gboolean tp_table_check_room(const TpTable *table, GError **error);
void tp_table_add_row(TpTable *table, const double *cells, guint line);
void tp_column_add_to_title(TpColumn *column, const char *text);

static inline double tp_column_at(const TpColumn *column, gsize row)
{
    return g_array_index(column->values, double, row);
}

/* The first column after `after` (NULL: of all) whose role is from `low` to `high`. */
const TpColumn *tp_table_find(const TpTable *table, const TpColumn *after, TpRole low, TpRole high);
