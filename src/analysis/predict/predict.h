/* The response at the tip of a project's assembly. */
#pragma once

#include "engine/assembly.h"

/* Validates the project and predicts on its frequency grid. Every value is finite: frequencies
 * without an answer are left out, with a warning. */
TpFrf *tp_predict(const TpProject *project, TpRequest request, GPtrArray *warnings, GError **error);

/* The same at chosen frequencies, which must rise. */
TpFrf *tp_predict_at(const TpProject *project, TpRequest request, const double *frequency_hz,
                     gsize count, GPtrArray *warnings, GError **error);
