#include "draw/report/report.h"

#include "config.h"

#include <glib/gi18n.h>

#include "analysis/risk/risk-chart.h"
#include "analysis/tuning/match.h"
#include "draw/export.h"
#include "draw/frf/frf-painter.h"
#include "draw/frf/summary.h"
#include "draw/lobes/lobes-tables.h"
#include "draw/scene/scene-painter.h"
#include "io/project/project-limits.h"
#include "model/editing/parameter.h"
#include "util/error.h"
#include "util/language.h"
#include "util/memory.h"
#include "util/wording.h"

#define MAX_LISTED_MODES 12
#define MAX_FACTS 21
#define MAX_WARNINGS_HEIGHT 70.0
#define ROW 17.0
#define PLOT_POINT_BYTES 160 /* a curve's components, and the point as CSV text */

gboolean tp_plot_project(TpFrfPlot *plot, const TpProject *project, TpRequest request,
                         GPtrArray *warnings, GError **error)
{
    g_autoptr(TpFrf) frf = tp_predict(project, request, warnings, error);
    if (!frf ||
        !tp_memory_check((frf->count + tp_project_count_points(project)) * PLOT_POINT_BYTES, error))
        return FALSE;
    g_autoptr(TpCurve) curve = tp_curve_new(frf);
    g_autofree char *label = tp_describe_prediction(project, request);
    plot->request = request;
    tp_frf_plot_add(plot, curve, label, 0, FALSE);
    if (request.response == TP_RESPONSE_BENDING)
        tp_plot_add_taps(plot, project, request.direction, 1, NULL);
    tp_frf_plot_fit_frequency(plot);
    tp_frf_plot_fit_values(plot);
    return TRUE;
}

typedef struct {
    const TpProject *project;
    TpReportOptions options;
    const TpFrfPlot *plot;
    const GArray *modes;
    const GPtrArray *facts; /* a name, its value, and so on */
    const GPtrArray *warnings;
    const TpChart *chart; /* or NULL */
    const GPtrArray *chart_warnings;
} Report;

static void draw_heading(const Report *report, const TpPen *pen, TpRect place)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *stamp = g_date_time_format(now, "Toolpoint " TP_VERSION ", %F");
    tp_pen_ink(pen, 0.6);
    const TpRect box = tp_pen_text(pen, stamp, place.x + place.width, place.y + 8, 1, 0);
    tp_pen_limit_width(pen, place.width);
    const TpProject *project = report->project;
    g_autofree char *notes = project->notes ? tp_name_translate(project->notes) : NULL;
    g_autofree char *title = project->title ? tp_name_translate(project->title) : NULL;
    if (notes)
        tp_pen_text(pen, notes, place.x, place.y + 30, 0, 0);
    tp_pen_ink(pen, 1);
    tp_pen_set_font_size(pen, 19, TRUE);
    tp_pen_limit_width(pen, box.x - place.x - 20);
    tp_pen_text(pen, title ? title : report->options.name, place.x, place.y, 0, 0);
    tp_pen_limit_width(pen, 0);
    tp_pen_set_font_size(pen, TP_FONT_SIZE, FALSE);
}

/* Takes the value. */
static void add_fact(GPtrArray *facts, const char *name, char *value)
{
    g_ptr_array_add(facts, g_strdup(name));
    g_ptr_array_add(facts, value);
}

static char *describe(double value, const TpUnit *quantity, TpLengthUnit unit, int digits)
{
    g_autofree char *number =
        tp_format_number(value / tp_unit_printed_scale(quantity, unit).size, digits);
    return g_strconcat(number, " ", tp_unit_printed_scale(quantity, unit).symbol, NULL);
}

static char *describe_joint(const TpJoint *joint)
{
    static const char *const kinds[] = {N_("rigid"), N_("springs at the nose"), NULL,
                                        N_("shrink fit")};
    if (joint->kind == TP_JOINT_MULTIPOINT)
        return g_strdup_printf(joint->matrices->len > 0 ? _("springs at %u points")
                                                        : _("rigid at %u points"),
                               joint->points);
    return g_strdup(_(kinds[joint->kind]));
}

