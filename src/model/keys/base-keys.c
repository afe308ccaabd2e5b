#include "model/keys/base-keys.h"

#include <glib/gi18n.h>
#include <math.h>

#include "model/base.h"
#include "model/keys/joint-keys.h"
#include "model/keys/machine-keys.h"
#include "model/keys/measurement-keys.h"
#include "model/keys/risk-keys.h"
#include "model/keys/section-keys.h"

#define TERM TP_LIMITS(0, TP_MAX_JOINT_TERM)
/* Without any one of the taper's springs the holder would fall out. */
#define HOLDING TP_LIMITS(1, TP_MAX_JOINT_TERM)

static const char *const bases[] = {"clamped", "free", "measured", "shaft", "calibrated", NULL};
static const char *const methods[] = {"modal", "finite-difference", "single", "translation", NULL};

static gboolean is_measured(gconstpointer base)
{
    return ((const TpBase *)base)->kind == TP_BASE_MEASURED;
}

static const TpKey bearing_keys[] = {
    {TP_NUMBER("position_mm", TpBearing, position_m, &tp_unit_length), .required = TRUE,
     .label = N_("distance from the tail")},
    {TP_NUMBER("stiffness_n_m", TpBearing, stiffness_n_m, &tp_unit_stiffness), .required = TRUE,
     .label = N_("stiffness"), TERM},
    {TP_NUMBER("damping_ns_m", TpBearing, damping_ns_m, &tp_unit_damping), .label = N_("damping"),
     TERM},
    {TP_NUMBER("tilt_stiffness_nm_rad", TpBearing, tilt_stiffness_nm_rad, &tp_unit_tilt_stiffness),
     .label = N_("tilt stiffness"), TERM},
    {TP_NUMBER("tilt_damping_nms_rad", TpBearing, tilt_damping_nms_rad, &tp_unit_tilt_damping),
     .label = N_("tilt damping"), TERM},
    {TP_NUMBER("axial_stiffness_n_m", TpBearing, axial_stiffness_n_m, &tp_unit_stiffness),
     .label = N_("axial stiffness"), TERM},
    {TP_NUMBER("axial_damping_ns_m", TpBearing, axial_damping_ns_m, &tp_unit_damping),
     .label = N_("axial damping"), TERM},
    {0},
};
const TpSchema tp_bearing_schema = TP_SCHEMA(TpBearing, bearing_keys);

static const TpKey mass_keys[] = {
    {TP_NUMBER("position_mm", TpMass, position_m, &tp_unit_length), .required = TRUE,
     .label = N_("distance from the tail")},
    {TP_NUMBER("mass_kg", TpMass, mass_kg, &tp_unit_mass), .required = TRUE, .label = N_("mass"),
     TP_LIMITS(0, 1e9)},
    {TP_NUMBER("diametral_inertia_kg_m2", TpMass, diametral_inertia_kg_m2, &tp_unit_inertia),
     .label = N_("diametral inertia"), TP_LIMITS(0, 1e9)},
    {TP_NUMBER("polar_inertia_kg_m2", TpMass, polar_inertia_kg_m2, &tp_unit_inertia),
     .label = N_("polar inertia"), TP_LIMITS(0, 1e9)},
    {0},
};
const TpSchema tp_mass_schema = TP_SCHEMA(TpMass, mass_keys);

