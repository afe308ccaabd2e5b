/* A DXF file is a run of pairs of lines: a group code, and its value. Code 0 starts an entity. */
#include "io/tooling/dxf-strokes.h"

#include <glib/gi18n.h>
#include <string.h>

#include "io/measurement/records/record.h"
#include "model/units/units.h"
#include "util/error.h"
#include "util/numbers.h"

#define MAX_STROKES 200000
#define CHORD_RAD (G_PI / 12)
#define MAX_CHORDS 24  /* a full circle's */
#define MIN_BULGE 1e-6 /* with less a segment is straight: its centre would be out of reach */

typedef struct {
    double complex place;
    double bulge; /* the tangent of a quarter of the arc to the next vertex */
} Vertex;

typedef struct {
    char type[32];
    TpLayer layer;
    gboolean skipped;  /* a centre or hidden line, or on the sheet and not in the model */
    gboolean mirrored; /* drawn as seen from behind */
    gboolean closed;
    double complex end;
    double radius, from_degrees, to_degrees;
} Entity;

typedef struct {
    TpDrawing *drawing;
    char section[32], variable[32];
    Entity entity;
    Entity polyline; /* while its VERTEX entities are read */
    GArray *vertices;
} Parser;

static void add_stroke(Parser *parser, const Entity *entity, double complex from, double complex to)
{
    const double side = entity->mirrored ? -1 : 1;
    const TpStroke stroke = {side * creal(from), cimag(from), side * creal(to), cimag(to),
                             entity->layer};
    if (!entity->skipped && tp_is_finite(from) && tp_is_finite(to))
        g_array_append_val(parser->drawing->strokes, stroke);
}

static void add_arc(Parser *parser, const Entity *entity, double complex centre,
                    double complex start, double sweep_rad)
{
    const int chords = (int)fmin(ceil(fabs(sweep_rad) / CHORD_RAD - 1e-9), MAX_CHORDS);
    for (int i = 0; i < chords; i++)
        add_stroke(parser, entity, centre + (start - centre) * cexp(I * sweep_rad * i / chords),
                   centre + (start - centre) * cexp(I * sweep_rad * (i + 1) / chords));
}

static void add_polyline(Parser *parser, const Entity *entity)
{
    const guint count = parser->vertices->len;
    for (guint i = 0; i + (entity->closed ? 0 : 1) < count; i++) {
        const Vertex from = g_array_index(parser->vertices, Vertex, i);
        const double complex to = g_array_index(parser->vertices, Vertex, (i + 1) % count).place;
        if (fabs(from.bulge) < MIN_BULGE)
            add_stroke(parser, entity, from.place, to);
        else
            add_arc(parser, entity,
                    (from.place + to) / 2 +
                        I * (to - from.place) * (1 / from.bulge - from.bulge) / 4,
                    from.place, 4 * atan(from.bulge));
    }
}

static void finish_entity(Parser *parser)
{
    Entity *entity = &parser->entity;
    const char *type = entity->type;
    const double complex first =
        parser->vertices->len > 0 ? g_array_index(parser->vertices, Vertex, 0).place : NAN;
    if (g_str_equal(type, "VERTEX"))
        return;
    if (g_str_equal(type, "LINE")) {
        entity->mirrored = FALSE; /* a line's ends are in world coordinates */
        add_stroke(parser, entity, first, entity->end);
    } else if (g_str_equal(type, "ARC")) {
        const double sweep = fmod(fmod(entity->to_degrees - entity->from_degrees, 360) + 360, 360);
        add_arc(parser, entity, first,
                first + entity->radius * cexp(I * entity->from_degrees * G_PI / 180),
                sweep * G_PI / 180);
    } else if (g_str_equal(type, "LWPOLYLINE")) {
        add_polyline(parser, entity);
    } else if (g_str_equal(type, "POLYLINE")) {
        parser->polyline = *entity;
    } else if (g_str_equal(type, "SEQEND")) {
        add_polyline(parser, &parser->polyline);
    } else if (!entity->skipped &&
               g_strv_contains((const char *[]){"SPLINE", "ELLIPSE", "INSERT", NULL}, type)) {
        parser->drawing->unreadable[entity->layer] = g_intern_string(type);
    }
    g_array_set_size(parser->vertices, 0);
}

static TpLayer layer_of(const char *name)
{
    static const char *const names[] = {"CUT", "NOCUT", "0"};
    TpLayer layer = TP_LAYER_CUT;
    while (layer < TP_LAYER_OTHER && g_ascii_strcasecmp(name, names[layer]) != 0)
        layer++;
    return layer;
}

