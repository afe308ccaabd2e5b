#include "analysis/predict/modes.h"

#include "analysis/modal/modal-fit.h"
#include "analysis/modal/rational.h"
#include "analysis/signal/peaks.h"
#include "analysis/spindle/hit-fit.h"
#include "analysis/spindle/spindle.h"
#include "engine/assembly.h"
#include "model/checks/validate.h"

/* A window with more modes than its samples can fix is halved, at most this often. */
#define SAMPLES_PER_WINDOW 300
#define MAX_HALVINGS 6

/* Of a window's width, beyond each end; and of its top, where its samples start. */
#define WINDOW_MARGIN_SHARE 0.1
#define FIRST_SAMPLE_SHARE 1e-3

/* The lowest share of a window has few samples, and is searched again, unless it ends this low. */
#define LOW_WINDOW_SHARE 0.01
#define LEAST_WINDOW_HZ 10

/* A mode that is damped more has hardly a peak. Less than the second is rounding. */
#define MAX_DAMPING_RATIO 0.5
#define LEAST_DAMPING_RATIO 1e-9

/* A pole whose static flexibility is this many times below the curve's median is the fit's own. */
#define GHOST_STIFFNESS_RATIO 1e6

/* Of the curve beneath it, for a mode to be listed: a model's, and one fitted through noise. */
#define LEAST_PEAK_SHARE 0.01
#define LEAST_FITTED_PEAK_SHARE 0.1

/* Two poles make one peak within about a half-width of each other, unless one is this many times
 * as wide; and the lower is a mere correction if the other is this many times as high. */
#define ONE_PEAK_HALF_WIDTHS 1.1
#define UNLIKE_WIDTH_RATIO 3
#define UNLIKE_HEIGHT_RATIO 3

/* Rounding splits the double pole at 0 Hz of a body that nothing holds, by far less than this. */
#define RIGID_BODY_HZ 0.1

/* A measured curve is not trusted to better than this share of its size. */
#define MEASURED_PRECISION 0.02

/* A fit also uses broad poles, for the background between modes. */
#define MAX_FITTED_DAMPING_RATIO 0.25

/* Near its pole p, a mode R / (p² − f²) is r / (f − p) with r = −R / 2p, and R = |p|² / k. */
static TpMode mode_of_pole(TpPole pole)
{
    const double frequency_hz = cabs(pole.frequency_hz);
    const double damping_ratio = cimag(pole.frequency_hz) / frequency_hz;
    return (TpMode){frequency_hz, fabs(damping_ratio) < LEAST_DAMPING_RATIO ? 0 : damping_ratio,
                    frequency_hz / (2 * cabs(pole.residue)), NAN,
                    cabs(pole.residue) /
                        fmax(fabs(cimag(pole.frequency_hz)), LEAST_DAMPING_RATIO * frequency_hz)};
}

/* Whether the mode's peak is at least this share of the curve beneath it. */
static gboolean shows(const TpMode *mode, const TpFrf *frf, double share)
{
    const double height = tp_magnitude(tp_frf_interpolate(frf, mode->frequency_hz));
    return fabs(mode->damping_ratio) < MAX_DAMPING_RATIO &&
           2 * fabs(mode->damping_ratio) * mode->stiffness * share * height < 1;
}

typedef struct {
    const TpProject *project;
    TpRequest request;
    GCancellable *cancellable;
    GArray *poles;
    double from_hz;
} Search;

/* Reaches past both ends, so that a pole at an edge is well determined, and is even in √f, as the
 * modes of a beam are. */
