#include "draw/frf/band.h"

#include <glib/gi18n.h>

#include "analysis/risk/ensemble.h"
#include "model/checks/validate.h"

/* A new value falls between the second and the last but one of these in 95 % of all cases. */
#define MEMBERS 79

/* Finer than a screen. */
#define MOST_POINTS 1500

static void fill_point(TpBand *band, gsize index, const TpEnsemble *ensemble, TpDirection direction)
{
    /* The two lowest of each component, and of its negative. */
    double lowest[2][TP_COMPONENT_COUNT][2];
    for (int k = 0; k < 4 * TP_COMPONENT_COUNT; k++)
        lowest[k % 2][k / 4][k / 2 % 2] = INFINITY;
    for (guint i = 0; i < ensemble->count; i++) {
        const TpCutFrfs tip = ensemble->members[i].tip;
        const TpComponents all = tp_components_of(tp_frf_interpolate(
            direction == TP_DIRECTION_X ? tip.x : tip.y, band->frequency_hz[index]));
        for (int k = 0; k < 2 * TP_COMPONENT_COUNT; k++) {
            const double value = k % 2 ? -all.of[k / 2] : all.of[k / 2];
            double *two = lowest[k % 2][k / 2];
            two[1] = MIN(two[1], MAX(two[0], value));
            two[0] = MIN(two[0], value);
        }
    }
    for (int k = 0; k < TP_COMPONENT_COUNT; k++) {
        band->low[k][index] = lowest[0][k][1];
        band->high[k][index] = -lowest[1][k][1];
    }
}

TpBand *tp_band_new(const TpProject *project, TpRequest request, const TpFrf *predicted,
                    GCancellable *cancellable)
{
    g_autoptr(TpMessage) fault = tp_risk_find_fault(project);
    if (fault || request.response != TP_RESPONSE_BENDING || request.receptance != TP_RECEPTANCE_H ||
        request.at_tail)
        return NULL;
    g_autoptr(TpProject) drawn = tp_project_copy(project);
    drawn->cut.source = TP_CUT_PREDICTED;
    const TpEnsembleOptions options = {MEMBERS, request.execution.threads, request.may_be_draft,
                                       .keeps_base = TRUE, .cancellable = cancellable};
    g_autoptr(TpEnsemble) ensemble = tp_ensemble_of_project(drawn, options, NULL, NULL);
    if (!ensemble)
        return NULL;

    const gsize stride = (predicted->count + MOST_POINTS - 1) / MOST_POINTS;
    TpBand *band = g_new(TpBand, 1);
    band->count = (predicted->count + stride - 1) / stride;
    band->frequency_hz = g_new(double, band->count);
    for (int k = 0; k < TP_COMPONENT_COUNT; k++) {
        band->low[k] = g_new(double, band->count);
        band->high[k] = g_new(double, band->count);
    }
    for (gsize i = 0; i < band->count; i++) {
        band->frequency_hz[i] = predicted->frequency_hz[i * stride];
        fill_point(band, i, ensemble, request.direction);
    }
    return band;
}

void tp_band_free(TpBand *band)
{
    g_free(band->frequency_hz);
    for (int k = 0; k < TP_COMPONENT_COUNT; k++) {
        g_free(band->low[k]);
        g_free(band->high[k]);
    }
    g_free(band);
}

char *tp_band_add_to_label(const char *label)
{
    return g_strdup_printf(_("%s, with its 95 %% band"), label);
}