static void take_number(Parser *parser, int code, double value)
{
    Entity *entity = &parser->entity;
    Vertex *last = parser->vertices->len > 0
                       ? &g_array_index(parser->vertices, Vertex, parser->vertices->len - 1)
                       : NULL;
    if (code == 10)
        g_array_append_vals(parser->vertices, &(Vertex){value, 0}, 1);
    else if (code == 20 && last)
        last->place = tp_complex(creal(last->place), value);
    else if (code == 42 && last)
        last->bulge = value;
    else if (code == 11 || code == 21)
        entity->end += code == 11 ? value : I * value;
    else if (code == 40)
        entity->radius = value;
    else if (code == 50 || code == 51)
        *(code == 50 ? &entity->from_degrees : &entity->to_degrees) = value;
    else if (code == 67)
        entity->skipped |= value == 1;
    else if (code == 70)
        entity->closed = fmod(value, 2) == 1;
    else if (code == 230)
        entity->mirrored = value < 0;
}

static gboolean take_pair(Parser *parser, int code, const char *value)
{
    static const double units_m[] = {NAN, 0.0254, 0.3048, NAN, 1e-3, 1e-2, 1};
    const gboolean in_entities = g_str_equal(parser->section, "ENTITIES");
    double number;
    if (code == 0) {
        if (in_entities)
            finish_entity(parser);
        parser->entity = (Entity){.layer = TP_LAYER_ZERO};
        g_strlcpy(parser->entity.type, value, sizeof parser->entity.type);
        if (g_str_equal(value, "ENDSEC"))
            parser->section[0] = '\0';
    } else if (code == 2 && g_str_equal(parser->entity.type, "SECTION") && !parser->section[0]) {
        g_strlcpy(parser->section, value, sizeof parser->section);
    } else if (code == 9) {
        g_strlcpy(parser->variable, value, sizeof parser->variable);
    } else if (code == 70 && g_str_equal(parser->variable, "$INSUNITS")) {
        if (tp_parse_number(value, &number) && number >= 0 && number <= 6)
            parser->drawing->unit_m = units_m[(int)number];
        parser->variable[0] = '\0';
    } else if (in_entities && code == 8) {
        parser->entity.layer = layer_of(value);
    } else if (in_entities && code == 6) {
        parser->entity.skipped |= tp_text_matches("center|dash|hidden|phantom", value);
    } else if (in_entities && ((code >= 10 && code <= 70) || code == 230)) {
        if (!tp_parse_number(value, &number))
            return FALSE;
        take_number(parser, code, number);
    }
    return TRUE;
}

static char *next_line(char **rest)
{
    char *line = *rest, *end = line ? strchr(line, '\n') : NULL;
    if (end)
        *end = '\0';
    *rest = end ? end + 1 : NULL;
    return line ? g_strstrip(line) : NULL;
}

gboolean tp_drawing_parse(const char *text, TpDrawing *drawing, GError **error)
{
    g_autofree char *copy = g_strdup(text);
    if (!strchr(copy, '\n'))
        g_strdelimit(copy, "\r", '\n');
    g_autoptr(GArray) vertices = g_array_new(FALSE, FALSE, sizeof(Vertex));
    *drawing = (TpDrawing){g_array_new(FALSE, FALSE, sizeof(TpStroke)), NAN, {0}};
    Parser parser = {.drawing = drawing, .vertices = vertices};
    char *rest = copy;
    for (guint line = 1; !g_str_equal(parser.entity.type, "EOF"); line += 2) {
        const char *code_text = next_line(&rest), *value = next_line(&rest);
        gint64 code;
        if (!value)
            return !parser.section[0] ||
                   tp_fail(error, TP_CODE_DAMAGED, N_("line %u: the file is cut short"), line);
        if (!g_ascii_string_to_signed(code_text, 10, -5, 2000, &code, NULL))
            return tp_fail(error, TP_CODE_DAMAGED, N_("line %u: expected a DXF group code"), line);
        if (!take_pair(&parser, (int)code, value))
            return tp_fail(error, TP_CODE_DAMAGED, N_("line %u: expected a number"), line + 1);
        if (drawing->strokes->len + vertices->len > MAX_STROKES)
            return tp_fail(error, TP_CODE_OVER_LIMIT,
                           N_("the drawing has more than the limit of %d lines"), MAX_STROKES);
    }
    return TRUE;
}

void tp_drawing_clear(TpDrawing *drawing)
{
    g_clear_pointer(&drawing->strokes, g_array_unref);
}
