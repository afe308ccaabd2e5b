#include "analysis/risk/belief.h"

#include "analysis/risk/variates.h"
#include "util/numbers.h"
#include "util/parallel.h"
#include "util/random.h"

/* The local error changes over this share of the speed, which is about a pocket's flank. */
#define LOCAL_SHARE 0.02

/* A shift that trials have shown may be another at other speeds, by this share of itself for each
 * factor of e: it comes partly from the turning, and partly from the tap. */
#define DRIFT_SHARE 0.5

/* Enough for a median. */
#define HEARD_CASES 64

/* A row is one member, roughness and shift, with all gains. */
typedef struct {
    guint member;
    int roughness, shift;
} Row;

static guint rows_per_member(const TpBeliefSources *sources)
{
    return TP_ROUGHNESSES * tp_nodes_count(sources->moves->shifts);
}

static Row row_at(const TpBeliefSources *sources, gsize index)
{
    const guint shifts = tp_nodes_count(sources->moves->shifts);
    return (Row){(guint)(index / rows_per_member(sources)), (int)(index / shifts % TP_ROUGHNESSES),
                 sources->moves->shifts.first + (int)(index % shifts)};
}

/* Turns logarithms of likelihoods into weights that add up to 1, and returns the logarithm of what
 * they added up to. `factors` may be NULL. */
static double weigh(const TpMoves *moves, const double *factors, double *by_gain)
{
    double most = -INFINITY, sum = 0;
    for (int k = 0; k < moves->gains; k++)
        most = MAX(most, by_gain[k]);
    for (int k = 0; k < moves->gains; k++) {
        by_gain[k] = moves->gain_chance[k] * (factors ? factors[k] : 1) *
                     (by_gain[k] == most ? 1 : exp(by_gain[k] - most));
        sum += by_gain[k];
    }
    sum = fmax(sum, TP_LEAST_DIVISOR);
    for (int k = 0; k < moves->gains; k++)
        by_gain[k] /= sum;
    return most + log(sum);
}

/* The logarithm of the row's weight, and the chance of each gain within it. */
static double weigh_row(const TpBeliefSources *sources, Row row, double *by_gain)
{
    const TpMoves *moves = sources->moves;
    const gsize size = (gsize)moves->gains * sizeof(double);
    const int shift = row.shift - moves->shifts.first;
    double log_weight = log(
        fmax(moves->shift_chance[shift] * tp_roughness(row.roughness)->chance, TP_LEAST_DIVISOR));
    double *apart = g_alloca(size);
    memset(by_gain, 0, size);
    tp_evidence_add(sources->own, sources->table, moves, row.member, row.shift, row.roughness,
                    by_gain);
    for (guint i = 0; i < sources->side->len; i++) {
        const TpSideEvidence *side = &g_array_index(sources->side, TpSideEvidence, i);
        memset(apart, 0, size);
        tp_evidence_add(&side->evidence, side->table, moves, row.member, row.shift, row.roughness,
                        side->same_material ? by_gain : apart);
        if (!side->same_material)
            log_weight += weigh(moves, NULL, apart);
    }
    return log_weight +
           weigh(moves,
                 sources->lessons ? &sources->lessons[(gsize)shift * (gsize)moves->gains] : NULL,
                 by_gain);
}

typedef struct {
    const TpBeliefSources *sources;
    double *log_weights;
} Weighing;

static void weigh_member(guint member, gpointer data)
{
    const Weighing *weighing = data;
    const TpBeliefSources *sources = weighing->sources;
    g_autofree double *by_gain = g_new(double, (gsize)sources->moves->gains);
    const gsize first = (gsize)member * rows_per_member(sources);
    for (gsize i = first; i < first + rows_per_member(sources); i++)
        weighing->log_weights[i] = weigh_row(sources, row_at(sources, i), by_gain);
}

