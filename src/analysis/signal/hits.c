#include "analysis/signal/hits.h"

#include <glib/gi18n.h>

#include "util/numbers.h"

/* Of the hardest hit, for a pulse to be a hit; and of a hit, for a pulse to be its bounce. Less
 * would count the hammer's ringing, and more would miss soft hits. */
#define TRIGGER_SHARE 0.1

/* A pulse this soon after another belongs to it: a bounce comes sooner than a hand strikes again.
 */
#define BOUNCE_S 0.15

/* Bounds the work on a record that is no impact test. */
#define MAX_HITS 1000

/* A pulse ends at this share of its peak, which is below the trigger so that its own flank is not
 * taken for a bounce. */
#define PULSE_EDGE_SHARE 0.05

/* Times the noise, which is the median departure from the baseline. Gaussian noise passes the first
 * less than once in ten million samples. A hit must be surer than a bounce, and a record holds hits
 * only if its hardest is well clear of that. */
#define BOUNCE_NOISE_RATIO 8
#define HIT_NOISE_RATIO 10
#define RECORD_NOISE_RATIO 20

/* A hit starts this long before its pulse, to take in the pulse's foot and some noise to judge the
 * response by. */
#define LEAD_PULSES 2
#define LEAD_SAMPLES 16

/* An extreme below this share of the peak is the quiet side of the signal, and not its limit. */
#define CLIP_LEVEL_SHARE 0.5

/* Two samples can be equal by lying on either side of a peak. */
#define CLIP_SAMPLES 3

/* Of the peak. It separates running into a limit from a step of one bit. */
#define CLIP_STEP_SHARE 0.005

/* A hit is long enough with this share of the median length, or with this time, which gives lines 2
 * Hz apart. Either trades the resolution of all hits against the loss of one. */
#define ENOUGH_LENGTH_SHARE 0.5
#define ENOUGH_LENGTH_S 0.5

/* A hit that ends sooner after its start holds little but the pulse, and no ringing. */
#define LEAST_LENGTH_PULSES 4

typedef struct {
    double baseline, polarity, peak, noise;
    double low, high;
} Levels;

static Levels measure(const double *signal, gsize count)
{
    g_autofree double *scratch = g_memdup2(signal, count * sizeof(double));
    Levels levels = {.baseline = tp_median(scratch, count), .low = INFINITY, .high = -INFINITY};
    for (gsize i = 0; i < count; i++) {
        levels.low = fmin(levels.low, signal[i]);
        levels.high = fmax(levels.high, signal[i]);
        scratch[i] = fabs(signal[i] - levels.baseline);
    }
    levels.noise = tp_median(scratch, count);
    levels.polarity = levels.high - levels.baseline >= levels.baseline - levels.low ? 1 : -1;
    levels.peak = fmax(levels.high - levels.baseline, levels.baseline - levels.low);
    return levels;
}

double tp_signal_duty(const double *signal, gsize count)
{
    const Levels levels = measure(signal, count);
    gsize loud = 0;
    for (gsize i = 0; i < count; i++)
        loud += fabs(signal[i] - levels.baseline) >= TRIGGER_SHARE * levels.peak;
    return (double)loud / (double)count;
}

static double height(const TpTake *take, const Levels *levels, gsize index)
{
    return (take->force[index] - levels->baseline) * levels->polarity;
}

/* Follows the pulse that passes the trigger at `index`, and looks for a bounce up to `until`. */
static TpHit trace_pulse(const TpTake *take, const Levels *levels, gsize index, gsize until)
{
    TpHit hit = {.pulse_start = index, .pulse_end = index, .baseline = levels->baseline};
    for (;
         hit.pulse_end < until && height(take, levels, hit.pulse_end) > PULSE_EDGE_SHARE * hit.peak;
         hit.pulse_end++)
        hit.peak = fmax(hit.peak, height(take, levels, hit.pulse_end));
    while (hit.pulse_start > 0 && index - hit.pulse_start < until - index &&
           height(take, levels, hit.pulse_start - 1) > PULSE_EDGE_SHARE * hit.peak)
        hit.pulse_start--;
    for (gsize i = hit.pulse_end; i < until; i++)
        if (height(take, levels, i) >
            fmax(TRIGGER_SHARE * hit.peak, BOUNCE_NOISE_RATIO * levels->noise))
            hit.verdict = TP_HIT_DOUBLE;
    hit.start =
        hit.pulse_start -
        MIN(hit.pulse_start, LEAD_PULSES * (hit.pulse_end - hit.pulse_start) + LEAD_SAMPLES);
    hit.end = take->count;
    return hit;
}

