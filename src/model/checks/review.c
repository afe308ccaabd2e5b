#include "model/checks/review.h"

#include <glib/gi18n.h>

#include "model/checks/validate-geometry.h"
#include "model/section-id.h"
#include "model/units/amounts.h"
#include "util/error.h"

/* Inches read as millimetres, or the reverse, are off by 25.4. These bounds lie between what that
 * makes of usual parts, and real ones. */
#define LONGEST_M 1.2
#define SHORTEST_M 8e-3
#define WIDEST_M 0.5
#define NARROWEST_M 1.5e-3

/* No holder grips a shank with this much play. A chamfer or a flat takes less of the contact. */
#define LOOSE_M 0.1e-3
#define LOOSE_SHARE 0.15
/* A grip of about one diameter is the least that is usual; this leaves room for rounding down. */
#define SHORTEST_GRIP_DIAMETERS 0.8

/* Above diamond's, and below rigid foam's. */
#define STIFFEST_PA 1300e9
#define LIGHTEST_KG_M3 30

static void review_sizes(const TpProject *project, TpPart part, GPtrArray *warnings)
{
    const GArray *sections = tp_part_sections(project, part);
    const double length_m = tp_sections_length_m(sections);
    /* The least possible holder stands for none, as when the spindle alone is predicted. */
    if (length_m <= TP_MIN_SIZE_M)
        return;
    double widest_m = 0;
    for (guint i = 0; i < sections->len; i++)
        for (int end = 0; end < 2; end++)
            widest_m = fmax(widest_m, tp_section_diameter_at(tp_sections_at(sections, i), end));
    if (length_m > LONGEST_M || length_m < SHORTEST_M)
        tp_warn(warnings, TP_CODE_IMPLAUSIBLE,
                N_("%s: a length of %g is unusual. Are its sizes in the right unit?"),
                tp_part_name(part), tp_length(length_m));
    else if (widest_m > WIDEST_M || widest_m < NARROWEST_M)
        tp_warn(warnings, TP_CODE_IMPLAUSIBLE,
                N_("%s: a diameter of %g is unusual. Are its sizes in the right unit?"),
                tp_part_name(part), tp_length(widest_m));
}

static void review_fit(const TpProject *project, GPtrArray *warnings)
{
    const double contact_m = tp_project_contact_length_m(project);
    g_autoptr(GArray) pairs = tp_sections_overlap(
        project->holder, tp_project_nose_m(project) - contact_m, project->tool.sections,
        project->tool.insertion_m - contact_m, contact_m);
    double loose_m = 0, gap_m = 0, along;
    for (guint i = 0; i < pairs->len; i++) {
        const TpSectionPair *pair = &g_array_index(pairs, TpSectionPair, i);
        if (tp_pair_clearance_m(pair, &along) > LOOSE_M) {
            loose_m += pair->inner.length_m;
            gap_m = fmax(gap_m, tp_pair_clearance_m(pair, &along));
        }
    }
    if (loose_m > LOOSE_SHARE * contact_m)
        tp_warn(warnings, TP_CODE_BEYOND_MODEL,
                N_("over %g of the contact the tool is up to %g narrower than the bore. It "
                   "counts as held there all the same; a collet is not modelled unless it is "
                   "drawn as part of the holder"),
                tp_length(loose_m), tp_length(gap_m));
    if (pairs->len > 0 &&
        contact_m < SHORTEST_GRIP_DIAMETERS *
                        g_array_index(pairs, TpSectionPair, pairs->len - 1).inner.diameter_m)
        tp_warn(warnings, TP_CODE_BEYOND_MODEL,
                N_("the tool is gripped over only %g, less than its diameter: a real joint "
                   "would be much softer"),
                tp_length(contact_m));
}

void tp_project_review(const TpProject *project, GPtrArray *warnings)
{
    review_sizes(project, TP_PART_HOLDER, warnings);
    review_sizes(project, TP_PART_TOOL, warnings);
    if (project->base.kind == TP_BASE_MEASURED)
        review_sizes(project, TP_PART_ARTIFACT, warnings);
    for (guint i = 0; i < project->materials->len; i++) {
        const TpMaterial *material = &g_array_index(project->materials, TpMaterial, i);
        if (material->youngs_modulus_pa > STIFFEST_PA)
            tp_warn(warnings, TP_CODE_IMPLAUSIBLE,
                    N_("“%s” is stiffer than diamond: is its modulus in GPa?"), material->name);
        if (material->density_kg_m3 < LIGHTEST_KG_M3)
            tp_warn(warnings, TP_CODE_IMPLAUSIBLE,
                    N_("“%s” is lighter than foam: is its density in kg/m³?"), material->name);
    }
    if (!tp_project_has_tool(project))
        return;
    review_fit(project, warnings);
    if (project->joint.kind == TP_JOINT_SINGLE && project->joint.matrices->len > 1)
        tp_warn(warnings, TP_CODE_CONFLICT,
                N_("a single joint uses only the first of its matrices"));
}
