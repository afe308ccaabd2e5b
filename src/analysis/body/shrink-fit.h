/* The shrink-fit joint from geometry, with no fitted parameter: Schmitz, Powell, Won, Duncan,
 * Sawyer and Ziegert, "Shrink fit tool holder connection stiffness/damping modeling". */
#pragma once

#include "model/project.h"
#include "solid/contact.h"

/* Enough to show the profile along the contact, in a table that is still short. */
#define TP_SHRINK_FIT_PLACES 24

/* At one place along the contact. The stiffnesses are the paper's: a load just beyond the nose over
 * the shank's deflection or slope here, with the holder clamped at the flange. */
typedef struct {
    double z_m;
    double pressure_pa;
    double stiffness[2][2];    /* rows per y and per θ; columns force and moment */
    double coulomb_damping[2]; /* c·ω for a force and for a moment, of this place's share of the
                                  contact */
    double slip_m;
} TpShrinkFitPlace;

typedef struct {
    TpContact contact;
    TpShrinkFitPlace place[TP_SHRINK_FIT_PLACES]; /* the middles of equal parts of the contact */
    gboolean is_draft;
} TpShrinkFit;

/* For a valid project with a shrink-fit joint. Remembered. */
TpShrinkFit *tp_shrink_fit_solve(const TpProject *project, gboolean may_be_draft, GError **error);
void tp_shrink_fit_unref(TpShrinkFit *fit);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpShrinkFit, tp_shrink_fit_unref)

/* What micro-slip adds to the bonded joint, at the nose. */
TpMatrix2 tp_shrink_fit_slip(const TpShrinkFit *fit);

/* Warns if the holder would yield, or the shank slip or lift off. */
void tp_shrink_fit_review(const TpShrinkFit *fit, const TpProject *project, GPtrArray *warnings);

double tp_shrink_fit_holding_torque_nm(const TpShrinkFit *fit, const TpProject *project);

/* The published procedure: makes the joint a multi-point one whose matrices are the profile's
 * straight-line fit. That counts the holder's own bending twice. */
void tp_shrink_fit_publish(const TpShrinkFit *fit, TpProject *project);
