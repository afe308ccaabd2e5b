#include "app/editor/target.h"

#include "draw/scene/dimensions.h"

#define HANDLE_REACH 7.0
#define EDGE_REACH 3.5

static void add_handles(GArray *handles, const TpScene *scene, const TpPlaced *placed)
{
    const TpSection *section = &placed->section;
    const gboolean roomy = section->length_m * scene->scale > 22;
    const gboolean hollow = section->bore_m > 0 || section->end_bore_m > 0;
    const double wall = (tp_section_diameter_at(section, 1) + tp_section_bore_at(section, 1)) / 2;
    /* The outside is held at the top and the bore at the bottom, so that they never meet. */
    const struct {
        TpGripKind kind;
        double along, diameter_m, side;
        gboolean shown;
    } places[] = {
        {TP_GRIP_LENGTH, 1, hollow ? wall : 0, 1, TRUE},
        {TP_GRIP_DIAMETER, 0.5, tp_section_diameter_at(section, 0.5), 1, TRUE},
        {TP_GRIP_START_DIAMETER, 0, section->diameter_m, 1, roomy},
        {TP_GRIP_END_DIAMETER, 1, tp_section_diameter_at(section, 1), 1, roomy},
        {TP_GRIP_BORE, 0.5, tp_section_bore_at(section, 0.5), -1,
         hollow || placed->id.part != TP_PART_TOOL},
        {TP_GRIP_START_BORE, 0, section->bore_m, -1, roomy && hollow},
        {TP_GRIP_END_BORE, 1, tp_section_bore_at(section, 1), -1, roomy && hollow},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(places); i++) {
        const TpHandle handle = {
            {places[i].kind, placed->id},
            tp_scene_x(scene, placed->start_m + places[i].along * section->length_m),
            tp_scene_y(scene, places[i].diameter_m, places[i].side)};
        if (places[i].shown)
            g_array_append_val(handles, handle);
    }
}

GArray *tp_handles_of(const TpScene *scene)
{
    GArray *handles = g_array_new(FALSE, FALSE, sizeof(TpHandle));
    g_autoptr(GArray) placed = tp_scene_place(scene);
    for (guint i = 0; i < placed->len; i++)
        if (tp_section_id_equal(g_array_index(placed, TpPlaced, i).id, scene->selected))
            add_handles(handles, scene, &g_array_index(placed, TpPlaced, i));
    return handles;
}

static TpTarget find_handle(const TpScene *scene, double x, double y)
{
    g_autoptr(GArray) handles = tp_handles_of(scene);
    TpTarget target = {0};
    double nearest = HANDLE_REACH;
    for (guint i = 0; i < handles->len; i++) {
        const TpHandle *handle = &g_array_index(handles, TpHandle, i);
        if (hypot(handle->x - x, handle->y - y) < nearest) {
            nearest = hypot(handle->x - x, handle->y - y);
            target = (TpTarget){TP_TARGET_GRIP, handle->grip};
        }
    }
    return target;
}

static TpTarget find_dimension(const GArray *dimensions, double x, double y)
{
    for (guint i = 0; i < dimensions->len; i++) {
        const TpDimension *dimension = &g_array_index(dimensions, TpDimension, i);
        if (tp_rect_contains(tp_rect_grow(dimension->box, 4, 2), x, y))
            return (TpTarget){TP_TARGET_DIMENSION,
                              {.section = dimension->section},
                              dimension->pointer,
                              dimension->box};
    }
    return (TpTarget){0};
}

/* In page units: how far the point is from the axis, and the radii of the section there. */
typedef struct {
    double radius, outside, bore;
    double past_end;
    gboolean alongside;
} Probe;

static Probe probe(const TpScene *scene, const TpPlaced *placed, double x, double y)
{
    const double start = tp_scene_x(scene, placed->start_m),
                 width = placed->section.length_m * scene->scale;
    const double along = CLAMP((x - start) / width, 0, 1);
    return (Probe){
        .radius = fabs(y - scene->axis_y),
        .outside = tp_section_diameter_at(&placed->section, along) / 2 * scene->scale,
        .bore = tp_section_bore_at(&placed->section, along) / 2 * scene->scale,
        .past_end = x - start - width,
        .alongside = x >= start && x <= start + width,
    };
}

static TpTarget find_edge(const TpScene *scene, const GArray *all, double x, double y)
{
    TpTarget target = {0};
    double nearest = EDGE_REACH;
    for (guint i = 0; i < all->len; i++) {
        const TpPlaced *placed = &g_array_index(all, TpPlaced, i);
        const Probe at = probe(scene, placed, x, y);
        /* A thin tool's inside is kept for sliding it. */
        const gboolean in_tool = placed->id.part == TP_PART_TOOL && at.radius < at.outside - 1;
        const double distance[] = {
            [TP_GRIP_LENGTH] =
                at.radius <= at.outside && at.radius >= at.bore ? fabs(at.past_end) : INFINITY,
            [TP_GRIP_DIAMETER] = at.alongside && !in_tool ? fabs(at.radius - at.outside) : INFINITY,
            [TP_GRIP_START_DIAMETER] = INFINITY,
            [TP_GRIP_END_DIAMETER] = INFINITY,
            [TP_GRIP_BORE] = at.alongside && at.bore > 0 && at.radius > at.bore - 1
                                 ? fabs(at.radius - at.bore)
                                 : INFINITY,
        };
        for (TpGripKind kind = TP_GRIP_LENGTH; kind <= TP_GRIP_BORE; kind++) {
            if (distance[kind] < nearest - 1e-6) {
                nearest = distance[kind];
                target = (TpTarget){TP_TARGET_GRIP, {kind, placed->id}};
            }
        }
    }
    return target;
}

static TpTarget find_body(const TpScene *scene, const GArray *all, double x, double y)
{
    /* The tool is last in the list, and lies on top. */
    for (guint i = all->len; i-- > 0;) {
        const TpPlaced *placed = &g_array_index(all, TpPlaced, i);
        const Probe at = probe(scene, placed, x, y);
        if (at.alongside && at.radius <= at.outside)
            return (TpTarget){placed->id.part == TP_PART_TOOL ? TP_TARGET_GRIP : TP_TARGET_SECTION,
                              {TP_GRIP_INSERTION, placed->id}};
    }
    if (x <= tp_scene_x(scene, tp_scene_end_m(scene, scene->body)))
        return (TpTarget){TP_TARGET_NOTHING, {.section = TP_NO_SECTION}};
    const gboolean past_tool =
        tp_scene_has_tool(scene) && x > tp_scene_x(scene, tp_scene_end_m(scene, TP_PART_TOOL));
    return (TpTarget){TP_TARGET_NEW_STEP,
                      {.section = {past_tool ? TP_PART_TOOL : scene->body, -1}}};
}

TpTarget tp_target_at(const TpScene *scene, const GArray *dimensions, double x, double y)
{
    g_autoptr(GArray) placed = tp_scene_place(scene);
    TpTarget target = find_handle(scene, x, y);
    if (target.kind == TP_TARGET_NOTHING)
        target = find_dimension(dimensions, x, y);
    if (target.kind == TP_TARGET_NOTHING)
        target = find_edge(scene, placed, x, y);
    return target.kind == TP_TARGET_NOTHING ? find_body(scene, placed, x, y) : target;
}
