/* The receptances at the flange, from a calibrated machine's modes.
 *
 * Mode r has the frequency f_r, the damping ratio ζ_r, and at the flange the real shape
 * φ_r = [1 − t a, t] / √k, where k is its stiffness at the arm a and t its tilt. A spindle is
 * damped at its bearings, and a damper at one place couples the modes. So each mode has a share
 * |ρ_r|² of its damping from two dampers that are common to all, which gives it the freedom of a
 * complex mode:
 *
 *     B = Φᵀ (diag(z) + i f ΓΓᵀ)⁻¹ Φ,     z_r = 1 − (f/f_r)² + 2i ζ_r (1 − |ρ_r|²) f/f_r,
 *                                         γ_r = ρ_r √(2ζ_r / f_r).
 *
 * These are masses, springs and dampers, so B is passive whatever the numbers. By Woodbury's
 * formula, with the dampers' forces per load at the flange
 *
 *     D = i f (1 + i f Σ γ_r γ_rᵀ / z_r)⁻¹ Σ γ_r φ_rᵀ / z_r,
 *
 * mode r moves by ψ_r = (φ_r − Dᵀγ_r) / z_r, and B = Σ φ_r ψ_rᵀ. */
#pragma once

#include "model/machine.h"
#include "util/numbers.h"

typedef struct {
    double period_s;                  /* 1 / f_r */
    double own_damping;               /* 2 ζ_r (1 − |ρ_r|²) */
    double damper[TP_FLANGE_DAMPERS]; /* γ_r */
    double shape[2];                  /* φ_r */
} TpFlangeTerm;

typedef struct {
    guint count;
    TpFlangeTerm term[TP_MAX_FLANGE_MODES];
} TpModalFlange;

/* Per force and per moment at the flange. */
typedef struct {
    double complex damper[TP_FLANGE_DAMPERS][2]; /* D */
    double complex mode[TP_MAX_FLANGE_MODES][2]; /* ψ */
} TpFlangeMotion;

void tp_modal_flange_init(TpModalFlange *flange, const TpFlangeMode *modes, guint count);

TpMatrix2 tp_modal_flange_receptances(const TpModalFlange *flange, double frequency_hz,
                                      TpFlangeMotion *motion);
