#include "analysis/body/body.h"

#include "util/cache.h"

/* What a step disturbs has died away within a diameter or so. */
#define LONGEST_IN_DIAMETERS 3

/* Of the shank's radius: thin, since the layer is taken out of the shank and carries no bending. */
#define CONTACT_THICKNESS_SHARE 0.002

/* Of a piece: slices so thin that they have the section of its start, and of its end. */
#define START_SLICE_SHARE 1e-6
#define END_SLICE_SHARE 1e-9

/* Of the bore: the gap behind the shank is long enough to mesh, and too short to soften the holder
 * much. */
#define END_GAP_SHARE 0.01

/* Lengths are rounded to about a picometre: coarser than their last digits, and finer than any
 * drawing. The first is a power of two, so that scaling by it is exact. */
#define SNAPS_PER_M 0x1p40
#define KEY_STEPS_PER_M 1e12

static gboolean goes_straight_on(const TpPiece *a, const TpPiece *b)
{
    if (a->layers != 1 || b->layers != 1 || !tp_piece_is_uniform(a) || !tp_piece_is_uniform(b))
        return FALSE;
    return tp_material_same_properties(a->material[0], b->material[0]) &&
           a->section[0].diameter_m == b->section[0].diameter_m &&
           a->section[0].bore_m == b->section[0].bore_m;
}

/* Flutes count by their equivalent diameter, and the holder fills any gap round the shank. A shank
 * of the holder's own material is simply part of it. */
static TpPiece simplify(TpPiece piece)
{
    for (int k = 0; k < piece.layers; k++)
        piece.section[k] = tp_section_as_round(&piece.section[k]);
    if (piece.layers == 1)
        return piece;
    const gboolean is_one = tp_material_same_properties(piece.material[0], piece.material[1]);
    piece.section[0].bore_m = is_one ? piece.section[1].bore_m : piece.section[1].diameter_m;
    piece.section[0].end_bore_m =
        is_one ? piece.section[1].end_bore_m : piece.section[1].end_diameter_m;
    piece.layers = is_one ? 1 : 2;
    return piece;
}

static void add_pieces(TpBody *body, GArray *pieces, gboolean keep_layers)
{
    for (guint i = 0; i < pieces->len; i++) {
        TpPiece piece = simplify(g_array_index(pieces, TpPiece, i));
        if (keep_layers && piece.layers == 1) {
            piece.layers = 2;
            piece.section[0].bore_m = piece.section[1].diameter_m;
            piece.section[0].end_bore_m = piece.section[1].end_diameter_m;
        }
        double *end_m = &g_array_index(body->places, double, body->places->len - 1);
        if (body->pieces->len > (guint)body->has_lead &&
            goes_straight_on(tp_body_piece(body, body->pieces->len - 1), &piece)) {
            tp_body_piece(body, body->pieces->len - 1)->length_m += piece.length_m;
            *end_m += piece.length_m;
        } else {
            g_array_append_val(body->pieces, piece);
            g_array_append_val(body->places, (double){*end_m + piece.length_m});
        }
    }
    g_array_unref(pieces);
}

static TpBody start_body(void)
{
    const TpBody body = {g_array_new(FALSE, FALSE, sizeof(TpPiece)),
                         g_array_new(FALSE, TRUE, sizeof(double)), FALSE};
    g_array_set_size(body.places, 1);
    return body;
}

static void shorten(TpBody *body)
{
    for (guint i = 0; i < body->pieces->len; i++) {
        TpPiece *piece = tp_body_piece(body, i);
        if (piece->layers == 1 && tp_piece_is_uniform(piece))
            piece->length_m =
                fmin(piece->length_m, LONGEST_IN_DIAMETERS * piece->section[0].diameter_m);
    }
}

/* A shaft's last section, or the taper in it, gives the shoulder at the flange. A free body goes on
 * as it starts, so that the model's clamp is out of the way. Any other base holds the flange's face
 * flat. */
static void add_lead(TpBody *body, const TpProject *project)
{
    const GArray *sections =
        project->base.kind == TP_BASE_SHAFT ? project->base.sections : project->holder;
    const TpSection taper = tp_interface_taper(&project->base.interface, project->holder);
    const TpSection *next = sections == project->holder ? tp_sections_at(sections, 0)
                            : tp_interface_is_given(&project->base.interface)
                                ? &taper
                                : tp_sections_at(sections, sections->len - 1);
    const double along = sections != project->holder,
                 diameter_m = tp_section_diameter_at(next, along);
    const TpPiece lead = {
        diameter_m,
        1,
        {tp_section_make(diameter_m, diameter_m, tp_section_bore_at(next, along), NULL)},
        {tp_materials_find(project->materials, next->material)}};
    g_array_append_val(body->pieces, lead);
    g_array_prepend_val(body->places, (double){-diameter_m});
    body->has_lead = TRUE;
}

static TpBody make_body(const TpProject *project, gboolean is_for_contact)
{
    TpBody body = start_body();
    const gboolean has_tool = tp_project_has_tool(project);
    if (!is_for_contact &&
        (project->base.kind == TP_BASE_SHAFT || project->base.kind == TP_BASE_FREE))
        add_lead(&body, project);
    add_pieces(&body,
               tp_pieces_of(project, project->holder, 0,
                            tp_project_nose_m(project) -
                                (has_tool ? tp_project_contact_length_m(project) : 0)),
               FALSE);
    if (has_tool)
        add_pieces(&body, tp_pieces_of_contact(project), is_for_contact);
    if (has_tool && !is_for_contact)
        add_pieces(
            &body,
            tp_pieces_of(project, project->tool.sections, project->tool.insertion_m, INFINITY),
            FALSE);
    return body;
}

