#include "util/lapack.h"

#include <cblas.h>
#include <glib.h>

/* OpenBLAS starts a thread for each core as it is loaded, and each spins for a tenth of a second.
 * This is how it stops them before a fork; a build without threads does not have it. */
extern int blas_thread_shutdown_(void) __attribute__((weak));

static gpointer use_one_thread(gpointer unused)
{
    openblas_set_num_threads(1);
    if (blas_thread_shutdown_)
        blas_thread_shutdown_();
    return NULL;
}

void tp_lapack_init(void)
{
    static GOnce once = G_ONCE_INIT;
    g_once(&once, use_one_thread, NULL);
}
