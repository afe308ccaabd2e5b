/* Which response is wanted. */
#pragma once

#include "engine/solve.h"

typedef enum {
    TP_RESPONSE_BENDING,
    TP_RESPONSE_TORSION,
    TP_RESPONSE_AXIAL,
} TpResponse;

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
    TpReceptance receptance; /* in torsion, n is the axial motion per torque */
    TpDirection direction;   /* bending only */
    TpExecution execution;
    gboolean at_tail; /* the motion of a shaft's tail, still per load on the tip */

    /* A measured spindle is taken from its hits' poles whatever its method, and is not made
     * passive. The response is then analytic, and so has poles of its own. */
    gboolean is_analytic;

    /* For the solid model. */
    gboolean may_be_draft;      /* a rough mesh will do, unless the fine one is at hand */
    const TpProject *mesh_like; /* mesh this project instead, whose steps lie in the same places */
} TpRequest;

/* The row and column of the 2 × 2 receptance that the request asks for. */
int tp_request_row(TpRequest request);
int tp_request_column(TpRequest request);

/* Whether the value is a motion per load of the same kind, whose imaginary part is negative. */
gboolean tp_request_is_driving_point(TpRequest request);

/* The bending receptance whose unit the values have. */
TpReceptance tp_request_like(TpRequest request);

/* The request whose modes are those of this one. */
TpRequest tp_request_for_modes(TpRequest request);

/* The unit of the values, as the end of a column's name: "m_n", "rad_nm". */
const char *tp_request_column_unit(TpRequest request);

/* The spindle's measurements that serve the request; there may be none for torsion or axial. */
const GArray *tp_request_measurements(TpRequest request, const TpBase *base);
