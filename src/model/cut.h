/* The milling operation that a project's tool is to do. */
#pragma once

#include <glib.h>
#include <math.h>

typedef enum {
    TP_MILLING_DOWN,
    TP_MILLING_UP,
    TP_MILLING_SLOT,
} TpMilling;

typedef enum {
    TP_LOBES_ZERO_ORDER,
    TP_LOBES_PERIODIC,
} TpLobeMethod;

typedef enum {
    TP_CUT_PREDICTED,
    TP_CUT_MEASURED, /* the project's taps */
} TpCutSource;

typedef struct {
    TpCutSource source;
    TpLobeMethod method;
    TpMilling milling;
    guint teeth;           /* 0: the tip's flutes, or else two */
    double diameter_m;     /* NAN: the tip's */
    double radial_depth_m; /* NAN: half the diameter */
    double feed_m;         /* per tooth */
    double kt_pa, kr_pa;   /* tangential and radial force per area of chip */
    gboolean states_kt;    /* it was given, though it may have the default's value */
    double risk;           /* the chance of chatter that a recommended cut may have */
    double from_rpm, to_rpm;
    double power_w, base_rpm; /* continuous power; below the base speed the torque is constant */

    /* For the published cutting performance only. */
    double kcb_pa;
    double removal_m3_j; /* c_M */
    double overlap;      /* µ */
    double teeth_in_cut; /* z_avg; NAN: all the teeth */
    const char *unknown_keys;
} TpCut;

#define TP_CM3_MIN_KW (1e-6 / 60 / 1e3) /* in m³/J */

/* Aluminium, on a usual high-speed spindle. */
#define TP_USUAL_FEED_M 0.1e-3
#define TP_USUAL_KT_PA 800e6
#define TP_USUAL_KR_PA 200e6
#define TP_USUAL_RISK 0.05
#define TP_USUAL_FROM_RPM 4000.0
#define TP_USUAL_TO_RPM 24000.0
#define TP_USUAL_POWER_W 30e3
#define TP_USUAL_BASE_RPM 5000.0
#define TP_USUAL_KCB_PA 83e6
#define TP_USUAL_REMOVAL_M3_J (70 * TP_CM3_MIN_KW)

TpCut tp_cut_usual(void);

typedef struct {
    const char *id, *name; /* the name is untranslated */
    double kt_pa, kr_pa, kcb_pa, removal_m3_j;
    double usual_speed_m_s; /* the top of the typical cutting speeds of carbide end mills */
} TpWorkpiece;

#define TP_WORKPIECES 4
extern const TpWorkpiece tp_workpieces[TP_WORKPIECES];

void tp_cut_set_workpiece(TpCut *cut, const TpWorkpiece *workpiece);

void tp_cut_take_coefficients(TpCut *cut, const TpCut *other);

/* The index of the workpiece whose coefficients the cut has; TP_WORKPIECES for its own. */
guint tp_cut_find_workpiece(const TpCut *cut);

/* Whether Kt and Kr are a listed material's typical ones, and not the user's own. */
gboolean tp_cut_is_typical(const TpCut *cut);

/* Fills in what is left to the tool. `diameter_m` is NAN, and `flutes` 0, where not known. */
TpCut tp_cut_complete(TpCut cut, double diameter_m, guint flutes);

/* What follows needs a completed cut. */

/* Angles of a tooth, clockwise from y, with the feed along x. */
double tp_cut_entry_rad(const TpCut *cut);
double tp_cut_exit_rad(const TpCut *cut);

double tp_cut_tooth_period_s(const TpCut *cut, double rpm);
double tp_cut_speed_m_s(const TpCut *cut, double rpm); /* of the cutting edge */
double tp_cut_feed_m_s(const TpCut *cut, double rpm);
double tp_cut_removal_m3_s(const TpCut *cut, double rpm, double depth_m);
double tp_cut_power_w(const TpCut *cut, double rpm, double depth_m);

/* Whether the cutting speed is far above the workpiece's usual ones; never for own coefficients. */
gboolean tp_cut_is_too_fast(const TpCut *cut, double rpm);

/* The axial depth that takes all the power that the spindle has at this speed. */
double tp_cut_power_depth_m(const TpCut *cut, double rpm);

/* Force (x, y) per axial depth and per displacement (x, y), in N/m². */
typedef struct {
    double at[2][2];
} TpDirectional;

/* Of all teeth in the cut, averaged while one of them turns between the two angles. */
TpDirectional tp_cut_directional(const TpCut *cut, double from_rad, double to_rad);
