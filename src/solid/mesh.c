/* Nodes lie on cross-sections. Their spacing, along the axis and across it, comes from halving
 * until a size that grows away from the inside corners is met; halving keeps neighbouring
 * cross-sections' nodes in line. Each strip between two cross-sections is then stitched. */
#include "solid/mesh.h"

#include <glib/gi18n.h>

#include "util/error.h"
#include "util/numbers.h"

/* Radii closer than this share a node, since a sliver between them would spoil the matrix. */
#define SAME_RADIUS_M 2e-8

/* Bounds the time and memory that a body of very many steps can take. */
#define MAX_NODES 120000

/* Of the outer radius. Sections that share a thinner wall meet in an edge, which carries no load.
 */
#define LEAST_WALL_SHARE 1e-3

/* A corner's elements are sized by the diameter there, kept between these multiples of the wall: a
 * thin wall needs smaller ones, and a pinhole of a bore does not. */
#define LEAST_SCALE_WALLS 0.5
#define MOST_SCALE_WALLS 4

/* Of a corner's element. A lower step is too slight to refine the mesh for. */
#define LEAST_STEP_SHARE 0.5

/* The clamp's edge is a mild corner, and does with elements this many times as large. */
#define CLAMP_SIZE_RATIO 4

/* Further from a slab, a corner's elements have grown past the slab's largest. */
#define CORNER_REACH_RADII 2

/* A gap is halved if it is this many times the wanted size, so that sizes fall on both sides of
 * that and not all below it. */
#define HALVING_RATIO 1.3

/* A contact's profile is wanted all along it, so each of its slabs has at least this many strips.
 */
#define CONTACT_STRIPS 12

/* Of a layer's thickness. Rungs this alike count as equal, so that rounding does not turn a
 * diagonal. */
#define SAME_RUNG_SHARE 1e-9

/* Away from corners the stress is smooth, and quadratic elements can be large. These three trade
 * accuracy there against nodes, and grow with the fineness so that a draft is coarse throughout. */
static double growth_per_distance(double fineness)
{
    return 0.9 + 10 * fineness;
}

static double widest_in_radii(double fineness)
{
    return 0.35 + 2 * fineness;
}

static double longest_in_radii(double fineness)
{
    return 0.5 + 5 * fineness;
}

typedef struct {
    double z, r, size;
} Corner;

typedef struct {
    TpMesh *mesh;
    double fineness, growth;
    GArray *corners; /* those near the present slab */
    GArray *all_corners;
    GHashTable *middles; /* edge → node */
    GArray *before;      /* the last cross-section's nodes (int) */
    int strips;
} Mesher;

static const TpSlab *slab_at(const Mesher *mesher, guint index)
{
    return index < mesher->mesh->slabs->len ? &g_array_index(mesher->mesh->slabs, TpSlab, index)
                                            : NULL;
}

static double inner_of(const TpSlab *slab, int end)
{
    return slab->layer[0].inner_m[end];
}

static double outer_of(const TpSlab *slab, int end)
{
    return slab->layer[slab->layers - 1].outer_m[end];
}

static void add_corner(Mesher *mesher, double z, double r, double wall, double jump)
{
    const double scale = fmin(fmax(2 * r, LEAST_SCALE_WALLS * wall), MOST_SCALE_WALLS * wall);
    const Corner corner = {z, r, mesher->fineness * scale};
    if (r > 0 && jump > LEAST_STEP_SHARE * corner.size)
        g_array_append_val(mesher->all_corners, corner);
}

