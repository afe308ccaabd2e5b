/* What the tests of the chance of chatter share. */
#pragma once

#include "analysis/risk/risk-chart.h"
#include "support/support.h"

/* With its counsel; the test fails if the call does. `tip` and `warnings` may be NULL. */
TpChart *tp_test_risk_chart(const TpProject *project, const TpCutFrfs *tip, GPtrArray *warnings);

/* A project with only a cut, and FRFs for it with one simulated mode at 900 Hz. */
TpProject *tp_test_one_mode_cut(TpCutFrfs *tip);

/* Rows of speed, depth in mm, and whether it chattered. */
void tp_test_add_trials(TpProject *project, const double (*rows)[3], guint count);
