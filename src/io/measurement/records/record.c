#include "io/measurement/records/record.h"

#include <glib/gi18n.h>

#include "util/error.h"
#include "util/memory.h"
#include "util/numbers.h"

/* For each point: the copies that finding hits makes; and those of an FRF, with its written text.
 */
#define SIGNAL_WORK_BYTES 32U
#define FRF_WORK_BYTES 200U

static void free_record(gpointer data)
{
    TpRecord *record = data;
    g_free(record->name);
    g_free(record->place);
    g_free(record->unit);
    g_clear_pointer(&record->remark, tp_message_unref);
    g_clear_pointer(&record->problem, tp_message_unref);
    g_free(record->x);
    g_free(record->y);
    g_clear_pointer(&record->source, g_bytes_unref);
    g_free(record->layout);
    g_free(record);
}

TpRecords *tp_records_new(void)
{
    TpRecords *records = g_new0(TpRecords, 1);
    records->records = g_ptr_array_new_with_free_func(free_record);
    records->notes = tp_warnings_new();
    return records;
}

void tp_records_free(TpRecords *records)
{
    g_ptr_array_unref(records->records);
    g_ptr_array_unref(records->notes);
    g_free(records->columns);
    g_free(records);
}

gboolean tp_records_check_room(const TpRecords *records, guint64 points, GError **error)
{
    if (records->records->len >= TP_MAX_RECORDS)
        return tp_fail(error, TP_CODE_OVER_LIMIT, N_("it has more than the limit of %d records"),
                       TP_MAX_RECORDS);
    return tp_memory_check(points * TP_POINT_BYTES, error);
}

TpRecord *tp_records_add(TpRecords *records, TpRecordKind kind, const char *name, gsize count)
{
    TpRecord *record = g_new(TpRecord, 1);
    *record = (TpRecord){
        .kind = kind,
        .name = g_strstrip(g_utf8_make_valid(name, -1)),
        .scale = 1,
        .count = count,
        .x = g_new0(double, count),
        .y = g_new0(double complex, count),
    };
    g_ptr_array_add(records->records, record);
    return record;
}

gboolean tp_record_load(TpRecord *record, GError **error)
{
    if (record->problem)
        return tp_fail_with(error, tp_message_ref(record->problem));
    if (record->count < 2)
        return tp_fail(error, TP_CODE_DAMAGED, N_("“%s” has fewer than two points"), record->name);
    if (record->count > TP_MAX_RECORD_POINTS)
        return tp_fail(error, TP_CODE_OVER_LIMIT, N_("“%s” has more than the limit of %zu points"),
                       record->name, TP_MAX_RECORD_POINTS);
    const guint64 point_bytes =
        (record->kind == TP_RECORD_TIME ? SIGNAL_WORK_BYTES : FRF_WORK_BYTES) +
        (record->y ? 0 : 2 * TP_POINT_BYTES);
    if (!tp_memory_check(record->count * point_bytes, error) ||
        (!record->y && !record->load(record, error)))
        return FALSE;
    for (gsize i = 0; i < record->count; i++) {
        /* Integrating leaves no number at 0 Hz; that point is dropped later. */
        const gboolean excused = record->kind != TP_RECORD_TIME && i == 0 && record->x[0] == 0;
        if (!isfinite(record->x[i]) || !(excused || tp_is_finite(record->y[i])))
            return tp_fail(error, TP_CODE_DAMAGED, N_("point %zu of “%s” is not a number"), i + 1,
                           record->name);
    }
    return TRUE;
}

const char *tp_record_kind_name(TpRecordKind kind)
{
    static const char *const names[] = {"frf", "coherence", "time", "other"};
    return names[kind];
}

/* Patterns are literals, so there are few; each is compiled once. */
static const GRegex *compiled(const char *pattern)
{
    static GMutex lock;
    static GHashTable *known;
    g_mutex_lock(&lock);
    if (!known)
        known = g_hash_table_new(NULL, NULL);
    GRegex *regex = g_hash_table_lookup(known, pattern);
    if (!regex) {
        regex = g_regex_new(pattern, G_REGEX_CASELESS | G_REGEX_MULTILINE, 0, NULL);
        g_hash_table_insert(known, (gpointer)pattern, regex);
    }
    g_mutex_unlock(&lock);
    return regex;
}

gboolean tp_text_matches(const char *pattern, const char *text)
{
    return text && g_regex_match(compiled(pattern), text, 0, NULL);
}

char *tp_text_extract(const char *pattern, const char *text)
{
    g_autoptr(GMatchInfo) match = NULL;
    return text && g_regex_match(compiled(pattern), text, 0, &match) ? g_match_info_fetch(match, 1)
                                                                     : NULL;
}

gboolean tp_names_microseconds(const char *text)
{
    return tp_text_matches("(^|[\\s(\\[/_])([uµμ]s(ec)?|micros\\w*)\\W*$", text);
}
