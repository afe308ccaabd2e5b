#include "draw/scene/scene-painter.h"

#include <glib/gi18n.h>

#include "draw/scene/dimensions.h"
#include "draw/scene/surroundings.h"

#define HATCH_PITCH 8.0
#define SWING_PIXELS 26.0

TpColour tp_material_colour(const TpProject *project, const char *name)
{
    /* By stiffness and density: aluminium, titanium, steel, HSS, heavy metal, carbide. */
    static const struct {
        double youngs_modulus_gpa, density_kg_m3;
        TpColour colour;
    } families[] = {
        {70, 2700, {0.45, 0.75, 0.90}},   {114, 4430, {0.62, 0.52, 0.82}},
        {200, 7800, {0.48, 0.57, 0.68}},  {222, 8150, {0.30, 0.68, 0.58}},
        {350, 17600, {0.78, 0.48, 0.55}}, {570, 14500, {0.85, 0.64, 0.25}},
    };
    const TpMaterial *material = tp_materials_find(project->materials, name);
    TpColour colour = {0.6, 0.6, 0.6};
    double least = INFINITY;
    for (gsize i = 0; material && i < G_N_ELEMENTS(families); i++) {
        const double distance =
            fabs(log(material->youngs_modulus_pa / 1e9 / families[i].youngs_modulus_gpa)) +
            fabs(log(material->density_kg_m3 / families[i].density_kg_m3));
        if (distance < least) {
            least = distance;
            colour = families[i].colour;
        }
    }
    return colour;
}

typedef struct {
    const TpScene *scene;
    const TpPen *pen;
    double complex gain; /* page units per motion, turned so that the largest motion is real */
} Painter;

static const GArray *stations_of(const TpShape *shape, TpPart part)
{
    return part == TP_PART_TOOL    ? shape->tool
           : part == TP_PART_SHAFT ? shape->shaft
                                   : shape->holder;
}

static const TpPart moving_parts[] = {TP_PART_SHAFT, TP_PART_HOLDER, TP_PART_TOOL};

static gboolean is_shown(const TpScene *scene, TpPart part, const TpStation *station)
{
    return scene->with_shaft || (part != TP_PART_SHAFT && station->z_m >= -TP_SAME_PLACE_M);
}

static double complex find_gain(const TpScene *scene)
{
    double complex largest = 0;
    for (gsize k = 0; scene->shape && k < G_N_ELEMENTS(moving_parts); k++) {
        const GArray *stations = stations_of(scene->shape, moving_parts[k]);
        for (guint i = 0; i < stations->len; i++) {
            const TpStation *station = &g_array_index(stations, TpStation, i);
            if (is_shown(scene, moving_parts[k], station) && cabs(station->motion) > cabs(largest))
                largest = station->motion;
        }
    }
    return largest == 0 ? 0 : SWING_PIXELS * scene->swing / largest;
}

/* How far the shape has moved a place, in page units. */
static double motion_at(const Painter *painter, TpPart part, double z_m)
{
    const TpShape *shape = painter->scene->shape;
    const GArray *stations = shape ? stations_of(shape, part) : NULL;
    return stations && stations->len > 0
               ? creal(painter->gain * tp_stations_motion_at(stations, z_m))
               : 0;
}

static void point_of(const Painter *painter, TpPart part, double z_m, double diameter_m,
                     double side, double *x, double *y)
{
    const TpShape *shape = painter->scene->shape;
    const double motion = motion_at(painter, part, z_m);
    *x = tp_scene_x(painter->scene, z_m) +
         (shape && shape->response == TP_RESPONSE_AXIAL ? motion : 0);
    *y = tp_scene_y(painter->scene, diameter_m, side) -
         (shape && shape->response == TP_RESPONSE_BENDING ? motion : 0);
    *x = CLAMP(*x, -1e6, 1e6);
    *y = CLAMP(*y, -1e6, 1e6);
}

/* Along the outside (or the bore) of one half, forwards or backwards. */
static void add_edge(const Painter *painter, const TpPlaced *placed, gboolean bore, double side,
                     gboolean forwards)
{
    const int steps = painter->scene->shape ? 16 : 1;
    for (int i = 0; i <= steps; i++) {
        const double along = (double)(forwards ? i : steps - i) / steps;
        const double outside_m = tp_section_diameter_at(&placed->section, along);
        double x, y;
        point_of(painter, placed->id.part, placed->start_m + along * placed->section.length_m,
                 bore ? fmin(tp_section_bore_at(&placed->section, along), outside_m) : outside_m,
                 side, &x, &y);
        cairo_line_to(painter->pen->cr, x, y);
    }
}

