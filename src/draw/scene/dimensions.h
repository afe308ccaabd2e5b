/* The dimensions of a scene, in rows above and below it, moved apart so that none covers another.
 */
#pragma once

#include "draw/scene/scene.h"

typedef struct {
    const char *pointer; /* what typing over it sets */
    TpSectionId section;
    char text[64];
    TpRect box; /* of the text */

    int row;       /* 1, 2 above the body; −1, −2, −3 below */
    gboolean span; /* a length between two places; otherwise a leader to one point */
    double from_x, to_x;
    double from_y, to_y; /* where the lines touch the body */
} TpDimension;

/* Returns TpDimension. Where a row is too full, its smallest are left out. */
GArray *tp_dimensions_lay_out(const TpScene *scene, const TpPen *pen);

void tp_dimensions_draw(const GArray *dimensions, const TpScene *scene, const TpPen *pen);
