#include "io/measurement/mat/matio-calls.h"

#include <glib/gi18n.h>
#include <gmodule.h>

#include "util/error.h"

static GMutex mutex;

static void ignore_message(int level, char *message)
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
