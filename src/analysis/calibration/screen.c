#include "analysis/calibration/screen.h"

#include <glib/gi18n.h>

#include "analysis/signal/peaks.h"
#include "analysis/spindle/artifact-size.h"
#include "model/checks/validate.h"
#include "model/editing/learnt.h"
#include "model/units/amounts.h"
#include "util/error.h"

/* Behind the flange the spindle's shape is guessed, which holds for a short way only. */
#define FURTHEST_BEHIND_FLANGE_M 0.03

/* One mode takes about this many bins to show. */
#define FEWEST_BINS 20

/* Well below its highest peak, a held body follows the force like a spring. */
#define SPRING_SHARE 0.7

/* The mean cosine of the phase below which it plainly goes against the force. */
#define AGAINST_COSINE (-0.3)

static gboolean screen_setup(const TpSetup *setup, GError **error)
{
    g_autoptr(TpProject) project = tp_setup_project(setup);
    if (!tp_project_validate(project, error))
        return FALSE;
    const double reach_m = tp_project_tip_m(project) + FURTHEST_BEHIND_FLANGE_M;
    for (guint i = 0; i < setup->taps->len; i++) {
        const TpMeasurement *tap = tp_measurements_at(setup->taps, i);
        g_autofree char *name = tp_tap_name(tap);
        TpMessage *fault = tp_measurement_find_fault(tap);
        if (fault)
            return tp_fail_with(error, fault);
        if (!(tap->offset_m >= 0 && tap->offset_m <= reach_m))
            return tp_fail(error, TP_CODE_OUT_OF_RANGE,
                           N_("%s was hit %g behind the tip, which is not on the tool or artifact "
                              "that is drawn"),
                           name, tp_length(tap->offset_m));
    }
    return TRUE;
}

gboolean tp_screen_setups(const GArray *setups, GError **error)
{
    const guint taps = tp_setups_count_taps(setups);
    if (taps == 0)
        return tp_fail_at(error, TP_CODE_MISSING, "/taps",
                          N_("there is nothing to calibrate from: add the tap test of a tool"));
    if (taps > TP_MAX_MACHINE_TAPS)
        return tp_fail(error, TP_CODE_OVER_LIMIT,
                       N_("%u measurements are more than the limit of %d"), taps,
                       TP_MAX_MACHINE_TAPS);
    for (guint i = 0; i < setups->len; i++) {
        if (!screen_setup(tp_setups_at(setups, i), error)) {
            tp_error_set_file(error, tp_setups_at(setups, i)->title);
            return FALSE;
        }
    }
    return TRUE;
}

/* The delay is not known yet, and a long one turns the peaks round. So the sign is judged below the
 * highest peak, and by the peaks only where the band starts near it. */
static gboolean is_upside_down(const TpTap *tap)
{
    const TpBins *bins = &tap->bins;
    const guint peak = tp_bins_highest(bins);
    double cosine = 0;
    guint count = 0;
    for (; bins->frequency_hz[count] < SPRING_SHARE * bins->frequency_hz[peak]; count++)
        cosine += cos(cimag(bins->log_value[count]));
    if (count >= FEWEST_BINS)
        return cosine < AGAINST_COSINE * count;
    const TpFrf *frf = tap->source->frf;
    g_autoptr(TpFrf) used =
        tp_frf_slice(frf, tp_frf_search(frf, bins->from_hz), tp_frf_search_above(frf, bins->to_hz));
    return tp_frf_is_upside_down(used);
}

static gboolean screen_tap(const TpProblem *problem, const TpTap *tap, GError **error)
{
    const TpSetup *setup = tp_setups_at(problem->setups, tap->rig);
    const TpFrf *frf = tap->source->frf;
    g_autofree char *name = tp_tap_name(tap->source);
    if (tp_frf_search_above(frf, setup->to_hz) < tp_frf_search(frf, setup->from_hz) + FEWEST_BINS)
        return tp_fail(error, TP_CODE_BAND,
                       N_("%s has too few frequencies from %g to %g to learn from"), name,
                       tp_bare(tp_frequency(setup->from_hz)), tp_frequency(setup->to_hz));
    if (tap->bins.count < FEWEST_BINS)
        return tp_fail(error, TP_CODE_POOR_MEASUREMENT,
                       N_("%s shows nothing but noise: check the sensor and its cable, and tap "
                          "again"),
                       name);
    if (is_upside_down(tap))
        return tp_fail(
            error, TP_CODE_WRONG_SIGN,
            N_("%s is upside down: hammer and sensor faced opposite ways. Flip its sign"), name);
    return TRUE;
}

static gboolean screen_size(const TpProblem *problem, guint rig, TpDirection direction,
                            GError **error)
{
    const TpProject *artifact = tp_problem_rig(problem, rig)->project;
    g_autoptr(GArray) hits = tp_measurements_copy(tp_setups_at(problem->setups, rig)->taps);
    for (guint i = hits->len; i-- > 0;)
        if (tp_measurements_at(hits, i)->direction != direction)
            g_array_remove_index(hits, i);
    const double thickness = tp_artifact_thickness(artifact, hits);
    if (isnan(thickness) || thickness == 1)
        return TRUE;
    tp_fail_with(error, tp_artifact_thickness_message(artifact, thickness, TP_SEVERITY_ERROR));
    tp_error_set_file(error, artifact->title);
    return FALSE;
}

gboolean tp_screen_taps(const TpProblem *problem, GError **error)
{
    for (guint t = 0; t < problem->taps->len; t++)
        if (!screen_tap(problem, tp_problem_tap(problem, t), error))
            return FALSE;
    for (guint rig = 0; rig < problem->rigs->len; rig++)
        if (!screen_size(problem, rig, TP_DIRECTION_X, error) ||
            !screen_size(problem, rig, TP_DIRECTION_Y, error))
            return FALSE;
    return TRUE;
}
