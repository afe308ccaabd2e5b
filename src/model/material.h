#pragma once

#include <complex.h>
#include <glib.h>

/* Strings in the model are interned (g_intern_string), so its values copy by assignment and
 * names compare by pointer. */
typedef struct {
    const char *name;
    double youngs_modulus_pa;
    double density_kg_m3;
    double poisson_ratio;
    double loss_factor;
    double shear_loss_factor; /* NAN: the same as loss_factor */
    const char *unknown_keys; /* see TpSchema */
} TpMaterial;

/* E(1 + iη) and G(1 + iη_G), in Pa. */
double complex tp_material_youngs_modulus(const TpMaterial *material);
double complex tp_material_shear_modulus(const TpMaterial *material);

/* Apart from their names. */
gboolean tp_material_same_properties(const TpMaterial *a, const TpMaterial *b);

/* The TpMaterial of that name in the list, or NULL. */
const TpMaterial *tp_materials_find(const GArray *materials, const char *name);

/* Typical handbook values; free the list with g_array_unref(). */
GArray *tp_materials_new_built_in(void);
