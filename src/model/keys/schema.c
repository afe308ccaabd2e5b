#include "model/keys/schema.h"

#define KEY(key_name, key_type, Struct, member)                                                    \
    .name = (key_name), .type = (key_type), .offset = offsetof(Struct, member)
#define NUMBER(key_name, Struct, member, unit)                                                     \
    KEY(key_name, TP_KEY_NUMBER, Struct, member), .to_si = (unit)
#define SCHEMA(Struct, table)                                                                      \
    {                                                                                              \
        .keys = (table), .unknown_keys_offset = offsetof(Struct, unknown_keys)                     \
    }

#define MM 1e-3

static const char *const models[] = {"timoshenko", "euler-bernoulli", "solid", NULL};
static const char *const joints[] = {"rigid", "single", "multipoint", "shrink_fit", NULL};
static const char *const bases[] = {"clamped", "free", "measured", "shaft", NULL};
static const char *const methods[] = {"modal", "finite-difference", "single", "translation", NULL};
static const char *const directions[] = {"x", "y", NULL};

static gboolean always(gconstpointer parent)
{
    return TRUE;
}

static gboolean is_measured(gconstpointer base)
{
    return ((const TpBase *)base)->kind == TP_BASE_MEASURED;
}

static gboolean has_tool(gconstpointer project)
{
    return tp_project_has_tool(project);
}

static const TpKey grid_keys[] = {
    {NUMBER("from_hz", TpGrid, from_hz, 1), .required = TRUE},
    {NUMBER("to_hz", TpGrid, to_hz, 1), .required = TRUE},
    {NUMBER("step_hz", TpGrid, step_hz, 1), .required = TRUE},
    {0},
};
static const TpSchema grid = SCHEMA(TpGrid, grid_keys);

static const TpKey material_keys[] = {
    {NUMBER("youngs_modulus_gpa", TpMaterial, youngs_modulus_pa, 1e9), .required = TRUE},
    {NUMBER("density_kg_m3", TpMaterial, density_kg_m3, 1), .required = TRUE},
    {NUMBER("poisson_ratio", TpMaterial, poisson_ratio, 1), .required = TRUE},
    {NUMBER("loss_factor", TpMaterial, loss_factor, 1), .required = TRUE},
    {NUMBER("shear_loss_factor", TpMaterial, shear_loss_factor, 1), .fallback = NAN},
    {0},
};
static const TpSchema material = SCHEMA(TpMaterial, material_keys);

static const TpKey section_keys[] = {
    {NUMBER("length_mm", TpSection, length_m, MM), .required = TRUE},
    {NUMBER("diameter_mm", TpSection, diameter_m, MM), .required = TRUE},
    {NUMBER("end_diameter_mm", TpSection, end_diameter_m, MM), .fallback = NAN},
    {NUMBER("bore_mm", TpSection, bore_m, MM)},
    {NUMBER("end_bore_mm", TpSection, end_bore_m, MM), .fallback = NAN},
    {KEY("material", TP_KEY_TEXT, TpSection, material), .required = TRUE},
    {KEY("fluted", TP_KEY_FLAG, TpSection, fluted)},
    {NUMBER("diameter_ratio", TpSection, diameter_ratio, 1)},
    {KEY("flutes", TP_KEY_COUNT, TpSection, flutes)},
    {NUMBER("core_diameter_mm", TpSection, core_diameter_m, MM)},
    {NUMBER("helix_deg", TpSection, helix_rad, G_PI / 180)},
    {0},
};
static const TpSchema section = SCHEMA(TpSection, section_keys);

