/* What a calibration is given, and the unknowns that it seeks. */
#pragma once

#include "analysis/calibration/bins.h"
#include "analysis/calibration/rig.h"

typedef struct {
    guint rig;                   /* also its setup's index */
    guint index;                 /* among that setup's taps */
    const TpMeasurement *source; /* NULL for a tap that is only thought of */
    TpDirection direction;
    double offset_m;
    gboolean states_delay; /* which has been taken out, so that the chain's does not apply */
    TpBins bins;
    gsize first_bin; /* in arrays that hold the bins of all taps */
} TpTap;

typedef struct {
    const GArray *setups; /* TpSetup, borrowed */
    GArray *rigs;         /* TpRig */
    GArray *taps;         /* TpTap */
    GArray *kinds;        /* TpLearntJoint without values */
    gsize bins;
    double top_hz;
} TpProblem;

/* The setups must be valid, and their taps read. */
gboolean tp_problem_init(TpProblem *problem, const GArray *setups, TpModel model, GError **error);
void tp_problem_clear(TpProblem *problem);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpProblem, tp_problem_clear)

static inline const TpTap *tp_problem_tap(const TpProblem *problem, guint index)
{
    return &g_array_index(problem->taps, TpTap, index);
}

static inline const TpRig *tp_problem_rig(const TpProblem *problem, guint index)
{
    return &g_array_index(problem->rigs, TpRig, index);
}

gboolean tp_problem_has_direction(const TpProblem *problem, TpDirection direction);

/* Whether all taps are hits along one artifact or tool. */
gboolean tp_problem_is_one_body(const TpProblem *problem);

/* For a message: its file's name, and its record's number if it has one. */
char *tp_tap_name(const TpMeasurement *tap);

/* The unknowns lie in one vector: the shop's, then blocks for each joint, clamping, tap and mode.
 * Whatever must stay positive is a natural logarithm. */
enum {
    TP_SHOP_LOG_GAIN,
    TP_SHOP_DELAY_S,
    TP_SHOP_LOG_CARBIDE,
    TP_SHOP_UNKNOWNS,
};

/* A joint is passive up to 1. This leaves room for a clamping that is a third softer in tilt. */
#define TP_MOST_COUPLING 0.8

static inline double tp_coupling_of(double unknown)
{
    return TP_MOST_COUPLING * tanh(unknown);
}

enum {
    TP_JOINT_LOG_STIFFNESS, /* and next that of tilt */
    TP_JOINT_LOG_TILT_STIFFNESS,
    TP_JOINT_LOG_LAG, /* viscous damping over stiffness, in s; and next that of tilt */
    TP_JOINT_LOG_TILT_LAG,
    TP_JOINT_LOG_LOSS,
    TP_JOINT_COUPLING, /* of any size; see tp_coupling_of() */
    TP_JOINT_UNKNOWNS,
};

enum {
    TP_TAP_LOG_GAIN,
    TP_TAP_PLACE_M,
    TP_TAP_UNKNOWNS,
};

enum {
    TP_MODE_LOG_FREQUENCY,
    TP_MODE_LOG_DAMPING,
    TP_MODE_LOG_COMPLIANCE,
    TP_MODE_TILT,
    TP_MODE_DAMPER, /* a vector u, of any length, for ρ = u / √(1 + |u|²) */
    TP_MODE_UNKNOWNS = TP_MODE_DAMPER + TP_FLANGE_DAMPERS,
};

static inline guint tp_joint_unknowns(guint joint)
{
    return TP_SHOP_UNKNOWNS + TP_JOINT_UNKNOWNS * joint;
}

static inline guint tp_clamping_unknowns(const TpProblem *problem, guint rig)
{
    return tp_joint_unknowns(problem->kinds->len) + TP_CLAMPING_WAYS * rig;
}

static inline guint tp_tap_unknowns(const TpProblem *problem, guint tap)
{
    return tp_clamping_unknowns(problem, problem->rigs->len) + TP_TAP_UNKNOWNS * tap;
}

static inline guint tp_mode_unknowns(const TpProblem *problem, guint mode)
{
    return tp_tap_unknowns(problem, problem->taps->len) + TP_MODE_UNKNOWNS * mode;
}
