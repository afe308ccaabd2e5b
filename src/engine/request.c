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
    return !request.at_tail && tp_request_row(request) == tp_request_column(request);
}

TpReceptance tp_request_like(TpRequest request)
{
    if (request.response == TP_RESPONSE_TORSION)
        return request.receptance == TP_RECEPTANCE_N ? TP_RECEPTANCE_L : TP_RECEPTANCE_P;
    return request.receptance;
}

TpRequest tp_request_for_modes(TpRequest request)
{
    request.at_tail = FALSE;
    if (request.response == TP_RESPONSE_TORSION)
        request.receptance = TP_RECEPTANCE_H;
    return request;
}

const char *tp_request_column_unit(TpRequest request)
{
    static const char *const units[] = {"m_n", "m_nm", "rad_n", "rad_nm"};
    return units[tp_request_like(request)];
}

const GArray *tp_request_measurements(TpRequest request, const TpBase *base)
{
    if (request.response != TP_RESPONSE_BENDING)
        return request.response == TP_RESPONSE_TORSION ? base->torsion : base->axial;
    return request.direction == TP_DIRECTION_Y && base->y->len > 0 ? base->y : base->x;
}
