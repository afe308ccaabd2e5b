#include "engine/reference/reference.h"

#include "engine/artifact.h"
#include "engine/reference/structure.h"
#include "model/editing/learnt.h"

#define STAIRS_PER_TAPER 32

typedef struct {
    const TpProject *project;
    TpTheory theory;
    double omega;
} Context;

static void replace(TpStructure **structure, TpStructure *next)
{
    g_clear_pointer(structure, tp_structure_free);
    *structure = next;
}

/* Rigidly joins the first node of `part` to the last of the chain, which may be NULL so far. The
 * two become one node if `keep_joint` is set, and otherwise none. */
static void extend(TpStructure **chain, const TpStructure *part, gboolean keep_joint)
{
    const int last = *chain ? (*chain)->nodes - 1 : -1;
    g_autoptr(TpStructure) nothing = tp_structure_new(0);
    g_autoptr(TpStructure) both = tp_structure_beside(*chain ? *chain : nothing, part);
    if (!*chain) {
        *chain = g_steal_pointer(&both);
        return;
    }
    const TpConnection joint = {last, last + 1, .rigid = TRUE};
    tp_structure_connect(both, &joint, 1);

    g_autofree int *kept = g_new(int, (gsize)both->nodes);
    int count = 0;
    for (int node = 0; node < both->nodes; node++)
        if (node != last && (node != last + 1 || keep_joint))
            kept[count++] = node;
    replace(chain, tp_structure_select(both, kept, count));
}

/* A free-free component with a node at each end; NULL if there are no pieces. */
static TpStructure *component_of_pieces(const Context *context, const GArray *pieces)
{
    TpStructure *component = NULL;
    g_autoptr(TpStructure) beam = tp_structure_new(2);
    for (guint i = 0; i < pieces->len; i++) {
        const TpPiece *piece = &g_array_index(pieces, TpPiece, i);
        const int stairs = tp_piece_is_uniform(piece) ? 1 : STAIRS_PER_TAPER;
        for (int stair = 0; stair < stairs; stair++) {
            const TpBeamTerms terms =
                tp_piece_terms(piece, context->theory, (stair + 0.5) / stairs);
            const TpFreeFree ends =
                tp_free_free(&terms, context->theory, piece->length_m / stairs, context->omega);
            for (int k = 0; k < 4; k++)
                tp_structure_set(beam, k / 2, k % 2, ends.r[k / 2][k % 2]);
            extend(&component, beam, FALSE);
        }
    }
    return component;
}

static TpStructure *component_of(const Context *context, const GArray *sections, double from_m,
                                 double to_m)
{
    g_autoptr(GArray) pieces = tp_pieces_of(context->project, sections, from_m, to_m);
    return component_of_pieces(context, pieces);
}

static void extend_by(const Context *context, TpStructure **chain, const GArray *sections,
                      double from_m, double to_m, gboolean keep_joint)
{
    g_autoptr(TpStructure) part = component_of(context, sections, from_m, to_m);
    if (part)
        extend(chain, part, keep_joint);
}

static void keep_last_node(TpStructure **chain)
{
    if (*chain)
        replace(chain, tp_structure_select(*chain, (const int[]){(*chain)->nodes - 1}, 1));
}

/* Joins the taper to the shaft's node `rear` and to its last one. The result's last node is the
 * taper's front. */