static TpFrf *sample_window(const Search *search, double from_hz, double to_hz, GError **error)
{
    const double margin_hz = WINDOW_MARGIN_SHARE * (to_hz - from_hz);
    const double low = sqrt(fmax(from_hz - margin_hz, FIRST_SAMPLE_SHARE * to_hz)),
                 high = sqrt(to_hz + margin_hz);
    double frequency_hz[SAMPLES_PER_WINDOW];
    for (int i = 0; i < SAMPLES_PER_WINDOW; i++)
        frequency_hz[i] = pow(low + (high - low) * i / (SAMPLES_PER_WINDOW - 1), 2);
    return tp_predict_at(search->project, search->request, frequency_hz, SAMPLES_PER_WINDOW, NULL,
                         error);
}

static gboolean search_window(const Search *search, double from_hz, double to_hz, int halvings,
                              GError **error)
{
    if (to_hz < search->from_hz)
        return TRUE;
    if (g_cancellable_set_error_if_cancelled(search->cancellable, error))
        return FALSE;
    g_autoptr(TpFrf) frf = sample_window(search, from_hz, to_hz, error);
    if (!frf)
        return FALSE;

    gboolean converged;
    g_autoptr(GArray) poles = tp_rational_poles(frf, &converged);
    /* Modes below the first sample get a window of their own. */
    const double floor_hz =
        from_hz == 0 && to_hz > LEAST_WINDOW_HZ ? LOW_WINDOW_SHARE * to_hz : from_hz;
    if (!converged && halvings < MAX_HALVINGS) {
        const double middle_hz = (from_hz + to_hz) / 2;
        return search_window(search, from_hz, middle_hz, halvings + 1, error) &&
               search_window(search, middle_hz, to_hz, halvings + 1, error);
    }

    const double median = tp_frf_median_magnitude(frf);
    for (guint i = 0; i < poles->len; i++) {
        const TpPole pole = g_array_index(poles, TpPole, i);
        const TpMode mode = mode_of_pole(pole);
        /* Far from the samples, and with next to no residue, a pole belongs to the fit alone. */
        const gboolean is_real = fabs(cimag(pole.frequency_hz)) < 0.5 * (to_hz - from_hz) &&
                                 creal(pole.frequency_hz) > 0 &&
                                 mode.stiffness * median < GHOST_STIFFNESS_RATIO;
        if (is_real && mode.frequency_hz >= fmax(floor_hz, search->from_hz) &&
            mode.frequency_hz > FIRST_SAMPLE_SHARE * to_hz && mode.frequency_hz < to_hz &&
            shows(&mode, frf, LEAST_PEAK_SHARE))
            g_array_append_val(search->poles, pole);
    }
    return floor_hz == from_hz || search_window(search, 0, floor_hz, MAX_HALVINGS, error);
}

static int compare_poles(gconstpointer first, gconstpointer second)
{
    const TpPole *a = first, *b = second;
    return tp_compare_doubles(&(double){creal(a->frequency_hz)}, &(double){creal(b->frequency_hz)});
}

/* TpPole, by rising frequency. */
static GArray *poles_of(const TpProject *project, TpRequest request, GCancellable *cancellable,
                        GError **error)
{
    g_autoptr(GArray) poles = g_array_new(FALSE, FALSE, sizeof(TpPole));
    const double least_hz = tp_assembly_is_held(project, request.response) ? 0 : RIGID_BODY_HZ;
    const Search search = {project, request, cancellable, poles,
                           fmax(project->grid.from_hz, least_hz)};
    if (project->grid.to_hz > 0 && !search_window(&search, 0, project->grid.to_hz, 0, error))
        return NULL;
    g_array_sort(poles, compare_poles);
    return g_steal_pointer(&poles);
}

static int compare_modes(gconstpointer first, gconstpointer second)
{
    const TpMode *a = first, *b = second;
    return tp_compare_doubles(&a->frequency_hz, &b->frequency_hz);
}

static GArray *modes_of_model(const TpProject *project, TpRequest request,
                              GCancellable *cancellable, GError **error)
{
    g_autoptr(GArray) poles = poles_of(project, request, cancellable, error);
    GArray *modes = poles ? g_array_new(FALSE, FALSE, sizeof(TpMode)) : NULL;
    for (guint i = 0; poles && i < poles->len; i++) {
        const TpMode mode = mode_of_pole(g_array_index(poles, TpPole, i));
        g_array_append_val(modes, mode);
    }
    if (modes)
        g_array_sort(modes, compare_modes);
    return modes;
}

