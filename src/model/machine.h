/* A calibrated machine: the taps that were made on it, and all that was learnt from them. */
#pragma once

#include "model/measurement.h"
#include "model/tool.h"
#include "model/tuning.h"

#define TP_MAX_FLANGE_MODES 32 /* per direction */
#define TP_FLANGE_DAMPERS 2
#define TP_MAX_MACHINE_TAPS 128

/* A mode's size is stated this far beyond the flange, about where tools feel it. */
#define TP_MODE_ARM_M 0.12

/* A learnt joint is a multi-point one, with the points of the published collet model. */
#define TP_LEARNT_JOINT_POINTS 7

/* A mode of the spindle without a holder; see analysis/spindle/flange.h. */
typedef struct {
    double frequency_hz, damping_ratio;
    double stiffness_n_m; /* at the end of a rigid arm of TP_MODE_ARM_M */
    double tilt_per_m;    /* the flange's rotation per deflection there */
    double
        damper[TP_FLANGE_DAMPERS]; /* its motion at the common dampers, a vector shorter than 1 */
    const char *unknown_keys;
} TpFlangeMode;

/* The joint of one kind of holder, at each of its points. Two diameters tell the kind. */
typedef struct {
    double shank_m, nose_diameter_m;
    double stiffness_n_m, tilt_stiffness_nm_rad;
    double damping_ns_m, tilt_damping_nms_rad;
    double loss_factor;
    double coupling; /* each cross term over the geometric mean of the two beside it */
    const char *unknown_keys;
} TpLearntJoint;

/* One machine that explains the taps. */
typedef struct {
    GArray *x, *y;         /* TpFlangeMode; one is empty if that direction was not tapped */
    GArray *joints;        /* TpLearntJoint */
    double carbide_factor; /* the shop's modulus over the typed one */
    const char *unknown_keys;
} TpMachineState;

/* The ways in which one clamping differs from the shop's usual one. All but the overhang, which is
 * in m, are natural logarithms of factors. */
typedef enum {
    TP_CLAMPING_TOOL_MODULUS,
    TP_CLAMPING_HOLDER_MODULUS,
    TP_CLAMPING_FLUTE_DIAMETER,
    TP_CLAMPING_OVERHANG,
    TP_CLAMPING_JOINT_STIFFNESS,
    TP_CLAMPING_JOINT_TILT, /* of the tilt stiffness, besides */
    TP_CLAMPING_JOINT_DAMPING,
    TP_CLAMPING_WAYS,
} TpClampingWay;

typedef struct {
    double by[TP_CLAMPING_WAYS];
    const char *unknown_keys;
} TpClamping;

typedef enum {
    TP_TAP_UNCHECKED, /* the other taps cannot predict this one */
    TP_TAP_AGREES,
    TP_TAP_DISAGREES,
} TpAgreement;

/* What came of one tap. Errors are shares of the tap's own value. */
typedef struct {
    TpAgreement agreement;
    double peak_hz;                     /* the tap's highest */
    double frequency_error, real_error; /* of that peak and of the lowest real part, predicted
                                           without the tap; NAN if unchecked */
    double misfit;                      /* RMS and beyond noise, with the tap taken in */
    double gain, place_m;               /* besides the chain's gain and the stated offset */
    const char *unknown_keys;
} TpTapCheck;

/* One clamping as it was typed, with its taps. An artifact is a holder without a tool. */
typedef struct {
    const char *title;
    GArray *materials; /* TpMaterial */
    GArray *holder;    /* TpSection */
    TpTool tool;
    double contact_length_m; /* NAN: the insertion */
    double from_hz, to_hz;   /* the band that counts */
    double sensor_mass_kg;
    GArray *taps; /* TpMeasurement */

    GArray *checks; /* TpTapCheck, one for each tap */
    TpClamping deviation;
    const char *unknown_keys;
} TpSetup;

/* The further tap that would narrow the predictions most. */
typedef struct {
    TpDirection direction;
    guint setup;       /* from 1: tap this one's holder and tool; 0: any tool, as none was tapped */
    double overhang_m; /* of that tool */
    double narrowing;  /* the share of the uncertainty that would go; NAN if none is known yet */
    const char *unknown_keys;
} TpAdvice;

typedef struct {
    double from_hz, to_hz; /* where it is known */
    guint model;           /* the TpModel that the joints were learnt with */
    TpMachineState best;
    GArray *draws;      /* TpMachineState: each as plausible as the next */
    TpClamping scatter; /* standard deviations from one clamping to the next */
    GArray *estimates;  /* TpEstimate, named below */
    GArray *setups;     /* TpSetup */
    TpAdvice advice;
    const char *unknown_keys;
} TpMachine;

/* Names of estimates. A joint's are its keys, then "@" and its number from 1. */
#define TP_ESTIMATE_DELAY "delay_s"
#define TP_ESTIMATE_GAIN "gain"
#define TP_ESTIMATE_CARBIDE "carbide_modulus_pa"

void tp_machine_init(TpMachine *machine);
void tp_machine_clear(TpMachine *machine);
TpMachine tp_machine_copy(const TpMachine *machine);

/* NULL if it has none of that name. */
const TpEstimate *tp_machine_estimate(const TpMachine *machine, const char *name);

void tp_machine_state_init(TpMachineState *state);
void tp_machine_state_clear(TpMachineState *state);
TpMachineState tp_machine_state_copy(const TpMachineState *state);

/* The modes that serve a direction: the other one's, if it was not tapped. */
const GArray *tp_machine_state_modes(const TpMachineState *state, TpDirection direction);

void tp_setup_init(TpSetup *setup);
void tp_setup_clear(TpSetup *setup);
TpSetup tp_setup_copy(const TpSetup *setup);

/* An empty list of TpSetup, which owns them. */
GArray *tp_setups_new(void);

static inline TpSetup *tp_setups_at(const GArray *setups, guint index)
{
    return &g_array_index(setups, TpSetup, index);
}

guint tp_setups_count_taps(const GArray *setups);
