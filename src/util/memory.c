#include "util/memory.h"

#include <glib/gi18n.h>
#include <sys/mman.h>

#include "util/error.h"

#define SPARE_BYTES ((guint64)256 << 20)

gboolean tp_memory_check(guint64 bytes, GError **error)
{
    /* The pages are never touched, so this takes microseconds whatever the size. */
    const guint64 wanted = bytes + SPARE_BYTES;
    void *trial = wanted <= G_MAXSSIZE ? mmap(NULL, (gsize)wanted, PROT_READ | PROT_WRITE,
                                              MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)
                                       : MAP_FAILED;
    if (trial == MAP_FAILED)
        return tp_fail(error, TP_CODE_SYSTEM,
                       N_("there is not enough memory for it: about %u MB more are needed"),
                       (guint)(wanted >> 20));
    munmap(trial, (gsize)wanted);
    return TRUE;
}
