/* A study's numbers for reading, with their units; a dash for NAN. */
#pragma once

#include "analysis/study/sweep.h"
#include "model/units/units.h"

char *tp_study_format_length(double length_m, int digits, TpLengthUnit unit);
char *tp_study_format_frequency(double frequency_hz);
char *tp_study_format_value(const TpSweep *sweep, guint step, TpLengthUnit unit);