static void add_hits(GPtrArray *facts, const GArray *hits, const char *name, TpLengthUnit unit)
{
    for (guint i = 0; i < hits->len; i++) {
        const TpMeasurement *hit = tp_measurements_at(hits, i);
        g_autofree char *file = g_filename_display_basename(hit->file);
        g_autofree char *offset = tp_describe_length(hit->offset_m, unit);
        add_fact(facts, i > 0 ? "" : name, g_strdup_printf(_("%s, hit at %s"), file, offset));
    }
}

static void add_base_facts(GPtrArray *facts, const TpBase *base, TpLengthUnit unit)
{
    static const char *const methods[] = {N_("Modal fit"), N_("Finite differences"),
                                          N_("Direct one alone"), N_("Translation only")};
    add_fact(facts, _("Spindle"), tp_base_describe(base));
    if (base->kind == TP_BASE_CALIBRATED)
        add_fact(facts, _("Tap tests"),
                 g_strdup_printf("%u", tp_setups_count_taps(base->machine.setups)));
    if (base->kind != TP_BASE_MEASURED)
        return;
    add_fact(facts, _("Method"), g_strdup(_(methods[base->method])));
    add_hits(facts, base->x, _("Hits in x"), unit);
    add_hits(facts, base->y, _("Hits in y"), unit);
    if (!tp_base_differs_in_y(base))
        add_fact(facts, _("Hits in y"), g_strdup(_("none: y taken as x")));
}

static void add_joint_facts(GPtrArray *facts, const TpProject *project, TpLengthUnit unit)
{
    add_fact(facts, _("Joint"), describe_joint(&project->joint));
    TpParameter usual[4];
    tp_parameters_usual(project, usual);
    for (int i = 0; i < 2 && !isnan(tp_parameter_get(project, usual[0])); i++) {
        const TpUnit *spring = i ? &tp_unit_tilt_stiffness : &tp_unit_stiffness;
        const TpUnit *viscous = i ? &tp_unit_tilt_damping : &tp_unit_damping;
        const TpUnit *damper = usual[2 + i].kind == TP_PARAMETER_VISCOUS ? viscous : spring;
        g_autofree char *stiffness = describe(tp_parameter_get(project, usual[i]), spring, unit, 3);
        g_autofree char *damping =
            describe(tp_parameter_get(project, usual[2 + i]), damper, unit, 3);
        add_fact(facts, i ? _("Tilt") : _("Lateral"), g_strconcat(stiffness, ", ", damping, NULL));
    }
}

/* A tap of another overhang is not to be compared with the assembly's own curve. */
static void plot_tapped(TpFrfPlot *plot, const TpProject *project, guint index, const TpFrf *frf)
{
    const TpMeasurement *tap = tp_measurements_at(project->taps, index);
    if (tap->direction != plot->request.direction || tp_tap_is_of_assembly(project, tap))
        return;
    g_autoptr(TpCurve) curve = tp_curve_new(frf);
    g_autofree char *label = tp_describe_tap_prediction(project, index, plot->unit);
    tp_frf_plot_add(plot, curve, label, plot->lines->len, FALSE);
}

/* Predicts each tap, for the plot and for the match. Returns their errors, NAN where there is none.
 */
static double *compare_taps(TpFrfPlot *plot, const TpProject *project)
{
    double *errors = g_new(double, project->taps->len);
    for (guint i = 0; i < project->taps->len; i++) {
        const TpMeasurement *tap = tp_measurements_at(project->taps, i);
        errors[i] = NAN;
        if (!tap->frf || plot->request.response != TP_RESPONSE_BENDING)
            continue;
        g_autoptr(TpFrf) frf = tp_predict_tap(project, tap, FALSE, NULL);
        if (!frf)
            continue;
        g_autoptr(TpFrf) measured = tp_tap_without_known_delay(project, tap);
        g_auto(TpMatch) match = tp_match(project, frf, measured);
        errors[i] = match.error;
        plot_tapped(plot, project, i, frf);
    }
    tp_frf_plot_fit_values(plot);
    return errors;
}

