/* The published milling examples, as modes and as FRFs. */
#pragma once

#include "analysis/cutting/lobes.h"

/* H = Σ r / (iω − s) + r̄ / (iω − s̄) */
typedef struct {
    int count;
    double complex pole[2], residue[2];
} TpTestModes;

typedef struct {
    TpCut cut;
    TpTestModes modes[2]; /* x, y */
} TpTestMilling;

/* Altintas, Manufacturing Automation: half immersion, two modes in each direction. */
TpTestMilling tp_test_altintas(void);

/* Insperger and Stépán: one mode in x. */
TpTestMilling tp_test_insperger(double immersion);

/* In steps of 1 Hz; NULL without modes. */
TpFrf *tp_test_modes_frf(const TpTestModes *modes, double from_hz, double to_hz);
TpCutFrfs tp_test_milling_tip(const TpTestMilling *milling);
