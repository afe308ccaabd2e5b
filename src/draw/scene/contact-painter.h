#pragma once

#include "analysis/body/shrink-fit.h"
#include "draw/pen.h"
#include "model/units/units.h"

/* Pressure, stiffness and slip along a shrink fit's contact, one above the other. */
void tp_contact_draw(const TpShrinkFit *fit, TpLengthUnit unit, const TpPen *pen, TpRect bounds);
