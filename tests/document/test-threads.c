/* The document and all its workers under rapid edits, cancels and destruction, without a display.
 * Built with -Db_sanitize=thread, this is the check for races. */
#include <stdio.h>

#include "document/fit-job.h"
#include "document/library-run.h"
#include "document/lobes-job.h"
#include "document/predictor.h"
#include "document/recovery.h"
#include "document/sweep-job.h"
#include "document/worker.h"
#include "io/project/library.h"
#include "model/editing/parameter.h"
#include "model/keys/schema.h"
#include "support/support.h"

#define STEPS 60

/* What a window has. */
typedef struct {
    TpDocument *document;
    TpPredictor *predictor;
    TpFitJob *fit_job;
    TpLobesJob *lobes_job;
    TpSweepJob *sweep_job;
    TpRecovery *recovery;
    TpWorker *library_worker;
    guint ranked, failures;
} Desk;

/* A measured spindle and a tap, simulated by the beam model. */
static TpProject *make_project(TpModel model)
{
    TpProject *project = tp_test_load_case("tune/overhang-62");
    project->grid = (TpGrid){.from_hz = 20, .to_hz = 3000, .step_hz = 4};
    g_autoptr(TpProject) artifact = tp_project_copy(project);
    tp_edit_delete(artifact, (TpSectionId){TP_PART_TOOL, 0});
    const TpMeasurement hit = {g_intern_string("/simulated.csv"),
                               .frf = tp_test_predict(artifact, (TpRequest){0})};
    g_array_append_val(project->base.x, hit);
    g_array_append_vals(project->base.artifact, project->holder->data, project->holder->len);
    project->base.kind = TP_BASE_MEASURED;
    project->model = model;
    return project;
}

static void note_sweep(gpointer desk)
{
    g_assert_cmpfloat(tp_sweep_job_get_progress(((Desk *)desk)->sweep_job), <=, 1);
}

static void note_ranking(gpointer desk, gpointer run)
{
    ((Desk *)desk)->ranked = ((TpLibraryRun *)run)->rows->len;
}

static void note_failure(Desk *desk, const GError *error)
{
    tp_assert_contains(error->message, "recovery");
    desk->failures++;
}

static Desk *open_desk(const TpProject *project)
{
    static const TpJobType ranking = {tp_library_run_work, note_ranking, tp_library_run_unref};
    Desk *desk = g_new0(Desk, 1);
    desk->document = tp_document_new();
    desk->predictor = tp_predictor_new(desk->document);
    desk->fit_job = tp_fit_job_new(desk->document, TP_FIT_JOINT);
    desk->lobes_job = tp_lobes_job_new(desk->document);
    desk->sweep_job = tp_sweep_job_new(note_sweep, desk);
    desk->recovery = tp_recovery_new(desk->document);
    desk->library_worker = tp_worker_new(&ranking, desk);
    g_signal_connect_swapped(desk->recovery, "failed", G_CALLBACK(note_failure), desk);
    tp_document_reset(desk->document, project, NULL, NULL);
    return desk;
}

static void close_desk(Desk *desk)
{
    tp_worker_free(desk->library_worker);
    tp_sweep_job_free(desk->sweep_job);
    g_object_unref(desk->recovery);
    g_object_unref(desk->lobes_job);
    g_object_unref(desk->fit_job);
    g_object_unref(desk->predictor);
    g_assert_finalize_object(desk->document);
    g_free(desk);
}

static const TpProject *project_of(const Desk *desk)
{
    return tp_document_get_project(desk->document);
}

static gboolean is_busy(const Desk *desk)
{
    return tp_predictor_is_busy(desk->predictor) || tp_lobes_job_is_busy(desk->lobes_job) ||
           tp_fit_job_get_progress(desk->fit_job) >= 0 ||
           tp_sweep_job_get_progress(desk->sweep_job) >= 0 ||
           tp_worker_is_busy(desk->library_worker) || tp_document_in_gesture(desk->document);
}