static void add_outline(const Painter *painter, const TpPlaced *placed)
{
    /* A bore that leaves no wall would leave nothing to mark. */
    const TpSection *section = &placed->section;
    const gboolean hollow =
        (section->bore_m > 0 || section->end_bore_m > 0) && section->bore_m < section->diameter_m;
    for (int half = 0; half < (hollow ? 2 : 1); half++) {
        const double side = half ? -1 : 1;
        cairo_new_sub_path(painter->pen->cr);
        add_edge(painter, placed, FALSE, side, TRUE);
        add_edge(painter, placed, hollow, hollow ? side : -1, FALSE);
        cairo_close_path(painter->pen->cr);
    }
}

/* Slanted lines over the clip region: straight as hatching, or curved as flutes. */
static void stroke_slants(const Painter *painter, double pitch, double flute_diameter)
{
    cairo_t *cr = painter->pen->cr;
    double left, top, right, bottom;
    cairo_clip_extents(cr, &left, &top, &right, &bottom);
    const double run = flute_diameter > 0 ? 1.6 * flute_diameter : bottom - top;
    /* Anchored to the drawing, so that neighbours' hatching lines up. */
    const double anchor =
        painter->scene->origin_x + (flute_diameter > 0 ? 0 : painter->scene->axis_y - bottom);
    const double first = anchor + pitch * floor((left - run - anchor) / pitch);
    for (int i = 0; first + i * pitch < right; i++) {
        cairo_move_to(cr, first + i * pitch, bottom);
        if (flute_diameter > 0)
            cairo_rel_curve_to(cr, run / 2, 0, run / 2, top - bottom, run, top - bottom);
        else
            cairo_rel_line_to(cr, run, -run);
    }
    cairo_stroke(cr);
}

static void draw_section(const Painter *painter, const TpPlaced *placed)
{
    const TpPen *pen = painter->pen;
    const TpColour colour = tp_material_colour(painter->scene->project, placed->section.material);
    const gboolean is_tool = placed->id.part == TP_PART_TOOL;
    add_outline(painter, placed);
    tp_pen_colour(pen, tp_colour_mix(colour, is_tool ? 0.62 : 0.3, pen->palette->paper), 1);
    cairo_fill_preserve(pen->cr);

    /* As on any drawing, the holder is cut through and hatched, and the tool is shown whole. */
    cairo_save(pen->cr);
    cairo_clip(pen->cr);
    const double diameter = placed->section.diameter_m * painter->scene->scale;
    if (tp_section_is_fluted(&placed->section)) {
        tp_pen_colour(pen, tp_colour_mix(colour, 0.5, (TpColour){0}), 0.55);
        cairo_set_line_width(pen->cr, CLAMP(diameter / 9, 1, 30));
        stroke_slants(painter, fmax(0.75 * diameter, 5), fmax(diameter, 5));
    } else if (!is_tool) {
        tp_pen_colour(pen, colour, 0.65);
        cairo_set_line_width(pen->cr, 0.8);
        stroke_slants(painter, HATCH_PITCH, 0);
    }
    cairo_restore(pen->cr);

    add_outline(painter, placed);
    tp_pen_ink(pen, 0.8);
    cairo_set_line_width(pen->cr, 1);
    cairo_stroke(pen->cr);
}

static void draw_highlight(const Painter *painter, const TpPlaced *placed)
{
    const TpScene *scene = painter->scene;
    const gboolean faulty = tp_scene_is_faulty(scene, placed->id);
    const gboolean selected = tp_section_id_equal(placed->id, scene->selected);
    if (!faulty && !selected && !tp_section_id_equal(placed->id, scene->hovered))
        return;
    const TpColour colour = faulty ? painter->pen->palette->error : painter->pen->palette->accent;
    add_outline(painter, placed);
    tp_pen_colour(painter->pen, colour, 0.14);
    cairo_fill_preserve(painter->pen->cr);
    tp_pen_colour(painter->pen, colour, 1);
    cairo_set_line_width(painter->pen->cr, faulty || selected ? 2 : 1);
    cairo_stroke(painter->pen->cr);
}

static void locate_on_shank(const Painter *painter, double z_m, double side, double *x, double *y)
{
    const TpProject *project = painter->scene->project;
    const double along_m = z_m - tp_project_shank_end_m(project);
    g_autoptr(GArray) slice =
        tp_sections_slice(project->tool.sections, along_m - 1e-6, along_m + 1e-6);
    point_of(painter, TP_PART_TOOL, z_m, slice->len > 0 ? tp_sections_at(slice, 0)->diameter_m : 0,
             side, x, y);
}

