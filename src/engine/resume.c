#include "engine/resume.h"

#include <string.h>

#include "util/cache.h"

/* Outside these there is too little to gain, or too much to remember. */
#define MIN_FREQUENCIES 1000
#define MAX_FREQUENCIES 100000
#define MAX_STEPS 1000

/* The last plan for some frequencies and base, and its receptances at one stage. */
typedef struct {
    GArray *steps, *transfers, *impedances;
    TpStage stage;
    TpMatrix2 *at_stage; /* a counted box; NULL at the start of the plan */
} Trail;

static void clear_trail(gpointer data)
{
    Trail *trail = data;
    g_array_unref(trail->steps);
    g_array_unref(trail->transfers);
    g_array_unref(trail->impedances);
    g_clear_pointer(&trail->at_stage, g_atomic_rc_box_release);
}

static void trail_unref(Trail *trail)
{
    g_atomic_rc_box_release_full(trail, clear_trail);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Trail, trail_unref)

/* To the bit, so that no result depends on what was computed before it. */
static gboolean same_bytes(const void *a, const void *b, gsize size)
{
    return memcmp(a, b, size) == 0;
}

static gboolean same_step(const TpPlan *plan, const Trail *trail, guint index)
{
    const TpStep *now = &g_array_index(plan->steps, TpStep, index);
    const TpStep *before = &g_array_index(trail->steps, TpStep, index);
    if (now->kind != before->kind || now->beam != before->beam || now->paired != before->paired ||
        now->reciprocal != before->reciprocal || now->sole_beam != before->sole_beam)
        return FALSE;
    if (now->kind != TP_STEP_SPAN)
        return same_bytes(&g_array_index(plan->impedances, TpImpedance, now->operand),
                          &g_array_index(trail->impedances, TpImpedance, before->operand),
                          sizeof(TpImpedance));
    const TpTransfer *a = &g_array_index(plan->transfers, TpTransfer, now->operand);
    const TpTransfer *b = &g_array_index(trail->transfers, TpTransfer, before->operand);
    return a->terms == b->terms &&
           same_bytes(a->coefficient, b->coefficient, (gsize)a->terms * sizeof a->coefficient[0]);
}

/* The last stage up to which the plan goes as the trail's did. */
static TpStage last_shared_stage(const TpPlan *plan, const Trail *trail)
{
    TpStage stage = {0};
    for (guint i = 0; i < MIN(plan->steps->len, trail->steps->len) && same_step(plan, trail, i);
         i++) {
        const TpBeam sole = g_array_index(plan->steps, TpStep, i).sole_beam;
        if (sole != TP_BEAM_BOTH)
            stage = (TpStage){i + 1, sole};
    }
    return stage;
}

guint tp_solve_resuming(const TpKernelJob *job, gsize count, guint base_serial,
                        TpExecution execution)
{
    static TpCache cache = {.clear = clear_trail};
    const TpPlan *plan = job->plan;
    if (execution.from_scratch || count < MIN_FREQUENCIES || count > MAX_FREQUENCIES ||
        plan->steps->len > MAX_STEPS) {
        tp_solve(job, count, execution);
        return 0;
    }
    g_autoptr(GByteArray) key = g_byte_array_new();
    tp_key_add(key, (double[]){base_serial, execution.isa, plan->theory, plan->omega_max}, 4);
    tp_key_add(key, job->frequency_hz, count);
    g_autoptr(Trail) last = tp_cache_find(&cache, key);

    g_autoptr(Trail) trail = g_atomic_rc_box_new(Trail);
    *trail =
        (Trail){g_array_ref(plan->steps), g_array_ref(plan->transfers),
                g_array_ref(plan->impedances), last ? last_shared_stage(plan, last) : (TpStage){0}};
    TpKernelJob rest = *job;
    const gboolean resumes = last && last->at_stage && last->stage.steps <= trail->stage.steps;
    if (resumes) {
        rest.from = last->stage;
        rest.base = last->at_stage;
    }
    const guint saved = rest.from.steps;
    if (trail->stage.steps > saved) {
        TpKernelJob first = {plan, job->frequency_hz, rest.base, .from = rest.from,
                             .to = trail->stage};
        trail->at_stage = first.matrix = g_atomic_rc_box_alloc(count * sizeof(TpMatrix2));
        tp_solve(&first, count, execution);
        rest.from = trail->stage;
        rest.base = trail->at_stage;
    } else if (resumes) {
        trail->at_stage = g_atomic_rc_box_acquire(last->at_stage);
    }
    tp_solve(&rest, count, execution);
    tp_cache_store(&cache, key, trail);
    return saved;
}