static TpStructure *with_taper(const Context *context, const TpStructure *shaft, int rear)
{
    const TpInterface *interface = &context->project->base.interface;
    const TpSection cone = tp_interface_taper(interface, context->project->holder);
    g_autoptr(GArray) sections = tp_sections_new();
    g_array_append_val(sections, cone);
    g_autoptr(TpStructure) taper = component_of(context, sections, 0, INFINITY);
    TpStructure *both = tp_structure_beside(shaft, taper);

    const gboolean is_rod = context->theory == TP_THEORY_ROD;
    const int front = both->nodes - 1;
    TpConnection springs[] = {{shaft->nodes - 1, front, .rigid = is_rod}, {rear, front - 1}};
    springs[0].stiffness.at[0][0] =
        interface->front_stiffness_n_m + I * context->omega * interface->front_damping_ns_m;
    springs[1].stiffness.at[0][0] =
        interface->rear_stiffness_n_m + I * context->omega * interface->rear_damping_ns_m;
    if (is_rod && !isnan(interface->axial_stiffness_n_m)) {
        /* In series with the shaft's end, before the rigid joint is made. */
        TpMatrix2 end = tp_structure_get(both, springs[0].from, springs[0].from);
        end.at[1][1] += 1 / (interface->axial_stiffness_n_m +
                             I * context->omega * interface->axial_damping_ns_m);
        tp_structure_set(both, springs[0].from, springs[0].from, end);
    }
    tp_structure_connect(both, springs, is_rod ? 1 : 2);
    return both;
}

/* The shaft with a node at each bearing and mass, and then those joined to the ground. */
static TpStructure *shaft_base(const Context *context)
{
    const TpBase *base = &context->project->base;
    const int count = (int)(base->bearings->len + base->masses->len);
    const int along_axis = context->theory == TP_THEORY_ROD;
    g_autofree TpConnection *connections = g_new0(TpConnection, (gsize)count + 1);
    g_autofree double *position_m = g_new(double, (gsize)count + 1);
    for (guint i = 0; i < base->bearings->len; i++) {
        const TpBearing *bearing = &g_array_index(base->bearings, TpBearing, i);
        position_m[i] = bearing->position_m;
        connections[i].stiffness.at[0][0] =
            along_axis ? 0 : bearing->stiffness_n_m + I * context->omega * bearing->damping_ns_m;
        connections[i].stiffness.at[1][1] =
            along_axis
                ? bearing->axial_stiffness_n_m + I * context->omega * bearing->axial_damping_ns_m
                : bearing->tilt_stiffness_nm_rad +
                      I * context->omega * bearing->tilt_damping_nms_rad;
    }
    for (guint i = 0; i < base->masses->len; i++) {
        const TpMass *mass = &g_array_index(base->masses, TpMass, i);
        position_m[base->bearings->len + i] = mass->position_m;
        connections[base->bearings->len + i].stiffness.at[along_axis][along_axis] =
            -mass->mass_kg * context->omega * context->omega;
        connections[base->bearings->len + i].stiffness.at[!along_axis][!along_axis] =
            -(along_axis ? mass->polar_inertia_kg_m2 : mass->diametral_inertia_kg_m2) *
            context->omega * context->omega;
    }

    TpStructure *shaft = NULL;
    const double length_m = tp_sections_length_m(base->sections);
    /* The place after the last is that of the taper's rear spring. */
    const gboolean has_taper = tp_interface_is_given(&base->interface);
    position_m[count] = has_taper ? length_m - base->interface.length_m : 0;
    for (double reached_m = 0; reached_m < length_m - TP_SAME_PLACE_M;) {
        double next_m = length_m;
        for (int i = 0; i <= count; i++)
            if (position_m[i] > reached_m + TP_SAME_PLACE_M)
                next_m = fmin(next_m, position_m[i]);
        extend_by(context, &shaft, base->sections, reached_m, next_m, TRUE);
        for (int i = 0; i <= count; i++) {
            connections[i].from = TP_GROUND_NODE;
            connections[i].to += position_m[i] > reached_m + TP_SAME_PLACE_M;
        }
        reached_m = next_m;
    }
    if (shaft && count > 0)
        tp_structure_connect(shaft, connections, count);
    if (shaft && has_taper)
        replace(&shaft, with_taper(context, shaft, connections[count].to));
    keep_last_node(&shaft);
    return shaft;
}

