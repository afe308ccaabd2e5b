/* The engine gives a tap's H for any flange B. Three more solves with B nudged give the symmetric S
 * in d log H = tr(S dB), and then the modes cost no solve at all. In the terms of flange.h,
 *
 *     d log H = Σ (2 dφ_r − dz_r ψ_r − 2 Dᵀdγ_r)ᵀ S ψ_r.
 *
 * H is analytic in a joint's complex stiffness K, so one solve for each of its three terms serves
 * stiffness and both kinds of damping. The other properties of the assembly take a solve each. */
#include "analysis/calibration/response.h"

#include "analysis/calibration/clamping.h"
#include "analysis/spindle/flange.h"
#include "model/editing/learnt.h"

/* Finite differences: a share of a stiffness, a length, and a receptance in m/N at the arm. Each
 * moves H by far more than its rounding, and by far less than a peak's width. */
#define NUDGE 1e-6
#define NUDGE_M 1e-7
#define NUDGE_M_N 1e-13

/* A tap's model at a guess. */
typedef struct {
    const TpRig *rig;
    const TpTap *tap;
    const double *frequency_hz;
    gsize count;
    double place_m;
    guint mode_index[TP_MAX_FLANGE_MODES]; /* in the guess */
    TpFlangeMode mode[TP_MAX_FLANGE_MODES];
    TpModalFlange flange;
    TpProject *version;
    TpStrike strike;
    TpMatrix2 *at_flange;
    double complex *response;
} Model;

static TpStrike strike_of(const Model *model, const TpProject *version, double place_m)
{
    return tp_strike_new(model->rig, version, model->tap->offset_m, place_m, model->frequency_hz,
                         model->count);
}

static void init_model(Model *model, const TpProblem *problem, const TpGuess *guess, guint tap,
                       const double *frequency_hz, gsize count)
{
    model->tap = tp_problem_tap(problem, tap);
    model->rig = tp_problem_rig(problem, model->tap->rig);
    model->frequency_hz = frequency_hz;
    model->count = count;
    model->place_m = guess->x[tp_tap_unknowns(problem, tap) + TP_TAP_PLACE_M];
    guint modes = 0;
    for (guint i = 0; i < guess->modes; i++) {
        if (guess->label[i].direction == model->tap->direction) {
            model->mode_index[modes] = i;
            model->mode[modes++] = tp_guess_mode(problem, guess, i);
        }
    }
    tp_modal_flange_init(&model->flange, model->mode, modes);
    model->at_flange = g_new(TpMatrix2, count);
    TpFlangeMotion motion;
    for (gsize i = 0; i < count; i++)
        model->at_flange[i] = tp_modal_flange_receptances(&model->flange, frequency_hz[i], &motion);
    model->version = tp_guess_version(problem, guess, model->tap->rig);
    model->strike = strike_of(model, model->version, model->place_m);
    model->response = g_new(double complex, count);
    tp_strike_respond(&model->strike, model->at_flange, model->response);
}

static void clear_model(Model *model)
{
    tp_project_unref(model->version);
    tp_strike_clear(&model->strike);
    g_free(model->at_flange);
    g_free(model->response);
}

void tp_tap_response(const TpProblem *problem, const TpGuess *guess, guint tap,
                     const double *frequency_hz, gsize count, double complex *response)
{
    Model model;
    init_model(&model, problem, guess, tap, frequency_hz, count);
    for (gsize i = 0; i < count; i++)
        response[i] = model.response[i];
    clear_model(&model);
}

void tp_tap_residuals(const TpProblem *problem, const TpGuess *guess, guint tap,
                      double complex *residuals)
{
    const TpBins *bins = &tp_problem_tap(problem, tap)->bins;
    tp_tap_response(problem, guess, tap, bins->frequency_hz, bins->count, residuals);
    for (guint i = 0; i < bins->count; i++) {
        const double complex gap = tp_complex(log(tp_norm(residuals[i])) / 2, carg(residuals[i])) +
                                   tp_guess_chain(problem, guess, tap, bins->frequency_hz[i]) -
                                   bins->log_value[i];
        residuals[i] =
            tp_complex(creal(gap), cimag(gap) - 2 * G_PI * round(cimag(gap) / (2 * G_PI)));
    }
}

