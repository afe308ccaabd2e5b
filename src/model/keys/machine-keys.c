#include "model/keys/machine-keys.h"

#include <glib/gi18n.h>
#include <math.h>

#include "model/keys/joint-keys.h"
#include "model/keys/measurement-keys.h"
#include "model/keys/section-keys.h"
#include "model/machine.h"

const char *const tp_model_names[] = {"timoshenko", "euler-bernoulli", "solid", NULL};

#define POSITIVE_TERM .required = TRUE, TP_LIMITS(1 / TP_MAX_JOINT_TERM, TP_MAX_JOINT_TERM)
#define TERM TP_LIMITS(0, TP_MAX_JOINT_TERM)

static const char *const agreements[] = {"unchecked", "agrees", "disagrees", NULL};

static const TpKey mode_keys[] = {
    {TP_NUMBER("frequency_hz", TpFlangeMode, frequency_hz, &tp_unit_frequency),
     .label = N_("frequency"), POSITIVE_TERM},
    {TP_NUMBER("damping_ratio", TpFlangeMode, damping_ratio, NULL), .label = N_("damping ratio"),
     POSITIVE_TERM},
    {TP_NUMBER("stiffness_n_m", TpFlangeMode, stiffness_n_m, &tp_unit_stiffness),
     .label = N_("stiffness"), POSITIVE_TERM},
    {TP_NUMBER("tilt_per_m", TpFlangeMode, tilt_per_m, NULL), .label = N_("tilt per deflection"),
     TP_LIMITS(-1e6, 1e6)},
    {TP_NUMBER("first_damper", TpFlangeMode, damper[0], NULL), .label = N_("first damper")},
    {TP_NUMBER("second_damper", TpFlangeMode, damper[1], NULL), .label = N_("second damper")},
    {0},
};
const TpSchema tp_flange_mode_schema = TP_SCHEMA(TpFlangeMode, mode_keys);

static const TpKey joint_keys[] = {
    {TP_NUMBER("shank_mm", TpLearntJoint, shank_m, &tp_unit_length),
     .label = N_("shank's diameter"), .required = TRUE, TP_SIZE_LIMITS},
    {TP_NUMBER("nose_diameter_mm", TpLearntJoint, nose_diameter_m, &tp_unit_length),
     .label = N_("nose's diameter"), .required = TRUE, TP_SIZE_LIMITS},
    {TP_NUMBER("stiffness_n_m", TpLearntJoint, stiffness_n_m, &tp_unit_stiffness),
     .label = N_("stiffness"), POSITIVE_TERM},
    {TP_NUMBER("tilt_stiffness_nm_rad", TpLearntJoint, tilt_stiffness_nm_rad,
               &tp_unit_tilt_stiffness),
     .label = N_("tilt stiffness"), POSITIVE_TERM},
    {TP_NUMBER("damping_ns_m", TpLearntJoint, damping_ns_m, &tp_unit_damping),
     .label = N_("damping"), TERM},
    {TP_NUMBER("tilt_damping_nms_rad", TpLearntJoint, tilt_damping_nms_rad, &tp_unit_tilt_damping),
     .label = N_("tilt damping"), TERM},
    {TP_NUMBER("loss_factor", TpLearntJoint, loss_factor, NULL), .label = N_("loss factor"), TERM},
    {TP_NUMBER("coupling", TpLearntJoint, coupling, NULL), .label = N_("coupling"),
     TP_LIMITS(-1, 1)},
    {0},
};
const TpSchema tp_learnt_joint_schema = TP_SCHEMA(TpLearntJoint, joint_keys);

static void init_state(gpointer state)
{
    tp_machine_state_init(state);
}

static const TpKey state_keys[] = {
    {TP_KEY("x", TP_KEY_LIST, TpMachineState, x), .schema = &tp_flange_mode_schema},
    {TP_KEY("y", TP_KEY_LIST, TpMachineState, y), .schema = &tp_flange_mode_schema},
    {TP_KEY("joints", TP_KEY_LIST, TpMachineState, joints), .schema = &tp_learnt_joint_schema},
    {TP_NUMBER("carbide_factor", TpMachineState, carbide_factor, NULL),
     .label = N_("factor of the carbide's modulus"), .fallback = 1, TP_LIMITS(1e-3, 1e3)},
    {0},
};
const TpSchema tp_machine_state_schema = {state_keys, offsetof(TpMachineState, unknown_keys),
                                          init_state};

/* Only the scatter is held to the limits. */
#define WAY(key_name, words, way, unit, most)                                                      \
    {                                                                                              \
        TP_NUMBER(key_name, TpClamping, by[way], unit), .label = (words), TP_LIMITS(0, most)       \
    }
static const TpKey clamping_keys[] = {
    WAY("tool_modulus", N_("tool's modulus"), TP_CLAMPING_TOOL_MODULUS, NULL, 10),
    WAY("holder_modulus", N_("holder's modulus"), TP_CLAMPING_HOLDER_MODULUS, NULL, 10),
    WAY("flute_diameter", N_("flutes' diameter"), TP_CLAMPING_FLUTE_DIAMETER, NULL, 10),
    WAY("overhang_mm", N_("overhang"), TP_CLAMPING_OVERHANG, &tp_unit_length, 1000),
    WAY("joint_stiffness", N_("stiffness"), TP_CLAMPING_JOINT_STIFFNESS, NULL, 10),
    WAY("joint_tilt", N_("tilt stiffness"), TP_CLAMPING_JOINT_TILT, NULL, 10),
    WAY("joint_damping", N_("damping"), TP_CLAMPING_JOINT_DAMPING, NULL, 10),
    {0},
};
const TpSchema tp_scatter_schema = TP_SCHEMA(TpClamping, clamping_keys);

