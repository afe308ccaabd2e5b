/* A setup made ready to be solved many times, a little different each time. */
#pragma once

#include "engine/assembly.h"

typedef struct {
    TpProject *project; /* with resolved flutes and parted materials */
    GArray *hinges;     /* TpHinge: the solid model's, of the setup as typed */
    guint joint;        /* which of the problem's joints holds its tool */
} TpRig;

/* The setup's project must be valid. */
gboolean tp_rig_init(TpRig *rig, const TpProject *project, GError **error);
void tp_rig_clear(TpRig *rig);

/* One version of a rig, and where the hammer hit it. */
typedef struct {
    TpPlan *plan;
    const double *frequency_hz; /* borrowed */
    gsize count;
    double complex (*row)[4]; /* the hit's deflection per [y, θ, F, M] at the tip */
    double sensor_mass_kg;

    /* A joint leaves no way back, so a hit on a tool's holder is read from the whole motion. */
    gboolean is_on_holder;
    guint steps_to_hit;
    double behind_flange_m;
} TpStrike;

/* `version` is the rig's project, or a deviated copy. A hit with an `offset_m` is a cross hit, and
 * `place_m` is how much further behind the tip it really was. */
TpStrike tp_strike_new(const TpRig *rig, const TpProject *version, double offset_m, double place_m,
                       const double *frequency_hz, gsize count);
void tp_strike_clear(TpStrike *strike);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpStrike, tp_strike_clear)

/* What the sensor at the tip reads, on a spindle with the receptances `flange`. */
void tp_strike_respond(const TpStrike *strike, const TpMatrix2 *flange, double complex *response);