static void sweep(Desk *desk)
{
    TpSweepPlan plan = {.from = 0.06, .to = 0.07, .count = 4, .with_map = TRUE};
    g_assert_true(tp_variable_find(project_of(desk), TP_POINTER_OVERHANG, &plan.variable, NULL));
    tp_sweep_job_ask(desk->sweep_job, project_of(desk), plan);
}

static void rank(Desk *desk)
{
    tp_worker_submit(desk->library_worker, tp_library_run_new((TpLibrarySource){
                                               (TpProject *)project_of(desk), TP_KIND_HOLDER}));
}

static void drag_peak(Desk *desk)
{
    tp_fit_job_grab_peak(desk->fit_job, TP_DIRECTION_X, 2328);
    tp_fit_job_move_peak(desk->fit_job, (TpPeak){2000, 2e-6});
    tp_fit_job_move_peak(desk->fit_job, (TpPeak){1700, 3e-6});
    tp_fit_job_release_peak(desk->fit_job);
}

static void act(Desk *desk, GRand *rand)
{
    switch (g_rand_int_range(rand, 0, 12)) {
    case 0:
        tp_document_undo(desk->document);
        break;
    case 1:
        tp_fit_job_fit(desk->fit_job);
        break;
    case 2:
        tp_fit_job_cancel(desk->fit_job);
        break;
    case 3:
        drag_peak(desk);
        break;
    case 4:
        tp_lobes_job_set_active(desk->lobes_job, !tp_lobes_job_is_active(desk->lobes_job));
        break;
    case 5:
        sweep(desk);
        break;
    case 6:
        rank(desk);
        break;
    case 7:
        tp_predictor_choose_mode(desk->predictor, 0);
        break;
    case 8:
        g_assert_true(tp_recovery_flush(desk->recovery));
        break;
    case 9:
        tp_predictor_set_request(desk->predictor, (TpRequest){0}, g_rand_boolean(rand));
        break;
    default:
        tp_document_set(desk->document, TP_POINTER_OVERHANG, g_rand_int_range(rand, 58, 70) * 1e-3);
    }
}

typedef struct {
    const TpProject *project;
    Desk *desks[2];
    GRand *rand;
    GMainLoop *loop;
    int steps;
} Storm;

static gboolean step(gpointer data)
{
    Storm *storm = data;
    Desk **desk = &storm->desks[g_rand_int_range(storm->rand, 0, 2)];
    act(*desk, storm->rand);
    if (++storm->steps % 25 == 0) {
        close_desk(*desk);
        *desk = open_desk(storm->project);
    }
    if (storm->steps < STEPS)
        return G_SOURCE_CONTINUE;
    g_main_loop_quit(storm->loop);
    return G_SOURCE_REMOVE;
}

/* Long enough for the sanitizer on a busy machine. */
static void await_rest(const Desk *desk)
{
    const gint64 deadline = g_get_monotonic_time() + 10 * G_TIME_SPAN_MINUTE;
    while (is_busy(desk))
        tp_test_idle(deadline, G_STRLOC);
}

static void test_storm(gconstpointer model)
{
    g_autoptr(TpProject) project = make_project((TpModel)GPOINTER_TO_INT(model));
    for (const char *const *name = (const char *[]){"A", "B", "C", NULL}; *name; name++) {
        g_autoptr(TpProject) part = tp_part_extract(project, TP_KIND_HOLDER, *name);
        g_assert_true(tp_library_save(TP_KIND_HOLDER, part, NULL));
    }
    g_autoptr(GRand) rand = g_rand_new_with_seed(project->model + 1);
    g_autoptr(GMainLoop) loop = g_main_loop_new(NULL, FALSE);
    Storm storm = {project, {open_desk(project), open_desk(project)}, rand, loop};
    g_timeout_add(15, step, &storm);
    g_main_loop_run(loop);
    close_desk(storm.desks[1]);

    /* Whatever came before, the last edit stands and everything catches up with it. */
    Desk *desk = storm.desks[0];
    tp_document_set(desk->document, TP_POINTER_OVERHANG, 0.071);
    tp_lobes_job_set_active(desk->lobes_job, TRUE);
    sweep(desk);
    rank(desk);
    await_rest(desk);
    tp_assert_near(tp_project_overhang_m(project_of(desk)), 0.071, 1e-12);
    g_autoptr(TpFrf) expected = tp_test_predict(project_of(desk), (TpRequest){0});
    const TpCurve *curve = tp_predictor_get_curve(desk->predictor, TP_DIRECTION_X);
    g_assert_cmpfloat(tp_test_frf_error(curve->frf, expected), <, 1e-12);
    g_assert_nonnull(tp_lobes_job_get_plot(desk->lobes_job).chart);
    g_assert_true(tp_sweep_job_get_result(desk->sweep_job)->project == project_of(desk));
    g_assert_cmpuint(desk->ranked, ==, 3);
    g_assert_cmpuint(desk->failures, ==, 0);
    close_desk(desk);
}