static const TpKey interface_keys[] = {
    {TP_NUMBER("length_mm", TpInterface, length_m, &tp_unit_length), .required = TRUE,
     .fallback = NAN, .label = N_("length"), TP_SIZE_LIMITS},
    {TP_NUMBER("diameter_mm", TpInterface, diameter_m, &tp_unit_length), .required = TRUE,
     .fallback = NAN, .label = N_("front diameter"), TP_SIZE_LIMITS},
    {TP_NUMBER("rear_diameter_mm", TpInterface, rear_diameter_m, &tp_unit_length), .fallback = NAN,
     .label = N_("rear diameter"), TP_SIZE_LIMITS},
    {TP_NUMBER("bore_mm", TpInterface, bore_m, &tp_unit_length), .label = N_("bore"),
     .zero_is_none = TRUE},
    {TP_NUMBER("front_stiffness_n_m", TpInterface, front_stiffness_n_m, &tp_unit_stiffness),
     .required = TRUE, .fallback = NAN, .label = N_("front stiffness"), HOLDING},
    {TP_NUMBER("front_damping_ns_m", TpInterface, front_damping_ns_m, &tp_unit_damping),
     .label = N_("front damping"), TERM},
    {TP_NUMBER("rear_stiffness_n_m", TpInterface, rear_stiffness_n_m, &tp_unit_stiffness),
     .required = TRUE, .fallback = NAN, .label = N_("rear stiffness"), HOLDING},
    {TP_NUMBER("rear_damping_ns_m", TpInterface, rear_damping_ns_m, &tp_unit_damping),
     .label = N_("rear damping"), TERM},
    {TP_NUMBER("axial_stiffness_n_m", TpInterface, axial_stiffness_n_m, &tp_unit_stiffness),
     .fallback = NAN, .label = N_("axial stiffness"), HOLDING},
    {TP_NUMBER("axial_damping_ns_m", TpInterface, axial_damping_ns_m, &tp_unit_damping),
     .label = N_("axial damping"), TERM},
    {0},
};
const TpSchema tp_interface_schema = TP_SCHEMA(TpInterface, interface_keys);

static const TpKey base_keys[] = {
    {TP_KEY("kind", TP_KEY_CHOICE, TpBase, kind), .required = TRUE, .choices = bases},
    {TP_KEY("name", TP_KEY_TEXT, TpBase, name)},
    {TP_KEY("method", TP_KEY_CHOICE, TpBase, method), .is_stated = is_measured, .choices = methods},
    {TP_KEY("artifact", TP_KEY_LIST, TpBase, artifact), .is_stated = is_measured,
     .schema = &tp_section_schema, .label = N_("artifact section")},
    {TP_KEY("artifact_tool", TP_KEY_OBJECT, TpBase, artifact_tool), .schema = &tp_tool_schema,
     .label = N_("artifact's tool")},
    {TP_KEY("artifact_joint", TP_KEY_OBJECT, TpBase, artifact_joint), .schema = &tp_joint_schema,
     .label = N_("artifact's joint")},
    {TP_KEY("x", TP_KEY_LIST, TpBase, x), .schema = &tp_measurement_schema,
     .label = N_("spindle x, measurement")},
    {TP_KEY("y", TP_KEY_LIST, TpBase, y), .schema = &tp_measurement_schema,
     .label = N_("spindle y, measurement")},
    {TP_KEY("torsion", TP_KEY_LIST, TpBase, torsion), .schema = &tp_measurement_schema,
     .label = N_("spindle torsion, measurement")},
    {TP_KEY("axial", TP_KEY_LIST, TpBase, axial), .schema = &tp_measurement_schema,
     .label = N_("spindle axial, measurement")},
    {TP_KEY("sections", TP_KEY_LIST, TpBase, sections), .schema = &tp_section_schema,
     .label = N_("shaft section")},
    {TP_KEY("bearings", TP_KEY_LIST, TpBase, bearings), .schema = &tp_bearing_schema,
     .label = N_("bearing")},
    {TP_KEY("masses", TP_KEY_LIST, TpBase, masses), .schema = &tp_mass_schema, .label = N_("mass")},
    {TP_KEY("interface", TP_KEY_OBJECT, TpBase, interface), .schema = &tp_interface_schema,
     .label = N_("taper interface")},
    {TP_KEY("machine", TP_KEY_OBJECT, TpBase, machine), .schema = &tp_machine_schema,
     .label = N_("calibration")},
    {TP_KEY("trials", TP_KEY_LIST, TpBase, trials), .schema = &tp_trial_series_schema,
     .label = N_("series of trial cuts")},
    {0},
};
const TpSchema tp_base_schema = TP_SCHEMA(TpBase, base_keys);
