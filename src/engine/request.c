#include "engine/request.h"

int tp_request_row(TpRequest request)
{
    return request.response == TP_RESPONSE_AXIAL ? 1 : (int)request.receptance / 2;
}

int tp_request_column(TpRequest request)
{
    return request.response == TP_RESPONSE_BENDING ? (int)request.receptance % 2
                                                   : request.response == TP_RESPONSE_AXIAL;
}

gboolean tp_request_is_driving_point(TpRequest request)
{
    return tp_request_row(request) == tp_request_column(request);
}

const char *tp_request_column_unit(TpRequest request)
{
    static const char *const bending[] = {"m_n", "m_nm", "rad_n", "rad_nm"};
    if (request.response == TP_RESPONSE_BENDING)
        return bending[request.receptance];
    if (request.response == TP_RESPONSE_TORSION)
        return request.receptance == TP_RECEPTANCE_N ? "m_nm" : "rad_nm";
    return "m_n";
}

const GArray *tp_request_measurements(TpRequest request, const TpBase *base)
{
    if (request.response != TP_RESPONSE_BENDING)
        return request.response == TP_RESPONSE_TORSION ? base->torsion : base->axial;
    return request.direction == TP_DIRECTION_Y && base->y->len > 0 ? base->y : base->x;
}
