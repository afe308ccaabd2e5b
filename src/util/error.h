/* How messages travel: an error in a GError, warnings in a list.
 *
 *     return tp_fail_at(error, TP_CODE_CONFLICT, "/tool/insertion_mm",
 *                       N_("the insertion (%g) is longer than the tool (%g)"),
 *                       tp_length(insertion_m), tp_length(tool_m));
 */
#pragma once

#include "util/message.h"

/* A GError of this domain carries a TpMessage, whose TpCode is the error's code. */
#define TP_ERROR (tp_error_quark())
GQuark tp_error_quark(void);

/* These set the error and return FALSE, for `return tp_fail(...)`. The last takes the message. */
#define tp_fail(error, code, ...) tp_fail_at(error, code, NULL, __VA_ARGS__)
#define tp_fail_at(error, code, pointer, ...)                                                      \
    tp_fail_with((error), tp_message_new(TP_SEVERITY_ERROR, code, pointer, __VA_ARGS__))
gboolean tp_fail_with(GError **error, TpMessage *message);

/* What the system says of an errno. `file` may be NULL. */
gboolean tp_fail_with_errno(GError **error, int number, const char *file);

/* The message, which lives as long as the error. That of a library's error is its text. */
const TpMessage *tp_error_message(const GError *error);

/* Say which file or key a failure is about. They do nothing where there is no error. */
void tp_error_set_file(GError **error, const char *file);
void tp_error_set_pointer(GError **error, const char *pointer);

/* Makes the error the cause of a new one with its code: the format's last %s. */
#define tp_error_explain(error, ...) tp_error_explain_with((error), TP_VALUES(__VA_ARGS__))
void tp_error_explain_with(GError **error, const TpValue *values, guint count);

/* An empty list of TpMessage, which owns them. */
GPtrArray *tp_warnings_new(void);

static inline const TpMessage *tp_warnings_at(const GPtrArray *warnings, guint index)
{
    return warnings->pdata[index];
}

/* Whether one of them reads the same, and where. `index` may be NULL. */
gboolean tp_warnings_find(const GPtrArray *warnings, const TpMessage *message, guint *index);

/* These add a warning unless the list is NULL or has it already. The last takes the message. */
#define tp_warn(warnings, code, ...) tp_warn_at(warnings, code, NULL, __VA_ARGS__)
#define tp_warn_at(warnings, code, pointer, ...)                                                   \
    tp_warn_with((warnings), tp_message_new(TP_SEVERITY_WARNING, code, pointer, __VA_ARGS__))
void tp_warn_with(GPtrArray *warnings, TpMessage *message);

/* Adds those of another list; as being about `file`, unless that is NULL. */
void tp_warn_of_all(GPtrArray *warnings, const GPtrArray *others, const char *file);