static void add_tap_facts(GPtrArray *facts, const TpProject *project, const double *tap_errors,
                          TpReportOptions options)
{
    for (guint i = 0; i < project->taps->len; i++) {
        const TpMeasurement *tap = tp_measurements_at(project->taps, i);
        if (!tap->frf || options.request.response != TP_RESPONSE_BENDING)
            continue;
        const double error = tap_errors[i];
        g_autofree char *file = g_filename_display_basename(tap->file);
        g_autofree char *name = tp_describe_at_tap(file, project, tap, options.unit);
        add_fact(facts, _("Tap test"),
                 isnan(error)
                     ? g_strdup_printf(_("no match figure: %s"), name)
                     : g_strdup_printf(_("match %.0f %%: %s"), 100 * fmax(0, 1 - error), name));
    }
}

static GPtrArray *list_facts(const TpProject *project, const double *tap_errors,
                             TpReportOptions options)
{
    static const char *const models[] = {N_("Timoshenko beams"), N_("Euler-Bernoulli beams"),
                                         N_("solid finite elements")};
    const TpLengthUnit unit = options.unit;
    GPtrArray *facts = g_ptr_array_new_with_free_func(g_free);
    add_fact(facts, _("Dimensions"), g_strdup(unit == TP_UNIT_MM ? _("millimetres") : _("inches")));
    add_fact(facts, _("Model"), g_strdup(_(models[project->model])));
    add_base_facts(facts, &project->base, unit);
    add_fact(facts, _("Holder mass"),
             tp_describe_mass(tp_project_mass_kg(project, project->holder), unit));
    if (tp_project_has_tool(project)) {
        add_fact(facts, _("Tool mass"),
                 tp_describe_mass(tp_project_mass_kg(project, project->tool.sections), unit));
        add_fact(facts, _("Overhang"), tp_describe_length(tp_project_overhang_m(project), unit));
        add_joint_facts(facts, project, unit);
    }
    add_tap_facts(facts, project, tap_errors, options);
    for (guint i = 0; i < project->materials->len; i++) {
        const TpMaterial *material = &g_array_index(project->materials, TpMaterial, i);
        if (!tp_project_uses_material(project, material->name))
            continue;
        g_autofree char *modulus = describe(material->youngs_modulus_pa, &tp_unit_modulus, unit, 4);
        g_autofree char *density = describe(material->density_kg_m3, &tp_unit_density, unit, 4);
        g_autofree char *name = tp_name_translate(material->name);
        add_fact(facts, name,
                 g_strdup_printf("%s, %s, η %g", modulus, density, material->loss_factor));
    }
    return facts;
}

/* They keep clear of `modes`, which is the top right of their place. */
static void draw_facts(const GPtrArray *facts, const TpPen *pen, TpRect place, TpRect modes)
{
    const double indent = 104;
    const gsize count = facts->len / 2, listed = count > MAX_FACTS ? MAX_FACTS - 1 : count;
    double y = place.y;
    for (gsize i = 0; i < listed; i++) {
        tp_pen_limit_width(pen, indent - 8);
        tp_pen_ink(pen, 0.6);
        tp_pen_text(pen, facts->pdata[2 * i], place.x, y, 0, 0);
        const gboolean is_beside = y < modes.y + modes.height - ROW / 2;
        tp_pen_limit_width(pen, (is_beside ? modes.x - 22 - place.x : place.width) - indent);
        tp_pen_ink(pen, 1);
        tp_pen_text(pen, facts->pdata[2 * i + 1], place.x + indent, y, 0, 0);
        y += ROW;
    }
    tp_pen_limit_width(pen, 0);
    if (listed < count) {
        g_autofree char *more = g_strdup_printf(_("and %u more"), (guint)(count - listed));
        tp_pen_text(pen, more, place.x + indent, y, 0, 0);
    }
}

