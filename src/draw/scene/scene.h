/* A cross-section to scale: what it shows and where that lies on the page. The axis runs to the
 * right, with z = 0 where the body starts. */
#pragma once

#include "analysis/predict/shape.h"
#include "draw/pen.h"
#include "model/editing/edit.h"
#include "model/units/units.h"

typedef struct {
    const TpProject *project;
    TpPart body;         /* the holder, which comes with its tool; or the artifact, or the shaft */
    gboolean with_shaft; /* the holder is shown in its shaft, which lies behind z = 0 */
    TpLengthUnit unit;

    TpRect bounds;
    double scale;    /* page units per metre */
    double origin_x; /* of z = 0 */
    double axis_y;

    TpSectionId selected, hovered;
    const char *fault_pointer;   /* marked in red */
    const char *hovered_pointer; /* the dimension under the mouse */

    const TpShape *shape; /* or NULL */
    double swing;         /* of the shape, from −1 to 1 */
} TpScene;

TpScene tp_scene_make(const TpProject *project, TpLengthUnit unit, TpRect bounds);

static inline double tp_scene_x(const TpScene *scene, double z_m)
{
    return scene->origin_x + z_m * scene->scale;
}

/* `side` is 1 for the upper edge of a diameter and −1 for the lower. */
static inline double tp_scene_y(const TpScene *scene, double diameter_m, double side)
{
    return scene->axis_y - side * diameter_m / 2 * scene->scale;
}

/* Scales and places the drawing so that all of it shows, with its dimensions, and with this share
 * of the width spare on the right. */
void tp_scene_fit(TpScene *scene, double spare);

/* Turns the scene into the whole of a valid project, from the shaft's tail to the tip, moving in
 * this shape. Without a shape, or a shaft, it stays as it is. */
void tp_scene_show_system(TpScene *scene, const TpProject *project, const TpShape *shape);

/* Whether all of it shows. */
gboolean tp_scene_is_in_view(const TpScene *scene);

/* A section as it is drawn: one that cannot exist still gets sizes that can be shown. */
typedef struct {
    TpSectionId id;
    TpSection section;
    double start_m;
} TpPlaced;

/* The index of the holder's taper, which is none of its sections. */
#define TP_TAPER_INDEX (-2)

/* TpPlaced: the shaft and taper if they come with the body, the body's sections, then the tool's.
 */
GArray *tp_scene_place(const TpScene *scene);

/* Where a part ends, and the largest diameter drawn. */
double tp_scene_end_m(const TpScene *scene, TpPart part);
/* The tool that the artifact held. It is shown, but cannot be edited. */
GArray *tp_scene_place_artifact_tool(const TpScene *scene);

/* The end of all that is shown. */
double tp_scene_tip_m(const TpScene *scene);

double tp_scene_widest_m(const TpScene *scene);

gboolean tp_scene_has_tool(const TpScene *scene);

/* Whether the scene's fault lies in this section. */
gboolean tp_scene_is_faulty(const TpScene *scene, TpSectionId id);

/* The rows of labels above and below the body. */
#define TP_LABEL_ROW 22.0
#define TP_ROWS_ABOVE 2
#define TP_ROWS_BELOW 3
