#include "util/unit.h"

#include <glib/gi18n.h>

TpUnitScale tp_unit_scale(const TpUnit *unit, TpLengthUnit system)
{
    const gboolean converts = system == TP_UNIT_INCH && unit->inch.symbol && !unit->stays_metric;
    TpUnitScale scale = converts ? unit->inch : unit->metric;
    /* The empty text would be translated into the catalogue's header. */
    if (*scale.symbol)
        scale.symbol = _(scale.symbol);
    return scale;
}
