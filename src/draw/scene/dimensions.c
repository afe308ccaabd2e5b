#include "draw/scene/dimensions.h"

#include <glib/gi18n.h>
#include <string.h>

#define LABEL_GAP 10.0

typedef struct {
    const TpScene *scene;
    const TpPen *pen;
    GArray *dimensions;
    double half_height; /* of the body */
} Builder;

/* Rows follow the body, but stay on the page when it is zoomed in on. */
static double row_y(const Builder *builder, int row)
{
    const TpScene *scene = builder->scene;
    const int rows_below = tp_scene_has_tool(scene) ? TP_ROWS_BELOW : 1;
    const double top = fmax(scene->axis_y - builder->half_height,
                            scene->bounds.y + (TP_ROWS_ABOVE + 0.4) * TP_LABEL_ROW);
    const double bottom =
        fmin(scene->axis_y + builder->half_height,
             scene->bounds.y + scene->bounds.height - (rows_below + 0.4) * TP_LABEL_ROW);
    return row > 0 ? top + 6 - row * TP_LABEL_ROW : bottom - 6 - row * TP_LABEL_ROW;
}

static void add(const Builder *builder, TpDimension dimension, const char *prefix, double size_m)
{
    const TpRect page = builder->scene->bounds;
    if (fmax(dimension.from_x, dimension.to_x) < page.x ||
        fmin(dimension.from_x, dimension.to_x) > page.x + page.width)
        return;
    g_autofree char *number = tp_format_length(size_m, builder->scene->unit);
    if (size_m == 0 && g_str_has_suffix(dimension.pointer, "/bore_mm"))
        g_strlcpy(dimension.text, _("no bore"), sizeof dimension.text);
    else
        g_snprintf(dimension.text, sizeof dimension.text, "%s%s", prefix, number);
    const double middle =
        (fmax(dimension.from_x, page.x) + fmin(dimension.to_x, page.x + page.width)) / 2;
    dimension.box = tp_pen_place_text(builder->pen, dimension.text, middle,
                                      row_y(builder, dimension.row), 0.5, 0.5);
    g_array_append_val(builder->dimensions, dimension);
}

static void add_leader(const Builder *builder, const TpPlaced *placed, const char *key,
                       gboolean is_bore, double along)
{
    const TpScene *scene = builder->scene;
    const TpSection *drawn = &placed->section;
    const int row = is_bore || placed->id.part == TP_PART_TOOL ? -1 : 1;
    /* Ends are pointed at from just inside, to tell them from the neighbour's. */
    const double inset = fmin(0.25, 5 / (drawn->length_m * scene->scale));
    along = CLAMP(along, inset, 1 - inset);
    const double x = tp_scene_x(scene, placed->start_m + along * drawn->length_m);
    const double y = tp_scene_y(
        scene, is_bore ? tp_section_bore_at(drawn, along) : tp_section_diameter_at(drawn, along),
        row);
    const char *pointer = tp_section_pointer(placed->id, key);
    add(builder,
        (TpDimension){pointer, placed->id, .row = row, .from_x = x, .to_x = x, .from_y = y},
        is_bore ? _("bore Ø") : "Ø", tp_edit_get(scene->project, pointer));
}

static void add_diameters(const Builder *builder, const TpPlaced *placed, const TpPlaced *before)
{
    const TpScene *scene = builder->scene;
    const TpSection *section = &placed->section;
    const gboolean chosen =
        tp_section_id_equal(placed->id, scene->selected) || tp_scene_is_faulty(scene, placed->id);
    const gboolean follows = before && before->id.part == placed->id.part;
    const gboolean in_tool = placed->id.part == TP_PART_TOOL;

    if (isnan(section->end_diameter_m)) {
        /* A shank is pointed at where it is out of the holder. */
        const double hidden =
            in_tool ? (tp_scene_end_m(scene, scene->body) - placed->start_m) / section->length_m
                    : 0;
        add_leader(builder, placed, "diameter_mm", FALSE,
                   hidden > 0 && hidden < 1 ? (1 + hidden) / 2 : 0.5);
    } else {
        if (chosen || !follows ||
            tp_section_diameter_at(&before->section, 1) != section->diameter_m)
            add_leader(builder, placed, "diameter_mm", FALSE, 0);
        add_leader(builder, placed, "end_diameter_mm", FALSE, 1);
    }

    const gboolean is_new = !follows || tp_section_bore_at(&before->section, 1) != section->bore_m;
    if (chosen || (section->bore_m > 0 && is_new))
        add_leader(builder, placed, "bore_mm", TRUE, isnan(section->end_bore_m) ? 0.3 : 0);
    if (!isnan(section->end_bore_m))
        add_leader(builder, placed, "end_bore_mm", TRUE, 1);
}

