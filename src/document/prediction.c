#include "document/prediction.h"

#include "model/keys/pointer.h"
#include "util/error.h"

static void clear_comparison(gpointer data)
{
    TpComparison *comparison = data;
    g_clear_pointer(&comparison->own, tp_curve_unref);
    tp_match_clear(&comparison->match);
}

void tp_prediction_free(TpPrediction *prediction)
{
    tp_project_unref(prediction->project);
    g_clear_pointer(&prediction->curve[0], tp_curve_unref);
    g_clear_pointer(&prediction->curve[1], tp_curve_unref);
    g_array_unref(prediction->comparisons);
    g_ptr_array_unref(prediction->warnings);
    g_clear_pointer(&prediction->shrink_fit, tp_shrink_fit_unref);
    g_free(prediction);
}

static void compare(TpPrediction *prediction, guint index, TpRequest request)
{
    const TpProject *project = prediction->project;
    const TpMeasurement *tap = tp_measurements_at(project->taps, index);
    const TpCurve *drawn = prediction->curve[tap->direction] ? prediction->curve[tap->direction]
                                                             : prediction->curve[request.direction];
    TpComparison comparison = {.tap = index};
    if (!tp_tap_is_of_assembly(project, tap) || project->tuning.sensor_mass_kg != 0) {
        g_autoptr(GError) error = NULL;
        g_autoptr(TpFrf) frf = tp_predict_tap(project, tap, request.may_be_draft, &error);
        if (!frf) {
            tp_warn_with(prediction->warnings, tp_message_at(tp_error_message(error),
                                                             tp_pointer_printf("/taps/%u", index)));
            return;
        }
        comparison.own = tp_curve_new(frf);
        prediction->is_draft |= frf->is_draft;
    }
    g_autoptr(TpFrf) measured = tp_tap_without_known_delay(project, tap);
    comparison.match = tp_match(project, (comparison.own ? comparison.own : drawn)->frf, measured);
    g_array_append_val(prediction->comparisons, comparison);
}

TpPrediction *tp_prediction_new(const TpProject *project, TpRequest request, gboolean both,
                                GError **error)
{
    g_autoptr(TpPrediction) prediction = g_new(TpPrediction, 1);
    *prediction = (TpPrediction){tp_project_ref(project),
                                 {0},
                                 g_array_new(FALSE, FALSE, sizeof(TpComparison)),
                                 tp_warnings_new()};
    g_array_set_clear_func(prediction->comparisons, clear_comparison);

    const gboolean differ =
        request.response == TP_RESPONSE_BENDING && tp_base_differs_in_y(&project->base);
    TpRequest each = request;
    for (each.direction = TP_DIRECTION_X; each.direction <= TP_DIRECTION_Y; each.direction++) {
        if (each.direction != request.direction && !(both && differ))
            continue;
        g_autoptr(TpFrf) frf = tp_predict(project, each, prediction->warnings, error);
        if (!frf)
            return NULL;
        prediction->curve[each.direction] = tp_curve_new(frf);
        prediction->is_draft |= frf->is_draft;
    }
    if (tp_project_has_tool(project) && project->joint.kind == TP_JOINT_SHRINK_FIT) {
        prediction->shrink_fit = tp_shrink_fit_solve(project, request.may_be_draft, NULL);
        prediction->is_draft |= prediction->shrink_fit && prediction->shrink_fit->is_draft;
    }
    for (guint i = 0; i < project->taps->len; i++) {
        const TpMeasurement *tap = tp_measurements_at(project->taps, i);
        if (tap->frf && (both || tap->direction == request.direction))
            compare(prediction, i, request);
    }
    return g_steal_pointer(&prediction);
}