/* The change in log H from the model to this strike on this flange, per step. */
static void difference(const Model *model, const TpStrike *strike, const TpMatrix2 *at_flange,
                       double step, double complex *slope)
{
    tp_strike_respond(strike, at_flange, slope);
    for (gsize i = 0; i < model->count; i++)
        slope[i] = (slope[i] - model->response[i]) * tp_reciprocal(step * model->response[i]);
}

static void difference_to(const Model *model, const TpProject *version, double step,
                          double complex *slope)
{
    g_auto(TpStrike) strike = strike_of(model, version, model->place_m);
    difference(model, &strike, model->at_flange, step, slope);
}

/* Filled with zeros. */
static double complex *add_column(TpSlopes *slopes, const Model *model, guint unknown)
{
    slopes->unknown[slopes->columns] = unknown;
    return slopes->by_column + model->count * slopes->columns++;
}

static void add_chain(TpSlopes *slopes, const Model *model, guint first)
{
    double complex *gain = add_column(slopes, model, TP_SHOP_LOG_GAIN),
                   *own_gain = add_column(slopes, model, first + TP_TAP_LOG_GAIN),
                   *delay = add_column(slopes, model, TP_SHOP_DELAY_S);
    for (gsize i = 0; i < model->count; i++) {
        gain[i] = own_gain[i] = 1;
        delay[i] = model->tap->states_delay ? 0 : -I * tp_angular(model->frequency_hz[i]);
    }
}

static void add_place(TpSlopes *slopes, const Model *model, guint first)
{
    g_auto(TpStrike) moved = strike_of(model, model->version, model->place_m + NUDGE_M);
    difference(model, &moved, model->at_flange, NUDGE_M,
               add_column(slopes, model, first + TP_TAP_PLACE_M));
}

/* How many of the sections are of carbide. */
static guint count_carbide(const TpProject *project, const GArray *sections)
{
    guint count = 0;
    for (guint i = 0; i < sections->len; i++)
        if (tp_material_is_carbide(
                tp_materials_find(project->materials, tp_sections_at(sections, i)->material)))
            count++;
    return count;
}

static void add_body(TpSlopes *slopes, const Model *model, guint first)
{
    const TpProject *typed = model->rig->project;
    const double complex *tool_modulus = NULL;
    for (TpClampingWay way = 0; way <= TP_CLAMPING_OVERHANG; way++) {
        if (!tp_project_can_deviate(typed, way))
            continue;
        TpClamping nudge = {0};
        nudge.by[way] = way == TP_CLAMPING_OVERHANG ? NUDGE_M : NUDGE;
        g_autoptr(TpProject) nudged = tp_project_copy(model->version);
        tp_project_deviate(nudged, &nudge);
        double complex *column = add_column(slopes, model, first + way);
        difference_to(model, nudged, nudge.by[way], column);
        tool_modulus = way == TP_CLAMPING_TOOL_MODULUS ? column : tool_modulus;
    }

    const guint in_tool = count_carbide(typed, typed->tool.sections),
                in_holder = count_carbide(typed, typed->holder);
    if (in_tool + in_holder == 0)
        return;
    double complex *carbide = add_column(slopes, model, TP_SHOP_LOG_CARBIDE);
    if (tool_modulus && in_holder == 0 && in_tool == typed->tool.sections->len) {
        for (gsize i = 0; i < model->count; i++)
            carbide[i] = tool_modulus[i];
        return;
    }
    g_autoptr(TpProject) nudged = tp_project_copy(model->version);
    tp_project_scale_carbide(nudged, exp(NUDGE));
    difference_to(model, nudged, NUDGE, carbide);
}

/* By one term of the joint's complex stiffness, and by its mirror image with it. */
static void find_joint_slope(const Model *model, guint row, guint column, double complex *slope)
{
    g_autoptr(TpProject) nudged = tp_project_copy(model->version);
    TpJointMatrix *matrix = &g_array_index(nudged->joint.matrices, TpJointMatrix, 0);
    const double step =
        NUDGE * sqrt(matrix->stiffness[row][row] * matrix->stiffness[column][column]);
    matrix->stiffness[column][row] = matrix->stiffness[row][column] += step;
    difference_to(model, nudged, step, slope);
}

/* The cross term is the coupling times the geometric mean of the other two, and so takes half of
 * a change in either's logarithm. */
