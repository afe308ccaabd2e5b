#include "analysis/risk/evidence.h"

#include "util/numbers.h"
#include "util/random.h"

/* A heard frequency is the limit's own to this share, or a side band one tooth-passing frequency
 * away, or anything within a factor of ten. */
#define HEARD_SPREAD 0.01
#define SIDE_BAND_CHANCE 0.05
#define STRAY_TONE_CHANCE 0.1

#define STEP TP_ERROR_STEP
#define STEPS_PER_GAIN 4 /* TP_GAIN_STEP / STEP */

static int within(const TpWitness *witness, int index)
{
    return CLAMP(index, 0, witness->count - 1);
}

static int index_of(const TpWitness *witness, double log_limit)
{
    return (int)lround((log_limit - witness->least) / STEP);
}

static void weigh_marks(TpWitness *witness, const TpTrialCut *cuts, guint count)
{
    double most = -INFINITY;
    witness->of_real = g_new0(double, (gsize)witness->count);
    for (int i = 0; i < witness->count; i++) {
        for (const TpTrialCut *cut = cuts; cut < cuts + count; cut++) {
            const double above = (log(cut->depth_m) - witness->least - i * STEP) / TP_REPEAT_SPREAD;
            const double as_marked =
                tp_normal_chance(cut->outcome == TP_OUTCOME_CHATTER ? above : -above);
            witness->of_real[i] +=
                log(TP_WRONG_MARK_CHANCE + (1 - 2 * TP_WRONG_MARK_CHANCE) * as_marked);
        }
        most = fmax(most, witness->of_real[i]);
    }
    for (int i = 0; i < witness->count; i++)
        witness->of_real[i] = fmax(exp(witness->of_real[i] - most), TP_LEAST_DIVISOR);
}

static float *blur(const TpWitness *witness, const TpRoughness *roughness)
{
    float *logs = g_new(float, (gsize)witness->count);
    for (int i = 0; i < witness->count; i++) {
        double sum = 0;
        for (int k = 0; k <= 2 * TP_ERROR_REACH; k++)
            sum +=
                roughness->chance_of[k] * witness->of_real[within(witness, i + k - TP_ERROR_REACH)];
        logs[i] = (float)log(sum);
    }
    return logs;
}

/* The cuts are by rising depth. Beyond its lists' ends, their values hold. */
static TpWitness witness_of(const TpTrialCut *cuts, guint count)
{
    const double margin = STEP * TP_ERROR_REACH + 4 * TP_REPEAT_SPREAD;
    TpWitness witness = {tp_nearest_node(cuts->rpm), log(cuts->depth_m) - margin};
    witness.count = index_of(&witness, log(cuts[count - 1].depth_m) + margin) + 1;
    weigh_marks(&witness, cuts, count);
    for (int roughness = 0; roughness < TP_ROUGHNESSES; roughness++)
        witness.log_of_model[roughness] = blur(&witness, tp_roughness(roughness));
    witness.heard_hz = g_array_new(FALSE, FALSE, sizeof(double));
    for (const TpTrialCut *cut = cuts; cut < cuts + count; cut++)
        if (cut->outcome == TP_OUTCOME_CHATTER && !isnan(cut->chatter_hz))
            g_array_append_vals(witness.heard_hz, &cut->chatter_hz, 1);
    return witness;
}

static void clear_witness(gpointer data)
{
    TpWitness *witness = data;
    g_free(witness->of_real);
    for (int roughness = 0; roughness < TP_ROUGHNESSES; roughness++)
        g_free(witness->log_of_model[roughness]);
    g_array_unref(witness->heard_hz);
}

static int compare_cuts(gconstpointer first, gconstpointer second)
{
    const TpTrialCut *a = first, *b = second;
    const int apart = tp_nearest_node(a->rpm) - tp_nearest_node(b->rpm);
    return apart != 0 ? apart : tp_compare_doubles(&a->depth_m, &b->depth_m);
}

void tp_evidence_init(TpEvidence *evidence, const GArray *cuts, guint teeth)
{
    *evidence = (TpEvidence){g_array_new(FALSE, FALSE, sizeof(TpWitness)), teeth};
    g_array_set_clear_func(evidence->witnesses, clear_witness);
    g_autoptr(GArray) sorted = g_array_copy((GArray *)cuts);
    g_array_sort(sorted, compare_cuts);
    for (guint first = 0, end = 0; first < sorted->len; first = end) {
        const int node = tp_nearest_node(tp_trial_cuts_at(sorted, first)->rpm);
        while (end < sorted->len && tp_nearest_node(tp_trial_cuts_at(sorted, end)->rpm) == node)
            end++;
        const TpWitness witness = witness_of(tp_trial_cuts_at(sorted, first), end - first);
        g_array_append_val(evidence->witnesses, witness);
    }
}

void tp_evidence_clear(TpEvidence *evidence)
{
    g_clear_pointer(&evidence->witnesses, g_array_unref);
}

TpNodes tp_evidence_nodes(const TpEvidence *evidence)
{
    return (TpNodes){tp_evidence_at(evidence, 0)->node,
                     tp_evidence_at(evidence, evidence->witnesses->len - 1)->node};
}

static double density(double heard_hz, double expected_hz)
{
    const double off = (heard_hz - expected_hz) / (HEARD_SPREAD * heard_hz);
    return isnan(off) ? 0 : exp(-0.5 * off * off) / (HEARD_SPREAD * sqrt(2 * G_PI));
}

/* Cuts at one speed ring alike, so together they count as one. */
static double log_of_heard(const TpWitness *witness, guint teeth, double expected_hz)
{
    const double passing_hz = tp_node_rpm(witness->node) * teeth / 60;
    double sum = 0;
    for (guint i = 0; i < witness->heard_hz->len; i++) {
        const double heard_hz = g_array_index(witness->heard_hz, double, i);
        sum += log(STRAY_TONE_CHANCE / G_LN10 +
                   SIDE_BAND_CHANCE * (density(heard_hz, fabs(expected_hz - passing_hz)) +
                                       density(heard_hz, expected_hz + passing_hz)) +
                   (1 - STRAY_TONE_CHANCE - 2 * SIDE_BAND_CHANCE) * density(heard_hz, expected_hz));
    }
    return sum / witness->heard_hz->len;
}

void tp_evidence_add(const TpEvidence *evidence, const TpLimitTable *table, const TpMoves *moves,
                     guint member, int shift, int roughness, double *by_gain)
{
    for (guint w = 0; w < evidence->witnesses->len; w++) {
        const TpWitness *witness = tp_evidence_at(evidence, w);
        const gsize at = tp_limit_index(table, member, witness->node - shift);
        const double heard = witness->heard_hz->len > 0
                                 ? log_of_heard(witness, evidence->teeth,
                                                table->chatter_hz[at] * exp(shift * TP_SPEED_STEP))
                                 : 0;
        const int first = index_of(witness, table->log_depth[at] + tp_moves_gain(moves, 0));
        const float *logs = witness->log_of_model[roughness];
        for (int k = 0; k < moves->gains; k++)
            by_gain[k] += heard + logs[within(witness, first + k * STEPS_PER_GAIN)];
    }
}

double tp_witness_draw_error(const TpWitness *witness, double log_limit, int roughness,
                             double chance)
{
    const int first = index_of(witness, log_limit) - TP_ERROR_REACH;
    double weights[2 * TP_ERROR_REACH + 1];
    for (int k = 0; k <= 2 * TP_ERROR_REACH; k++)
        weights[k] = witness->of_real[within(witness, first + k)];
    return tp_local_error(roughness, weights, chance);
}
