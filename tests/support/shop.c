#include "support/shop.h"

#include "analysis/body/step-compliance.h"
#include "engine/motions.h"
#include "support/random.h"

#define INSERTION_M 0.04

static double normal(GRand *rand, double deviation)
{
    return G_SQRT2 * deviation * creal(tp_random_gaussian(rand));
}

static TpProject *empty_project(const TpShop *shop)
{
    TpProject *project = tp_project_new();
    const TpMaterial materials[] = {
        {g_intern_string("steel"), 200e9, 7800, 0.29, 0.0015, NAN},
        {g_intern_string("carbide"), 550e9, 14400, 0.22, 0.0015, NAN},
    };
    g_array_append_vals(project->materials, materials, G_N_ELEMENTS(materials));
    project->model = shop->model;
    project->grid = (TpGrid){shop->step_hz, shop->to_hz, shop->step_hz};
    return project;
}

static void make_shafts(TpShop *shop)
{
    static const double sections_mm[][3] = {
        {90, 55, 28}, {230, 68, 30}, {130, 70, 36}, {32, 76, 40}, {26, 63, 20}};
    static const TpBearing bearings[] = {
        {0.045, 1.5e8, 3000}, {0.345, 4e8, 5000}, {0.425, 4e8, 9000}};
    GRand *rand = shop->rand;
    const double length = g_rand_double_range(rand, 0.85, 1.2),
                 width = g_rand_double_range(rand, 0.9, 1.2);
    TpProject *x = empty_project(shop);
    x->model = TP_MODEL_TIMOSHENKO;
    x->base.kind = TP_BASE_SHAFT;
    for (gsize i = 0; i < G_N_ELEMENTS(sections_mm); i++)
        tp_test_append(x->base.sections, 1e-3 * length * sections_mm[i][0],
                       1e-3 * width * sections_mm[i][1], 1e-3 * width * sections_mm[i][2], "steel");
    tp_test_append(x->holder, 1e-6, 0.063, 0.02, "steel");
    const TpMass rotor = {0.2 * length, g_rand_double_range(rand, 3, 9)};
    g_array_append_val(x->base.masses, rotor);
    TpProject *y = tp_project_copy(x);
    for (gsize i = 0; i < G_N_ELEMENTS(bearings); i++) {
        TpBearing bearing = {bearings[i].position_m * length,
                             bearings[i].stiffness_n_m * tp_random_log(rand, 0.5, 2)};
        bearing.damping_ns_m = bearings[i].damping_ns_m * tp_random_log(rand, 0.5, 2);
        g_array_append_val(x->base.bearings, bearing);
        bearing.stiffness_n_m *= tp_random_log(rand, 0.75, 1.3);
        bearing.damping_ns_m *= tp_random_log(rand, 0.75, 1.3);
        g_array_append_val(y->base.bearings, bearing);
    }
    shop->shaft[TP_DIRECTION_X] = x;
    shop->shaft[TP_DIRECTION_Y] = y;
}

static void make_housing(TpShop *shop)
{
    static const double limits_hz[] = {40, 120, 400, 900};
    for (int direction = 0; direction < 2; direction++) {
        for (int i = 0; i < 3; i++) {
            __auto_type mode = &shop->housing[direction][i];
            mode->frequency_hz = tp_random_log(shop->rand, limits_hz[i], limits_hz[i + 1]);
            mode->damping_ratio = g_rand_double_range(shop->rand, 0.025, 0.08);
            mode->stiffness_n_m = tp_random_log(shop->rand, 8e7, 8e8);
            mode->tilt_per_m = g_rand_double_range(shop->rand, 0, 4);
        }
    }
}

/* From numbers of its own, so that a shop is otherwise the same with any form. */
static TpShopJointForm any_joint_form(guint32 seed)
{
    static const guint points[] = {4, 5, 10, 13};
    g_autoptr(GRand) rand = g_rand_new_with_seed_array((const guint32[]){seed, 1}, 2);
    TpShopJointForm form = {points[g_rand_int_range(rand, 0, G_N_ELEMENTS(points))]};
    form.grading = tp_random_log(rand, 2, 5);
    if (g_rand_boolean(rand))
        form.grading = 1 / form.grading;
    form.coupling = g_rand_double_range(rand, -0.5, 0.5);
    form.loss_factor = tp_random_log(rand, 0.005, 0.04);
    return form;
}

