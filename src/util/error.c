#include "util/error.h"

#include <errno.h>
#include <glib/gi18n.h>

#include "util/wording.h"

#define MAX_WARNINGS 1000

typedef struct {
    TpMessage *message;
} TpErrorPrivate;

static void tp_error_private_init(TpErrorPrivate *carried)
{
    carried->message = NULL;
}

static void tp_error_private_copy(const TpErrorPrivate *carried, TpErrorPrivate *copy)
{
    copy->message = tp_message_ref(carried->message);
}

static void tp_error_private_clear(TpErrorPrivate *carried)
{
    g_clear_pointer(&carried->message, tp_message_unref);
}

G_DEFINE_EXTENDED_ERROR(TpError, tp_error)

gboolean tp_fail_with(GError **error, TpMessage *message)
{
    g_autoptr(TpMessage) taken = message;
    if (!error)
        return FALSE;
    /* GLib wants a text, and prints it where a test or an assertion fails. */
    g_autofree char *text = tp_message_text(taken);
    GError *failure = g_error_new_literal(TP_ERROR, (int)taken->code, text);
    tp_error_get_private(failure)->message = tp_message_with_severity(taken, TP_SEVERITY_ERROR);
    g_propagate_error(error, failure);
    return FALSE;
}

gboolean tp_fail_with_errno(GError **error, int number, const char *file)
{
    tp_fail(error, number == ENOENT ? TP_CODE_NO_FILE : TP_CODE_SYSTEM, "%s", g_strerror(number));
    if (file)
        tp_error_set_file(error, file);
    return FALSE;
}

const TpMessage *tp_error_message(const GError *error)
{
    if (error->domain == TP_ERROR)
        return tp_error_get_private(error)->message;
    const TpCode code = error->domain == G_OPTION_ERROR ? TP_CODE_USAGE : TP_CODE_SYSTEM;
    g_autoptr(TpMessage) message =
        tp_message_new(TP_SEVERITY_ERROR, code, NULL, "%s", error->message);
    return tp_message_intern(message);
}

static void replace(GError **error, TpMessage *message)
{
    g_clear_error(error);
    tp_fail_with(error, message);
}

void tp_error_set_file(GError **error, const char *file)
{
    if (error && *error)
        replace(error, tp_message_in_file(tp_error_message(*error), file));
}

void tp_error_set_pointer(GError **error, const char *pointer)
{
    if (error && *error)
        replace(error, tp_message_at(tp_error_message(*error), pointer));
}

void tp_error_explain_with(GError **error, const TpValue *values, guint count)
{
    if (!error || !*error)
        return;
    const TpMessage *cause = tp_error_message(*error);
    g_autofree TpValue *all =
        g_renew(TpValue, g_memdup2(values, count * sizeof *values), count + 1);
    all[count] = tp_value_of_message(cause);
    replace(error, tp_message_from_values(TP_SEVERITY_ERROR, cause->code, NULL, all, count + 1));
}

GPtrArray *tp_warnings_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)tp_message_unref);
}

gboolean tp_warnings_find(const GPtrArray *warnings, const TpMessage *message, guint *index)
{
    g_autofree char *text = NULL;
    for (guint i = 0; i < warnings->len; i++) {
        if (!tp_message_is_like(tp_warnings_at(warnings, i), message))
            continue;
        /* Numbers that differ only in digits that are not shown make no new warning. */
        g_autofree char *other = tp_message_text(tp_warnings_at(warnings, i));
        text = text ? text : tp_message_text(message);
        if (!g_str_equal(text, other))
            continue;
        if (index)
            *index = i;
        return TRUE;
    }
    return FALSE;
}

void tp_warn_with(GPtrArray *warnings, TpMessage *message)
{
    g_autoptr(TpMessage) taken = message;
    if (!warnings || warnings->len > MAX_WARNINGS)
        return;
    if (warnings->len == MAX_WARNINGS)
        g_ptr_array_add(warnings, tp_message_new(TP_SEVERITY_WARNING, TP_CODE_LEFT_OUT, NULL,
                                                 N_("further warnings are left out")));
    else if (!tp_warnings_find(warnings, taken, NULL))
        g_ptr_array_add(warnings, tp_message_with_severity(taken, TP_SEVERITY_WARNING));
}

void tp_warn_of_all(GPtrArray *warnings, const GPtrArray *others, const char *file)
{
    for (guint i = 0; warnings && i < others->len; i++) {
        const TpMessage *other = tp_warnings_at(others, i);
        tp_warn_with(warnings, file ? tp_message_in_file(other, file) : tp_message_ref(other));
    }
}
