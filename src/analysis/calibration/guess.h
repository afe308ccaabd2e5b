/* Values for all of a problem's unknowns. It is a plain value, and copies by assignment. */
#pragma once

#include "analysis/calibration/problem.h"

#define TP_MAX_GUESS_MODES (2 * TP_MAX_FLANGE_MODES)

/* At worst each tap has a clamping and a joint of its own. */
#define TP_MAX_UNKNOWNS                                                                            \
    (TP_SHOP_UNKNOWNS + TP_MODE_UNKNOWNS * TP_MAX_GUESS_MODES +                                    \
     (TP_JOINT_UNKNOWNS + TP_CLAMPING_WAYS + TP_TAP_UNKNOWNS) * TP_MAX_MACHINE_TAPS)

/* Two modes above the band stand for all that are there. Between them they can give any static
 * flexibility. */
typedef enum {
    TP_ROLE_IN_BAND,
    TP_ROLE_SHIFT_ABOVE,
    TP_ROLE_TILT_ABOVE,
} TpModeRole;

typedef struct {
    TpDirection direction;
    TpModeRole role;
    double first_hz; /* where it was put in */
} TpModeLabel;

typedef struct {
    guint modes;
    TpModeLabel label[TP_MAX_GUESS_MODES];
    double x[TP_MAX_UNKNOWNS];
} TpGuess;

static inline guint tp_guess_size(const TpProblem *problem, const TpGuess *guess)
{
    return tp_mode_unknowns(problem, guess->modes);
}

guint tp_guess_count_modes(const TpGuess *guess, TpDirection direction);

/* There must be room in that direction. */
void tp_guess_add_mode(const TpProblem *problem, TpGuess *guess, TpDirection direction,
                       TpModeRole role, const TpFlangeMode *mode);
void tp_guess_remove_mode(const TpProblem *problem, TpGuess *guess, guint index);

TpFlangeMode tp_guess_mode(const TpProblem *problem, const TpGuess *guess, guint index);
TpLearntJoint tp_guess_joint(const TpProblem *problem, const TpGuess *guess, guint index);
TpClamping tp_guess_clamping(const TpProblem *problem, const TpGuess *guess, guint rig);

/* With the modes by rising frequency. */
TpMachineState tp_guess_state(const TpProblem *problem, const TpGuess *guess);

/* The rig's project with the guess's joint, carbide and clamping. */
TpProject *tp_guess_version(const TpProblem *problem, const TpGuess *guess, guint rig);

/* The logarithm of what the measuring chain multiplies a tap by, its own gain included. */
double complex tp_guess_chain(const TpProblem *problem, const TpGuess *guess, guint tap,
                              double frequency_hz);