static gboolean find_corners(Mesher *mesher, GError **error)
{
    const TpSlab *first = slab_at(mesher, 0);
    add_corner(mesher, 0, outer_of(first, 0), 2 * outer_of(first, 0), INFINITY);
    if (mesher->all_corners->len > 0)
        g_array_index(mesher->all_corners, Corner, 0).size *= CLAMP_SIZE_RATIO;
    double z = 0;
    for (guint i = 1; slab_at(mesher, i); i++) {
        const TpSlab *left = slab_at(mesher, i - 1), *right = slab_at(mesher, i);
        const double inner = fmax(inner_of(left, 1), inner_of(right, 0)),
                     outer = fmin(outer_of(left, 1), outer_of(right, 0));
        z += left->length_m;
        if (outer - inner < LEAST_WALL_SHARE * outer)
            return tp_fail(
                error, TP_CODE_CONFLICT,
                N_("two neighbouring sections do not touch: one fits inside the other's bore"));
        add_corner(mesher, z, outer, outer - inner, fabs(outer_of(left, 1) - outer_of(right, 0)));
        add_corner(mesher, z, inner, outer - inner, fabs(inner_of(left, 1) - inner_of(right, 0)));
    }
    return TRUE;
}

/* The wanted size within a stretch of z and of r. */
static double size_in(const Mesher *mesher, double z0, double z1, double r0, double r1)
{
    double size = INFINITY;
    for (guint i = 0; i < mesher->corners->len; i++) {
        const Corner *corner = &g_array_index(mesher->corners, Corner, i);
        const double dz = corner->z - CLAMP(corner->z, z0, z1),
                     dr = corner->r - CLAMP(corner->r, r0, r1);
        size = fmin(size, corner->size + mesher->growth * sqrt(dz * dz + dr * dr));
    }
    return size;
}

/* Appends the radii after r0, up to r1. */
static void halve_across(const Mesher *mesher, double z, double r0, double r1, double most,
                         GArray *radii)
{
    if (r1 - r0 > HALVING_RATIO * fmin(most, size_in(mesher, z, z, r0, r1))) {
        halve_across(mesher, z, r0, (r0 + r1) / 2, most, radii);
        halve_across(mesher, z, (r0 + r1) / 2, r1, most, radii);
    } else {
        g_array_append_val(radii, r1);
    }
}

static void halve_along(const Mesher *mesher, double z0, double z1, double most, GArray *places)
{
    if (z1 - z0 > HALVING_RATIO * fmin(most, size_in(mesher, z0, z1, 0, INFINITY)) &&
        places->len < MAX_NODES) {
        halve_along(mesher, z0, (z0 + z1) / 2, most, places);
        halve_along(mesher, (z0 + z1) / 2, z1, most, places);
    } else {
        g_array_append_val(places, z1);
    }
}

static double radius_at(const double ends[2], double along)
{
    return ends[0] * (1 - along) + ends[1] * along;
}

/* The radii that must have a node: the slab's layers', and those of the neighbour at its nearer
 * end, carried along the taper. On the boundary itself, all of the neighbour's count. */
static GArray *fixed_radii(const TpSlab *slab, const TpSlab *neighbour, double along)
{
    const int end = along > 0.5;
    GArray *radii = g_array_new(FALSE, FALSE, sizeof(double));
    for (int k = 0; k < slab->layers; k++) {
        const TpLayer *layer = &slab->layer[k];
        const double inner = radius_at(layer->inner_m, along),
                     outer = radius_at(layer->outer_m, along);
        g_array_append_vals(radii, (double[]){inner, outer}, 2);
        for (int i = 0; neighbour && i <= neighbour->layers; i++) {
            const double r =
                i == 0 ? inner_of(neighbour, 1 - end) : neighbour->layer[i - 1].outer_m[1 - end];
            const double share =
                (r - layer->inner_m[end]) / (layer->outer_m[end] - layer->inner_m[end]);
            if (along == end)
                g_array_append_val(radii, r);
            else if (share > 0 && share < 1)
                g_array_append_val(radii, (double){inner + share * (outer - inner)});
        }
    }
    g_array_sort(radii, tp_compare_doubles);
    return radii;
}

static int add_node(Mesher *mesher, double z, double r)
{
    g_array_append_vals(mesher->mesh->nodes, &(TpNode){z, r}, 1);
    return (int)mesher->mesh->nodes->len - 1;
}

