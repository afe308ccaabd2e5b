/* The spindle at the flange, from measurements on an artifact: inverse receptance coupling. */
#pragma once

#include "analysis/spindle/receptances.h"

/* Whether the response comes from a calibrated machine's modes, and not from a measurement. */
static inline gboolean tp_spindle_is_learnt(const TpProject *project, TpRequest request)
{
    return project->base.kind == TP_BASE_CALIBRATED && request.response == TP_RESPONSE_BENDING;
}

/* The project must be valid, with a measured or calibrated base; the frequencies must rise. Recent
 * results are remembered, so that editing holder or tool costs nothing here. */
TpSpindle *tp_spindle_identify(const TpProject *project, TpRequest request,
                               const double *frequency_hz, gsize count, GError **error);
void tp_spindle_unref(TpSpindle *spindle);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpSpindle, tp_spindle_unref)

/* Where along the assembly a response is looked at. */
typedef enum {
    TP_PLACE_TIP,
    TP_PLACE_ARTIFACT, /* the artifact put back on: this rebuilds the measurement */
    TP_PLACE_FLANGE,
    TP_PLACE_TAIL, /* of a shaft, with the load on the tip: the request needs `at_tail` */
} TpPlace;

/* A project whose tip is that place. Its taps are those that show this response there: at
 * the artifact, the direct measurements. */
TpProject *tp_project_at_place(const TpProject *project, TpPlace place, TpResponse response);
