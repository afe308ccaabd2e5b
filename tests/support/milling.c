#include "support/milling.h"

#include "util/numbers.h"

static double complex pole(double frequency_hz, double damping_ratio)
{
    return tp_angular(frequency_hz) *
           tp_complex(-damping_ratio, sqrt(1 - damping_ratio * damping_ratio));
}

static TpCut down_milling(double immersion, double kt_pa, double kr_pa)
{
    TpCut cut = tp_cut_usual();
    cut.radial_depth_m = 0.02 * immersion;
    cut.kt_pa = kt_pa;
    cut.kr_pa = kr_pa;
    return tp_cut_complete(cut, 0.02, 2);
}

TpTestMilling tp_test_altintas(void)
{
    return (TpTestMilling){
        down_milling(0.5, 1319.4e6, 788.8e6),
        {{2,
          {pole(452.77, 0.123718), pole(1448.53, 0.01651)},
          {tp_complex(9.202966e-5, -1.862195e-4), tp_complex(-4.181562e-5, -3.043618e-4)}},
         {2,
          {pole(516.17, 0.0243), pole(1407.64, 0.0324)},
          {tp_complex(-2.3929e-6, -1.721539e-4), tp_complex(4.055052e-5, -3.618808e-4)}}}};
}

TpTestMilling tp_test_insperger(double immersion)
{
    const double complex s = pole(922, 0.011);
    return (TpTestMilling){down_milling(immersion, 600e6, 200e6),
                           {{1, {s}, {tp_complex(0, -1 / (2 * 0.03993 * cimag(s)))}}}};
}

TpFrf *tp_test_modes_frf(const TpTestModes *modes, double from_hz, double to_hz)
{
    if (modes->count == 0)
        return NULL;
    TpFrf *frf = tp_frf_new((gsize)(to_hz - from_hz) + 1);
    for (gsize i = 0; i < frf->count; i++) {
        frf->frequency_hz[i] = from_hz + (double)i;
        const double complex s = tp_complex(0, tp_angular(frf->frequency_hz[i]));
        frf->value[i] = 0;
        for (int k = 0; k < modes->count; k++)
            frf->value[i] += modes->residue[k] / (s - modes->pole[k]) +
                             conj(modes->residue[k]) / (s - conj(modes->pole[k]));
    }
    return frf;
}

TpCutFrfs tp_test_milling_tip(const TpTestMilling *milling)
{
    return (TpCutFrfs){tp_test_modes_frf(&milling->modes[0], 0, 5000),
                       tp_test_modes_frf(&milling->modes[1], 0, 5000)};
}
