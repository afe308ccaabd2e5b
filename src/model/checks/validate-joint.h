/* The joint's springs and matrices, or its shrink fit. */
#pragma once

#include "model/checks/checker.h"

void tp_check_joint(TpChecker *checker);