/* Those within the machine's band; but the samples reach past its ends, where its model goes on. */
static GArray *modes_on_machine(const TpProject *project, TpRequest request,
                                GCancellable *cancellable, GError **error)
{
    g_autoptr(TpFrf) known = tp_predict(project, request, NULL, error);
    if (!known)
        return NULL;
    g_autoptr(TpProject) continued = tp_project_copy(project);
    TpMachine *machine = &continued->base.machine;
    continued->grid.from_hz = fmax(project->grid.from_hz, machine->from_hz);
    continued->grid.to_hz =
        fmax(fmin(project->grid.to_hz, machine->to_hz), continued->grid.from_hz);
    machine->from_hz = 0;
    machine->to_hz = TP_MAX_FREQUENCY_HZ;
    return modes_of_model(continued, request, cancellable, error);
}

static double complex term_at(TpPole pole, double frequency_hz)
{
    return pole.residue / (frequency_hz - pole.frequency_hz);
}

/* A real peak is never quite a single mode's, and a fit spends two or three poles on its shape.
 * Two of like width within that width of each other become one with their sum's height. */
static gboolean merge_closest(GArray *poles)
{
    TpPole *pole = &g_array_index(poles, TpPole, 0);
    guint first = 0;
    double least = ONE_PEAK_HALF_WIDTHS;
    for (guint i = 0; i + 1 < poles->len; i++) {
        const double wide = fmax(cimag(pole[i].frequency_hz), cimag(pole[i + 1].frequency_hz));
        const double narrow = fmin(cimag(pole[i].frequency_hz), cimag(pole[i + 1].frequency_hz));
        const double gap = creal(pole[i + 1].frequency_hz - pole[i].frequency_hz) / wide;
        if (gap < least && wide < UNLIKE_WIDTH_RATIO * narrow) {
            least = gap;
            first = i;
        }
    }
    if (least == ONE_PEAK_HALF_WIDTHS)
        return FALSE;
    const TpPole a = pole[first], b = pole[first + 1];
    const double weight_a = cabs(a.residue) / cimag(a.frequency_hz),
                 weight_b = cabs(b.residue) / cimag(b.frequency_hz);
    const double frequency_hz =
        creal(weight_a * a.frequency_hz + weight_b * b.frequency_hz) / (weight_a + weight_b);
    const double width_hz =
        cabs(a.residue + b.residue) / cabs(term_at(a, frequency_hz) + term_at(b, frequency_hz));
    const TpPole both = {tp_complex(frequency_hz, width_hz), a.residue + b.residue};
    /* A much weaker one only corrects the stronger one's flank. */
    pole[first] = weight_a > UNLIKE_HEIGHT_RATIO * weight_b   ? a
                  : weight_b > UNLIKE_HEIGHT_RATIO * weight_a ? b
                                                              : both;
    g_array_remove_index(poles, first + 1);
    return TRUE;
}

/* A fit to measurements spends poles on noise and on its background too. This uses up the sorted
 * poles, and gives a mode for each peak that the curve shows. */
