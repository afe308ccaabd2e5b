/* The equations of a beam, in one form for all three motions.
 *
 * At a cut, u holds two displacements and q the two loads that the part beyond the cut puts on
 * the part before it. With F = diag(compliance), M = diag(inertia), and N = [0 1; 0 0] in bending
 * and zero otherwise:
 *
 *     du/dz = N u + F q        dq/dz = −Nᵀ q − ω² M u
 *
 *                 u               q                  stiffness     inertia
 *     bending     y, θ            force, moment      κGA, EI       ρA, ρI
 *     rod         twist, axial    torque, force      GJ, EA        ρJ, ρA
 *
 * Euler-Bernoulli drops 1/κGA and ρI. Torsion and axial motion share the 2 × 2 algebra of bending,
 * one on each diagonal; only helical flutes couple them. */
#pragma once

#include "model/project.h"

typedef enum {
    TP_THEORY_EULER_BERNOULLI,
    TP_THEORY_TIMOSHENKO,
    TP_THEORY_ROD,
} TpTheory;

typedef struct {
    double complex compliance[2];
    double complex coupling; /* F's off-diagonal: only a twisted rod has one */
    double inertia[2];
} TpBeamTerms;

/* A stretch of beam: one section, or two coaxial ones that move as one. */
typedef struct {
    double length_m;
    int layers;
    TpSection section[2];
    const TpMaterial *material[2];
} TpPiece;

/* The TpPiece lists for sections between two distances from their start, and for the project's
 * contact with holder and tool as one beam. They borrow the project's materials. */
GArray *tp_pieces_of(const TpProject *project, const GArray *sections, double from_m, double to_m);
GArray *tp_pieces_of_contact(const TpProject *project);

/* The whole assembly as one beam, from a distance behind its tip on; without the shank that hangs
 * free behind the contact. */
GArray *tp_pieces_as_bonded(const TpProject *project, double behind_m);

/* `from` and `to` run from 0 at the piece's start to 1 at its end. */
TpPiece tp_piece_slice(const TpPiece *piece, double from, double to);
TpBeamTerms tp_piece_terms(const TpPiece *piece, TpTheory theory, double along);
gboolean tp_piece_is_uniform(const TpPiece *piece);

/* An upper bound on the wavenumbers at this frequency, in rad/m. */
double tp_beam_wavenumber(const TpBeamTerms *terms, TpTheory theory, double omega);

/* Roughly, the two static receptances on the diagonal at the end of the pieces as a cantilever. */
void tp_pieces_flexibility(const GArray *pieces, TpTheory theory, double flexibility[2]);
