/* Sections, and how the tool sits in the holder. */
#include <glib/gi18n.h>

#include "model/checks/checker.h"

static void check_wall(TpChecker *checker, const char *key, double bore_m, double diameter_m)
{
    tp_require(checker, bore_m >= 0, key, _("the bore cannot be negative"));
    tp_require(checker, diameter_m - bore_m > TP_MIN_SIZE_M / 2, key,
               _("the bore (%g mm) must be smaller than the diameter (%g mm)"), bore_m * 1e3,
               diameter_m * 1e3);
}

static void check_flutes(TpChecker *checker, const TpSection *section, gboolean is_in_tool)
{
    if (section->diameter_ratio != 0)
        tp_require_range(checker, "diameter_ratio", _("the diameter ratio"),
                         section->diameter_ratio, 0.1, 1, "");
    const TpSection round = tp_section_as_round(section);
    tp_require(checker,
               round.bore_m < round.diameter_m &&
                   tp_section_bore_at(&round, 1) < tp_section_diameter_at(&round, 1),
               "diameter_ratio", _("the flutes leave nothing round the bore"));
    if (section->flutes == 0)
        return;
    tp_require(checker, is_in_tool && section->flutes >= 2 && section->flutes <= 12, "flutes",
               _("a tool's section can have from 2 to 12 flutes"));
    tp_require_range(checker, "core_diameter_mm", _("the core's diameter"),
                     section->core_diameter_m * 1e3,
                     fmax(0.05 * section->diameter_m, 1.2 * section->bore_m) * 1e3,
                     0.95 * section->diameter_m * 1e3, " mm");
    tp_require_range(checker, "helix_deg", _("the helix angle"), section->helix_rad * 180 / G_PI,
                     -65, 65, "°");
}

void tp_check_sections(TpChecker *checker, const char *parent, const char *key,
                       const GArray *sections, gboolean may_be_empty)
{
    tp_checker_enter(checker, "%s", parent);
    tp_require(checker, may_be_empty || sections->len > 0, key,
               _("at least one section is needed"));
    tp_require(checker, sections->len <= TP_MAX_SECTIONS, key,
               _("%u sections are more than the limit of %d"), sections->len, TP_MAX_SECTIONS);

    for (guint i = 0; i < sections->len && !checker->fault; i++) {
        const TpSection *section = tp_sections_at(sections, i);
        const double end_diameter_m = tp_section_diameter_at(section, 1);
        tp_checker_enter(checker, "%s/%s/%u", parent, key, i);
        tp_require_size(checker, "length_mm", _("the length"), section->length_m);
        tp_require_size(checker, "diameter_mm", _("the diameter"), section->diameter_m);
        tp_require_size(checker, "end_diameter_mm", _("the end diameter"), end_diameter_m);
        check_wall(checker, "bore_mm", section->bore_m, section->diameter_m);
        check_wall(checker, isnan(section->end_bore_m) ? "bore_mm" : "end_bore_mm",
                   tp_section_bore_at(section, 1), end_diameter_m);
        check_flutes(checker, section, sections == checker->project->tool.sections);
        tp_require(checker,
                   tp_materials_find(checker->project->materials, section->material) != NULL,
                   "material", _("unknown material “%s”: it is not among the project's materials"),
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
        const double shank_mm = tp_section_diameter_at(&pair->inner, along) * 1e3;
        const double bore_mm = tp_section_bore_at(&pair->outer, along) * 1e3;
        tp_checker_enter(checker, "/tool");
        tp_require(
            checker, pair->outer_index == project->holder->len - 1, "insertion_mm",
            _("this insertion takes the shank (diameter %g mm) into holder section %u, and it "
              "is wider than the bore there (%g mm)"),
            shank_mm, pair->outer_index + 1, bore_mm);
        tp_checker_enter(checker, "/tool/sections/%u", pair->inner_index);
        tp_require(checker, FALSE, "diameter_mm",
                   _("the shank (%g mm) is wider than the bore of holder section %u (%g mm)"),
                   shank_mm, pair->outer_index + 1, bore_mm);
    }
}

void tp_check_geometry(TpChecker *checker)
{
    const TpProject *project = checker->project;
    tp_check_sections(checker, "", "holder", project->holder, FALSE);
    if (!tp_project_has_tool(project) && project->tool.insertion_m == 0)
        return;
    tp_check_sections(checker, "/tool", "sections", project->tool.sections, FALSE);

    const double insertion_m = project->tool.insertion_m;
    const double tool_m = tp_sections_length_m(project->tool.sections);
    const double holder_m = tp_project_nose_m(project);
    tp_checker_enter(checker, "/tool");
    tp_require_range(checker, "insertion_mm", _("the insertion"), insertion_m * 1e3, 0,
                     TP_MAX_SIZE_M * 1e3, " mm");
    tp_require(checker, insertion_m <= tool_m + TP_SAME_PLACE_M, "insertion_mm",
               _("the insertion (%g mm) is longer than the tool (%g mm)"), insertion_m * 1e3,
               tool_m * 1e3);
    tp_require(checker, insertion_m <= holder_m + TP_SAME_PLACE_M, "insertion_mm",
               _("the insertion (%g mm) is longer than the holder (%g mm)"), insertion_m * 1e3,
               holder_m * 1e3);
    tp_require(checker, insertion_m >= TP_MIN_SIZE_M || project->joint.kind < TP_JOINT_MULTIPOINT,
               "insertion_mm", _("this kind of joint needs some of the shank inside the holder"));
    const double ratio = tp_project_weighed_ratio(project);
    tp_require(
        checker, isnan(project->tool.mass_kg) || (ratio >= 0.3 && ratio <= 1), "mass_g",
        _("no flutes give the tool a mass of %g g: check it, the material, and that a section "
          "is fluted"),
        project->tool.mass_kg * 1e3);
    if (!checker->fault)
        check_shank_fits(checker);

    const double contact_m = project->joint.contact_length_m;
    if (isnan(contact_m))
        return;
    tp_checker_enter(checker, "/joint");
    tp_require_size(checker, "contact_length_mm", _("the contact length"), contact_m);
    tp_require(checker, contact_m <= insertion_m + TP_SAME_PLACE_M, "contact_length_mm",
               _("the contact (%g mm) is longer than the insertion (%g mm)"), contact_m * 1e3,
               insertion_m * 1e3);
}
