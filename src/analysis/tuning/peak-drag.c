#include "analysis/tuning/peak-drag.h"

#include "model/editing/edit.h"
#include "model/editing/parameter.h"

/* In the logarithm of a scale; short enough for the peak to be followed from step to step. */
#define LONGEST_STEP 0.4

typedef struct {
    const TpProject *project;
    TpDirection direction;
    const GArray *parameters;
} Drag;

static TpProject *scaled(const Drag *drag, const double log_scale[2])
{
    TpProject *project = tp_project_copy(drag->project);
    for (guint i = 0; i < drag->parameters->len; i++) {
        const TpParameter parameter = g_array_index(drag->parameters, TpParameter, i);
        double least, most, value = tp_parameter_get(project, parameter);
        if (!tp_parameter_is_in_joint(parameter))
            continue;
        tp_parameter_range(project, parameter, &least, &most);
        if (value == 0 && parameter.kind != TP_PARAMETER_STIFFNESS)
            value = 100 * least;
        const double magnitude =
            fabs(value) * exp(log_scale[parameter.kind != TP_PARAMETER_STIFFNESS]);
        tp_parameter_set(
            project, parameter,
            copysign(CLAMP(magnitude, fmin(least, fabs(value)), fmax(most, fabs(value))), value));
    }
    return project;
}

/* Climbs from a frequency to the top of its peak, in ever narrower windows. All zero if lost. */
static TpPeak climb(const Drag *drag, const double log_scale[2], double frequency_hz)
{
    enum {
        POINTS = 33
    };
    g_autoptr(TpProject) project = scaled(drag, log_scale);
    double width = 0.05, window_hz[POINTS];
    for (int round = 0; round < 12; round++) {
        for (int i = 0; i < POINTS; i++)
            window_hz[i] = frequency_hz * (1 + width * (2.0 * i / (POINTS - 1) - 1));
        g_autoptr(TpFrf) frf = tp_predict_at(project, (TpRequest){.direction = drag->direction},
                                             window_hz, POINTS, NULL, NULL);
        if (!frf || frf->count != POINTS)
            break;
        gsize top = POINTS / 2;
        while (top + 1 < POINTS && tp_norm(frf->value[top + 1]) > tp_norm(frf->value[top]))
            top++;
        while (top > 0 && tp_norm(frf->value[top - 1]) > tp_norm(frf->value[top]))
            top--;
        frequency_hz = window_hz[top];
        if (top == 0 || top + 1 == POINTS)
            continue;
        if (width < 1e-3)
            return tp_peak_at(frf, top);
        width /= 12;
    }
    return (TpPeak){0};
}

/* One Newton step in stiffness (0) for the frequency, or in damping (1) for the height. Returns
 * whether the peak came noticeably nearer. */
static gboolean step(const Drag *drag, int which, double log_scale[2], TpPeak *peak, TpPeak wanted)
{
    const double probe = 0.02;
    const double miss =
        which ? log(wanted.height / peak->height) : log(wanted.frequency_hz / peak->frequency_hz);
    double trial[2] = {log_scale[0], log_scale[1]};
    trial[which] += probe;
    const TpPeak near = climb(drag, trial, peak->frequency_hz);
    const double slope =
        (which ? log(near.height / peak->height) : log(near.frequency_hz / peak->frequency_hz)) /
        probe;
    /* With next to no slope the joint is as good as rigid, or undamped: it may only come back. */
    const gboolean is_spent = fabs(slope) < (which ? 1e-2 : 3e-4) && miss > 0;
    if (!isfinite(slope) || slope == 0 || is_spent || fabs(miss) < (which ? 2e-3 : 1e-4))
        return FALSE;
    const double change = CLAMP(miss / slope, -LONGEST_STEP, LONGEST_STEP);
    trial[which] = log_scale[which] + change;
    const TpPeak moved = climb(drag, trial, peak->frequency_hz * (which ? 1 : exp(slope * change)));
    const double left =
        which ? log(wanted.height / moved.height) : log(wanted.frequency_hz / moved.frequency_hz);
    if (!(fabs(left) < fabs(miss)))
        return FALSE;
    log_scale[which] = trial[which];
    *peak = moved;
    return TRUE;
}

TpProject *tp_drag_peak(const TpProject *project, TpDirection direction, double *peak_hz,
                        TpPeak wanted)
{
    g_autoptr(TpProject) sprung = tp_project_copy(project);
    tp_edit_give_joint_springs(sprung);
    g_autoptr(GArray) parameters = tp_parameters_to_fit(sprung, NULL);
    const Drag drag = {sprung, direction, parameters};
    double log_scale[2] = {0};
    TpPeak peak =
        parameters && parameters->len > 0 ? climb(&drag, log_scale, *peak_hz) : (TpPeak){0};
    if (peak.height == 0 || !(wanted.height > 0 && wanted.frequency_hz > 0))
        return NULL;
    for (int round = 0; round < 40; round++) {
        const gboolean stiffened = step(&drag, 0, log_scale, &peak, wanted);
        if (!step(&drag, 1, log_scale, &peak, wanted) && !stiffened)
            break;
    }
    *peak_hz = peak.frequency_hz;
    return scaled(&drag, log_scale);
}