static void draw_modes(const Report *report, const TpPen *pen, TpRect place)
{
    static const double right_edge[TP_MODE_COLUMNS] = {0.17, 0.59, 1};
    const TpResponse response = report->options.request.response;
    const guint listed = MIN(report->modes->len, MAX_LISTED_MODES);
    for (int column = 0; column < TP_MODE_COLUMNS; column++) {
        const double x = place.x + right_edge[column] * place.width;
        tp_pen_ink(pen, 0.6);
        tp_pen_text(pen, tp_mode_column_title(column, response, report->options.unit), x, place.y,
                    1, 0);
        tp_pen_ink(pen, 1);
        for (guint i = 0; i < listed; i++) {
            g_autofree char *text = tp_mode_column_text(&g_array_index(report->modes, TpMode, i),
                                                        column, response, report->options.unit);
            tp_pen_set_font_size(pen, TP_FONT_SIZE, i == tp_modes_dominant(report->modes));
            tp_pen_text(pen, text, x, place.y + (i + 1) * ROW, 1, 0);
        }
        tp_pen_set_font_size(pen, TP_FONT_SIZE, FALSE);
    }
    tp_pen_ink(pen, 0.6);
    tp_pen_text(pen, tp_modes_footnote(report->modes, listed), place.x,
                place.y + (listed + 1) * ROW, 0, 0);
    if (listed < report->modes->len) {
        g_autofree char *more = g_strdup_printf(_("and %u more"), report->modes->len - listed);
        tp_pen_text(pen, more, place.x + place.width, place.y + (listed + 1) * ROW, 1, 0);
    }
}

/* Returns their height. A pen without a context only measures. */
static double draw_warnings(const GPtrArray *warnings, TpLengthUnit unit, const TpPen *pen,
                            TpRect place)
{
    tp_pen_set_font_size(pen, 10, FALSE);
    tp_pen_limit_width(pen, place.width);
    pango_layout_set_height(pen->layout, -3); /* lines */
    if (pen->cr)
        tp_pen_colour(pen, pen->palette->error, 1);
    double height = 0;
    for (guint i = 0; i < warnings->len; i++) {
        const gboolean is_full = height >= place.height;
        g_autofree char *warning = tp_message_word(tp_warnings_at(warnings, i), (TpWording){unit});
        g_autofree char *text = is_full ? g_strdup_printf(_("and %u more"), warnings->len - i)
                                        : g_strdup_printf(_("Warning: %s"), warning);
        height +=
            (pen->cr ? tp_pen_text : tp_pen_place_text)(pen, text, place.x, place.y + height, 0, 0)
                .height;
        if (is_full)
            break;
    }
    pango_layout_set_height(pen->layout, -1);
    tp_pen_limit_width(pen, 0);
    tp_pen_set_font_size(pen, TP_FONT_SIZE, FALSE);
    return height;
}

/* The plot takes the room that the tables and the warnings leave. */
static void paint_assembly(const Report *report, const TpPen *pen, TpRect place)
{
    const TpLengthUnit unit = report->options.unit;
    const TpScene scene =
        tp_scene_make(report->project, unit, (TpRect){place.x, place.y, place.width, 280});
    tp_scene_draw(&scene, pen);
    const TpPen ruler = {NULL, pen->palette, pen->layout};
    TpRect below = {place.x, 0, place.width, MAX_WARNINGS_HEIGHT};
    below.y = place.y + place.height - draw_warnings(report->warnings, unit, &ruler, below);
    const guint mode_rows = MIN(report->modes->len, MAX_LISTED_MODES + 1) + 1;
    const guint rows = MAX(MIN(report->facts->len / 2, MAX_FACTS), mode_rows);
    const double top = below.y - (rows + 0.4) * ROW, split = 0.55 * place.width;
    tp_frf_plot_draw(report->plot, pen,
                     (TpRect){place.x, place.y + 288, place.width, top - place.y - 300});
    const TpRect modes = {place.x + split, top, place.width - split, mode_rows * ROW};
    draw_facts(report->facts, pen, (TpRect){place.x, top, place.width, 0}, modes);
    draw_modes(report, pen, modes);
    draw_warnings(report->warnings, unit, pen, below);
}

