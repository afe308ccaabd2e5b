/* What the holder's flange is joined to. */
#pragma once

#include "model/joint.h"
#include "model/machine.h"
#include "model/shaft.h"
#include "model/tool.h"
#include "model/trial.h"

typedef enum {
    TP_BASE_CLAMPED,
    TP_BASE_FREE,
    TP_BASE_MEASURED,
    TP_BASE_SHAFT,
    TP_BASE_CALIBRATED,
} TpBaseKind;

/* How the rotations at the artifact's end are had from measured translations. */
typedef enum {
    TP_METHOD_MODAL,
    TP_METHOD_FINITE_DIFFERENCE,
    TP_METHOD_SINGLE,
    TP_METHOD_TRANSLATION,
} TpMethod;

/* The lists of the other kinds are kept but not used, so that trying a kind loses nothing. */
typedef struct {
    TpBaseKind kind;
    const char *name;

    TpMethod method;
    GArray *artifact; /* TpSection, flange to end; or to the nose, if it held a tool */
    TpTool artifact_tool;
    TpJoint artifact_joint;
    GArray *x, *y;           /* TpMeasurement */
    GArray *torsion, *axial; /* TpMeasurement: none, or one at the artifact's end */

    GArray *sections; /* TpSection, tail to flange face */
    GArray *bearings; /* TpBearing */
    GArray *masses;   /* TpMass */
    TpInterface interface;

    TpMachine machine;

    GArray *trials; /* TpTrialSeries: cuts that were made on this spindle, of any kind */

    const char *unknown_keys;
} TpBase;

/* The measurement at the artifact's end, which the lists of a valid base have. */
const TpMeasurement *tp_measurements_direct(const GArray *hits);

void tp_base_init(TpBase *base);
void tp_base_clear(TpBase *base);
TpBase tp_base_copy(const TpBase *base);

/* From the flange to the end where the sensor was. */
double tp_base_artifact_length_m(const TpBase *base);

/* Whether it is known from tap tests, and so only within their band. */
static inline gboolean tp_base_is_tapped(const TpBase *base)
{
    return base->kind == TP_BASE_MEASURED || base->kind == TP_BASE_CALIBRATED;
}

/* Whether bending in y has a response of its own. */
gboolean tp_base_differs_in_y(const TpBase *base);

/* In a few words, for a caption or a legend. A shaft is always called simulated. */
char *tp_base_describe(const TpBase *base);

/* The key of one of its lists of measurements. */
const char *tp_base_list_key(const TpBase *base, const GArray *list);
