#include "analysis/spindle/spindle-review.h"

#include <glib/gi18n.h>

#include "analysis/signal/peaks.h"
#include "analysis/spindle/artifact-size.h"
#include "engine/assembly.h"
#include "model/bounds.h"
#include "model/units/amounts.h"
#include "util/error.h"

/* Below this, a fifth of the response's power did not come from the hammer. */
#define LOW_COHERENCE 0.8

/* Bands are judged in this many blocks, so that single points make none. */
#define BLOCKS 50

/* A cross measurement over the direct one at the main peak lies between 0 and 1; these leave room
 * for a node near the hit, and for the gain. */
#define LEAST_CROSS_RATIO (-0.2)
#define MOST_CROSS_RATIO 1.1

/* Of |H|: a phase 17° into the forbidden half, which noise alone does not keep up over a block. */
#define ACTIVE_SHARE 0.3

/* An ordinary spindle's flexibility, and how far from what that and the artifact give a measurement
 * may lie before its unit is doubted. */
#define USUAL_SPINDLE_M_N 2e-8
#define USUAL_SPINDLE_RAD_NM 1e-4
#define STIFFEST_SHARE 0.5
#define SOFTEST_RATIO 100

/* The peak is followed this far to either side, as a share of its frequency. */
#define PEAK_REACH_SHARE 0.05

/* A tenth of the peak is about a tenth of the depth of cut. */
#define TELLING_CHANGE_SHARE 0.1

/* A hit may be on the flange, which is about this thick. */
#define FLANGE_M 0.03

/* "120–480 Hz, 3100–5000 Hz": where most of the points are flagged. NULL if nowhere. */
static char *describe_bands(const double *frequency_hz, const gboolean *flagged, gsize count)
{
    const gsize block = MAX(count / BLOCKS, 1);
    GString *text = g_string_new(NULL);
    gssize start = -1;
    for (gsize first = 0; first < count + block; first += block) {
        gsize votes = 0;
        for (gsize i = first; i < MIN(first + block, count); i++)
            votes += flagged[i] != 0;
        const gboolean is_bad = first < count && 2 * votes > MIN(block, count - first);
        if (is_bad && start < 0)
            start = (gssize)first;
        if (is_bad || start < 0)
            continue;
        if (text->len < 60)
            g_string_append_printf(text, "%s%.0f–%.0f Hz", text->len ? ", " : "",
                                   frequency_hz[start], frequency_hz[MIN(first, count) - 1]);
        else if (!g_str_has_suffix(text->str, "…"))
            g_string_append(text, ", …");
        start = -1;
    }
    return g_string_free(text, text->len == 0);
}

static void review_hit(const TpMeasurement *hit, const TpMeasurement *direct, double from_hz,
                       double to_hz, GPtrArray *warnings)
{
    g_autofree char *name = g_filename_display_basename(hit->file ? hit->file : "?");
    const TpFrf *frf = hit->frf;
    if (hit == direct && tp_frf_is_upside_down(frf))
        tp_warn(warnings, TP_CODE_WRONG_SIGN,
                N_("%s is upside down, with its imaginary peaks pointing up: hammer and "
                   "sensor faced opposite ways. Flip its sign"),
                name);

    /* At the biggest resonance the whole artifact swings one way. */
    g_autoptr(GArray) peaks = tp_frf_find_peaks(direct->frf, 1);
    if (hit != direct && peaks->len > 0) {
        const gsize peak = g_array_index(peaks, gsize, 0);
        const double ratio = creal(tp_frf_interpolate(frf, direct->frf->frequency_hz[peak]) /
                                   direct->frf->value[peak]);
        if (ratio < LEAST_CROSS_RATIO)
            tp_warn(warnings, TP_CODE_WRONG_SIGN,
                    N_("%s moves against the direct measurement at the main peak: check its sign"),
                    name);
        else if (ratio > MOST_CROSS_RATIO)
            tp_warn(warnings, TP_CODE_POOR_MEASUREMENT,
                    N_("%s is larger than the direct measurement at the main peak, though it was "
                       "hit nearer the spindle: check the offsets and units"),
                    name);
    }

    const gsize first = MAX(tp_frf_search(frf, from_hz), 2 * tp_frf_first_trusted(frf));
    const gsize end = tp_frf_search(frf, to_hz);
    if (first >= end)
        return;
    g_autofree gboolean *flagged = g_new0(gboolean, end - first);
    for (gsize i = first; i < end; i++)
        flagged[i - first] =
            hit == direct && cimag(frf->value[i]) > ACTIVE_SHARE * tp_magnitude(frf->value[i]);
    g_autofree char *active = describe_bands(frf->frequency_hz + first, flagged, end - first);
    if (active && !tp_frf_is_upside_down(frf))
        tp_warn(warnings, TP_CODE_POOR_MEASUREMENT,
                N_("%s has a positive imaginary part at %s, which a hit at the sensor cannot "
                   "have: do not trust the curve there"),
                name, active);

    for (gsize i = first; i < end; i++)
        flagged[i - first] = frf->coherence && frf->coherence[i] < LOW_COHERENCE;
    g_autofree char *incoherent = describe_bands(frf->frequency_hz + first, flagged, end - first);
    if (incoherent)
        tp_warn(warnings, TP_CODE_POOR_MEASUREMENT,
                N_("%s has low coherence at %s: the hits did not repeat there. Try a harder "
                   "hammer tip, or fix the sensor better"),
                name, incoherent);
}

