/* The axial depth at which milling starts to chatter, by the zero-order method. */
#pragma once

#include "model/frf.h"
#include "model/project.h"

/* The receptances at the tip, along the feed (x) and across it (y). */
typedef struct {
    TpFrf *x;
    TpFrf *y; /* NULL: rigid */
} TpCutFrfs;

typedef struct {
    double rpm;
    double depth_m;    /* INFINITY where nothing in the FRF's band chatters */
    double chatter_hz; /* then NAN */
} TpLimit;

/* Fills in each limit for its speed. The cut is completed and valid. */
void tp_lobes_zero_order(const TpCut *cut, TpCutFrfs tip, TpLimit *limits, guint count);

/* The floor of those lobes; INFINITY if there are none. */
double tp_lobes_floor_m(const TpCut *cut, TpCutFrfs tip);

/* The depth that is stable at every speed, for the project's cut; NAN if that is not valid.
 * `y` may be NULL for the same as x. */
double tp_cut_lowest_limit_m(const TpProject *project, const TpFrf *x, const TpFrf *y);

/* No chatter at this frequency is possible below this depth, whatever the FRF's phase there. */
double tp_lobes_bound_m(const TpCut *cut, TpCutFrfs tip, double frequency_hz);
