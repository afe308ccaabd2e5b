#include "analysis/calibration/priors.h"

#include "model/editing/learnt.h"

/* A mean, a standard deviation and a stride; see TpPrior. */
typedef struct {
    double mean, deviation, stride;
} Belief;

static const Belief shop[TP_SHOP_UNKNOWNS] = {
    /* Hammers and accelerometers are calibrated to a few per cent. */
    [TP_SHOP_LOG_GAIN] = {0, 0.03, 0.03},
    /* Filters and converters lag by tens of microseconds; the taps say far more than this. */
    [TP_SHOP_DELAY_S] = {0, 100e-6, 10e-6},
    /* Grades for end mills span about 540 to 630 GPa. */
    [TP_SHOP_LOG_CARBIDE] = {0, 0.06, 0.03},
};

static const Belief tap[TP_TAP_UNKNOWNS] = {
    /* The hammer's angle, and the sensor's wax. */
    [TP_TAP_LOG_GAIN] = {0, 0.015, 0.015},
    /* A hammer is aimed by eye. */
    [TP_TAP_PLACE_M] = {0, 0.5e-3, 0.5e-3},
};

/* Between the published collets (1e7 N/m) and a shrink fit, which is as good as rigid. The damping
 * is a loss factor of a few per cent at a tool's frequencies. */
static const TpLearntJoint usual_joint = {
    .shank_m = 0.0127,
    .stiffness_n_m = 1e8,
    .tilt_stiffness_nm_rad = 2e4,
    .damping_ns_m = 150,
    .tilt_damping_nms_rad = 0.03,
    .loss_factor = 0.005,
};
#define JOINT_STIFFNESS_DEVIATION 2.0
#define JOINT_DAMPING_DEVIATION 1.5
#define JOINT_STRIDE 0.5

/* A holder may grip hardest at its nose or deep inside. */
static const Belief coupling = {0, 0.7, 0.2};

/* Modes of spindles and their housings have damping ratios of 1 to 15 %, and any stiffness. One
 * that turns about a place d behind the flange has a tilt of 1 / (arm + d): 0 if it only shifts,
 * and 8.3 if the flange itself is the node. */
#define USUAL_DAMPING_RATIO 0.04
#define USUAL_STIFFNESS_N_M 5e8
static const Belief mode[TP_MODE_UNKNOWNS] = {
    [TP_MODE_LOG_FREQUENCY] = {0, 0.4, 0.05}, [TP_MODE_LOG_DAMPING] = {0, 0.8, 0.4},
    [TP_MODE_LOG_COMPLIANCE] = {0, 2, 0.4},   [TP_MODE_TILT] = {0, 2, 1},
    [TP_MODE_DAMPER] = {0, 1, 0.4},           [TP_MODE_DAMPER + 1] = {0, 1, 0.4},
};

/* The housing carries the whole spindle along at low frequencies. At higher ones the shaft bends,
 * and its node moves up to the front bearings. */
#define HOUSING_TILT_PER_M 2.5
#define SHAFT_TILT_PER_M 6.0
#define HOUSING_TO_SHAFT_HZ 1000.0

/* The modes above the band are about the static give of a spindle's nose beyond its bearings. */
#define ABOVE_BAND_FACTOR 2.5
#define HELD_DEVIATION 0.005
#define SHIFT_ABOVE_STIFFNESS_N_M 2e9
#define SHIFT_ABOVE_TILT_PER_M 2.0
#define TILT_ABOVE_STIFFNESS_N_M 3e8
#define TILT_ABOVE_TILT_PER_M 7.5

/* That nose is round, so x and y differ by only this share of what is not known of either. */
#define ROUNDNESS_SHARE 0.15

/* Sizes read off a photograph: a diameter within 8 %, and a hit's place within 5 mm. */
#define LOOSE_MODULUS_DEVIATION 0.3
#define LOOSE_TAP_FACTOR 10.0

