#include "analysis/body/step-compliance.h"

#include <glib/gi18n.h>

#include "analysis/body/body.h"
#include "analysis/body/shrink-fit.h"
#include "model/editing/part.h"
#include "solid/flexibility.h"
#include "util/cache.h"
#include "util/error.h"

/* The mesh's fineness; see tp_mesh_new(). A finer one follows the stress at a corner better, and
 * takes longer after every edit. */
#define STEP_FINENESS 0.006

/* Of Simpson's rule over half a piece, so even. Only a taper needs more than two. */
#define SIMPSON_STEPS 16

/* What makes the last piece a head. Each pair runs from not at all to fully, and is wide enough
 * that a drag shows no jump. */

/* Its diameter over the neck's. A piece that is hardly wider than its neck bends as a beam does. */
#define HEAD_WIDTH_NONE_RATIO 1.25
#define HEAD_WIDTH_FULL_RATIO 1.75

/* From the neck to the body's end. What a step disturbs reaches about a diameter. */
#define HEAD_NECK_NONE_DIAMETERS 1.5
#define HEAD_NECK_FULL_DIAMETERS 1

/* Its length. In a longer piece, the excess of the far half comes from how the model is loaded. */
#define HEAD_LENGTH_NONE_DIAMETERS 0.75
#define HEAD_LENGTH_FULL_DIAMETERS 0.5

static gint mesh_count;

guint tp_step_compliance_mesh_count(void)
{
    return (guint)g_atomic_int_get(&mesh_count);
}

/* One for each boundary between a body's pieces, its two ends included. */
typedef struct {
    TpMatrix2 *compliance;
    TpMessage *failure; /* or NULL */
} Excess;

static void clear_excess(gpointer data)
{
    g_free(((Excess *)data)->compliance);
    g_clear_pointer(&((Excess *)data)->failure, tp_message_unref);
}

/* The same compliance, for the loads `arm_m` further along: the moment here is M + V·arm. */
static TpMatrix2 seen_from(TpMatrix2 f, double arm_m)
{
    f.at[0][0] += arm_m * (f.at[0][1] + f.at[1][0] + arm_m * f.at[1][1]);
    f.at[0][1] += arm_m * f.at[1][1];
    f.at[1][0] += arm_m * f.at[1][1];
    return f;
}

/* The solid's share less the beam's, for the loads at the body's end, `to_end_m` from the piece's
 * start. Simpson's rule is exact for a cylinder. */
static TpMatrix2 excess_in_half(const TpPiece *piece, int half, const TpShare *share,
                                TpTheory theory, double to_end_m)
{
    TpPiece lossless = *piece;
    TpMaterial materials[2];
    for (int k = 0; k < piece->layers; k++) {
        materials[k] = *piece->material[k];
        materials[k].loss_factor = materials[k].shear_loss_factor = 0;
        lossless.material[k] = &materials[k];
    }
    TpMatrix2 excess = {
        .at = {{share->work[0][0], share->work[0][1]}, {share->work[1][0], share->work[1][1]}}};
    for (int i = 0; i <= SIMPSON_STEPS; i++) {
        const double along = (half + (double)i / SIMPSON_STEPS) / 2;
        const double weight = piece->length_m / (6 * SIMPSON_STEPS) *
                              (i == 0 || i == SIMPSON_STEPS ? 1
                               : i % 2                      ? 4
                                                            : 2);
        const TpBeamTerms terms = tp_piece_terms(&lossless, theory, along);
        const TpMatrix2 slice =
            seen_from((TpMatrix2){.at = {{terms.compliance[0], 0}, {0, terms.compliance[1]}}},
                      theory == TP_THEORY_ROD ? 0 : to_end_m - along * piece->length_m);
        for (int k = 0; k < 4; k++)
            excess.at[k / 2][k % 2] -= weight * slice.at[k / 2][k % 2];
    }
    for (int k = 0; k < 4; k++)
        excess.at[k / 2][k % 2] /= 1 + I * share->loss_factor;
    return excess;
}

static void add_matrix(TpMatrix2 *sum, double share, TpMatrix2 term)
{
    for (int k = 0; k < 4; k++)
        sum->at[k / 2][k % 2] += share * term.at[k / 2][k % 2];
}

/* 0 at `none`, 1 at `full`, and linear between them. */
static double ramp(double value, double none, double full)
{
    return CLAMP((value - none) / (full - none), 0, 1);
}

/* How far the last piece is a head, which flexes as a whole about its neck: it is short, and much
 * wider than a neck close behind it. */
