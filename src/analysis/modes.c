#include "analysis/modes.h"

#include "analysis/landmarks.h"
#include "analysis/modal-fit.h"
#include "analysis/rational.h"
#include "model/validate.h"

#define SAMPLES_PER_WINDOW 300
#define MAX_HALVINGS 6
#define MAX_DAMPING_RATIO 0.5

/* A measured curve is not trusted to better than this share of its size. */
#define MEASURED_PRECISION 0.02

/* A fit also uses broad poles, for the background between modes. */
#define MAX_FITTED_DAMPING_RATIO 0.25

/* Near its pole p, a mode R / (p² − f²) is r / (f − p) with r = −R / 2p, and R = |p|² / k. */
static TpMode mode_of_pole(TpPole pole)
{
    const double frequency_hz = cabs(pole.frequency_hz);
    const double damping_ratio = cimag(pole.frequency_hz) / frequency_hz;
    return (TpMode){frequency_hz, fabs(damping_ratio) < 1e-9 ? 0 : damping_ratio,
                    frequency_hz / (2 * cabs(pole.residue)), NAN};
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
    GArray *modes;
} Search;

/* Reaches past both ends, so that a pole at an edge is well determined, and is even in √f, as the
 * modes of a beam are. */
static TpFrf *sample_window(const Search *search, double from_hz, double to_hz, GError **error)
{
    const double margin_hz = 0.1 * (to_hz - from_hz);
    const double low = sqrt(fmax(from_hz - margin_hz, 1e-3 * to_hz)),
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
    const TpGrid *band = &search->project->grid;
    if (to_hz < band->from_hz)
        return TRUE;
    if (g_cancellable_set_error_if_cancelled(search->cancellable, error))
        return FALSE;
    g_autoptr(TpFrf) frf = sample_window(search, from_hz, to_hz, error);
    if (!frf)
        return FALSE;

    gboolean converged;
    g_autoptr(GArray) poles = tp_rational_poles(frf, &converged);
    /* Modes below the first sample get a window of their own. */
    const double floor_hz = from_hz == 0 && to_hz > 10 ? 0.01 * to_hz : from_hz;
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
                                 creal(pole.frequency_hz) > 0 && mode.stiffness * median < 1e6;
        if (is_real && mode.frequency_hz >= fmax(floor_hz, band->from_hz) &&
            mode.frequency_hz > 1e-3 * to_hz && mode.frequency_hz < to_hz &&
            shows(&mode, frf, 0.01))
            g_array_append_val(search->modes, mode);
    }
    return floor_hz == from_hz || search_window(search, 0, floor_hz, MAX_HALVINGS, error);
}

GArray *tp_modes_of_project(const TpProject *project, TpRequest request, GCancellable *cancellable,
                            GError **error)
{
    if (!tp_project_validate(project, error))
        return NULL;
    if (project->base.kind == TP_BASE_MEASURED) {
        g_autoptr(TpFrf) frf = tp_predict(project, request, NULL, error);
        return frf ? tp_modes_of_frf(frf, cancellable, error) : NULL;
    }
    g_autoptr(GArray) modes = g_array_new(FALSE, FALSE, sizeof(TpMode));
    const Search search = {project, request, cancellable, modes};
    if (project->grid.to_hz > 0 && !search_window(&search, 0, project->grid.to_hz, 0, error))
        return NULL;
    g_array_sort(modes, tp_compare_doubles);
    return g_steal_pointer(&modes);
}

GArray *tp_modes_of_frf(const TpFrf *frf, GCancellable *cancellable, GError **error)
{
    g_autofree TpModalFit *fit = tp_modal_fit(&frf, 1, frf->frequency_hz[tp_frf_first_trusted(frf)],
                                              MEASURED_PRECISION, cancellable);
    if (!fit) {
        g_cancellable_set_error_if_cancelled(cancellable, error);
        return NULL;
    }
    GArray *modes = g_array_new(FALSE, FALSE, sizeof(TpMode));
    for (int k = 0; k < fit->model.poles; k++) {
        /* The fit's variable is i f. */
        TpMode mode =
            mode_of_pole((TpPole){-I * fit->model.pole[k], -I * fit->model.residue[0][k]});
        mode.half_power_damping_ratio =
            tp_frf_half_power_damping(frf, mode.frequency_hz, mode.damping_ratio);
        if (mode.frequency_hz > fit->from_hz && mode.frequency_hz < fit->to_hz &&
            mode.damping_ratio < MAX_FITTED_DAMPING_RATIO && shows(&mode, frf, 0.1))
            g_array_append_val(modes, mode);
    }
    g_array_sort(modes, tp_compare_doubles);
    return modes;
}
