#include "model/cut.h"

#include <glib/gi18n.h>

/* Light cuts can run at about twice a catalogue's speed. */
#define TOO_FAST_FACTOR 2

/* Kt and Kr are round, typical values. k_cb and c_M are the spindle-performance paper's Table 1.
 * The speeds are from Tungaloy's catalogue for aluminium, and from Iscar's for the rest. */
const TpWorkpiece tp_workpieces[TP_WORKPIECES] = {
    {"aluminium", N_("Aluminium"), TP_USUAL_KT_PA, TP_USUAL_KR_PA, TP_USUAL_KCB_PA,
     TP_USUAL_REMOVAL_M3_J, 700.0 / 60},
    {"cast-iron", N_("Grey cast iron"), 1400e6, 500e6, 200e6, 40 * TP_CM3_MIN_KW, 275.0 / 60},
    {"steel", N_("Alloy steel"), 2200e6, 900e6, 355e6, 30 * TP_CM3_MIN_KW, 240.0 / 60},
    {"titanium", N_("Titanium"), 2000e6, 700e6, 387e6, 25 * TP_CM3_MIN_KW, 90.0 / 60},
};

TpCut tp_cut_usual(void)
{
    TpCut cut = {
        .diameter_m = NAN,
        .radial_depth_m = NAN,
        .feed_m = TP_USUAL_FEED_M,
        .risk = TP_USUAL_RISK,
        .from_rpm = TP_USUAL_FROM_RPM,
        .to_rpm = TP_USUAL_TO_RPM,
        .power_w = TP_USUAL_POWER_W,
        .base_rpm = TP_USUAL_BASE_RPM,
        .overlap = 1,
        .teeth_in_cut = NAN,
    };
    tp_cut_set_workpiece(&cut, &tp_workpieces[0]);
    return cut;
}

void tp_cut_set_workpiece(TpCut *cut, const TpWorkpiece *workpiece)
{
    cut->kt_pa = workpiece->kt_pa;
    cut->kr_pa = workpiece->kr_pa;
    cut->states_kt = FALSE;
    cut->kcb_pa = workpiece->kcb_pa;
    cut->removal_m3_j = workpiece->removal_m3_j;
}

void tp_cut_take_coefficients(TpCut *cut, const TpCut *other)
{
    cut->kt_pa = other->kt_pa;
    cut->kr_pa = other->kr_pa;
    cut->states_kt = other->states_kt;
    cut->kcb_pa = other->kcb_pa;
    cut->removal_m3_j = other->removal_m3_j;
}

static gboolean is_close(double a, double b)
{
    return fabs(a - b) <= 1e-9 * b;
}

guint tp_cut_find_workpiece(const TpCut *cut)
{
    for (guint i = 0; i < TP_WORKPIECES; i++) {
        const TpWorkpiece *known = &tp_workpieces[i];
        if (is_close(cut->kt_pa, known->kt_pa) && is_close(cut->kr_pa, known->kr_pa) &&
            is_close(cut->kcb_pa, known->kcb_pa) &&
            is_close(cut->removal_m3_j, known->removal_m3_j))
            return i;
    }
    return TP_WORKPIECES;
}

/* Every material but the default one is stated in a file, with all four of its coefficients. */
gboolean tp_cut_is_typical(const TpCut *cut)
{
    const guint workpiece = tp_cut_find_workpiece(cut);
    return workpiece < TP_WORKPIECES && !(workpiece == 0 && cut->states_kt);
}

TpCut tp_cut_complete(TpCut cut, double diameter_m, guint flutes)
{
    if (cut.teeth == 0)
        cut.teeth = flutes > 0 ? flutes : 2;
    if (isnan(cut.diameter_m))
        cut.diameter_m = diameter_m;
    if (cut.milling == TP_MILLING_SLOT)
        cut.radial_depth_m = cut.diameter_m;
    if (isnan(cut.radial_depth_m))
        cut.radial_depth_m = cut.diameter_m / 2;
    if (isnan(cut.teeth_in_cut))
        cut.teeth_in_cut = cut.teeth;
    return cut;
}

static double swept_rad(const TpCut *cut)
{
    return acos(fmax(-1, 1 - 2 * cut->radial_depth_m / cut->diameter_m));
}

double tp_cut_entry_rad(const TpCut *cut)
{
    return cut->milling == TP_MILLING_DOWN ? G_PI - swept_rad(cut) : 0;
}

double tp_cut_exit_rad(const TpCut *cut)
{
    return cut->milling == TP_MILLING_DOWN ? G_PI : swept_rad(cut);
}

double tp_cut_tooth_period_s(const TpCut *cut, double rpm)
{
    return 60 / (rpm * cut->teeth);
}

double tp_cut_speed_m_s(const TpCut *cut, double rpm)
{
    return G_PI * cut->diameter_m * rpm / 60;
}

gboolean tp_cut_is_too_fast(const TpCut *cut, double rpm)
{
    const guint workpiece = tp_cut_find_workpiece(cut);
    return workpiece < TP_WORKPIECES &&
           tp_cut_speed_m_s(cut, rpm) > TOO_FAST_FACTOR * tp_workpieces[workpiece].usual_speed_m_s;
}

double tp_cut_feed_m_s(const TpCut *cut, double rpm)
{
    return cut->feed_m / tp_cut_tooth_period_s(cut, rpm);
}

double tp_cut_removal_m3_s(const TpCut *cut, double rpm, double depth_m)
{
    return depth_m * cut->radial_depth_m * tp_cut_feed_m_s(cut, rpm);
}

double tp_cut_power_w(const TpCut *cut, double rpm, double depth_m)
{
    return cut->kt_pa * tp_cut_removal_m3_s(cut, rpm, depth_m);
}

double tp_cut_power_depth_m(const TpCut *cut, double rpm)
{
    return cut->power_w * fmin(1, rpm / cut->base_rpm) / tp_cut_power_w(cut, rpm, 1);
}

/* The chip grows by Δx sin φ + Δy cos φ, and pushes the tool with (−Kt cos φ − Kr sin φ,
 * Kt sin φ − Kr cos φ) per area. Altintas and Budak, CIRP Annals 44 (1995). */
TpDirectional tp_cut_directional(const TpCut *cut, double from_rad, double to_rad)
{
    const double entry_rad = tp_cut_entry_rad(cut), exit_rad = tp_cut_exit_rad(cut);
    double ss = 0, sc = 0, cc = 0;
    for (int tooth = -(int)cut->teeth; tooth <= (int)cut->teeth; tooth++) {
        const double ahead_rad = 2 * G_PI * tooth / cut->teeth;
        const double a = fmax(from_rad + ahead_rad, entry_rad);
        const double b = fmin(to_rad + ahead_rad, exit_rad);
        if (b <= a)
            continue;
        const double wave = (sin(2 * b) - sin(2 * a)) / 4;
        ss += (b - a) / 2 - wave;
        cc += (b - a) / 2 + wave;
        sc += (cos(2 * a) - cos(2 * b)) / 4;
    }
    const double kt = cut->kt_pa / (to_rad - from_rad), kr = cut->kr_pa / (to_rad - from_rad);
    return (TpDirectional){
        {{-kt * sc - kr * ss, -kt * cc - kr * sc}, {kt * ss - kr * sc, kt * sc - kr * cc}}};
}
