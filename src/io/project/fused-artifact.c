#include "io/project/fused-artifact.h"

#include <glib/gi18n.h>

#include "model/editing/edit-base.h"

/* The name of the blend, or its start. */
#define BLEND NC_("stored name", "holder with shank")

/* A size that has been through a file. */
#define SAME_SIZE_M 1e-8
#define SAME_RATIO 1e-6

static gboolean have_same_shape(const TpSection *a, const TpSection *b)
{
    gboolean same = fabs(a->length_m - b->length_m) < SAME_SIZE_M;
    for (int end = 0; end < 2; end++)
        same =
            same &&
            fabs(tp_section_diameter_at(a, end) - tp_section_diameter_at(b, end)) < SAME_SIZE_M &&
            fabs(tp_section_bore_at(a, end) - tp_section_bore_at(b, end)) < SAME_SIZE_M;
    return same && fabs(tp_section_ratio(a) - tp_section_ratio(b)) < SAME_RATIO;
}

/* The bar's sections. A blend is without a material. */
static GArray *fuse(const TpProject *project)
{
    const double shank_end_m = tp_project_shank_end_m(project),
                 insertion_m = project->tool.insertion_m;
    g_autoptr(GArray) tool = g_array_copy(project->tool.sections);
    const double weighed_ratio = tp_project_weighed_ratio(project);
    for (guint i = 0; i < tool->len && !isnan(weighed_ratio); i++)
        if (tp_section_is_fluted(tp_sections_at(tool, i)))
            tp_sections_at(tool, i)->diameter_ratio = weighed_ratio;

    GArray *bar = tp_sections_slice(project->holder, 0, shank_end_m);
    g_autoptr(GArray) pairs =
        tp_sections_overlap(project->holder, shank_end_m, tool, 0, insertion_m);
    for (guint i = 0; i < pairs->len; i++) {
        const TpSectionPair *pair = &g_array_index(pairs, TpSectionPair, i);
        TpSection both = pair->outer;
        both.bore_m = pair->inner.bore_m;
        both.end_bore_m = pair->inner.end_bore_m;
        both.material = both.material == pair->inner.material ? both.material : NULL;
        g_array_append_val(bar, both);
    }
    g_autoptr(GArray) overhang = tp_sections_slice(tool, insertion_m, INFINITY);
    return g_array_append_vals(bar, overhang->data, overhang->len);
}

void tp_project_unfuse_artifact(TpProject *project)
{
    TpBase *base = &project->base;
    /* As beams, the bar and the assembly hardly differ, and the results stay as released. */
    if (project->model != TP_MODEL_SOLID || !tp_project_has_tool(project) ||
        base->artifact->len == 0 || base->artifact_tool.sections->len > 0)
        return;
    g_autoptr(GArray) bar = fuse(project);
    gboolean is_same = bar->len == base->artifact->len;
    for (guint i = 0; i < bar->len && is_same; i++) {
        const TpSection *made = tp_sections_at(bar, i), *kept = tp_sections_at(base->artifact, i);
        is_same = have_same_shape(made, kept) && !kept->unknown_keys &&
                  (made->material ? made->material == kept->material
                                  : g_str_has_prefix(kept->material, BLEND));
    }
    if (!is_same)
        return;
    tp_edit_assembly_to_artifact(project);
    TpJoint bonded = tp_joint_new_rigid();
    tp_joint_assign(&base->artifact_joint, &bonded);
    g_array_unref(bonded.matrices);
}
