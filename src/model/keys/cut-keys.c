#include "model/keys/cut-keys.h"

#include <glib/gi18n.h>

#include "model/project.h"

static const char *const sources[] = {"predicted", "measured", NULL};
static const char *const lobe_methods[] = {"zero-order", "periodic", NULL};
static const char *const millings[] = {"down", "up", "slot", NULL};

static gboolean states_kt(gconstpointer cut)
{
    return ((const TpCut *)cut)->states_kt;
}

static void note_kt(gpointer cut)
{
    ((TpCut *)cut)->states_kt = TRUE;
}

static const TpKey cut_keys[] = {
    {TP_KEY("source", TP_KEY_CHOICE, TpCut, source), .choices = sources, .label = N_("FRF"),
     .option = "source", .sample = "predicted|measured",
     .help = N_("Which of a project's FRFs to use")},
    {TP_KEY("method", TP_KEY_CHOICE, TpCut, method), .choices = lobe_methods, .label = N_("method"),
     .option = "method", .sample = "zero-order|periodic", .help = N_("How the limit is found")},
    {TP_KEY("milling", TP_KEY_CHOICE, TpCut, milling), .choices = millings, .label = N_("milling"),
     .option = "milling", .sample = "up|down|slot", .help = N_("The kind of cut")},
    {TP_KEY("teeth", TP_KEY_COUNT, TpCut, teeth), .label = N_("number of teeth"),
     .zero_is_none = TRUE, TP_LIMITS(1, 200), .option = "teeth", .sample = "N",
     .help = N_("The number of teeth (default: the flutes at the tip, or else two)")},
    {TP_NUMBER("diameter_mm", TpCut, diameter_m, &tp_unit_length), .fallback = NAN,
     .label = N_("cutting diameter"), TP_LIMITS(0.001, 1e4), .option = "diameter-mm", .sample = "D",
     .help = N_("The cutter's diameter (default: that at the tip)")},
    {TP_NUMBER("radial_depth_mm", TpCut, radial_depth_m, &tp_unit_length), .fallback = NAN,
     .label = N_("radial depth"), .option = "radial-depth-mm", .sample = "A",
     .help = N_("The radial depth of cut (default: half the diameter)")},
    {TP_NUMBER("feed_mm", TpCut, feed_m, &tp_unit_length), .fallback = TP_USUAL_FEED_M,
     .label = N_("feed per tooth"), TP_LIMITS(1e-5, 100), .option = "feed-mm", .sample = "F"},
    {TP_NUMBER("kt_n_mm2", TpCut, kt_pa, &tp_unit_coefficient), .fallback = TP_USUAL_KT_PA,
     .is_stated = states_kt, .on_given = note_kt, .label = N_("tangential coefficient Kt"),
     TP_LIMITS(1, 1e5), .option = "kt", .sample = "N_MM2"},
    {TP_NUMBER("kr_n_mm2", TpCut, kr_pa, &tp_unit_coefficient), .fallback = TP_USUAL_KR_PA,
     .label = N_("radial coefficient Kr"), TP_LIMITS(-1e5, 1e5), .option = "kr", .sample = "N_MM2"},
    {TP_NUMBER("risk_percent", TpCut, risk, &tp_unit_percent), .fallback = TP_USUAL_RISK,
     .label = N_("risk of chatter"), TP_LIMITS(0.1, 99.9), .option = "risk", .sample = "PERCENT",
     .help = N_("The chance of chatter that a depth may have; 50 is the best guess")},
    {TP_NUMBER("from_rpm", TpCut, from_rpm, &tp_unit_rpm), .fallback = TP_USUAL_FROM_RPM,
     .label = N_("lowest speed"), TP_LIMITS(1, 1e6)},
    {TP_NUMBER("to_rpm", TpCut, to_rpm, &tp_unit_rpm), .fallback = TP_USUAL_TO_RPM,
     .label = N_("highest speed"), TP_LIMITS(1, 1e6)},
    {TP_NUMBER("power_kw", TpCut, power_w, &tp_unit_power), .fallback = TP_USUAL_POWER_W,
     .label = N_("continuous power"), TP_LIMITS(1e-3, 1e4), .option = "power-kw", .sample = "P",
     .help = N_("The spindle's continuous power")},
    {TP_NUMBER("base_rpm", TpCut, base_rpm, &tp_unit_rpm), .fallback = TP_USUAL_BASE_RPM,
     .label = N_("base speed"), TP_LIMITS(1, 1e6), .option = "base-rpm", .sample = "N",
     .help = N_("Full power starts here; below it the torque is constant")},
    {TP_NUMBER("kcb_n_mm2", TpCut, kcb_pa, &tp_unit_coefficient), .fallback = TP_USUAL_KCB_PA,
     .label = N_("dynamic coefficient k_cb"), TP_LIMITS(1, 1e5), .option = "kcb",
     .sample = "N_MM2"},
    {TP_NUMBER("cm_cm3_min_kw", TpCut, removal_m3_j, &tp_unit_cutting_factor),
     .fallback = TP_USUAL_REMOVAL_M3_J, .label = N_("cutting factor c_M"), TP_LIMITS(0.1, 1e4),
     .option = "cm", .sample = "CM3_MIN_KW"},
    {TP_NUMBER("overlap", TpCut, overlap, NULL), .fallback = 1, .label = N_("overlap factor µ"),
     TP_LIMITS(0, 10), .option = "overlap", .sample = "MU",
     .help = N_("The overlap factor (default: 1)")},
    {TP_NUMBER("teeth_in_cut", TpCut, teeth_in_cut, NULL), .fallback = NAN,
     .label = N_("number of teeth in the cut"), TP_LIMITS(0.01, 200), .option = "teeth-in-cut",
     .sample = "Z", .help = N_("The mean number of teeth in the cut (default: all)")},
    {0},
};
const TpSchema tp_cut_schema = TP_SCHEMA(TpCut, cut_keys);

static const TpKey reach_keys[] = {
    {TP_NUMBER("least_mm", TpReach, least_m, &tp_unit_length), .fallback = NAN,
     .label = N_("least overhang"), TP_DISTANCE_LIMITS},
    {TP_NUMBER("most_mm", TpReach, most_m, &tp_unit_length), .fallback = NAN,
     .label = N_("most overhang"), TP_SIZE_LIMITS},
    {0},
};
const TpSchema tp_reach_schema = TP_SCHEMA(TpReach, reach_keys);
