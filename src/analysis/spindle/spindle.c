#include "analysis/spindle/spindle.h"

#include <glib/gi18n.h>

#include "analysis/signal/corrections.h"
#include "analysis/spindle/artifact-modes.h"
#include "analysis/spindle/calibrated.h"
#include "analysis/spindle/hit-fit.h"
#include "analysis/spindle/passive.h"
#include "analysis/spindle/spindle-review.h"
#include "analysis/spindle/take-off.h"
#include "engine/artifact.h"
#include "model/cache-keys.h"
#include "model/checks/validate.h"
#include "model/editing/edit.h"
#include "model/keys/pointer.h"
#include "model/units/amounts.h"
#include "util/error.h"
#include "util/parallel.h"

/* The rounding of a frequency printed in a file. */
#define ROUNDING_SHARE 1e-9

static void clear_spindle(gpointer data)
{
    TpSpindle *spindle = data;
    g_free(spindle->at_flange);
    g_free(spindle->with_gain_error);
    g_ptr_array_unref(spindle->warnings);
}

void tp_spindle_unref(TpSpindle *spindle)
{
    g_atomic_rc_box_release_full(spindle, clear_spindle);
}

typedef struct {
    const TpArtifactModes *modes;
    gboolean makes_passive;
    const double *frequency_hz;
    TpMatrix2 *at_end;
} Synthesis;

static void synthesise(gsize first, gsize end, gconstpointer data)
{
    const Synthesis *job = data;
    for (gsize i = first; i < end; i++) {
        job->at_end[i] = tp_artifact_modes_evaluate(job->modes, job->frequency_hz[i]);
        if (job->makes_passive)
            tp_make_passive(&job->at_end[i], TP_END_LEVER_M);
    }
}

static gboolean choose_band(TpSpindle *spindle, const double *frequency_hz, gsize count,
                            double from_hz, double to_hz, GError **error)
{
    const TpFrf asked = {.count = count, .frequency_hz = (double *)frequency_hz};
    spindle->first = tp_frf_search(&asked, from_hz * (1 - ROUNDING_SHARE));
    const gsize end = tp_frf_search_above(&asked, to_hz * (1 + ROUNDING_SHARE));
    if (spindle->first >= end)
        return tp_fail_at(
            error, TP_CODE_BAND, "/frequency",
            N_("the spindle is known from %g to %g, and none of the frequencies asked for "
               "is in that band"),
            tp_bare(tp_frequency(from_hz)), tp_frequency(to_hz));
    spindle->count = end - spindle->first;
    return TRUE;
}

static gboolean check_measured(const TpProject *project, TpRequest request, GError **error)
{
    const GArray *hits = tp_request_measurements(request, &project->base);
    const char *key = request.response == TP_RESPONSE_TORSION ? "torsion" : "axial";
    if (hits->len == 0)
        return tp_fail_at(error, TP_CODE_MISSING, tp_pointer_printf("/base/%s", key),
                          request.response == TP_RESPONSE_TORSION
                              ? N_("the spindle was not measured in torsion; a clamped base "
                                   "shows holder and tool alone")
                              : N_("the spindle was not measured axially; a clamped base "
                                   "shows holder and tool alone"));
    return tp_measurement_check(tp_measurements_at(hits, 0), tp_pointer_printf("/base/%s/0", key),
                                error);
}

static TpSpindle *spindle_new(void)
{
    static gint serials;
    TpSpindle *spindle = g_atomic_rc_box_new0(TpSpindle);
    spindle->serial = (guint)g_atomic_int_add(&serials, 1) + 1;
    spindle->warnings = tp_warnings_new();
    return spindle;
}

/* It comes last, as the least of the warnings: the window shows the first. */
static void warn_of_band(TpSpindle *spindle, double from_hz, double to_hz)
{
    tp_warn(spindle->warnings, TP_CODE_BAND,
            N_("the spindle is known from %g to %g: frequencies outside that band are left out"),
            tp_bare(tp_frequency(from_hz)), tp_frequency(to_hz));
}

