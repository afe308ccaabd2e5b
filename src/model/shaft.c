#include "model/shaft.h"

#include <math.h>

TpInterface tp_interface_none(void)
{
    return (TpInterface){
        .length_m = NAN,
        .diameter_m = NAN,
        .rear_diameter_m = NAN,
        .front_stiffness_n_m = NAN,
        .rear_stiffness_n_m = NAN,
        .axial_stiffness_n_m = NAN,
    };
}

gboolean tp_interface_is_given(const TpInterface *interface)
{
    return !(isnan(interface->length_m) && isnan(interface->diameter_m) &&
             isnan(interface->front_stiffness_n_m) && isnan(interface->rear_stiffness_n_m) &&
             isnan(interface->axial_stiffness_n_m));
}

TpSection tp_interface_taper(const TpInterface *interface, const GArray *holder)
{
    TpSection taper = tp_section_make(interface->length_m, interface->diameter_m, interface->bore_m,
                                      holder->len > 0 ? tp_sections_at(holder, 0)->material : NULL);
    if (!isnan(interface->rear_diameter_m)) {
        taper.diameter_m = interface->rear_diameter_m;
        taper.end_diameter_m = interface->diameter_m;
    }
    return taper;
}
