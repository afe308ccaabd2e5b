/* matio brings HDF5, and that some forty more libraries: a third of a command's start. So it is
 * loaded only for a MATLAB file, and called through this table. */
#pragma once

#include <glib.h>
#include <matio.h>

#define TP_MATIO_FUNCTIONS(each)                                                                   \
    each(Close) each(CreateVer) each(LogInitFunc) each(Open) each(VarCreate) each(VarFree)         \
        each(VarReadDataAll) each(VarReadNextInfo) each(VarWrite)

#define TP_MATIO_MEMBER(name) __typeof__(Mat_##name) *(name);
typedef struct {
    TP_MATIO_FUNCTIONS(TP_MATIO_MEMBER)
} TpMatioCalls;

typedef const TpMatioCalls TpMatio;

/* matio is not thread-safe: the table is one thread's until it is released. */
TpMatio *tp_matio_acquire(GError **error);
void tp_matio_release(TpMatio *matio);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpMatio, tp_matio_release)
