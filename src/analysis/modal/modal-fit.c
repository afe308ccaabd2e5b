#include "analysis/modal/modal-fit.h"

#include "analysis/signal/peaks.h"
#include "util/numbers.h"

/* Choosing the order takes many fits, so it has few samples; the one polish can afford more. */
#define SEARCH_SAMPLES 500
#define POLISH_SAMPLES 2500

/* The points of this many peaks are kept. More would spend samples on ripples of noise. */
#define KEPT_PEAKS 20

/* Modes are narrower at the low end, so the first of this many parts is sampled this many times as
 * closely. */
#define LOW_END_PARTS 8
#define LOW_END_DENSITY_RATIO 3

/* The misfit is summed over this many samples, so that one stray point does not draw a pole. */
#define MISFIT_WINDOW_SAMPLES 5

/* A new pair starts lightly damped, as a tool's modes are; and above this share of the highest
 * frequency, since at 0 Hz it would be no pair. */
#define NEW_POLE_DAMPING_RATIO 0.02
#define LOWEST_NEW_POLE_SHARE 1e-3

/* Pairs in a row that may fail to help. One is not enough, since close modes may help only
 * together. */
#define MOST_FAILURES 2

/* Per fit. Few will do, since all poles but the newest start from the fit before. */
#define RELOCATIONS 4

typedef struct {
    TpFitData data;
    GPtrArray *storage;
} Samples;

static void clear_samples(Samples *samples)
{
    g_ptr_array_unref(samples->storage);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Samples, clear_samples)

static gpointer allocate(Samples *samples, gsize size)
{
    gpointer memory = g_malloc(size);
    g_ptr_array_add(samples->storage, memory);
    return memory;
}

/* Every so many points, and all those round each peak, which may be narrower than the stride. */
static GArray *choose_frequencies(const TpFrf *frf, const TpModalFit *fit, gsize wanted)
{
    const gsize first = tp_frf_search(frf, fit->from_hz);
    const gsize end = tp_frf_search_above(frf, fit->to_hz);
    g_autoptr(GArray) peaks = tp_frf_find_peaks(frf, KEPT_PEAKS);
    GArray *chosen = g_array_new(FALSE, FALSE, sizeof(double));
    for (gsize i = first; i < end; i++) {
        const gboolean is_low = i - first < (end - first) / LOW_END_PARTS;
        const gsize stride = (end - first) / (is_low ? LOW_END_DENSITY_RATIO * wanted : wanted);
        if ((i - first) % (stride + 1) == 0 || tp_is_at_peak(peaks, i))
            g_array_append_val(chosen, frf->frequency_hz[i]);
    }
    return chosen;
}

static Samples take_samples(const TpFrf *const *frfs, int responses, const TpModalFit *fit,
                            double precision, gsize wanted)
{
    GArray *chosen = choose_frequencies(frfs[0], fit, wanted);
    const gsize count = chosen->len;
    double *frequency_hz = (double *)(gpointer)g_array_free(chosen, FALSE);
    Samples samples = {{responses, count, frequency_hz, {0}, {0}},
                       g_ptr_array_new_with_free_func(g_free)};
    g_ptr_array_add(samples.storage, frequency_hz);

    for (int j = 0; j < responses; j++) {
        double complex *value = allocate(&samples, count * sizeof *value);
        double *weight = allocate(&samples, count * sizeof *weight);
        const double median = tp_frf_median_magnitude(frfs[j]);
        for (gsize i = 0; i < count; i++) {
            value[i] = tp_frf_interpolate(frfs[j], frequency_hz[i]);
            const double error =
                hypot(tp_frf_local_noise(frfs[j], tp_frf_search(frfs[j], frequency_hz[i])),
                      precision * (tp_magnitude(value[i]) + median));
            weight[i] = error > 0 ? 1 / error : 0;
        }
        samples.data.value[j] = value;
        samples.data.weight[j] = weight;
    }
    return samples;
}