/* Inverse coupling: B = R_ft (R_tt − G)⁻¹ R_tf − R_ff. */
static TpMatrix2 measured_base(const Context *context, TpRequest request, double frequency_hz)
{
    const TpBase *base = &context->project->base;
    TpMatrix2 measured;
    tp_artifact_receptances(base, request, &frequency_hz, 1, &measured);
    g_autoptr(TpStructure) artifact = component_of(context, base->artifact, 0, INFINITY);
    if (!artifact)
        return measured;
    const TpMatrix2 middle =
        tp_matrix2_invert(tp_matrix2_subtract(tp_structure_get(artifact, 1, 1), measured));
    return tp_matrix2_subtract(
        tp_matrix2_multiply(tp_structure_get(artifact, 0, 1),
                            tp_matrix2_multiply(middle, tp_structure_get(artifact, 1, 0))),
        tp_structure_get(artifact, 0, 0));
}

/* A calibrated machine. Its modes move the flange and the ends of two dampers, which are then
 * joined to the ground. */
static TpMatrix2 modal_base(const GArray *modes, double frequency_hz)
{
    enum {
        FLANGE,
        DAMPERS,
        NODES
    };
    g_autoptr(TpStructure) base = tp_structure_new(NODES);
    for (guint r = 0; r < modes->len; r++) {
        const TpFlangeMode *mode = &g_array_index(modes, TpFlangeMode, r);
        const double ratio = frequency_hz / mode->frequency_hz,
                     size = 1 / sqrt(mode->stiffness_n_m),
                     rate = sqrt(2 * mode->damping_ratio / mode->frequency_hz),
                     own_share = 1 - pow(hypot(mode->damper[0], mode->damper[1]), 2);
        const double shape[2 * NODES] = {size * (1 - mode->tilt_per_m * TP_MODE_ARM_M),
                                         size * mode->tilt_per_m, rate * mode->damper[0],
                                         rate * mode->damper[1]};
        for (int i = 0; i < 2 * NODES; i++)
            for (int j = 0; j < 2 * NODES; j++)
                base->r[2 * NODES * i + j] +=
                    shape[i] * shape[j] /
                    (1 - ratio * ratio + 2 * I * mode->damping_ratio * own_share * ratio);
    }
    const TpMatrix2 dampers = {{{I * frequency_hz, 0}, {0, I * frequency_hz}}};
    tp_structure_connect(base, &(TpConnection){TP_GROUND_NODE, DAMPERS, .stiffness = dampers}, 1);
    return tp_structure_get(base, FLANGE, FLANGE);
}

/* One node, at the flange; NULL for a free base. */
static TpStructure *base_structure(const Context *context, TpRequest request, double frequency_hz)
{
    const TpBaseKind kind = context->project->base.kind;
    if (kind == TP_BASE_FREE)
        return NULL;
    if (kind == TP_BASE_SHAFT)
        return shaft_base(context);
    TpStructure *base = tp_structure_new(1);
    if (kind == TP_BASE_CALIBRATED && request.response == TP_RESPONSE_BENDING)
        tp_structure_set(base, 0, 0,
                         modal_base(tp_machine_state_modes(&context->project->base.machine.best,
                                                           request.direction),
                                    frequency_hz));
    else if (tp_base_is_tapped(&context->project->base))
        tp_structure_set(base, 0, 0, measured_base(context, request, frequency_hz));
    return base;
}

/* Sleeve and shank over the contact, joined at n points. The result's nodes are the sleeve's
 * inner end and the shank at the nose. */
