#include "model/trial.h"

#include "model/material.h"
#include "model/section.h"

GArray *tp_trial_cuts_new(void)
{
    return g_array_new(FALSE, TRUE, sizeof(TpTrialCut));
}

void tp_trial_series_init(TpTrialSeries *series)
{
    *series = (TpTrialSeries){
        .materials = g_array_new(FALSE, TRUE, sizeof(TpMaterial)),
        .holder = tp_sections_new(),
        .tool = {.mass_kg = NAN, .sections = tp_sections_new()},
        .joint = tp_joint_new_rigid(),
        .operation = tp_cut_usual(),
        .cuts = tp_trial_cuts_new(),
    };
}

TpTrialSeries tp_trial_series_copy(const TpTrialSeries *series)
{
    TpTrialSeries copy = *series;
    copy.materials = g_array_copy(series->materials);
    copy.holder = g_array_copy(series->holder);
    copy.tool.sections = g_array_copy(series->tool.sections);
    copy.joint.matrices = g_array_copy(series->joint.matrices);
    copy.cuts = g_array_copy(series->cuts);
    return copy;
}

static void clear_series(gpointer data)
{
    TpTrialSeries *series = data;
    g_array_unref(series->materials);
    g_array_unref(series->holder);
    g_array_unref(series->tool.sections);
    g_array_unref(series->joint.matrices);
    g_array_unref(series->cuts);
}

GArray *tp_trials_new(void)
{
    GArray *trials = g_array_new(FALSE, TRUE, sizeof(TpTrialSeries));
    g_array_set_clear_func(trials, clear_series);
    return trials;
}

GArray *tp_trials_copy(const GArray *trials)
{
    GArray *copy = tp_trials_new();
    for (guint i = 0; i < trials->len; i++) {
        const TpTrialSeries series = tp_trial_series_copy(tp_trials_at(trials, i));
        g_array_append_val(copy, series);
    }
    return copy;
}
