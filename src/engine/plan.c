#include "engine/plan.h"

#include <glib/gi18n.h>

#include "model/units/amounts.h"
#include "util/error.h"

#define MAX_STEPS 40000

TpPlan *tp_plan_new(TpTheory theory, double omega_max)
{
    TpPlan *plan = g_new0(TpPlan, 1);
    plan->theory = theory;
    plan->omega_max = omega_max;
    plan->steps = g_array_new(FALSE, FALSE, sizeof(TpStep));
    plan->transfers = g_array_sized_new(FALSE, FALSE, sizeof(TpTransfer), 8);
    plan->impedances = g_array_new(FALSE, FALSE, sizeof(TpImpedance));
    plan->longest_span_m = INFINITY;
    plan->reciprocal = TRUE;
    return plan;
}

void tp_plan_free(TpPlan *plan)
{
    g_array_unref(plan->steps);
    g_array_unref(plan->transfers);
    g_array_unref(plan->impedances);
    g_free(plan);
}

static void add_step(TpPlan *plan, TpStepKind kind, TpBeam beam, guint operand)
{
    const TpStep step = {
        kind, beam, plan->paired, plan->reciprocal, plan->sole_beam, operand, plan->beam[beam].z_m};
    g_array_append_val(plan->steps, step);
    plan->too_long = plan->steps->len > MAX_STEPS;
}

/* Up to the rounding of a computed matrix. */
static gboolean is_symmetric(const TpMatrix2 *matrix)
{
    return tp_norm(matrix->at[0][1] - matrix->at[1][0]) <= 1e-26 * tp_norm(matrix->at[0][1]);
}

gboolean tp_impedance_is_symmetric(const TpImpedance *impedance)
{
    return is_symmetric(&impedance->term[0]) && is_symmetric(&impedance->term[1]) &&
           is_symmetric(&impedance->term[2]);
}

static void add_impedance_step(TpPlan *plan, TpStepKind kind, TpBeam beam,
                               const TpImpedance *impedance)
{
    plan->reciprocal &= tp_impedance_is_symmetric(impedance);
    g_array_append_vals(plan->impedances, impedance, 1);
    add_step(plan, kind, beam, plan->impedances->len - 1);
}

static TpImpedance constant_diagonal(double complex first, double complex second)
{
    return (TpImpedance){.term[0].at = {{first, 0}, {0, second}}};
}

TpImpedance tp_impedance_rigid(void)
{
    return constant_diagonal(TP_RIGID_STIFFNESS, TP_RIGID_STIFFNESS);
}

static void set_shunt(TpPlan *plan, TpBeam beam, double complex first, double complex second)
{
    plan->beam[beam].shunt[0] = first;
    plan->beam[beam].shunt[1] = second;
    plan->beam[beam].last_piece.layers = 0;
}

static void start_free(TpPlan *plan, TpBeam beam, double z_m, const double shunt_stiffness[2])
{
    const TpImpedance receptance =
        constant_diagonal(-I / shunt_stiffness[0], -I / shunt_stiffness[1]);
    plan->beam[beam].z_m = z_m;
    /* Beside the inner beam there is always the outer one, if only as the base. */
    plan->sole_beam = plan->steps->len == 0 && beam == TP_BEAM_OUTER ? beam : TP_BEAM_BOTH;
    set_shunt(plan, beam, I * shunt_stiffness[0], I * shunt_stiffness[1]);
    add_impedance_step(plan, TP_STEP_START, beam, &receptance);
}

static gboolean repeats(const TpPiece *a, const TpPiece *b)
{
    if (a->layers != b->layers || fabs(a->length_m - b->length_m) > 1e-12 * a->length_m ||
        !tp_piece_is_uniform(a) || !tp_piece_is_uniform(b))
        return FALSE;
    for (int i = 0; i < a->layers; i++)
        if (a->material[i] != b->material[i] || tp_section_is_fluted(&a->section[i]) ||
            tp_section_is_fluted(&b->section[i]) ||
            a->section[i].diameter_m != b->section[i].diameter_m ||
            a->section[i].bore_m != b->section[i].bore_m)
            return FALSE;
    return TRUE;
}

static TpTransfer *add_transfer(TpPlan *plan, const TpPiece *piece)
{
    g_array_set_size(plan->transfers, plan->transfers->len + 1);
    TpTransfer *transfer = &g_array_index(plan->transfers, TpTransfer, plan->transfers->len - 1);
    tp_transfer_compute(piece, plan->theory, plan->omega_max, transfer);
    return transfer;
}

