#include "support/random.h"

double tp_random_log(GRand *rand, double least, double most)
{
    return exp(g_rand_double_range(rand, log(least), log(most)));
}

double complex tp_random_gaussian(GRand *rand)
{
    const double size = sqrt(-log(1 - g_rand_double(rand)));
    return size * cexp(2 * G_PI * I * g_rand_double(rand));
}

void tp_test_append(GArray *sections, double length_m, double diameter_m, double bore_m,
                    const char *material)
{
    const TpSection section = tp_section_make(length_m, diameter_m, bore_m, material);
    g_array_append_val(sections, section);
}

TpProject *tp_test_bar(double length_m, double diameter_m)
{
    TpProject *project = tp_project_new();
    g_array_unref(project->materials);
    project->materials = tp_materials_new_built_in();
    tp_test_append(project->holder, length_m, diameter_m, 0, "steel");
    return project;
}

/* Whole ones, which keeps out the slivers on which the literal method loses its digits. */
static double millimetres(GRand *rand, double least, double most)
{
    return round(g_rand_double_range(rand, least, most)) * 1e-3;
}

static void add_geometry(TpProject *project, GRand *rand, TpRandomFlags flags)
{
    const double shank_m = millimetres(rand, 4, 20);
    double bored_m = 0;
    for (int i = g_rand_int_range(rand, 1, 4); i > 0; i--) {
        tp_test_append(project->holder, millimetres(rand, 15, 45), millimetres(rand, 28, 50),
                       shank_m, "steel");
        TpSection *section = tp_sections_at(project->holder, project->holder->len - 1);
        if ((flags & TP_RANDOM_TAPERS) && g_rand_boolean(rand))
            section->end_diameter_m = millimetres(rand, 22, 50);
        bored_m += section->length_m;
    }
    /* Sometimes the contact starts at the flange itself. */
    const gboolean whole_holder = g_rand_int_range(rand, 0, 5) == 0;
    if (whole_holder)
        g_array_remove_index(project->holder, 0);
    project->tool.insertion_m =
        whole_holder ? bored_m : millimetres(rand, 600 * bored_m, 1000 * bored_m);
    if (g_rand_int_range(rand, 0, 3) == 0)
        project->joint.contact_length_m = millimetres(rand, 8, 1000 * project->tool.insertion_m);

    const char *material = g_rand_boolean(rand) ? "carbide" : "HSS";
    tp_test_append(project->tool.sections, project->tool.insertion_m + millimetres(rand, 5, 60),
                   shank_m, g_rand_boolean(rand) ? 0 : shank_m / 4, material);
    tp_test_append(project->tool.sections, millimetres(rand, 10, 50), 0.8 * shank_m, 0, material);
    if (flags & TP_RANDOM_TAPERS)
        tp_sections_at(project->tool.sections, 1)->end_diameter_m = 0.4 * shank_m;
}

static TpJointMatrix random_matrix(GRand *rand, TpRandomFlags flags)
{
    const double lateral = tp_random_log(rand, 1e7, 1e10), tilt = tp_random_log(rand, 1e3, 1e6);
    const double cross = sqrt(lateral * tilt) * g_rand_double_range(rand, -0.8, 0.8);
    const double skew = flags & TP_RANDOM_ASYMMETRIC_JOINT ? g_rand_double(rand) : 1;
    const double viscous = tp_random_log(rand, 1e-7, 1e-5), hysteretic = g_rand_double(rand) / 10;
    return (TpJointMatrix){
        .stiffness = {{lateral, cross}, {cross * skew, tilt}},
        .viscous_damping = {{lateral * viscous, 0}, {0, tilt * viscous}},
        .hysteretic_damping = {{lateral * hysteretic, 0}, {0, tilt * hysteretic}},
    };
}

static void add_joint(TpJoint *joint, GRand *rand, TpRandomFlags flags)
{
    joint->kind = (TpJointKind)g_rand_int_range(rand, 0, 4);
    if (joint->kind == TP_JOINT_SHRINK_FIT)
        joint->kind = TP_JOINT_MULTIPOINT;
    joint->points = (guint)g_rand_int_range(rand, 2, 9);
    const guint counts[] = {1, 2, joint->points, 0};
    const guint count =
        joint->kind == TP_JOINT_MULTIPOINT ? counts[g_rand_int_range(rand, 0, 4)] : 1;
    for (guint i = 0; i < count; i++) {
        const TpJointMatrix matrix = random_matrix(rand, flags);
        g_array_append_val(joint->matrices, matrix);
    }
    if (g_rand_boolean(rand))
        joint->torsion = (TpJointSpring){tp_random_log(rand, 1e3, 1e6), 0.01, 50, NULL};
    if (g_rand_boolean(rand))
        joint->axial = (TpJointSpring){tp_random_log(rand, 1e7, 1e10), 100, 1e5, NULL};
}

static void add_shaft(TpBase *base, GRand *rand)
{
    for (int i = 0; i < 3; i++)
        tp_test_append(base->sections, millimetres(rand, 80, 200), millimetres(rand, 55, 80),
                       millimetres(rand, 0, 35), "steel");
    const double length_m = tp_sections_length_m(base->sections);
    const double places[] = {0.9, g_rand_boolean(rand) ? 0 : 0.1, g_rand_boolean(rand) ? 1 : 0.7};
    for (gsize i = 0; i < G_N_ELEMENTS(places); i++) {
        const TpBearing bearing = {places[i] * length_m, tp_random_log(rand, 1e8, 1e9),
                                   tp_random_log(rand, 1e3, 1e4)};
        g_array_append_val(base->bearings, bearing);
    }
    const TpMass mass = {0.4 * length_m, tp_random_log(rand, 1, 10)};
    g_array_append_val(base->masses, mass);
}

TpProject *tp_random_project(GRand *rand, TpRandomFlags flags)
{
    TpProject *project = tp_test_bar(millimetres(rand, 10, 40), millimetres(rand, 40, 60));
    project->grid = (TpGrid){.from_hz = 200, .to_hz = 8000, .step_hz = 260};
    project->model = g_rand_boolean(rand) ? TP_MODEL_TIMOSHENKO : TP_MODEL_EULER_BERNOULLI;
    add_geometry(project, rand, flags);
    add_joint(&project->joint, rand, flags);

    static const TpBaseKind bases[] = {TP_BASE_CLAMPED, TP_BASE_FREE, TP_BASE_SHAFT};
    project->base.kind = bases[g_rand_int_range(rand, 0, 3)];
    if (project->base.kind == TP_BASE_SHAFT)
        add_shaft(&project->base, rand);
    return project;
}