static const TpKey measurement_keys[] = {
    {KEY("file", TP_KEY_TEXT, TpMeasurement, file), .required = TRUE},
    {KEY("unit", TP_KEY_TEXT, TpMeasurement, unit)},
    {KEY("record", TP_KEY_COUNT, TpMeasurement, record)},
    {NUMBER("overhang_mm", TpMeasurement, overhang_m, MM)},
    {NUMBER("insertion_mm", TpMeasurement, insertion_m, MM)},
    {KEY("direction", TP_KEY_CHOICE, TpMeasurement, direction), .choices = directions},
    {NUMBER("offset_mm", TpMeasurement, offset_m, MM), .is_stated = always},
    {KEY("columns", TP_KEY_TEXT, TpMeasurement, columns)},
    {KEY("force_record", TP_KEY_COUNT, TpMeasurement, force_record)},
    {NUMBER("hammer_mv_n", TpMeasurement, hammer_v_n, 1e-3)},
    {NUMBER("sensor_mv_g", TpMeasurement, sensor_v_g, 1e-3)},
    {KEY("flip_sign", TP_KEY_FLAG, TpMeasurement, flip_sign)},
    {NUMBER("delay_us", TpMeasurement, delay_s, 1e-6)},
    {NUMBER("sensor_mass_g", TpMeasurement, sensor_mass_kg, 1e-3)},
    {KEY("second_file", TP_KEY_TEXT, TpMeasurement, second_file)},
    {KEY("second_record", TP_KEY_COUNT, TpMeasurement, second_record)},
    {NUMBER("radius_mm", TpMeasurement, radius_m, MM)},
    {KEY("copy_check", TP_KEY_TEXT, TpMeasurement, copy_check)},
    {KEY("copy", TP_KEY_FRF, TpMeasurement, frf)},
    {0},
};
static const TpSchema measurement = SCHEMA(TpMeasurement, measurement_keys);

static const TpKey bearing_keys[] = {
    {NUMBER("position_mm", TpBearing, position_m, MM), .required = TRUE},
    {NUMBER("stiffness_n_m", TpBearing, stiffness_n_m, 1), .required = TRUE},
    {NUMBER("damping_ns_m", TpBearing, damping_ns_m, 1)},
    {NUMBER("tilt_stiffness_nm_rad", TpBearing, tilt_stiffness_nm_rad, 1)},
    {NUMBER("tilt_damping_nms_rad", TpBearing, tilt_damping_nms_rad, 1)},
    {NUMBER("axial_stiffness_n_m", TpBearing, axial_stiffness_n_m, 1)},
    {NUMBER("axial_damping_ns_m", TpBearing, axial_damping_ns_m, 1)},
    {0},
};
static const TpSchema bearing = SCHEMA(TpBearing, bearing_keys);

static const TpKey mass_keys[] = {
    {NUMBER("position_mm", TpMass, position_m, MM), .required = TRUE},
    {NUMBER("mass_kg", TpMass, mass_kg, 1), .required = TRUE},
    {NUMBER("diametral_inertia_kg_m2", TpMass, diametral_inertia_kg_m2, 1)},
    {NUMBER("polar_inertia_kg_m2", TpMass, polar_inertia_kg_m2, 1)},
    {0},
};
static const TpSchema mass = SCHEMA(TpMass, mass_keys);

static const TpKey interface_keys[] = {
    {NUMBER("length_mm", TpInterface, length_m, MM), .required = TRUE, .fallback = NAN},
    {NUMBER("diameter_mm", TpInterface, diameter_m, MM), .required = TRUE, .fallback = NAN},
    {NUMBER("rear_diameter_mm", TpInterface, rear_diameter_m, MM), .fallback = NAN},
    {NUMBER("bore_mm", TpInterface, bore_m, MM)},
    {NUMBER("front_stiffness_n_m", TpInterface, front_stiffness_n_m, 1), .required = TRUE,
     .fallback = NAN},
    {NUMBER("front_damping_ns_m", TpInterface, front_damping_ns_m, 1)},
    {NUMBER("rear_stiffness_n_m", TpInterface, rear_stiffness_n_m, 1), .required = TRUE,
     .fallback = NAN},
    {NUMBER("rear_damping_ns_m", TpInterface, rear_damping_ns_m, 1)},
    {NUMBER("axial_stiffness_n_m", TpInterface, axial_stiffness_n_m, 1), .fallback = NAN},
    {NUMBER("axial_damping_ns_m", TpInterface, axial_damping_ns_m, 1)},
    {0},
};
static const TpSchema interface = SCHEMA(TpInterface, interface_keys);

