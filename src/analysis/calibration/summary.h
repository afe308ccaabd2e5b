/* What a calibration has learnt, in words. */
#pragma once

#include "model/machine.h"

/* A TpMessage for each line: the chain, the carbide and the joints, with their intervals. */
GPtrArray *tp_machine_summary(const TpMachine *machine);