/* The running sums of the rows' weights. */
static double *weigh_rows(const TpBeliefSources *sources, guint threads)
{
    const gsize each = rows_per_member(sources), count = each * sources->members;
    Weighing weighing = {sources, g_new0(double, count)};
    double *sums = weighing.log_weights, most = -INFINITY, sum = 0;
    const gboolean are_alike = sources->own->witnesses->len + sources->side->len == 0;
    tp_parallel_for(are_alike ? 1 : sources->members, threads, weigh_member, &weighing);
    for (gsize i = 0; i < count; i++) {
        sums[i] = are_alike ? sums[i % each] : sums[i];
        most = MAX(most, sums[i]);
    }
    for (gsize i = 0; i < count; i++) {
        sum += exp(sums[i] - most);
        sums[i] = sum;
    }
    return sums;
}

static double draw_gain(const TpMoves *moves, const double *by_gain, double chance)
{
    int k = 0;
    for (; k + 1 < moves->gains && chance > by_gain[k]; k++)
        chance -= by_gain[k];
    const double along = fmin(chance / fmax(by_gain[k], TP_LEAST_DIVISOR), 1);
    return tp_moves_gain(moves, k) + (along - 0.5) * TP_GAIN_STEP;
}

/* The fractions of the multiples of an irrational number fill 0 to 1 more evenly than chance does.
 * Those of the square roots of primes do so together. */
typedef enum {
    SEQUENCE_ROW = 2,
    SEQUENCE_GAIN = 3,
    SEQUENCE_DRIFT = 5,
    SEQUENCE_LOCAL = 7,
    SEQUENCE_REPEAT = 11,
} Sequence;

static double even_chance(Sequence sequence, guint index)
{
    const double multiple = (index + 0.5) * sqrt(sequence);
    return multiple - floor(multiple);
}

/* Tukey's lambda distribution, which at this value is normal to 1 % and needs no search. */
static double nearly_normal(double chance)
{
    return 4.91 * (pow(chance, 0.14) - pow(1 - chance, 0.14));
}

static void draw_cases(TpBelief *belief, guint threads)
{
    const TpBeliefSources *sources = &belief->sources;
    const gsize count = (gsize)rows_per_member(sources) * sources->members;
    g_autofree double *sums = weigh_rows(sources, threads);
    g_autofree double *by_gain = g_new0(double, (gsize)sources->moves->gains);
    gsize index = 0, weighed = G_MAXSIZE;
    for (guint i = 0; i < TP_CASES; i++) {
        const double wanted = (i + even_chance(SEQUENCE_ROW, i)) / TP_CASES * sums[count - 1];
        while (index + 1 < count && sums[index] < wanted)
            index++;
        const Row row = row_at(sources, index);
        if (index != weighed)
            weigh_row(sources, row, by_gain);
        weighed = index;
        belief->cases[i] = (TpCase){
            row.member,
            row.shift,
            row.roughness,
            (float)draw_gain(sources->moves, by_gain, even_chance(SEQUENCE_GAIN, i)),
            (float)tp_local_error(row.roughness, NULL, even_chance(SEQUENCE_LOCAL, i)),
            (float)(TP_REPEAT_SPREAD * nearly_normal(even_chance(SEQUENCE_REPEAT, i))),
            (float)(DRIFT_SHARE * row.shift * TP_SPEED_STEP *
                    nearly_normal(even_chance(SEQUENCE_DRIFT, i))),
        };
    }
}

static float member_limit(const TpLimitTable *table, const TpCase *drawn, int node)
{
    const int at_rest = CLAMP(node - drawn->shift, table->nodes.first, table->nodes.last);
    return table->log_depth[tp_limit_index(table, drawn->member, at_rest)];
}

static void draw_errors(guint index, gpointer data)
{
    TpBelief *belief = data;
    const TpWitness *witness = tp_evidence_at(belief->sources.own, index);
    g_autoptr(GRand) rand =
        g_rand_new_with_seed_array((const guint32[]){TP_RISK_SEED, (guint32)witness->node}, 2);
    for (guint i = 0; i < TP_CASES; i++) {
        const TpCase *drawn = &belief->cases[i];
        belief->errors[(gsize)index * TP_CASES + i] = (float)tp_witness_draw_error(
            witness, member_limit(belief->sources.table, drawn, witness->node) + drawn->gain,
            drawn->roughness, g_rand_double(rand));
    }
}