static TpStructure *multipoint_contact(const Context *context, const TpStructure *tail)
{
    const TpProject *project = context->project;
    const int n = (int)project->joint.points;
    const double contact_m = tp_project_contact_length_m(project), pitch_m = contact_m / (n - 1);
    const double sleeve_m = tp_project_nose_m(project) - contact_m;
    const double shank_m = project->tool.insertion_m - contact_m;

    g_autoptr(TpStructure) sleeve = NULL;
    g_autoptr(TpStructure) shank = NULL;
    if (tail)
        extend(&shank, tail, TRUE);
    for (int i = 0; i + 1 < n; i++) {
        extend_by(context, &sleeve, project->holder, sleeve_m + i * pitch_m,
                  sleeve_m + (i + 1) * pitch_m, TRUE);
        extend_by(context, &shank, project->tool.sections, shank_m + i * pitch_m,
                  shank_m + (i + 1) * pitch_m, TRUE);
    }

    g_autofree TpConnection *connections = g_new0(TpConnection, (gsize)n);
    for (int i = 0; i < n; i++) {
        connections[i] = (TpConnection){i, n + i, .rigid = project->joint.matrices->len == 0};
        if (!connections[i].rigid) {
            const TpJointMatrix matrix = tp_joint_matrix_at(&project->joint, (guint)i);
            connections[i].stiffness = tp_joint_matrix_evaluate(&matrix, context->omega);
        }
    }
    g_autoptr(TpStructure) both = tp_structure_beside(sleeve, shank);
    tp_structure_connect(both, connections, n);
    return tp_structure_select(both, (const int[]){0, 2 * n - 1}, 2);
}

static TpStructure *rigid_contact(const Context *context, const TpStructure *tail)
{
    g_autoptr(GArray) pieces = tp_pieces_of_contact(context->project);
    g_autoptr(TpStructure) composite = component_of_pieces(context, pieces);
    if (!tail || !composite)
        return g_steal_pointer(&composite);
    TpStructure *contact = NULL;
    extend(&contact, tail, TRUE);
    extend(&contact, composite, TRUE);
    return contact;
}

/* Adds the compliance between the nose and the overhung tool to the chain's one node. */
static void add_nose_spring(const Context *context, TpStructure *chain)
{
    const TpJoint *joint = &context->project->joint;
    TpMatrix2 give = {0};
    if (context->theory == TP_THEORY_ROD) {
        const TpJointSpring *const springs[] = {&joint->torsion, &joint->axial};
        for (int k = 0; k < 2; k++)
            if (!isnan(springs[k]->stiffness))
                give.at[k][k] =
                    1 / (springs[k]->stiffness + I * (context->omega * springs[k]->viscous_damping +
                                                      springs[k]->hysteretic_damping));
    } else if (joint->kind == TP_JOINT_SINGLE) {
        give = tp_matrix2_invert(tp_joint_matrix_evaluate(
            &g_array_index(joint->matrices, TpJointMatrix, 0), context->omega));
    }
    for (int k = 0; k < 4; k++)
        chain->r[k] += give.at[k / 2][k % 2];
}

static void add_tool(const Context *context, TpStructure **chain)
{
    const TpProject *project = context->project;
    const double tail_m = project->tool.insertion_m - tp_project_contact_length_m(project);
    g_autoptr(TpStructure) tail = component_of(context, project->tool.sections, 0, tail_m);
    keep_last_node(&tail);

    g_autoptr(TpStructure) contact =
        project->joint.kind == TP_JOINT_MULTIPOINT && context->theory != TP_THEORY_ROD
            ? multipoint_contact(context, tail)
            : rigid_contact(context, tail);
    if (contact)
        extend(chain, contact, FALSE);
    keep_last_node(chain);
    if (*chain)
        add_nose_spring(context, *chain);
    extend_by(context, chain, project->tool.sections, project->tool.insertion_m, INFINITY, FALSE);
}

TpMatrix2 tp_reference_tip(const TpProject *project, TpResponse response, TpDirection direction,
                           double frequency_hz)
{
    g_autoptr(TpProject) joined = tp_project_resolve_joint(project);
    const Context context = {joined, tp_assembly_theory(project, response),
                             tp_angular(frequency_hz)};
    const gboolean has_tool = tp_project_has_tool(project);
    const double contact_m = has_tool ? tp_project_contact_length_m(project) : 0;

    g_autoptr(TpStructure) chain = base_structure(
        &context, (TpRequest){.response = response, .direction = direction}, frequency_hz);
    extend_by(&context, &chain, project->holder, 0, tp_project_nose_m(project) - contact_m, FALSE);
    if (has_tool)
        add_tool(&context, &chain);
    keep_last_node(&chain);
    return tp_structure_get(chain, 0, 0);
}
