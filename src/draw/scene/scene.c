#include "draw/scene/scene.h"

#include "model/checks/validate.h"
#include "model/editing/catalogue.h"

#define SIDE_MARGIN 24.0

TpScene tp_scene_make(const TpProject *project, TpLengthUnit unit, TpRect bounds)
{
    TpScene scene = {
        .project = project,
        .unit = unit,
        .bounds = bounds,
        .selected = TP_NO_SECTION,
        .hovered = TP_NO_SECTION,
    };
    tp_scene_fit(&scene, 0);
    return scene;
}

gboolean tp_scene_has_tool(const TpScene *scene)
{
    return scene->body == TP_PART_HOLDER && tp_project_has_tool(scene->project);
}

static double drawable(double size_m, double least_m)
{
    return isnan(size_m) ? size_m : CLAMP(size_m, least_m, TP_MAX_SIZE_M);
}

static double place_part(const TpScene *scene, TpPart part, double start_m, GArray *placed)
{
    const GArray *sections = tp_part_sections(scene->project, part);
    for (guint i = 0; i < sections->len; i++) {
        TpPlaced next = {{part, (int)i}, *tp_sections_at(sections, i), start_m};
        next.section.length_m = drawable(next.section.length_m, TP_MIN_SIZE_M);
        next.section.diameter_m = drawable(next.section.diameter_m, TP_MIN_SIZE_M);
        next.section.end_diameter_m = drawable(next.section.end_diameter_m, TP_MIN_SIZE_M);
        next.section.bore_m = drawable(next.section.bore_m, 0);
        next.section.end_bore_m = drawable(next.section.end_bore_m, 0);
        g_array_append_val(placed, next);
        start_m += next.section.length_m;
    }
    return start_m;
}

static double shaft_behind_m(const TpScene *scene)
{
    return scene->with_shaft ? tp_sections_length_m(scene->project->base.sections) : 0;
}

static void place_shaft(const TpScene *scene, GArray *placed)
{
    const TpInterface *interface = &scene->project->base.interface;
    place_part(scene, TP_PART_SHAFT, -shaft_behind_m(scene), placed);
    if (!tp_interface_is_given(interface))
        return;
    const TpPlaced taper = {{TP_PART_HOLDER, TP_TAPER_INDEX},
                            tp_interface_taper(interface, scene->project->holder),
                            -interface->length_m};
    g_array_append_val(placed, taper);
}

GArray *tp_scene_place(const TpScene *scene)
{
    GArray *placed = g_array_new(FALSE, FALSE, sizeof(TpPlaced));
    if (scene->with_shaft)
        place_shaft(scene, placed);
    const double nose_m = place_part(scene, scene->body, 0, placed);
    if (tp_scene_has_tool(scene))
        place_part(scene, TP_PART_TOOL,
                   nose_m - drawable(scene->project->tool.insertion_m, -TP_MAX_SIZE_M), placed);
    return placed;
}

double tp_scene_end_m(const TpScene *scene, TpPart part)
{
    g_autoptr(GArray) placed = tp_scene_place(scene);
    double end_m = 0;
    for (guint i = 0; i < placed->len; i++) {
        const TpPlaced *next = &g_array_index(placed, TpPlaced, i);
        if (next->id.part == part)
            end_m = next->start_m + next->section.length_m;
    }
    return end_m;
}

GArray *tp_scene_place_artifact_tool(const TpScene *scene)
{
    GArray *placed = g_array_new(FALSE, FALSE, sizeof(TpPlaced));
    const double insertion_m = scene->project->base.artifact_tool.insertion_m;
    if (scene->body == TP_PART_ARTIFACT)
        place_part(scene, TP_PART_ARTIFACT_TOOL,
                   tp_scene_end_m(scene, scene->body) - drawable(insertion_m, -TP_MAX_SIZE_M),
                   placed);
    return placed;
}

static const TpFlange *flange_of(const TpScene *scene)
{
    return scene->body == TP_PART_SHAFT || scene->with_shaft
               ? NULL
               : tp_flange_find(scene->project->flange);
}

double tp_scene_widest_m(const TpScene *scene)
{
    g_autoptr(GArray) placed = tp_scene_place(scene);
    double widest_m = flange_of(scene) ? flange_of(scene)->diameter_m : 0;
    for (guint i = 0; i < placed->len; i++) {
        const TpSection *section = &g_array_index(placed, TpPlaced, i).section;
        widest_m = fmax(widest_m, fmax(section->diameter_m, tp_section_diameter_at(section, 1)));
    }
    return widest_m > 0 ? widest_m : 0.05;
}

double tp_scene_tip_m(const TpScene *scene)
{
    g_autoptr(GArray) held = tp_scene_place_artifact_tool(scene);
    if (held->len > 0) {
        const TpPlaced *last = &g_array_index(held, TpPlaced, held->len - 1);
        return fmax(last->start_m + last->section.length_m, tp_scene_end_m(scene, scene->body));
    }
    return fmax(tp_scene_end_m(scene, scene->body), tp_scene_end_m(scene, TP_PART_TOOL));
}

void tp_scene_fit(TpScene *scene, double spare)
{
    const TpRect bounds = scene->bounds;
    const double behind_m =
        flange_of(scene) ? flange_of(scene)->face_m + 0.01 : shaft_behind_m(scene);
    const double left = SIDE_MARGIN + (flange_of(scene) ? 0 : 44);
    const double width = fmax(20, (1 - spare) * bounds.width - left - SIDE_MARGIN);
    const double above = (TP_ROWS_ABOVE + 0.5) * TP_LABEL_ROW;
    const double below = ((tp_scene_has_tool(scene) ? TP_ROWS_BELOW : 1) + 0.5) * TP_LABEL_ROW;
    const double height = fmax(20, bounds.height - above - below);
    const double length_m = behind_m + (tp_scene_tip_m(scene) > 0 ? tp_scene_tip_m(scene) : 0.1);

    scene->scale = fmin(width / length_m, height / tp_scene_widest_m(scene));
    /* In the middle, unless room is wanted for drawing more. */
    const double slack = spare > 0.2 ? 0 : (width - length_m * scene->scale) / 2;
    scene->origin_x = round(bounds.x + left + slack + behind_m * scene->scale);
    scene->axis_y = tp_crisp(bounds.y + above + height / 2);
}

void tp_scene_show_system(TpScene *scene, const TpProject *project, const TpShape *shape)
{
    if (!shape || shape->shaft->len == 0 || project->base.kind != TP_BASE_SHAFT)
        return;
    *scene = tp_scene_make(project, scene->unit, scene->bounds);
    scene->with_shaft = TRUE;
    scene->shape = shape;
    tp_scene_fit(scene, 0);
}

gboolean tp_scene_is_in_view(const TpScene *scene)
{
    const double widest_m = tp_scene_widest_m(scene);
    const TpRect inside = tp_rect_grow(scene->bounds, -SIDE_MARGIN, -1.5 * TP_LABEL_ROW);
    return tp_rect_contains(inside, tp_scene_x(scene, 0), tp_scene_y(scene, widest_m, 1)) &&
           tp_rect_contains(inside, tp_scene_x(scene, tp_scene_tip_m(scene)) - 1,
                            tp_scene_y(scene, widest_m, -1));
}

gboolean tp_scene_is_faulty(const TpScene *scene, TpSectionId id)
{
    return scene->fault_pointer &&
           g_str_has_prefix(scene->fault_pointer, tp_section_pointer(id, ""));
}
