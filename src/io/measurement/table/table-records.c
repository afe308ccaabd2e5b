#include "io/measurement/table/table-records.h"

#include <glib/gi18n.h>

#include "io/measurement/table/modal-table.h"
#include "io/measurement/table/roles.h"
#include "io/measurement/table/table-titles.h"
#include "util/error.h"
#include "util/numbers.h"

/* The nearest one to the left, or else the first. */
static const TpColumn *abscissa_of(const TpTable *table, const TpColumn *column, TpRole low,
                                   TpRole high)
{
    const TpColumn *found = tp_table_find(table, NULL, low, high);
    for (const TpColumn *next = found; next && next < column;
         next = tp_table_find(table, next, low, high))
        found = next;
    return found;
}

static TpRecord *add_record(const TpTable *table, const TpColumn *column, TpRecordKind kind,
                            TpRecords *records)
{
    const TpColumn *x = kind == TP_RECORD_TIME
                            ? abscissa_of(table, column, TP_ROLE_SECONDS, TP_ROLE_MILLISECONDS)
                            : abscissa_of(table, column, TP_ROLE_HZ, TP_ROLE_RPM);
    g_autofree char *number =
        g_strdup_printf(NC_("stored name", "Column %u"), (guint)(column - table->column) + 1);
    TpRecord *record =
        tp_records_add(records, kind, *column->title ? column->title : number, table->lines->len);
    const double x_to_si = x->role == TP_ROLE_SECONDS && tp_names_microseconds(x->title)
                               ? 1e-6
                               : tp_role_to_si(x->role);
    for (gsize i = 0; i < record->count; i++) {
        record->x[i] = tp_column_at(x, i) * x_to_si;
        record->y[i] = tp_column_at(column, i);
        const gboolean rises = record->x[i] >= 0 && (i == 0 || record->x[i] > record->x[i - 1]);
        if (kind != TP_RECORD_TIME && !rises && !record->problem)
            record->problem = tp_message_new(
                TP_SEVERITY_ERROR, TP_CODE_DAMAGED, NULL,
                N_("line %u: frequencies must rise from row to row, from 0 Hz or above"),
                g_array_index(table->lines, guint, i));
    }
    return record;
}

static void add_channels(const TpTable *table, TpRecords *records)
{
    for (const TpColumn *column = NULL;
         (column = tp_table_find(table, column, TP_ROLE_FORCE, TP_ROLE_RESPONSE));) {
        TpRecord *record = add_record(table, column, TP_RECORD_TIME, records);
        record->is_force = column->role == TP_ROLE_FORCE;
        record->unit =
            tp_text_extract("(?:^|[\\s(\\[_])(k?n|newtons?|lbf?|kgf|m?v|volts?|g|[cmuµμn]?m|in|mil|"
                            "[^\\s(\\[_]+/s[^\\s)\\]]*)[)\\]]?$",
                            column->title);
        /* One that is not known must not pass for none. */
        if (!record->unit)
            record->unit = tp_text_extract("[(\\[]([^\\s(\\[]{1,5})[)\\]]$", column->title);
    }
}

static void set_unit(const TpTable *table, const TpColumn *first, const TpColumn *second,
                     TpRecord *record)
{
    record->unit = tp_unit_of_title(first->title);
    g_autofree char *other =
        second->role == TP_ROLE_IMAGINARY ? tp_unit_of_title(second->title) : NULL;
    if (record->unit && other && g_ascii_strcasecmp(record->unit, other) != 0 && !record->problem)
        record->problem = tp_message_new(TP_SEVERITY_ERROR, TP_CODE_WRONG_FORMAT, NULL,
                                         N_("the real part is in %s, but the imaginary part in %s"),
                                         record->unit, other);
    if (!record->unit)
        record->unit = other ? g_steal_pointer(&other) : tp_unit_of_preamble(table->preamble->str);
}

static void add_frf(const TpTable *table, const TpColumn *first, const TpColumn *second,
                    TpRecords *records)
{
    TpRecord *record = add_record(table, first, TP_RECORD_FRF, records);
    set_unit(table, first, second, record);
    for (gsize i = 0; i < record->count; i++) {
        const double a = tp_column_at(first, i),
                     b = tp_column_at(second, i) * tp_role_to_si(second->role);
        const double size = first->role == TP_ROLE_DECIBELS ? pow(10, a / 20) : a;
        record->y[i] = first->role == TP_ROLE_REAL ? tp_complex(a, b)
                                                   : tp_complex(size * cos(b), size * sin(b));
        if (first->role == TP_ROLE_MAGNITUDE && a < 0 && !record->problem)
            record->problem = tp_message_new(
                TP_SEVERITY_ERROR, TP_CODE_DAMAGED, NULL,
                N_("line %u: a magnitude is negative; if it is in dB, name the columns"),
                g_array_index(table->lines, guint, i));
    }
}

/* The n-th column of one kind goes with the n-th of the other. */
static guint add_pairs(const TpTable *table, gboolean polar, TpRecords *records)
{
    const TpColumn *first = NULL, *second = NULL;
    for (guint count = 0;; count++) {
        first = polar ? tp_table_find(table, first, TP_ROLE_MAGNITUDE, TP_ROLE_DECIBELS)
                      : tp_table_find(table, first, TP_ROLE_REAL, TP_ROLE_REAL);
        second = polar ? tp_table_find(table, second, TP_ROLE_DEGREES, TP_ROLE_RADIANS)
                       : tp_table_find(table, second, TP_ROLE_IMAGINARY, TP_ROLE_IMAGINARY);
        if (!first || !second)
            return count;
        add_frf(table, first, second, records);
    }
}

static gboolean add_spectra(const TpTable *table, TpRecords *records, GError **error)
{
    const guint before = records->records->len;
    guint count = add_pairs(table, FALSE, records);
    if (count == 0)
        count = add_pairs(table, TRUE, records);
    if (count == 0)
        return tp_fail(
            error, TP_CODE_MISSING,
            N_("no FRF found: it needs a real and an imaginary part, or a magnitude and a "
               "phase, but the columns are taken as %s"),
            records->columns);
    const TpColumn *column = NULL;
    for (guint i = 0; i < count; i++) {
        TpRecord *frf = tp_records_at(records, before + i);
        frf->place = g_strdup_printf("%u", before + i);
        column = i == 0 || column
                     ? tp_table_find(table, column, TP_ROLE_COHERENCE, TP_ROLE_COHERENCE)
                     : NULL;
        if (column)
            add_record(table, column, TP_RECORD_COHERENCE, records)->place = g_strdup(frf->place);
    }
    return TRUE;
}

gboolean tp_table_to_records(TpTable *table, const char *columns, TpRecords *records,
                             GError **error)
{
    if (!tp_records_check_room(records, (guint64)table->lines->len * (table->width - 1), error) ||
        !tp_table_assign_roles(table, columns, records, error))
        return FALSE;
    if (tp_table_find(table, NULL, TP_ROLE_HZ, TP_ROLE_RPM))
        return tp_table_find(table, NULL, TP_ROLE_DAMPING, TP_ROLE_DAMPING_PERCENT)
                   ? tp_modal_table_to_record(table, records, error)
                   : add_spectra(table, records, error);
    if (!tp_table_find(table, NULL, TP_ROLE_SECONDS, TP_ROLE_MILLISECONDS))
        return tp_fail(error, TP_CODE_MISSING,
                       N_("no FRF found: no column holds frequency or time"));
    add_channels(table, records);
    return TRUE;
}
