#include "model/keys/key-names.h"

#include <glib/gi18n.h>

#include "util/language.h"

/* A length has no unit here, as it is shown in the user's. */
static const char *const names[][2] = {
    {"materials", NC_("project key", "Materials")},
    {"holder", NC_("project key", "Holder")},
    {"tool", NC_("project key", "Tool")},
    {"joint", NC_("project key", "Joint")},
    {"base", NC_("project key", "Spindle")},
    {"cut", NC_("project key", "Cut")},
    {"parameter", NC_("project key", "Joint")},
    {"sections", NC_("project key", "section")},
    {"artifact", NC_("project key", "artifact")},
    {"bearings", NC_("project key", "bearing")},
    {"masses", NC_("project key", "mass")},
    {"interface", NC_("project key", "taper")},
    {"matrices", NC_("project key", "matrix")},
    {"torsion", NC_("project key", "torsion")},
    {"axial", NC_("project key", "axial")},
    {"youngs_modulus_gpa", NC_("project key", "Young's modulus (GPa)")},
    {"density_kg_m3", NC_("project key", "density (kg/m³)")},
    {"poisson_ratio", NC_("project key", "Poisson's ratio")},
    {"loss_factor", NC_("project key", "loss factor")},
    {"shear_loss_factor", NC_("project key", "loss factor in shear")},
    {"length_mm", NC_("project key", "length")},
    {"diameter_mm", NC_("project key", "diameter")},
    {"end_diameter_mm", NC_("project key", "end diameter")},
    {"rear_diameter_mm", NC_("project key", "rear diameter")},
    {"bore_mm", NC_("project key", "bore")},
    {"end_bore_mm", NC_("project key", "end bore")},
    {"diameter_ratio", NC_("project key", "diameter ratio")},
    {"flutes", NC_("project key", "flutes")},
    {"core_diameter_mm", NC_("project key", "core diameter")},
    {"helix_deg", NC_("project key", "helix (°)")},
    {"insertion_mm", NC_("project key", "insertion")},
    {"mass_g", NC_("project key", "mass (g)")},
    {"offset_mm", NC_("project key", "offset")},
    {"position_mm", NC_("project key", "distance from the tail")},
    {"stiffness_n_m", NC_("project key", "stiffness (N/m)")},
    {"damping_ns_m", NC_("project key", "damping (N·s/m)")},
    {"tilt_stiffness_nm_rad", NC_("project key", "tilt stiffness (N·m/rad)")},
    {"tilt_damping_nms_rad", NC_("project key", "tilt damping (N·m·s/rad)")},
    {"axial_stiffness_n_m", NC_("project key", "axial stiffness (N/m)")},
    {"axial_damping_ns_m", NC_("project key", "axial damping (N·s/m)")},
    {"front_stiffness_n_m", NC_("project key", "front stiffness (N/m)")},
    {"front_damping_ns_m", NC_("project key", "front damping (N·s/m)")},
    {"rear_stiffness_n_m", NC_("project key", "rear stiffness (N/m)")},
    {"rear_damping_ns_m", NC_("project key", "rear damping (N·s/m)")},
    {"mass_kg", NC_("project key", "mass (kg)")},
    {"diametral_inertia_kg_m2", NC_("project key", "diametral inertia (kg·m²)")},
    {"polar_inertia_kg_m2", NC_("project key", "polar inertia (kg·m²)")},
    {"stiffness", NC_("project key", "stiffness")},
    {"viscous_damping", NC_("project key", "viscous damping")},
    {"hysteretic_damping", NC_("project key", "hysteretic damping")},
    {"contact_length_mm", NC_("project key", "contact length")},
    {"points", NC_("project key", "points")},
    {"radial_interference_um", NC_("project key", "radial interference (µm)")},
    {"friction", NC_("project key", "friction coefficient")},
    {"load_n", NC_("project key", "force at the tip (N)")},
    {"yield_strength_mpa", NC_("project key", "yield strength (MPa)")},
    {"teeth", NC_("project key", "teeth")},
    {"radial_depth_mm", NC_("project key", "radial depth")},
    {"feed_mm", NC_("project key", "feed per tooth")},
    {"kt_n_mm2", NC_("project key", "Kt (N/mm²)")},
    {"kr_n_mm2", NC_("project key", "Kr (N/mm²)")},
    {"from_rpm", NC_("project key", "lowest speed (rpm)")},
    {"to_rpm", NC_("project key", "highest speed (rpm)")},
    {"power_kw", NC_("project key", "power (kW)")},
    {"base_rpm", NC_("project key", "base speed (rpm)")},
    {"kcb_n_mm2", NC_("project key", "k_cb (N/mm²)")},
    {"cm_cm3_min_kw", NC_("project key", "c_M (cm³/min/kW)")},
    {"overlap", NC_("project key", "overlap factor")},
    {"teeth_in_cut", NC_("project key", "teeth in the cut")},
};

static char *describe_step(const char *step)
{
    guint64 index;
    if (g_ascii_string_to_unsigned(step, 10, 0, G_MAXINT, &index, NULL))
        return g_strdup_printf("%u", (guint)index + 1);
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
        if (g_str_equal(step, names[i][0]))
            return g_strdup(g_dpgettext2(NULL, "project key", names[i][1]));
    return g_strdup(step);
}

static char *describe_material(const char *step)
{
    g_autoptr(GString) name = g_string_new(step);
    g_string_replace(name, "~1", "/", 0);
    g_string_replace(name, "~0", "~", 0);
    return tp_name_translate(name->str);
}

char *tp_pointer_describe(const char *pointer)
{
    g_auto(GStrv) steps = g_strsplit(pointer + 1, "/", -1);
    const gboolean is_material = g_str_has_prefix(pointer, "/materials/");
    for (int i = 0; steps[i]; i++) {
        g_autofree char *step = steps[i];
        steps[i] = is_material && i == 1 ? describe_material(step) : describe_step(step);
    }
    return g_strjoinv(" › ", steps);
}