static GArray *add_cross_section(Mesher *mesher, guint index, double z, double along)
{
    const TpSlab *slab = slab_at(mesher, index);
    g_autoptr(GArray) fixed =
        fixed_radii(slab, slab_at(mesher, along > 0.5 ? index + 1 : index - 1), along);
    g_autoptr(GArray) radii = g_array_new(FALSE, FALSE, sizeof(double));
    const double most =
        widest_in_radii(mesher->fineness) * g_array_index(fixed, double, fixed->len - 1);
    g_array_append_val(radii, g_array_index(fixed, double, 0));
    for (guint i = 1; i < fixed->len; i++) {
        const double from = g_array_index(radii, double, radii->len - 1),
                     to = g_array_index(fixed, double, i);
        if (to - from > SAME_RADIUS_M)
            halve_across(mesher, z, from, to, most, radii);
    }
    GArray *nodes = g_array_sized_new(FALSE, FALSE, sizeof(int), radii->len);
    for (guint i = 0; i < radii->len; i++)
        g_array_append_val(nodes, (int){add_node(mesher, z, g_array_index(radii, double, i))});
    return nodes;
}

static int middle_of(Mesher *mesher, int a, int b)
{
    const gint64 edge = (gint64)MIN(a, b) * (2 * MAX_NODES + 1) + MAX(a, b);
    const int *known = g_hash_table_lookup(mesher->middles, &edge);
    if (known)
        return *known;
    const TpNode p = tp_mesh_node(mesher->mesh, a), q = tp_mesh_node(mesher->mesh, b);
    const int node = add_node(mesher, (p.z + q.z) / 2, (p.r + q.r) / 2);
    g_hash_table_insert(mesher->middles, g_memdup2(&edge, sizeof edge),
                        g_memdup2(&node, sizeof node));
    return node;
}

/* The nodes of a cross-section that lie in a layer. */
typedef struct {
    const int *node;
    guint count;
    double inner, outer;
} Run;

static Run run_in(const Mesher *mesher, const GArray *nodes, const TpLayer *layer, double along)
{
    Run run = {&g_array_index(nodes, int, 0), 0, radius_at(layer->inner_m, along),
               radius_at(layer->outer_m, along)};
    for (guint i = 0; i < nodes->len; i++) {
        const double r = tp_mesh_node(mesher->mesh, g_array_index(nodes, int, i)).r;
        if (r < run.inner - 2 * SAME_RADIUS_M)
            run.node++;
        else if (r <= run.outer + 2 * SAME_RADIUS_M)
            run.count++;
    }
    return run;
}

static double share_of(const Mesher *mesher, const Run *run, guint index)
{
    return (tp_mesh_node(mesher->mesh, run->node[index]).r - run->inner) /
           (run->outer - run->inner);
}

/* Goes up both sides at once, always on the one that gives the shorter rung. */
static void stitch(Mesher *mesher, Run left, Run right, TpElement element)
{
    for (guint i = 0, j = 0; i + 1 < left.count || j + 1 < right.count;) {
        const gboolean on_left =
            j + 1 >= right.count ||
            (i + 1 < left.count &&
             fabs(share_of(mesher, &left, i + 1) - share_of(mesher, &right, j)) <
                 fabs(share_of(mesher, &right, j + 1) - share_of(mesher, &left, i)) +
                     SAME_RUNG_SHARE);
        element.node[0] = left.node[i];
        element.node[1] = right.node[j];
        element.node[2] = on_left ? left.node[++i] : right.node[++j];
        for (int k = 0; k < 3; k++)
            element.node[3 + k] = middle_of(mesher, element.node[k], element.node[(k + 1) % 3]);
        g_array_append_val(mesher->mesh->elements, element);
    }
}

