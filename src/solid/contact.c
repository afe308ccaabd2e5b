/* Slip is a shear strain built into a ring of the contact layer. The body is linear, so one solve
 * per ring gives how each ring's slip eases the shear on all the others, and Coulomb's law is then
 * a small problem in the slips alone. Round a ring that slides, friction is a square wave, whose
 * first harmonic is 4/π times μp.
 *
 * A ring lies where two strips of elements meet, and its strain falls to zero across both. Slip
 * that jumped from ring to ring could not be followed by the elements, and the stiff layer would
 * lock. */
#include "solid/contact.h"

#include <cblas.h>
#include <glib/gi18n.h>

#include "solid/elastic.h"
#include "util/error.h"
#include "util/numbers.h"

/* Each ring costs a solve, and a displacement of the whole mesh in memory. */
#define MOST_RINGS 400

/* The slips have settled once a sweep moves none by this share of the largest. Gauss-Seidel can be
 * slow, so the bound on the sweeps is generous. */
#define SETTLED_SLIP_SHARE 1e-7
#define MOST_SWEEPS 20000

/* Keeps the paper's damping finite where the slip passes through zero. */
#define LEAST_SLIP_M 1e-15

/* Of the contact's length. With less of it stuck, the slip is no longer local and the shank could
 * creep. The warning says "half". */
#define LEAST_STUCK_SHARE 0.5

typedef struct {
    const TpMesh *mesh;
    const TpContactSpec *spec;
    int count;
    TpRing *ring;
    GPtrArray *strips; /* of each, an element with an edge on the shank's surface */
    const TpLayer *layer;
    double thickness_m;
} Rings;

static const TpElement *strip_at(const Rings *rings, int index)
{
    return rings->strips->pdata[index];
}

/* The node on the shank's surface at which a ring's own share of it starts (0) or ends (1). */
static int edge_node(const Rings *rings, int ring, int end)
{
    const int strip = ring + end - 1;
    if (strip < 0 || strip == (int)rings->strips->len)
        return strip_at(rings, ring - end)->node[end];
    return strip_at(rings, strip)->node[3];
}

static void list_rings(Rings *rings, GArray *list)
{
    const TpMesh *mesh = rings->mesh;
    for (guint i = 0; i < mesh->elements->len; i++) {
        TpElement *element = &g_array_index(mesh->elements, TpElement, i);
        if (tp_mesh_layer(mesh, element)->is_contact &&
            (rings->strips->len == 0 ||
             element->strip - strip_at(rings, 0)->strip == (int)rings->strips->len))
            g_ptr_array_add(rings->strips, element);
    }
    if (rings->strips->len == 0)
        return;
    rings->layer = tp_mesh_layer(mesh, strip_at(rings, 0));
    rings->thickness_m = rings->layer->outer_m[0] - rings->layer->inner_m[0];
    rings->count = (int)rings->strips->len + 1;
    for (int i = 0; i < rings->count; i++) {
        const TpNode from = tp_mesh_node(mesh, edge_node(rings, i, 0)),
                     to = tp_mesh_node(mesh, edge_node(rings, i, 1));
        const TpRing ring = {
            .z_m = (from.z + to.z) / 2, .width_m = to.z - from.z, .radius_m = (from.r + to.r) / 2};
        g_array_append_val(list, ring);
    }
    rings->ring = &g_array_index(list, TpRing, 0);
}

/* Per ring, the load of a unit built-in strain, and the volume that it acts on. `shared` may be
 * NULL; else [i · count + j] gains the part of that volume which ring j's strain covers too. */
static double *built_in_loads(const Rings *rings, const TpElastic *elastic, int strain,
                              double *volume, double *shared)
{
    double *loads = g_new0(double, (gsize)rings->count *(gsize)elastic->unknowns);
    for (int i = 0; i < rings->count; i++)
        volume[i] = 0;
    for (guint i = 0; i < rings->mesh->elements->len; i++) {
        const TpElement *element = &g_array_index(rings->mesh->elements, TpElement, i);
        if (!tp_mesh_layer(rings->mesh, element)->is_contact)
            continue;
        const int ring = element->strip - strip_at(rings, 0)->strip;
        const double ends_z[] = {tp_mesh_node(rings->mesh, strip_at(rings, ring)->node[0]).z,
                                 tp_mesh_node(rings->mesh, strip_at(rings, ring)->node[1]).z};
        double overlap[2][2] = {0};
        tp_elastic_add_built_in(elastic, element, strain, ends_z,
                                loads + (gssize)ring * elastic->unknowns, overlap);
        for (int k = 0; k < 4; k++) {
            volume[ring + k / 2] += overlap[k / 2][k % 2];
            if (shared)
                shared[(ring + k / 2) * rings->count + ring + k % 2] += overlap[k / 2][k % 2];
        }
    }
    return loads;
}

