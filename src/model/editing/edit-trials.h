/* A project's trial cuts, and how each series of them bears on what is drawn. */
#pragma once

#include "model/project.h"

typedef struct {
    gboolean same_machine;   /* the series names no spindle, or the project's */
    gboolean same_assembly;  /* in its outline: a tuned joint or a weighed tool is still the same */
    gboolean same_material;  /* in Kt and Kr, or nearly so */
    gboolean same_operation; /* in that, and in the teeth and their path */
} TpKinship;

TpKinship tp_trial_kinship(const TpTrialSeries *series, const TpProject *project);

/* The index of the series of the project's own assembly and cut; −1 if it has none. */
int tp_project_find_own_trials(const TpProject *project);

/* The number of its other cuts that were made on its machine. */
guint tp_project_count_other_trials(const TpProject *project);

/* The series' assembly and cut on the project's spindle, without taps or trials. */
TpProject *tp_trial_project(const TpTrialSeries *series, const TpProject *project);

/* These add to the project's own series. The second leaves out the cuts that it has already. */
void tp_edit_add_trial(TpProject *project, TpTrialCut cut);
void tp_edit_merge_own_trials(TpProject *project, const GArray *cuts);

/* Adds the cuts of a list of series that the project does not have yet. */
void tp_edit_merge_trials(TpProject *project, const GArray *trials);

/* A series goes with its last cut. */
void tp_edit_remove_trial(TpProject *project, guint series, guint cut);

/* Keeps only the series of the project's machine, as made on one of this name. */
void tp_edit_sign_trials(TpProject *project, const char *spindle);