static void add_length(const Builder *builder, const TpPlaced *placed)
{
    const TpScene *scene = builder->scene;
    const double side = placed->id.part == TP_PART_TOOL ? -1 : 1;
    const char *pointer = tp_section_pointer(placed->id, "length_mm");
    add(builder,
        (TpDimension){pointer, placed->id, .row = 2 * (int)side, .span = TRUE,
                      .from_x = tp_scene_x(scene, placed->start_m),
                      .to_x = tp_scene_x(scene, placed->start_m + placed->section.length_m),
                      .from_y = tp_scene_y(scene, placed->section.diameter_m, side),
                      .to_y = tp_scene_y(scene, tp_section_diameter_at(&placed->section, 1), side)},
        "", tp_edit_get(scene->project, pointer));
}

static void add_overhang(const Builder *builder)
{
    const TpScene *scene = builder->scene;
    const double nose_m = tp_scene_end_m(scene, scene->body), y = row_y(builder, -2) + 6;
    const double insertion_m = scene->project->tool.insertion_m;
    TpDimension dimension = {"/tool/insertion_mm",
                             TP_NO_SECTION,
                             .row = -3,
                             .span = TRUE,
                             .from_x = tp_scene_x(scene, nose_m - insertion_m),
                             .to_x = tp_scene_x(scene, nose_m),
                             .from_y = y,
                             .to_y = y};
    add(builder, dimension, _("insertion "), insertion_m);
    dimension.pointer = TP_POINTER_OVERHANG;
    dimension.from_x = dimension.to_x;
    dimension.to_x = tp_scene_x(scene, tp_scene_end_m(scene, TP_PART_TOOL));
    add(builder, dimension, _("overhang "), tp_project_overhang_m(scene->project));
}

static int compare_places(gconstpointer first, gconstpointer second)
{
    const TpDimension *a = first, *b = second;
    if (a->row != b->row)
        return a->row - b->row;
    return tp_compare_doubles(&(double){a->box.x + a->box.width / 2},
                              &(double){b->box.x + b->box.width / 2});
}

/* How much a dimension deserves its place. */
static double weight_of(const TpScene *scene, const TpDimension *dimension)
{
    const TpSection *section = tp_project_section(scene->project, dimension->section);
    if (!section || tp_section_id_equal(dimension->section, scene->selected) ||
        tp_scene_is_faulty(scene, dimension->section))
        return INFINITY;
    return section->length_m;
}

/* Pushes labels apart, each crowd staying centred on where its labels would be alone. */
static void spread(TpDimension *row, guint count, TpRect page)
{
    typedef struct {
        guint first, count;
        double width, wanted_sum;
    } Crowd;
    g_autofree Crowd *crowds = g_new(Crowd, count + 1);
    g_autofree double *left = g_new(double, count + 1);
    guint total = 0;
    for (guint i = 0; i < count; i++) {
        Crowd crowd = {i, 1, row[i].box.width + LABEL_GAP, row[i].box.x};
        for (;; total--) {
            left[total] = fmax(page.x + 4, fmin(crowd.wanted_sum / crowd.count,
                                                page.x + page.width - crowd.width));
            if (total == 0 || left[total - 1] + crowds[total - 1].width <= left[total])
                break;
            const Crowd before = crowds[total - 1];
            crowd = (Crowd){before.first, before.count + crowd.count, before.width + crowd.width,
                            before.wanted_sum + crowd.wanted_sum - crowd.count * before.width};
        }
        crowds[total++] = crowd;
    }
    for (guint k = 0; k < total; k++) {
        double x = left[k];
        for (guint i = crowds[k].first; i < crowds[k].first + crowds[k].count; i++) {
            row[i].box.x = round(x);
            x += row[i].box.width + LABEL_GAP;
        }
    }
}

/* The least deserving label of those that have been pushed far from their place; or `count`. */
static guint find_stray(const TpScene *scene, const TpDimension *row, const TpDimension *placed,
                        guint count)
{
    guint stray = count;
    for (guint i = 0; i < count; i++) {
        const double own_room = row[i].span ? (row[i].to_x - row[i].from_x) / 2 : 12;
        const gboolean is_far =
            fabs(placed[i].box.x - row[i].box.x) > own_room + row[i].box.width / 2 ||
            placed[i].box.x + placed[i].box.width > scene->bounds.x + scene->bounds.width;
        for (guint j = i - (i > 0); is_far && j < MIN(i + 2, count); j++)
            if (weight_of(scene, &row[j]) <
                (stray < count ? weight_of(scene, &row[stray]) : INFINITY))
                stray = j;
    }
    return stray;
}

/* Spreads a row, leaving labels out until the rest are near their places. Returns how many stay. */
static guint arrange_row(const TpScene *scene, GArray *dimensions, guint first, guint count)
{
    g_autofree TpDimension *placed = g_new(TpDimension, count);
    for (;; count--) {
        TpDimension *row = &g_array_index(dimensions, TpDimension, first);
        memcpy(placed, row, count * sizeof *row);
        spread(placed, count, scene->bounds);
        const guint stray = count > 1 ? find_stray(scene, row, placed, count) : count;
        if (stray == count) {
            memcpy(row, placed, count * sizeof *row);
            return count;
        }
        g_array_remove_index(dimensions, first + stray);
    }
}

