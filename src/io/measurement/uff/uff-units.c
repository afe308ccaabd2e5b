/* A dataset 58 states its unit up to three times: in labels, in data types, and through dataset
 * 164. Where they contradict one another the unit is left unusable, for the user to give. */
#include "io/measurement/uff/uff-units.h"

#include <glib/gi18n.h>

#include "model/units/frf-unit.h"

static const char *const motions[] = {"m", "m/s", "m/s2"};

static int derivative_of(const TpUffAxis *axis)
{
    return axis->type == 8 ? 0 : axis->type == 11 ? 1 : axis->type == 12 ? 2 : -1;
}

static int derivative_named(const TpUffAxis *axis)
{
    return tp_text_matches("recept|complian|displ", axis->label) ? 0
           : tp_text_matches("mobil|veloc", axis->label)         ? 1
           : tp_text_matches("accel|inertance", axis->label)     ? 2
                                                                 : -1;
}

static gboolean is_force(const TpUffAxis *axis)
{
    return axis->type == 9 || axis->type == 13;
}

static void work_out_channel(const TpUffAxis *axis, TpUffUnits units, TpRecord *record)
{
    record->is_force = is_force(axis);
    if (axis->unit) {
        record->unit = g_strdup(axis->unit);
    } else if (is_force(axis)) {
        record->unit = g_strdup("N");
        record->scale = 1 / units.force;
    } else if (derivative_of(axis) >= 0) {
        record->unit = g_strdup(motions[derivative_of(axis)]);
        record->scale = 1 / units.length;
    }
}

static void check_agreement(const TpUffAxis *numerator, TpRecord *record)
{
    TpFrfUnit unit;
    const int typed = derivative_of(numerator);
    const int expected = typed >= 0 ? typed : derivative_named(numerator);
    if (!tp_frf_unit_parse(record->unit, &unit) || expected < 0 || expected == unit.derivative)
        return;
    /* Not translated: “convert --list” writes the unit into a cell. */
    static const char *const names[] = {"displacement", "velocity", "acceleration"};
    g_autofree char *stated = record->unit;
    record->unit = g_strdup_printf("%s in %s", names[expected], stated);
}

void tp_uff_work_out_unit(const TpUffAxis *numerator, const TpUffAxis *denominator,
                          gboolean is_rotation, TpUffUnits units, TpRecord *record)
{
    if (record->kind == TP_RECORD_COHERENCE)
        return;
    work_out_channel(numerator, units, record);
    gboolean is_implied = record->unit && !numerator->unit;
    TpFrfUnit whole;
    const gboolean has_denominator = denominator->unit || is_force(denominator);
    if (record->kind == TP_RECORD_FRF && record->unit && has_denominator &&
        !tp_frf_unit_parse(record->unit, &whole)) {
        g_autofree char *motion = record->unit;
        const char *force = denominator->unit ? denominator->unit : "N";
        record->unit = g_strconcat(motion, "/", force, NULL);
        record->scale *= denominator->unit ? 1 : units.force;
        is_implied |= !denominator->unit;
    }
    if (is_implied && is_rotation) {
        g_free(record->unit);
        record->unit = g_strdup("rotation, in no stated unit");
    } else if (is_implied && !units.stated && has_denominator) {
        record->remark =
            tp_message_new(TP_SEVERITY_WARNING, TP_CODE_ASSUMED, NULL,
                           N_("it has no unit system: SI is taken, so %s"), record->unit);
    }
    if (record->kind == TP_RECORD_FRF && record->unit)
        check_agreement(numerator, record);
}
