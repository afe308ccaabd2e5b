#include "model/keys/risk-keys.h"

#include <glib/gi18n.h>

#include "model/keys/cut-keys.h"
#include "model/keys/joint-keys.h"
#include "model/keys/section-keys.h"
#include "model/trial.h"
#include "model/uncertainty.h"

const char *const tp_outcome_names[] = {"stable", "chatter", NULL};

#define SPREAD(key_name, member, most)                                                             \
    TP_NUMBER(key_name, TpUncertainty, member, &tp_unit_percent), .fallback = NAN,                 \
                                                                  TP_LIMITS(0, most)

static const TpKey uncertainty_keys[] = {
    {TP_NUMBER("overhang_mm", TpUncertainty, overhang_m, &tp_unit_length), .fallback = NAN,
     TP_LIMITS(0, 20), .label = N_("spread of the overhang"),
     .help = N_("An overhang is set with a caliper.")},
    {SPREAD("modulus_percent", modulus, 30), .label = N_("spread of the tool's modulus"),
     .help = N_("Carbide varies by grade and batch. A calibration finds the shop's own.")},
    {SPREAD("flutes_percent", flutes, 20), .label = N_("spread of the flutes' diameter"),
     .help = N_("Flutes differ from maker to maker. Weighing the tool settles their size.")},
    {SPREAD("joint_stiffness_percent", joint_stiffness, 200),
     .label = N_("spread of the joint's stiffness"),
     .help = N_("It changes with every clamping, and is a guess until a tool is tapped.")},
    {SPREAD("joint_damping_percent", joint_damping, 200),
     .label = N_("spread of the joint's damping"),
     .help = N_("It changes with every clamping, and is a guess until a tool is tapped.")},
    {SPREAD("spindle_percent", spindle, 100), .label = N_("spread of the spindle"),
     .help = N_("The gain of its taps, or the stiffness of a simulated shaft's bearings.")},
    {SPREAD("frequency_percent", frequency, 10), .label = N_("further spread of frequency"),
     .help = N_("What the model or the tap misses, in x and y apart.")},
    {SPREAD("damping_percent", damping, 100), .label = N_("further spread of damping"),
     .help = N_("What the model or the tap misses, in x and y apart.")},
    {SPREAD("coefficients_percent", coefficients, 50), .label = N_("spread of Kt and Kr"),
     .help = N_("They vary with alloy, edge and feed. A listed material's are less sure than "
                "your own.")},
    {TP_NUMBER("shift_percent", TpUncertainty, shift, &tp_unit_percent), .fallback = NAN,
     TP_LIMITS(-20, 20), .label = N_("shift of the modes when turning"),
     .help = N_("Bearings soften when the spindle turns, and taps are made at rest.")},
    {SPREAD("shift_spread_percent", shift_spread, 5), .label = N_("spread of that shift"),
     .help = N_("One machine in eight is taken to be three times as far off.")},
    {0},
};
const TpSchema tp_uncertainty_schema = TP_SCHEMA(TpUncertainty, uncertainty_keys);

static const TpKey cut_keys[] = {
    {TP_NUMBER("rpm", TpTrialCut, rpm, &tp_unit_rpm), .required = TRUE, .label = N_("speed"),
     TP_LIMITS(1, 1e6)},
    {TP_NUMBER("depth_mm", TpTrialCut, depth_m, &tp_unit_length), .required = TRUE,
     .label = N_("depth"), TP_LIMITS(1e-4, 1e4)},
    {TP_KEY("result", TP_KEY_CHOICE, TpTrialCut, outcome), .required = TRUE,
     .choices = tp_outcome_names, .label = N_("result")},
    {TP_NUMBER("chatter_hz", TpTrialCut, chatter_hz, &tp_unit_frequency), .fallback = NAN,
     .label = N_("chatter frequency"), TP_LIMITS(1, TP_MAX_FREQUENCY_HZ)},
    {0},
};
const TpSchema tp_trial_cut_schema = TP_SCHEMA(TpTrialCut, cut_keys);

static void init_series(gpointer series)
{
    tp_trial_series_init(series);
}

static const TpKey series_keys[] = {
    {TP_KEY("spindle", TP_KEY_TEXT, TpTrialSeries, spindle)},
    {TP_KEY("materials", TP_KEY_NAMED, TpTrialSeries, materials), .required = TRUE,
     .schema = &tp_material_schema, .label = N_("material")},
    {TP_KEY("holder", TP_KEY_LIST, TpTrialSeries, holder), .required = TRUE,
     .schema = &tp_section_schema, .label = N_("holder section")},
    {TP_KEY("tool", TP_KEY_OBJECT, TpTrialSeries, tool), .schema = &tp_tool_schema,
     .label = N_("tool")},
    {TP_KEY("joint", TP_KEY_OBJECT, TpTrialSeries, joint), .schema = &tp_joint_schema,
     .label = N_("joint")},
    {TP_KEY("cut", TP_KEY_OBJECT, TpTrialSeries, operation), .schema = &tp_cut_schema,
     .label = N_("cut")},
    {TP_KEY("cuts", TP_KEY_LIST, TpTrialSeries, cuts), .schema = &tp_trial_cut_schema,
     .label = N_("trial cut")},
    {0},
};
const TpSchema tp_trial_series_schema = {series_keys, offsetof(TpTrialSeries, unknown_keys),
                                         init_series};
