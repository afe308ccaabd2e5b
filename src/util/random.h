#pragma once

#include <glib.h>

/* With a mean of 0 and a standard deviation of 1. */
double tp_random_normal(GRand *rand);