static void add_span(TpPlan *plan, TpBeam beam, const TpPiece *piece)
{
    if (!repeats(piece, &plan->beam[beam].last_piece)) {
        tp_transfer_add_shunt(add_transfer(plan, piece), plan->beam[beam].shunt);
        plan->beam[beam].last_piece = *piece;
        plan->beam[beam].last_transfer = plan->transfers->len - 1;
    }
    plan->beam[beam].z_m += piece->length_m;
    add_step(plan, TP_STEP_SPAN, beam, plan->beam[beam].last_transfer);
}

static void remove_span(TpPlan *plan, TpBeam beam, const TpPiece *piece)
{
    TpTransfer *transfer = add_transfer(plan, piece);
    tp_transfer_invert(transfer);
    if (plan->beam[beam].shunt[0] != 0)
        tp_transfer_add_shunt(transfer, plan->beam[beam].shunt);
    add_step(plan, TP_STEP_SPAN, beam, plan->transfers->len - 1);
}

/* Into how many equal parts the piece must go before the series can be trusted on each. */
static int count_parts(const TpPlan *plan, const TpPiece *piece)
{
    double wavenumber = 0, least[2] = {INFINITY, INFINITY}, most[2] = {0, 0};
    const int samples = tp_piece_is_uniform(piece) ? 1 : 3;
    for (int i = 0; i < samples; i++) {
        const TpBeamTerms terms = tp_piece_terms(piece, plan->theory, i / 2.0);
        wavenumber = fmax(wavenumber, tp_beam_wavenumber(&terms, plan->theory, plan->omega_max));
        for (int k = 0; k < 2; k++) {
            least[k] = fmin(least[k], tp_magnitude(terms.compliance[k]));
            most[k] = fmax(most[k], tp_magnitude(terms.compliance[k]));
        }
    }
    if (most[0] > TP_MAX_TAPER_RATIO * least[0] || most[1] > TP_MAX_TAPER_RATIO * least[1])
        return 2;
    const double parts =
        piece->length_m * fmax(wavenumber / TP_MAX_PHASE_RAD, 1 / plan->longest_span_m);
    return (int)fmin(ceil(parts - 1e-9), MAX_STEPS);
}

static void walk(TpPlan *plan, TpBeam beam, const TpPiece *piece, gboolean backwards)
{
    const int parts = count_parts(plan, piece);
    if (parts <= 1) {
        (backwards ? remove_span : add_span)(plan, beam, piece);
        return;
    }
    for (int i = 0; i < parts && !plan->too_long; i++) {
        const double first = backwards ? parts - 1 - i : i;
        const TpPiece part = tp_piece_slice(piece, first / parts, (first + 1) / parts);
        walk(plan, beam, &part, backwards);
    }
}

void tp_plan_add_pieces(TpPlan *plan, TpBeam beam, const GArray *pieces)
{
    for (guint i = 0; i < pieces->len && !plan->too_long; i++)
        walk(plan, beam, &g_array_index(pieces, TpPiece, i), FALSE);
}

void tp_plan_add_sections(TpPlan *plan, TpBeam beam, const TpProject *project,
                          const GArray *sections, double from_m, double to_m)
{
    g_autoptr(GArray) pieces = tp_pieces_of(project, sections, from_m, to_m);
    tp_plan_add_pieces(plan, beam, pieces);
}

void tp_plan_start_like(TpPlan *plan, TpBeam beam, double z_m, const TpProject *project,
                        const GArray *sections, double share)
{
    g_autoptr(GArray) pieces = tp_pieces_of(project, sections, 0, INFINITY);
    double flexibility[2];
    tp_pieces_flexibility(pieces, plan->theory, flexibility);
    /* To a power of two, so that a small edit near the tip leaves the earlier steps as they were.
     */
    double stiffness[2];
    for (int i = 0; i < 2; i++)
        stiffness[i] = exp2(round(log2(share / flexibility[i])));
    start_free(plan, beam, z_m, stiffness);
}

void tp_plan_remove_pieces(TpPlan *plan, TpBeam beam, const GArray *pieces)
{
    for (guint i = pieces->len; i-- > 0 && !plan->too_long;)
        walk(plan, beam, &g_array_index(pieces, TpPiece, i), TRUE);
}

