#include "util/error.h"

#include <glib/gi18n.h>

#define MAX_WARNINGS 1000

G_DEFINE_QUARK(tp - error - quark, tp_error)

gboolean tp_fail(GError **error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(error, g_error_new_valist(TP_ERROR, TP_ERROR_INVALID, format, arguments));
    va_end(arguments);
    return FALSE;
}

GPtrArray *tp_warnings_new(void)
{
    return g_ptr_array_new_with_free_func(g_free);
}

void tp_warn(GPtrArray *warnings, const char *format, ...)
{
    if (!warnings || warnings->len > MAX_WARNINGS)
        return;
    if (warnings->len == MAX_WARNINGS) {
        g_ptr_array_add(warnings, g_strdup(_("further warnings are left out")));
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    if (!g_ptr_array_find_with_equal_func(warnings, text, g_str_equal, NULL))
        g_ptr_array_add(warnings, g_steal_pointer(&text));
}
