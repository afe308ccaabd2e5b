#include "analysis/risk/costliest.h"

#include <glib/gi18n.h>

#include "model/units/amounts.h"
#include "util/numbers.h"

/* A limit this far above the middle one, in its logarithm, is as good as any higher. */
#define MOST_SURPLUS 0.5

/* Enough to see a pocket's top between its flanks. */
#define GROUPS 5

typedef struct {
    double cause, effect;
} Pair;

/* The sum of squares of the effect that lies between groups of like causes: its correlation ratio,
 * times the whole. Equal causes stay together. */
static double explained(Pair *pairs, guint groups)
{
    qsort(pairs, TP_CASES, sizeof *pairs, tp_compare_doubles);
    double squares = 0, whole = 0;
    for (guint first = 0, end = 0; first < TP_CASES; first = end) {
        double sum = 0;
        while (end < TP_CASES &&
               (end - first <= TP_CASES / groups || pairs[end].cause == pairs[end - 1].cause))
            sum += pairs[end++].effect;
        squares += sum * sum / (end - first);
        whole += sum;
    }
    return squares - whole * whole / TP_CASES;
}

typedef enum {
    CAUSE_COEFFICIENTS,
    CAUSE_TURNING,
    CAUSE_FLUTES,
    CAUSE_ASSEMBLY, /* all else that tells members apart */
    CAUSES,
} Cause;

static Cause find_cause(const TpEnsemble *ensemble, const TpBelief *belief, int node,
                        gboolean has_flutes)
{
    float limits[TP_CASES];
    tp_belief_limits(belief, node, limits);
    g_autofree double *sorted = g_new(double, TP_CASES);
    for (guint i = 0; i < TP_CASES; i++)
        sorted[i] = limits[i];
    const double most = tp_median(sorted, TP_CASES) + MOST_SURPLUS;
    g_autofree Pair *pairs = g_new(Pair, TP_CASES);
    double cost[CAUSES];
    for (Cause cause = 0; cause < CAUSES; cause++) {
        for (guint i = 0; i < TP_CASES; i++) {
            const TpCase *drawn = &belief->cases[i];
            const double causes[CAUSES] = {drawn->gain, drawn->shift,
                                           has_flutes ? ensemble->members[drawn->member].flutes : 0,
                                           drawn->member};
            pairs[i] = (Pair){causes[cause], fmin(limits[i], most)};
        }
        cost[cause] = explained(pairs, cause == CAUSE_ASSEMBLY ? TP_CASES : GROUPS);
    }
    cost[CAUSE_ASSEMBLY] -= cost[CAUSE_FLUTES];
    Cause costliest = 0;
    for (Cause cause = 0; cause < CAUSES; cause++)
        costliest = cost[cause] > cost[costliest] ? cause : costliest;
    return costliest;
}

#define COUNSEL(...) tp_message_new(TP_SEVERITY_WARNING, TP_CODE_ASSUMED, NULL, __VA_ARGS__)

static TpMessage *counsel_on_assembly(const TpProject *project, const TpEnsemble *ensemble)
{
    if (ensemble->known == TP_KNOWN_TAPPED)
        return COUNSEL(N_("what a tap cannot show costs most depth: make a trial cut"));
    if (!tp_base_is_tapped(&project->base))
        return COUNSEL(N_("the spindle was never measured, and that costs most depth: tap this "
                          "tool, and calibrate"));
    if (ensemble->known == TP_KNOWN_UNTUNED || ensemble->known == TP_KNOWN_TYPED)
        return COUNSEL(
            N_("this holder's joint was never tuned, and that costs most depth: tap this tool, "
               "and calibrate"));
    if (tp_ensemble_rings_above_taps(ensemble))
        return COUNSEL(N_("the tool rings above the taps' %.0f, and that costs most depth: make a "
                          "trial cut"),
                       tp_frequency(ensemble->measured_to_hz));
    return COUNSEL(N_("how this very tool is clamped costs most depth: tap it and use the "
                      "measured FRF, or make a trial cut"));
}

TpMessage *tp_costliest_unknown(const TpProject *project, const TpEnsemble *ensemble,
                                const TpBelief *belief, int node)
{
    const gboolean has_flutes = ensemble->known != TP_KNOWN_TAPPED && ensemble->spread.flutes > 0 &&
                                !isnan(tp_project_flute_length_m(project));
    switch (find_cause(ensemble, belief, node, has_flutes)) {
    case CAUSE_COEFFICIENTS:
        return COUNSEL(tp_cut_is_typical(&project->cut)
                           ? N_("the material's typical coefficients cost most depth: make a "
                                "trial cut, or type your own Kt and Kr")
                           : N_("the spread of Kt and Kr costs most depth: make a trial cut"));
    case CAUSE_TURNING:
        return COUNSEL(N_("how the modes shift when the spindle turns costs most depth: make a "
                          "trial cut"));
    case CAUSE_FLUTES:
        return COUNSEL(N_("the flutes' unknown size costs most depth: weigh the tool, and type "
                          "its mass"));
    default:
        return counsel_on_assembly(project, ensemble);
    }
}
