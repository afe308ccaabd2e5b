#include "io/measurement/mat/matio-calls.h"

#include <glib/gi18n.h>
#include <gmodule.h>

#include "util/error.h"

static GMutex mutex;

/* The table's signatures are the installed header's. So must be that of the one function which
 * matio calls back, whose text is constant in newer versions only. */
#define LOGS_AS(Text)                                                                              \
    __builtin_types_compatible_p(__typeof__(Mat_LogInitFunc),                                      \
                                 int(const char *, void (*)(int, Text)))
typedef __typeof__(__builtin_choose_expr(LOGS_AS(char *), (char *)"", (const char *)"")) LogText;

static void ignore_message(int level, LogText message)
{
}

static gboolean load(TpMatioCalls *calls)
{
    GModule *library = g_module_open(TP_MATIO_SONAME, G_MODULE_BIND_LAZY | G_MODULE_BIND_LOCAL);
#define FIND(name) &&g_module_symbol(library, "Mat_" #name, (gpointer *)&calls->name)
    if (!(library TP_MATIO_FUNCTIONS(FIND)))
        return FALSE;
    calls->LogInitFunc("toolpoint", ignore_message);
    return TRUE;
}

TpMatio *tp_matio_acquire(GError **error)
{
    static TpMatioCalls calls;
    static gboolean is_loaded;
    g_mutex_lock(&mutex);
    is_loaded = is_loaded || load(&calls);
    if (is_loaded)
        return &calls;
    g_mutex_unlock(&mutex);
    tp_fail(error, TP_CODE_SYSTEM, N_("MATLAB files need the library matio: %s"), g_module_error());
    return NULL;
}

void tp_matio_release(TpMatio *matio)
{
    g_mutex_unlock(&mutex);
}
