#include "draw/lobes/odds-painter.h"

#include <glib/gi18n.h>

#include "model/trial.h"

#define MARK_RADIUS 3.5

void tp_depth_line_to(const TpAxes *axes, const TpPen *pen, double rpm, double depth_m)
{
    cairo_line_to(pen->cr, tp_axes_to_x(axes, rpm),
                  tp_axes_to_y(axes, fmin(depth_m, 20 * axes->y.range.to)));
}

void tp_shade_above(const TpChart *chart, const TpAxes *axes, const TpPen *pen, double alpha)
{
    tp_depth_line_to(axes, pen, chart->cut.to_rpm, INFINITY);
    tp_depth_line_to(axes, pen, chart->cut.from_rpm, INFINITY);
    tp_pen_colour(pen, pen->palette->error, alpha);
    cairo_fill(pen->cr);
}

static const double shaded_chances[] = {0.05, 0.2, 0.5, 0.8, 0.95};

const char *tp_odds_legend(void)
{
    return _("Chance of chatter: over 5, 20, 50, 80, 95 %");
}

/* A point for every other pixel. */
static void trace_chance(const TpChart *chart, const TpAxes *axes, const TpPen *pen, double chance)
{
    const TpRange shown = axes->x.range;
    const double from_rpm = fmax(shown.from, chart->cut.from_rpm);
    const double to_rpm = fmin(shown.to, chart->cut.to_rpm);
    const int steps = MAX(1, (int)(axes->area.width / 2));
    cairo_new_path(pen->cr);
    for (int i = 0; i <= steps; i++) {
        const double rpm = from_rpm + (to_rpm - from_rpm) * i / steps;
        tp_depth_line_to(axes, pen, rpm, tp_odds_depth_m(chart->risk.odds, rpm, chance));
    }
}

void tp_draw_odds(const TpChart *chart, const TpAxes *axes, const TpPen *pen, double strength)
{
    for (gsize i = 0; i < G_N_ELEMENTS(shaded_chances); i++) {
        trace_chance(chart, axes, pen, shaded_chances[i]);
        tp_shade_above(chart, axes, pen, 0.075 * strength);
    }
    trace_chance(chart, axes, pen, chart->cut.risk);
    tp_pen_colour(pen, pen->palette->series[2], strength * strength);
    cairo_stroke(pen->cr);
}

/* A ring where it was stable, and a cross where it chattered. */
static void draw_trial(const TpPen *pen, const TpTrialCut *trial, double x, double y)
{
    cairo_new_path(pen->cr);
    if (trial->outcome == TP_OUTCOME_STABLE) {
        cairo_arc(pen->cr, x, y, MARK_RADIUS, 0, 2 * G_PI);
        tp_pen_ink(pen, 1);
    } else {
        tp_pen_line(pen, x - MARK_RADIUS, y - MARK_RADIUS, x + MARK_RADIUS, y + MARK_RADIUS);
        tp_pen_line(pen, x - MARK_RADIUS, y + MARK_RADIUS, x + MARK_RADIUS, y - MARK_RADIUS);
        tp_pen_colour(pen, pen->palette->error, 1);
    }
    cairo_stroke(pen->cr);
}

static void draw_proposal(const TpChartRisk *risk, const TpAxes *axes, const TpPen *pen)
{
    const double x = tp_axes_to_x(axes, risk->next_rpm), y = tp_axes_to_y(axes, risk->next_depth_m);
    if (risk->next_rpm == 0 || !tp_rect_contains(tp_rect_grow(axes->area, 1, 1), x, y))
        return;
    const double size = 1.6 * MARK_RADIUS;
    cairo_move_to(pen->cr, x - size, y);
    cairo_line_to(pen->cr, x, y - size);
    cairo_line_to(pen->cr, x + size, y);
    cairo_line_to(pen->cr, x, y + size);
    cairo_close_path(pen->cr);
    tp_pen_ink(pen, 0.8);
    cairo_stroke(pen->cr);
    const gboolean is_at_right = x > axes->area.x + axes->area.width / 2;
    tp_pen_text(pen, _("Next trial"), is_at_right ? x - 2 * size : x + 2 * size, y, is_at_right,
                0.5);
}

void tp_draw_trials(const TpChart *chart, const TpAxes *axes, const TpPen *pen)
{
    const GArray *trials = chart->risk.trials;
    cairo_save(pen->cr);
    cairo_set_line_width(pen->cr, 1.4);
    for (guint i = 0; i < trials->len; i++) {
        const TpTrialCut *trial = tp_trial_cuts_at(trials, i);
        /* One that is off the scale stays in sight, on the top edge. */
        const double x = tp_axes_to_x(axes, trial->rpm);
        const double y = fmax(tp_axes_to_y(axes, trial->depth_m), axes->area.y);
        if (!tp_rect_contains(tp_rect_grow(axes->area, 1, 1), x, y))
            continue;
        draw_trial(pen, trial, x, y);
        if (tp_odds_doubt(chart->risk.odds, trial))
            tp_pen_text(pen, "?", x + 2 * MARK_RADIUS, y, 0, 0.5);
    }
    draw_proposal(&chart->risk, axes, pen);
    cairo_restore(pen->cr);
}
