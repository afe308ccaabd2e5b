#include "document/predictor.h"

#include "analysis/predict/modes.h"
#include "document/worker.h"
#include "util/error.h"

/* Half a frame. */
#define CATCH_UP_US 8000

/* Curves, their refinement on a fine mesh, modes and the band have a worker each, so that the
 * slower jobs never hold up a curve. */
struct _TpPredictor {
    GObject parent;
    TpDocument *document;
    TpRequest request;
    gboolean both;
    TpProject *submitted;
    TpWorker *curve_worker, *refine_worker, *mode_worker, *band_worker, *shape_worker;

    TpPlace place;
    TpPrediction *prediction;
    GArray *no_comparisons;
    GPtrArray *no_warnings;
    TpBand *band;
    TpMessage *refusal;
    GArray *modes;
    int chosen_mode;
    TpShape *shape;
};

G_DEFINE_FINAL_TYPE(TpPredictor, tp_predictor, G_TYPE_OBJECT)

static guint changed_signal;

typedef struct {
    TpProject *project;
    TpRequest request;
    gboolean both;
    double shape_hz;
    TpCurve *banded;

    TpPrediction *prediction;
    TpBand *band;
    GError *error;
    GArray *modes;
    TpShape *shape;
} Job;

static Job *new_job(TpPredictor *self, const TpProject *project, gboolean may_be_draft)
{
    Job *job = g_new(Job, 1);
    *job = (Job){tp_project_ref(project), self->request, self->both};
    job->request.may_be_draft = may_be_draft;
    job->request.at_tail = self->place == TP_PLACE_TAIL;
    return job;
}

static void free_job(gpointer data)
{
    Job *job = data;
    tp_project_unref(job->project);
    g_clear_pointer(&job->prediction, tp_prediction_free);
    g_clear_pointer(&job->banded, tp_curve_unref);
    g_clear_pointer(&job->band, tp_band_free);
    g_clear_error(&job->error);
    g_clear_pointer(&job->modes, g_array_unref);
    g_clear_pointer(&job->shape, tp_shape_free);
    g_free(job);
}

static void compute_curves(gpointer data, GCancellable *cancellable)
{
    Job *job = data;
    job->prediction = tp_prediction_new(job->project, job->request, job->both, &job->error);
}

static void compute_modes(gpointer data, GCancellable *cancellable)
{
    Job *job = data;
    /* The other cores are for the curves and for drawing. */
    job->request.execution.threads = 1;
    job->modes = tp_modes_of_project(job->project, job->request, cancellable, NULL);
}

static void compute_band(gpointer data, GCancellable *cancellable)
{
    Job *job = data;
    job->request.execution.threads = 1;
    job->band = tp_band_new(job->project, job->request, job->banded->frf, cancellable);
}

static void compute_shape(gpointer data, GCancellable *cancellable)
{
    Job *job = data;
    job->shape =
        tp_shape_compute(job->project, tp_request_for_modes(job->request), job->shape_hz, NULL);
}

static void forget_curves(TpPredictor *self)
{
    tp_worker_cancel(self->band_worker);
    g_clear_pointer(&self->prediction, tp_prediction_free);
    g_clear_pointer(&self->band, tp_band_free);
}

static void deliver_curves(gpointer owner, gpointer data)
{
    TpPredictor *self = owner;
    Job *job = data;
    g_clear_pointer(&self->refusal, tp_message_unref);
    self->refusal = job->error ? tp_message_ref(tp_error_message(job->error)) : NULL;
    if (!job->error) {
        forget_curves(self);
        self->prediction = g_steal_pointer(&job->prediction);
        tp_worker_submit(self->mode_worker,
                         new_job(self, job->project, self->prediction->is_draft));
        if (self->prediction->is_draft)
            tp_worker_submit(self->refine_worker, new_job(self, job->project, FALSE));
    }
    g_signal_emit(self, changed_signal, 0);
}

static void deliver_refined(gpointer owner, gpointer data)
{
    TpPredictor *self = owner;
    if (((Job *)data)->project == self->prediction->project && !self->refusal)
        deliver_curves(owner, data);
    else
        g_signal_emit(self, changed_signal, 0);
}

