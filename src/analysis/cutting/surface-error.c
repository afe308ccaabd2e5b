/* Schmitz and Mann, "Closed-form solutions for surface location error in milling" (2006): the
 * Fourier series of the force across the feed, times the FRF. */
#include "analysis/cutting/surface-error.h"

#include "util/numbers.h"

/* Bounds the work at very low speeds. The force's harmonics fall as 1/k, so the rest are small. */
#define MOST_HARMONICS 2000

/* ∫ e^(−inφ) dφ */
static double complex swept(double n, double entry_rad, double exit_rad)
{
    return n == 0 ? exit_rad - entry_rad
                  : I * (cexp(-I * n * exit_rad) - cexp(-I * n * entry_rad)) / n;
}

double tp_surface_error_per_depth(const TpCut *cut, const TpFrf *across, double rpm)
{
    if (!across)
        return 0;
    const double entry_rad = tp_cut_entry_rad(cut), exit_rad = tp_cut_exit_rad(cut);
    const double passing_hz = 1 / tp_cut_tooth_period_s(cut, rpm);
    const double top_hz = across->frequency_hz[across->count - 1];
    const gboolean is_up = cut->milling == TP_MILLING_UP;
    /* Kt sin²φ − Kr sin φ cos φ = Kt / 2 + twice · e^(2iφ) + its conjugate */
    const double complex twice = tp_complex(-cut->kt_pa, cut->kr_pa) / 4;
    double y = 0;
    for (int k = 0; k <= MOST_HARMONICS && k * passing_hz <= top_hz; k++) {
        const double n = (double)k * cut->teeth;
        const double complex force = cut->kt_pa / 2 * swept(n, entry_rad, exit_rad) +
                                     twice * swept(n - 2, entry_rad, exit_rad) +
                                     conj(twice) * swept(n + 2, entry_rad, exit_rad);
        y += (k > 0 ? 2 : 1) * creal(force * tp_frf_interpolate(across, k * passing_hz) *
                                     cexp(I * n * (is_up ? 0 : G_PI)));
    }
    /* The wall is at +y in up milling, and at −y in down milling. */
    return (is_up ? -y : y) * cut->feed_m * cut->teeth / (2 * G_PI);
}
