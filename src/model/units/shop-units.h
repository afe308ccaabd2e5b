/* The units, other than those of length, of a metric shop and of an inch shop. */
#pragma once

#include "model/units/units.h"

typedef enum {
    TP_SHOP_COEFFICIENT, /* force per area of chip */
    TP_SHOP_POWER,
    TP_SHOP_CUTTING_SPEED,
    TP_SHOP_FEED_RATE,
    TP_SHOP_CUTTING_FACTOR,
    TP_SHOP_REMOVAL_RATE,
    TP_SHOP_DEVIATION,
    /* Fields keep the rest in metric units, and so do messages. */
    TP_SHOP_MODULUS,
    TP_SHOP_DENSITY,
    TP_SHOP_STIFFNESS,
    TP_SHOP_DAMPING,
    TP_SHOP_TILT_STIFFNESS,
    TP_SHOP_TILT_DAMPING,
    TP_SHOP_QUANTITIES,
} TpShopQuantity;

const char *tp_shop_unit_symbol(TpShopQuantity quantity, TpLengthUnit unit);
double tp_shop_unit_size(TpShopQuantity quantity, TpLengthUnit unit); /* in SI */

/* Whether the field for this key of a project changes its unit with the lengths. */
gboolean tp_shop_quantity_of_pointer(const char *pointer, TpShopQuantity *quantity);

/* tp_convert_lengths(), and the same for the units of a cut: "30 kW", "800 N/mm²". */
char *tp_convert_units(const char *message, TpLengthUnit unit);