TpFlangeMode tp_usual_mode(double frequency_hz)
{
    const double of_shaft = frequency_hz / (frequency_hz + HOUSING_TO_SHAFT_HZ);
    return (TpFlangeMode){frequency_hz, USUAL_DAMPING_RATIO, USUAL_STIFFNESS_N_M,
                          HOUSING_TILT_PER_M + of_shaft * (SHAFT_TILT_PER_M - HOUSING_TILT_PER_M)};
}

static TpFlangeMode usual_mode_for(TpModeRole role, double frequency_hz)
{
    TpFlangeMode usual = tp_usual_mode(frequency_hz);
    if (role != TP_ROLE_IN_BAND) {
        const gboolean tilts = role == TP_ROLE_TILT_ABOVE;
        usual.stiffness_n_m = tilts ? TILT_ABOVE_STIFFNESS_N_M : SHIFT_ABOVE_STIFFNESS_N_M;
        usual.tilt_per_m = tilts ? TILT_ABOVE_TILT_PER_M : SHIFT_ABOVE_TILT_PER_M;
    }
    return usual;
}

static void add_alone(GArray *priors, Belief belief, double shift)
{
    const TpPrior prior = {priors->len, TP_ALONE, belief.mean + shift, belief.deviation,
                           belief.stride};
    g_array_append_val(priors, prior);
}

static void add_joint(GArray *priors, const TpLearntJoint *kind)
{
    const TpLearntJoint usual = tp_learnt_joint_scaled(&usual_joint, kind->shank_m);
    const Belief stiffness = {0, JOINT_STIFFNESS_DEVIATION, JOINT_STRIDE},
                 damping = {0, JOINT_DAMPING_DEVIATION, JOINT_STRIDE};
    add_alone(priors, stiffness, log(usual.stiffness_n_m));
    add_alone(priors, stiffness, log(usual.tilt_stiffness_nm_rad));
    add_alone(priors, damping, log(usual.damping_ns_m / usual.stiffness_n_m));
    add_alone(priors, damping, log(usual.tilt_damping_nms_rad / usual.tilt_stiffness_nm_rad));
    add_alone(priors, damping, log(usual.loss_factor));
    add_alone(priors, coupling, 0);
}

static void add_mode(GArray *priors, const TpModeLabel *label)
{
    const TpFlangeMode usual = usual_mode_for(label->role, label->first_hz);
    add_alone(priors, mode[TP_MODE_LOG_FREQUENCY], log(usual.frequency_hz));
    add_alone(priors, mode[TP_MODE_LOG_DAMPING], log(usual.damping_ratio));
    add_alone(priors, mode[TP_MODE_LOG_COMPLIANCE], -log(usual.stiffness_n_m));
    add_alone(priors, mode[TP_MODE_TILT], usual.tilt_per_m);
    for (guint k = TP_MODE_DAMPER; k < TP_MODE_UNKNOWNS; k++)
        add_alone(priors, mode[k], 0);
}

/* The two differ as their means do, within this deviation. */
static void add_tie(GArray *priors, guint unknown, guint less, double deviation)
{
    const TpPrior *alone = &g_array_index(priors, TpPrior, 0);
    const TpPrior tie = {unknown, less, alone[unknown].mean - alone[less].mean, deviation};
    g_array_append_val(priors, tie);
}

static void add_ties(GArray *priors, const TpProblem *problem, const TpGuess *guess)
{
    for (guint kind = 1; kind < problem->kinds->len; kind++)
        for (guint k = 0; k < TP_JOINT_UNKNOWNS; k++)
            add_tie(priors, tp_joint_unknowns(kind) + k, tp_joint_unknowns(0) + k,
                    TP_KIND_DEVIATION);
    for (guint i = 0; i < guess->modes; i++) {
        for (guint j = 0; j < i && guess->label[i].role != TP_ROLE_IN_BAND; j++) {
            if (guess->label[j].role != guess->label[i].role)
                continue;
            for (guint k = 0; k < TP_MODE_DAMPER; k++)
                add_tie(priors, tp_mode_unknowns(problem, i) + k, tp_mode_unknowns(problem, j) + k,
                        ROUNDNESS_SHARE * mode[k].deviation);
        }
    }
}

