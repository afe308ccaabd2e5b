/* The least-squares problem behind a joint fit: taps, parameters, and residuals. */
#pragma once

#include "analysis/tuning/match.h"
#include "model/editing/parameter.h"

#define TP_MAX_FIT_PARAMETERS 32

typedef struct {
    TpProject *project; /* as tapped, with the joint that is being fitted */
    TpDirection direction;
    TpProject *meshed;    /* what the solid model meshes, which stays put during a descent */
    TpFrf *fine, *coarse; /* the tap's points in the band; and a few of them, for searching */
    double *weight;       /* per fine point: one over its expected error */
    double *noise;        /* per fine point: the tap's own scatter */
    double floor;         /* a size of |H| below which detail does not count in searching */
} TpTarget;

/* Unknowns are the logarithms of the parameters' magnitudes. */
typedef struct {
    GArray *targets; /* TpTarget */
    guint culprit;
    int count;
    TpParameter parameter[TP_MAX_FIT_PARAMETERS];
    double sign[TP_MAX_FIT_PARAMETERS];
    double start[TP_MAX_FIT_PARAMETERS], lower[TP_MAX_FIT_PARAMETERS], upper[TP_MAX_FIT_PARAMETERS];
} TpFitProblem;

/* The first project gives the joint and the settings; all give taps. On error, `culprit` is the
 * index of the project at fault. */
gboolean tp_fit_problem_init(TpFitProblem *problem, const TpProject *const *projects, guint count,
                             GPtrArray *warnings, GError **error);
void tp_fit_problem_clear(TpFitProblem *problem);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpFitProblem, tp_fit_problem_clear)

static inline TpTarget *tp_fit_target(const TpFitProblem *problem, guint index)
{
    return &g_array_index(problem->targets, TpTarget, index);
}

void tp_fit_problem_apply(const TpFitProblem *problem, const double *x, TpProject *project);

/* A copy of a target's project, with the parameters at `x`. */
TpProject *tp_fit_problem_project(const TpFitProblem *problem, guint index, const double *x);

/* The prediction at a target's fine or coarse points; NULL where there is none. */
TpFrf *tp_fit_problem_predict(const TpFitProblem *problem, guint index, const double *x,
                              gboolean fine);

/* Meshes the tools as they are at `x`. Returns how far that moved the fine residuals, as a length.
 */
double tp_fit_problem_remesh(TpFitProblem *problem, const double *x);

/* Coarse residuals are logarithms of the ratio to the tap, which have wide valleys. Fine ones are
 * weighted differences. */
int tp_fit_problem_size(const TpFitProblem *problem, gboolean fine);
void tp_fit_problem_residuals(const TpFitProblem *problem, const double *x, gboolean fine,
                              double *residuals);

/* Sets the weights from how the errors at `x` grow with |H|, and from the coherence. */
void tp_fit_problem_reweigh(TpFitProblem *problem, const double *x);
