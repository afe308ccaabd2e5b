#include "io/measurement-file.h"

#include <glib/gi18n.h>

#include "io/columns.h"
#include "io/files.h"
#include "model/error.h"
#include "model/frf-unit.h"

/* From a machine's bed to a micro-tool's tip. */
static gboolean is_plausible_receptance(const TpFrf *frf)
{
    const double typical_m_n = tp_frf_median_magnitude(frf);
    return typical_m_n > 1e-11 && typical_m_n < 1e-4;
}

static TpFrf *to_receptance(const TpFrf *raw, const char *name, const char *given,
                            const char *stated, GPtrArray *warnings, GError **error)
{
    if (!given && !stated) {
        if (!is_plausible_receptance(raw)) {
            tp_fail(error,
                    _("the file states no unit, and its values (about %.2g) are not "
                      "plausible as m/N: give the unit"),
                    tp_frf_median_magnitude(raw));
            return NULL;
        }
        tp_warn(warnings, _("%s states no unit: it is taken as m/N, which suits its values"), name);
        return tp_frf_ref(raw);
    }

    TpFrfUnit unit, stated_unit;
    if (!tp_frf_unit_parse(given ? given : stated, &unit)) {
        tp_fail(error,
                _("the unit “%s” is not motion per force, such as m/N, um/N, in/lbf, "
                  "m/s/N, m/s2/N or g/N"),
                given);
        return NULL;
    }
    if (stated && tp_frf_unit_parse(stated, &stated_unit) &&
        (stated_unit.to_si != unit.to_si || stated_unit.derivative != unit.derivative))
        tp_warn(warnings, _("%s says %s, but is read as %s"), name, stated, given);
    TpFrf *frf = tp_frf_to_receptance(raw, unit);
    if (!is_plausible_receptance(frf))
        tp_warn(warnings,
                _("%s comes to about %.2g m/N, which is unusual for a machine tool: "
                  "check its unit"),
                name, tp_frf_median_magnitude(frf));
    return frf;
}

TpFrf *tp_frf_load(const char *path, const char *unit, guint record, GPtrArray *warnings,
                   GError **error)
{
    g_autoptr(GBytes) bytes = tp_file_read(path, TP_MAX_MEASUREMENT_BYTES, error);
    g_autofree char *text = bytes ? tp_text_decode(bytes, error) : NULL;
    g_autofree char *stated = NULL;
    g_autoptr(TpFrf) raw = text ? tp_columns_parse(text, &stated, error) : NULL;
    g_autofree char *name = g_filename_display_basename(path);

    TpFrf *frf = NULL;
    if (raw && record > 1)
        tp_fail(error, _("there is no record %u: the file holds one FRF"), record);
    else if (raw)
        frf = to_receptance(raw, name, unit, stated, warnings, error);
    if (!frf) {
        g_autofree char *shown = g_filename_display_name(path);
        g_prefix_error(error, "%s: ", shown);
    }
    return frf;
}

void tp_measurement_read(TpMeasurement *measurement, GPtrArray *warnings)
{
    g_autoptr(GError) error = NULL;
    g_clear_pointer(&measurement->frf, tp_frf_unref);
    measurement->frf =
        tp_frf_load(measurement->file, measurement->unit, measurement->record, warnings, &error);
    measurement->problem = error ? g_intern_string(error->message) : NULL;
}
