/* Errors stop the work; warnings go along with a result. Both are written for the user. */
#pragma once

#include <glib.h>

#define TP_ERROR (tp_error_quark())

typedef enum {
    TP_ERROR_INVALID,     /* the input is wrong */
    TP_ERROR_UNSUPPORTED, /* the input is valid, but this version cannot work with it */
} TpError;

GQuark tp_error_quark(void);

/* Sets a TP_ERROR_INVALID and returns FALSE, for `return tp_fail(...)`. */
gboolean tp_fail(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* An empty list of warnings, which owns its strings. */
GPtrArray *tp_warnings_new(void);

/* Adds a warning unless the list is NULL or has it already. */
void tp_warn(GPtrArray *warnings, const char *format, ...) G_GNUC_PRINTF(2, 3);