TpBelief *tp_belief_new(TpBeliefSources sources, guint threads)
{
    TpBelief *belief = g_new(TpBelief, 1);
    belief->sources = sources;
    draw_cases(belief, threads);
    const guint witnesses = sources.own->witnesses->len;
    belief->errors = g_new(float, (gsize)witnesses *TP_CASES);
    tp_parallel_for(witnesses, threads, draw_errors, belief);
    return belief;
}

void tp_belief_free(TpBelief *belief)
{
    g_free(belief->errors);
    g_free(belief);
}

/* The local error is a Markov process along the speeds, so only the trials on either side count. */
typedef struct {
    const float *errors[2]; /* below and above; NULL where there is no trial */
    float share[2], rest;
} Bridge;

static Bridge bridge_at(const TpBelief *belief, int node)
{
    const TpEvidence *own = belief->sources.own;
    Bridge bridge = {0};
    double kept[2] = {0};
    for (guint w = 0; w < own->witnesses->len && !bridge.errors[1]; w++) {
        const int apart = tp_evidence_at(own, w)->node - node;
        bridge.errors[apart > 0] = &belief->errors[(gsize)w * TP_CASES];
        kept[apart > 0] = exp(-abs(apart) * TP_SPEED_STEP / LOCAL_SHARE);
    }
    const double free[2] = {1 - kept[0] * kept[0], 1 - kept[1] * kept[1]};
    const double both = 1 - pow(kept[0] * kept[1], 2);
    bridge.share[0] = (float)(kept[0] * free[1] / both);
    bridge.share[1] = (float)(kept[1] * free[0] / both);
    bridge.rest = (float)sqrt(free[0] * free[1] / both);
    return bridge;
}

void tp_belief_limits(const TpBelief *belief, int node, float log_limits[TP_CASES])
{
    const Bridge bridge = bridge_at(belief, node);
    const TpEvidence *own = belief->sources.own;
    const TpNodes tried = own->witnesses->len > 0 ? tp_evidence_nodes(own) : (TpNodes){node, node};
    const float beyond = (float)(node - CLAMP(node, tried.first, tried.last));
    for (guint i = 0; i < TP_CASES; i++) {
        const TpCase *drawn = &belief->cases[i];
        log_limits[i] = tp_case_limit(
            drawn, member_limit(belief->sources.table, drawn, node - (int)(beyond * drawn->drift)),
            bridge.rest);
    }
    for (int side = 0; side < 2; side++)
        for (guint i = 0; bridge.errors[side] && i < TP_CASES; i++)
            log_limits[i] += bridge.share[side] * bridge.errors[side][i];
}

static double likeliest_chatter_hz(const TpBelief *belief, int node)
{
    const TpLimitTable *table = belief->sources.table;
    double heard_hz[HEARD_CASES];
    gsize count = 0;
    for (guint i = 0; i < HEARD_CASES; i++) {
        const TpCase *drawn = &belief->cases[(guint)(even_chance(SEQUENCE_ROW, i) * TP_CASES)];
        heard_hz[count] =
            table->chatter_hz[tp_limit_index(table, drawn->member, node - drawn->shift)] *
            exp(drawn->shift * TP_SPEED_STEP);
        count += isnan(heard_hz[count]) ? 0 : 1;
    }
    return count > 0 ? tp_median(heard_hz, count) : NAN;
}

typedef struct {
    const TpBelief *belief;
    TpOdds *odds;
    int first_node;
} Counting;

static void count_node(guint index, gpointer data)
{
    const Counting *counting = data;
    const int node = counting->first_node + (int)index;
    float log_limits[TP_CASES];
    tp_belief_limits(counting->belief, node, log_limits);
    tp_odds_set(counting->odds, node, log_limits, TP_CASES,
                likeliest_chatter_hz(counting->belief, node));
}

TpOdds *tp_belief_odds(const TpBelief *belief, TpNodes nodes, guint threads)
{
    Counting counting = {belief, tp_odds_new(nodes), nodes.first};
    tp_parallel_for(tp_nodes_count(nodes), threads, count_node, &counting);
    return counting.odds;
}
