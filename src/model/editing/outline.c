#include "model/editing/outline.h"

#include <glib/gi18n.h>
#include <string.h>

#include "model/checks/validate.h"
#include "model/editing/catalogue.h"
#include "model/editing/edit.h"
#include "model/units/amounts.h"
#include "util/error.h"

/* Drawings are no more exact than this. */
#define ROUNDING_M 5e-6

static void clear_outline(gpointer data)
{
    g_array_unref(((TpOutline *)data)->sections);
}

GArray *tp_outlines_new(void)
{
    GArray *outlines = g_array_new(FALSE, FALSE, sizeof(TpOutline));
    g_array_set_clear_func(outlines, clear_outline);
    return outlines;
}

TpOutline *tp_outlines_add(GArray *outlines, const char *title, TpPartKind kind)
{
    const TpOutline outline = {g_intern_string(title), kind, TRUE, TRUE,
                               tp_sections_new(),      NULL, NAN,  NULL};
    g_array_append_val(outlines, outline);
    return &g_array_index(outlines, TpOutline, outlines->len - 1);
}

static double to_nanometre(double size_m)
{
    return round(size_m * 1e9) / 1e9;
}

void tp_outline_add_step(TpOutline *outline, double length_m, double diameter_m,
                         double end_diameter_m, gboolean fluted)
{
    GArray *sections = outline->sections;
    if (!(length_m >= TP_MIN_SIZE_M))
        return;
    const TpSection *last = sections->len > 0 ? tp_sections_at(sections, sections->len - 1) : NULL;
    if (last && last->fluted == fluted) {
        const double share = last->length_m / (last->length_m + length_m);
        const double straight_m = last->diameter_m + share * (end_diameter_m - last->diameter_m);
        const double tolerance_m = 1e-3 * straight_m;
        if (fabs(straight_m - diameter_m) < tolerance_m &&
            fabs(straight_m - tp_section_diameter_at(last, 1)) < tolerance_m) {
            length_m += last->length_m;
            diameter_m = last->diameter_m;
            g_array_set_size(sections, sections->len - 1);
        }
    }
    TpSection section = tp_section_make(to_nanometre(length_m), to_nanometre(diameter_m), 0, NULL);
    if (fabs(end_diameter_m - diameter_m) > 1e-5 * diameter_m)
        section.end_diameter_m = to_nanometre(end_diameter_m);
    section.fluted = fluted;
    g_array_append_val(sections, section);
}

static GArray *scaled_sections(const TpOutline *outline, gboolean inches)
{
    const double scale = inches && !outline->unit_is_known ? 25.4 : 1;
    GArray *sections = g_array_copy(outline->sections);
    for (guint i = 0; i < sections->len; i++) {
        TpSection *section = tp_sections_at(sections, i);
        section->length_m *= scale;
        section->diameter_m *= scale;
        section->end_diameter_m *= scale;
    }
    return sections;
}

static double narrow_end_m(const TpSection *section)
{
    return fmin(section->diameter_m, tp_section_diameter_at(section, 1));
}

/* The end of the last section at about the diameter of `first`, within `reach_m` of its start. */
static double end_of_collar(const GArray *sections, guint first, double reach_m)
{
    const double diameter_m = narrow_end_m(tp_sections_at(sections, first));
    const double start_m = tp_sections_start_m(sections, first);
    double end_m = start_m,
           face_m = start_m + fmin(reach_m, tp_sections_at(sections, first)->length_m);
    for (guint i = first; i < sections->len; i++) {
        end_m += tp_sections_at(sections, i)->length_m;
        if (end_m < start_m + reach_m + 0.003 &&
            narrow_end_m(tp_sections_at(sections, i)) > 0.96 * diameter_m)
            face_m = end_m;
    }
    return face_m;
}

/* Among the standard flanges of this diameter, the one that the title names, or else any. */
static const TpFlange *match_flange(const char *title, double diameter_m, gboolean *is_named)
{
    g_autoptr(GString) name = g_string_ascii_up(g_string_new(title));
    g_string_replace(name, " ", "", 0);
    g_string_replace(name, "-", "", 0);
    const TpFlange *match = NULL;
    *is_named = FALSE;
    for (const TpFlange *flange = tp_flanges; flange->name && !*is_named; flange++) {
        if (fabs(flange->diameter_m - diameter_m) > 0.3e-3)
            continue;
        *is_named = strstr(name->str, flange->hollow_taper ? "HSK" : flange->name) != NULL;
        if (*is_named || !match || flange->face_m - flange->back_m > match->face_m - match->back_m)
            match = flange;
    }
    return match;
}