GArray *tp_priors_of(const TpProblem *problem, const TpGuess *guess, const TpClamping *scatter)
{
    GArray *priors = g_array_new(FALSE, FALSE, sizeof(TpPrior));
    for (guint k = 0; k < TP_SHOP_UNKNOWNS; k++)
        add_alone(priors, shop[k], 0);
    for (guint i = 0; i < problem->kinds->len; i++)
        add_joint(priors, &g_array_index(problem->kinds, TpLearntJoint, i));
    for (guint i = 0; i < problem->rigs->len; i++)
        for (guint k = 0; k < TP_CLAMPING_WAYS; k++)
            add_alone(priors, (Belief){0, scatter->by[k], scatter->by[k]}, 0);
    for (guint i = 0; i < problem->taps->len; i++)
        for (guint k = 0; k < TP_TAP_UNKNOWNS; k++)
            add_alone(priors, tap[k], 0);
    for (guint i = 0; i < guess->modes; i++)
        add_mode(priors, &guess->label[i]);
    add_ties(priors, problem, guess);
    return priors;
}

void tp_priors_hold_above(GArray *priors, const TpProblem *problem, const TpGuess *guess)
{
    for (guint i = 0; i < guess->modes; i++)
        if (guess->label[i].role != TP_ROLE_IN_BAND)
            g_array_index(priors, TpPrior, tp_mode_unknowns(problem, i) + TP_MODE_LOG_FREQUENCY)
                .deviation = HELD_DEVIATION;
}

void tp_priors_hold_coupling(GArray *priors, const TpProblem *problem)
{
    for (guint i = 0; i < problem->kinds->len; i++)
        g_array_index(priors, TpPrior, tp_joint_unknowns(i) + TP_JOINT_COUPLING).deviation =
            HELD_DEVIATION;
}

void tp_priors_loosen(GArray *priors, const TpProblem *problem)
{
    for (guint i = 0; i < problem->rigs->len; i++) {
        for (TpClampingWay way = 0; way <= TP_CLAMPING_HOLDER_MODULUS; way++) {
            TpPrior *modulus =
                &g_array_index(priors, TpPrior, tp_clamping_unknowns(problem, i) + way);
            modulus->deviation = LOOSE_MODULUS_DEVIATION;
            modulus->stride = LOOSE_MODULUS_DEVIATION / 5;
        }
    }
    for (guint i = tp_tap_unknowns(problem, 0); i < tp_mode_unknowns(problem, 0); i++) {
        g_array_index(priors, TpPrior, i).deviation *= LOOSE_TAP_FACTOR;
        g_array_index(priors, TpPrior, i).stride *= LOOSE_TAP_FACTOR / 2;
    }
}

void tp_guess_init(const TpProblem *problem, TpGuess *guess)
{
    guess->modes = 0;
    g_autoptr(GArray) priors = tp_priors_of(problem, guess, &(TpClamping){0});
    for (guint i = 0; i < tp_guess_size(problem, guess); i++)
        guess->x[i] = g_array_index(priors, TpPrior, i).mean;
    for (TpDirection direction = TP_DIRECTION_X; direction <= TP_DIRECTION_Y; direction++) {
        if (!tp_problem_has_direction(problem, direction))
            continue;
        for (TpModeRole role = TP_ROLE_SHIFT_ABOVE; role <= TP_ROLE_TILT_ABOVE; role++) {
            const TpFlangeMode above = usual_mode_for(role, ABOVE_BAND_FACTOR * problem->top_hz);
            tp_guess_add_mode(problem, guess, direction, role, &above);
        }
    }
}
