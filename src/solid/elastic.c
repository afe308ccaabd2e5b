#include "solid/elastic.h"

#include <glib/gi18n.h>
#include <lapacke.h>

#include "util/error.h"
#include "util/lapack.h"
#include "util/numbers.h"

/* Bounds the memory of one solve; several may run at once. */
#define MAX_MATRIX_BYTES ((gsize)160 << 20)

/* At 0.5 a material cannot change its volume, and Lamé's λ is infinite. */
#define MOST_POISSON_RATIO 0.49

/* Of a contact's shear stiffness: a trace that keeps a sliding shank from floating away, and
 * carries next to no load. */
#define SLIDING_SHEAR_SHARE 1e-7

/* An element's integration points and unknowns. */
#define POINTS 6
#define DOFS 18

/* Dunavant's rule of degree 4: the repeated area coordinate, and the weight. */
static const double rule[2][2] = {{0.445948490915965, 0.223381589678011},
                                  {0.091576213509771, 0.109951743655322}};

typedef struct {
    double b[TP_STRAINS][DOFS]; /* strain per unknown */
    double volume;              /* that the point stands for, with the mean of cos² in it */
    double z;
} Sample;

static double round_the_circle(const TpElastic *elastic)
{
    return elastic->harmonic == 0 ? 2 * G_PI : G_PI;
}

static void sample_element(const TpElastic *elastic, const TpElement *element, int point,
                           Sample *sample)
{
    TpNode corner[3];
    double area_coordinate[3], by_z[3], by_r[3], r = 0, z = 0;
    for (int k = 0; k < 3; k++) {
        corner[k] = tp_mesh_node(elastic->mesh, element->node[k]);
        area_coordinate[k] = k == point % 3 ? 1 - 2 * rule[point / 3][0] : rule[point / 3][0];
        r += area_coordinate[k] * corner[k].r;
        z += area_coordinate[k] * corner[k].z;
    }
    const double twice_area = (corner[1].z - corner[0].z) * (corner[2].r - corner[0].r) -
                              (corner[2].z - corner[0].z) * (corner[1].r - corner[0].r);
    for (int k = 0; k < 3; k++) {
        by_z[k] = (corner[(k + 1) % 3].r - corner[(k + 2) % 3].r) / twice_area;
        by_r[k] = (corner[(k + 2) % 3].z - corner[(k + 1) % 3].z) / twice_area;
    }

    *sample = (Sample){.volume = round_the_circle(elastic) * r * fabs(twice_area) / 2 *
                                 rule[point / 3][1],
                       .z = z};
    const double n = elastic->harmonic, *l = area_coordinate;
    for (int node = 0; node < 6; node++) {
        const int i = node % 3, j = (i + 1) % 3, u = 3 * node, v = u + 1, w = u + 2;
        const double over_r = (node < 3 ? l[i] * (2 * l[i] - 1) : 4 * l[i] * l[j]) / r;
        const double dz =
            node < 3 ? (4 * l[i] - 1) * by_z[i] : 4 * (l[i] * by_z[j] + l[j] * by_z[i]);
        const double dr =
            node < 3 ? (4 * l[i] - 1) * by_r[i] : 4 * (l[i] * by_r[j] + l[j] * by_r[i]);
        sample->b[TP_STRAIN_R][u] = dr;
        sample->b[TP_STRAIN_HOOP][u] = (1 - n * n) * over_r;
        sample->b[TP_STRAIN_HOOP][v] = n * over_r;
        sample->b[TP_STRAIN_Z][w] = dz;
        sample->b[TP_SHEAR_RZ][u] = dz;
        sample->b[TP_SHEAR_RZ][w] = dr;
        sample->b[TP_SHEAR_R_HOOP][u] = -n * dr;
        sample->b[TP_SHEAR_R_HOOP][v] = dr - over_r;
        sample->b[TP_SHEAR_HOOP_Z][u] = -n * dz;
        sample->b[TP_SHEAR_HOOP_Z][v] = dz;
        sample->b[TP_SHEAR_HOOP_Z][w] = -n * over_r;
    }
}

double tp_contact_modulus(const TpLayer *layer, int strain)
{
    if (strain == TP_SHEAR_RZ || strain == TP_SHEAR_R_HOOP)
        return layer->youngs_modulus_pa / (2 * (1 + layer->poisson_ratio));
    return strain == TP_STRAIN_R ? layer->youngs_modulus_pa : 0;
}

/* stress[k] = own[k] · strain[k], plus `lambda` times the change of volume for the first three. */
typedef struct {
    double own[TP_STRAINS], lambda;
} Law;

