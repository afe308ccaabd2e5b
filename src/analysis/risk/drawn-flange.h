/* One member's spindle at the flange, at any frequency: as the project knows it within the band of
 * its taps, and an ordinary one outside that. */
#pragma once

#include "analysis/risk/variates.h"
#include "analysis/spindle/flange.h"
#include "analysis/spindle/spindle.h"

/* What the members share. */
typedef struct {
    double from_hz, to_hz; /* where the spindle is known */
    TpSpindle
        *measured[2];  /* by direction, on the frequencies e^(n · TP_FREQUENCY_STEP); or NULL */
    int first_step[2]; /* the n of their first values */
} TpKnownFlange;

/* Of a valid project. A measured spindle is trusted within the project's frequencies, and from
 * `from_hz` up. */
gboolean tp_known_flange_init(TpKnownFlange *known, const TpProject *project, double from_hz,
                              GError **error);
void tp_known_flange_clear(TpKnownFlange *known);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpKnownFlange, tp_known_flange_clear)

typedef struct {
    const TpKnownFlange *known;
    TpDirection direction;
    double gain_error;     /* of a measured one, as a share; 0 for none */
    TpModalFlange modal;   /* of a calibrated one; else without modes */
    const TpPlan *unknown; /* for outside the band */
    gboolean is_unknown;
} TpDrawnFlange;

/* `member` is that member's project. With `is_unknown`, an ordinary spindle serves throughout. */
void tp_drawn_flange_init(TpDrawnFlange *flange, const TpKnownFlange *known,
                          const TpProject *member, const TpVariates *variates,
                          TpDirection direction, gboolean is_unknown);

/* The frequencies must rise. */
void tp_drawn_flange_fill(const TpDrawnFlange *flange, const double *frequency_hz, gsize count,
                          TpMatrix2 *at_flange);