/* The mode that was chosen stays chosen, if it has not moved far. */
static int follow_mode(const TpPredictor *self, const GArray *modes)
{
    int nearest = -1;
    double least = 0.15;
    for (guint i = 0; self->chosen_mode >= 0 && modes && i < modes->len; i++) {
        const double distance =
            fabs(log(g_array_index(modes, TpMode, i).frequency_hz /
                     g_array_index(self->modes, TpMode, self->chosen_mode).frequency_hz));
        nearest = distance < least ? (int)i : nearest;
        least = fmin(least, distance);
    }
    return nearest;
}

static void deliver_modes(gpointer owner, gpointer data)
{
    TpPredictor *self = owner;
    Job *job = data;
    const int chosen = follow_mode(self, job->modes);
    g_clear_pointer(&self->modes, g_array_unref);
    self->modes = g_steal_pointer(&job->modes);
    /* It takes longest, so it waits until the edits have paused. */
    if (job->project == self->prediction->project && self->place == TP_PLACE_TIP &&
        !self->prediction->is_draft) {
        Job *next = new_job(self, job->project, FALSE);
        next->banded = tp_curve_ref(self->prediction->curve[self->request.direction]);
        tp_worker_submit(self->band_worker, next);
    }
    tp_predictor_choose_mode(self, chosen);
}

static void deliver_band(gpointer owner, gpointer data)
{
    TpPredictor *self = owner;
    g_clear_pointer(&self->band, tp_band_free);
    self->band = g_steal_pointer(&((Job *)data)->band);
    g_signal_emit(self, changed_signal, 0);
}

static void deliver_shape(gpointer owner, gpointer data)
{
    TpPredictor *self = owner;
    g_clear_pointer(&self->shape, tp_shape_free);
    self->shape = g_steal_pointer(&((Job *)data)->shape);
    g_signal_emit(self, changed_signal, 0);
}

static void follow_document(TpPredictor *self)
{
    const TpProject *project = tp_document_get_project(self->document);
    if (project == self->submitted)
        return;
    g_clear_pointer(&self->submitted, tp_project_unref);
    self->submitted = tp_project_ref(project);
    if (!tp_document_get_fault(self->document)) {
        g_autoptr(TpProject) cut =
            tp_project_at_place(project, self->place, self->request.response);
        tp_worker_submit(self->curve_worker, new_job(self, cut, TRUE));
    }
    g_signal_emit(self, changed_signal, 0);
}

/* Results for another project, or another kind of response, would mislead even when dimmed. */
static void forget_all(TpPredictor *self)
{
    tp_worker_cancel(self->curve_worker);
    tp_worker_cancel(self->refine_worker);
    tp_worker_cancel(self->mode_worker);
    tp_worker_cancel(self->shape_worker);
    forget_curves(self);
    g_clear_pointer(&self->submitted, tp_project_unref);
    g_clear_pointer(&self->refusal, tp_message_unref);
    g_clear_pointer(&self->modes, g_array_unref);
    g_clear_pointer(&self->shape, tp_shape_free);
    self->chosen_mode = -1;
}

static void tp_predictor_finalize(GObject *object)
{
    TpPredictor *self = TP_PREDICTOR(object);
    forget_all(self);
    tp_worker_free(self->curve_worker);
    tp_worker_free(self->refine_worker);
    tp_worker_free(self->mode_worker);
    tp_worker_free(self->band_worker);
    tp_worker_free(self->shape_worker);
    g_ptr_array_unref(self->no_warnings);
    g_array_unref(self->no_comparisons);
    g_object_unref(self->document);
    G_OBJECT_CLASS(tp_predictor_parent_class)->finalize(object);
}

