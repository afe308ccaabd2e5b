#include "model/editing/shaft-presets.h"

#include <glib/gi18n.h>

#include "model/editing/edit.h"

/* The table is in N/mm and N·s/mm. */
#define PER_MM 1e3

#define DAMPING_RATIO 0.048
#define TOOL_MODE_HZ 1005.0
#define HYDRAULIC_CHUCK_EXTRA_KG 1.9

void tp_shaft_use_published_bearings(TpProject *project)
{
    GArray *bearings = project->base.bearings;
    double tail_m = INFINITY;
    for (guint i = 0; i < bearings->len; i++)
        tail_m = fmin(tail_m, g_array_index(bearings, TpBearing, i).position_m);
    for (guint i = 0; i < bearings->len; i++) {
        TpBearing *bearing = &g_array_index(bearings, TpBearing, i);
        bearing->stiffness_n_m = (bearing->position_m == tail_m ? 4.1e5 : 7.75e5) * PER_MM;
        bearing->damping_ns_m = 0.025 * PER_MM;
    }
}

void tp_shaft_use_published_interface(TpProject *project)
{
    TpInterface *interface = &project->base.interface;
    if (!tp_interface_is_given(interface)) {
        interface->length_m = 0.065;
        interface->diameter_m = 0.04445;
        interface->rear_diameter_m = 0.0255;
        interface->bore_m = 0.016;
    }
    interface->front_stiffness_n_m = 24.0e5 * PER_MM;
    interface->rear_stiffness_n_m = 21.6e5 * PER_MM;
    interface->front_damping_ns_m = interface->rear_damping_ns_m = 0.154 * PER_MM;
}

/* An absent spring has none. */
static double damping_for(double stiffness)
{
    return isnan(stiffness) ? 0 : 2 * DAMPING_RATIO * stiffness / tp_angular(TOOL_MODE_HZ);
}

void tp_shaft_damp_interface(TpProject *project)
{
    TpInterface *interface = &project->base.interface;
    interface->front_damping_ns_m = damping_for(interface->front_stiffness_n_m);
    interface->rear_damping_ns_m = damping_for(interface->rear_stiffness_n_m);
    interface->axial_damping_ns_m = damping_for(interface->axial_stiffness_n_m);
}

void tp_shaft_use_published_damping(TpProject *project)
{
    for (guint i = 0; i < project->base.bearings->len; i++) {
        TpBearing *bearing = &g_array_index(project->base.bearings, TpBearing, i);
        bearing->damping_ns_m = damping_for(bearing->stiffness_n_m);
        bearing->tilt_damping_nms_rad = damping_for(bearing->tilt_stiffness_nm_rad);
        bearing->axial_damping_ns_m = damping_for(bearing->axial_stiffness_n_m);
    }
    tp_shaft_damp_interface(project);
}

/* Dampers grow with their springs, since the paper keeps the damping ratio. */
static void stiffen(double *stiffness, double *damping, double factor)
{
    *stiffness *= factor;
    *damping *= factor;
}

void tp_shaft_stiffen_interface(TpProject *project)
{
    TpInterface *interface = &project->base.interface;
    stiffen(&interface->front_stiffness_n_m, &interface->front_damping_ns_m, 3);
    stiffen(&interface->rear_stiffness_n_m, &interface->rear_damping_ns_m, 3);
    stiffen(&interface->axial_stiffness_n_m, &interface->axial_damping_ns_m, 3);
}

void tp_shaft_stiffen_bearings(TpProject *project)
{
    for (guint i = 0; i < project->base.bearings->len; i++) {
        TpBearing *bearing = &g_array_index(project->base.bearings, TpBearing, i);
        stiffen(&bearing->stiffness_n_m, &bearing->damping_ns_m, 1.2);
        stiffen(&bearing->tilt_stiffness_nm_rad, &bearing->tilt_damping_nms_rad, 1.2);
        stiffen(&bearing->axial_stiffness_n_m, &bearing->axial_damping_ns_m, 1.2);
    }
}

/* The last section gets a denser material. The first must keep its own, which is the taper's. */
void tp_shaft_weigh_down_holder(TpProject *project)
{
    GArray *holder = project->holder;
    if (holder->len == 0)
        return;
    TpSection nose = *tp_sections_at(holder, holder->len - 1);
    const TpMaterial *material = tp_materials_find(project->materials, nose.material);
    if (!material || !(tp_section_volume_m3(&nose) > 0))
        return;
    if (holder->len == 1) {
        *tp_sections_at(holder, 0) = tp_section_slice(&nose, 0, nose.length_m / 2);
        nose = tp_section_slice(&nose, nose.length_m / 2, nose.length_m);
        g_array_set_size(holder, 2);
    }
    TpMaterial heavy = *material;
    heavy.name = g_intern_static_string(NC_("stored name", "weighted holder"));
    heavy.density_kg_m3 += HYDRAULIC_CHUCK_EXTRA_KG / tp_section_volume_m3(&nose);
    nose.material = tp_edit_add_material(project, &heavy);
    *tp_sections_at(holder, holder->len - 1) = nose;
}

void tp_shaft_thin_tool(TpProject *project)
{
    const double ratio = 19 / 25.4;
    if (!tp_project_has_tool(project))
        return;
    /* The bores shrink too, so that the tool still fits. */
    for (guint i = 0; i < project->holder->len; i++) {
        tp_sections_at(project->holder, i)->bore_m *= ratio;
        tp_sections_at(project->holder, i)->end_bore_m *= ratio;
    }
    for (guint i = 0; i < project->tool.sections->len; i++) {
        TpSection *section = tp_sections_at(project->tool.sections, i);
        section->diameter_m *= ratio;
        section->end_diameter_m *= ratio;
        section->bore_m *= ratio;
        section->end_bore_m *= ratio;
        section->core_diameter_m *= ratio;
    }
    project->tool.mass_kg *= ratio * ratio;
}