static Law law_of(const TpElastic *elastic, const TpLayer *layer)
{
    const double nu = fmin(layer->poisson_ratio, MOST_POISSON_RATIO),
                 shear = layer->youngs_modulus_pa / (2 * (1 + layer->poisson_ratio));
    Law law = {.lambda = layer->is_contact ? 0 : 2 * shear * nu / (1 - 2 * nu)};
    for (int k = 0; k < TP_STRAINS; k++)
        law.own[k] = layer->is_contact ? tp_contact_modulus(layer, k) : k < 3 ? 2 * shear : shear;
    if (layer->is_contact && !elastic->sticks)
        law.own[TP_SHEAR_RZ] *= SLIDING_SHEAR_SHARE;
    return law;
}

static void add_element(TpElastic *elastic, const TpElement *element)
{
    const Law law = law_of(elastic, tp_mesh_layer(elastic->mesh, element));
    double stiffness[DOFS][DOFS] = {0};
    for (int point = 0; point < POINTS; point++) {
        Sample at;
        sample_element(elastic, element, point, &at);
        for (int k = 0; k < TP_STRAINS; k++) {
            double stress[DOFS];
            for (int j = 0; j < DOFS; j++)
                stress[j] =
                    at.volume * (law.own[k] * at.b[k][j] +
                                 (k < 3 ? law.lambda * (at.b[0][j] + at.b[1][j] + at.b[2][j]) : 0));
            for (int i = 0; i < DOFS; i++)
                for (int j = 0; j < DOFS && at.b[k][i] != 0; j++)
                    stiffness[i][j] += at.b[k][i] * stress[j];
        }
    }
    for (int i = 0; i < DOFS; i++) {
        for (int j = 0; j < DOFS; j++) {
            const int row = 3 * element->node[i / 3] + i % 3,
                      column = 3 * element->node[j / 3] + j % 3;
            if (row >= column && !elastic->is_fixed[row] && !elastic->is_fixed[column])
                elastic
                    ->factor[(gsize)column * (gsize)(elastic->band + 1) + (gsize)(row - column)] +=
                    stiffness[i][j];
        }
    }
}

TpElastic *tp_elastic_new(const TpMesh *mesh, int harmonic, gboolean sticks, GError **error)
{
    g_autoptr(TpElastic) elastic = g_new(TpElastic, 1);
    *elastic = (TpElastic){mesh, harmonic, sticks, 3 * (int)mesh->nodes->len, 3 * mesh->reach + 2,
                           NULL, NULL};
    const gsize stride = (gsize)elastic->band + 1, size = (gsize)elastic->unknowns * stride;
    if (size * sizeof(double) > MAX_MATRIX_BYTES) {
        tp_fail(error, TP_CODE_OVER_LIMIT, N_("the mesh would need more than %zu MB"),
                MAX_MATRIX_BYTES >> 20);
        return NULL;
    }
    elastic->factor = g_new0(double, size);
    elastic->is_fixed = g_new(gboolean, (gsize)elastic->unknowns);
    for (int i = 0; i < elastic->unknowns; i++) {
        const TpNode node = tp_mesh_node(mesh, i / 3);
        elastic->is_fixed[i] = node.z == 0 || (node.r == 0 && i % 3 != (harmonic == 0 ? 2 : 0));
    }
    for (guint i = 0; i < mesh->elements->len; i++)
        add_element(elastic, &g_array_index(mesh->elements, TpElement, i));
    /* Also the nodes that no element reaches. */
    for (gsize i = 0; i < (gsize)elastic->unknowns; i++) {
        elastic->is_fixed[i] = elastic->factor[i * stride] == 0;
        elastic->factor[i * stride] += elastic->is_fixed[i];
    }
    tp_lapack_init();
    if (LAPACKE_dpbtrf_work(LAPACK_COL_MAJOR, 'L', elastic->unknowns, elastic->band,
                            elastic->factor, (int)stride) == 0)
        return g_steal_pointer(&elastic);
    tp_fail(
        error, TP_CODE_BEYOND_MODEL,
        N_("the body is too slender or its materials too unlike for the solid model's arithmetic"));
    return NULL;
}

void tp_elastic_free(TpElastic *elastic)
{
    g_free(elastic->factor);
    g_free(elastic->is_fixed);
    g_free(elastic);
}

void tp_elastic_solve(const TpElastic *elastic, double *vectors, int count)
{
    for (gsize i = 0; i < (gsize)elastic->unknowns * (gsize)count; i++)
        if (elastic->is_fixed[i % (gsize)elastic->unknowns])
            vectors[i] = 0;
    LAPACKE_dpbtrs_work(LAPACK_COL_MAJOR, 'L', elastic->unknowns, elastic->band, count,
                        elastic->factor, elastic->band + 1, vectors, elastic->unknowns);
}

