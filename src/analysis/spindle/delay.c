/* A delay τ leaves the poles where they are, but turns the curve by ωτ. A structure cannot do that:
 * its modes have nearly real shapes, and those beyond the band only add springs and masses. So τ is
 * what makes
 *
 *     H e^(iωτ) = Σ in-band modes with nearly real shapes + Σ real multiples of outer modes
 *
 * hold best. With the poles known, all but τ is linear, and τ is so for a small step. */
#include "analysis/spindle/delay.h"

#include <glib/gi18n.h>

#include "analysis/modal/linear.h"
#include "analysis/modal/modal-fit.h"
#include "analysis/signal/corrections.h"
#include "analysis/signal/peaks.h"
#include "model/units/amounts.h"
#include "util/error.h"
#include "util/numbers.h"

#define SAMPLES 400
#define STEPS 8

/* Delays up to 400 µs are scanned, which is a whole sample at the lowest usual rate. */
#define SCAN_STEP_S 5e-6
#define SCAN_STEPS 80

/* A delay must take off all but this share of the activity, and that must be more than one line. */
#define PLAIN_ACTIVITY_SHARE 0.5
#define PLAIN_ACTIVITY 1.0

/* Ten lines that are 0.1 rad outside, which is several times a tap's noise, prove a delay. It may
 * leave as much as a few lines of pure noise give. */
#define PROVING_ACTIVITY 0.1
#define MOST_ACTIVITY_LEFT 3.0

/* Broader poles are no modes. A fit uses them for the background, and for the delay itself. */
#define BROADEST_DAMPING_RATIO 0.2

/* The outer modes, as multiples of the band's last frequency. The first stands for those below. */
static const double outer_modes[] = {0, 1.15, 1.6, 4};
#define OUTER_DAMPING_RATIO 0.03

/* A sample's error, as a share of |H| plus this share of the median |H|. */
#define SAMPLE_ERROR 0.02
#define FLOOR_SHARE 0.3

/* How far the dampers in a spindle turn a mode's residue from that of a real shape. */
#define RESIDUE_TURN_RAD 0.1

/* A step turns the band's end by no more than this, for which e^(iωτ) is still about straight. */
#define LONGEST_STEP_RAD 0.6

/* At the band's end; see docs/calibration.md for the method's measured error. */
#define PLAIN_TURN_RAD 0.13

/* The share of |H| below which detail is not worth a mode. */
#define PRECISION 0.004

typedef struct {
    gsize samples, rows, columns;
    gsize line[SAMPLES];
    double weight[SAMPLES];
    double *matrix; /* by columns; the last is τ's */
} System;

static void put(System *system, gsize column, gsize sample, double complex value)
{
    double *pair = system->matrix + column * system->rows + 2 * sample;
    pair[0] = system->weight[sample] * creal(value);
    pair[1] = system->weight[sample] * cimag(value);
}

/* Two columns, for a real shape and for its turn, and a row that holds the turn small. */
static void add_mode(System *system, const TpFrf *frf, double complex pole, double complex residue)
{
    for (gsize i = 0; i < system->samples; i++) {
        const double complex s = I * frf->frequency_hz[system->line[i]];
        const double complex above = tp_reciprocal(s - pole), below = tp_reciprocal(s - conj(pole));
        put(system, system->columns, i, I * (below - above));
        put(system, system->columns + 1, i, above + below);
    }
    system
        ->matrix[(system->columns + 1) * system->rows + 2 * system->samples + system->columns / 2] =
        1 / (RESIDUE_TURN_RAD * cabs(residue));
    system->columns += 2;
}

static void add_outer_modes(System *system, const TpFrf *frf)
{
    for (gsize k = 0; k < G_N_ELEMENTS(outer_modes); k++) {
        for (gsize i = 0; i < system->samples; i++) {
            const double x = frf->frequency_hz[system->line[i]] / frf->frequency_hz[frf->count - 1];
            put(system, system->columns, i,
                tp_reciprocal(tp_complex(outer_modes[k] * outer_modes[k] - x * x,
                                         2 * OUTER_DAMPING_RATIO * outer_modes[k] * x)));
        }
        system->columns++;
    }
}

/* A driving point's phase lies between −π and 0; this sums how far the turned lines are outside. */
static double activity(const TpFrf *frf, gsize first, gsize end, double delay_s)
{
    double sum = 0;
    for (gsize i = first; i < end; i += (end - first) / SAMPLES + 1)
        sum +=
            pow(fmax(sin(carg(frf->value[i]) + tp_angular(frf->frequency_hz[i]) * delay_s), 0), 2);
    return sum;
}

double tp_delay_from_passivity(const TpFrf *direct, double from_hz, double to_hz)
{
    const gsize first = tp_frf_search(direct, from_hz), end = tp_frf_search_above(direct, to_hz);
    double best_s = 0, least = PLAIN_ACTIVITY_SHARE * activity(direct, first, end, 0);
    if (least < PLAIN_ACTIVITY)
        return 0;
    for (int step = -SCAN_STEPS / 4; step <= SCAN_STEPS; step++) {
        const double sum = activity(direct, first, end, step * SCAN_STEP_S);
        if (sum < least) {
            least = sum;
            best_s = step * SCAN_STEP_S;
        }
    }
    return best_s;
}

