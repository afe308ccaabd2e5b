#include "model/checks/validate-geometry.h"

#include <glib/gi18n.h>

#include "model/keys/joint-keys.h"
#include "model/keys/schema.h"
#include "model/keys/section-keys.h"

/* A core leaves some metal, some flute, and a wall round any bore. Shares of the diameter, and a
 * multiple of the bore. */
#define THINNEST_CORE 0.05
#define THICKEST_CORE 0.95
#define CORE_PER_BORE 1.2

/* Flutes take far less off a tool than this ratio would: a mass below it is a slip. */
#define LEAST_WEIGHED_RATIO 0.3

static void check_wall(TpChecker *checker, const char *key, double bore_m, double diameter_m)
{
    tp_require(checker, bore_m >= 0, TP_CODE_OUT_OF_RANGE, key, N_("the bore cannot be negative"));
    tp_require(checker, diameter_m - bore_m > TP_MIN_SIZE_M / 2, TP_CODE_CONFLICT, key,
               N_("the bore (%g) must be smaller than the diameter (%g)"), tp_length(bore_m),
               tp_length(diameter_m));
}

static void check_flutes(TpChecker *checker, const TpSection *section, gboolean is_in_tool)
{
    tp_require_limits(checker, "diameter_ratio");
    const TpSection round = tp_section_as_round(section);
    tp_require(checker,
               round.bore_m < round.diameter_m &&
                   tp_section_bore_at(&round, 1) < tp_section_diameter_at(&round, 1),
               TP_CODE_CONFLICT, "diameter_ratio", N_("the flutes leave nothing round the bore"));
    if (section->flutes == 0)
        return;
    tp_require(checker, is_in_tool, TP_CODE_CONFLICT, "flutes",
               N_("only a tool's section can have a number of flutes"));
    tp_require_limits(checker, "flutes");
    tp_require_range(checker, "core_diameter_mm",
                     fmax(THINNEST_CORE * section->diameter_m, CORE_PER_BORE * section->bore_m),
                     THICKEST_CORE * section->diameter_m);
    tp_require_limits(checker, "helix_deg");
}

void tp_check_sections(TpChecker *checker, const char *key, const GArray *sections,
                       gboolean may_be_empty)
{
    g_autofree char *parent = g_strdup(checker->place);
    tp_require(checker, may_be_empty || sections->len > 0, TP_CODE_MISSING, key,
               N_("at least one section is needed"));
    tp_require(checker, sections->len <= TP_MAX_SECTIONS, TP_CODE_OVER_LIMIT, key,
               N_("%u sections are more than the limit of %d"), sections->len, TP_MAX_SECTIONS);

    for (guint i = 0; i < sections->len && !checker->fault; i++) {
        const TpSection *section = tp_sections_at(sections, i);
        const double end_diameter_m = tp_section_diameter_at(section, 1);
        tp_checker_enter(checker, &tp_section_schema, section, "%s/%s/%u", parent, key, i);
        tp_require_limits(checker, "length_mm");
        tp_require_limits(checker, "diameter_mm");
        tp_require_limits(checker, "end_diameter_mm");
        check_wall(checker, "bore_mm", section->bore_m, section->diameter_m);
        check_wall(checker, isnan(section->end_bore_m) ? "bore_mm" : "end_bore_mm",
                   tp_section_bore_at(section, 1), end_diameter_m);
        check_flutes(checker, section, sections == checker->project->tool.sections);
        tp_require(checker,
                   tp_materials_find(checker->project->materials, section->material) != NULL,
                   TP_CODE_UNKNOWN_NAME, "material",
                   N_("unknown material “%s”: it is not among the project's materials"),
                   section->material);
    }
}

double tp_pair_clearance_m(const TpSectionPair *pair, double *tightest_along)
{
    const double at_start = pair->outer.bore_m - pair->inner.diameter_m;
    const double at_end =
        tp_section_bore_at(&pair->outer, 1) - tp_section_diameter_at(&pair->inner, 1);
    *tightest_along = at_end < at_start ? 1 : 0;
    return MIN(at_start, at_end);
}