/* Adds one edge of the far face, by three-point Gauss, and its share of the two resultants. */
static void load_edge(const TpElastic *elastic, const int node[3], double modulus, double *vectors,
                      double resultant[2])
{
    const double from = tp_mesh_node(elastic->mesh, node[0]).r,
                 to = tp_mesh_node(elastic->mesh, node[1]).r;
    double *first = vectors, *second = vectors + elastic->unknowns;
    for (int point = -1; point <= 1; point++) {
        const double t = 0.5 + point * sqrt(0.15), r = from + t * (to - from);
        const double share[3] = {(1 - t) * (1 - 2 * t), t * (2 * t - 1), 4 * t * (1 - t)};
        const double weight = modulus * r * fabs(to - from) * (point == 0 ? 8 : 5) / 18;
        for (gsize k = 0; k < 3; k++) {
            const gsize at = 3 * (gsize)node[k];
            /* In bending the mean of y round a ring is U − (U + V)/2, and a tilt θ is W = −rθ. */
            first[at] += elastic->harmonic == 1 ? share[k] * weight : 0;
            first[at + 1] += share[k] * weight * (elastic->harmonic == 1 ? -0.5 : r);
            second[at + 2] += share[k] * weight * (elastic->harmonic == 1 ? -r : 1);
        }
        resultant[0] += weight * (elastic->harmonic == 1 ? 1 : r * r);
        resultant[1] += weight * (elastic->harmonic == 1 ? r * r : 1);
    }
}

void tp_elastic_end_loads(const TpElastic *elastic, double *vectors)
{
    const TpMesh *mesh = elastic->mesh;
    const double end = tp_mesh_node(mesh, (int)mesh->nodes->len - 1).z;
    double resultant[2] = {0};
    for (guint i = 0; i < 3 * mesh->elements->len; i++) {
        const TpElement *element = &g_array_index(mesh->elements, TpElement, i / 3);
        const int edge[3] = {element->node[i % 3], element->node[(i + 1) % 3],
                             element->node[3 + i % 3]};
        if (tp_mesh_node(mesh, edge[0]).z == end && tp_mesh_node(mesh, edge[1]).z == end)
            load_edge(elastic, edge, tp_mesh_layer(mesh, element)->youngs_modulus_pa, vectors,
                      resultant);
    }
    for (int i = 0; i < 2 * elastic->unknowns; i++)
        vectors[i] /= resultant[i >= elastic->unknowns];
}

void tp_elastic_add_work(const TpElastic *elastic, const TpElement *element, const double *vectors,
                         double work[2][2])
{
    const Law law = law_of(elastic, tp_mesh_layer(elastic->mesh, element));
    for (int point = 0; point < POINTS; point++) {
        Sample at;
        sample_element(elastic, element, point, &at);
        double strain[2][TP_STRAINS] = {0}, swelling[2];
        for (int a = 0; a < 2; a++) {
            for (int j = 0; j < DOFS; j++) {
                const double displacement =
                    vectors[a * elastic->unknowns + 3 * element->node[j / 3] + j % 3];
                for (int k = 0; k < TP_STRAINS; k++)
                    strain[a][k] += at.b[k][j] * displacement;
            }
            swelling[a] = strain[a][0] + strain[a][1] + strain[a][2];
        }
        for (int i = 0; i < 4; i++) {
            double density = law.lambda * swelling[i / 2] * swelling[i % 2];
            for (int k = 0; k < TP_STRAINS; k++)
                density += law.own[k] * strain[i / 2][k] * strain[i % 2][k];
            work[i / 2][i % 2] += at.volume * density;
        }
    }
}

void tp_elastic_add_built_in(const TpElastic *elastic, const TpElement *element, int strain,
                             const double ends_z[2], double *vectors, double overlap[2][2])
{
    const double modulus = tp_contact_modulus(tp_mesh_layer(elastic->mesh, element), strain);
    for (int point = 0; point < POINTS; point++) {
        Sample at;
        sample_element(elastic, element, point, &at);
        const double along = (at.z - ends_z[0]) / (ends_z[1] - ends_z[0]);
        const double size[2] = {1 - along, along};
        for (int a = 0; a < 2; a++) {
            for (int j = 0; j < DOFS; j++)
                vectors[a * elastic->unknowns + 3 * element->node[j / 3] + j % 3] +=
                    size[a] * at.volume * modulus * at.b[strain][j];
            overlap[a][0] += size[a] * size[0] * at.volume;
            overlap[a][1] += size[a] * size[1] * at.volume;
        }
    }
}
