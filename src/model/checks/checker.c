#include "model/checks/checker.h"

#include <glib/gi18n.h>

void tp_checker_enter(TpChecker *checker, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_vsnprintf(checker->place, sizeof checker->place, format, arguments);
    va_end(arguments);
}

void tp_require(TpChecker *checker, gboolean holds, const char *key, const char *format, ...)
{
    if (holds || checker->fault)
        return;
    va_list arguments;
    va_start(arguments, format);
    checker->fault = g_new(TpFault, 1);
    checker->fault->pointer = g_strconcat(checker->place, "/", key, NULL);
    checker->fault->cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);
}

void tp_require_range(TpChecker *checker, const char *key, const char *what, double value,
                      double least, double most, const char *unit)
{
    tp_require(checker, value >= least && value <= most, key,
               /* Translators: the subject is a quantity such as "the length", and each number is
                  followed by its unit. */
               _("%s is %g%s, but must be from %g%s to %g%s"), what, value, unit, least, unit, most,
               unit);
}

void tp_require_size(TpChecker *checker, const char *key, const char *what, double size_m)
{
    tp_require_range(checker, key, what, size_m * 1e3, TP_MIN_SIZE_M * 1e3, TP_MAX_SIZE_M * 1e3,
                     " mm");
}
