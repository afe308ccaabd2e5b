/* Starting points: nominal sizes from makers' catalogues, for the user to check. */
#pragma once

#include "model/project.h"

/* Distances run from the gauge line towards the tool. */
typedef struct {
    const char *name;
    double gauge_diameter_m;
    double diameter_m;
    double back_m, face_m;
    gboolean hollow_taper; /* HSK, 1:10; otherwise a steep taper, 7:24 */
} TpFlange;

/* Ends with a nameless one. */
extern const TpFlange tp_flanges[];

const TpFlange *tp_flange_find(const char *name);

typedef enum {
    TP_HOLDER_SHRINK_FIT,
    TP_HOLDER_COLLET,
    TP_HOLDER_PLAIN,
} TpHolderStyle;

/* These return parts; see model/editing/part.h. The gauge length runs from the gauge line to the
 * nose. */
TpProject *tp_catalogue_holder(TpHolderStyle style, const TpFlange *flange, double bore_m,
                               double gauge_length_m, GError **error);

/* A blank if `flute_length_m` is 0. A shank of 0 is as wide as the cutter. */
TpProject *tp_catalogue_tool(double diameter_m, double shank_m, double length_m,
                             double flute_length_m, const TpMaterial *material, GError **error);

/* A new document: one step of a steel holder, clamped. */
TpProject *tp_catalogue_first_step(void);

/* Puts a carbide blank in the holder's bore, making one if there is none. */
void tp_catalogue_add_blank(TpProject *project);