static void add_joint(TpSlopes *slopes, const Model *model, const TpGuess *guess,
                      guint first_of_clamping)
{
    const guint first = tp_joint_unknowns(model->rig->joint);
    const TpJointMatrix *matrix = &g_array_index(model->version->joint.matrices, TpJointMatrix, 0);
    double complex *loss = add_column(slopes, model, first + TP_JOINT_LOG_LOSS),
                   *own_stiffness =
                       add_column(slopes, model, first_of_clamping + TP_CLAMPING_JOINT_STIFFNESS),
                   *own_tilt =
                       add_column(slopes, model, first_of_clamping + TP_CLAMPING_JOINT_TILT),
                   *own_damping =
                       add_column(slopes, model, first_of_clamping + TP_CLAMPING_JOINT_DAMPING);
    double complex *coupling = add_column(slopes, model, first + TP_JOINT_COUPLING);
    const double share = tanh(guess->x[first + TP_JOINT_COUPLING]);
    /* A clamping's deviation in tilt leaves the cross term alone. */
    const double mean_stiffness = sqrt(matrix->stiffness[0][0] * matrix->stiffness[1][1] /
                                       exp(guess->x[first_of_clamping + TP_CLAMPING_JOINT_TILT])),
                 mean_viscous = sqrt(matrix->viscous_damping[0][0] * matrix->viscous_damping[1][1]),
                 mean_hysteretic =
                     sqrt(matrix->hysteretic_damping[0][0] * matrix->hysteretic_damping[1][1]);
    g_autofree double complex *cross = g_new(double complex, model->count);
    find_joint_slope(model, 0, 1, cross);
    for (guint k = 0; k < 2; k++) {
        double complex *stiffness = add_column(slopes, model, first + TP_JOINT_LOG_STIFFNESS + k),
                       *lag = add_column(slopes, model, first + TP_JOINT_LOG_LAG + k);
        find_joint_slope(model, k, k, stiffness);
        for (gsize i = 0; i < model->count; i++) {
            const double omega = tp_angular(model->frequency_hz[i]);
            const double complex own = stiffness[i], half = cross[i] / 2;
            const double complex elastic =
                                     own * matrix->stiffness[k][k] + half * matrix->stiffness[0][1],
                                 hysteretic = I * (own * matrix->hysteretic_damping[k][k] +
                                                   half * matrix->hysteretic_damping[0][1]);
            lag[i] = I * omega *
                     (own * matrix->viscous_damping[k][k] + half * matrix->viscous_damping[0][1]);
            stiffness[i] = elastic + hysteretic + lag[i];
            loss[i] += hysteretic;
            own_stiffness[i] += elastic;
            own_tilt[i] = own * matrix->stiffness[k][k];
            own_damping[i] += hysteretic + lag[i];
            coupling[i] = cross[i] * TP_MOST_COUPLING * (1 - share * share) *
                          tp_complex(mean_stiffness, omega * mean_viscous + mean_hysteretic);
        }
    }
}

static void find_flange_slopes(const Model *model, TpMatrix2 *by_flange)
{
    g_autofree TpMatrix2 *nudged = g_new(TpMatrix2, model->count);
    g_autofree double complex *slope = g_new(double complex, model->count);
    for (int term = 0; term < 3; term++) {
        const int row = term / 2, column = term > 0;
        const double step = NUDGE_M_N / pow(TP_MODE_ARM_M, term);
        for (gsize i = 0; i < model->count; i++) {
            nudged[i] = model->at_flange[i];
            nudged[i].at[column][row] = nudged[i].at[row][column] += step;
        }
        difference(model, &model->strike, nudged, row == column ? step : 2 * step, slope);
        for (gsize i = 0; i < model->count; i++)
            by_flange[i].at[row][column] = by_flange[i].at[column][row] = slope[i];
    }
}

