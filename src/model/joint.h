/* How tool and holder are joined. */
#pragma once

#include "util/numbers.h"

#define TP_USUAL_LOAD_N 100.0
#define TP_USUAL_YIELD_STRENGTH_PA 1200e6 /* hardened hot-work steel */

typedef enum {
    TP_JOINT_RIGID,
    TP_JOINT_SINGLE,
    TP_JOINT_MULTIPOINT,
    TP_JOINT_SHRINK_FIT,
} TpJointKind;

/* [F, M] = K [Δy, Δθ] with K(ω) = stiffness + iω·viscous + i·hysteretic, in SI. It need not be
 * symmetric or positive definite. */
typedef struct {
    double stiffness[2][2];
    double viscous_damping[2][2];
    double hysteretic_damping[2][2];
    const char *unknown_keys;
} TpJointMatrix;

/* The same for one motion, torsion or axial, between the nose and the overhung tool. */
typedef struct {
    double stiffness; /* NAN: rigid */
    double viscous_damping;
    double hysteretic_damping;
    const char *unknown_keys;
} TpJointSpring;

typedef struct {
    TpJointKind kind;
    double contact_length_m; /* NAN: the insertion */
    guint points;
    GArray *matrices; /* TpJointMatrix: none, one, two, or one per point */
    TpJointSpring torsion, axial;
    double radial_interference_m; /* shrink fit; NAN if not given */
    double friction;              /* shrink fit; NAN if not given */
    double load_n;                /* shrink fit: the force at the tip that slip is worked out for */
    double yield_strength_pa;     /* shrink fit: the holder's */
    const char *unknown_keys;
} TpJoint;

/* Whoever holds a joint owns its list of matrices. */
TpJoint tp_joint_new_rigid(void);
void tp_joint_assign(TpJoint *joint, const TpJoint *other);

/* The matrix at one of a multi-point joint's points, counted from the inner end. The joint must
 * have matrices. */
TpJointMatrix tp_joint_matrix_at(const TpJoint *joint, guint point);

/* of_a · a + of_b · b */
TpJointMatrix tp_joint_matrix_mix(const TpJointMatrix *a, double of_a, const TpJointMatrix *b,
                                  double of_b);

TpMatrix2 tp_joint_matrix_evaluate(const TpJointMatrix *matrix, double omega);
