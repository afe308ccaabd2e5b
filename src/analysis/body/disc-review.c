#include "analysis/body/disc-review.h"

#include <glib/gi18n.h>

#include "analysis/body/body.h"
#include "model/units/amounts.h"
#include "util/error.h"

/* In f = factor · thickness / rim² · √(E/ρ). A clamped cantilever has 0.16; about two thirds of
 * that allows for a root that gives. */
#define PLATE_FACTOR 0.11

/* A mode this many times above the band's end still raises its own response there by an eighth. The
 * warning says "a third". */
#define PLATE_MARGIN_RATIO 3

static double widest_m(const TpPiece *piece)
{
    return fmax(piece->section[0].diameter_m, tp_section_diameter_at(&piece->section[0], 1));
}

/* How far the body stays wider than this, from a piece on. */
static double thickness_above_m(const TpBody *body, guint first, double diameter_m)
{
    double thickness_m = 0;
    for (guint i = first; i < body->pieces->len && widest_m(tp_body_piece(body, i)) > diameter_m;
         i++)
        thickness_m += tp_body_piece(body, i)->length_m;
    return thickness_m;
}

/* The rim is taken as a cantilever, on a root that gives. */
static double plate_hz(const TpMaterial *material, double thickness_m, double rim_m)
{
    return PLATE_FACTOR * thickness_m / (rim_m * rim_m) *
           sqrt(material->youngs_modulus_pa / material->density_kg_m3);
}

void tp_disc_review(const TpProject *project, GPtrArray *warnings)
{
    g_auto(TpBody) body = tp_body_of_assembly(project);
    for (guint i = 1; i < body.pieces->len; i++) {
        const TpPiece *piece = tp_body_piece(&body, i);
        const double hub_m = tp_section_diameter_at(&tp_body_piece(&body, i - 1)->section[0], 1);
        const double rim_m = (widest_m(piece) - hub_m) / 2;
        const double thickness_m = thickness_above_m(&body, i, hub_m + rim_m);
        if (!(thickness_m > 0 && rim_m > thickness_m))
            continue;
        const double bends_hz = plate_hz(piece->material[0], thickness_m, rim_m);
        if (bends_hz < PLATE_MARGIN_RATIO * project->grid.to_hz)
            tp_warn(warnings, TP_CODE_BEYOND_MODEL,
                    N_("the disc of %g bends as a plate, very roughly from %.0f, which is not "
                       "modelled: modes above a third of that are predicted too high"),
                    tp_length(widest_m(piece)), tp_frequency(bends_hz));
    }
}
