/* The limit of stability with the cutting force's variation in time kept, which finds the period
 * doubling of narrow cuts. */
#pragma once

#include <gio/gio.h>

#include "analysis/cutting/lobes.h"

/* As tp_lobes_zero_order(). It works on modes fitted to the FRFs, and warns if they fit badly. */
gboolean tp_lobes_periodic(const TpCut *cut, TpCutFrfs tip, TpLimit *limits, guint count,
                           GCancellable *cancellable, GPtrArray *warnings, GError **error);