static void paint_cut(const Report *report, const TpPen *pen, TpRect place)
{
    const TpChartPlot plot = {report->chart, report->options.unit};
    place.height *= 0.46;
    tp_chart_draw(&plot, pen, place);
    place.y += place.height + ROW;
    place.y += tp_chart_draw_best_speeds(&plot, pen, place);
    place.height = 1.5 * MAX_WARNINGS_HEIGHT;
    place.y += draw_warnings(report->chart_warnings, plot.unit, pen, place) + ROW;
    tp_chart_draw_performance(&plot, pen, place);
}

static void paint_report(gconstpointer subject, const TpPen *pen, TpRect page)
{
    const Report *report = subject;
    const TpRect body = tp_rect_grow(page, -48, -44);
    const TpRect below_heading = {body.x, body.y + 56, body.width, body.height - 56};
    draw_heading(report, pen, body);
    paint_assembly(report, pen, below_heading);
    if (!report->chart)
        return;
    cairo_show_page(pen->cr);
    draw_heading(report, pen, body);
    paint_cut(report, pen, below_heading);
}

/* A cut that cannot be judged costs the report only its second page. */
static TpChart *make_chart(const TpProject *project, TpRequest request, GPtrArray *chart_warnings,
                           GPtrArray *warnings)
{
    if (request.response != TP_RESPONSE_BENDING || !tp_project_has_tool(project) ||
        project->base.kind == TP_BASE_FREE)
        return NULL;
    g_autoptr(GError) error = NULL;
    TpChart *chart =
        tp_risk_chart(project, (TpRiskOptions){.with_counsel = TRUE}, chart_warnings, &error);
    if (!chart)
        tp_warn(warnings, TP_CODE_NO_RESULT, N_("the report has no stability lobes: %s"),
                tp_error_message(error));
    return chart;
}

gboolean tp_report_write(const TpProject *project, TpReportOptions options, const char *path,
                         GPtrArray *warnings, GError **error)
{
    g_auto(TpFrfPlot) plot;
    tp_frf_plot_init(&plot);
    plot.view = options.view;
    plot.unit = options.unit;
    if (!tp_plot_project(&plot, project, options.request, warnings, error))
        return FALSE;
    g_autofree double *tap_errors = compare_taps(&plot, project);
    g_autoptr(GArray) modes = tp_modes_of_project(project, options.request, NULL, error);
    if (!modes)
        return FALSE;
    TpPlotLine *line = &g_array_index(plot.lines, TpPlotLine, 0);
    g_autoptr(TpBand) band = tp_band_new(project, options.request, line->curve->frf, NULL);
    if (band) {
        g_autofree char *label = line->label;
        line->label = tp_band_add_to_label(label);
    }
    plot.band = band;
    g_autoptr(GPtrArray) chart_warnings = tp_warnings_new();
    g_autoptr(TpChart) chart = make_chart(project, options.request, chart_warnings, warnings);
    g_autoptr(GPtrArray) facts = list_facts(project, tap_errors, options);
    const Report report = {project, options, &plot, modes, facts, warnings, chart, chart_warnings};
    const TpPage a4 = {210 / 25.4 * 96, 297 / 25.4 * 96, FALSE};
    return tp_export_picture(paint_report, &report, a4, TP_FORMAT_PDF, path, error);
}
