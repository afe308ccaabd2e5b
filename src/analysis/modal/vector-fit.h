/* Fits several FRFs with one set of poles, by relaxed vector fitting: Gustavsen, "Improving the
 * pole relocating properties of vector fitting" (2006). This is the arithmetic; modal-fit.h
 * chooses the data, the weights and the number of poles. */
#pragma once

#include "model/frf.h"

/* Room for 32 modes. A fit's cost grows with the square of its order. */
#define TP_MAX_FIT_ORDER 64
#define TP_MAX_FIT_RESPONSES 8

typedef struct {
    int responses;
    gsize count;
    const double *frequency_hz;
    const double complex *value[TP_MAX_FIT_RESPONSES];
    const double *weight[TP_MAX_FIT_RESPONSES]; /* one over the expected error */
} TpFitData;

/* H(f) = constant + Σ [residue / (i f − pole) + the same with both conjugated]. Poles are in Hz,
 * with Re < 0 and Im ≥ 0; one with Im = 0 is real, has no conjugate term, and adds one to the
 * order where a pair adds two. */
typedef struct {
    int poles;
    double complex pole[TP_MAX_FIT_ORDER];
    double complex residue[TP_MAX_FIT_RESPONSES][TP_MAX_FIT_ORDER];
    double constant[TP_MAX_FIT_RESPONSES];
    double misfit; /* the sum of the squared weighted errors */
} TpPoleModel;

int tp_pole_model_order(const TpPoleModel *model);
double complex tp_pole_model_term(const TpPoleModel *model, int response, int pole,
                                  double frequency_hz);
double complex tp_pole_model_value(const TpPoleModel *model, int response, double frequency_hz);

/* Sets residues, constants and misfit for the model's poles. */
void tp_vector_fit_residues(TpPoleModel *model, const TpFitData *data);

/* Moves the poles up to `iterations` times, and keeps the best model seen. */
void tp_vector_fit(TpPoleModel *model, const TpFitData *data, int iterations);
