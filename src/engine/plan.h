/* A plan is an assembly turned into a list of steps that is the same for every frequency.
 *
 * The kernel walks from the base to the tip. It carries the receptances, at the cut reached so
 * far, of everything behind that cut: one 2 × 2 matrix along a single beam, and four of them
 * where holder and shank run side by side.
 *
 * A part that nothing holds yet has no finite receptance at 0 Hz and loses digits near it. Such a
 * part starts with a shunt: a made-up damper from the cut to the ground, which travels with the
 * cut and is taken off again exactly once the part is held. With the shunt on, every receptance
 * of a passive part is bounded, so clamped, free, rigid and singular joints need no case of
 * their own. */
#pragma once

#include "engine/transfer.h"

/* Beyond the reach of double precision next to any beam, and still safe to square twice. */
#define TP_RIGID_STIFFNESS 1e40

typedef enum {
    TP_BEAM_OUTER, /* shaft and holder, and whatever is rigidly part of them */
    TP_BEAM_INNER, /* a tool, or before it a shaft, that can move against the holder */
    TP_BEAM_BOTH,  /* only as a `sole_beam`: there is none */
} TpBeam;

/* K(ω) = term[0] + ω term[1] + ω² term[2] */
typedef struct {
    TpMatrix2 term[3];
} TpImpedance;

gboolean tp_impedance_is_symmetric(const TpImpedance *impedance);

typedef enum {
    TP_STEP_START,  /* the beam begins here with the constant receptance term[0] */
    TP_STEP_SPAN,   /* the cut moves along the beam */
    TP_STEP_GROUND, /* an impedance joins the beam to the ground */
    TP_STEP_LINK,   /* an impedance joins the two beams */
} TpStepKind;

typedef struct {
    TpStepKind kind;
    TpBeam beam;
    gboolean paired;     /* both beams are being carried */
    gboolean reciprocal; /* every matrix so far is symmetric, this step's included */
    TpBeam sole_beam;    /* the only one that goes on from here */
    guint operand;       /* index of the transfer for a span, else of the impedance */
    double z_m;          /* where the cut is after the step */
} TpStep;

typedef struct {
    TpTheory theory;
    double omega_max;
    GArray *steps;      /* TpStep */
    GArray *transfers;  /* TpTransfer */
    GArray *impedances; /* TpImpedance */
    TpBeam tip_beam;
    guint shaft_steps; /* those up to the flange face; the first one starts the shaft's tail */

    /* The state of building. */
    double longest_span_m;
    gboolean paired;
    gboolean reciprocal;
    TpBeam sole_beam;
    gboolean too_long; /* more spans than the limit: the plan is incomplete */
    struct {
        double z_m;
        double complex shunt[2];
        TpPiece last_piece; /* evenly spaced points repeat a span: its transfer is shared */
        guint last_transfer;
    } beam[2];
} TpPlan;

TpPlan *tp_plan_new(TpTheory theory, double omega_max);
void tp_plan_free(TpPlan *plan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpPlan, tp_plan_free)

/* Unless it is started free, the outer beam starts at z = 0 on the base given to the kernel.
 * Any shunt gives the same answer in exact arithmetic; rounding is least with one about as stiff
 * as the part will be once it is held. So it is as stiff as `sections` would be as a cantilever,
 * times `share`. */
void tp_plan_start_like(TpPlan *plan, TpBeam beam, double z_m, const TpProject *project,
                        const GArray *sections, double share);

/* Moves the cut along sections, between two distances from their start. */
void tp_plan_add_sections(TpPlan *plan, TpBeam beam, const TpProject *project,
                          const GArray *sections, double from_m, double to_m);

/* Moves the cut along a list of TpPiece. */
void tp_plan_add_pieces(TpPlan *plan, TpBeam beam, const GArray *pieces);

/* Inverse coupling: takes a list of TpPiece off the end of a beam. */
void tp_plan_remove_pieces(TpPlan *plan, TpBeam beam, const GArray *pieces);

/* A springy cut of no length: the far side moves by `compliance` times the loads that pass. */
void tp_plan_hinge(TpPlan *plan, TpBeam beam, const TpMatrix2 *compliance);

void tp_plan_ground(TpPlan *plan, TpBeam beam, const TpImpedance *impedance);
void tp_plan_link(TpPlan *plan, const TpImpedance *impedance);

/* Takes the beam's shunt off. */
void tp_plan_release(TpPlan *plan, TpBeam beam);

/* One of two linked beams ends free, and the other goes on. */
void tp_plan_drop(TpPlan *plan, TpBeam beam);

/* The last link: the outer beam ends, and the inner one goes on. */
void tp_plan_link_and_leave(TpPlan *plan, const TpImpedance *impedance);

/* The last link: the inner beam ends, and may be started again. */
void tp_plan_link_and_stay(TpPlan *plan, const TpImpedance *impedance);

/* The inner beam becomes part of the outer one. */
void tp_plan_merge(TpPlan *plan);

/* For a plan of spans alone: the deflection after them per [u; q] before them. */
void tp_plan_deflection_row(const TpPlan *plan, double complex omega, double complex row[4]);

/* Fails if it has more spans than the limit. */
gboolean tp_plan_check_length(const TpPlan *plan, GError **error);

TpImpedance tp_impedance_rigid(void);
