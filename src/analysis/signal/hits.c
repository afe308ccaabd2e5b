#include "analysis/signal/hits.h"

#include <glib/gi18n.h>

#include "util/numbers.h"

#define TRIGGER_SHARE 0.1 /* of the hardest hit; and of a hit, for its bounce */
#define BOUNCE_S 0.15     /* a pulse this soon after another belongs to it */
#define MAX_HITS 1000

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
    for (; hit.pulse_end < until && height(take, levels, hit.pulse_end) > 0.05 * hit.peak;
         hit.pulse_end++)
        hit.peak = fmax(hit.peak, height(take, levels, hit.pulse_end));
    while (hit.pulse_start > 0 && index - hit.pulse_start < until - index &&
           height(take, levels, hit.pulse_start - 1) > 0.05 * hit.peak)
        hit.pulse_start--;
    for (gsize i = hit.pulse_end; i < until; i++)
        if (height(take, levels, i) > fmax(TRIGGER_SHARE * hit.peak, 8 * levels->noise))
            hit.verdict = TP_HIT_DOUBLE;
    hit.start = hit.pulse_start - MIN(hit.pulse_start, 2 * (hit.pulse_end - hit.pulse_start) + 16);
    hit.end = take->count;
    return hit;
}

/* A signal at its limit repeats one extreme value, and comes to it abruptly; the flat top of a
 * finely sampled peak is reached by steps of one bit. */
static gboolean is_clipped(const double *signal, const Levels *levels, const TpHit *hit)
{
    const double limits[] = {levels->low, levels->high};
    for (int side = 0; side < 2; side++) {
        if (fabs(limits[side] - levels->baseline) < 0.5 * levels->peak)
            continue;
        gsize repeats = 0;
        double step = 0;
        for (gsize i = hit->start + 1; i < hit->end; i++) {
            repeats += signal[i] == limits[side];
            if (signal[i] == limits[side] || signal[i - 1] == limits[side])
                step = fmax(step, fabs(signal[i] - signal[i - 1]));
        }
        if (repeats >= 3 && step > 0.005 * levels->peak)
            return TRUE;
    }
    return FALSE;
}

static void find_in_take(const TpTake *take, guint number, double step_s, GArray *hits)
{
    const Levels force = measure(take->force, take->count);
    const Levels response = measure(take->response, take->count);
    if (!(force.peak > 20 * force.noise) || !isfinite(force.peak))
        return;
    const guint first = hits->len;
    const gsize bounce = (gsize)CLAMP(BOUNCE_S / step_s, 1, (double)take->count);
    const double trigger = fmax(TRIGGER_SHARE * force.peak, 10 * force.noise);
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
    const double enough = fmax(fmin(tp_median(lengths, hits->len) / 2, 0.5 / step_s), 32);
    for (guint i = 0; i < hits->len; i++) {
        TpHit *hit = &g_array_index(hits, TpHit, i);
        const gboolean is_short =
            (double)(hit->end - hit->start) < enough ||
            hit->end - hit->pulse_start < 4 * (hit->pulse_end - hit->pulse_start);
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
