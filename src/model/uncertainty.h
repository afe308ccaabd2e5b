/* How far the real tool, machine and material may be from the project. */
#pragma once

#include <math.h>

/* Standard deviations. All but the overhang are shares, taken as natural logarithms of a factor.
 * NAN stands for what suits the project: see analysis/risk/spreads.h. */
typedef struct {
    double overhang_m;
    double modulus, flutes; /* the tool's modulus, and the diameter that its flutes leave */
    double joint_stiffness, joint_damping;
    double spindle;            /* the gain of its taps, or the stiffness of a shaft's bearings */
    double frequency, damping; /* of the modes at the tip, in x and y apart, for any other cause */
    double coefficients;       /* Kt and Kr */
    double shift_spread;       /* of the modes' frequencies when the spindle turns */
    double shift;              /* the mean of that, and no deviation */
    const char *unknown_keys;
} TpUncertainty;

static inline TpUncertainty tp_uncertainty_unset(void)
{
    return (TpUncertainty){NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN};
}
