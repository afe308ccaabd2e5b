#include "model/keys/joint-keys.h"

#include <glib/gi18n.h>

#include "model/joint.h"
#include "model/tuning.h"

#define ANY_SIGN TP_LIMITS(-TP_MAX_JOINT_TERM, TP_MAX_JOINT_TERM)

static const char *const joints[] = {"rigid", "single", "multipoint", "shrink_fit", NULL};

static const TpKey matrix_keys[] = {
    {TP_KEY("stiffness", TP_KEY_MATRIX, TpJointMatrix, stiffness), .required = TRUE,
     .label = N_("stiffness"), ANY_SIGN},
    {TP_KEY("viscous_damping", TP_KEY_MATRIX, TpJointMatrix, viscous_damping),
     .label = N_("viscous damping"), ANY_SIGN},
    {TP_KEY("hysteretic_damping", TP_KEY_MATRIX, TpJointMatrix, hysteretic_damping),
     .label = N_("hysteretic damping"), ANY_SIGN},
    {0},
};
const TpSchema tp_matrix_schema = TP_SCHEMA(TpJointMatrix, matrix_keys);

static const TpKey spring_keys[] = {
    {TP_NUMBER("stiffness", TpJointSpring, stiffness, NULL), .fallback = NAN,
     .label = N_("stiffness"), TP_LIMITS(1e-6, TP_MAX_JOINT_TERM)},
    {TP_NUMBER("viscous_damping", TpJointSpring, viscous_damping, NULL),
     .label = N_("viscous damping"), TP_LIMITS(0, TP_MAX_JOINT_TERM)},
    {TP_NUMBER("hysteretic_damping", TpJointSpring, hysteretic_damping, NULL),
     .label = N_("hysteretic damping"), TP_LIMITS(0, TP_MAX_JOINT_TERM)},
    {0},
};
const TpSchema tp_spring_schema = TP_SCHEMA(TpJointSpring, spring_keys);

static const TpKey joint_keys[] = {
    {TP_KEY("kind", TP_KEY_CHOICE, TpJoint, kind), .required = TRUE, .choices = joints},
    {TP_NUMBER("contact_length_mm", TpJoint, contact_length_m, &tp_unit_length), .fallback = NAN,
     .label = N_("contact length"), TP_SIZE_LIMITS,
     .help = N_("The contact ends at the nose. Shank behind it hangs free in the bore.")},
    {TP_KEY("points", TP_KEY_COUNT, TpJoint, points), .label = N_("number of points"),
     .help = N_("Evenly spaced, with one at each end of the contact")},
    {TP_KEY("matrices", TP_KEY_LIST, TpJoint, matrices), .schema = &tp_matrix_schema,
     .label = N_("joint matrix")},
    {TP_KEY("torsion", TP_KEY_OBJECT, TpJoint, torsion), .schema = &tp_spring_schema,
     .label = N_("joint in torsion")},
    {TP_KEY("axial", TP_KEY_OBJECT, TpJoint, axial), .schema = &tp_spring_schema,
     .label = N_("axial joint")},
    {TP_NUMBER("radial_interference_um", TpJoint, radial_interference_m, &tp_unit_interference),
     .fallback = NAN, .label = N_("radial interference"), TP_LIMITS(0.01, 1000),
     .help = N_("Half the difference between the shank's and the bore's diameters")},
    {TP_NUMBER("friction", TpJoint, friction, NULL), .fallback = NAN,
     .label = N_("coefficient of friction"), TP_LIMITS(0.001, 2)},
    {TP_NUMBER("load_n", TpJoint, load_n, &tp_unit_force), .fallback = TP_USUAL_LOAD_N,
     .label = N_("force at the tip"), TP_LIMITS(1e-3, 1e6),
     .help = N_("Slip, and the damping that it gives, depend on the load")},
    {TP_NUMBER("yield_strength_mpa", TpJoint, yield_strength_pa, &tp_unit_stress),
     .fallback = TP_USUAL_YIELD_STRENGTH_PA, .label = N_("holder's yield strength"),
     TP_LIMITS(1, 1e5)},
    {0},
};
const TpSchema tp_joint_schema = TP_SCHEMA(TpJoint, joint_keys);

static const TpKey estimate_keys[] = {
    {TP_KEY("parameter", TP_KEY_TEXT, TpEstimate, parameter), .required = TRUE},
    {TP_NUMBER("value", TpEstimate, value, NULL), .required = TRUE},
    {TP_NUMBER("low", TpEstimate, low, NULL), .required = TRUE},
    {TP_NUMBER("high", TpEstimate, high, NULL), .required = TRUE},
    {0},
};
const TpSchema tp_estimate_schema = TP_SCHEMA(TpEstimate, estimate_keys);

static const TpKey deviation_keys[] = {
    {TP_KEY("axis", TP_KEY_COUNT, TpDeviation, axis), .required = TRUE},
    {TP_KEY("parameter", TP_KEY_TEXT, TpDeviation, parameter), .required = TRUE},
    {TP_NUMBER("factor", TpDeviation, factor, NULL), .required = TRUE},
    {0},
};
static const TpSchema deviation = TP_SCHEMA(TpDeviation, deviation_keys);

static const TpKey tuning_keys[] = {
    {TP_NUMBER("from_hz", TpTuning, from_hz, &tp_unit_frequency), .fallback = NAN,
     .label = N_("lowest fitted frequency")},
    {TP_NUMBER("to_hz", TpTuning, to_hz, &tp_unit_frequency), .fallback = NAN,
     .label = N_("highest fitted frequency")},
    {TP_KEY("lock", TP_KEY_TEXT, TpTuning, lock)},
    {TP_KEY("free", TP_KEY_TEXT, TpTuning, free)},
    {TP_NUMBER("sensor_mass_g", TpTuning, sensor_mass_kg, &tp_unit_small_mass),
     .label = N_("sensor mass")},
    {TP_KEY("estimates", TP_KEY_LIST, TpTuning, estimates), .schema = &tp_estimate_schema},
    {TP_KEY("deviations", TP_KEY_LIST, TpTuning, deviations), .schema = &deviation},
    {0},
};
const TpSchema tp_tuning_schema = TP_SCHEMA(TpTuning, tuning_keys);
