/* The engine's front door: the response at the tip of a project's assembly. */
#pragma once

#include "engine/assembly.h"
#include "engine/solve.h"

/* h = y/F, l = y/M, n = θ/F, p = θ/M */
typedef enum {
    TP_RECEPTANCE_H,
    TP_RECEPTANCE_L,
    TP_RECEPTANCE_N,
    TP_RECEPTANCE_P,
} TpReceptance;

/* All zero asks for the usual tool-point FRF. */
typedef struct {
    TpResponse response;
    TpReceptance receptance; /* bending only */
    TpDirection direction;   /* bending only */
    TpExecution execution;
} TpRequest;

/* Validates the project and predicts on its frequency grid. Every value is finite: frequencies
 * without an answer are left out, with a warning. */
TpFrf *tp_predict(const TpProject *project, TpRequest request, GPtrArray *warnings, GError **error);

/* The same at chosen frequencies, which must rise. */
TpFrf *tp_predict_at(const TpProject *project, TpRequest request, const double *frequency_hz,
                     gsize count, GPtrArray *warnings, GError **error);

/* Whether the value is a motion per load of the same kind, whose imaginary part is negative. */
gboolean tp_request_is_driving_point(TpRequest request);

/* The row and column of the 2 × 2 receptance that the request asks for. */
int tp_request_row(TpRequest request);
int tp_request_column(TpRequest request);

/* The unit of the values, as the end of a column's name: "m_n", "rad_nm". */
const char *tp_request_column_unit(TpRequest request);
