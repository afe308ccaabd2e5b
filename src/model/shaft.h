/* What a spindle's shaft stands on and carries, and how it holds the holder. */
#pragma once

#include "model/section.h"

typedef struct {
    double position_m;                  /* from the tail */
    double stiffness_n_m, damping_ns_m; /* radial */
    double tilt_stiffness_nm_rad, tilt_damping_nms_rad;
    double axial_stiffness_n_m, axial_damping_ns_m;
    const char *unknown_keys;
} TpBearing;

typedef struct {
    double position_m; /* from the tail */
    double mass_kg;
    double diametral_inertia_kg_m2, polar_inertia_kg_m2;
    const char *unknown_keys;
} TpMass;

/* The holder's taper: a cone that reaches from the flange face back into the shaft, with a radial
 * spring at each end. Without one, the holder is one piece with the shaft. */
typedef struct {
    double length_m;
    double diameter_m;      /* at the flange face */
    double rear_diameter_m; /* NAN: the same */
    double bore_m;
    double front_stiffness_n_m, front_damping_ns_m;
    double rear_stiffness_n_m, rear_damping_ns_m;
    double axial_stiffness_n_m; /* NAN: rigid */
    double axial_damping_ns_m;
    const char *unknown_keys;
} TpInterface;

TpInterface tp_interface_none(void);
gboolean tp_interface_is_given(const TpInterface *interface);

/* From the rear spring to the front one. It is of one piece with the holder, so of the material
 * of the holder's first section. */
TpSection tp_interface_taper(const TpInterface *interface, const GArray *holder);
