#include "model/editing/learnt.h"

#include "model/shank.h"

/* Cemented carbides have 450 to 700 GPa, and no steel or heavy alloy reaches this. */
#define LEAST_CARBIDE_MODULUS_PA 400e9

/* Closer than the next size of shank (12 and 12.7 mm), and of collet nut. */
#define SAME_SHANK_SHARE 0.02
#define SAME_NOSE_SHARE 0.1

/* A value that went through a file differs by less, and one that a user or a fit set by more. */
#define SAME_VALUE_SHARE 1e-12

static gboolean is_within(double a, double b, double share)
{
    return fabs(a - b) <= share * fabs(b);
}

TpProject *tp_setup_project(const TpSetup *setup)
{
    TpProject *project = tp_project_new();
    project->title = setup->title;
    project->grid = (TpGrid){setup->from_hz, setup->to_hz, fmax(setup->to_hz / 5000, 1)};
    g_array_append_vals(project->materials, setup->materials->data, setup->materials->len);
    g_array_append_vals(project->holder, setup->holder->data, setup->holder->len);
    g_array_append_vals(project->tool.sections, setup->tool.sections->data,
                        setup->tool.sections->len);
    project->tool.insertion_m = setup->tool.insertion_m;
    project->tool.mass_kg = setup->tool.mass_kg;
    project->joint.contact_length_m = setup->contact_length_m;
    project->tuning.sensor_mass_kg = setup->sensor_mass_kg;
    g_array_unref(project->taps);
    project->taps = tp_measurements_copy(setup->taps);
    return project;
}

gboolean tp_material_is_carbide(const TpMaterial *material)
{
    return material->youngs_modulus_pa >= LEAST_CARBIDE_MODULUS_PA;
}

TpLearntJoint tp_learnt_joint_kind(const TpProject *project)
{
    const GArray *holder = project->holder;
    return (TpLearntJoint){
        .shank_m = tp_project_shank_m(project),
        .nose_diameter_m = holder->len > 0
                               ? tp_section_diameter_at(tp_sections_at(holder, holder->len - 1), 1)
                               : 0,
    };
}

gboolean tp_learnt_joint_same_kind(const TpLearntJoint *a, const TpLearntJoint *b)
{
    return is_within(a->shank_m, b->shank_m, SAME_SHANK_SHARE) &&
           is_within(a->nose_diameter_m, b->nose_diameter_m, SAME_NOSE_SHARE);
}

/* Of elastic bodies of one shape, the stiffness grows as the size, and in tilt as its cube. */
TpLearntJoint tp_learnt_joint_scaled(const TpLearntJoint *joint, double shank_m)
{
    const double size = shank_m / joint->shank_m;
    TpLearntJoint scaled = *joint;
    scaled.shank_m = shank_m;
    scaled.stiffness_n_m *= size;
    scaled.damping_ns_m *= size;
    scaled.tilt_stiffness_nm_rad *= pow(size, 3);
    scaled.tilt_damping_nms_rad *= pow(size, 3);
    return scaled;
}

const TpLearntJoint *tp_learnt_joint_nearest(const TpMachineState *state, const TpProject *project)
{
    const TpLearntJoint kind = tp_learnt_joint_kind(project), *nearest = NULL;
    double least = INFINITY;
    for (guint i = 0; i < state->joints->len; i++) {
        const TpLearntJoint *joint = &g_array_index(state->joints, TpLearntJoint, i);
        if (tp_learnt_joint_same_kind(&kind, joint))
            return joint;
        const double distance = hypot(log(joint->shank_m / kind.shank_m),
                                      log(joint->nose_diameter_m / kind.nose_diameter_m));
        if (distance < least) {
            least = distance;
            nearest = joint;
        }
    }
    return nearest;
}

TpJointMatrix tp_learnt_joint_matrix(const TpLearntJoint *joint)
{
    const double k = joint->stiffness_n_m, k_tilt = joint->tilt_stiffness_nm_rad,
                 k_cross = joint->coupling * sqrt(k * k_tilt);
    const double c = joint->damping_ns_m, c_tilt = joint->tilt_damping_nms_rad,
                 c_cross = joint->coupling * sqrt(c * c_tilt);
    const double loss = joint->loss_factor;
    return (TpJointMatrix){
        .stiffness = {{k, k_cross}, {k_cross, k_tilt}},
        .viscous_damping = {{c, c_cross}, {c_cross, c_tilt}},
        .hysteretic_damping = {{loss * k, loss * k_cross}, {loss * k_cross, loss * k_tilt}},
    };
}

void tp_project_set_learnt_joint(TpProject *project, const TpLearntJoint *joint)
{
    const TpLearntJoint scaled = tp_learnt_joint_scaled(joint, tp_project_shank_m(project));
    const TpJointMatrix matrix = tp_learnt_joint_matrix(&scaled);
    project->joint.kind = TP_JOINT_MULTIPOINT;
    project->joint.points = TP_LEARNT_JOINT_POINTS;
    g_array_set_size(project->joint.matrices, 0);
    g_array_append_val(project->joint.matrices, matrix);
}

