/* Seeded random assemblies for property tests. */
#pragma once

#include "model/project.h"

typedef enum {
    TP_RANDOM_TAPERS = 1 << 0,
    TP_RANDOM_ASYMMETRIC_JOINT = 1 << 1,
} TpRandomFlags;

/* Valid, with a tool, any beam theory and joint kind, and a clamped, free or shaft base. */
TpProject *tp_random_project(GRand *rand, TpRandomFlags flags);

/* Evenly spread in its logarithm. */
double tp_random_log(GRand *rand, double least, double most);

/* Complex normal noise with an RMS of 1. */
double complex tp_random_gaussian(GRand *rand);

/* A clamped project with the built-in materials and one solid section. */
TpProject *tp_test_bar(double length_m, double diameter_m);

void tp_test_append(GArray *sections, double length_m, double diameter_m, double bore_m,
                    const char *material);
