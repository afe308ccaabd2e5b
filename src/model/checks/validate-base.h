/* A measured spindle, or a shaft with its bearings and taper. */
#pragma once

#include "model/checks/checker.h"

/* Its drawn body alone, and all of it. */
void tp_check_base_body(TpChecker *checker);
void tp_check_base(TpChecker *checker);