/* Of one mode at one frequency, by each of its unknowns. */
static void find_mode_slopes(const Model *model, guint r, gsize bin, const TpFlangeMotion *motion,
                             const TpMatrix2 *s, double complex slope[TP_MODE_UNKNOWNS])
{
    const TpFlangeTerm *term = &model->flange.term[r];
    const TpFlangeMode *mode = &model->mode[r];
    const double complex *psi = motion->mode[r];
    const double complex pull[2] = {s->at[0][0] * psi[0] + s->at[0][1] * psi[1],
                                    s->at[1][0] * psi[0] + s->at[1][1] * psi[1]};
    const double ratio = model->frequency_hz[bin] * term->period_s;
    const double complex by_z = -(psi[0] * pull[0] + psi[1] * pull[1]);
    const double complex by_own = by_z * tp_complex(0, term->own_damping * ratio);
    double complex by_damper[TP_FLANGE_DAMPERS], by_all_dampers = 0;
    for (int k = 0; k < TP_FLANGE_DAMPERS; k++) {
        by_damper[k] = -2 * (motion->damper[k][0] * pull[0] + motion->damper[k][1] * pull[1]);
        by_all_dampers += by_damper[k] * term->damper[k];
    }
    slope[TP_MODE_LOG_DAMPING] = by_own + by_all_dampers / 2;
    slope[TP_MODE_LOG_FREQUENCY] = 2 * ratio * ratio * by_z - slope[TP_MODE_LOG_DAMPING];
    slope[TP_MODE_LOG_COMPLIANCE] = term->shape[0] * pull[0] + term->shape[1] * pull[1];
    slope[TP_MODE_TILT] = (pull[1] - TP_MODE_ARM_M * pull[0]) * (2 / sqrt(mode->stiffness_n_m));

    /* With c = √(1 − |ρ|²), dρ = c (1 − ρρᵀ) du, and the own damping goes as c². */
    const double c = sqrt(term->own_damping / (2 * mode->damping_ratio)),
                 rate = sqrt(2 * mode->damping_ratio * term->period_s);
    for (int k = 0; k < TP_FLANGE_DAMPERS; k++)
        slope[TP_MODE_DAMPER + k] =
            c * (rate * by_damper[k] - mode->damper[k] * (by_all_dampers + 2 * by_own));
}

static void add_modes(TpSlopes *slopes, const Model *model, const TpProblem *problem)
{
    double complex *columns = slopes->by_column + model->count * slopes->columns;
    for (guint r = 0; r < model->flange.count; r++)
        for (guint k = 0; k < TP_MODE_UNKNOWNS; k++)
            add_column(slopes, model, tp_mode_unknowns(problem, model->mode_index[r]) + k);

    for (gsize i = 0; i < model->count; i++) {
        TpFlangeMotion motion;
        tp_modal_flange_receptances(&model->flange, model->frequency_hz[i], &motion);
        for (guint r = 0; r < model->flange.count; r++) {
            double complex slope[TP_MODE_UNKNOWNS];
            find_mode_slopes(model, r, i, &motion, &slopes->by_flange[i], slope);
            for (guint k = 0; k < TP_MODE_UNKNOWNS; k++)
                columns[model->count * (TP_MODE_UNKNOWNS * r + k) + i] = slope[k];
        }
    }
}

TpSlopes tp_tap_slopes(const TpProblem *problem, const TpGuess *guess, guint tap,
                       gboolean with_bodies)
{
    const TpBins *bins = &tp_problem_tap(problem, tap)->bins;
    Model model = {0};
    init_model(&model, problem, guess, tap, bins->frequency_hz, bins->count);
    const gsize most = TP_SHOP_UNKNOWNS + TP_JOINT_UNKNOWNS + TP_CLAMPING_WAYS + TP_TAP_UNKNOWNS +
                       TP_MODE_UNKNOWNS * model.flange.count;
    TpSlopes slopes = {0, g_new(guint, most), g_new0(double complex, most * bins->count),
                       g_new(TpMatrix2, bins->count)};
    const guint clamping = tp_clamping_unknowns(problem, model.tap->rig);
    add_chain(&slopes, &model, tp_tap_unknowns(problem, tap));
    if (with_bodies) {
        add_place(&slopes, &model, tp_tap_unknowns(problem, tap));
        add_body(&slopes, &model, clamping);
    }
    if (tp_project_has_tool(model.version))
        add_joint(&slopes, &model, guess, clamping);
    find_flange_slopes(&model, slopes.by_flange);
    add_modes(&slopes, &model, problem);
    clear_model(&model);
    return slopes;
}

void tp_slopes_clear(TpSlopes *slopes)
{
    g_free(slopes->unknown);
    g_free(slopes->by_column);
    g_free(slopes->by_flange);
}