static TpSpindle *from_machine(const TpProject *project, TpRequest request,
                               const double *frequency_hz, gsize count, GError **error)
{
    const TpMachine *machine = &project->base.machine;
    g_autoptr(TpSpindle) spindle = spindle_new();
    if (!choose_band(spindle, frequency_hz, count, machine->from_hz, machine->to_hz, error))
        return NULL;
    tp_calibrated_fill(spindle, machine, request, frequency_hz + spindle->first);
    if (spindle->count < count)
        warn_of_band(spindle, machine->from_hz, machine->to_hz);
    return g_steal_pointer(&spindle);
}

/* The method's own formulas, on what the hits' poles give. */
static void receptances_from_poles(const TpBase *base, TpRequest request, const TpHitFit *hits,
                                   const double *frequency_hz, gsize count, TpMatrix2 *at_end)
{
    TpBase smooth = tp_base_copy(base);
    GArray *list = (GArray *)tp_request_measurements(request, &smooth);
    g_array_set_size(list, 0);
    for (int j = 0; j < hits->count; j++) {
        const TpMeasurement hit = {.offset_m = hits->offset_m[j], .frf = tp_frf_new(count)};
        for (gsize i = 0; i < count; i++) {
            hit.frf->frequency_hz[i] = frequency_hz[i];
            hit.frf->value[i] = tp_pole_model_value(&hits->fit.model, j, frequency_hz[i]);
        }
        tp_frf_remove_delay(hit.frf, -hits->delay_s);
        g_array_append_val(list, hit);
    }
    tp_artifact_receptances(&smooth, request, frequency_hz, count, at_end);
    tp_base_clear(&smooth);
}

static TpSpindle *identify(const TpProject *project, TpRequest request, const double *frequency_hz,
                           gsize count, GError **error)
{
    g_autoptr(TpSpindle) spindle = spindle_new();
    const gboolean is_fitted =
        project->base.method == TP_METHOD_MODAL || project->base.method == TP_METHOD_SINGLE;
    double from_hz, to_hz;
    if (!tp_artifact_band(&project->base, request, &from_hz, &to_hz, error))
        return NULL;
    g_autoptr(TpArtifactModes) modes =
        is_fitted ? tp_artifact_modes_new(project, request, spindle->warnings, error) : NULL;
    g_autoptr(TpHitFit) hits = request.is_analytic && !is_fitted
                                   ? tp_hit_fit(tp_request_measurements(request, &project->base),
                                                project->base.method == TP_METHOD_TRANSLATION)
                                   : NULL;
    if (modes)
        from_hz = tp_artifact_modes_from_hz(modes);
    else if (hits)
        from_hz = fmax(from_hz, hits->fit.from_hz);
    if ((is_fitted && !modes) || !choose_band(spindle, frequency_hz, count, from_hz, to_hz, error))
        return NULL;
    const gboolean is_cut_short = spindle->count < count;
    frequency_hz += spindle->first;
    count = spindle->count;

    g_autofree TpMatrix2 *at_end = g_new(TpMatrix2, count);
    if (modes) {
        tp_parallel_runs(count, 256, request.execution.threads, synthesise,
                         &(Synthesis){modes, !request.is_analytic, frequency_hz, at_end});
    } else if (hits) {
        receptances_from_poles(&project->base, request, hits, frequency_hz, count, at_end);
    } else {
        tp_artifact_receptances(&project->base, request, frequency_hz, count, at_end);
    }

    if (!tp_take_artifact_off(spindle, project, request, frequency_hz, at_end, error))
        return NULL;
    if (request.is_analytic)
        return g_steal_pointer(&spindle);
    tp_spindle_review(project, request, frequency_hz[0], frequency_hz[count - 1],
                      spindle->warnings);
    if (is_cut_short)
        warn_of_band(spindle, from_hz, to_hz);
    for (gsize i = 0; modes && i < count; i++) {
        tp_make_passive(&spindle->at_flange[i], TP_FLANGE_LEVER_M);
        tp_make_passive(&spindle->with_gain_error[i], TP_FLANGE_LEVER_M);
    }
    return g_steal_pointer(&spindle);
}

