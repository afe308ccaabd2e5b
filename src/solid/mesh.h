/* A mesh of quadratic triangles over the half-section of a round, stepped body. */
#pragma once

#include <glib.h>

/* Shank, contact and holder. */
#define TP_MAX_LAYERS 3

/* The fineness of a draft, which gives up accuracy to keep up with a drag. */
#define TP_DRAFT_FINENESS 0.06

/* A ring whose radii run linearly from the slab's start [0] to its end [1]. */
typedef struct {
    double inner_m[2], outer_m[2];
    double youngs_modulus_pa, poisson_ratio, loss_factor;
    /* A thin layer that stands for a contact: it resists closing and sliding, and nothing else. */
    gboolean is_contact;
} TpLayer;

/* The layers go from the inside out, each touching the next. */
typedef struct {
    double length_m;
    int layers;
    TpLayer layer[TP_MAX_LAYERS];
} TpSlab;

typedef struct {
    double z, r;
} TpNode;

typedef struct {
    int node[6]; /* corners, then the middles of edges 01, 12 and 20 */
    int slab, layer;
    int strip; /* counts the gaps between cross-sections of nodes, along the whole body */
} TpElement;

typedef struct {
    const GArray *slabs; /* TpSlab; borrowed */
    GArray *nodes;       /* TpNode, by z and then r, which keeps the matrix's band narrow */
    GArray *elements;    /* TpElement */
    int reach;           /* the largest difference between two nodes of one element */
} TpMesh;

/* At an inside corner, elements are `fineness` times the diameter there, and they grow with the
 * distance from it. Fails if the body falls apart or needs too many. */
TpMesh *tp_mesh_new(const GArray *slabs, double fineness, GError **error);
void tp_mesh_free(TpMesh *mesh);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpMesh, tp_mesh_free)

static inline TpNode tp_mesh_node(const TpMesh *mesh, int index)
{
    return g_array_index(mesh->nodes, TpNode, index);
}

static inline const TpLayer *tp_mesh_layer(const TpMesh *mesh, const TpElement *element)
{
    return &g_array_index(mesh->slabs, TpSlab, element->slab).layer[element->layer];
}