static const TpKey check_keys[] = {
    {TP_KEY("check", TP_KEY_CHOICE, TpTapCheck, agreement), .required = TRUE,
     .choices = agreements},
    {TP_NUMBER("peak_hz", TpTapCheck, peak_hz, &tp_unit_frequency), .label = N_("peak's frequency"),
     .fallback = NAN},
    {TP_NUMBER("frequency_error", TpTapCheck, frequency_error, NULL),
     .label = N_("error in frequency"), .fallback = NAN},
    {TP_NUMBER("real_error", TpTapCheck, real_error, NULL),
     .label = N_("error in the lowest real part"), .fallback = NAN},
    {TP_NUMBER("misfit", TpTapCheck, misfit, NULL), .fallback = NAN},
    {TP_NUMBER("gain", TpTapCheck, gain, NULL), .fallback = 1},
    {TP_NUMBER("place_mm", TpTapCheck, place_m, &tp_unit_length), .label = N_("error in place")},
    {0},
};
static const TpSchema check_schema = TP_SCHEMA(TpTapCheck, check_keys);

static void init_setup(gpointer setup)
{
    tp_setup_init(setup);
}

static const TpKey setup_keys[] = {
    {TP_KEY("title", TP_KEY_TEXT, TpSetup, title)},
    {TP_KEY("materials", TP_KEY_NAMED, TpSetup, materials), .required = TRUE,
     .schema = &tp_material_schema, .label = N_("material")},
    {TP_KEY("holder", TP_KEY_LIST, TpSetup, holder), .required = TRUE, .schema = &tp_section_schema,
     .label = N_("holder section")},
    {TP_KEY("tool", TP_KEY_OBJECT, TpSetup, tool), .schema = &tp_tool_schema, .label = N_("tool")},
    {TP_NUMBER("contact_length_mm", TpSetup, contact_length_m, &tp_unit_length),
     .label = N_("contact length"), .fallback = NAN},
    {TP_NUMBER("from_hz", TpSetup, from_hz, &tp_unit_frequency), .label = N_("lowest frequency")},
    {TP_NUMBER("to_hz", TpSetup, to_hz, &tp_unit_frequency), .label = N_("highest frequency"),
     .required = TRUE},
    {TP_NUMBER("sensor_mass_g", TpSetup, sensor_mass_kg, &tp_unit_small_mass),
     .label = N_("sensor mass")},
    {TP_KEY("deviation", TP_KEY_OBJECT, TpSetup, deviation), .schema = &tp_scatter_schema},
    {TP_KEY("checks", TP_KEY_LIST, TpSetup, checks), .schema = &check_schema},
    {TP_KEY("taps", TP_KEY_LIST, TpSetup, taps), .schema = &tp_measurement_schema,
     .label = N_("tap")},
    {0},
};
const TpSchema tp_setup_schema = {setup_keys, offsetof(TpSetup, unknown_keys), init_setup};

static const TpKey advice_keys[] = {
    {TP_KEY("direction", TP_KEY_CHOICE, TpAdvice, direction), .choices = tp_direction_names},
    {TP_KEY("setup", TP_KEY_COUNT, TpAdvice, setup)},
    {TP_NUMBER("overhang_mm", TpAdvice, overhang_m, &tp_unit_length), .label = N_("overhang")},
    {TP_NUMBER("narrowing", TpAdvice, narrowing, NULL), .fallback = NAN},
    {0},
};
const TpSchema tp_advice_schema = TP_SCHEMA(TpAdvice, advice_keys);

static const TpKey machine_keys[] = {
    {TP_NUMBER("from_hz", TpMachine, from_hz, &tp_unit_frequency), .label = N_("lowest frequency"),
     TP_LIMITS(0, TP_MAX_FREQUENCY_HZ)},
    {TP_NUMBER("to_hz", TpMachine, to_hz, &tp_unit_frequency), .label = N_("highest frequency")},
    {TP_KEY("model", TP_KEY_CHOICE, TpMachine, model), .choices = tp_model_names},
    {TP_KEY("best", TP_KEY_OBJECT, TpMachine, best), .schema = &tp_machine_state_schema},
    {TP_KEY("estimates", TP_KEY_LIST, TpMachine, estimates), .schema = &tp_estimate_schema},
    {TP_KEY("scatter", TP_KEY_OBJECT, TpMachine, scatter), .schema = &tp_scatter_schema},
    {TP_KEY("advice", TP_KEY_OBJECT, TpMachine, advice), .schema = &tp_advice_schema},
    {TP_KEY("setups", TP_KEY_LIST, TpMachine, setups), .schema = &tp_setup_schema,
     .label = N_("tapped assembly")},
    {TP_KEY("draws", TP_KEY_LIST, TpMachine, draws), .schema = &tp_machine_state_schema},
    {0},
};
const TpSchema tp_machine_schema = TP_SCHEMA(TpMachine, machine_keys);