void tp_plan_hinge(TpPlan *plan, TpBeam beam, const TpMatrix2 *compliance)
{
    plan->reciprocal &= is_symmetric(compliance);
    TpTransfer transfer = {.terms = 1};
    for (int i = 0; i < 4; i++) {
        transfer.coefficient[0][i][i] = 1;
        transfer.coefficient[0][i / 2][2 + i % 2] = compliance->at[i / 2][i % 2];
    }
    tp_transfer_add_shunt(&transfer, plan->beam[beam].shunt);
    g_array_append_val(plan->transfers, transfer);
    add_step(plan, TP_STEP_SPAN, beam, plan->transfers->len - 1);
}

void tp_plan_ground(TpPlan *plan, TpBeam beam, const TpImpedance *impedance)
{
    add_impedance_step(plan, TP_STEP_GROUND, beam, impedance);
}

void tp_plan_link(TpPlan *plan, const TpImpedance *impedance)
{
    plan->paired = TRUE;
    add_impedance_step(plan, TP_STEP_LINK, TP_BEAM_INNER, impedance);
}

void tp_plan_release(TpPlan *plan, TpBeam beam)
{
    const double complex *shunt = plan->beam[beam].shunt;
    if (shunt[0] == 0)
        return;
    const TpImpedance opposite = constant_diagonal(-shunt[0], -shunt[1]);
    tp_plan_ground(plan, beam, &opposite);
    set_shunt(plan, beam, 0, 0);
}

static void end_pairing(TpPlan *plan, TpBeam survivor)
{
    plan->paired = FALSE;
    plan->sole_beam = g_array_index(plan->steps, TpStep, plan->steps->len - 1).sole_beam = survivor;
}

void tp_plan_drop(TpPlan *plan, TpBeam beam)
{
    const TpBeam survivor = beam == TP_BEAM_OUTER ? TP_BEAM_INNER : TP_BEAM_OUTER;
    tp_plan_release(plan, beam);
    end_pairing(plan, survivor);
    plan->tip_beam = survivor;
}

void tp_plan_link_and_leave(TpPlan *plan, const TpImpedance *impedance)
{
    /* After the link, so that the inner beam's shunt holds both. */
    tp_plan_link(plan, impedance);
    tp_plan_drop(plan, TP_BEAM_OUTER);
}

void tp_plan_link_and_stay(TpPlan *plan, const TpImpedance *impedance)
{
    tp_plan_link(plan, impedance);
    tp_plan_drop(plan, TP_BEAM_INNER);
}

void tp_plan_merge(TpPlan *plan)
{
    const TpImpedance rigid = tp_impedance_rigid();
    tp_plan_link(plan, &rigid);
    end_pairing(plan, TP_BEAM_OUTER);
    const double complex *outer = plan->beam[TP_BEAM_OUTER].shunt;
    const double complex *inner = plan->beam[TP_BEAM_INNER].shunt;
    set_shunt(plan, TP_BEAM_OUTER, outer[0] + inner[0], outer[1] + inner[1]);
}

void tp_plan_deflection_row(const TpPlan *plan, double complex omega, double complex row[4])
{
    const double complex s = omega * omega / (plan->omega_max * plan->omega_max);
    for (int i = 0; i < 4; i++)
        row[i] = i == 0;
    for (guint step = plan->steps->len; step-- > 0;) {
        const TpTransfer *transfer = &g_array_index(
            plan->transfers, TpTransfer, g_array_index(plan->steps, TpStep, step).operand);
        double complex product[4] = {0};
        for (int k = transfer->terms; k-- > 0;) {
            for (int j = 0; j < 4; j++) {
                product[j] *= s;
                for (int i = 0; i < 4; i++)
                    product[j] += row[i] * transfer->coefficient[k][i][j];
            }
        }
        for (int i = 0; i < 4; i++)
            row[i] = product[i];
    }
}

gboolean tp_plan_check_length(const TpPlan *plan, GError **error)
{
    return !plan->too_long ||
           tp_fail_at(error, TP_CODE_BEYOND_MODEL, "/frequency/to_hz",
                      N_("at %g the assembly is thousands of wavelengths long; check the frequency "
                         "and the units of the materials"),
                      tp_frequency(plan->omega_max / (2 * G_PI)));
}