TpBody tp_body_of_assembly(const TpProject *project)
{
    TpBody body = make_body(project, FALSE);
    shorten(&body);
    return body;
}

/* The shank's end must not touch the bottom of the bore, or the clamp: the holder gets a hair of
 * bore behind it. */
static void free_shank_end(TpBody *body)
{
    guint first = 0;
    while (tp_body_piece(body, first)->layers == 1)
        first++;
    TpPiece gap = tp_piece_slice(tp_body_piece(body, first), 0, START_SLICE_SHARE);
    if (first > 0 && tp_section_bore_at(&tp_body_piece(body, first - 1)->section[0], 1) >
                         gap.section[0].bore_m * (1 - CONTACT_THICKNESS_SHARE))
        return;
    gap.layers = 1;
    gap.length_m = END_GAP_SHARE * gap.section[0].bore_m;
    g_array_insert_val(body->pieces, first, gap);
    g_array_insert_val(body->places, first, (double){g_array_index(body->places, double, first)});
}

TpBody tp_body_of_contact(const TpProject *project)
{
    TpBody body = make_body(project, TRUE);
    free_shank_end(&body);
    const TpPiece last =
        tp_piece_slice(tp_body_piece(&body, body.pieces->len - 1), 1 - END_SLICE_SHARE, 1);
    const double diameter_m = last.section[1].diameter_m * (1 - CONTACT_THICKNESS_SHARE);
    const TpPiece stub = {diameter_m,
                          1,
                          {tp_section_make(diameter_m, diameter_m, last.section[1].bore_m, NULL)},
                          {last.material[1]}};
    g_array_append_val(body.pieces, stub);
    g_array_append_val(body.places, (double){tp_project_nose_m(project) + diameter_m});
    return body;
}

static GArray *backwards(GArray *pieces)
{
    GArray *turned = g_array_new(FALSE, FALSE, sizeof(TpPiece));
    for (guint i = pieces->len; i-- > 0;) {
        TpPiece piece = g_array_index(pieces, TpPiece, i);
        for (TpSection *section = piece.section; section < piece.section + piece.layers;
             section++) {
            const TpSection was = *section;
            section->diameter_m = tp_section_diameter_at(&was, 1);
            section->bore_m = tp_section_bore_at(&was, 1);
            section->end_diameter_m = isnan(was.end_diameter_m) ? NAN : was.diameter_m;
            section->end_bore_m = isnan(was.end_bore_m) ? NAN : was.bore_m;
        }
        g_array_append_val(turned, piece);
    }
    g_array_unref(pieces);
    return turned;
}

TpBody tp_body_of_tail(const TpProject *project)
{
    TpBody body = start_body();
    const double tail_m = project->tool.insertion_m - tp_project_contact_length_m(project);
    add_pieces(&body, backwards(tp_pieces_of_contact(project)), FALSE);
    add_pieces(&body, backwards(tp_pieces_of(project, project->tool.sections, 0, tail_m)), FALSE);
    shorten(&body);
    return body;
}

void tp_body_clear(TpBody *body)
{
    g_array_unref(body->pieces);
    g_array_unref(body->places);
}

/* So that a saved and reopened project, whose last digits differ, gets the same mesh. */
static double snap(double length_m)
{
    return round(length_m * SNAPS_PER_M) / SNAPS_PER_M;
}

static TpLayer layer_of(const TpSection *section, const TpMaterial *material)
{
    return (TpLayer){
        {snap(section->bore_m / 2), snap(tp_section_bore_at(section, 1) / 2)},
        {snap(section->diameter_m / 2), snap(tp_section_diameter_at(section, 1) / 2)},
        material->youngs_modulus_pa,
        material->poisson_ratio,
        material->loss_factor,
        FALSE,
    };
}

GArray *tp_body_slabs(const TpBody *body, gboolean with_contact)
{
    GArray *slabs = g_array_sized_new(FALSE, FALSE, sizeof(TpSlab), body->pieces->len);
    for (guint i = 0; i < body->pieces->len; i++) {
        const TpPiece *piece = tp_body_piece(body, i);
        TpSlab slab = {snap(piece->length_m)};
        for (int k = piece->layers; k-- > 0;)
            slab.layer[slab.layers++] = layer_of(&piece->section[k], piece->material[k]);
        if (with_contact && piece->layers == 2) {
            TpLayer *shank = &slab.layer[0], *contact = &slab.layer[1];
            slab.layer[slab.layers++] = *contact;
            *contact = *shank;
            contact->is_contact = TRUE;
            for (int end = 0; end < 2; end++)
                contact->inner_m[end] = shank->outer_m[end] *= 1 - CONTACT_THICKNESS_SHARE;
        }
        g_array_append_val(slabs, slab);
    }
    return slabs;
}

void tp_body_add_to_key(const TpBody *body, GByteArray *key)
{
    g_autoptr(GArray) slabs = tp_body_slabs(body, FALSE);
    tp_key_add_number(key, body->has_lead);
    for (guint i = 0; i < slabs->len; i++) {
        const TpSlab *slab = &g_array_index(slabs, TpSlab, i);
        tp_key_add(key, (double[]){round(slab->length_m * KEY_STEPS_PER_M), slab->layers}, 2);
        for (const TpLayer *layer = slab->layer; layer < slab->layer + slab->layers; layer++)
            tp_key_add(key,
                       (double[]){layer->inner_m[0], layer->inner_m[1], layer->outer_m[0],
                                  layer->outer_m[1], layer->youngs_modulus_pa, layer->poisson_ratio,
                                  layer->loss_factor},
                       7);
    }
}
