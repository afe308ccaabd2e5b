#include "util/message.h"

#include <math.h>
#include <string.h>

static guint count_directives(const char *format)
{
    guint count = 0;
    for (const char *at = strchr(format, '%'); at && at[1]; at = strchr(at + 2, '%'))
        count += at[1] != '%';
    return count;
}

static TpMessage *make(const TpMessage *head, const char *file, const char *pointer,
                       const TpValue *values)
{
    TpMessage *message = g_atomic_rc_box_alloc(sizeof *message + head->count * sizeof *values);
    *message = *head;
    message->file = g_strdup(file);
    message->pointer = g_strdup(pointer);
    for (guint i = 0; i < head->count; i++) {
        TpValue *value = &message->values[i];
        *value = values[i];
        if (value->kind == TP_VALUE_TEXT)
            value->text = g_strdup(value->text ? value->text : "");
        else if (value->kind == TP_VALUE_MESSAGE)
            tp_message_ref(value->message);
    }
    return message;
}

TpMessage *tp_message_from_values(TpSeverity severity, TpCode code, const char *pointer,
                                  const TpValue *values, guint count)
{
    const TpMessage head = {code, severity, .format = values[0].text, .count = count - 1};
    g_warn_if_fail(count_directives(head.format) == head.count);
    return make(&head, NULL, pointer, values + 1);
}

TpMessage *tp_message_ref(const TpMessage *message)
{
    return g_atomic_rc_box_acquire((TpMessage *)message);
}

static void clear_message(gpointer data)
{
    TpMessage *message = data;
    g_free(message->file);
    g_free(message->pointer);
    for (guint i = 0; i < message->count; i++) {
        if (message->values[i].kind == TP_VALUE_TEXT)
            g_free((char *)message->values[i].text);
        else if (message->values[i].kind == TP_VALUE_MESSAGE)
            tp_message_unref((TpMessage *)message->values[i].message);
    }
}

void tp_message_unref(TpMessage *message)
{
    g_atomic_rc_box_release_full(message, clear_message);
}

TpMessage *tp_message_moved(const TpMessage *message, const char *file, const char *pointer)
{
    return make(message, file, pointer, message->values);
}

static TpMessage *enclose(const TpMessage *cause, const char *file, const char *pointer)
{
    const TpMessage head = {cause->code, cause->severity, .format = "%s", .count = 1};
    const TpValue value = tp_value_of_message(cause);
    return make(&head, file, pointer, &value);
}

TpMessage *tp_message_in_file(const TpMessage *message, const char *file)
{
    return message->file ? enclose(message, file, NULL)
                         : tp_message_moved(message, file, message->pointer);
}

TpMessage *tp_message_at(const TpMessage *message, const char *pointer)
{
    return message->file || message->pointer ? enclose(message, NULL, pointer)
                                             : tp_message_moved(message, NULL, pointer);
}

TpMessage *tp_message_with_severity(const TpMessage *message, TpSeverity severity)
{
    if (message->severity == severity)
        return tp_message_ref(message);
    TpMessage *copy = tp_message_moved(message, message->file, message->pointer);
    copy->severity = severity;
    return copy;
}

static gboolean pointers_match(const char *a, const char *b, gboolean in_numbers_too)
{
    if (in_numbers_too || !a || !b)
        return g_strcmp0(a, b) == 0;
    for (;; a++, b++) {
        a += strspn(a, "0123456789");
        b += strspn(b, "0123456789");
        if (*a != *b || !*a)
            return *a == *b;
    }
}

static gboolean numbers_equal(double a, double b)
{
    return a == b || (isnan(a) && isnan(b));
}

static gboolean messages_match(const TpMessage *a, const TpMessage *b, gboolean in_numbers_too);

static gboolean values_match(const TpValue *a, const TpValue *b, gboolean in_numbers_too)
{
    if (a->kind != b->kind)
        return FALSE;
    switch (a->kind) {
    case TP_VALUE_TEXT:
        return g_str_equal(a->text, b->text);
    case TP_VALUE_WHOLE:
        return !in_numbers_too || a->whole == b->whole;
    case TP_VALUE_NUMBER:
        return !in_numbers_too || numbers_equal(a->number, b->number);
    case TP_VALUE_AMOUNT:
        return a->amount.unit == b->amount.unit &&
               (!in_numbers_too || numbers_equal(a->amount.value, b->amount.value));
    case TP_VALUE_MESSAGE:
        return messages_match(a->message, b->message, in_numbers_too);
    }
    g_return_val_if_reached(FALSE);
}

static gboolean messages_match(const TpMessage *a, const TpMessage *b, gboolean in_numbers_too)
{
    if (a == b || !a || !b)
        return a == b;
    if (a->code != b->code || a->count != b->count || !g_str_equal(a->format, b->format) ||
        g_strcmp0(a->file, b->file) != 0 || !pointers_match(a->pointer, b->pointer, in_numbers_too))
        return FALSE;
    for (guint i = 0; i < a->count; i++)
        if (!values_match(&a->values[i], &b->values[i], in_numbers_too))
            return FALSE;
    return TRUE;
}

gboolean tp_message_equal(const TpMessage *a, const TpMessage *b)
{
    return messages_match(a, b, TRUE);
}

gboolean tp_message_is_like(const TpMessage *a, const TpMessage *b)
{
    return messages_match(a, b, FALSE);
}

static guint hash_message(gconstpointer data)
{
    const TpMessage *message = data;
    guint hash = g_str_hash(message->format) ^ g_str_hash(message->file ? message->file : "");
    for (guint i = 0; i < message->count; i++) {
        const TpValue *value = &message->values[i];
        if (value->kind == TP_VALUE_TEXT)
            hash = 31 * hash + g_str_hash(value->text);
        else if (value->kind == TP_VALUE_MESSAGE)
            hash = 31 * hash + hash_message(value->message);
    }
    return hash;
}

static gboolean are_same(gconstpointer a, gconstpointer b)
{
    return ((const TpMessage *)a)->severity == ((const TpMessage *)b)->severity &&
           tp_message_equal(a, b);
}

const TpMessage *tp_message_intern(const TpMessage *message)
{
    static GMutex mutex;
    static GHashTable *kept;
    if (!message)
        return NULL;
    G_GNUC_UNUSED g_autoptr(GMutexLocker) lock = g_mutex_locker_new(&mutex);
    if (!kept)
        kept = g_hash_table_new(hash_message, are_same);
    const TpMessage *known = g_hash_table_lookup(kept, message);
    if (known)
        return known;
    g_hash_table_add(kept, tp_message_ref(message));
    return message;
}
