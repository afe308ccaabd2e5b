/* The outside of a holder or tool as a CAM library or a drawing gives it, and what must be added
 * to make a part of it. */
#pragma once

#include "model/editing/part.h"
#include "util/message.h"

typedef struct {
    const char *title;
    TpPartKind kind;
    gboolean kind_is_known; /* a drawing does not say what it shows */
    gboolean unit_is_known; /* if not, the sizes were taken as millimetres */
    GArray *sections;       /* TpSection from the spindle end, solid, without a material */
    const char *material;   /* a built-in one's name, or NULL if the file names none */
    double overhang_m;      /* NAN if the file gives none */
    const TpMessage *note;  /* what was assumed, interned; or NULL */
    gboolean not_for_milling;
} TpOutline;

/* Lists of TpOutline, which own the sections. The pointer holds until the next is added. */
GArray *tp_outlines_new(void);
TpOutline *tp_outlines_add(GArray *outlines, const char *title, TpPartKind kind);

/* Adds a step, unless it has no length; one that goes straight on from the last lengthens that. */
void tp_outline_add_step(TpOutline *outline, double length_m, double diameter_m,
                         double end_diameter_m, gboolean fluted);

typedef struct {
    TpPartKind kind;
    gboolean inches; /* for a file without a unit */
    const TpMaterial *material;
    /* Holders only. */
    double flange_face_m; /* from the spindle end; NAN to find it */
    double bore_m, bore_depth_m;
} TpImportOptions;

/* How far from the spindle end the flange's front face seems to be; 0 if there is no flange. */
double tp_outline_find_flange_face(const TpOutline *outline, gboolean inches);

TpProject *tp_outline_make_part(const TpOutline *outline, const TpImportOptions *options,
                                GError **error);
