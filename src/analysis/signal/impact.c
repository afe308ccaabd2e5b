#include "analysis/signal/impact.h"

#include <fftw3.h>
#include <glib/gi18n.h>

#include "util/error.h"
#include "util/numbers.h"

/* Lines 0.5 Hz apart. A longer record would add more noise than ringing. */
#define LONGEST_S 2.0

/* Bounds the memory, whatever the sampling rate. */
#define MOST_SAMPLES (1 << 22)

/* A response's start and end are the first and last of this many parts: long enough to hold some
 * cycles, and short against its decay. */
#define DECAY_PARTS 10

/* Of its start, which a response may keep at its end without leaking. */
#define TAIL_SHARE 0.02

/* An end below this many times the noise is noise, which no window need bring down. */
#define RINGING_NOISE_RATIO 3

/* The window's exponent. It bounds the damping that is added to a response that never dies away. */
#define MOST_DECAY 8

/* The force is kept for this long after its pulse, and then fades for as long. A filter rings for
 * some samples however short the pulse; longer would let in more noise. */
#define FORCE_MARGIN_PULSES 2
#define FORCE_MARGIN_SAMPLES 32

/* Of the force's greatest power. 60 dB down, the FRF would be noise over noise; within 20 dB the
 * hammer excites well. */
#define LEAST_POWER_SHARE 1e-6
#define STRONG_POWER_SHARE 1e-2

/* The force then explains nine tenths of the response's power. */
#define GOOD_COHERENCE 0.9

/* Coherence dips at an antiresonance even in a good test. So a band goes on across good lines that
 * are no further apart than either of these. */
#define DIP_LINES 3
#define DIP_RATIO 1.05

/* Only FFTW's execution is thread-safe. */
static GMutex planner_lock;

typedef struct {
    double force, response;
    double complex cross;
} Power;

static double mean(const double *signal, gsize count)
{
    double sum = 0;
    for (gsize i = 0; i < count; i++)
        sum += signal[i];
    return count ? sum / (double)count : 0;
}

static double deviation(const double *signal, gsize count)
{
    const double middle = mean(signal, count);
    double sum = 0;
    for (gsize i = 0; i < count; i++)
        sum += (signal[i] - middle) * (signal[i] - middle);
    return count ? sqrt(sum / (double)count) : 0;
}

/* The window's exponent over the whole length: none, unless the response still rings above the
 * noise that came before the hit. */
static double decay_needed(const TpTake *take, const TpHit *hit, gsize length)
{
    const double *response = take->response + hit->start;
    const gsize part = length / DECAY_PARTS;
    const double head = deviation(response, part), tail = deviation(response + length - part, part);
    const double noise = deviation(response, (hit->pulse_start - hit->start) / 2);
    return head > 0 && tail > TAIL_SHARE * head && tail > RINGING_NOISE_RATIO * noise
               ? fmin(log(tail / (TAIL_SHARE * head)), MOST_DECAY)
               : 0;
}

/* 1 around the pulse and the ringing of the anti-aliasing filter, then half a cosine down to 0. */
static double force_window(const TpHit *hit, gsize index)
{
    const double margin =
        FORCE_MARGIN_PULSES * (double)(hit->pulse_end - hit->pulse_start) + FORCE_MARGIN_SAMPLES;
    const double beyond = ((double)index - (double)hit->pulse_end) / margin - 1;
    return beyond <= 0 ? 1 : beyond >= 1 ? 0 : 0.5 + 0.5 * cos(G_PI * beyond);
}

static void add_hit(const TpTake *take, const TpHit *hit, gsize length, double decay, Power *power)
{
    const gsize lines = length / 2 + 1;
    g_autofree double *signal = g_new(double, 2 * length);
    g_autofree double complex *spectrum = g_new(double complex, 2 * lines);
    g_mutex_lock(&planner_lock);
    fftw_plan plan = fftw_plan_many_dft_r2c(1, (int[]){(int)length}, 2, signal, NULL, 1,
                                            (int)length, (fftw_complex *)spectrum, NULL, 1,
                                            (int)lines, FFTW_ESTIMATE | FFTW_UNALIGNED);
    g_mutex_unlock(&planner_lock);

    const double offset = mean(take->response + hit->start + length / 2, length - length / 2);
    for (gsize i = 0; i < length; i++) {
        const gsize at = hit->start + i;
        const double window = exp(-decay * (double)i / (double)length);
        signal[i] = (take->force[at] - hit->baseline) * force_window(hit, at) * window;
        signal[length + i] = (take->response[at] - offset) * window;
    }
    fftw_execute(plan);
    for (gsize k = 0; k < lines; k++) {
        power[k].force += tp_norm(spectrum[k]);
        power[k].response += tp_norm(spectrum[lines + k]);
        power[k].cross += conj(spectrum[k]) * spectrum[lines + k];
    }
    g_mutex_lock(&planner_lock);
    fftw_destroy_plan(plan);
    g_mutex_unlock(&planner_lock);
}

