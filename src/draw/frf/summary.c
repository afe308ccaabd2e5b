#include "draw/frf/summary.h"

#include <glib/gi18n.h>

#include "analysis/tuning/match.h"

char *tp_describe_prediction(const TpProject *project, TpRequest request)
{
    g_autofree char *base = tp_base_describe(&project->base);
    if (request.response == TP_RESPONSE_TORSION && request.receptance == TP_RECEPTANCE_N)
        return g_strdup_printf(_("Predicted axial motion per torque, %s"), base);
    if (request.response != TP_RESPONSE_BENDING)
        return g_strdup_printf(request.response == TP_RESPONSE_TORSION ? _("Predicted torsion, %s")
                                                                       : _("Predicted axial, %s"),
                               base);
    if (tp_base_differs_in_y(&project->base))
        return g_strdup_printf(_("Predicted %s, %s"),
                               request.direction == TP_DIRECTION_X ? "x" : "y", base);
    return g_strdup_printf(_("Predicted, %s"), base);
}

TpPlace tp_place_shown(const TpProject *at_place, TpPlace place)
{
    return place == TP_PLACE_ARTIFACT && at_place->taps->len == 0 ? TP_PLACE_FLANGE : place;
}

char *tp_describe_at_tap(const char *label, const TpProject *project, const TpMeasurement *tap,
                         TpLengthUnit unit)
{
    if (tp_tap_is_of_assembly(project, tap))
        return g_strdup(label);
    g_autoptr(TpProject) tapped = tp_project_as_tapped(project, tap);
    g_autofree char *overhang = tp_describe_length(tp_project_overhang_m(tapped), unit);
    return g_strdup_printf(_("%s, at an overhang of %s"), label, overhang);
}

char *tp_describe_tap_prediction(const TpProject *project, guint tap, TpLengthUnit unit)
{
    g_autofree char *label = g_strdup_printf(_("Predicted for tap %u"), tap + 1);
    return tp_describe_at_tap(label, project, tp_measurements_at(project->taps, tap), unit);
}

typedef struct {
    double delay_s; /* that was taken out */
    TpCurve *curve;
} TapCurve;

static void free_tap_curve(gpointer data)
{
    tp_curve_unref(((TapCurve *)data)->curve);
    g_free(data);
}

GHashTable *tp_tap_curves_new(void)
{
    return g_hash_table_new_full(NULL, NULL, (GDestroyNotify)tp_frf_unref, free_tap_curve);
}

static TpCurve *curve_of_tap(const TpProject *project, const TpMeasurement *tap, GHashTable *cache)
{
    const double delay_s = tp_tap_known_delay_s(project, tap);
    const TapCurve *known = cache ? g_hash_table_lookup(cache, tap->frf) : NULL;
    if (known && known->delay_s == delay_s)
        return tp_curve_ref(known->curve);
    g_autoptr(TpFrf) frf = tp_tap_without_known_delay(project, tap);
    TpCurve *curve = tp_curve_new(frf);
    if (cache)
        g_hash_table_insert(cache, tp_frf_ref(tap->frf),
                            g_memdup2(&(TapCurve){delay_s, tp_curve_ref(curve)}, sizeof(TapCurve)));
    return curve;
}

static char *describe_tap(const TpProject *project, const TpMeasurement *tap)
{
    const char *direction = tap->direction == TP_DIRECTION_X ? "x" : "y";
    g_autofree char *name = g_filename_display_basename(tap->file);
    const double delay_s = tp_tap_known_delay_s(project, tap);
    return delay_s == 0 ? g_strdup_printf(_("Measured %s: %s"), direction, name)
                        : g_strdup_printf(_("Measured %s, less %.1f µs of delay: %s"), direction,
                                          1e6 * delay_s, name);
}

guint tp_plot_add_taps(TpFrfPlot *plot, const TpProject *project, TpDirection direction,
                       guint first_colour, GHashTable *cache)
{
    guint colour = first_colour;
    for (guint i = 0; i < project->taps->len; i++) {
        const TpMeasurement *tap = tp_measurements_at(project->taps, i);
        if (!tap->frf || tap->direction != direction)
            continue;
        g_autoptr(TpCurve) curve = curve_of_tap(project, tap, cache);
        g_autofree char *label = describe_tap(project, tap);
        g_autofree char *placed = tp_describe_at_tap(label, project, tap, plot->unit);
        tp_frf_plot_add(plot, curve, placed, colour++, FALSE);
    }
    return colour;
}

char *tp_describe_mass(double mass_kg, TpLengthUnit unit)
{
    const gboolean in_grams = unit == TP_UNIT_MM && mass_kg < 1;
    g_autofree char *number = tp_format_number(unit == TP_UNIT_INCH ? mass_kg / 0.45359237
                                               : in_grams           ? mass_kg * 1e3
                                                                    : mass_kg,
                                               3);
    return g_strconcat(number, unit == TP_UNIT_INCH ? " lb" : in_grams ? " g" : " kg", NULL);
}

char *tp_describe_length(double length_m, TpLengthUnit unit)
{
    g_autofree char *number = tp_format_length(length_m, unit);
    return g_strconcat(number, " ", tp_length_unit_symbol(unit), NULL);
}

const char *tp_mode_column_title(int column, TpResponse response, TpLengthUnit unit)
{
    static const char *const stiffness[2][2] = {
        {N_("Stiffness (N/µm)"), N_("Stiffness (lbf/mil)")},
        {N_("Stiffness (N·m/mrad)"), N_("Stiffness (lbf·in/mrad)")},
    };
    if (column == 2)
        return _(stiffness[response == TP_RESPONSE_TORSION][unit]);
    return column == 0 ? _("Mode (Hz)") : _("Damping (%)");
}

char *tp_mode_column_number(const TpMode *mode, int column, TpResponse response, TpLengthUnit unit)
{
    static const double stiffness_unit[2][2] = {
        {1e6, TP_POUND_FORCE_N / 25.4e-6},
        {1e3, TP_POUND_FORCE_N * 25.4},
    };
    if (column == 0)
        return g_strdup_printf("%.1f", mode->frequency_hz);
    return tp_format_number(column == 1 ? 100 * mode->damping_ratio
                                        : mode->stiffness /
                                              stiffness_unit[response == TP_RESPONSE_TORSION][unit],
                            3);
}

char *tp_mode_column_text(const TpMode *mode, int column, TpResponse response, TpLengthUnit unit)
{
    g_autofree char *number = tp_mode_column_number(mode, column, response, unit);
    if (column != 1 || isnan(mode->half_power_damping_ratio))
        return g_steal_pointer(&number);
    return g_strdup_printf("%s (%.2f)", number, 100 * mode->half_power_damping_ratio);
}

const char *tp_modes_footnote(const GArray *modes, guint listed)
{
    for (guint i = 0; i < listed; i++)
        if (!isnan(g_array_index(modes, TpMode, i).half_power_damping_ratio))
            return _("In brackets: by the half-power method");
    return "";
}

guint tp_modes_dominant(const GArray *modes)
{
    const TpMode *mode = &g_array_index(modes, TpMode, 0);
    guint dominant = 0;
    for (guint i = 1; i < modes->len; i++)
        if (mode[i].height > mode[dominant].height)
            dominant = i;
    return dominant;
}
