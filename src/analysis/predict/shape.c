#include "analysis/predict/shape.h"

#include "analysis/body/flutes.h"
#include "analysis/body/step-compliance.h"
#include "analysis/spindle/spindle.h"
#include "engine/motions.h"
#include "model/editing/learnt.h"

#define STATIONS_ALONG_ASSEMBLY 80
#define MOST_STATIONS_ALONG_SHAFT 400

/* Stations come from the tip backwards; of several at one place the first is kept. */
static void prepend_station(GArray *stations, double z_m, double complex motion)
{
    if (stations->len > 0 && g_array_index(stations, TpStation, 0).z_m - z_m < TP_SAME_PLACE_M)
        return;
    const TpStation station = {z_m, motion};
    g_array_prepend_val(stations, station);
}

static int compare_stations(gconstpointer first, gconstpointer second)
{
    const TpStation *a = first, *b = second;
    return tp_compare_doubles(&a->z_m, &b->z_m);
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
    g_array_sort(shape->tool, compare_stations);
}

static GArray *stations_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(TpStation));
}

static void list_stations(const TpPlan *plan, const TpMatrix2 *motions, int channel,
                          GArray *const beams[2], GArray *shaft)
{
    for (guint i = plan->steps->len; i-- > 0;) {
        const TpStep *step = &g_array_index(plan->steps, TpStep, i);
        const double complex motion = motions[i + 1].at[channel][channel];
        const gboolean is_shaft =
            i < plan->shaft_steps && step->beam == g_array_index(plan->steps, TpStep, 0).beam;
        if (is_shaft)
            prepend_station(shaft, step->z_m, motion);
        if (!is_shaft || step->beam == TP_BEAM_OUTER)
            prepend_station(beams[step->beam], step->z_m, motion);
    }
    prepend_station(beams[TP_BEAM_OUTER], 0, motions[0].at[channel][channel]);
}

TpShape *tp_shape_compute(const TpProject *project, TpRequest request, double frequency_hz,
                          GError **error)
{
    /* The prediction vouches for the project and for the frequency. */
    g_autoptr(TpFrf) at_tip = tp_predict_at(project, request, &frequency_hz, 1, NULL, error);
    if (!at_tip)
        return NULL;
    g_autoptr(TpProject) joined = tp_project_resolve_joint(project);
    g_autoptr(TpProject) resolved = tp_project_resolve_flutes(joined, NULL);
    g_autoptr(GArray) hinges =
        tp_step_compliance_of_assembly(resolved, request, &(gboolean){FALSE}, NULL);
    const double shaft_m =
        project->base.kind == TP_BASE_SHAFT ? tp_sections_length_m(project->base.sections) : 0;
    g_autoptr(TpPlan) plan =
        tp_assembly_plan(resolved, hinges, request.response, frequency_hz,
                         fmax(tp_project_tip_m(project) / STATIONS_ALONG_ASSEMBLY,
                              shaft_m / MOST_STATIONS_ALONG_SHAFT),
                         error);
    if (!plan)
        return NULL;

    TpMatrix2 base = {0};
    if (tp_base_is_tapped(&project->base)) {
        g_autoptr(TpSpindle) spindle =
            tp_spindle_identify(project, request, &frequency_hz, 1, error);
        if (!spindle)
            return NULL;
        base = spindle->at_flange[0];
    }
    g_autofree TpMatrix2 *motions = tp_plan_motions(plan, frequency_hz, &base);

    TpShape *shape = g_new(TpShape, 1);
    *shape =
        (TpShape){request.response, frequency_hz, stations_new(), stations_new(), stations_new()};
    g_autoptr(GArray) outer = stations_new();
    g_autoptr(GArray) inner = stations_new();
    list_stations(plan, motions, request.response == TP_RESPONSE_AXIAL,
                  (GArray *const[]){outer, inner}, shape->shaft);
    share_stations(project, outer, inner,
                   project->joint.kind == TP_JOINT_MULTIPOINT && plan->theory != TP_THEORY_ROD,
                   shape);
    return shape;
}

void tp_shape_free(TpShape *shape)
{
    g_array_unref(shape->holder);
    g_array_unref(shape->tool);
    g_array_unref(shape->shaft);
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