static void draw_contact(const Painter *painter)
{
    const TpProject *project = painter->scene->project;
    cairo_t *cr = painter->pen->cr;
    const double contact_m = fmin(tp_project_contact_length_m(project), project->tool.insertion_m);
    const double start_m = tp_project_nose_m(project) - contact_m;
    const guint points = project->joint.kind == TP_JOINT_MULTIPOINT
                             ? MIN(project->joint.points, 200)
                             : project->joint.kind == TP_JOINT_SINGLE;
    const double radius = CLAMP(contact_m * painter->scene->scale / (2.6 * MAX(points, 1)), 1, 3.5);
    tp_pen_colour(painter->pen, painter->pen->palette->series[2], 1);
    cairo_set_line_width(cr, project->joint.kind == TP_JOINT_MULTIPOINT ? 1.2 : 2.5);
    for (int side = -1; side <= 1 && contact_m > 0; side += 2) {
        double x, y;
        for (int i = 0; i <= 24; i++) {
            locate_on_shank(painter, start_m + contact_m * i / 24, side, &x, &y);
            cairo_line_to(cr, x, y);
        }
        cairo_stroke(cr);
        for (guint i = 0; i < points; i++) {
            locate_on_shank(painter, start_m + contact_m * (points > 1 ? i / (points - 1.0) : 1),
                            side, &x, &y);
            cairo_arc(cr, x, y, radius, 0, 2 * G_PI);
            cairo_fill(cr);
        }
    }
}

/* The shape as a graph over the axis, which is all that torsion can show in a section. */
static void draw_shape(const Painter *painter)
{
    const TpScene *scene = painter->scene;
    for (gsize k = 0; k < G_N_ELEMENTS(moving_parts); k++) {
        const GArray *stations = stations_of(scene->shape, moving_parts[k]);
        for (guint i = 0; i < stations->len; i++) {
            const TpStation *station = &g_array_index(stations, TpStation, i);
            if (is_shown(scene, moving_parts[k], station))
                cairo_line_to(painter->pen->cr, tp_scene_x(scene, station->z_m),
                              scene->axis_y - creal(painter->gain * station->motion));
        }
        tp_pen_colour(painter->pen, painter->pen->palette->accent, 1);
        cairo_set_line_width(painter->pen->cr, 2);
        cairo_stroke(painter->pen->cr);
    }
    g_autofree char *frequency = tp_format_number(scene->shape->frequency_hz, 4);
    g_autofree char *caption =
        g_strdup_printf(_("Motion at %s Hz, exaggerated. Click to stop"), frequency);
    tp_pen_text(painter->pen, caption, scene->bounds.x + scene->bounds.width - 10,
                scene->bounds.y + 6, 1, 0);
}

static void draw_axis(const TpScene *scene, const TpPen *pen)
{
    const double end_m = tp_scene_tip_m(scene);
    cairo_set_dash(pen->cr, (const double[]){14, 3, 2, 3}, 4, 0);
    cairo_set_line_width(pen->cr, 1);
    tp_pen_colour(pen, pen->palette->ink, 0.35);
    const double start_m =
        scene->with_shaft ? -tp_sections_length_m(scene->project->base.sections) : 0;
    tp_pen_line(pen, fmax(tp_scene_x(scene, start_m) - 6, scene->bounds.x), scene->axis_y,
                fmin(tp_scene_x(scene, end_m) + 14, scene->bounds.x + scene->bounds.width),
                scene->axis_y);
    cairo_stroke(pen->cr);
    cairo_set_dash(pen->cr, NULL, 0, 0);
}

void tp_scene_draw_body(const TpScene *scene, const TpPen *pen)
{
    const Painter painter = {scene, pen, find_gain(scene)};
    g_autoptr(GArray) placed = tp_scene_place(scene);
    cairo_save(pen->cr);
    cairo_rectangle(pen->cr, scene->bounds.x, scene->bounds.y, scene->bounds.width,
                    scene->bounds.height);
    cairo_clip(pen->cr);
    cairo_set_line_join(pen->cr, CAIRO_LINE_JOIN_ROUND);
    for (guint i = 0; i < placed->len; i++)
        draw_section(&painter, &g_array_index(placed, TpPlaced, i));
    g_autoptr(GArray) held = tp_scene_place_artifact_tool(scene);
    for (guint i = 0; i < held->len; i++)
        draw_section(&painter, &g_array_index(held, TpPlaced, i));
    tp_surroundings_draw(scene, pen);
    for (guint i = 0; i < placed->len; i++)
        draw_highlight(&painter, &g_array_index(placed, TpPlaced, i));
    if (tp_scene_has_tool(scene) && scene->project->holder->len > 0)
        draw_contact(&painter);
    draw_axis(scene, pen);
    if (scene->shape)
        draw_shape(&painter);
    cairo_restore(pen->cr);
}

void tp_scene_draw(const TpScene *scene, const TpPen *pen)
{
    tp_scene_draw_body(scene, pen);
    g_autoptr(GArray) dimensions = tp_dimensions_lay_out(scene, pen);
    tp_dimensions_draw(dimensions, scene, pen);
}
