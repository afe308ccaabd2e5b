/* The receptances at an artifact's end from a modal fit: the methods "modal" and "single". */
#pragma once

#include "engine/request.h"

typedef struct TpArtifactModes TpArtifactModes;

TpArtifactModes *tp_artifact_modes_new(const TpProject *project, TpRequest request,
                                       GPtrArray *warnings, GError **error);
void tp_artifact_modes_free(TpArtifactModes *modes);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpArtifactModes, tp_artifact_modes_free)

/* Where the fit starts: above the drift of the direct measurement, if it has any. */
double tp_artifact_modes_from_hz(const TpArtifactModes *modes);

TpMatrix2 tp_artifact_modes_evaluate(const TpArtifactModes *modes, double frequency_hz);