/* Where the misfit of a few neighbouring samples is largest. */
static double worst_frequency_hz(const TpPoleModel *model, const TpFitData *data)
{
    double recent[MISFIT_WINDOW_SAMPLES] = {0}, worst = -1;
    gsize worst_index = 0;
    for (gsize i = 0; i < data->count; i++) {
        double here = 0, sum = 0;
        for (int j = 0; j < data->responses; j++)
            here +=
                tp_norm(data->weight[j][i] *
                        (data->value[j][i] - tp_pole_model_value(model, j, data->frequency_hz[i])));
        recent[i % MISFIT_WINDOW_SAMPLES] = here;
        for (int k = 0; k < MISFIT_WINDOW_SAMPLES; k++)
            sum += recent[k];
        if (sum > worst) {
            worst = sum;
            worst_index = i - MIN(i, MISFIT_WINDOW_SAMPLES / 2);
        }
    }
    return fmax(data->frequency_hz[worst_index],
                LOWEST_NEW_POLE_SHARE * data->frequency_hz[data->count - 1]);
}

/* What a pole pair must take off the misfit to be more than chance: the Bayesian information
 * criterion, for its two parameters and two more per response. */
static double worth_of_pair(const TpFitData *data)
{
    return 2 * (1 + data->responses) * log(2.0 * (double)data->count * data->responses);
}

/* Adds a pair where the fit is worst, until that no longer helps. */
static void grow(TpPoleModel *best, const TpFitData *data, GCancellable *cancellable)
{
    tp_vector_fit_residues(best, data);
    TpPoleModel candidate = *best;
    for (int failures = 0; failures < MOST_FAILURES && !g_cancellable_is_cancelled(cancellable);) {
        const int order = tp_pole_model_order(&candidate) + 2;
        if (order > TP_MAX_FIT_ORDER || (gsize)order + 2 > data->count / 2 ||
            best->misfit < worth_of_pair(data))
            break;
        candidate.pole[candidate.poles] =
            worst_frequency_hz(&candidate, data) * (I - NEW_POLE_DAMPING_RATIO);
        candidate.poles++;
        tp_vector_fit(&candidate, data, RELOCATIONS);
        if (best->misfit - candidate.misfit > ++failures * worth_of_pair(data)) {
            *best = candidate;
            failures = 0;
        }
    }
}

/* Drops the poles that later ones have made idle. */
static void prune(TpPoleModel *model, const TpFitData *data)
{
    for (int k = model->poles; k-- > 0;) {
        TpPoleModel candidate = *model;
        candidate.poles--;
        candidate.pole[k] = candidate.pole[candidate.poles];
        tp_vector_fit_residues(&candidate, data);
        if (candidate.misfit - model->misfit < worth_of_pair(data))
            *model = candidate;
    }
}

TpModalFit *tp_modal_fit(const TpFrf *const *frfs, int count, double from_hz, double precision,
                         GCancellable *cancellable)
{
    g_autofree TpModalFit *fit = g_new0(TpModalFit, 1);
    fit->from_hz = from_hz;
    fit->to_hz = INFINITY;
    for (int j = 0; j < count; j++) {
        fit->from_hz = fmax(fit->from_hz, frfs[j]->frequency_hz[0]);
        fit->to_hz = fmin(fit->to_hz, frfs[j]->frequency_hz[frfs[j]->count - 1]);
    }
    g_auto(Samples) few = take_samples(frfs, count, fit, precision, SEARCH_SAMPLES);
    if (few.data.count == 0)
        return g_steal_pointer(&fit);
    grow(&fit->model, &few.data, cancellable);
    if (g_cancellable_is_cancelled(cancellable))
        return NULL;
    prune(&fit->model, &few.data);

    g_auto(Samples) many = take_samples(frfs, count, fit, precision, POLISH_SAMPLES);
    tp_vector_fit(&fit->model, &many.data, RELOCATIONS);
    return g_steal_pointer(&fit);
}