static void add_measured_to_key(const TpProject *project, TpRequest request, GByteArray *key)
{
    tp_key_add(key,
               (double[]){project->model, project->base.method, request.response, request.direction,
                          request.execution.isa, project->base.y->len},
               6);
    tp_key_add_measurements(key, tp_request_measurements(request, &project->base));
    g_autoptr(TpProject) artifact = tp_project_of_artifact(project);
    tp_key_add_assembly(key, artifact);
}

TpSpindle *tp_spindle_identify(const TpProject *project, TpRequest request,
                               const double *frequency_hz, gsize count, GError **error)
{
    static TpCache cache = {.clear = clear_spindle};
    const gboolean is_learnt = tp_spindle_is_learnt(project, request);
    if (!is_learnt && !check_measured(project, request, error))
        return NULL;
    /* A search for poles asks for many short bands, which would crowd out the plot's. */
    if (request.is_analytic && !is_learnt)
        return identify(project, request, frequency_hz, count, error);
    g_autoptr(GByteArray) key = g_byte_array_new();
    tp_key_add_number(key, is_learnt);
    if (is_learnt)
        tp_calibrated_add_to_key(&project->base.machine, request, key);
    else
        add_measured_to_key(project, request, key);
    tp_key_add(key, frequency_hz, count);

    TpSpindle *spindle = tp_cache_find(&cache, key);
    if (spindle)
        return spindle;
    spindle = (is_learnt ? from_machine : identify)(project, request, frequency_hz, count, error);
    if (spindle)
        tp_cache_store(&cache, key, spindle);
    return spindle;
}

static void add_direct_as_tap(TpProject *project, const GArray *hits, TpDirection direction)
{
    for (guint i = 0; i < hits->len; i++) {
        TpMeasurement tap = *tp_measurements_at(hits, i);
        if (tap.offset_m != 0 || !tap.frf)
            continue;
        tap.direction = direction;
        tp_frf_ref(tap.frf);
        g_array_append_val(project->taps, tap);
    }
}

TpProject *tp_project_at_place(const TpProject *project, TpPlace place, TpResponse response)
{
    if (place == TP_PLACE_TIP && response == TP_RESPONSE_BENDING)
        return tp_project_ref(project);
    TpProject *cut = tp_project_copy(project);
    g_array_set_size(cut->taps, 0);
    if (place == TP_PLACE_TIP || place == TP_PLACE_TAIL)
        return cut;
    cut->tuning.from_hz = cut->tuning.to_hz = NAN;
    cut->tuning.sensor_mass_kg = 0;
    g_array_set_size(cut->holder, 0);
    g_array_set_size(cut->tool.sections, 0);
    cut->tool.insertion_m = 0;
    cut->tool.mass_kg = NAN;
    if (place == TP_PLACE_ARTIFACT && tp_base_is_tapped(&project->base) &&
        !tp_spindle_is_learnt(project, (TpRequest){.response = response})) {
        g_array_append_vals(cut->holder, project->base.artifact->data, project->base.artifact->len);
        tp_tool_assign(&cut->tool, &project->base.artifact_tool);
        tp_joint_assign(&cut->joint, &project->base.artifact_joint);
        add_direct_as_tap(
            cut, tp_request_measurements((TpRequest){.response = response}, &project->base),
            TP_DIRECTION_X);
        if (response == TP_RESPONSE_BENDING)
            add_direct_as_tap(cut, project->base.y, TP_DIRECTION_Y);
    }
    /* A project needs a holder: a micrometre of one. */
    if (cut->holder->len == 0)
        tp_edit_append(cut, TP_PART_HOLDER, TP_MIN_SIZE_M, 0.05);
    /* The taper stays in the shaft, and takes its material from the holder. */
    if (project->base.kind == TP_BASE_SHAFT && tp_interface_is_given(&project->base.interface) &&
        project->holder->len > 0)
        tp_sections_at(cut->holder, 0)->material = tp_sections_at(project->holder, 0)->material;
    return cut;
}
