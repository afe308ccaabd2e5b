#include "model/editing/catalogue.h"

#include <glib/gi18n.h>

#include "model/bounds.h"
#include "model/editing/edit.h"
#include "model/editing/part.h"
#include "model/units/amounts.h"
#include "util/error.h"

#define MM 1e-3

const TpFlange tp_flanges[] = {
    {"HSK-A63", 48 * MM, 63 * MM, 0, 26 * MM, TRUE},
    {"HSK-E40", 30 * MM, 40 * MM, 0, 20 * MM, TRUE},
    {"HSK-E32", 24 * MM, 32 * MM, 0, 20 * MM, TRUE},
    {"CAT30", 31.75 * MM, 46.02 * MM, 3.175 * MM, 19.05 * MM, FALSE},
    {"CAT40", 44.45 * MM, 63.5 * MM, 3.175 * MM, 19.05 * MM, FALSE},
    {"CAT50", 69.85 * MM, 98.425 * MM, 3.175 * MM, 19.05 * MM, FALSE},
    {"BT30", 31.75 * MM, 46 * MM, 2 * MM, 22 * MM, FALSE},
    {"BT40", 44.45 * MM, 63 * MM, 2 * MM, 27 * MM, FALSE},
    {"BT50", 69.85 * MM, 100 * MM, 3 * MM, 38 * MM, FALSE},
    {"SK30", 31.75 * MM, 50 * MM, 3.2 * MM, 19.1 * MM, FALSE},
    {"SK40", 44.45 * MM, 63.55 * MM, 3.2 * MM, 19.1 * MM, FALSE},
    {"SK50", 69.85 * MM, 97.5 * MM, 3.2 * MM, 19.1 * MM, FALSE},
    {0},
};

const TpFlange *tp_flange_find(const char *name)
{
    for (const TpFlange *flange = tp_flanges; flange->name; flange++)
        if (g_strcmp0(flange->name, name) == 0)
            return flange;
    return NULL;
}

static TpSection *add_step(TpProject *part, double length_m, double diameter_m)
{
    return tp_project_section(part, tp_edit_append(part, TP_PART_HOLDER, length_m, diameter_m));
}

/* Each of these draws the outside, and returns how deep the holder grips; 0 if it is not made in
 * that size. */

static double draw_shrink_fit(TpProject *part, double bore_m, double length_m)
{
    static const struct {
        double largest_bore, nose, body, grip;
    } sizes[] = {
        {8, 21, 27, 26}, {12.7, 24, 32, 36}, {16, 27, 34, 39}, {20, 33, 42, 41}, {32, 44, 53, 47}};
    const double widening = 2 * tan(4.5 * G_PI / 180);
    for (gsize i = 0; i < G_N_ELEMENTS(sizes); i++) {
        if (bore_m > sizes[i].largest_bore * MM + TP_FIT_TOLERANCE_M)
            continue;
        const double nose_m = sizes[i].nose * MM;
        const double cone_m = round((sizes[i].body - sizes[i].nose) / widening) * MM;
        const gboolean has_body = length_m > cone_m + MM;
        if (has_body)
            add_step(part, length_m - cone_m, sizes[i].body * MM);
        add_step(part, has_body ? cone_m : length_m,
                 has_body ? sizes[i].body * MM : nose_m + widening * length_m)
            ->end_diameter_m = nose_m;
        part->title = g_intern_string(_("Shrink-fit holder"));
        return sizes[i].grip * MM;
    }
    return 0;
}

/* The collet is drawn as part of the holder, as the multi-point paper has it. */
static double draw_collet(TpProject *part, double bore_m, double length_m)
{
    static const struct {
        const char *name;
        double largest_shank, collet_length, nut_diameter, nut_length, thread;
    } sizes[] = {
        {"ER11", 7, 18, 19, 11.5, 14},    {"ER16", 10, 27.5, 32, 17.5, 22},
        {"ER20", 13, 31.5, 35, 19.5, 25}, {"ER25", 16, 34, 42, 20, 32},
        {"ER32", 20, 40, 50, 22.5, 40},   {"ER40", 26, 46, 63, 29, 50},
        {"ER50", 34, 60, 78, 35, 64},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(sizes); i++) {
        if (bore_m > sizes[i].largest_shank * MM + TP_FIT_TOLERANCE_M)
            continue;
        const double nut_m = fmin(sizes[i].nut_length * MM, length_m / 2);
        add_step(part, length_m - nut_m, sizes[i].thread * MM);
        add_step(part, nut_m, sizes[i].nut_diameter * MM);
        g_autofree char *title = g_strdup_printf(_("%s collet chuck"), sizes[i].name);
        part->title = g_intern_string(title);
        return sizes[i].collet_length * MM;
    }
    return 0;
}