static double head_share(const TpBody *body)
{
    const guint count = body->pieces->len;
    const TpPiece *head = tp_body_piece(body, count - 1);
    const double diameter_m = head->section[0].diameter_m;
    double has_neck = 0, behind_m = head->length_m;
    for (guint i = count - 1; i-- > 0;) {
        const double neck_m = tp_section_diameter_at(&tp_body_piece(body, i)->section[0], 1);
        const double is_narrow =
            ramp(diameter_m / neck_m, HEAD_WIDTH_NONE_RATIO, HEAD_WIDTH_FULL_RATIO);
        const double is_close =
            ramp(behind_m / diameter_m, HEAD_NECK_NONE_DIAMETERS, HEAD_NECK_FULL_DIAMETERS);
        has_neck = fmax(has_neck, is_narrow * is_close);
        behind_m += tp_body_piece(body, i)->length_m;
    }
    return has_neck * ramp(head->length_m / diameter_m, HEAD_LENGTH_NONE_DIAMETERS,
                           HEAD_LENGTH_FULL_DIAMETERS);
}

static void gather(const TpBody *body, const TpShare *shares, TpTheory theory,
                   TpMatrix2 *compliance)
{
    const guint count = body->pieces->len;
    double to_end_m = 0;
    for (guint i = count; i-- > 0;) {
        const TpPiece *piece = tp_body_piece(body, i);
        to_end_m += piece->length_m;
        for (int half = 0; half < 2; half++) {
            /* Next to the model's own clamp and load, the excess is theirs and not the body's. */
            const gboolean is_last = i + 1 == count && half == 1;
            if (i == 0 && half == 0 && body->has_lead)
                continue;
            const guint boundary = is_last ? i : i + (guint)half;
            const double arm_m =
                theory == TP_THEORY_ROD ? 0 : to_end_m - (boundary - i) * piece->length_m;
            const TpMatrix2 excess =
                excess_in_half(piece, half, &shares[2 * i + (guint)half], theory, to_end_m);
            add_matrix(&compliance[boundary], is_last ? head_share(body) : 1,
                       seen_from(excess, -arm_m));
        }
    }
}

static Excess *compute_excess(const TpBody *body, TpTheory theory, double fineness)
{
    Excess *excess = g_atomic_rc_box_new0(Excess);
    g_autoptr(GArray) slabs = tp_body_slabs(body, FALSE);
    g_autoptr(GError) error = NULL;
    g_atomic_int_inc(&mesh_count);
    g_autofree TpShare *shares = tp_solid_shares(slabs, theory != TP_THEORY_ROD, fineness, &error);
    if (!shares && fineness < TP_DRAFT_FINENESS) {
        g_clear_error(&error);
        shares = tp_solid_shares(slabs, theory != TP_THEORY_ROD, TP_DRAFT_FINENESS, &error);
    }
    excess->failure = error ? tp_message_ref(tp_error_message(error)) : NULL;
    excess->compliance = g_new0(TpMatrix2, (gsize)body->pieces->len + 1);
    if (shares)
        gather(body, shares, theory, excess->compliance);
    return excess;
}

static GArray *hinges_of(const TpBody *body, TpResponse response, gboolean *is_draft,
                         GPtrArray *warnings)
{
    /* Two caches, so that a drag's rough answers do not push out the fine ones. */
    static TpCache fine = {.clear = clear_excess}, rough = {.clear = clear_excess};
    const TpTheory theory = response == TP_RESPONSE_BENDING ? TP_THEORY_TIMOSHENKO : TP_THEORY_ROD;
    GArray *hinges = g_array_new(FALSE, FALSE, sizeof(TpHinge));
    if (body->pieces->len == 0)
        return hinges;
    g_autoptr(GByteArray) key = g_byte_array_new();
    tp_key_add_number(key, theory);
    tp_body_add_to_key(body, key);
    Excess *excess = tp_cache_find(&fine, key);
    *is_draft = *is_draft && !excess;
    if (*is_draft)
        excess = tp_cache_find(&rough, key);
    if (!excess) {
        excess = compute_excess(body, theory, *is_draft ? TP_DRAFT_FINENESS : STEP_FINENESS);
        tp_cache_store(*is_draft ? &rough : &fine, key, excess);
    }

    if (excess->failure)
        tp_warn(warnings, TP_CODE_ASSUMED, N_("beams are used instead of the solid model: %s"),
                excess->failure);
    for (guint i = (guint)body->has_lead; i < body->pieces->len && !excess->failure; i++)
        g_array_append_vals(
            hinges, &(TpHinge){g_array_index(body->places, double, i), excess->compliance[i]}, 1);
    g_atomic_rc_box_release_full(excess, clear_excess);
    return hinges;
}

