#pragma once

#include <glib.h>

/* The chance that a standard normal number lies below `z`, and the inverse of that. */
double tp_normal_chance(double z);
double tp_normal_quantile(double chance);

/* One standard normal number from the middle of each of `count` equally likely ranges, shuffled. */
void tp_random_stratified(GRand *rand, double *values, guint count);

/* With a mean of 0 and a standard deviation of 1. */
double tp_random_normal(GRand *rand);
