#include "draw/scene/surroundings.h"

#include <glib/gi18n.h>

#include "model/checks/validate.h"
#include "model/editing/catalogue.h"

/* The flange belongs to the base, so it is drawn faint, and its taper fades into the spindle. */
static void draw_flange(const TpScene *scene, const TpPen *pen, const TpFlange *flange)
{
    const double gauge = -flange->face_m, back = flange->back_m - flange->face_m, taper_m = 0.03;
    const double slope = flange->hollow_taper ? 1.0 / 10 : 7.0 / 24, d = flange->diameter_m;
    const double groove = fmax(back / 2, -0.009), half = 0.0035, depth = 0.11 * d;
    const double outline[][2] = {
        {gauge - taper_m, flange->gauge_diameter_m - slope * taper_m},
        {gauge, flange->gauge_diameter_m},
        {back, flange->gauge_diameter_m},
        {back, d},
        {groove - half, d},
        {groove - half / 2, d - depth},
        {groove + half / 2, d - depth},
        {groove + half, d},
        {0, d},
    };
    const int count = G_N_ELEMENTS(outline);
    for (int i = 0; i < 2 * count; i++) {
        const double *point = outline[i < count ? i : 2 * count - 1 - i];
        cairo_line_to(pen->cr, tp_scene_x(scene, point[0]),
                      tp_scene_y(scene, point[1], i < count ? 1 : -1));
    }
    const TpColour ink = pen->palette->ink;
    for (int pass = 0; pass < 2; pass++) {
        cairo_pattern_t *fade = cairo_pattern_create_linear(tp_scene_x(scene, gauge - taper_m), 0,
                                                            tp_scene_x(scene, gauge), 0);
        cairo_pattern_add_color_stop_rgba(fade, 0, ink.red, ink.green, ink.blue, 0);
        cairo_pattern_add_color_stop_rgba(fade, 1, ink.red, ink.green, ink.blue, pass ? 0.4 : 0.07);
        cairo_set_source(pen->cr, fade);
        (pass ? cairo_stroke : cairo_fill_preserve)(pen->cr);
        cairo_pattern_destroy(fade);
    }
}

/* The face that the body starts from: hatched if it is the ground. */
static void draw_face(const TpScene *scene, const TpPen *pen, double half_height)
{
    const double x = tp_crisp(scene->origin_x), top = scene->axis_y - half_height;
    const gboolean is_ground = scene->project->base.kind == TP_BASE_CLAMPED;
    const double depth = is_ground ? 9 : 26;
    cairo_rectangle(pen->cr, x - depth, top, depth, 2 * half_height);
    tp_pen_ink(pen, 0.07);
    cairo_fill(pen->cr);
    tp_pen_line(pen, x, top, x, top + 2 * half_height);
    for (int i = 0; is_ground && 8 * i + depth <= 2 * half_height; i++)
        tp_pen_line(pen, x, top + 8 * i, x - depth, top + 8 * i + depth);
    tp_pen_ink(pen, 0.45);
    cairo_stroke(pen->cr);
}

static void draw_caption(const TpScene *scene, const TpPen *pen, const char *text, double x)
{
    cairo_save(pen->cr);
    cairo_translate(pen->cr, round(x), round(scene->axis_y));
    cairo_rotate(pen->cr, -G_PI_2);
    tp_pen_ink(pen, 0.62);
    tp_pen_limit_width(pen, fmax(40, scene->bounds.height - 30));
    tp_pen_text(pen, text, 0, 0, 0.5, 0.5);
    tp_pen_limit_width(pen, 0);
    cairo_restore(pen->cr);
}

static void draw_base(const TpScene *scene, const TpPen *pen)
{
    const TpProject *project = scene->project;
    const TpFlange *flange = tp_flange_find(project->flange);
    g_autofree char *base = tp_base_describe(&project->base);
    if (flange) {
        draw_flange(scene, pen, flange);
        draw_caption(scene, pen, flange->name, tp_scene_x(scene, -flange->face_m / 2));
        draw_caption(scene, pen, base,
                     fmin(tp_scene_x(scene, -flange->face_m) - 14, scene->origin_x - 40));
        return;
    }
    if (project->base.kind != TP_BASE_FREE)
        draw_face(scene, pen, fmin(tp_scene_widest_m(scene) / 2 * scene->scale + 6, 4000));
    draw_caption(scene, pen, base,
                 scene->origin_x - (project->base.kind == TP_BASE_CLAMPED ? 24 : 40));
}