TpShop *tp_shop_new(guint32 seed, TpModel model)
{
    static const double shanks_m[] = {0.010, 0.012, 0.016, 0.020};
    static const double bands_hz[][2] = {{6000, 4}, {6400, 2}, {5000, 2.5}, {8000, 5}};
    TpShop *shop = g_new0(TpShop, 1);
    GRand *rand = shop->rand = g_rand_new_with_seed(seed);
    shop->model = model;
    shop->shank_m = shanks_m[g_rand_int_range(rand, 0, G_N_ELEMENTS(shanks_m))];
    shop->nose_diameter_m = g_rand_double_range(rand, 0.036, 0.052);
    const double *band_hz = bands_hz[g_rand_int_range(rand, 0, G_N_ELEMENTS(bands_hz))];
    shop->to_hz = band_hz[0];
    shop->step_hz = band_hz[1];
    shop->gain = 1 + normal(rand, 0.03);
    shop->delay_s = g_rand_double_range(rand, 0, 40e-6);
    shop->carbide_factor = g_rand_double_range(rand, 0.98, 1.10);

    const double size = shop->shank_m / 0.0127;
    for (int k = 0; k < 2; k++) {
        const double stiffness = (k == 0 ? 3e7 * size : 8e3 * size * size * size);
        shop->joint.stiffness[k][k] = stiffness * tp_random_log(rand, 0.5, 4);
        shop->joint.viscous_damping[k][k] =
            shop->joint.stiffness[k][k] * tp_random_log(rand, 1e-6, 5e-6);
    }
    shop->joint_form = any_joint_form(seed);
    make_shafts(shop);
    make_housing(shop);
    return shop;
}

void tp_shop_free(TpShop *shop)
{
    tp_project_unref(shop->shaft[TP_DIRECTION_X]);
    tp_project_unref(shop->shaft[TP_DIRECTION_Y]);
    g_rand_free(shop->rand);
    g_free(shop);
}

TpProject *tp_shop_tool(const TpShop *shop, double holder_m, double overhang_m, double flutes_m)
{
    TpProject *project = empty_project(shop);
    tp_test_append(project->holder, holder_m - INSERTION_M, 0.04, 0.021, "steel");
    tp_test_append(project->holder, INSERTION_M, shop->nose_diameter_m, shop->shank_m, "steel");
    project->tool.insertion_m = INSERTION_M;
    tp_test_append(project->tool.sections, INSERTION_M + overhang_m - flutes_m, shop->shank_m, 0,
                   "carbide");
    if (flutes_m > 0) {
        tp_test_append(project->tool.sections, flutes_m, shop->shank_m, 0, "carbide");
        tp_sections_at(project->tool.sections, 1)->diameter_ratio = TP_FLUTE_DIAMETER_RATIO;
    }
    return project;
}

TpProject *tp_shop_any_mill(TpShop *shop)
{
    const double holder_m = 0.07 + 0.03 * g_rand_int_range(shop->rand, 0, 3);
    const double overhang_m = shop->shank_m * g_rand_double_range(shop->rand, 3.5, 7);
    return tp_shop_tool(shop, holder_m, overhang_m,
                        shop->shank_m * g_rand_double_range(shop->rand, 1.5, 2.5));
}

static void set_true_joint(const TpShop *shop, double stiffness, double damping, TpJoint *joint)
{
    const TpShopJointForm *form = &shop->joint_form;
    const TpJointMatrix *usual = &shop->joint;
    TpJointMatrix mean = {0};
    for (int i = 0; i < 2; i++) {
        for (int j = 0; j < 2; j++) {
            const double share = i == j ? 1 : form->coupling;
            const double k = share * sqrt(usual->stiffness[i][i] * usual->stiffness[j][j]);
            mean.stiffness[i][j] = stiffness * k;
            mean.viscous_damping[i][j] = damping * usual->viscous_damping[i][j];
            mean.hysteretic_damping[i][j] = damping * form->loss_factor * k;
        }
    }
    const double inner = 2 / (1 + form->grading) * TP_SHOP_PLAIN_JOINT.points / form->points;
    const TpJointMatrix ends[] = {tp_joint_matrix_mix(&mean, inner, &mean, 0),
                                  tp_joint_matrix_mix(&mean, inner * form->grading, &mean, 0)};
    joint->kind = TP_JOINT_MULTIPOINT;
    joint->points = form->points;
    g_array_set_size(joint->matrices, 0);
    g_array_append_vals(joint->matrices, ends, G_N_ELEMENTS(ends));
}