static const TpKey base_keys[] = {
    {KEY("kind", TP_KEY_CHOICE, TpBase, kind), .required = TRUE, .choices = bases},
    {KEY("name", TP_KEY_TEXT, TpBase, name)},
    {KEY("method", TP_KEY_CHOICE, TpBase, method), .is_stated = is_measured, .choices = methods},
    {KEY("artifact", TP_KEY_LIST, TpBase, artifact), .is_stated = is_measured, .schema = &section},
    {KEY("x", TP_KEY_LIST, TpBase, x), .schema = &measurement},
    {KEY("y", TP_KEY_LIST, TpBase, y), .schema = &measurement},
    {KEY("torsion", TP_KEY_LIST, TpBase, torsion), .schema = &measurement},
    {KEY("axial", TP_KEY_LIST, TpBase, axial), .schema = &measurement},
    {KEY("sections", TP_KEY_LIST, TpBase, sections), .schema = &section},
    {KEY("bearings", TP_KEY_LIST, TpBase, bearings), .schema = &bearing},
    {KEY("masses", TP_KEY_LIST, TpBase, masses), .schema = &mass},
    {KEY("interface", TP_KEY_OBJECT, TpBase, interface), .schema = &interface},
    {0},
};
static const TpSchema base = SCHEMA(TpBase, base_keys);

static const TpKey tool_keys[] = {
    {NUMBER("insertion_mm", TpTool, insertion_m, MM), .required = TRUE},
    {NUMBER("mass_g", TpTool, mass_kg, 1e-3), .fallback = NAN},
    {KEY("not_for_milling", TP_KEY_FLAG, TpTool, not_for_milling)},
    {KEY("sections", TP_KEY_LIST, TpTool, sections), .required = TRUE, .schema = &section},
    {0},
};
static const TpSchema tool = SCHEMA(TpTool, tool_keys);

static const TpKey matrix_keys[] = {
    {KEY("stiffness", TP_KEY_MATRIX, TpJointMatrix, stiffness), .required = TRUE},
    {KEY("viscous_damping", TP_KEY_MATRIX, TpJointMatrix, viscous_damping)},
    {KEY("hysteretic_damping", TP_KEY_MATRIX, TpJointMatrix, hysteretic_damping)},
    {0},
};
static const TpSchema matrix = SCHEMA(TpJointMatrix, matrix_keys);

static const TpKey spring_keys[] = {
    {NUMBER("stiffness", TpJointSpring, stiffness, 1), .fallback = NAN},
    {NUMBER("viscous_damping", TpJointSpring, viscous_damping, 1)},
    {NUMBER("hysteretic_damping", TpJointSpring, hysteretic_damping, 1)},
    {0},
};
static const TpSchema spring = SCHEMA(TpJointSpring, spring_keys);

static const TpKey joint_keys[] = {
    {KEY("kind", TP_KEY_CHOICE, TpJoint, kind), .required = TRUE, .choices = joints},
    {NUMBER("contact_length_mm", TpJoint, contact_length_m, MM), .fallback = NAN},
    {KEY("points", TP_KEY_COUNT, TpJoint, points)},
    {KEY("matrices", TP_KEY_LIST, TpJoint, matrices), .schema = &matrix},
    {KEY("torsion", TP_KEY_OBJECT, TpJoint, torsion), .schema = &spring},
    {KEY("axial", TP_KEY_OBJECT, TpJoint, axial), .schema = &spring},
    {NUMBER("radial_interference_um", TpJoint, radial_interference_m, 1e-6), .fallback = NAN},
    {NUMBER("friction", TpJoint, friction, 1), .fallback = NAN},
    {NUMBER("load_n", TpJoint, load_n, 1), .fallback = TP_USUAL_LOAD_N},
    {NUMBER("yield_strength_mpa", TpJoint, yield_strength_pa, 1e6),
     .fallback = TP_USUAL_YIELD_STRENGTH_PA},
    {0},
};
static const TpSchema joint = SCHEMA(TpJoint, joint_keys);

static const TpKey estimate_keys[] = {
    {KEY("parameter", TP_KEY_TEXT, TpEstimate, parameter), .required = TRUE},
    {NUMBER("value", TpEstimate, value, 1), .required = TRUE},
    {NUMBER("low", TpEstimate, low, 1), .required = TRUE},
    {NUMBER("high", TpEstimate, high, 1), .required = TRUE},
    {0},
};
static const TpSchema estimate = SCHEMA(TpEstimate, estimate_keys);

static const TpKey deviation_keys[] = {
    {KEY("axis", TP_KEY_COUNT, TpDeviation, axis), .required = TRUE},
    {KEY("parameter", TP_KEY_TEXT, TpDeviation, parameter), .required = TRUE},
    {NUMBER("factor", TpDeviation, factor, 1), .required = TRUE},
    {0},
};
static const TpSchema deviation = SCHEMA(TpDeviation, deviation_keys);