/* The last line before the force's power first falls below this share of its greatest. */
static gsize last_line_above(const Power *power, gsize lines, double share)
{
    gsize line = 1;
    for (gsize k = 1; k < lines; k++)
        line = power[k].force > power[line].force ? k : line;
    const double least = share * power[line].force;
    while (line + 1 < lines && power[line + 1].force > least)
        line++;
    return line;
}

static TpFrf *divide(const Power *power, gsize count, double step_hz, gboolean with_coherence)
{
    TpFrf *frf = tp_frf_new(count);
    frf->coherence = with_coherence ? g_new(double, count) : NULL;
    for (gsize i = 0; i < count; i++) {
        const Power *line = &power[i + 1];
        const double product = line->force * line->response;
        frf->frequency_hz[i] = (double)(i + 1) * step_hz;
        frf->value[i] = line->cross / line->force;
        if (frf->coherence)
            frf->coherence[i] = product > 0 ? fmin(tp_norm(line->cross) / product, 1) : 0;
    }
    return frf;
}

static gboolean refuse_hits(const TpHit *first, GError **error)
{
    return tp_fail(
        error, TP_CODE_POOR_MEASUREMENT,
        first->verdict == TP_HIT_DOUBLE    ? N_("no hit can be used: the first is a double hit")
        : first->verdict == TP_HIT_CLIPPED ? N_("no hit can be used: the first is clipped")
                                           : N_("no hit can be used: the first is cut short"));
}

gboolean tp_impact_average(const TpTake *takes, const GArray *hits, double step_s, TpImpact *impact,
                           GError **error)
{
    g_autoptr(GPtrArray) good = g_ptr_array_new();
    gsize length = (gsize)CLAMP(round(LONGEST_S / step_s), TP_LEAST_HIT_SAMPLES, MOST_SAMPLES);
    for (guint i = 0; i < hits->len; i++) {
        TpHit *hit = &g_array_index(hits, TpHit, i);
        if (hit->verdict == TP_HIT_ACCEPTED) {
            g_ptr_array_add(good, hit);
            length = MIN(length, hit->end - hit->start);
        }
    }
    if (hits->len == 0)
        return tp_fail(error, TP_CODE_POOR_MEASUREMENT,
                       N_("no FRF can be worked out: the force record shows no hit"));
    if (good->len == 0)
        return refuse_hits(&g_array_index(hits, TpHit, 0), error);

    double decay = 0;
    for (guint i = 0; i < good->len; i++) {
        const TpHit *hit = g_ptr_array_index(good, i);
        decay = fmax(decay, decay_needed(&takes[hit->take], hit, length));
    }
    const gsize lines = length / 2 + 1;
    g_autofree Power *power = g_new0(Power, lines);
    for (guint i = 0; i < good->len; i++) {
        const TpHit *hit = g_ptr_array_index(good, i);
        add_hit(&takes[hit->take], hit, length, decay, power);
    }
    const double step_hz = 1 / ((double)length * step_s);
    impact->frf =
        divide(power, last_line_above(power, lines, LEAST_POWER_SHARE), step_hz, good->len > 1);
    impact->strong_to_hz = (double)last_line_above(power, lines, STRONG_POWER_SHARE) * step_hz;
    impact->decay_per_s = decay * step_hz;
    return TRUE;
}

TpUsableBand tp_usable_band(const TpFrf *frf, double limit_hz)
{
    TpUsableBand best = {0}, run = {NAN, NAN};
    gsize last_good = 0;
    for (gsize i = 0; i < frf->count && frf->frequency_hz[i] <= limit_hz; i++) {
        const double hz = frf->frequency_hz[i];
        if (frf->coherence && frf->coherence[i] < GOOD_COHERENCE)
            continue;
        if (isnan(run.from_hz) || (i > last_good + DIP_LINES && hz > DIP_RATIO * run.to_hz))
            run.from_hz = hz;
        run.to_hz = hz;
        last_good = i;
        if (run.to_hz - run.from_hz > best.to_hz - best.from_hz)
            best = run;
    }
    return best;
}
