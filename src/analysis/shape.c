/* The kernel's walk, for one frequency and with every cut remembered. Walking back from the tip
 * then gives the loads at each cut, and its receptances turn those into motion. */
#include "analysis/shape.h"

#include "analysis/flutes.h"
#include "analysis/hinges.h"
#include "analysis/spindle.h"
#include "engine/steps.h"

#define STATIONS_ALONG_ASSEMBLY 80

/* Loads are blocks too: one column for each unit load on the tip. */
static Block motion_of(const Cut *cut, int beam, const Block load[2])
{
    return block_multiply_add(cut->g[beam][0], load[0], block_multiply(cut->g[beam][1], load[1]));
}

/* Turns the loads after a step into those before it; see steps.h for the relations. */
static void undo_step(const TpPlan *plan, const TpStep *step, double omega, const Cut *before,
                      Block load[2])
{
    const int a = (int)step->beam, b = 1 - a;
    if (step->kind == TP_STEP_START) {
        load[a] = (Block){0};
    } else if (step->kind == TP_STEP_LINK) {
        const Block w = link_stiffness(before, evaluate_impedance(plan, step->operand, omega));
        const Block force = block_multiply(
            w, block_subtract(motion_of(before, 1, load), motion_of(before, 0, load)));
        load[0] = block_add(load[0], force);
        load[1] = block_subtract(load[1], force);
    } else {
        TransferCache cache = {0};
        transfer_cache_clear(&cache);
        const Transfer *t = step_transfer(plan, step, omega, &cache);
        const Block n = block_invert(block_multiply_add(t->qu, before->g[a][a], t->qq));
        const Block pull = block_multiply(t->qu, block_multiply(before->g[a][b], load[b]));
        load[a] = block_multiply(n, step->paired ? block_subtract(load[a], pull) : load[a]);
    }
}

/* Stations come from the tip backwards; of several at one place the first is kept. */
static void prepend_station(GArray *stations, double z_m, Complex motion)
{
    if (stations->len > 0 && g_array_index(stations, TpStation, 0).z_m - z_m < TP_SAME_PLACE_M)
        return;
    const TpStation station = {z_m, tp_complex(motion.re, motion.im)};
    g_array_prepend_val(stations, station);
}

/* Where the tool is rigidly joined, the outer beam is the tool as well as the holder. */
static void share_stations(const TpProject *project, const GArray *outer, const GArray *inner,
                           gboolean separate, TpShape *shape)
{
    const double nose_m = tp_project_nose_m(project) + TP_SAME_PLACE_M;
    const double contact_start_m =
        tp_project_nose_m(project) - tp_project_contact_length_m(project);
    g_array_append_vals(shape->tool, inner->data, inner->len);
    for (guint i = 0; i < outer->len; i++) {
        const TpStation *station = &g_array_index(outer, TpStation, i);
        if (station->z_m <= nose_m)
            g_array_append_vals(shape->holder, station, 1);
        if (tp_project_has_tool(project) && !separate &&
            station->z_m > contact_start_m - TP_SAME_PLACE_M)
            g_array_append_vals(shape->tool, station, 1);
    }
    g_array_sort(shape->tool, tp_compare_doubles);
}

static void walk_back(const TpPlan *plan, const Cut *cuts, double omega, int channel,
                      GArray *const stations[2])
{
    Block load[2] = {0};
    load[plan->tip_beam] = block_identity();
    for (guint i = plan->steps->len; i-- > 0;) {
        const TpStep *step = &g_array_index(plan->steps, TpStep, i);
        /* Once a beam has ended, the cross receptances are no longer kept up. */
        const Block motion =
            step->paired ? motion_of(&cuts[i + 1], (int)step->beam, load)
                         : block_multiply(cuts[i + 1].g[step->beam][step->beam], load[step->beam]);
        prepend_station(stations[step->beam], step->z_m, motion.at[channel][channel]);
        undo_step(plan, step, omega, &cuts[i], load);
    }
    prepend_station(stations[TP_BEAM_OUTER], 0,
                    motion_of(&cuts[0], TP_BEAM_OUTER, load).at[channel][channel]);
}

TpShape *tp_shape_compute(const TpProject *project, TpRequest request, double frequency_hz,
                          GError **error)
{
    /* The prediction vouches for the project and for the frequency. */
    g_autoptr(TpFrf) at_tip = tp_predict_at(project, request, &frequency_hz, 1, NULL, error);
    if (!at_tip)
        return NULL;
    g_autoptr(TpProject) resolved = tp_project_resolve_flutes(project, NULL);
    g_autoptr(GArray) hinges = tp_hinges_of_assembly(resolved, request, &(gboolean){FALSE}, NULL);
    g_autoptr(TpPlan) plan =
        tp_assembly_plan(resolved, hinges, request.response, frequency_hz,
                         tp_project_tip_m(project) / STATIONS_ALONG_ASSEMBLY, error);
    if (!plan)
        return NULL;

    const double omega = tp_angular(frequency_hz);
    g_autofree Cut *cuts = g_new0(Cut, plan->steps->len + 1);
    if (project->base.kind == TP_BASE_MEASURED) {
        g_autoptr(TpSpindle) spindle =
            tp_spindle_identify(project, request, &frequency_hz, 1, error);
        if (!spindle)
            return NULL;
        cuts[0].g[TP_BEAM_OUTER][TP_BEAM_OUTER] = block_splat(spindle->at_flange);
    }
    TransferCache cache = {0};
    transfer_cache_clear(&cache);
    for (guint i = 0; i < plan->steps->len; i++) {
        cuts[i + 1] = cuts[i];
        take_step(plan, &g_array_index(plan->steps, TpStep, i), omega, &cache, &cuts[i + 1]);
    }

    g_autoptr(GArray) outer = g_array_new(FALSE, FALSE, sizeof(TpStation));
    g_autoptr(GArray) inner = g_array_new(FALSE, FALSE, sizeof(TpStation));
    walk_back(plan, cuts, omega, request.response == TP_RESPONSE_AXIAL,
              (GArray *const[]){outer, inner});

    TpShape *shape = g_new(TpShape, 1);
    *shape = (TpShape){request.response, frequency_hz, g_array_new(FALSE, FALSE, sizeof(TpStation)),
                       g_array_new(FALSE, FALSE, sizeof(TpStation))};
    share_stations(project, outer, inner,
                   project->joint.kind == TP_JOINT_MULTIPOINT && plan->theory != TP_THEORY_ROD,
                   shape);
    return shape;
}

void tp_shape_free(TpShape *shape)
{
    g_array_unref(shape->holder);
    g_array_unref(shape->tool);
    g_free(shape);
}

double complex tp_stations_motion_at(const GArray *stations, double z_m)
{
    const TpStation *station = &g_array_index(stations, TpStation, 0);
    guint after = 0;
    while (after < stations->len && station[after].z_m < z_m)
        after++;
    if (after == 0 || after == stations->len)
        return station[after == 0 ? 0 : after - 1].motion;
    const double along =
        (z_m - station[after - 1].z_m) / (station[after].z_m - station[after - 1].z_m);
    return station[after - 1].motion * (1 - along) + station[after].motion * along;
}
