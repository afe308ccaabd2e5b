#include "analysis/spindle/spindle-review.h"

#include <glib/gi18n.h>

#include "analysis/signal/peaks.h"
#include "engine/assembly.h"
#include "model/units/amounts.h"
#include "util/error.h"

/* Below this, a fifth of the response's power did not come from the hammer. */
#define LOW_COHERENCE 0.8

/* An error of 2 % in the measurement would then be as large as the spindle's whole response. */
#define HIGH_AMPLIFICATION 50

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

static void review_hit(const TpMeasurement *hit, const TpMeasurement *direct,
                       const TpDecoupling *band, GPtrArray *warnings)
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

    const gsize first =
        MAX(tp_frf_search(frf, band->frequency_hz[0]), 2 * tp_frf_first_trusted(frf));
    const gsize end = tp_frf_search(frf, band->frequency_hz[band->count - 1]);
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
    g_autoptr(GArray) pieces = tp_pieces_of(project, project->base.artifact, 0, INFINITY);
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

static double size_of(const TpMatrix2 *g, const TpMatrix2 *minus, TpRequest request)
{
    const double lever_m = 0.1, weight[2][2] = {{1, lever_m}, {lever_m, lever_m * lever_m}};
    const int channel = tp_request_column(request);
    if (request.response != TP_RESPONSE_BENDING)
        return tp_magnitude(g->at[channel][channel] - minus->at[channel][channel]);
    double sum = 0;
    for (int i = 0; i < 4; i++)
        sum += tp_norm(weight[i / 2][i % 2] * (g->at[i / 2][i % 2] - minus->at[i / 2][i % 2]));
    return sqrt(sum);
}

/* Decouples again with h a little off, to see how far that moves the spindle. */
static void review_conditioning(TpRequest request, const TpDecoupling *decoupling,
                                GPtrArray *warnings)
{
    const double error = 1e-6;
    const int channel = request.response == TP_RESPONSE_AXIAL;
    const gsize count = decoupling->count;
    g_autofree TpMatrix2 *nudged = g_memdup2(decoupling->at_end, count * sizeof(TpMatrix2));
    g_autofree TpMatrix2 *moved = g_new(TpMatrix2, count);
    g_autofree gboolean *touchy = g_new0(gboolean, count);
    for (gsize i = 0; i < count; i++)
        nudged[i].at[channel][channel] *= 1 + error;
    tp_solve(&(TpKernelJob){.plan = decoupling->removal,
                            .frequency_hz = decoupling->frequency_hz,
                            .base = nudged,
                            .matrix = moved},
             count, request.execution);
    for (gsize i = 0; i < count; i++)
        touchy[i] = size_of(&moved[i], &decoupling->at_flange[i], request) >
                    HIGH_AMPLIFICATION * error *
                        size_of(&decoupling->at_flange[i], &(TpMatrix2){0}, request);
    g_autofree char *bands = describe_bands(decoupling->frequency_hz, touchy, count);
    if (bands)
        tp_warn(warnings, TP_CODE_POOR_MEASUREMENT,
                N_("at %s the artifact hides the spindle, so a small error in the measurement "
                   "becomes a large one. A shorter, stiffer artifact would help"),
                bands);
}

void tp_spindle_review(const TpProject *project, TpRequest request, const TpDecoupling *decoupling,
                       GPtrArray *warnings)
{
    const GArray *hits = tp_request_measurements(request, &project->base);
    const TpMeasurement *direct = tp_measurements_direct(hits);
    if (request.response == TP_RESPONSE_BENDING && request.direction == TP_DIRECTION_Y &&
        project->base.y->len == 0)
        tp_warn(warnings, TP_CODE_ASSUMED,
                N_("the spindle was not measured in y: x stands in for it"));
    const double artifact_m = tp_sections_length_m(project->base.artifact);
    if (artifact_m == 0)
        tp_warn(warnings, TP_CODE_ASSUMED,
                N_("no artifact is drawn, so the measurement counts as made at the flange's face "
                   "itself"));
    for (guint i = 0; i < hits->len; i++) {
        review_hit(tp_measurements_at(hits, i), direct, decoupling, warnings);
        if (artifact_m > 0 && tp_measurements_at(hits, i)->offset_m > artifact_m + FLANGE_M)
            tp_warn(warnings, TP_CODE_CONFLICT,
                    N_("a hit is %g behind the end of an artifact that is only %g long"),
                    tp_length(tp_measurements_at(hits, i)->offset_m), tp_length(artifact_m));
    }
    review_size(project, request, direct->frf, warnings);
    review_conditioning(request, decoupling, warnings);
}
