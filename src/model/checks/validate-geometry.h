/* Sections, and how the tool sits in the holder. */
#pragma once

#include "model/checks/checker.h"

/* The list under a key of the object that the checker is in, which it then leaves. */
void tp_check_sections(TpChecker *checker, const char *key, const GArray *sections,
                       gboolean may_be_empty);
void tp_check_geometry(TpChecker *checker);

/* The least gap between shank and bore along a pair; negative where they collide. */
double tp_pair_clearance_m(const TpSectionPair *pair, double *tightest_along);
