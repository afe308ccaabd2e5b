/* What a prediction needs of a calibrated machine. Its setups are checked when it is calibrated. */
#pragma once

#include "model/checks/checker.h"

void tp_check_machine(TpChecker *checker);
