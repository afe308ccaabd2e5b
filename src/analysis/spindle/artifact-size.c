/* Whatever the spindle, the hit j behind the end reads
 *
 *     h_j = a_j h₀ + b_j n + c_j,
 *
 * with a, b and c from the artifact alone. Two cross hits eliminate the unmeasured slope n:
 *
 *     b_k (h_j − a_j h₀ − c_j) − b_j (h_k − a_k h₀ − c_k) = 0.
 *
 * What this leaves over is the artifact's own bending, which goes as the inverse fourth power of
 * its diameter. It is a few per cent of h, as are the errors of the hits' gains and places; but
 * those follow h over the frequencies, and so can be fitted away. */
#include "analysis/spindle/artifact-size.h"

#include <glib/gi18n.h>

#include "analysis/modal/linear.h"
#include "analysis/signal/peaks.h"
#include "analysis/spindle/delay.h"
#include "analysis/spindle/way-back.h"
#include "model/bounds.h"
#include "model/units/amounts.h"

/* The band is cut into so many parts, within which a, b and c hardly change. */
#define PARTS 60

/* Thicknesses are tried from 1 / 2.8 to 2.8, which covers inches taken for centimetres. */
#define THICKNESS_STEP 1.04
#define THICKNESS_STEPS 26

/* The chain's delay turns c. It is tried at these many steps to either side of a rough one. */
#define DELAY_STEP_S 15e-6
#define DELAY_STEPS 2

/* Of a cross hit against the direct one. */
#define GAIN_DEVIATION 0.03
#define PLACE_DEVIATION_M 1e-3
#define NUISANCES 4

/* No part of a hit is trusted beyond this share of its size. */
#define LEAST_ERROR_SHARE 0.002

/* The hits plainly say otherwise if another thickness leaves less than this share of the misfit,
 * and is further off than sizes taken from a photograph or a catalogue are. */
#define PLAIN_MISFIT_SHARE 0.5
#define PLAIN_FACTOR 1.25

/* That thickness must also explain them, to this many times what their noise leaves. Otherwise the
 * fault lies elsewhere. */
#define MOST_MISFIT_RATIO 25.0

typedef struct {
    double offset_m;
    double complex mean[PARTS];
    double variance[PARTS];
    double complex row[PARTS][4]; /* a, b and c, for the thickness that is being tried */
} Hit;

typedef struct {
    guint count; /* the direct hit first, then by rising offset */
    double frequency_hz[PARTS];
    double rough_delay_s;
    Hit hit[TP_MAX_HITS];
} Hits;

static int compare_offsets(const void *a, const void *b)
{
    return tp_compare_doubles(&((const TpMeasurement *)a)->offset_m,
                              &((const TpMeasurement *)b)->offset_m);
}

static void average(Hit *hit, const TpFrf *frf, const TpFrf *direct, gsize first, gsize lines)
{
    for (gsize part = 0; part < PARTS; part++) {
        const double *frequency_hz = direct->frequency_hz + first + part * lines;
        double square = 0;
        for (gsize i = 0; i < lines; i++) {
            const double complex value = tp_frf_interpolate(frf, frequency_hz[i]);
            hit->mean[part] += value / (double)lines;
            square += tp_norm(value) / (double)lines;
        }
        const double noise = tp_frf_local_noise(frf, tp_frf_search(frf, frequency_hz[lines / 2]));
        hit->variance[part] =
            noise * noise / (double)lines + LEAST_ERROR_SHARE * LEAST_ERROR_SHARE * square;
    }
}

/* NULL if they are too few, or share too few lines. */
static Hits *read_hits(const TpProject *artifact, const GArray *measurements)
{
    g_autoptr(GArray) sorted = tp_measurements_copy(measurements);
    g_array_sort(sorted, compare_offsets);
    if (sorted->len < 3 || tp_measurements_at(sorted, 0)->offset_m != 0)
        return NULL;
    const TpFrf *direct = tp_measurements_at(sorted, 0)->frf;
    double from_hz = artifact->grid.from_hz, to_hz = artifact->grid.to_hz;
    for (guint j = 0; j < sorted->len; j++) {
        const TpFrf *frf = tp_measurements_at(sorted, j)->frf;
        from_hz =
            fmax(from_hz, frf->frequency_hz[MIN(2 * tp_frf_first_trusted(frf), frf->count - 1)]);
        to_hz = fmin(to_hz, frf->frequency_hz[frf->count - 1]);
    }
    const gsize first = tp_frf_search(direct, from_hz), end = tp_frf_search_above(direct, to_hz);
    if (end < first + PARTS)
        return NULL;
    const gsize lines = (end - first) / PARTS;

    Hits *hits = g_new0(Hits, 1);
    hits->rough_delay_s = tp_delay_from_passivity(direct, from_hz, to_hz);
    hits->count = MIN(sorted->len, TP_MAX_HITS);
    for (gsize part = 0; part < PARTS; part++)
        hits->frequency_hz[part] = (direct->frequency_hz[first + part * lines] +
                                    direct->frequency_hz[first + (part + 1) * lines - 1]) /
                                   2;
    for (guint j = 0; j < hits->count; j++) {
        hits->hit[j].offset_m = tp_measurements_at(sorted, j)->offset_m;
        average(&hits->hit[j], tp_measurements_at(sorted, j)->frf, direct, first, lines);
    }
    return hits;
}

