#include "analysis/tuning/peak-drag.h"

#include "model/editing/edit.h"
#include "model/editing/parameter.h"

/* In the logarithm of a scale. A step is short enough for the peak to be followed from one to the
 * next, and a probe long enough to move it measurably. */
#define LONGEST_STEP_LOG 0.4
#define PROBE_LOG 0.02

/* With the longest steps, about enough to cross a stiffness's whole range. */
#define MOST_STEPS 40

/* No scale moves a damping of 0, so it starts at this many times its least value: still light, but
 * with an effect. */
#define ZERO_START_RATIO 100

/* Odd, so that a window has a middle point. */
#define WINDOW_POINTS 33

/* A window reaches this share of the frequency to either side: at first far enough to hold a peak
 * that has moved, and at last so little that the top is a parabola. */
#define FIRST_REACH_SHARE 0.05
#define LAST_REACH_SHARE 1e-3

/* Below the 16 steps to a window's side, so that the next window holds the top's neighbours. */
#define NARROWING_RATIO 12

/* Three narrow down on the top and the rest may walk towards it. A peak further off is lost. */
#define MOST_WINDOWS 12

/* Slopes of logarithm against logarithm. With less, the joint is as good as rigid, or undamped. */
#define LEAST_FREQUENCY_SLOPE 3e-4
#define LEAST_HEIGHT_SLOPE 1e-2

/* A peak that misses by less looks to be where it is wanted. */
#define FREQUENCY_MISS_SHARE 1e-4
#define HEIGHT_MISS_SHARE 2e-3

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
            value = ZERO_START_RATIO * least;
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
    g_autoptr(TpProject) project = scaled(drag, log_scale);
    double width = FIRST_REACH_SHARE, window_hz[WINDOW_POINTS];
    for (int round = 0; round < MOST_WINDOWS; round++) {
        for (int i = 0; i < WINDOW_POINTS; i++)
            window_hz[i] = frequency_hz * (1 + width * (2.0 * i / (WINDOW_POINTS - 1) - 1));
        g_autoptr(TpFrf) frf = tp_predict_at(project, (TpRequest){.direction = drag->direction},
                                             window_hz, WINDOW_POINTS, NULL, NULL);
        if (!frf || frf->count != WINDOW_POINTS)
            break;
        gsize top = WINDOW_POINTS / 2;
        while (top + 1 < WINDOW_POINTS && tp_norm(frf->value[top + 1]) > tp_norm(frf->value[top]))
            top++;
        while (top > 0 && tp_norm(frf->value[top - 1]) > tp_norm(frf->value[top]))
            top--;
        frequency_hz = window_hz[top];
        if (top == 0 || top + 1 == WINDOW_POINTS)
            continue;
        if (width < LAST_REACH_SHARE)
            return tp_peak_at(frf, top);
        width /= NARROWING_RATIO;
    }
    return (TpPeak){0};
}

/* One Newton step in stiffness (0) for the frequency, or in damping (1) for the height. Returns
 * whether the peak came noticeably nearer. */
static gboolean step(const Drag *drag, int which, double log_scale[2], TpPeak *peak, TpPeak wanted)
{
    const double miss =
        which ? log(wanted.height / peak->height) : log(wanted.frequency_hz / peak->frequency_hz);
    double next_scale[2] = {log_scale[0], log_scale[1]};
    next_scale[which] += PROBE_LOG;
    const TpPeak near = climb(drag, next_scale, peak->frequency_hz);
    const double slope =
        (which ? log(near.height / peak->height) : log(near.frequency_hz / peak->frequency_hz)) /
        PROBE_LOG;
    /* A joint that has next to no effect left may only come back. */
    const gboolean is_spent =
        fabs(slope) < (which ? LEAST_HEIGHT_SLOPE : LEAST_FREQUENCY_SLOPE) && miss > 0;
    const gboolean is_there = fabs(miss) < (which ? HEIGHT_MISS_SHARE : FREQUENCY_MISS_SHARE);
    if (!isfinite(slope) || slope == 0 || is_spent || is_there)
        return FALSE;
    const double change = CLAMP(miss / slope, -LONGEST_STEP_LOG, LONGEST_STEP_LOG);
    next_scale[which] = log_scale[which] + change;
    const TpPeak moved =
        climb(drag, next_scale, peak->frequency_hz * (which ? 1 : exp(slope * change)));
    const double left =
        which ? log(wanted.height / moved.height) : log(wanted.frequency_hz / moved.frequency_hz);
    if (!(fabs(left) < fabs(miss)))
        return FALSE;
    log_scale[which] = next_scale[which];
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
    for (int round = 0; round < MOST_STEPS; round++) {
        const gboolean stiffened = step(&drag, 0, log_scale, &peak, wanted);
        if (!step(&drag, 1, log_scale, &peak, wanted) && !stiffened)
            break;
    }
    *peak_hz = peak.frequency_hz;
    return scaled(&drag, log_scale);
}