TpProject *tp_shop_real(TpShop *shop, const TpProject *typed, gboolean is_clamped_anew)
{
    const double share = is_clamped_anew ? 1 : 0;
    TpProject *real = tp_project_copy(typed);
    g_array_index(real->materials, TpMaterial, 1).youngs_modulus_pa *=
        shop->carbide_factor * (1 + normal(shop->rand, share * 0.02));
    tp_sections_at(real->tool.sections, 0)->length_m += normal(shop->rand, share * 0.2e-3);
    if (real->tool.sections->len > 1)
        tp_sections_at(real->tool.sections, 1)->diameter_ratio += normal(shop->rand, share * 0.025);

    const double stiffness = exp(normal(shop->rand, share * 0.1));
    const double damping = exp(normal(shop->rand, share * 0.15));
    set_true_joint(shop, stiffness, damping, &real->joint);
    return real;
}

static TpPlan *plan_of(const TpProject *project, double top_hz)
{
    g_autoptr(GArray) hinges =
        tp_step_compliance_of_assembly(project, (TpRequest){0}, &(gboolean){FALSE}, NULL);
    return tp_assembly_plan(project, hinges, TP_RESPONSE_BENDING, top_hz, INFINITY, NULL);
}

static TpMatrix2 *machine_at(const TpShop *shop, TpDirection direction, const TpFrf *frf)
{
    TpMatrix2 *flange = g_new(TpMatrix2, frf->count);
    g_autoptr(TpPlan) plan = plan_of(shop->shaft[direction], shop->to_hz);
    tp_solve(&(TpKernelJob){plan, frf->frequency_hz, .matrix = flange}, frf->count,
             (TpExecution){0});
    for (gsize i = 0; i < frf->count; i++) {
        for (int r = 0; r < 3; r++) {
            const __auto_type mode = &shop->housing[direction][r];
            const double x = frf->frequency_hz[i] / mode->frequency_hz;
            const double complex h =
                1 / (mode->stiffness_n_m * (1 - x * x + 2 * I * mode->damping_ratio * x));
            for (int k = 0; k < 4; k++)
                flange[i].at[k / 2][k % 2] += h * pow(mode->tilt_per_m, (k + 1) >> 1);
        }
    }
    return flange;
}

/* Of an artifact of one section: the motion at a cut, from the engine's own walk. */
static void fill_cross(const TpProject *artifact, const TpMatrix2 *flange, double behind_m,
                       TpFrf *frf)
{
    g_autoptr(TpProject) cut = tp_project_copy(artifact);
    const TpSection whole = *tp_sections_at(artifact->holder, 0);
    const double hit_m = whole.length_m - behind_m;
    tp_sections_at(cut->holder, 0)->length_m = hit_m;
    g_array_append_val(cut->holder, whole);
    tp_sections_at(cut->holder, 1)->length_m = behind_m;
    g_autoptr(TpPlan) plan = plan_of(cut, frf->frequency_hz[frf->count - 1]);
    guint step = 0;
    while (g_array_index(plan->steps, TpStep, step).z_m < hit_m - TP_SAME_PLACE_M)
        step++;
    for (gsize i = 0; i < frf->count; i++) {
        g_autofree TpMatrix2 *motions = tp_plan_motions(plan, frf->frequency_hz[i], &flange[i]);
        frf->value[i] = motions[step + 1].at[0][0];
    }
}

TpFrf *tp_shop_truth(const TpShop *shop, const TpProject *real, TpDirection direction,
                     double behind_m)
{
    TpFrf *frf = tp_frf_new(tp_grid_count(&real->grid));
    frf->origin = TP_ORIGIN_SMOOTH;
    for (gsize i = 0; i < frf->count; i++)
        frf->frequency_hz[i] = tp_grid_frequency_hz(&real->grid, i);
    g_autofree TpMatrix2 *flange = machine_at(shop, direction, frf);
    if (behind_m > 0.005) {
        fill_cross(real, flange, behind_m, frf);
        return frf;
    }
    g_autofree TpMatrix2 *tip = g_new(TpMatrix2, frf->count);
    g_autoptr(TpPlan) plan = plan_of(real, shop->to_hz);
    tp_solve(&(TpKernelJob){plan, frf->frequency_hz, flange, .matrix = tip}, frf->count,
             (TpExecution){0});
    for (gsize i = 0; i < frf->count; i++)
        frf->value[i] = tip[i].at[0][0] - behind_m * tip[i].at[1][0];
    return frf;
}

