#include "util/lapack.h"

#include <dlfcn.h>
#include <glib.h>

/* Declared here, as the system's cblas.h need not be the library's own. */
#ifdef TP_FLEXIBLAS
extern void flexiblas_set_num_threads(int count);
#define set_blas_threads flexiblas_set_num_threads
#else
extern void openblas_set_num_threads(int count);
#define set_blas_threads openblas_set_num_threads
#endif

/* OpenBLAS starts a thread for each core as it is loaded, and each spins for a tenth of a second.
 * This is how it stops them before a fork; a build without threads does not have it. */
extern int blas_thread_shutdown_(void) __attribute__((weak));

typedef void SetThreadsFunc(int count);

/* NULL unless the library has brought OpenMP. That is looked for by name, as FlexiBLAS keeps the
 * symbols of what it loads to itself. */
static SetThreadsFunc *find_openmp(void)
{
    static const char *const runtimes[] = {"libgomp.so.1", "libomp.so", "libomp.so.5"};
    for (gsize i = 0; i < G_N_ELEMENTS(runtimes); i++) {
        void *runtime = dlopen(runtimes[i], RTLD_LAZY | RTLD_NOLOAD);
        if (runtime)
            return (SetThreadsFunc *)dlsym(runtime, "omp_set_num_threads");
    }
    return NULL;
}

static SetThreadsFunc *set_openmp_threads;

static gpointer use_one_thread(gpointer unused)
{
    set_blas_threads(1);
    if (blas_thread_shutdown_)
        blas_thread_shutdown_();
    set_openmp_threads = find_openmp();
    return NULL;
}

void tp_lapack_init(void)
{
    static GOnce once = G_ONCE_INIT;
    g_once(&once, use_one_thread, NULL);
    /* An OpenBLAS built on OpenMP follows OpenMP's count, and each calling thread has its own. */
    if (set_openmp_threads)
        set_openmp_threads(1);
}
