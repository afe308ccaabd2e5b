#include "app/tune/tuning-tool.h"

#define REACH 12.0

typedef struct {
    TpPlotTool tool;
    TpPlotWidget *widget;
    TpPredictor *predictor;
    TpFitJob *fit_job;

    TpAxes axes; /* of the panel that was pressed */
    double press_hz;
    TpPeak peak;       /* as grabbed; all zero when marking a band */
    double peak_value; /* where on the panel's scale it was grabbed */
    gboolean started;
} Tool;

/* The peaks are in the imaginary part, or in the magnitude. */
static TpAxes peak_axes(const Tool *self)
{
    return tp_plot_widget_get_layout(self->widget)
        .axes[tp_plot_widget_get_plot(self->widget)->view == TP_VIEW_REAL_IMAGINARY];
}

static TpPeak find_peak(const Tool *self, double x, double y)
{
    const TpFrfPlot *plot = tp_plot_widget_get_plot(self->widget);
    const TpCurve *curve = tp_predictor_get_curve(
        self->predictor, tp_predictor_get_request(self->predictor).direction);
    const TpAxes axes = peak_axes(self);
    const TpComponent component = tp_frf_plot_component(plot, plot->view == TP_VIEW_REAL_IMAGINARY);
    for (guint i = 0; curve && i < curve->peaks->len; i++) {
        const gsize index = g_array_index(curve->peaks, gsize, i);
        if (hypot(tp_axes_to_x(&axes, curve->frf->frequency_hz[index]) - x,
                  tp_axes_to_y(&axes, curve->component[component][index]) - y) < REACH)
            return (TpPeak){curve->frf->frequency_hz[index],
                            curve->component[TP_COMPONENT_MAGNITUDE][index]};
    }
    return (TpPeak){0};
}

static const char *cursor_at(TpPlotTool *tool, double x, double y)
{
    const Tool *self = (const Tool *)tool;
    const TpFrfPlot *plot = tp_plot_widget_get_plot(self->widget);
    if (plot->view == TP_VIEW_NYQUIST || plot->request.response != TP_RESPONSE_BENDING)
        return NULL;
    return find_peak(self, x, y).height > 0 ? "move" : "col-resize";
}

static void press(TpPlotTool *tool, double x, double y)
{
    Tool *self = (Tool *)tool;
    self->axes = peak_axes(self);
    self->press_hz = tp_axes_from_x(&self->axes, x);
    self->peak = find_peak(self, x, y);
    self->peak_value = tp_axes_from_y(&self->axes, y);
    self->started = FALSE;
}

static void drag(TpPlotTool *tool, double x, double y)
{
    Tool *self = (Tool *)tool;
    TpDocument *document = tp_predictor_get_document(self->predictor);
    const double frequency_hz = tp_axes_from_x(&self->axes, x),
                 value = tp_axes_from_y(&self->axes, y);
    if (!self->started && self->peak.height > 0)
        tp_fit_job_grab_peak(self->fit_job, tp_predictor_get_request(self->predictor).direction,
                             self->peak.frequency_hz);
    else if (!self->started)
        tp_document_begin_gesture(document);
    self->started = TRUE;

    if (self->peak.height > 0) {
        const double factor = self->axes.y.kind == TP_SCALE_LOG
                                  ? pow(10, value - self->peak_value)
                                  : fmax(value / self->peak_value, 0.02);
        tp_fit_job_move_peak(self->fit_job,
                             (TpPeak){self->peak.frequency_hz + frequency_hz - self->press_hz,
                                      self->peak.height * factor});
        return;
    }
    TpProject *edited = tp_document_edit(document);
    edited->tuning.from_hz = fmax(0, round(fmin(self->press_hz, frequency_hz)));
    edited->tuning.to_hz = fmax(0, round(fmax(self->press_hz, frequency_hz)));
    tp_document_commit(document, edited);
}

static void release(TpPlotTool *tool)
{
    const Tool *self = (const Tool *)tool;
    if (self->started && self->peak.height > 0)
        tp_fit_job_release_peak(self->fit_job);
    else if (self->started)
        tp_document_end_gesture(tp_predictor_get_document(self->predictor));
}

static void free_tool(TpPlotTool *tool)
{
    Tool *self = (Tool *)tool;
    g_object_unref(self->predictor);
    g_object_unref(self->fit_job);
    g_free(self);
}

void tp_tuning_tool_attach(TpPlotWidget *widget, TpPredictor *predictor, TpFitJob *fit_job)
{
    const Tool tool = {{cursor_at, press, drag, release, free_tool},
                       widget,
                       g_object_ref(predictor),
                       g_object_ref(fit_job)};
    tp_plot_widget_set_tool(widget, g_memdup2(&tool, sizeof tool));
}