static double dot(const TpElastic *elastic, const double *a, gssize i, const double *b, gssize j)
{
    return cblas_ddot(elastic->unknowns, a + i * elastic->unknowns, 1, b + j * elastic->unknowns,
                      1);
}

static gboolean find_pressure(const Rings *rings, GError **error)
{
    g_autoptr(TpElastic) elastic = tp_elastic_new(rings->mesh, 0, FALSE, error);
    if (!elastic)
        return FALSE;
    const double strain = rings->spec->interference_m / rings->thickness_m;
    g_autofree double *volume = g_new(double, (gsize)rings->count);
    g_autofree double *loads = built_in_loads(rings, elastic, TP_STRAIN_R, volume, NULL);
    g_autofree double *displacement = g_new0(double, (gsize)elastic->unknowns);
    for (gssize i = 0; i < rings->count; i++)
        cblas_daxpy(elastic->unknowns, strain, loads + i * elastic->unknowns, 1, displacement, 1);
    tp_elastic_solve(elastic, displacement, 1);
    for (int i = 0; i < rings->count; i++)
        rings->ring[i].pressure_pa = tp_contact_modulus(rings->layer, TP_STRAIN_R) * strain -
                                     dot(elastic, loads, i, displacement, 0) / volume[i];
    return TRUE;
}

typedef struct {
    const TpElastic *elastic;
    double *volume;
    double *stuck[2]; /* shear per unit load with no slip */
    double *easing;   /* [i · count + j]: shear taken off ring i per unit strain built into j */
    double *displacement; /* for the two unit loads, then for each ring's unit strain */
} Shear;

static double capacity_pa(const Rings *rings, int i)
{
    return 4 / G_PI * rings->spec->friction * fmax(rings->ring[i].pressure_pa, 0);
}

/* Gauss-Seidel, each ring slipping just enough to bring its shear down to what friction holds. */
static void find_slip(const Rings *rings, const Shear *shear, const double load[2], double *strain,
                      double *stress)
{
    const int n = rings->count;
    for (int i = 0; i < n; i++) {
        strain[i] = 0;
        stress[i] = load[0] * shear->stuck[0][i] + load[1] * shear->stuck[1][i];
    }
    double moved = 1, largest = 0;
    for (int sweep = 0; sweep < MOST_SWEEPS && moved > SETTLED_SLIP_SHARE * largest; sweep++) {
        moved = 0;
        for (int i = 0; i < n; i++) {
            const double own = shear->easing[i * n + i], unslipped = stress[i] + own * strain[i];
            const double change =
                copysign(fmax(fabs(unslipped) - capacity_pa(rings, i), 0), unslipped) / own -
                strain[i];
            strain[i] += change;
            for (int j = 0; j < n && change != 0; j++)
                stress[j] -= shear->easing[j * n + i] * change;
            moved = fmax(moved, fabs(change));
            largest = fmax(largest, fabs(strain[i]));
        }
    }
}

/* y of the shank's surface at both ends of a ring. */
static void surface_deflection(const Rings *rings, const Shear *shear, int ring,
                               const double load[2], const double *strain, double y[2])
{
    const TpElastic *elastic = shear->elastic;
    for (int end = 0; end < 2; end++) {
        const double *u = shear->displacement + (gssize)3 * edge_node(rings, ring, end);
        y[end] = u[0] * load[0] + u[elastic->unknowns] * load[1];
        for (gssize j = 0; j < rings->count; j++)
            y[end] += u[(2 + j) * elastic->unknowns] * strain[j];
    }
}

/* The paper loads with a force alone and then a moment alone. Its c·ω is Σ 4μp·dA / (π·|slip|)
 * round the ring, without 15° either side of the neutral axis. */
static void follow_paper(const Rings *rings, const Shear *shear, int part)
{
    g_autofree double *strain = g_new(double, 2 * (gsize)rings->count);
    double *stress = strain + rings->count;
    const double size = rings->spec->load[part],
                 load[2] = {part == 0 ? size : 0,
                            part == 1 ? size : size * rings->spec->force_arm_m};
    const double circle_of_cosecant = -4 * log(tan(G_PI / 24));
    find_slip(rings, shear, load, strain, stress);
    for (int i = 0; i < rings->count; i++) {
        TpRing *ring = &rings->ring[i];
        double y[2];
        surface_deflection(rings, shear, i, load, strain, y);
        ring->deflection_m[part] = (y[0] + y[1]) / 2 / size;
        ring->slope[part] = (y[1] - y[0]) / ring->width_m / size;
        const double slip_m =
            rings->thickness_m *
            fabs(strain[i] + stress[i] / tp_contact_modulus(rings->layer, TP_SHEAR_RZ));
        ring->coulomb_damping[part] = capacity_pa(rings, i) * ring->radius_m * ring->width_m *
                                      circle_of_cosecant / fmax(slip_m, LEAST_SLIP_M);
    }
}