static double draw_plain(TpProject *part, double bore_m, double length_m)
{
    add_step(part, length_m, round(1.5 * bore_m / MM + 22) * MM);
    part->title = g_intern_string(_("Plain holder"));
    return round(bore_m / MM + 30) * MM;
}

TpProject *tp_catalogue_holder(TpHolderStyle style, const TpFlange *flange, double bore_m,
                               double gauge_length_m, GError **error)
{
    const double length_m = gauge_length_m - flange->face_m;
    if (!(length_m >= 10 * MM && length_m < TP_MAX_SIZE_M)) {
        tp_fail(error, TP_CODE_OUT_OF_RANGE, N_("The gauge length must be at least %g for %s"),
                tp_length(flange->face_m + 10 * MM), flange->name);
        return NULL;
    }
    g_autoptr(TpProject) part = tp_project_new();
    part->flange = g_intern_static_string(flange->name);
    double (*const draw[])(TpProject *, double, double) = {draw_shrink_fit, draw_collet,
                                                           draw_plain};
    const double grip_m =
        bore_m >= 0.1 * MM && bore_m < 1 ? draw[style](part, bore_m, length_m) : 0;
    if (grip_m == 0) {
        tp_fail(error, TP_CODE_OUT_OF_RANGE,
                N_("This kind of holder is not made with a bore of %g"), tp_length(bore_m));
        return NULL;
    }
    tp_edit_bore_holder(part, bore_m, grip_m);
    return g_steal_pointer(&part);
}

TpProject *tp_catalogue_tool(double diameter_m, double shank_m, double length_m,
                             double flute_length_m, const TpMaterial *material, GError **error)
{
    if (!(diameter_m >= 0.01 * MM && diameter_m < 1 && flute_length_m >= 0 &&
          length_m >= flute_length_m + MM && length_m < TP_MAX_SIZE_M)) {
        tp_fail(error, TP_CODE_OUT_OF_RANGE,
                N_("A tool needs a diameter, and must be longer than its flutes"));
        return NULL;
    }
    TpProject *part = tp_project_new();
    part->title = g_intern_string(flute_length_m > 0 ? _("End mill") : _("Blank"));
    shank_m = shank_m > 0 ? shank_m : diameter_m;
    /* A thinner cutter is reached by a cone of 15° a side. */
    const double cone_m =
        fmin(round(fmax(shank_m - diameter_m, 0) / (2 * tan(G_PI / 12)) / MM * 10) / 10 * MM,
             (length_m - flute_length_m) / 2);
    const TpSection shank = tp_section_make(length_m - flute_length_m - cone_m, shank_m, 0,
                                            tp_edit_add_material(part, material));
    g_array_append_val(part->tool.sections, shank);
    if (cone_m > 0)
        tp_project_section(part, tp_edit_append(part, TP_PART_TOOL, cone_m, shank_m))
            ->end_diameter_m = diameter_m;
    if (flute_length_m > 0)
        tp_project_section(part, tp_edit_append(part, TP_PART_TOOL, flute_length_m, diameter_m))
            ->diameter_ratio = TP_FLUTE_DIAMETER_RATIO;
    return part;
}

TpProject *tp_catalogue_first_step(void)
{
    TpProject *project = tp_project_new();
    project->model = TP_MODEL_SOLID;
    add_step(project, 30 * MM, 45 * MM);
    return project;
}

void tp_catalogue_add_blank(TpProject *project)
{
    const double bore_m =
        tp_project_nose_bore_m(project) > 0 ? tp_project_nose_bore_m(project) : 12 * MM;
    const char *carbide = tp_edit_use_material(project, "carbide");
    g_autoptr(TpProject) blank =
        tp_catalogue_tool(bore_m, 0, round(4 * bore_m / MM + 35) * MM, 0,
                          tp_materials_find(project->materials, carbide), NULL);
    if (blank)
        tp_part_apply(project, blank, TP_KIND_TOOL, TRUE);
}
