/* Which further tap would help most. */
#pragma once

#include "analysis/calibration/descent.h"
#include "util/message.h"

/* `linear` is the objective at the guess. */
TpAdvice tp_advise(const TpObjective *objective, const TpGuess *guess, const TpLinear *linear);

/* A machine's advice in words. */
TpMessage *tp_advice_message(const TpMachine *machine);