static GArray *modes_of_peaks(GArray *poles, const TpFrf *frf, double from_hz, double to_hz)
{
    for (guint i = poles->len; i-- > 0;) {
        const double complex pole_hz = g_array_index(poles, TpPole, i).frequency_hz;
        if (!(cimag(pole_hz) > 0 && cimag(pole_hz) < MAX_FITTED_DAMPING_RATIO * cabs(pole_hz)))
            g_array_remove_index(poles, i);
    }
    while (poles->len > 1 && merge_closest(poles))
        continue;

    GArray *modes = g_array_new(FALSE, FALSE, sizeof(TpMode));
    for (guint i = 0; i < poles->len; i++) {
        const TpPole pole = g_array_index(poles, TpPole, i);
        TpMode mode = mode_of_pole(pole);
        if (!(mode.frequency_hz > from_hz && mode.frequency_hz < to_hz &&
              mode.damping_ratio < MAX_FITTED_DAMPING_RATIO))
            continue;
        /* It must show at a point that was measured, and not only between two. */
        const gsize above = tp_frf_search(frf, mode.frequency_hz);
        const double curve = tp_magnitude(tp_frf_interpolate(frf, mode.frequency_hz));
        mode.height = fmin(mode.height, curve);
        mode.half_power_damping_ratio =
            tp_frf_half_power_damping(frf, mode.frequency_hz, mode.damping_ratio);
        if (fmin(cabs(term_at(pole, frf->frequency_hz[above])),
                 cabs(term_at(pole, frf->frequency_hz[above - 1]))) >
            LEAST_FITTED_PEAK_SHARE * curve)
            g_array_append_val(modes, mode);
    }
    g_array_sort(modes, compare_modes);
    return modes;
}

/* A method that takes the hits as they are plots their drift too, where their poles do not reach.
 */
static gsize first_with_poles(const TpBase *base, TpRequest request, const TpFrf *plotted)
{
    if (base->method == TP_METHOD_MODAL || base->method == TP_METHOD_SINGLE)
        return 0;
    g_autoptr(TpHitFit) hits =
        tp_hit_fit(tp_request_measurements(request, base), base->method == TP_METHOD_TRANSLATION);
    return MIN(tp_frf_search(plotted, hits->fit.from_hz), plotted->count - 1);
}

static GArray *modes_on_measurement(const TpProject *project, TpRequest request,
                                    GCancellable *cancellable, GError **error)
{
    g_autoptr(TpFrf) plotted = tp_predict(project, request, NULL, error);
    if (!plotted)
        return NULL;
    request.is_analytic = TRUE;
    g_autoptr(TpProject) narrowed = tp_project_copy(project);
    narrowed->grid.from_hz =
        plotted->frequency_hz[first_with_poles(&project->base, request, plotted)];
    narrowed->grid.to_hz = plotted->frequency_hz[plotted->count - 1];
    g_autoptr(GArray) poles = poles_of(narrowed, request, cancellable, error);
    return poles ? modes_of_peaks(poles, plotted, narrowed->grid.from_hz, narrowed->grid.to_hz)
                 : NULL;
}

GArray *tp_modes_of_project(const TpProject *project, TpRequest request, GCancellable *cancellable,
                            GError **error)
{
    request = tp_request_for_modes(request);
    if (!tp_project_validate(project, error))
        return NULL;
    if (tp_spindle_is_learnt(project, request))
        return modes_on_machine(project, request, cancellable, error);
    if (tp_base_is_tapped(&project->base))
        return modes_on_measurement(project, request, cancellable, error);
    return modes_of_model(project, request, cancellable, error);
}

GArray *tp_modes_of_frf(const TpFrf *frf, GCancellable *cancellable, GError **error)
{
    g_autofree TpModalFit *fit = tp_modal_fit(&frf, 1, frf->frequency_hz[tp_frf_first_trusted(frf)],
                                              MEASURED_PRECISION, cancellable);
    if (!fit) {
        g_cancellable_set_error_if_cancelled(cancellable, error);
        return NULL;
    }
    g_autoptr(GArray) poles = g_array_new(FALSE, FALSE, sizeof(TpPole));
    for (int k = 0; k < fit->model.poles; k++) {
        /* The fit's variable is i f. */
        const TpPole pole = {-I * fit->model.pole[k], -I * fit->model.residue[0][k]};
        g_array_append_val(poles, pole);
    }
    g_array_sort(poles, compare_poles);
    return modes_of_peaks(poles, frf, fit->from_hz, fit->to_hz);
}