/* What friction no longer carries of the moment, pressure must. */
static void find_opening(const Rings *rings, const Shear *shear, const double *strain)
{
    const int unknowns = shear->elastic->unknowns;
    g_autofree double *closing =
        built_in_loads(rings, shear->elastic, TP_STRAIN_R, shear->volume, NULL);
    g_autofree double *total = g_new0(double, (gsize)unknowns);
    for (gssize j = 0; j < rings->count + 2; j++)
        cblas_daxpy(unknowns, j < 2 ? rings->spec->load[j] : strain[j - 2],
                    shear->displacement + j * unknowns, 1, total, 1);
    for (int i = 0; i < rings->count; i++)
        rings->ring[i].opening_pa =
            fabs(dot(shear->elastic, closing, i, total, 0)) / shear->volume[i];
}

/* Slip moves the nose by a vector d; d dᵀ / (q·d) is the least compliance that gives it. */
static void add_up_slip(const Rings *rings, const Shear *shear, TpContact *contact)
{
    g_autofree double *strain = g_new(double, 2 * (gsize)rings->count);
    const double *load = rings->spec->load;
    double moved[2] = {0}, stuck_m = 0, length_m = 0;
    find_slip(rings, shear, load, strain, strain + rings->count);
    find_opening(rings, shear, strain);
    for (int i = 0; i < rings->count; i++) {
        rings->ring[i].slip_m = fabs(strain[i]) * rings->thickness_m;
        contact->energy_per_cycle_j +=
            4 * capacity_pa(rings, i) * fabs(strain[i]) * shear->volume[i];
        for (int k = 0; k < 2; k++)
            moved[k] += shear->stuck[k][i] * strain[i] * shear->volume[i];
        stuck_m += strain[i] == 0 ? rings->ring[i].width_m : 0;
        length_m += rings->ring[i].width_m;
    }
    const double work = load[0] * moved[0] + load[1] * moved[1];
    contact->slides = stuck_m < LEAST_STUCK_SHARE * length_m;
    contact->slip_loss_factor = work > 0 ? contact->energy_per_cycle_j / (G_PI * work) : 0;
    for (int i = 0; i < 4 && work > 0; i++)
        contact->slip_compliance[i / 2][i % 2] = moved[i / 2] * moved[i % 2] / work;
}

static gboolean bend(const Rings *rings, TpContact *contact, GError **error)
{
    g_autoptr(TpElastic) elastic = tp_elastic_new(rings->mesh, 1, TRUE, error);
    if (!elastic)
        return FALSE;
    const gsize n = (gsize)rings->count, unknowns = (gsize)elastic->unknowns;
    g_autofree double *numbers = g_new0(double, n *(n + 3));
    g_autofree double *displacement = g_new0(double, (n + 2) * unknowns);
    const Shear shear = {
        elastic, numbers, {numbers + n, numbers + 2 * n}, numbers + 3 * n, displacement};

    g_autofree double *sliding =
        built_in_loads(rings, elastic, TP_SHEAR_RZ, shear.volume, shear.easing);

    /* The force is put on the far face, with the moment that moves it back to the nose. */
    tp_elastic_end_loads(elastic, displacement);
    cblas_daxpy((int)unknowns, -rings->spec->beyond_m, displacement + unknowns, 1, displacement, 1);
    cblas_dcopy((int)(n * unknowns), sliding, 1, displacement + 2 * unknowns, 1);
    tp_elastic_solve(elastic, displacement, (int)n + 2);

    for (int i = 0; i < rings->count; i++) {
        for (int k = 0; k < 2; k++)
            shear.stuck[k][i] = dot(elastic, sliding, i, displacement, k) / shear.volume[i];
        for (int j = 0; j < rings->count; j++)
            shear.easing[i * rings->count + j] =
                (shear.easing[i * rings->count + j] *
                     tp_contact_modulus(rings->layer, TP_SHEAR_RZ) -
                 dot(elastic, sliding, i, displacement, 2 + j)) /
                shear.volume[i];
    }
    follow_paper(rings, &shear, 0);
    follow_paper(rings, &shear, 1);
    add_up_slip(rings, &shear, contact);
    return TRUE;
}

gboolean tp_contact_solve(const GArray *slabs, const TpContactSpec *spec, double fineness,
                          TpContact *contact, GError **error)
{
    g_autoptr(TpMesh) mesh = tp_mesh_new(slabs, fineness, error);
    if (!mesh)
        return FALSE;
    g_autoptr(GArray) list = g_array_new(FALSE, FALSE, sizeof(TpRing));
    g_autoptr(GPtrArray) strips = g_ptr_array_new();
    Rings rings = {mesh, spec, .strips = strips};
    *contact = (TpContact){0};
    list_rings(&rings, list);
    if (rings.count < 1 || rings.count > MOST_RINGS)
        return tp_fail(error, TP_CODE_OVER_LIMIT, N_("the contact has too many steps"));
    if (!find_pressure(&rings, error) || !bend(&rings, contact, error))
        return FALSE;
    contact->rings = g_steal_pointer(&list);
    return TRUE;
}