static void test_fit_and_drag(void)
{
    g_autoptr(TpProject) project = make_project(TP_MODEL_TIMOSHENKO);
    Desk *desk = open_desk(project);
    tp_fit_job_fit(desk->fit_job);
    await_rest(desk);
    g_assert_true(tp_project_has_confidence(project_of(desk)));
    tp_document_undo(desk->document);

    /* An edit that comes while the drag's last step is worked out is not taken back by it. */
    drag_peak(desk);
    tp_document_set(desk->document, "/holder/0/length_mm", 0.05);
    await_rest(desk);
    g_assert_cmpfloat(tp_edit_get(project_of(desk), "/holder/0/length_mm"), ==, 0.05);
    close_desk(desk);
}

static void test_failing_recovery(void)
{
    g_autoptr(TpProject) project = tp_test_load_case("engine/single-spring");
    Desk *desk = open_desk(project);
    tp_test_set_disk_full(TRUE);
    tp_document_set(desk->document, TP_POINTER_OVERHANG, 0.07);
    tp_wait_for(desk->failures > 0);
    const gboolean is_copied = tp_recovery_flush(desk->recovery);
    tp_test_set_disk_full(FALSE);
    g_assert_false(is_copied);
    g_assert_true(tp_recovery_flush(desk->recovery));
    await_rest(desk);
    while (g_main_context_iteration(NULL, FALSE))
        continue;
    g_assert_cmpuint(desk->failures, ==, 1);
    close_desk(desk);
}

static gint solved; /* atomic */

static void solve_for_a_while(gpointer job, GCancellable *cancellable)
{
    g_autoptr(TpProject) project = tp_test_load_case("tune/overhang-62");
    const TpFrf *tap = tp_measurements_at(project->taps, 0)->frf;
    for (int left = 100; left > 0; left -= g_cancellable_is_cancelled(cancellable)) {
        tp_peak_at(tap, tp_frf_search(tap, 1687));
        g_atomic_int_inc(&solved);
        g_usleep(1000);
    }
    (void)puts("the job has ended");
}

/* A child exits while a cancelled job still calls LAPACK, which is taken down at exit. */
static void test_exit_during_work(void)
{
    if (g_test_subprocess()) {
        static const TpJobType type = {solve_for_a_while, NULL, g_free};
        TpWorker *worker = tp_worker_new(&type, NULL);
        tp_worker_submit(worker, NULL);
        tp_wait_for(g_atomic_int_get(&solved) > 0);
        tp_worker_free(worker);
        return;
    }
    g_test_trap_subprocess(NULL, 0, G_TEST_SUBPROCESS_INHERIT_STDERR);
    g_test_trap_assert_passed();
    g_test_trap_assert_stdout("*the job has ended*");
}

int main(int argc, char **argv)
{
    tp_test_init(&argc, &argv);
    g_test_add_data_func("/threads/beams", GINT_TO_POINTER(TP_MODEL_TIMOSHENKO), test_storm);
    g_test_add_data_func("/threads/solid", GINT_TO_POINTER(TP_MODEL_SOLID), test_storm);
    g_test_add_func("/threads/fit-and-drag", test_fit_and_drag);
    g_test_add_func("/threads/failing-recovery", test_failing_recovery);
    g_test_add_func("/threads/exit-during-work", test_exit_during_work);
    return tp_test_run();
}