/* A signal at its limit repeats one extreme value, and comes to it abruptly; the flat top of a
 * finely sampled peak is reached by steps of one bit. */
static gboolean is_clipped(const double *signal, const Levels *levels, const TpHit *hit)
{
    const double limits[] = {levels->low, levels->high};
    for (int side = 0; side < 2; side++) {
        if (fabs(limits[side] - levels->baseline) < CLIP_LEVEL_SHARE * levels->peak)
            continue;
        gsize repeats = 0;
        double step = 0;
        for (gsize i = hit->start + 1; i < hit->end; i++) {
            repeats += signal[i] == limits[side];
            if (signal[i] == limits[side] || signal[i - 1] == limits[side])
                step = fmax(step, fabs(signal[i] - signal[i - 1]));
        }
        if (repeats >= CLIP_SAMPLES && step > CLIP_STEP_SHARE * levels->peak)
            return TRUE;
    }
    return FALSE;
}

static void find_in_take(const TpTake *take, guint number, double step_s, GArray *hits)
{
    const Levels force = measure(take->force, take->count);
    const Levels response = measure(take->response, take->count);
    if (!(force.peak > RECORD_NOISE_RATIO * force.noise) || !isfinite(force.peak))
        return;
    const guint first = hits->len;
    const gsize bounce = (gsize)CLAMP(BOUNCE_S / step_s, 1, (double)take->count);
    const double trigger = fmax(TRIGGER_SHARE * force.peak, HIT_NOISE_RATIO * force.noise);
    for (gsize i = 0; i < take->count && hits->len < MAX_HITS; i++) {
        if (height(take, &force, i) <= trigger)
            continue;
        TpHit hit = trace_pulse(take, &force, i, MIN(i + bounce, take->count));
        hit.take = number;
        hit.time_s = (double)hit.pulse_start * step_s;
        if (hits->len > first) {
            TpHit *before = &g_array_index(hits, TpHit, hits->len - 1);
            before->end = MAX(hit.start, before->pulse_end);
        }
        g_array_append_val(hits, hit);
        i += bounce - 1;
    }
    for (guint i = first; i < hits->len; i++) {
        TpHit *hit = &g_array_index(hits, TpHit, i);
        if (hit->verdict == TP_HIT_ACCEPTED &&
            (is_clipped(take->force, &force, hit) || is_clipped(take->response, &response, hit)))
            hit->verdict = TP_HIT_CLIPPED;
    }
}

/* The shortest accepted hit sets the resolution of all, so one far shorter than the rest goes. */
static void reject_short(GArray *hits, double step_s)
{
    g_autofree double *lengths = g_new(double, hits->len);
    for (guint i = 0; i < hits->len; i++)
        lengths[i] =
            (double)(g_array_index(hits, TpHit, i).end - g_array_index(hits, TpHit, i).start);
    const double enough =
        fmax(fmin(ENOUGH_LENGTH_SHARE * tp_median(lengths, hits->len), ENOUGH_LENGTH_S / step_s),
             TP_LEAST_HIT_SAMPLES);
    for (guint i = 0; i < hits->len; i++) {
        TpHit *hit = &g_array_index(hits, TpHit, i);
        const gboolean is_short =
            (double)(hit->end - hit->start) < enough ||
            hit->end - hit->pulse_start < LEAST_LENGTH_PULSES * (hit->pulse_end - hit->pulse_start);
        if (hit->verdict == TP_HIT_ACCEPTED && is_short)
            hit->verdict = TP_HIT_CUT_SHORT;
    }
}

GArray *tp_hits_find(const TpTake *takes, guint count, double step_s)
{
    GArray *hits = g_array_new(FALSE, FALSE, sizeof(TpHit));
    for (guint i = 0; i < count; i++)
        find_in_take(&takes[i], i, step_s, hits);
    if (hits->len > 0)
        reject_short(hits, step_s);
    return hits;
}

const char *tp_verdict_describe(TpVerdict verdict)
{
    static const char *const words[] = {N_("accepted"), N_("double hit"), N_("clipped"),
                                        N_("cut short")};
    return _(words[verdict]);
}