GArray *tp_dimensions_lay_out(const TpScene *scene, const TpPen *pen)
{
    GArray *dimensions = g_array_new(FALSE, FALSE, sizeof(TpDimension));
    const Builder builder = {scene, pen, dimensions, tp_scene_widest_m(scene) / 2 * scene->scale};
    g_autoptr(GArray) all = tp_scene_place(scene);
    const TpPlaced *before = NULL; /* the last that has dimensions */
    for (guint i = 0; i < all->len; i++) {
        const TpPlaced *placed = &g_array_index(all, TpPlaced, i);
        /* A chamfer's dimensions appear on zooming in. */
        if (placed->section.length_m * scene->scale < 6 && !tp_scene_is_faulty(scene, placed->id) &&
            !tp_section_id_equal(placed->id, scene->selected))
            continue;
        add_length(&builder, placed);
        add_diameters(&builder, placed, before);
        before = placed;
    }
    if (tp_scene_has_tool(scene))
        add_overhang(&builder);

    g_array_sort(dimensions, compare_places);
    for (guint first = 0, count; first < dimensions->len; first += count) {
        const TpDimension *row = &g_array_index(dimensions, TpDimension, first);
        for (count = 1; first + count < dimensions->len && row[count].row == row->row;)
            count++;
        count = arrange_row(scene, dimensions, first, count);
    }
    return dimensions;
}

static void add_arrowhead(const TpPen *pen, double x, double y, double direction)
{
    cairo_move_to(pen->cr, x, y);
    cairo_rel_line_to(pen->cr, 6 * direction, -2.2);
    cairo_rel_line_to(pen->cr, 0, 4.4);
    cairo_close_path(pen->cr);
}

static void draw_span(const TpDimension *dimension, const TpPen *pen, TpColour colour)
{
    const double y = tp_crisp(dimension->box.y + dimension->box.height / 2);
    const double from = tp_crisp(CLAMP(dimension->from_x, -1e5, 1e5)),
                 to = tp_crisp(CLAMP(dimension->to_x, -1e5, 1e5));
    const double outwards = dimension->row > 0 ? -1 : 1;
    tp_pen_colour(pen, colour, 0.22);
    tp_pen_line(pen, from, dimension->from_y + 2 * outwards, from, y + 5 * outwards);
    tp_pen_line(pen, to, dimension->to_y + 2 * outwards, to, y + 5 * outwards);
    cairo_stroke(pen->cr);
    tp_pen_colour(pen, colour, 0.6);
    tp_pen_line(pen, fmin(from, dimension->box.x), y,
                fmax(to, dimension->box.x + dimension->box.width), y);
    cairo_stroke(pen->cr);
    if (to - from > dimension->box.width + 18) {
        add_arrowhead(pen, from, y, 1);
        add_arrowhead(pen, to, y, -1);
        cairo_fill(pen->cr);
    }
}

static void draw_leader(const TpDimension *dimension, const TpPen *pen, TpColour colour)
{
    const TpRect box = dimension->box;
    const double x = tp_crisp(dimension->from_x),
                 edge = dimension->row > 0 ? box.y + box.height : box.y;
    tp_pen_colour(pen, colour, 0.6);
    tp_pen_line(pen, x, dimension->from_y, x, edge + (dimension->row > 0 ? 5 : -5));
    cairo_line_to(pen->cr, CLAMP(x, box.x + 2, box.x + box.width - 2), edge);
    cairo_stroke(pen->cr);
    cairo_arc(pen->cr, x, dimension->from_y, 1.8, 0, 2 * G_PI);
    cairo_fill(pen->cr);
}

static TpColour colour_of(const TpDimension *dimension, const TpScene *scene,
                          const TpPalette *palette)
{
    if (g_strcmp0(dimension->pointer, scene->fault_pointer) == 0)
        return palette->error;
    if (dimension->section.index >= 0 && tp_section_id_equal(dimension->section, scene->selected))
        return palette->accent;
    return tp_colour_mix(palette->ink, 0.85, palette->paper);
}

void tp_dimensions_draw(const GArray *dimensions, const TpScene *scene, const TpPen *pen)
{
    cairo_set_line_width(pen->cr, 1);
    for (guint i = 0; i < dimensions->len; i++) {
        const TpDimension *dimension = &g_array_index(dimensions, TpDimension, i);
        (dimension->span ? draw_span : draw_leader)(dimension, pen,
                                                    colour_of(dimension, scene, pen->palette));
    }
    for (guint i = 0; i < dimensions->len; i++) {
        const TpDimension *dimension = &g_array_index(dimensions, TpDimension, i);
        const TpColour colour = colour_of(dimension, scene, pen->palette);
        const gboolean marked = g_strcmp0(dimension->pointer, scene->hovered_pointer) == 0 ||
                                g_strcmp0(dimension->pointer, scene->fault_pointer) == 0;
        tp_pen_rounded(pen, tp_rect_grow(dimension->box, 3, marked ? 1 : -1), 4);
        tp_pen_colour(pen, tp_colour_mix(colour, marked ? 0.16 : 0, pen->palette->paper), 1);
        cairo_fill(pen->cr);
        tp_pen_colour(pen, colour, 1);
        tp_pen_text(pen, dimension->text, dimension->box.x, dimension->box.y, 0, 0);
    }
}
