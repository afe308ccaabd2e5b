#include "engine/reference/free-free.h"

/* The closed forms cancel heavily for short beams, hence the extra digits. */
typedef long double complex Wide;

/* Schmitz, "Torsional and axial frequency response prediction by RCSA", Appendix A. */
static TpFreeFree rod(const TpBeamTerms *terms, double length_m, double omega)
{
    TpFreeFree ends = {0};
    for (int k = 0; k < 2; k++) {
        const double complex lambda = omega * csqrt(terms->inertia[k] * terms->compliance[k]);
        const double complex cross = -terms->compliance[k] / (lambda * csin(lambda * length_m));
        ends.r[0][1].at[k][k] = ends.r[1][0].at[k][k] = cross;
        ends.r[0][0].at[k][k] = ends.r[1][1].at[k][k] = cross * ccos(lambda * length_m);
    }
    return ends;
}

/* The receptance at the far end under loads that are mirrored about the middle (even) or mirrored
 * and reversed (odd). There y is a sum of cosh λz, or of sinh λz, over the two roots λ² of
 *
 *     (λ² + ω²ρA/κGA)(λ² + ω²ρI/EI) = ω²ρA/EI.
 *
 * Without shear and rotary inertia the results are Bishop and Johnson's. */
static void half_beam(const TpBeamTerms *terms, double length_m, double omega, gboolean even,
                      Wide receptance[2][2])
{
    const Wide mass = (long double)omega * omega * terms->inertia[0];
    const Wide shear = mass * terms->compliance[0];
    const Wide rotary = (long double)omega * omega * terms->inertia[1] * terms->compliance[1];
    const Wide spread =
        csqrtl((shear - rotary) * (shear - rotary) / 4 + mass * terms->compliance[1]);

    Wide u[2][2], q[2][2];
    for (int root = 0; root < 2; root++) {
        const Wide lambda = csqrtl(-(shear + rotary) / 2 + (root == 0 ? spread : -spread));
        const Wide phase = lambda * length_m / 2;
        const Wide y = even ? ccoshl(phase) : csinhl(phase);
        const Wide integral_of_y = (even ? csinhl(phase) : ccoshl(phase)) / lambda;
        u[0][root] = y;
        u[1][root] = (lambda * lambda + shear) * integral_of_y;
        q[0][root] = -mass * integral_of_y;
        q[1][root] = (lambda * lambda + shear) * y / terms->compliance[1];
    }
    const Wide determinant = q[0][0] * q[1][1] - q[0][1] * q[1][0];
    for (int i = 0; i < 2; i++) {
        receptance[i][0] = (u[i][0] * q[1][1] - u[i][1] * q[1][0]) / determinant;
        receptance[i][1] = (u[i][1] * q[0][0] - u[i][0] * q[0][1]) / determinant;
    }
}

TpFreeFree tp_free_free(const TpBeamTerms *terms, TpTheory theory, double length_m, double omega)
{
    if (theory == TP_THEORY_ROD)
        return rod(terms, length_m, omega);

    Wide even[2][2], odd[2][2];
    half_beam(terms, length_m, omega, TRUE, even);
    half_beam(terms, length_m, omega, FALSE, odd);

    /* Mirroring keeps y and F, and reverses θ and M. */
    static const double mirror[2] = {1, -1};
    TpFreeFree ends;
    for (int i = 0; i < 2; i++) {
        for (int j = 0; j < 2; j++) {
            const double complex direct = (double complex)((even[i][j] + odd[i][j]) / 2);
            const double complex cross = (double complex)((even[i][j] - odd[i][j]) / 2);
            ends.r[1][1].at[i][j] = direct;
            ends.r[0][0].at[i][j] = mirror[i] * mirror[j] * direct;
            ends.r[0][1].at[i][j] = mirror[i] * cross;
            ends.r[1][0].at[i][j] = mirror[j] * cross;
        }
    }
    return ends;
}
