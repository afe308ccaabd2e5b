/* Errors and warnings, worded for someone who does not see the project file. */
#pragma once

#include "model/units/units.h"

/* "Holder section 2: the bore…" from "/holder/1/bore_mm: the bore…", with its lengths in
 * the user's unit. */
char *tp_humanize_message(const char *message, TpLengthUnit unit);