/* Within the contact the load may be shared by two beams, so a hinge there moves to the nearer end,
 * where all of it passes through one. Unless the model is the solid one, the other hinges go. */
static void move_out_of_contact(GArray *hinges, const TpProject *project, TpResponse response)
{
    const double nose_m = tp_project_nose_m(project),
                 start_m = nose_m - tp_project_contact_length_m(project);
    for (guint i = hinges->len; i-- > 0;) {
        TpHinge *hinge = &g_array_index(hinges, TpHinge, i);
        const gboolean is_in_contact =
            hinge->z_m > start_m - TP_SAME_PLACE_M && hinge->z_m < nose_m + TP_SAME_PLACE_M;
        const double end_m = hinge->z_m < (start_m + nose_m) / 2 ? start_m : nose_m;
        if (is_in_contact)
            *hinge = (TpHinge){end_m,
                               seen_from(hinge->compliance,
                                         response == TP_RESPONSE_BENDING ? end_m - hinge->z_m : 0)};
        else if (project->model != TP_MODEL_SOLID)
            g_array_remove_index(hinges, i);
    }
}

/* A tail shorter than its diameter is too light and stiff for its root to matter. */
static void add_tail_hinge(GArray *hinges, const TpProject *project, TpRequest request,
                           gboolean *is_draft)
{
    const double contact_m = tp_project_contact_length_m(project);
    if (project->tool.insertion_m - contact_m < tp_project_shank_m(project))
        return;
    g_auto(TpBody) body = tp_body_of_tail(project);
    gboolean is_rough = request.may_be_draft;
    g_autoptr(GArray) seen = hinges_of(&body, request.response, &is_rough, NULL);
    *is_draft |= is_rough;
    for (guint i = 0; i < seen->len; i++) {
        TpHinge hinge = g_array_index(seen, TpHinge, i);
        if (fabs(hinge.z_m - contact_m) > TP_SAME_PLACE_M)
            continue;
        /* Turned round, slopes change their sign. */
        hinge.compliance.at[0][1] *= -1;
        hinge.compliance.at[1][0] *= -1;
        g_array_append_vals(
            hinges, &(TpHinge){tp_project_nose_m(project) - contact_m, hinge.compliance, TRUE}, 1);
    }
}

static int compare_places(gconstpointer first, gconstpointer second)
{
    const TpHinge *a = first, *b = second;
    return tp_compare_doubles(&a->z_m, &b->z_m);
}

GArray *tp_step_compliance_of_assembly(const TpProject *project, TpRequest request,
                                       gboolean *is_draft, GPtrArray *warnings)
{
    const gboolean is_shrunk =
        tp_project_has_tool(project) && project->joint.kind == TP_JOINT_SHRINK_FIT;
    *is_draft = FALSE;
    if (project->model != TP_MODEL_SOLID && !is_shrunk)
        return g_array_new(FALSE, FALSE, sizeof(TpHinge));

    const TpProject *meshed = request.mesh_like ? request.mesh_like : project;
    g_auto(TpBody) body = tp_body_of_assembly(meshed);
    *is_draft = request.may_be_draft;
    GArray *hinges = hinges_of(&body, request.response, is_draft, warnings);
    if (tp_project_has_tool(project))
        move_out_of_contact(hinges, project, request.response);
    if (is_shrunk && request.response == TP_RESPONSE_BENDING) {
        g_autoptr(GError) error = NULL;
        g_autoptr(TpShrinkFit) fit = tp_shrink_fit_solve(meshed, request.may_be_draft, &error);
        if (fit) {
            *is_draft |= fit->is_draft;
            tp_shrink_fit_review(fit, project, warnings);
            g_array_append_vals(hinges,
                                &(TpHinge){tp_project_nose_m(project), tp_shrink_fit_slip(fit)}, 1);
            g_array_sort(hinges, compare_places);
        } else {
            tp_warn(warnings, TP_CODE_ASSUMED, N_("the shrink fit counts as bonded: %s"),
                    tp_error_message(error));
        }
    }
    if (project->model == TP_MODEL_SOLID && tp_project_has_tool(project) && hinges->len > 0)
        add_tail_hinge(hinges, meshed, request, is_draft);
    return hinges;
}