TpMeasurement tp_shop_measure(TpShop *shop, const TpProject *real, TpDirection direction,
                              double offset_m)
{
    /* An accelerometer's floor, in m/s² per N. */
    const double sensor_floor = 1.5e-3;
    TpFrf *frf = tp_shop_truth(shop, real, direction, offset_m + normal(shop->rand, 0.5e-3));
    const double gain = shop->gain * (1 + normal(shop->rand, 0.015));
    frf->origin = TP_ORIGIN_MEASURED;
    for (gsize i = 0; i < frf->count; i++) {
        const double omega = tp_angular(frf->frequency_hz[i]);
        frf->value[i] *=
            gain * cexp(-I * omega * shop->delay_s) * (1 + 0.02 * tp_random_gaussian(shop->rand));
        frf->value[i] += sensor_floor / (omega * omega) * tp_random_gaussian(shop->rand);
    }
    g_autofree char *name = g_strdup_printf(
        "/simulated/%s-%.0f-%c-%08x.csv", tp_project_has_tool(real) ? "tool" : "artifact",
        1e3 * (tp_project_has_tool(real) ? tp_project_overhang_m(real) : offset_m), "xy"[direction],
        g_rand_int(shop->rand));
    return (TpMeasurement){
        .file = g_intern_string(name), .direction = direction, .offset_m = offset_m, .frf = frf};
}

void tp_shop_tap(TpShop *shop, TpProject *typed, gboolean also_in_y)
{
    g_autoptr(TpProject) real = tp_shop_real(shop, typed, TRUE);
    for (TpDirection direction = 0; direction <= (also_in_y ? 1 : 0); direction++) {
        const TpMeasurement tap = tp_shop_measure(shop, real, direction, 0);
        g_array_append_val(typed->taps, tap);
    }
}

GPtrArray *tp_shop_artifact_and_blanks(TpShop *shop)
{
    g_autoptr(TpProject) artifact = empty_project(shop);
    tp_test_append(artifact->holder, 0.08, 0.0445, 0, "steel");
    TpProject *first = tp_shop_tool(shop, 0.07, 4 * shop->shank_m, 0),
              *second = tp_shop_tool(shop, 0.07, 7 * shop->shank_m, 0);
    first->base.kind = TP_BASE_MEASURED;
    g_array_append_vals(first->base.artifact, artifact->holder->data, 1);
    for (int i = 0; i < 6; i++) {
        const TpMeasurement hit =
            tp_shop_measure(shop, artifact, (TpDirection)(i / 3), 0.025 * (i % 3));
        g_array_append_val(i < 3 ? first->base.x : first->base.y, hit);
    }
    tp_base_clear(&second->base);
    second->base = tp_base_copy(&first->base);
    tp_shop_tap(shop, first, FALSE);
    tp_shop_tap(shop, second, FALSE);
    GPtrArray *projects = g_ptr_array_new_with_free_func((GDestroyNotify)tp_project_unref);
    g_ptr_array_add(projects, first);
    g_ptr_array_add(projects, second);
    return projects;
}

GPtrArray *tp_shop_four_mills(TpShop *shop)
{
    /* The holder in m; the overhang and the flutes in shanks. */
    static const double mills[][3] = {
        {0.07, 3, 1.7}, {0.13, 4, 2.2}, {0.1, 5, 2.2}, {0.07, 7, 2.7}};
    GPtrArray *projects = g_ptr_array_new_with_free_func((GDestroyNotify)tp_project_unref);
    for (gsize i = 0; i < G_N_ELEMENTS(mills); i++) {
        TpProject *mill = tp_shop_tool(shop, mills[i][0], mills[i][1] * shop->shank_m,
                                       mills[i][2] * shop->shank_m);
        tp_shop_tap(shop, mill, TRUE);
        g_ptr_array_add(projects, mill);
    }
    return projects;
}

TpShopFigures tp_shop_figures(const TpFrf *frf, double near_hz, double reach)
{
    TpShopFigures figures = {NAN, INFINITY};
    double highest = 0;
    for (gsize i = 1; i + 1 < frf->count; i++) {
        figures.lowest_real_m_n = fmin(figures.lowest_real_m_n, creal(frf->value[i]));
        const double below = cabs(frf->value[i - 1]), here = cabs(frf->value[i]),
                     above = cabs(frf->value[i + 1]);
        if (here <= highest || here < below || here < above ||
            fabs(frf->frequency_hz[i] / near_hz - 1) > reach)
            continue;
        highest = here;
        figures.frequency_hz =
            frf->frequency_hz[i] + (frf->frequency_hz[i + 1] - frf->frequency_hz[i]) *
                                       (above - below) / (2 * (2 * here - above - below));
    }
    return figures;
}

TpProject *tp_shop_swap_tool(const TpProject *calibrated, const TpProject *typed)
{
    TpProject *project = tp_project_copy(calibrated);
    g_array_unref(project->holder);
    g_array_unref(project->tool.sections);
    project->holder = g_array_copy(typed->holder);
    project->tool = typed->tool;
    project->tool.sections = g_array_copy(typed->tool.sections);
    g_array_set_size(project->taps, 0);
    return project;
}