static void tp_predictor_class_init(TpPredictorClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tp_predictor_finalize;
    changed_signal = g_signal_new("changed", TP_TYPE_PREDICTOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void tp_predictor_init(TpPredictor *self)
{
    static const TpJobType curves = {compute_curves, deliver_curves, free_job};
    static const TpJobType refined = {compute_curves, deliver_refined, free_job};
    static const TpJobType modes = {compute_modes, deliver_modes, free_job, .gives_way = TRUE};
    static const TpJobType band = {compute_band, deliver_band, free_job, .gives_way = TRUE};
    static const TpJobType shape = {compute_shape, deliver_shape, free_job};
    self->curve_worker = tp_worker_new(&curves, self);
    self->refine_worker = tp_worker_new(&refined, self);
    self->mode_worker = tp_worker_new(&modes, self);
    self->band_worker = tp_worker_new(&band, self);
    self->shape_worker = tp_worker_new(&shape, self);
    self->no_warnings = tp_warnings_new();
    self->no_comparisons = g_array_new(FALSE, FALSE, sizeof(TpComparison));
    self->both = TRUE;
    self->chosen_mode = -1;
}

TpPredictor *tp_predictor_new(TpDocument *document)
{
    TpPredictor *self = g_object_new(TP_TYPE_PREDICTOR, NULL);
    self->document = g_object_ref(document);
    g_signal_connect_object(document, "reset", G_CALLBACK(forget_all), self, G_CONNECT_SWAPPED);
    tp_document_watch(document, G_CALLBACK(follow_document), self);
    return self;
}

void tp_predictor_watch(TpPredictor *self, GCallback func, gpointer listener)
{
    g_signal_connect_object(self, "changed", func, listener, G_CONNECT_SWAPPED);
}

TpDocument *tp_predictor_get_document(TpPredictor *self)
{
    return self->document;
}

void tp_predictor_set_request(TpPredictor *self, TpRequest request, gboolean both)
{
    forget_all(self);
    self->request = request;
    self->both = both;
    follow_document(self);
}

TpRequest tp_predictor_get_request(TpPredictor *self)
{
    return self->request;
}

gboolean tp_predictor_shows(TpPredictor *self, TpDirection direction)
{
    return self->both || direction == self->request.direction;
}

const TpCurve *tp_predictor_get_curve(TpPredictor *self, TpDirection direction)
{
    return self->prediction ? self->prediction->curve[direction] : NULL;
}

const TpProject *tp_predictor_get_source(TpPredictor *self)
{
    return self->prediction ? self->prediction->project : NULL;
}

const GArray *tp_predictor_get_modes(TpPredictor *self)
{
    return self->modes;
}

const GPtrArray *tp_predictor_get_warnings(TpPredictor *self)
{
    return self->prediction ? self->prediction->warnings : self->no_warnings;
}

const TpMessage *tp_predictor_get_problem(TpPredictor *self)
{
    const TpMessage *fault = tp_document_get_fault(self->document);
    return fault ? fault : self->refusal;
}

gboolean tp_predictor_is_busy(TpPredictor *self)
{
    return tp_worker_is_busy(self->curve_worker) || tp_worker_is_busy(self->refine_worker) ||
           tp_worker_is_busy(self->mode_worker) || tp_worker_is_busy(self->band_worker) ||
           tp_worker_is_busy(self->shape_worker);
}

gboolean tp_predictor_is_draft(TpPredictor *self)
{
    return self->prediction && self->prediction->is_draft;
}

void tp_predictor_choose_mode(TpPredictor *self, int index)
{
    self->chosen_mode = self->modes && index < (int)self->modes->len ? index : -1;
    if (self->modes && self->chosen_mode >= 0) {
        Job *job = new_job(self, self->prediction->project, self->prediction->is_draft);
        job->shape_hz = g_array_index(self->modes, TpMode, self->chosen_mode).frequency_hz;
        tp_worker_submit(self->shape_worker, job);
    } else {
        tp_worker_cancel(self->shape_worker);
        g_clear_pointer(&self->shape, tp_shape_free);
    }
    g_signal_emit(self, changed_signal, 0);
}

int tp_predictor_get_chosen_mode(TpPredictor *self)
{
    return self->chosen_mode;
}

const TpShape *tp_predictor_get_shape(TpPredictor *self)
{
    return tp_document_get_fault(self->document) || self->refusal ? NULL : self->shape;
}

void tp_predictor_set_place(TpPredictor *self, TpPlace place)
{
    if (place == self->place)
        return;
    self->place = place;
    tp_predictor_set_request(self, self->request, self->both);
}

TpPlace tp_predictor_get_place(TpPredictor *self)
{
    return self->place;
}

const TpBand *tp_predictor_get_band(TpPredictor *self)
{
    return self->band;
}

const GArray *tp_predictor_get_comparisons(TpPredictor *self)
{
    return self->prediction ? self->prediction->comparisons : self->no_comparisons;
}

const TpShrinkFit *tp_predictor_get_shrink_fit(TpPredictor *self)
{
    return self->prediction ? self->prediction->shrink_fit : NULL;
}

void tp_predictor_catch_up(TpPredictor *self)
{
    tp_worker_await(self->curve_worker, CATCH_UP_US);
}