static void find_rows(Hits *hits, const TpProject *artifact, double thickness)
{
    g_autoptr(TpProject) scaled = tp_project_copy(artifact);
    for (guint i = 0; i < scaled->holder->len; i++) {
        TpSection *section = tp_sections_at(scaled->holder, i);
        section->diameter_m *= thickness;
        section->end_diameter_m *= thickness;
        section->bore_m *= thickness;
        section->end_bore_m *= thickness;
    }
    for (Hit *hit = hits->hit + 1; hit < hits->hit + hits->count; hit++) {
        g_autoptr(TpPlan) way_back =
            tp_plan_way_back(scaled, NULL, hit->offset_m, hits->frequency_hz[PARTS - 1]);
        for (gsize part = 0; part < PARTS; part++)
            tp_plan_deflection_row(way_back, tp_angular(hits->frequency_hz[part]), hit->row[part]);
    }
}

/* The least sum of squares of the equation for the cross hits `near` and the next. */
static double misfit_of_pair(const Hits *hits, guint near, double delay_s)
{
    enum {
        ROWS = 2 * PARTS + NUISANCES
    };
    const Hit *direct = hits->hit, *j = hits->hit + near, *k = j + 1;
    double columns[NUISANCES + 1][ROWS] = {0};
    for (gsize part = 0; part < PARTS; part++) {
        const double complex *to_j = j->row[part], *to_k = k->row[part];
        const double complex of_direct = to_j[1] * to_k[0] - to_k[1] * to_j[0];
        const double complex of_force = (to_j[1] * to_k[2] - to_k[1] * to_j[2]) *
                                        cexp(-I * tp_angular(hits->frequency_hz[part]) * delay_s);
        const double complex slope = (direct->mean[part] - k->mean[part]) / k->offset_m;
        const double complex terms[NUISANCES + 1] = {
            GAIN_DEVIATION * to_k[1] * j->mean[part],
            GAIN_DEVIATION * to_j[1] * k->mean[part],
            PLACE_DEVIATION_M * to_k[1] * slope,
            PLACE_DEVIATION_M * to_j[1] * slope,
            to_k[1] * j->mean[part] - to_j[1] * k->mean[part] + of_direct * direct->mean[part] +
                of_force,
        };
        const double deviation =
            sqrt((tp_norm(to_k[1]) * j->variance[part] + tp_norm(to_j[1]) * k->variance[part] +
                  tp_norm(of_direct) * direct->variance[part]) /
                 2);
        for (int c = 0; c <= NUISANCES; c++) {
            columns[c][2 * part] = creal(terms[c]) / deviation;
            columns[c][2 * part + 1] = cimag(terms[c]) / deviation;
        }
    }
    for (int c = 0; c < NUISANCES; c++)
        columns[c][2 * PARTS + c] = 1;
    return tp_triangulate(ROWS, NUISANCES + 1, columns[0]) ? pow(columns[NUISANCES][NUISANCES], 2)
                                                           : NAN;
}

static double misfit_at(Hits *hits, const TpProject *artifact, double thickness)
{
    find_rows(hits, artifact, thickness);
    double least = INFINITY;
    for (int step = -DELAY_STEPS; step <= DELAY_STEPS; step++) {
        double sum = 0;
        for (guint near = 1; near + 1 < hits->count; near++)
            sum += misfit_of_pair(hits, near, hits->rough_delay_s + step * DELAY_STEP_S);
        least = fmin(least, sum);
    }
    return least;
}

double tp_artifact_thickness(const TpProject *artifact, const GArray *measurements)
{
    const gboolean is_plain = artifact->holder->len > 0 && !tp_project_has_tool(artifact);
    g_autofree Hits *hits = is_plain ? read_hits(artifact, measurements) : NULL;
    if (!hits)
        return NAN;
    const double of_noise = 2.0 * PARTS * (hits->count - 2);
    double best = 1, least = PLAIN_MISFIT_SHARE * misfit_at(hits, artifact, 1);
    if (least < of_noise)
        return 1;
    for (int step = -THICKNESS_STEPS; step <= THICKNESS_STEPS; step++) {
        const double thickness = pow(THICKNESS_STEP, step);
        const double misfit = misfit_at(hits, artifact, thickness);
        if (misfit < least) {
            least = misfit;
            best = thickness;
        }
    }
    const gboolean explains = least < MOST_MISFIT_RATIO * of_noise;
    return explains && fabs(log(best)) > log(PLAIN_FACTOR) ? best : 1;
}

TpMessage *tp_artifact_thickness_message(const TpProject *artifact, double thickness,
                                         TpSeverity severity)
{
    const TpSection *end = tp_sections_at(artifact->holder, artifact->holder->len - 1);
    return tp_message_new(severity, TP_CODE_CONFLICT, "/base/artifact",
                          N_("the cross hits bend as those of an artifact about %.0f thick at its "
                             "end would, but it is drawn %g thick: check its sizes and material, "
                             "and the hits' offsets and unit"),
                          tp_length(thickness * tp_section_diameter_at(end, 1)),
                          tp_length(tp_section_diameter_at(end, 1)));
}
