#include "io/measurement/table/modal-table.h"

#include <glib/gi18n.h>

#include "io/measurement/table/roles.h"
#include "model/units/amounts.h"
#include "model/units/frf-unit.h"
#include "util/error.h"
#include "util/numbers.h"

#define MAX_MODES 200
#define MAX_POINTS 100000
#define MAX_MODE_HZ 1e7    /* far above any mode of a tool */
#define POINTS_PER_PEAK 10 /* at least, within the narrowest half-power width, which is 2 ζ fn */
#define MAX_COARSENING 4   /* of the step that this asks for, before there is a warning */

typedef struct {
    double frequency_hz, damping_ratio, stiffness_n_m;
} Mode;

/* A stiffness's unit is a receptance's upside down. NAN if it is stated but not known. */
static double stiffness_to_si(const char *title, GPtrArray *notes)
{
    g_autofree char *force = tp_text_extract("([a-z]+) ?[/_] ?[a-zµμ]+\\W*$", title);
    g_autofree char *length = tp_text_extract("[/_] ?([a-zµμ]+)\\W*$", title);
    /* A factor or a unit that is not understood must not pass for none. */
    if (tp_text_matches("\\d", title) || (!force && tp_text_matches("/", title)))
        return NAN;
    if (!force || !length) {
        tp_warn(notes, TP_CODE_ASSUMED, N_("its stiffness has no unit: it is taken as N/m"));
        return 1;
    }
    g_autofree char *inverse = g_strconcat(length, "/", force, NULL);
    TpFrfUnit unit;
    return tp_frf_unit_parse(inverse, &unit) && unit.quantity == TP_QUANTITY_TRANSLATION
               ? 1 / unit.to_si
               : NAN;
}

static double mass_to_si(const char *title)
{
    return tp_text_matches("lb|slug|oz|[(\\[_](t|mg)\\b|tonne", title) ? NAN
           : tp_text_matches("(\\b|_)g\\b", title)                     ? 1e-3
                                                                       : 1;
}

static gboolean read_modes(const TpTable *table, Mode *modes, GPtrArray *notes, GError **error)
{
    const TpColumn *frequency = tp_table_find(table, NULL, TP_ROLE_HZ, TP_ROLE_RPM);
    const TpColumn *damping = tp_table_find(table, NULL, TP_ROLE_DAMPING, TP_ROLE_DAMPING_PERCENT);
    const TpColumn *stiffness = tp_table_find(table, NULL, TP_ROLE_STIFFNESS, TP_ROLE_STIFFNESS);
    const TpColumn *size =
        stiffness ? stiffness : tp_table_find(table, NULL, TP_ROLE_MASS, TP_ROLE_MASS);
    if (!size)
        return tp_fail(error, TP_CODE_MISSING,
                       N_("a table of modes needs a column of stiffness or mass"));
    const double to_si = stiffness ? stiffness_to_si(size->title, notes) : mass_to_si(size->title);
    if (isnan(to_si))
        return tp_fail(error, TP_CODE_UNIT,
                       N_("the unit of “%s” is not known: use N/m, N/um, lbf/in, kg or g"),
                       size->title);
    for (guint i = 0; i < table->lines->len; i++) {
        const guint line = g_array_index(table->lines, guint, i);
        const double hz = tp_column_at(frequency, i) * tp_role_to_si(frequency->role);
        modes[i] = (Mode){hz, tp_column_at(damping, i) * tp_role_to_si(damping->role),
                          tp_column_at(size, i) * to_si * (stiffness ? 1 : pow(tp_angular(hz), 2))};
        if (!(hz > 0 && hz < MAX_MODE_HZ) || !isnormal(modes[i].stiffness_n_m))
            return tp_fail(error, TP_CODE_MISSING,
                           N_("line %u: a mode needs a frequency and a stiffness"), line);
        if (!(modes[i].damping_ratio > 0 && modes[i].damping_ratio < 1))
            return tp_fail(
                error, TP_CODE_OUT_OF_RANGE,
                N_("line %u: a damping ratio lies between 0 and 1; if these are per cent, put "
                   "%% in the title"),
                line);
    }
    return TRUE;
}

gboolean tp_modal_table_to_record(const TpTable *table, TpRecords *records, GError **error)
{
    const guint count = table->lines->len;
    Mode modes[MAX_MODES] = {0};
    if (count > MAX_MODES)
        return tp_fail(error, TP_CODE_OVER_LIMIT, N_("%u modes are more than the limit of %d"),
                       count, MAX_MODES);
    if (!read_modes(table, modes, records->notes, error))
        return FALSE;

    double top_hz = 1, step_hz = 1;
    for (guint m = 0; m < count; m++) {
        top_hz = fmax(top_hz, 2 * modes[m].frequency_hz);
        while (step_hz > 2 * modes[m].damping_ratio * modes[m].frequency_hz / POINTS_PER_PEAK)
            step_hz /= 2;
    }
    if (step_hz < top_hz / MAX_POINTS / MAX_COARSENING)
        tp_warn(records->notes, TP_CODE_BAND,
                N_("its narrowest peak may be too narrow for steps of %g"),
                tp_frequency(top_hz / MAX_POINTS));
    step_hz = fmax(step_hz, top_hz / MAX_POINTS);
    TpRecord *record = tp_records_add(records, TP_RECORD_FRF, NC_("stored name", "Sum of modes"),
                                      (gsize)ceil(top_hz / step_hz) + 1);
    record->unit = g_strdup("m/N");
    for (gsize i = 0; i < record->count; i++) {
        record->x[i] = (double)i * step_hz;
        for (guint m = 0; m < count; m++) {
            const double r = record->x[i] / modes[m].frequency_hz;
            record->y[i] += 1 / (modes[m].stiffness_n_m *
                                 tp_complex(1 - r * r, 2 * modes[m].damping_ratio * r));
        }
    }
    tp_warn(records->notes, TP_CODE_ASSUMED,
            N_("it is a table of modes: the FRF is their sum, up to %g"), tp_frequency(top_hz));
    return TRUE;
}