static const TpKey tuning_keys[] = {
    {NUMBER("from_hz", TpTuning, from_hz, 1), .fallback = NAN},
    {NUMBER("to_hz", TpTuning, to_hz, 1), .fallback = NAN},
    {KEY("lock", TP_KEY_TEXT, TpTuning, lock)},
    {KEY("free", TP_KEY_TEXT, TpTuning, free)},
    {NUMBER("sensor_mass_g", TpTuning, sensor_mass_kg, 1e-3)},
    {KEY("estimates", TP_KEY_LIST, TpTuning, estimates), .schema = &estimate},
    {KEY("deviations", TP_KEY_LIST, TpTuning, deviations), .schema = &deviation},
    {0},
};
static const TpSchema tuning = SCHEMA(TpTuning, tuning_keys);

static const char *const sources[] = {"predicted", "measured", NULL};
static const char *const lobe_methods[] = {"zero-order", "periodic", NULL};
static const char *const millings[] = {"down", "up", "slot", NULL};
static const TpKey cut_keys[] = {
    {KEY("source", TP_KEY_CHOICE, TpCut, source), .choices = sources},
    {KEY("method", TP_KEY_CHOICE, TpCut, method), .choices = lobe_methods},
    {KEY("milling", TP_KEY_CHOICE, TpCut, milling), .choices = millings},
    {KEY("teeth", TP_KEY_COUNT, TpCut, teeth)},
    {NUMBER("diameter_mm", TpCut, diameter_m, MM), .fallback = NAN},
    {NUMBER("radial_depth_mm", TpCut, radial_depth_m, MM), .fallback = NAN},
    {NUMBER("feed_mm", TpCut, feed_m, MM), .fallback = TP_USUAL_FEED_M},
    {NUMBER("kt_n_mm2", TpCut, kt_pa, 1e6), .fallback = TP_USUAL_KT_PA},
    {NUMBER("kr_n_mm2", TpCut, kr_pa, 1e6), .fallback = TP_USUAL_KR_PA},
    {NUMBER("from_rpm", TpCut, from_rpm, 1), .fallback = TP_USUAL_FROM_RPM},
    {NUMBER("to_rpm", TpCut, to_rpm, 1), .fallback = TP_USUAL_TO_RPM},
    {NUMBER("power_kw", TpCut, power_w, 1e3), .fallback = TP_USUAL_POWER_W},
    {NUMBER("base_rpm", TpCut, base_rpm, 1), .fallback = TP_USUAL_BASE_RPM},
    {NUMBER("kcb_n_mm2", TpCut, kcb_pa, 1e6), .fallback = TP_USUAL_KCB_PA},
    {NUMBER("cm_cm3_min_kw", TpCut, removal_m3_j, TP_CM3_MIN_KW),
     .fallback = TP_USUAL_REMOVAL_M3_J},
    {NUMBER("overlap", TpCut, overlap, 1), .fallback = 1},
    {NUMBER("teeth_in_cut", TpCut, teeth_in_cut, 1), .fallback = NAN},
    {0},
};
static const TpSchema cut = SCHEMA(TpCut, cut_keys);

static const TpKey reach_keys[] = {
    {NUMBER("least_mm", TpReach, least_m, MM), .fallback = NAN},
    {NUMBER("most_mm", TpReach, most_m, MM), .fallback = NAN},
    {0},
};
static const TpSchema reach = SCHEMA(TpReach, reach_keys);

static const TpKey project_keys[] = {
    {KEY("title", TP_KEY_TEXT, TpProject, title)},
    {KEY("notes", TP_KEY_TEXT, TpProject, notes)},
    {KEY("frequency", TP_KEY_OBJECT, TpProject, grid), .required = TRUE, .schema = &grid},
    {KEY("model", TP_KEY_CHOICE, TpProject, model), .is_stated = always, .choices = models},
    {KEY("materials", TP_KEY_NAMED, TpProject, materials), .required = TRUE, .schema = &material},
    {KEY("flange", TP_KEY_TEXT, TpProject, flange)},
    {KEY("holder", TP_KEY_LIST, TpProject, holder), .required = TRUE, .schema = &section},
    {KEY("tool", TP_KEY_OBJECT, TpProject, tool), .schema = &tool},
    {KEY("joint", TP_KEY_OBJECT, TpProject, joint), .is_stated = has_tool, .schema = &joint},
    {KEY("fit", TP_KEY_OBJECT, TpProject, tuning), .schema = &tuning},
    {KEY("base", TP_KEY_OBJECT, TpProject, base), .required = TRUE, .schema = &base},
    {KEY("taps", TP_KEY_LIST, TpProject, taps), .schema = &measurement},
    {KEY("cut", TP_KEY_OBJECT, TpProject, cut), .schema = &cut},
    {KEY("reach", TP_KEY_OBJECT, TpProject, reach), .schema = &reach},
    {0},
};
const TpSchema tp_project_schema = SCHEMA(TpProject, project_keys);

