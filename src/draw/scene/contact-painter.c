#include "draw/scene/contact-painter.h"

#include <glib/gi18n.h>

#include "draw/axes.h"

#define PANELS 3
#define GAP 8.0

static double value_at(const TpShrinkFitPlace *place, int panel)
{
    return panel == 0 ? place->pressure_pa : panel == 1 ? place->stiffness[0][0] : place->slip_m;
}

static void draw_panel(const TpShrinkFit *fit, int panel, TpAxes axes, const TpPen *pen)
{
    TpRange values = {0, panel == 2 ? 1e-8 : 0};
    for (int i = 0; i < TP_SHRINK_FIT_PLACES; i++)
        tp_range_include(&values, value_at(&fit->place[i], panel));
    axes.y.range = tp_range_pad(values, 0.05, 0.1);
    tp_axes_draw(&axes, pen);
    cairo_new_path(pen->cr);
    for (int i = 0; i < TP_SHRINK_FIT_PLACES; i++)
        cairo_line_to(pen->cr, tp_axes_to_x(&axes, fit->place[i].z_m),
                      tp_axes_to_y(&axes, value_at(&fit->place[i], panel)));
    tp_pen_colour(pen, pen->palette->series[0], 1);
    cairo_set_line_width(pen->cr, 1.8);
    cairo_stroke(pen->cr);
}

void tp_contact_draw(const TpShrinkFit *fit, TpLengthUnit unit, const TpPen *pen, TpRect bounds)
{
    const TpScale scales[PANELS] = {
        {.unit = 1e6, .title = _("Pressure (MPa)")},
        {.unit = 1e6, .title = _("F/y (N/µm)")},
        {.unit = 1e-9, .title = _("Slip (nm)")},
    };
    g_autofree char *title =
        g_strdup_printf(_("From the flange (%s)"), tp_length_unit_symbol(unit));
    const TpRange along = tp_range_pad(
        (TpRange){fit->place[0].z_m, fit->place[TP_SHRINK_FIT_PLACES - 1].z_m}, 0.02, 0.02);
    const double height = (bounds.height - TP_AXES_BELOW) / PANELS;
    for (int panel = 0; panel < PANELS; panel++) {
        const TpRect area = {bounds.x + TP_AXES_LEFT, bounds.y + panel * height + GAP,
                             bounds.width - TP_AXES_LEFT - GAP, height - GAP};
        const TpScale x = {along, TP_SCALE_LINEAR, unit == TP_UNIT_INCH ? 0.0254 : 1e-3,
                           panel + 1 == PANELS ? title : NULL};
        draw_panel(fit, panel, (TpAxes){area, x, scales[panel]}, pen);
    }
}