/* On any spindle the artifact gives more than it would if clamped, but not far more. */
static void review_size(const TpProject *project, TpRequest request, const TpFrf *direct,
                        GPtrArray *warnings)
{
    g_autoptr(TpProject) artifact = tp_project_of_artifact(project);
    g_autoptr(GArray) pieces = tp_pieces_as_bonded(artifact, INFINITY);
    double flexibility[2];
    tp_pieces_flexibility(pieces, tp_assembly_theory(project, request.response), flexibility);
    const double clamped = flexibility[request.response == TP_RESPONSE_AXIAL];
    const double usual_spindle =
        request.response == TP_RESPONSE_TORSION ? USUAL_SPINDLE_RAD_NM : USUAL_SPINDLE_M_N;
    const double highest = tp_frf_peak_magnitude(direct, tp_frf_first_trusted(direct));
    if (highest < STIFFEST_SHARE * clamped)
        tp_warn(warnings, TP_CODE_IMPLAUSIBLE,
                N_("the measurement is stiffer than the artifact would be if welded to the "
                   "floor: check its unit, and the artifact's sizes"));
    else if (tp_frf_median_magnitude(direct) > SOFTEST_RATIO * (clamped + usual_spindle))
        tp_warn(warnings, TP_CODE_IMPLAUSIBLE,
                N_("the measurement is far more flexible than this artifact in any spindle: "
                   "check its unit"));
}

static void review_thickness(const TpProject *project, const GArray *hits, GPtrArray *warnings)
{
    g_autoptr(TpProject) artifact = tp_project_of_artifact(project);
    artifact->grid = (TpGrid){0, TP_MAX_FREQUENCY_HZ};
    const double thickness = tp_artifact_thickness(artifact, hits);
    if (!isnan(thickness) && thickness != 1)
        tp_warn_with(warnings,
                     tp_artifact_thickness_message(artifact, thickness, TP_SEVERITY_WARNING));
}

gboolean tp_hit_is_behind_flange(const TpMeasurement *hit, double artifact_m)
{
    return hit->offset_m > artifact_m + FLANGE_M;
}

void tp_spindle_review(const TpProject *project, TpRequest request, double from_hz, double to_hz,
                       GPtrArray *warnings)
{
    const GArray *hits = tp_request_measurements(request, &project->base);
    const TpMeasurement *direct = tp_measurements_direct(hits);
    if (request.response == TP_RESPONSE_BENDING && request.direction == TP_DIRECTION_Y &&
        project->base.y->len == 0)
        tp_warn(warnings, TP_CODE_ASSUMED,
                N_("the spindle was not measured in y: x stands in for it"));
    const double artifact_m = tp_base_artifact_length_m(&project->base);
    if (artifact_m == 0)
        tp_warn(warnings, TP_CODE_ASSUMED,
                N_("no artifact is drawn: was the bare spindle nose hit? If anything was in the "
                   "spindle, draw it as the artifact, or it is counted twice"));
    for (guint i = 0; i < hits->len; i++) {
        review_hit(tp_measurements_at(hits, i), direct, from_hz, to_hz, warnings);
        if (artifact_m > 0 && tp_hit_is_behind_flange(tp_measurements_at(hits, i), artifact_m))
            tp_warn(warnings, TP_CODE_CONFLICT,
                    N_("a hit is %g behind the end of an artifact that is only %g long: was it on "
                       "the spindle's nose? If not, correct its offset or the artifact"),
                    tp_length(tp_measurements_at(hits, i)->offset_m), tp_length(artifact_m));
    }
    review_size(project, request, direct->frf, warnings);
    if (request.response == TP_RESPONSE_BENDING)
        review_thickness(project, hits, warnings);
}

void tp_spindle_review_effect(const TpSpindle *spindle, const TpKernelJob *job, const TpFrf *frf,
                              GPtrArray *warnings)
{
    g_autoptr(GArray) peaks =
        spindle->with_gain_error && frf->count == spindle->count ? tp_frf_find_peaks(frf, 1) : NULL;
    if (!peaks || peaks->len == 0)
        return;
    const gsize peak = g_array_index(peaks, gsize, 0);
    const gsize first = tp_frf_search(frf, (1 - PEAK_REACH_SHARE) * frf->frequency_hz[peak]);
    const gsize end = tp_frf_search_above(frf, (1 + PEAK_REACH_SHARE) * frf->frequency_hz[peak]);
    g_autofree double complex *value = g_new(double complex, end - first);
    tp_solve(&(TpKernelJob){job->plan, frf->frequency_hz + first, spindle->with_gain_error + first,
                            job->row, job->column, value},
             end - first, (TpExecution){.threads = 1});
    const double height =
        tp_frf_peak_magnitude(&(TpFrf){end - first, frf->frequency_hz + first, value}, 0);
    const double change = fabs(height / tp_magnitude(frf->value[peak]) - 1);
    if (change > TELLING_CHANGE_SHARE)
        tp_warn(warnings, TP_CODE_POOR_MEASUREMENT,
                N_("the artifact hides the spindle: an error of %.0f %% in the measurement would "
                   "change this peak by %.0f %%. A shorter, stiffer artifact would help"),
                100 * TP_USUAL_GAIN_ERROR, 100 * change);
}
