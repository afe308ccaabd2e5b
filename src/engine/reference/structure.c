#include "engine/reference/structure.h"

#include <lapacke.h>

TpStructure *tp_structure_new(int nodes)
{
    TpStructure *structure = g_new(TpStructure, 1);
    structure->nodes = nodes;
    structure->r = g_new0(double complex, 4 * (gsize)nodes * (gsize)nodes);
    return structure;
}

void tp_structure_free(TpStructure *structure)
{
    g_free(structure->r);
    g_free(structure);
}

static double complex *entry(const TpStructure *structure, int row, int column)
{
    return &structure->r[row * 2 * structure->nodes + column];
}

TpMatrix2 tp_structure_get(const TpStructure *structure, int a, int b)
{
    TpMatrix2 receptance = {0};
    for (int i = 0; i < 4 && a != TP_GROUND_NODE && b != TP_GROUND_NODE; i++)
        receptance.at[i / 2][i % 2] = *entry(structure, 2 * a + i / 2, 2 * b + i % 2);
    return receptance;
}

void tp_structure_set(TpStructure *structure, int a, int b, TpMatrix2 receptance)
{
    for (int i = 0; i < 4; i++)
        *entry(structure, 2 * a + i / 2, 2 * b + i % 2) = receptance.at[i / 2][i % 2];
}

static void copy_into(TpStructure *whole, int first, const TpStructure *part)
{
    for (int a = 0; a < part->nodes; a++)
        for (int b = 0; b < part->nodes; b++)
            tp_structure_set(whole, first + a, first + b, tp_structure_get(part, a, b));
}

TpStructure *tp_structure_beside(const TpStructure *a, const TpStructure *b)
{
    TpStructure *both = tp_structure_new(a->nodes + b->nodes);
    copy_into(both, 0, a);
    copy_into(both, a->nodes, b);
    return both;
}

TpStructure *tp_structure_select(const TpStructure *structure, const int *nodes, int count)
{
    TpStructure *selected = tp_structure_new(count);
    for (int a = 0; a < count; a++)
        for (int b = 0; b < count; b++)
            tp_structure_set(selected, a, b, tp_structure_get(structure, nodes[a], nodes[b]));
    return selected;
}

/* The gap that a load on a node opens at a connection, and the motion of a node under an opposed
 * pair of loads there. */
static TpMatrix2 gap_per_load(const TpStructure *structure, const TpConnection *at, int node)
{
    return tp_matrix2_subtract(tp_structure_get(structure, at->to, node),
                               tp_structure_get(structure, at->from, node));
}

static TpMatrix2 motion_per_pair(const TpStructure *structure, int node, const TpConnection *at)
{
    return tp_matrix2_subtract(tp_structure_get(structure, node, at->to),
                               tp_structure_get(structure, node, at->from));
}

/* Multi-point paper, Eqs. 19 and 23: (R_tool + R_holder + K⁻¹) [A] = the gaps under each load.
 * Each spring's rows are multiplied by its K, so that a singular one is no obstacle. */
void tp_structure_connect(TpStructure *structure, const TpConnection *connections, int count)
{
    const int nodes = structure->nodes;
    g_autoptr(TpStructure) system = tp_structure_new(count);
    g_autofree double complex *forces = g_new(double complex, 4 * (gsize)count * (gsize)nodes);
    for (int i = 0; i < count; i++) {
        const TpConnection *at = &connections[i];
        const TpMatrix2 weight = at->rigid ? (TpMatrix2){.at = {{1, 0}, {0, 1}}} : at->stiffness;
        for (int j = 0; j < count; j++) {
            TpMatrix2 block = tp_matrix2_multiply(
                weight, tp_matrix2_subtract(gap_per_load(structure, at, connections[j].to),
                                            gap_per_load(structure, at, connections[j].from)));
            for (int k = 0; k < 2 && i == j && !at->rigid; k++)
                block.at[k][k] += 1;
            tp_structure_set(system, i, j, block);
        }
        for (int node = 0; node < nodes; node++) {
            const TpMatrix2 gap = tp_matrix2_multiply(weight, gap_per_load(structure, at, node));
            for (int k = 0; k < 4; k++)
                forces[(2 * i + k / 2) * 2 * nodes + 2 * node + k % 2] = gap.at[k / 2][k % 2];
        }
    }

    g_autofree lapack_int *pivots = g_new(lapack_int, 2 * (gsize)count);
    if (LAPACKE_zgesv(LAPACK_ROW_MAJOR, 2 * count, 2 * nodes, system->r, 2 * count, pivots, forces,
                      2 * nodes) != 0)
        forces[0] = NAN;

    g_autofree TpMatrix2 *motion = g_new(TpMatrix2, (gsize)count);
    for (int node = 0; node < nodes; node++) {
        for (int i = 0; i < count; i++)
            motion[i] = motion_per_pair(structure, node, &connections[i]);
        for (int k = 0; k < 2; k++)
            for (int i = 0; i < 2 * count; i++)
                for (int column = 0; column < 2 * nodes; column++)
                    *entry(structure, 2 * node + k, column) -=
                        motion[i / 2].at[k][i % 2] * forces[i * 2 * nodes + column];
    }
}

TpMatrix2 tp_matrix2_multiply(TpMatrix2 a, TpMatrix2 b)
{
    TpMatrix2 product;
    for (int i = 0; i < 2; i++)
        for (int j = 0; j < 2; j++)
            product.at[i][j] = a.at[i][0] * b.at[0][j] + a.at[i][1] * b.at[1][j];
    return product;
}

TpMatrix2 tp_matrix2_subtract(TpMatrix2 a, TpMatrix2 b)
{
    for (int i = 0; i < 2; i++)
        for (int j = 0; j < 2; j++)
            a.at[i][j] -= b.at[i][j];
    return a;
}

TpMatrix2 tp_matrix2_invert(TpMatrix2 a)
{
    const double complex determinant = a.at[0][0] * a.at[1][1] - a.at[0][1] * a.at[1][0];
    return (TpMatrix2){.at = {{a.at[1][1] / determinant, -a.at[0][1] / determinant},
                              {-a.at[1][0] / determinant, a.at[0][0] / determinant}}};
}