static double solve(System *system, const TpFrf *frf)
{
    const double longest_s = LONGEST_STEP_RAD / tp_angular(frf->frequency_hz[frf->count - 1]);
    double delay_s = tp_delay_from_passivity(frf, 0, INFINITY);
    for (int step = 0; step < STEPS; step++) {
        g_autofree double *side = g_new0(double, system->rows);
        for (gsize i = 0; i < system->samples; i++) {
            const double omega = tp_angular(frf->frequency_hz[system->line[i]]);
            const double complex turned = frf->value[system->line[i]] * cexp(I * omega * delay_s);
            put(system, system->columns, i, -I * omega * turned);
            side[2 * i] = system->weight[i] * creal(turned);
            side[2 * i + 1] = system->weight[i] * cimag(turned);
        }
        if (!tp_least_squares((int)system->rows, (int)system->columns + 1, system->matrix, side))
            return NAN;
        delay_s += CLAMP(side[system->columns], -longest_s, longest_s);
        if (fabs(side[system->columns]) < 1e-3 * longest_s)
            break;
    }
    return delay_s;
}

double tp_delay_from_poles(const TpFrf *direct, const TpPoleModel *model)
{
    const gsize first = tp_frf_search_above(direct, 0), lines = direct->count - first;
    System system = {.samples = MIN(SAMPLES, lines)};
    system.rows = 2 * system.samples + (gsize)model->poles;
    const double floor = FLOOR_SHARE * tp_frf_median_magnitude(direct);
    for (gsize i = 0; i < system.samples; i++) {
        const gsize line = system.line[i] = first + i * lines / system.samples;
        system.weight[i] = 1 / hypot(tp_frf_local_noise(direct, line),
                                     SAMPLE_ERROR * (tp_magnitude(direct->value[line]) + floor));
    }
    g_autofree double *matrix =
        g_new0(double, system.rows *(2 * (gsize)model->poles + G_N_ELEMENTS(outer_modes) + 1));
    system.matrix = matrix;
    for (int k = 0; k < model->poles; k++)
        if (-creal(model->pole[k]) < BROADEST_DAMPING_RATIO * cabs(model->pole[k]) &&
            model->residue[0][k] != 0)
            add_mode(&system, direct, model->pole[k], model->residue[0][k]);
    if (system.columns == 0)
        return NAN;
    add_outer_modes(&system, direct);
    return solve(&system, direct);
}

gboolean tp_delay_is_plain(double delay_s, const TpFrf *direct)
{
    return fabs(delay_s) * tp_angular(direct->frequency_hz[direct->count - 1]) > PLAIN_TURN_RAD;
}

gboolean tp_delay_is_proven(double delay_s, const TpFrf *direct)
{
    const double left = activity(direct, 0, direct->count, delay_s);
    return tp_delay_is_plain(delay_s, direct) && left < MOST_ACTIVITY_LEFT &&
           activity(direct, 0, direct->count, 0) > left + PROVING_ACTIVITY;
}

/* A delay bends the poles of a fit a little, so they are fitted again without it. */
double tp_frf_estimate_delay(const TpFrf *direct)
{
    const gsize first = MIN(2 * tp_frf_first_trusted(direct), direct->count - 1);
    g_autoptr(TpFrf) rest = tp_frf_slice(direct, first, direct->count);
    double delay_s = 0;
    for (int pass = 0; pass < 2; pass++) {
        g_autofree TpModalFit *fit =
            tp_modal_fit((const TpFrf *const[]){rest}, 1, 0, PRECISION, NULL);
        const double more_s = tp_delay_from_poles(rest, &fit->model);
        if (pass == 0 || !isnan(more_s))
            delay_s += more_s;
        if (!tp_delay_is_plain(more_s, rest))
            break;
        tp_frf_remove_delay(rest, more_s);
    }
    return delay_s;
}

TpMessage *tp_delay_message(double delay_s, const char *pointer)
{
    return tp_message_new(
        TP_SEVERITY_WARNING, TP_CODE_ASSUMED, pointer,
        N_("the response lags the force by about %.0f, which is taken out. State it as "
           "the delay of these and of other taps from the same equipment"),
        tp_amount(delay_s, &tp_unit_delay));
}

TpFrf *tp_frf_without_delay(const TpFrf *direct, const char *pointer, GPtrArray *warnings)
{
    const double delay_s = tp_frf_estimate_delay(direct);
    const gsize first =
        MIN(TP_DRIFT_MARGIN_RATIO * tp_frf_first_trusted(direct), direct->count - 1);
    g_autoptr(TpFrf) trusted = tp_frf_slice(direct, first, direct->count);
    if (!tp_delay_is_proven(delay_s, trusted))
        return tp_frf_ref(direct);
    tp_warn_with(warnings, tp_delay_message(delay_s, pointer));
    TpFrf *corrected = tp_frf_slice(direct, 0, direct->count);
    tp_frf_remove_delay(corrected, delay_s);
    return corrected;
}
