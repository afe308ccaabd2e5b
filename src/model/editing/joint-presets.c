#include "model/editing/joint-presets.h"

#include <glib/gi18n.h>

#include "model/editing/edit-materials.h"
#include "model/editing/part.h"

static void add_preset(GPtrArray *presets, const char *holder, double shank_mm, guint points,
                       const TpJointMatrix *matrices, guint count, const char *credit)
{
    g_autoptr(TpProject) project = tp_project_new();
    const TpSection shank =
        tp_section_make(0.01, shank_mm * 1e-3, 0, tp_edit_use_material(project, "carbide"));
    g_array_append_val(project->tool.sections, shank);
    project->joint.kind = TP_JOINT_MULTIPOINT;
    project->joint.points = points;
    g_array_append_vals(project->joint.matrices, matrices, count);
    TpProject *part = tp_part_extract(project, TP_KIND_JOINT, holder);
    part->notes = g_intern_string(credit);
    g_ptr_array_add(presets, part);
}

static void add_collets(GPtrArray *presets)
{
    static const double tilt_stiffness[][2] = {
        {6.35, 3.9e3}, {12.7, 3.5e4}, {15.875, 4.5e4}, {19.05, 5e4}};
    for (gsize i = 0; i < G_N_ELEMENTS(tilt_stiffness); i++) {
        const TpJointMatrix matrix = {.stiffness = {{1e7, 1e6}, {1e6, tilt_stiffness[i][1]}},
                                      .viscous_damping = {{0.1, 0}, {0, 0.01}}};
        add_preset(presets, NC_("stored name", "ER32 collet"), tilt_stiffness[i][0], 7, &matrix, 1,
                   _("From Schmitz, Honeycutt, Gomez, Stokes and Betters, on multi-point coupling: "
                     "seven points over 40 mm, with "
                     "Euler-Bernoulli beams. The matrix is not positive definite, so heed any "
                     "warning that the prediction is not passive."));
        ((TpProject *)presets->pdata[presets->len - 1])->model = TP_MODEL_EULER_BERNOULLI;
    }
}

static void add_shrink_fits(GPtrArray *presets)
{
    /* Stiffness at the inner end and at the nose, then c·ω: in the order of the paper's rows. */
    static const struct {
        const char *holder;
        double shank_mm, inner[4], nose[4], damping[2];
    } tables[] = {
        {NC_("stored name", "Shrink fit, Table 3"),
         19.1,
         {1.89e8, 1.43e7, 7.28e6, 3.63e5},
         {1.15e8, 0.65e7, 5.48e6, 1.84e5},
         {5.23e12, 1.10e13}},
        {NC_("stored name", "Shrink fit, Table 4, case 1"),
         19.1,
         {1.05e8, 1.89e9, 4.74e6, 6.40e7},
         {6.31e7, 9.80e8, 3.87e6, 4.26e7},
         {1.03e13, 5.50e14}},
        {NC_("stored name", "Shrink fit, Table 4, case 2"),
         19.1,
         {1.05e8, 1.89e9, 4.74e6, 6.43e7},
         {6.31e7, 9.80e8, 3.87e6, 4.24e7},
         {1.03e13, 3.18e14}},
        {NC_("stored name", "Shrink fit, Table 4, case 3"),
         25.4,
         {3.33e8, 3.44e10, 1.82e7, 1.16e6},
         {2.15e8, 1.77e10, 1.25e7, 7.41e5},
         {8.77e12, 4.42e13}},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(tables); i++) {
        TpJointMatrix ends[2] = {0};
        for (int k = 0; k < 8; k++) {
            ends[k / 4].stiffness[k / 2 % 2][k % 2] =
                (k < 4 ? tables[i].inner : tables[i].nose)[k % 4];
            ends[k / 4].hysteretic_damping[k / 2 % 2][k % 2] = tables[i].damping[k % 2];
        }
        add_preset(presets, tables[i].holder, tables[i].shank_mm, 2, ends, 2,
                   _("As printed by Schmitz, Powell, Won, Duncan, Sawyer and Ziegert, on "
                     "shrink-fit connections. The values include their "
                     "holder's own bending and are not symmetric, so heed any warning that the "
                     "prediction is not passive."));
    }
}

GPtrArray *tp_joint_presets_new(void)
{
    GPtrArray *presets = g_ptr_array_new_with_free_func((GDestroyNotify)tp_project_unref);
    add_collets(presets);
    add_shrink_fits(presets);
    return presets;
}
