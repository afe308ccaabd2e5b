/* Everything that a project file holds. A project is changed only by whoever has just made or
 * copied it; once shared it is a snapshot that any thread may read. */
#pragma once

#include "model/base.h"
#include "model/cut.h"
#include "model/joint.h"
#include "model/material.h"
#include "model/section.h"
#include "model/tool.h"
#include "model/tuning.h"
#include "model/uncertainty.h"

typedef enum {
    TP_MODEL_TIMOSHENKO,
    TP_MODEL_EULER_BERNOULLI,
    TP_MODEL_SOLID,
} TpModel;

typedef struct {
    double from_hz, to_hz, step_hz; /* both ends included */
    const char *unknown_keys;
} TpGrid;

/* The overhangs that a job allows; NAN for no limit. */
typedef struct {
    double least_m, most_m;
    const char *unknown_keys;
} TpReach;

typedef struct {
    const char *title;
    const char *notes;
    TpGrid grid;
    TpModel model;
    GArray *materials; /* TpMaterial */
    TpBase base;
    const char *flange; /* a TpFlange's name: drawn, but part of the base */
    GArray *holder;     /* TpSection, flange to nose */
    TpTool tool;
    TpJoint joint;
    GArray *taps; /* TpMeasurement, at the tip */
    TpTuning tuning;
    TpCut cut;
    TpUncertainty uncertainty;
    TpReach reach;
    const char *unknown_keys;
} TpProject;

/* Clamped, 0 to 5000 Hz, with no material, holder or tool yet. */
TpProject *tp_project_new(void);
TpProject *tp_project_copy(const TpProject *project);
TpProject *tp_project_ref(const TpProject *project);
void tp_project_unref(TpProject *project);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpProject, tp_project_unref)

static inline gboolean tp_project_has_tool(const TpProject *project)
{
    return project->tool.sections->len > 0;
}

/* Places along the axis, from the flange face. */
double tp_project_nose_m(const TpProject *project);
double tp_project_shank_end_m(const TpProject *project);
double tp_project_tip_m(const TpProject *project);

double tp_project_overhang_m(const TpProject *project);
double tp_project_contact_length_m(const TpProject *project);

/* Of the tool's fluted sections together; NAN if it has none. */
double tp_project_flute_length_m(const TpProject *project);

/* Sections of an unknown material count as nothing. */
double tp_project_mass_kg(const TpProject *project, const GArray *sections);

/* The diameter ratio that gives the tool its weighed mass; NAN if none does. */
double tp_project_weighed_ratio(const TpProject *project);

/* The cut, completed from the section at the tip. */
TpCut tp_project_cut(const TpProject *project);

/* The assembly that was in the spindle during its test, as a clamped project without taps. */
TpProject *tp_project_of_artifact(const TpProject *project);

/* A message about a key of that project, as one about the key that it came from. */
TpMessage *tp_fault_in_artifact(const TpMessage *fault);

typedef struct {
    TpMeasurement *measurement;
    const GArray *list;
    const char *pointer; /* of the list, such as "/base/x" */
    guint index;
    gboolean is_of_machine; /* a tap that a calibration has learnt from */
} TpMeasurementPlace;

/* A TpMeasurementPlace for each measurement, of the base and the taps. */
GArray *tp_project_list_measurements(const TpProject *project);

guint tp_project_count_missing(const TpProject *project);

/* Adds the notes of its measurements to the warnings. */
void tp_project_warn_of_measurements(const TpProject *project, GPtrArray *warnings);

gsize tp_grid_count(const TpGrid *grid);
double tp_grid_frequency_hz(const TpGrid *grid, gsize index);