static void check_shank_fits(TpChecker *checker)
{
    const TpProject *project = checker->project;
    g_autoptr(GArray) pairs =
        tp_sections_overlap(project->holder, tp_project_shank_end_m(project),
                            project->tool.sections, 0, project->tool.insertion_m);
    /* From the nose inwards, as the tool goes in: what stops it further in is the insertion. */
    for (guint i = pairs->len; i-- > 0 && !checker->fault;) {
        const TpSectionPair *pair = &g_array_index(pairs, TpSectionPair, i);
        double along;
        if (tp_pair_clearance_m(pair, &along) >= -TP_FIT_TOLERANCE_M)
            continue;
        const double shank_m = tp_section_diameter_at(&pair->inner, along);
        const double bore_m = tp_section_bore_at(&pair->outer, along);
        tp_checker_enter(checker, &tp_tool_schema, &project->tool, "/tool");
        tp_require(checker, pair->outer_index == project->holder->len - 1, TP_CODE_MISFIT,
                   "insertion_mm",
                   N_("this insertion takes the shank (diameter %g) into holder section %u, and "
                      "it is wider than the bore there (%g)"),
                   tp_length(shank_m), pair->outer_index + 1, tp_length(bore_m));
        tp_checker_enter(checker, &tp_section_schema, &pair->inner, "/tool/sections/%u",
                         pair->inner_index);
        tp_require(checker, FALSE, TP_CODE_MISFIT, "diameter_mm",
                   N_("the shank (%g) is wider than the bore of holder section %u (%g)"),
                   tp_length(shank_m), pair->outer_index + 1, tp_length(bore_m));
    }
}

void tp_check_geometry(TpChecker *checker)
{
    const TpProject *project = checker->project;
    tp_checker_enter(checker, &tp_project_schema, project, "%s", "");
    tp_check_sections(checker, "holder", project->holder, FALSE);
    if (!tp_project_has_tool(project) && project->tool.insertion_m == 0)
        return;
    tp_checker_enter(checker, &tp_tool_schema, &project->tool, "/tool");
    tp_check_sections(checker, "sections", project->tool.sections, FALSE);

    const double insertion_m = project->tool.insertion_m;
    const double tool_m = tp_sections_length_m(project->tool.sections);
    const double holder_m = tp_project_nose_m(project);
    tp_checker_enter(checker, &tp_tool_schema, &project->tool, "/tool");
    tp_require_limits(checker, "insertion_mm");
    tp_require(checker, insertion_m <= tool_m + TP_SAME_PLACE_M, TP_CODE_CONFLICT, "insertion_mm",
               N_("the insertion (%g) is longer than the tool (%g)"), tp_length(insertion_m),
               tp_length(tool_m));
    tp_require(checker, insertion_m <= holder_m + TP_SAME_PLACE_M, TP_CODE_CONFLICT, "insertion_mm",
               N_("the insertion (%g) is longer than the holder (%g)"), tp_length(insertion_m),
               tp_length(holder_m));
    tp_require(checker, insertion_m >= TP_MIN_SIZE_M || project->joint.kind < TP_JOINT_MULTIPOINT,
               TP_CODE_MISSING, "insertion_mm",
               N_("this kind of joint needs some of the shank inside the holder"));
    const double ratio = tp_project_weighed_ratio(project);
    tp_require(checker,
               isnan(project->tool.mass_kg) || (ratio >= LEAST_WEIGHED_RATIO && ratio <= 1),
               TP_CODE_CONFLICT, "mass_g",
               N_("no flutes give the tool a mass of %g: check it, the material, and that a "
                  "section is fluted"),
               tp_amount(project->tool.mass_kg, &tp_unit_small_mass));
    if (!checker->fault)
        check_shank_fits(checker);

    const double contact_m = project->joint.contact_length_m;
    if (isnan(contact_m))
        return;
    tp_checker_enter(checker, &tp_joint_schema, &project->joint, "/joint");
    tp_require_limits(checker, "contact_length_mm");
    tp_require(checker, contact_m <= insertion_m + TP_SAME_PLACE_M, TP_CODE_CONFLICT,
               "contact_length_mm", N_("the contact (%g) is longer than the insertion (%g)"),
               tp_length(contact_m), tp_length(insertion_m));
}
