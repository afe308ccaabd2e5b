#include "model/lapack.h"

#include <cblas.h>
#include <glib.h>

static gpointer use_one_thread(gpointer unused)
{
    openblas_set_num_threads(1);
    return NULL;
}

void tp_lapack_init(void)
{
    static GOnce once = G_ONCE_INIT;
    g_once(&once, use_one_thread, NULL);
}
