/* Several FRFs, each with frequencies of its own, in one table. */
#pragma once

#include "model/frf.h"

typedef struct {
    const TpFrf *frf;
    const char *label;
} TpLabelledFrf;

/* SI values, empty where an FRF has no such frequency. `unit` ends the columns' names: "m_n". */
GString *tp_frfs_to_csv(const TpLabelledFrf *frfs, guint count, const char *unit);
