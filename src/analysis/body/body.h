/* An assembly as the solid model sees it: one bonded body. */
#pragma once

#include "engine/beam.h"
#include "solid/mesh.h"

typedef struct {
    GArray *pieces; /* TpPiece: round, without gaps, and no longer than the solid model needs */
    GArray *places; /* double: where each piece starts in the real part, then where the last ends */
    gboolean has_lead; /* the first piece stands for the base, and is no part of the result */
} TpBody;

/* The shank behind the contact carries no load, and is left out. */
TpBody tp_body_of_assembly(const TpProject *project);
/* The contact and the shank behind it, seen backwards from the nose. */
TpBody tp_body_of_tail(const TpProject *project);

/* The holder at its full length, clamped, with the shank as a layer of its own and a stub of it
 * beyond the nose. */
TpBody tp_body_of_contact(const TpProject *project);

void tp_body_clear(TpBody *body);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpBody, tp_body_clear)

static inline TpPiece *tp_body_piece(const TpBody *body, guint index)
{
    return &g_array_index(body->pieces, TpPiece, index);
}

/* TpSlab, one for each piece. `with_contact` puts a contact layer between shank and holder. */
GArray *tp_body_slabs(const TpBody *body, gboolean with_contact);

/* For a cache: all that the slabs depend on, and whether the first is a lead. */
void tp_body_add_to_key(const TpBody *body, GByteArray *key);
