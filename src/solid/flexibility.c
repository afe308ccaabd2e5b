#include "solid/flexibility.h"

#include "solid/elastic.h"

TpShare *tp_solid_shares(const GArray *slabs, int harmonic, double fineness, GError **error)
{
    g_autoptr(TpMesh) mesh = tp_mesh_new(slabs, fineness, error);
    g_autoptr(TpElastic) elastic = mesh ? tp_elastic_new(mesh, harmonic, TRUE, error) : NULL;
    if (!elastic)
        return NULL;
    g_autofree double *displacements = g_new0(double, 2 * (gsize)elastic->unknowns);
    tp_elastic_end_loads(elastic, displacements);
    tp_elastic_solve(elastic, displacements, 2);

    TpShare *shares = g_new0(TpShare, 2 * (gsize)slabs->len);
    double start_m = 0;
    for (guint i = 0, slab = 0; i < mesh->elements->len; i++) {
        const TpElement *element = &g_array_index(mesh->elements, TpElement, i);
        if ((guint)element->slab > slab)
            start_m += g_array_index(slabs, TpSlab, slab++).length_m;
        const double z = tp_mesh_node(mesh, element->node[3]).z;
        TpShare *share =
            &shares[2 * slab + (z > start_m + g_array_index(slabs, TpSlab, slab).length_m / 2)];
        const double before = share->work[1][1];
        tp_elastic_add_work(elastic, element, displacements, share->work);
        share->loss_factor +=
            (share->work[1][1] - before) * tp_mesh_layer(mesh, element)->loss_factor;
    }
    for (guint i = 0; i < 2 * slabs->len; i++)
        shares[i].loss_factor /= shares[i].work[1][1];
    return shares;
}