static void add_slab(Mesher *mesher, guint index, double start)
{
    const TpSlab *slab = slab_at(mesher, index);
    const double end = start + slab->length_m, radius = fmax(outer_of(slab, 0), outer_of(slab, 1));
    g_array_set_size(mesher->corners, 0);
    for (guint i = 0; i < mesher->all_corners->len; i++) {
        const Corner *corner = &g_array_index(mesher->all_corners, Corner, i);
        if (corner->z > start - CORNER_REACH_RADII * radius &&
            corner->z < end + CORNER_REACH_RADII * radius)
            g_array_append_vals(mesher->corners, corner, 1);
    }
    const double most =
        slab->layers == TP_MAX_LAYERS
            ? slab->length_m / CONTACT_STRIPS
            : longest_in_radii(mesher->fineness) * (outer_of(slab, 0) + outer_of(slab, 1)) / 2;
    g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(double));
    halve_along(mesher, start, (start + end) / 2, most, places);
    halve_along(mesher, (start + end) / 2, end, most, places);
    if (!mesher->before)
        mesher->before = add_cross_section(mesher, index, start, 0);

    double along_before = 0;
    for (guint i = 0; i < places->len && mesher->mesh->nodes->len < MAX_NODES; i++) {
        const double z = g_array_index(places, double, i),
                     along = i + 1 == places->len ? 1 : (z - start) / slab->length_m;
        g_autoptr(GArray) before = mesher->before;
        mesher->before = add_cross_section(mesher, index, z, along);
        for (int k = 0; k < slab->layers; k++)
            stitch(mesher, run_in(mesher, before, &slab->layer[k], along_before),
                   run_in(mesher, mesher->before, &slab->layer[k], along),
                   (TpElement){.slab = (int)index, .layer = k, .strip = mesher->strips});
        mesher->strips++;
        along_before = along;
    }
}

typedef struct {
    TpNode node;
    int index;
} Numbered;

static int compare_nodes(const void *first, const void *second)
{
    const TpNode *a = &((const Numbered *)first)->node, *b = &((const Numbered *)second)->node;
    return a->z != b->z ? tp_compare_doubles(&a->z, &b->z) : tp_compare_doubles(&a->r, &b->r);
}

static void renumber(TpMesh *mesh)
{
    const guint count = mesh->nodes->len;
    g_autofree Numbered *order = g_new(Numbered, count);
    g_autofree int *number = g_new(int, count);
    for (guint i = 0; i < count; i++)
        order[i] = (Numbered){tp_mesh_node(mesh, (int)i), (int)i};
    qsort(order, count, sizeof *order, compare_nodes);
    for (guint i = 0; i < count; i++) {
        g_array_index(mesh->nodes, TpNode, i) = order[i].node;
        number[order[i].index] = (int)i;
    }
    for (guint i = 0; i < mesh->elements->len; i++) {
        int *node = g_array_index(mesh->elements, TpElement, i).node;
        for (int k = 0; k < 6; k++) {
            node[k] = number[node[k]];
            for (int j = 0; j < k; j++)
                mesh->reach = MAX(mesh->reach, abs(node[k] - node[j]));
        }
    }
}

TpMesh *tp_mesh_new(const GArray *slabs, double fineness, GError **error)
{
    g_autoptr(TpMesh) mesh = g_new(TpMesh, 1);
    *mesh = (TpMesh){slabs, g_array_new(FALSE, FALSE, sizeof(TpNode)),
                     g_array_new(FALSE, FALSE, sizeof(TpElement)), 0};
    g_autoptr(GArray) corners = g_array_new(FALSE, FALSE, sizeof(Corner));
    g_autoptr(GArray) all_corners = g_array_new(FALSE, FALSE, sizeof(Corner));
    g_autoptr(GHashTable) middles =
        g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, g_free);
    Mesher mesher = {mesh, fineness, growth_per_distance(fineness), corners, all_corners, middles,
                     NULL, 0};
    if (!find_corners(&mesher, error))
        return NULL;
    double z = 0;
    for (guint i = 0; i < slabs->len; i++) {
        add_slab(&mesher, i, z);
        z += slab_at(&mesher, i)->length_m;
    }
    g_clear_pointer(&mesher.before, g_array_unref);
    if (mesh->nodes->len >= MAX_NODES) {
        tp_fail(error, TP_CODE_OVER_LIMIT, N_("the mesh would need more than %d nodes"), MAX_NODES);
        return NULL;
    }
    renumber(mesh);
    return g_steal_pointer(&mesh);
}

void tp_mesh_free(TpMesh *mesh)
{
    g_array_unref(mesh->nodes);
    g_array_unref(mesh->elements);
    g_free(mesh);
}