static gboolean is_matrix_of(const TpJointMatrix *matrix, const TpLearntJoint *joint)
{
    const TpLearntJoint scaled = tp_learnt_joint_scaled(
        joint, joint->shank_m * matrix->stiffness[0][0] / joint->stiffness_n_m);
    const TpJointMatrix learnt = tp_learnt_joint_matrix(&scaled);
    gboolean is_same = TRUE;
    for (int i = 0; i < 2; i++)
        for (int j = 0; j < 2; j++)
            is_same &=
                is_within(matrix->stiffness[i][j], learnt.stiffness[i][j], SAME_VALUE_SHARE) &&
                is_within(matrix->viscous_damping[i][j], learnt.viscous_damping[i][j],
                          SAME_VALUE_SHARE) &&
                is_within(matrix->hysteretic_damping[i][j], learnt.hysteretic_damping[i][j],
                          SAME_VALUE_SHARE);
    return is_same;
}

gboolean tp_project_has_learnt_joint(const TpProject *project)
{
    const TpJoint *joint = &project->joint;
    if (project->base.kind != TP_BASE_CALIBRATED || joint->kind != TP_JOINT_MULTIPOINT ||
        joint->points != TP_LEARNT_JOINT_POINTS || joint->matrices->len != 1)
        return FALSE;
    const GArray *learnt = project->base.machine.best.joints;
    for (guint i = 0; i < learnt->len; i++)
        if (is_matrix_of(&g_array_index(joint->matrices, TpJointMatrix, 0),
                         &g_array_index(learnt, TpLearntJoint, i)))
            return TRUE;
    return FALSE;
}

static void take_joint(TpProject *project)
{
    const TpMachineState *best = &project->base.machine.best;
    const TpLearntJoint *joint =
        tp_project_has_tool(project) ? tp_learnt_joint_nearest(best, project) : NULL;
    if (joint)
        tp_project_set_learnt_joint(project, joint);
}

TpProject *tp_project_resolve_joint(const TpProject *project)
{
    if (!tp_project_has_learnt_joint(project))
        return tp_project_ref(project);
    TpProject *resolved = tp_project_copy(project);
    take_joint(resolved);
    return resolved;
}

/* The modulus of a tapped carbide, as typed, that `factor` turns into this one; or NAN. */
static double typed_modulus_pa(const TpMachine *machine, double modulus_pa, double factor)
{
    for (guint i = 0; i < machine->setups->len; i++) {
        const GArray *materials = tp_setups_at(machine->setups, i)->materials;
        for (guint j = 0; j < materials->len; j++) {
            const TpMaterial *typed = &g_array_index(materials, TpMaterial, j);
            if (tp_material_is_carbide(typed) &&
                is_within(modulus_pa, factor * typed->youngs_modulus_pa, SAME_VALUE_SHARE))
                return typed->youngs_modulus_pa;
        }
    }
    return NAN;
}

static void change_carbide(TpProject *project, double from_factor, double to_factor)
{
    for (guint i = 0; i < project->materials->len; i++) {
        TpMaterial *material = &g_array_index(project->materials, TpMaterial, i);
        const double typed_pa =
            typed_modulus_pa(&project->base.machine, material->youngs_modulus_pa, from_factor);
        if (!isnan(typed_pa))
            material->youngs_modulus_pa = to_factor * typed_pa;
    }
}

void tp_project_adopt_machine(TpProject *project)
{
    take_joint(project);
    tp_project_learn_carbide(project);
}

void tp_project_learn_carbide(TpProject *project)
{
    change_carbide(project, 1, project->base.machine.best.carbide_factor);
}

void tp_project_forget_carbide(TpProject *project)
{
    change_carbide(project, project->base.machine.best.carbide_factor, 1);
}

static void remove_own_taps(TpProject *project, const GArray *held)
{
    for (guint i = 0; i < held->len; i++) {
        const TpFrf *frf = tp_measurements_at(held, i)->frf;
        for (guint j = project->taps->len; frf && j-- > 0;) {
            const TpFrf *own = tp_measurements_at(project->taps, j)->frf;
            if (own && tp_frf_equal(own, frf))
                g_array_remove_index(project->taps, j);
        }
    }
}

void tp_project_remove_setup(TpProject *project, guint index)
{
    TpMachine *machine = &project->base.machine;
    for (guint i = 0; i < machine->setups->len; i++)
        remove_own_taps(project, tp_setups_at(machine->setups, i)->taps);
    g_array_remove_index(machine->setups, index);
    if (machine->advice.setup > index)
        machine->advice.setup--;
}
