/* What the parts of validation share. The checks run on after a fault, so that they read as plain
 * lists; only the first is kept. */
#pragma once

#include "model/checks/validate.h"

typedef struct {
    const TpProject *project;
    char place[512]; /* pointer to the object being checked */
    TpFault *fault;
} TpChecker;

void tp_checker_enter(TpChecker *checker, const char *format, ...) G_GNUC_PRINTF(2, 3);

void tp_require(TpChecker *checker, gboolean holds, const char *key, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/* `what` is the subject of the sentence; `unit` starts with its space. */
void tp_require_range(TpChecker *checker, const char *key, const char *what, double value,
                      double least, double most, const char *unit);
void tp_require_size(TpChecker *checker, const char *key, const char *what, double size_m);

void tp_check_sections(TpChecker *checker, const char *parent, const char *key,
                       const GArray *sections, gboolean may_be_empty);
void tp_check_geometry(TpChecker *checker);
void tp_check_joint(TpChecker *checker);
void tp_check_shaft(TpChecker *checker);
void tp_check_base(TpChecker *checker);

/* The least gap between shank and bore along a pair; negative where they collide. */
double tp_pair_clearance_m(const TpSectionPair *pair, double *tightest_along);
