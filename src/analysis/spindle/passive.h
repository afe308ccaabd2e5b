/* The nearest receptances that put no energy in. */
#pragma once

#include "util/numbers.h"

/* At the artifact's end, a short lever puts a correction into the rotations, which were not
 * measured. At the flange it is about a tool's length, where the correction will be felt. */
#define TP_END_LEVER_M 0.02
#define TP_FLANGE_LEVER_M 0.15

/* A passive receptance has a negative semidefinite imaginary part; this takes off any positive
 * eigenvalue. Rotations count by the motion that they cause `lever_m` away. */
void tp_make_passive(TpMatrix2 *g, double lever_m);