static double find_flange(const GArray *sections, const char *title, const TpFlange **named)
{
    const double length_m = tp_sections_length_m(sections);
    guint widest = 0;
    *named = NULL;
    for (guint i = 0; i < sections->len && tp_sections_start_m(sections, i) < 0.7 * length_m; i++) {
        const TpSection *section = tp_sections_at(sections, i);
        if (narrow_end_m(section) < narrow_end_m(tp_sections_at(sections, widest)) ||
            !isnan(section->end_diameter_m))
            continue;
        widest = i;
        gboolean is_named;
        const TpFlange *flange = match_flange(title, section->diameter_m, &is_named);
        if (flange) {
            *named = is_named ? flange : NULL;
            return end_of_collar(sections, i, flange->face_m - flange->back_m);
        }
    }
    const double face_m = end_of_collar(sections, widest, length_m);
    return face_m < 0.6 * length_m ? face_m : 0;
}

double tp_outline_find_flange_face(const TpOutline *outline, gboolean inches)
{
    g_autoptr(GArray) sections = scaled_sections(outline, inches);
    const TpFlange *named;
    const double face_m = find_flange(sections, outline->title, &named);
    return face_m < tp_sections_length_m(sections) - ROUNDING_M ? face_m : 0;
}

/* A beam that comes to a point gives way without limit under a load on the point. So a drill's
 * point or a ball nose becomes a cylinder of the same length and volume. */
static void blunt_ends(GArray *sections)
{
    const double tip_m = tp_section_diameter_at(tp_sections_at(sections, sections->len - 1), 1);
    double length_m = 0, volume_m3 = 0;
    guint first = sections->len;
    for (; first > 0; first--) {
        const TpSection *section = tp_sections_at(sections, first - 1);
        if (!(section->end_diameter_m < section->diameter_m) ||
            length_m + section->length_m > 1.5 * section->diameter_m)
            break;
        length_m += section->length_m;
        volume_m3 += tp_section_volume_m3(section);
    }
    if (first < sections->len && tip_m < 0.2 * tp_sections_at(sections, first)->diameter_m) {
        TpSection *point = tp_sections_at(sections, first);
        point->length_m = length_m;
        point->diameter_m = round(sqrt(4 * volume_m3 / (G_PI * length_m)) * 1e6) / 1e6;
        point->end_diameter_m = NAN;
        g_array_set_size(sections, first + 1);
    }
    for (guint i = 0; i < sections->len; i++) {
        TpSection *section = tp_sections_at(sections, i);
        const double least_m = 0.05 * fmax(section->diameter_m, tp_section_diameter_at(section, 1));
        section->diameter_m = fmax(section->diameter_m, least_m);
        if (section->end_diameter_m < least_m)
            section->end_diameter_m = least_m;
    }
}

static void fill(TpProject *part, TpPart which, const GArray *sections, const TpMaterial *material)
{
    const char *name = tp_edit_add_material(part, material);
    for (guint i = 0; i < sections->len; i++) {
        TpSection section = *tp_sections_at(sections, i);
        section.material = name;
        section.diameter_ratio =
            section.fluted && which == TP_PART_TOOL ? TP_FLUTE_DIAMETER_RATIO : 0;
        section.fluted = FALSE;
        if (section.length_m > TP_MIN_SIZE_M)
            g_array_append_val(tp_part_sections(part, which), section);
    }
}

static gboolean make_holder(TpProject *part, const GArray *whole, const TpOutline *outline,
                            const TpImportOptions *options, GError **error)
{
    const double face_m = isnan(options->flange_face_m)
                              ? tp_outline_find_flange_face(outline, options->inches)
                              : options->flange_face_m;
    g_autoptr(GArray) beyond = tp_sections_slice(whole, face_m, INFINITY);
    fill(part, TP_PART_HOLDER, beyond, options->material);
    if (face_m < 0 || part->holder->len == 0)
        return tp_fail(error, TP_CODE_CONFLICT,
                       N_("the flange face must be on the holder, which is %g long"),
                       tp_length(tp_sections_length_m(whole)));
    const TpFlange *named;
    find_flange(whole, outline->title, &named);
    part->flange = named ? g_intern_static_string(named->name) : NULL;
    if (options->bore_m != 0)
        tp_edit_bore_holder(part, options->bore_m, options->bore_depth_m);

    g_autoptr(TpMessage) fault = tp_project_find_geometry_fault(part);
    return !fault || tp_fail_with(error, tp_message_moved(fault, NULL, NULL));
}

TpProject *tp_outline_make_part(const TpOutline *outline, const TpImportOptions *options,
                                GError **error)
{
    g_autoptr(TpProject) part = tp_project_new();
    g_autoptr(GArray) sections = scaled_sections(outline, options->inches);
    part->title = outline->title;
    blunt_ends(sections);
    if (options->kind == TP_KIND_HOLDER)
        return make_holder(part, sections, outline, options, error) ? g_steal_pointer(&part) : NULL;
    fill(part, TP_PART_TOOL, sections, options->material);
    part->tool.not_for_milling = outline->not_for_milling;
    if (!isnan(outline->overhang_m))
        part->tool.insertion_m = to_nanometre(tp_sections_length_m(sections) - outline->overhang_m);
    return g_steal_pointer(&part);
}