static const TpKey part_keys[] = {
    {KEY("title", TP_KEY_TEXT, TpProject, title), .required = TRUE},
    {KEY("materials", TP_KEY_NAMED, TpProject, materials), .schema = &material},
    {KEY("flange", TP_KEY_TEXT, TpProject, flange)},
    {KEY("holder", TP_KEY_LIST, TpProject, holder), .schema = &section},
    {KEY("tool", TP_KEY_OBJECT, TpProject, tool), .schema = &tool},
    {KEY("joint", TP_KEY_OBJECT, TpProject, joint), .schema = &joint},
    {KEY("base", TP_KEY_OBJECT, TpProject, base), .schema = &base},
    {KEY("model", TP_KEY_CHOICE, TpProject, model), .choices = models},
    {0},
};
const TpSchema tp_part_schema = SCHEMA(TpProject, part_keys);

const TpKey *tp_schema_find_key(const TpSchema *schema, const char *name)
{
    for (const TpKey *key = schema->keys; key->name; key++)
        if (g_str_equal(key->name, name))
            return key;
    return NULL;
}

gpointer tp_list_item(const GArray *list, guint index)
{
    return list->data + (gsize)index * g_array_get_element_size((GArray *)list);
}

static gboolean numbers_equal(const double *a, const double *b, int count)
{
    for (int i = 0; i < count; i++)
        if (a[i] != b[i] && !(isnan(a[i]) && isnan(b[i])))
            return FALSE;
    return TRUE;
}

static gboolean structs_equal(const TpSchema *schema, const char *a, const char *b)
{
    for (const TpKey *key = schema->keys; key->name; key++)
        if (!tp_key_values_equal(key, a + key->offset, b + key->offset))
            return FALSE;
    return G_STRUCT_MEMBER(const char *, a, schema->unknown_keys_offset) ==
           G_STRUCT_MEMBER(const char *, b, schema->unknown_keys_offset);
}

static gboolean lists_equal(const TpKey *key, const GArray *a, const GArray *b)
{
    if (a->len != b->len)
        return FALSE;
    for (guint i = 0; i < a->len; i++) {
        gconstpointer from_a = tp_list_item(a, i), from_b = tp_list_item(b, i);
        if (key->type == TP_KEY_NAMED && *(const char **)from_a != *(const char **)from_b)
            return FALSE;
        if (!structs_equal(key->schema, from_a, from_b))
            return FALSE;
    }
    return TRUE;
}

gboolean tp_key_values_equal(const TpKey *key, gconstpointer a, gconstpointer b)
{
    switch (key->type) {
    case TP_KEY_NUMBER:
        return numbers_equal(a, b, 1);
    case TP_KEY_MATRIX:
        return numbers_equal(a, b, 4);
    case TP_KEY_COUNT:
    case TP_KEY_FLAG:
    case TP_KEY_CHOICE:
        return *(const guint *)a == *(const guint *)b;
    case TP_KEY_TEXT:
        return *(const char **)a == *(const char **)b;
    case TP_KEY_FRF:
        return tp_frf_equal(*(TpFrf **)a, *(TpFrf **)b);
    case TP_KEY_OBJECT:
        return structs_equal(key->schema, a, b);
    case TP_KEY_LIST:
    case TP_KEY_NAMED:
        return lists_equal(key, *(GArray **)a, *(GArray **)b);
    }
    g_return_val_if_reached(FALSE);
}

gboolean tp_project_equal(const TpProject *a, const TpProject *b)
{
    return a == b || structs_equal(&tp_project_schema, (const char *)a, (const char *)b);
}

gboolean tp_project_equal_but_for_reach(const TpProject *a, const TpProject *b)
{
    TpProject alike = *b;
    alike.reach = a->reach;
    return tp_project_equal(a, &alike);
}
