#include "analysis/risk/drawn-flange.h"

#include <glib/gi18n.h>

#include "analysis/predict/predict.h"
#include "analysis/risk/sampling.h"
#include "analysis/risk/unknown-spindle.h"
#include "analysis/signal/peaks.h"
#include "analysis/spindle/passive.h"
#include "util/error.h"

/* The known spindle fades into the ordinary one over this share of each end of its band. A jump
 * would be a mode of its own, and a mean of two passive spindles is passive. */
#define FADE_SHARE 0.25

static gboolean is_fitted(const TpBase *base)
{
    return base->method == TP_METHOD_MODAL || base->method == TP_METHOD_SINGLE;
}

static gboolean table_measured(TpKnownFlange *known, const TpProject *project,
                               TpDirection direction, GError **error)
{
    const TpRequest request = {.direction = direction};
    if (!is_fitted(&project->base)) {
        g_autoptr(TpFrf) frf = tp_predict(project, request, NULL, error);
        if (!frf)
            return FALSE;
        known->from_hz = fmax(known->from_hz, frf->frequency_hz[tp_frf_first_trusted(frf)]);
    }
    const int first = (int)ceil(log(known->from_hz) / TP_FREQUENCY_STEP);
    const int count = (int)floor(log(project->grid.to_hz) / TP_FREQUENCY_STEP) - first + 1;
    if (count < 2)
        return tp_fail_at(error, TP_CODE_BAND, "/frequency",
                          N_("the FRF has too few frequencies to judge a cut by"));
    g_autofree double *frequency_hz = g_new(double, (gsize)count);
    for (int i = 0; i < count; i++)
        frequency_hz[i] = exp((first + i) * TP_FREQUENCY_STEP);
    TpSpindle *spindle = tp_spindle_identify(project, request, frequency_hz, (gsize)count, error);
    if (!spindle)
        return FALSE;
    known->measured[direction] = spindle;
    known->first_step[direction] = first + (int)spindle->first;
    known->from_hz = fmax(known->from_hz, frequency_hz[spindle->first]);
    known->to_hz = fmin(known->to_hz, frequency_hz[spindle->first + spindle->count - 1]);
    return TRUE;
}

gboolean tp_known_flange_init(TpKnownFlange *known, const TpProject *project, double from_hz,
                              GError **error)
{
    *known = (TpKnownFlange){0, INFINITY};
    if (project->base.kind == TP_BASE_MEASURED)
        known->from_hz = fmax(from_hz, project->grid.from_hz);
    if (project->base.kind == TP_BASE_CALIBRATED) {
        known->from_hz = project->base.machine.from_hz;
        known->to_hz = project->base.machine.to_hz;
    }
    return project->base.kind != TP_BASE_MEASURED ||
           (table_measured(known, project, TP_DIRECTION_X, error) &&
            table_measured(known, project, TP_DIRECTION_Y, error));
}

void tp_known_flange_clear(TpKnownFlange *known)
{
    g_clear_pointer(&known->measured[TP_DIRECTION_X], tp_spindle_unref);
    g_clear_pointer(&known->measured[TP_DIRECTION_Y], tp_spindle_unref);
}

void tp_drawn_flange_init(TpDrawnFlange *flange, const TpKnownFlange *known,
                          const TpProject *member, const TpVariates *variates,
                          TpDirection direction, gboolean is_unknown)
{
    flange->known = known;
    flange->direction = direction;
    flange->unknown = tp_unknown_spindle(variates->index);
    flange->is_unknown = is_unknown;
    /* A spindle that is used as it was measured is not passive, and cannot be made so again. */
    flange->gain_error = is_fitted(&member->base)
                             ? member->uncertainty.spindle * variates->of[TP_VARIATE_SPINDLE]
                             : 0;
    flange->modal.count = 0;
    if (member->base.kind == TP_BASE_CALIBRATED) {
        const GArray *modes = tp_machine_state_modes(&member->base.machine.best, direction);
        tp_modal_flange_init(&flange->modal, &g_array_index(modes, TpFlangeMode, 0), modes->len);
    }
}

/* (1 − share) a + share b */
static TpMatrix2 mix(const TpMatrix2 *a, const TpMatrix2 *b, double share)
{
    TpMatrix2 mixed;
    for (int k = 0; k < 4; k++)
        mixed.at[k / 2][k % 2] = (1 - share) * a->at[k / 2][k % 2] + share * b->at[k / 2][k % 2];
    return mixed;
}

static TpMatrix2 known_at(const TpDrawnFlange *flange, double frequency_hz)
{
    const TpSpindle *table = flange->known->measured[flange->direction];
    if (!table) {
        TpFlangeMotion motion;
        return tp_modal_flange_receptances(&flange->modal, frequency_hz, &motion);
    }
    const double place =
        log(frequency_hz) / TP_FREQUENCY_STEP - flange->known->first_step[flange->direction];
    const double within = fmin(fmax(place, 0), (double)table->count - 1);
    const gsize below = (gsize)within, above = MIN(below + 1, table->count - 1);
    const double along = within - (double)below;
    const TpMatrix2 measured = mix(&table->at_flange[below], &table->at_flange[above], along);
    if (flange->gain_error == 0 || !table->with_gain_error)
        return measured;
    const TpMatrix2 larger =
        mix(&table->with_gain_error[below], &table->with_gain_error[above], along);
    TpMatrix2 drawn = mix(&measured, &larger, flange->gain_error / TP_USUAL_GAIN_ERROR);
    tp_make_passive(&drawn, TP_FLANGE_LEVER_M);
    return drawn;
}

static double unknown_share(const TpDrawnFlange *flange, double frequency_hz)
{
    const double beyond =
        fmax(frequency_hz / flange->known->to_hz, flange->known->from_hz / frequency_hz) - 1;
    return flange->is_unknown ? 1 : CLAMP(beyond / FADE_SHARE, 0, 1);
}

void tp_drawn_flange_fill(const TpDrawnFlange *flange, const double *frequency_hz, gsize count,
                          TpMatrix2 *at_flange)
{
    gsize first = 0, end = count;
    while (first < end && unknown_share(flange, frequency_hz[first]) > 0)
        first++;
    while (first < end && unknown_share(flange, frequency_hz[end - 1]) > 0)
        end--;
    tp_unknown_spindle_fill(flange->unknown, frequency_hz, first, at_flange);
    tp_unknown_spindle_fill(flange->unknown, frequency_hz + end, count - end, at_flange + end);
    for (gsize i = 0; i < count; i++) {
        const double share = i >= first && i < end ? 0 : unknown_share(flange, frequency_hz[i]);
        if (share == 1)
            continue;
        const TpMatrix2 known = known_at(flange, frequency_hz[i]);
        at_flange[i] = share == 0 ? known : mix(&known, &at_flange[i], share);
    }
}