static double diameter_at(const GArray *sections, double z_m)
{
    g_autoptr(GArray) slice = tp_sections_slice(sections, z_m - 1e-6, z_m + 1e-6);
    return slice->len > 0 ? tp_sections_at(slice, 0)->diameter_m : 0;
}

/* A triangle that points at the part's edge, on either side. */
static void add_pointer(const TpScene *scene, const TpPen *pen, double z_m, double diameter_m,
                        double side)
{
    cairo_move_to(pen->cr, tp_scene_x(scene, z_m), tp_scene_y(scene, diameter_m, side));
    cairo_rel_line_to(pen->cr, -6, -11 * side);
    cairo_rel_line_to(pen->cr, 12, 0);
    cairo_close_path(pen->cr);
}

/* The taper belongs to the holder, so it is only outlined on the shaft. Its springs are marked as
 * the joint's points are. */
static void draw_taper(const TpScene *scene, const TpPen *pen, double face_m)
{
    const TpSection taper =
        tp_interface_taper(&scene->project->base.interface, scene->project->holder);
    if (!(taper.length_m > 0 && taper.length_m <= TP_MAX_SIZE_M &&
          fabs(taper.diameter_m) <= TP_MAX_SIZE_M &&
          fabs(tp_section_diameter_at(&taper, 1)) <= TP_MAX_SIZE_M))
        return;
    double x[4], y[4];
    for (int i = 0; i < 4; i++) {
        const double along = i == 1 || i == 2;
        x[i] = tp_scene_x(scene, face_m - (1 - along) * taper.length_m);
        y[i] = tp_scene_y(scene, tp_section_diameter_at(&taper, along), i < 2 ? 1 : -1);
        cairo_line_to(pen->cr, x[i], y[i]);
    }
    cairo_close_path(pen->cr);
    tp_pen_colour(pen, pen->palette->series[2], 0.15);
    cairo_fill_preserve(pen->cr);
    tp_pen_colour(pen, pen->palette->series[2], 1);
    cairo_stroke(pen->cr);
    for (int i = 0; i < 4; i++) {
        cairo_arc(pen->cr, x[i], y[i], 3, 0, 2 * G_PI);
        cairo_fill(pen->cr);
    }
}

/* Bearings stand on the housing, so they stay still while a mode swings. */
static void draw_attachments(const TpScene *scene, const TpPen *pen)
{
    const TpBase *base = &scene->project->base;
    const double length_m = tp_sections_length_m(base->sections);
    const double tail_m = scene->with_shaft ? -length_m : 0;
    for (guint i = 0; i < 2 * base->bearings->len; i++) {
        const double position_m = g_array_index(base->bearings, TpBearing, i / 2).position_m;
        add_pointer(scene, pen, tail_m + position_m, diameter_at(base->sections, position_m),
                    i % 2 ? 1 : -1);
    }
    tp_pen_colour(pen, pen->palette->series[1], 1);
    cairo_fill(pen->cr);
    draw_caption(scene, pen, _("tail"), tp_scene_x(scene, tail_m) - 20);
    if (scene->with_shaft)
        return;
    tp_pen_colour(pen, pen->palette->series[2], 1);
    for (guint i = 0; i < base->masses->len; i++) {
        cairo_arc(pen->cr, tp_scene_x(scene, g_array_index(base->masses, TpMass, i).position_m),
                  scene->axis_y, 6, 0, 2 * G_PI);
        cairo_fill(pen->cr);
    }
    draw_taper(scene, pen, length_m);
}

static void draw_hits(const TpScene *scene, const TpPen *pen)
{
    const GArray *hits = scene->project->base.x;
    for (guint i = 0; i < hits->len; i++) {
        const TpBase *base = &scene->project->base;
        const double z_m = tp_scene_tip_m(scene) - tp_measurements_at(hits, i)->offset_m;
        const double on_tool_m =
            z_m - tp_scene_end_m(scene, scene->body) + base->artifact_tool.insertion_m;
        add_pointer(scene, pen, z_m,
                    fmax(diameter_at(base->artifact, z_m),
                         diameter_at(base->artifact_tool.sections, on_tool_m)),
                    -1);
    }
    tp_pen_colour(pen, pen->palette->series[1], 1);
    cairo_fill(pen->cr);
}

void tp_surroundings_draw(const TpScene *scene, const TpPen *pen)
{
    cairo_set_line_width(pen->cr, 1);
    if (scene->body == TP_PART_SHAFT || scene->with_shaft) {
        draw_attachments(scene, pen);
        return;
    }
    draw_base(scene, pen);
    if (scene->body == TP_PART_ARTIFACT)
        draw_hits(scene, pen);
}
