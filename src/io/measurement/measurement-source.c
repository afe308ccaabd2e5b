#include "io/measurement/measurement-source.h"

#include <glib/gi18n.h>

#include "model/units/amounts.h"
#include "util/error.h"
#include "util/numbers.h"

/* How far a time or a frequency may be off for being printed with six digits. */
#define ROUNDING_SHARE 1e-5

/* Steps outside these are not the times of a recording. */
#define MIN_STEP_S 1e-9
#define MAX_STEP_S 1e3

/* Judgements that part rounded times from other rates and from gaps. */
#define SAME_RATE_SHARE 1e-4  /* between two channels */
#define WHOLE_RATE_SHARE 2e-6 /* between a rate and the nearest whole number */
#define MAX_STEP_ERROR 0.6    /* in steps; a lost sample makes it 1 */

void tp_source_clear(TpSource *source)
{
    g_clear_pointer(&source->frf, tp_frf_unref);
    g_free(source->unit);
}

/* Records are numbered from 1 throughout this file. */
static TpRecord *record_at(const TpReading *reading, guint number)
{
    return tp_records_at(reading->records, number - 1);
}

static guint next_of_kind(const TpReading *reading, TpRecordKind kind, guint after)
{
    for (guint number = after + 1; number <= reading->records->records->len; number++)
        if (record_at(reading, number)->kind == kind)
            return number;
    return 0;
}

static gboolean load(const TpReading *reading, guint number, GError **error)
{
    if (tp_record_load(record_at(reading, number), error))
        return TRUE;
    if (reading->records->records->len > 1)
        tp_error_explain(error, N_("record %u: %s"), number);
    return FALSE;
}

/* The first that follows the FRF, or else the first of all. */
static const TpRecord *find_coherence(const TpReading *reading)
{
    const TpRecord *frf = record_at(reading, reading->record);
    const guint count = reading->records->records->len;
    for (guint i = 0; i < count; i++) {
        TpRecord *record = tp_records_at(reading->records, (reading->record + i) % count);
        if (record->kind == TP_RECORD_COHERENCE && record->count == frf->count &&
            g_strcmp0(record->place, frf->place) == 0 && tp_record_load(record, NULL) &&
            fabs(record->x[frf->count - 1] - frf->x[frf->count - 1]) <=
                ROUNDING_SHARE * frf->x[frf->count - 1])
            return record;
    }
    return NULL;
}

static gboolean is_volts(const char *unit)
{
    return tp_text_matches("^\\W*(m?v|volts?)\\W*$", unit);
}

/* Puts a sensitivity in the place of a channel's volts. */
static gboolean calibrate(const char **unit, double *scale, double volts_per_unit,
                          const char *physical, GError **error)
{
    if (volts_per_unit == 0)
        return TRUE;
    if (*unit && !is_volts(*unit))
        return tp_fail(error, TP_CODE_CONFLICT,
                       N_("a sensitivity is given, but its channel is in %s and not in volts"),
                       *unit);
    *scale *= (tp_text_matches("mv", *unit) ? 1e-3 : 1) / volts_per_unit;
    *unit = physical;
    return TRUE;
}

static gboolean set_ratio_unit(TpReading *reading, const TpMeasurement *measurement,
                               const char *motion, const char *force, TpSource *source,
                               GError **error)
{
    double force_scale = 1;
    if (!calibrate(&motion, &source->scale, measurement->sensor_v_g, "g", error) ||
        !calibrate(&force, &force_scale, measurement->hammer_v_n, "N", error))
        return FALSE;
    if (!measurement->unit && (is_volts(motion) || is_volts(force)))
        return tp_fail(
            error, TP_CODE_MISSING,
            !is_volts(force) ? N_("it is recorded in volts: give the sensitivity of the sensor")
            : is_volts(motion)
                ? N_("it is recorded in volts: give the sensitivity of the hammer and the sensor")
                : N_("it is recorded in volts: give the sensitivity of the hammer"));
    if (!measurement->unit && !force)
        tp_warn(reading->notes, TP_CODE_ASSUMED, N_("its force has no unit: it is taken as N"));
    if (!measurement->unit && !motion)
        tp_warn(reading->notes, TP_CODE_ASSUMED,
                N_("its response has no unit: it is taken as m/s²"));
    source->scale /= force_scale;
    source->unit = g_strconcat(motion ? motion : "m/s²", "/", force ? force : "N", NULL);
    if (measurement->unit && !(motion && force))
        g_clear_pointer(&source->unit, g_free);
    return TRUE;
}

static gboolean take_frf(TpReading *reading, const TpMeasurement *measurement, TpSource *source,
                         GError **error)
{
    if (!load(reading, reading->record, error))
        return FALSE;
    const TpRecord *record = record_at(reading, reading->record),
                   *coherence = find_coherence(reading);
    const gsize skip = !tp_is_finite(record->y[0]);
    TpFrf *frf = source->frf = tp_frf_new(record->count - skip);
    frf->coherence = coherence ? g_new(double, frf->count) : NULL;
    for (gsize i = 0; i < frf->count; i++) {
        frf->frequency_hz[i] = record->x[i + skip];
        frf->value[i] = record->y[i + skip];
        if (frf->coherence)
            frf->coherence[i] = fmin(fmax(creal(coherence->y[i + skip]), 0), 1);
    }
    if (record->remark && !measurement->unit)
        tp_warn_with(reading->notes, tp_message_ref(record->remark));
    if (measurement->hammer_v_n == 0 && measurement->sensor_v_g == 0) {
        source->unit = g_strdup(record->unit);
        source->scale = record->scale;
        return TRUE;
    }
    g_autofree char *motion = tp_text_extract("^(.*?)(?:/[^/]+)?$", record->unit);
    g_autofree char *force = tp_text_extract("/([^/]+)$", record->unit);
    return set_ratio_unit(reading, measurement, motion, force, source, error);
}

static double *real_parts(const TpRecord *record)
{
    double *signal = g_new(double, record->count);
    for (gsize i = 0; i < record->count; i++)
        signal[i] = creal(record->y[i]);
    return signal;
}

static gboolean says_force(const TpRecord *record)
{
    return record->is_force || tp_text_matches("^\\W*(k?n|newtons?|lbf?|kgf)\\W*$", record->unit) ||
           tp_text_matches("force|hammer", record->name);
}

/* The one that says so, or else the one with the briefest pulses. */
static guint find_force(TpReading *reading)
{
    for (guint n = 0; (n = next_of_kind(reading, TP_RECORD_TIME, n));)
        if (n != reading->record && says_force(record_at(reading, n)))
            return n;
    guint best = 0;
    double least = INFINITY;
    for (guint n = 0; (n = next_of_kind(reading, TP_RECORD_TIME, n));) {
        if (n == reading->record || !load(reading, n, NULL))
            continue;
        g_autofree double *signal = real_parts(record_at(reading, n));
        const double duty = tp_signal_duty(signal, record_at(reading, n)->count);
        best = duty < least ? n : best;
        least = fmin(least, duty);
    }
    if (best && next_of_kind(reading, TP_RECORD_TIME, next_of_kind(reading, TP_RECORD_TIME, 0)))
        tp_warn(reading->notes, TP_CODE_ASSUMED,
                N_("record %u is taken as the hammer's, by its brief pulses"), best);
    return best;
}

static gboolean is_same_channel(const TpRecord *a, const TpRecord *b)
{
    return g_str_equal(a->name, b->name) && g_strcmp0(a->unit, b->unit) == 0 &&
           a->scale == b->scale;
}

/* A file may hold each hit in records of its own, under the same names. */
static guint next_take(const TpReading *reading, guint number)
{
    for (guint n = number; (n = next_of_kind(reading, TP_RECORD_TIME, n));)
        if (is_same_channel(record_at(reading, n), record_at(reading, number)))
            return n;
    return 0;
}

/* The first that is no force. */
static guint find_response(TpReading *reading)
{
    guint first = 0;
    for (guint n = 0; (n = next_of_kind(reading, TP_RECORD_TIME, n));) {
        if (n == reading->force_record || says_force(record_at(reading, n)))
            continue;
        first = first ? first : n;
        if (!is_same_channel(record_at(reading, n), record_at(reading, first)))
            tp_warn(reading->notes, TP_CODE_ASSUMED,
                    N_("it holds several responses: record %u is taken"), first);
    }
    return first;
}

static gboolean choose_channels(TpReading *reading, const TpMeasurement *measurement,
                                GError **error)
{
    const guint force = measurement->force_record ? measurement->force_record : find_force(reading);
    if (force > reading->records->records->len ||
        (force && record_at(reading, force)->kind != TP_RECORD_TIME))
        return tp_fail(error, TP_CODE_CONFLICT,
                       N_("record %u is not a time record, as the hammer's must be"), force);
    reading->force_record = force;
    if (!reading->record)
        reading->record = find_response(reading);
    if (force && reading->record && force != reading->record)
        return TRUE;
    const guint only = next_of_kind(reading, TP_RECORD_TIME, 0);
    return load(reading, only, error) &&
           tp_fail(error, TP_CODE_MISSING,
                   N_("no FRF found, and to work one out needs a time record of the hammer and "
                      "another of the sensor"));
}

/* Times are often printed with few digits, so the step comes from the ends, and a rate that is
 * a whole number but for rounding is taken as that. */
static gboolean check_sampling(const TpRecord *record, double *step_s, GError **error)
{
    const double own_s =
        (record->x[record->count - 1] - record->x[0]) / (double)(record->count - 1);
    if (!(own_s > MIN_STEP_S && own_s < MAX_STEP_S))
        return tp_fail(error, TP_CODE_POOR_MEASUREMENT,
                       N_("the times of “%s” do not rise in plausible steps"), record->name);
    if (*step_s > 0 && fabs(own_s / *step_s - 1) > SAME_RATE_SHARE)
        return tp_fail(error, TP_CODE_CONFLICT,
                       N_("“%s” is sampled at another rate than the hammer"), record->name);
    for (gsize i = 1; i < record->count; i++)
        if (fabs(record->x[i] - record->x[i - 1] - own_s) >
            MAX_STEP_ERROR * own_s + ROUNDING_SHARE * fabs(record->x[i]))
            return tp_fail(error, TP_CODE_POOR_MEASUREMENT,
                           N_("“%s” is not evenly sampled near %g"), record->name,
                           tp_amount(record->x[i], &tp_unit_time));
    const double whole_rate_hz = round(1 / own_s);
    if (*step_s == 0)
        *step_s = fabs(whole_rate_hz * own_s - 1) < WHOLE_RATE_SHARE ? 1 / whole_rate_hz : own_s;
    return TRUE;
}

static void clear_take(gpointer data)
{
    g_free((double *)((TpTake *)data)->force);
    g_free((double *)((TpTake *)data)->response);
}

static gboolean gather_takes(const TpReading *reading, GArray *takes, double *step_s,
                             GError **error)
{
    const gboolean are_alike = is_same_channel(record_at(reading, reading->force_record),
                                               record_at(reading, reading->record));
    for (guint f = reading->force_record, r = reading->record; f && r && !(are_alike && takes->len);
         f = next_take(reading, f), r = next_take(reading, r)) {
        const TpRecord *force = record_at(reading, f), *response = record_at(reading, r);
        if (!load(reading, f, error) || !load(reading, r, error) ||
            !check_sampling(force, step_s, error) || !check_sampling(response, step_s, error))
            return FALSE;
        if (fabs(force->x[0] - response->x[0]) > *step_s)
            return tp_fail(error, TP_CODE_CONFLICT,
                           N_("records %u and %u do not start at the same time"), f, r);
        const TpTake take = {real_parts(force), real_parts(response),
                             MIN(force->count, response->count)};
        g_array_append_val(takes, take);
    }
    return TRUE;
}

static gboolean take_hits(TpReading *reading, const TpMeasurement *measurement, TpSource *source,
                          GError **error)
{
    g_autoptr(GArray) takes = g_array_new(FALSE, FALSE, sizeof(TpTake));
    g_array_set_clear_func(takes, clear_take);
    double step_s = 0;
    if (!choose_channels(reading, measurement, error) ||
        !gather_takes(reading, takes, &step_s, error))
        return FALSE;
    const TpTake *first = &g_array_index(takes, TpTake, 0);
    reading->hits = tp_hits_find(first, takes->len, step_s);
    TpImpact impact;
    if (!tp_impact_average(first, reading->hits, step_s, &impact, error))
        return FALSE;
    source->frf = impact.frf;
    source->strong_to_hz = impact.strong_to_hz;
    for (guint i = 0; i < reading->hits->len; i++) {
        const TpHit *hit = &g_array_index(reading->hits, TpHit, i);
        if (hit->verdict != TP_HIT_ACCEPTED)
            tp_warn(reading->notes, TP_CODE_LEFT_OUT, N_("hit %u, at %.3g, is left out: %s"), i + 1,
                    tp_amount(hit->time_s, &tp_unit_time), tp_verdict_describe(hit->verdict));
    }
    if (impact.decay_per_s > 0)
        tp_warn(reading->notes, TP_CODE_ASSUMED,
                N_("it still rings when the record ends, so it is windowed: that adds %.2g to "
                   "the damping ratio at 1000 Hz"),
                impact.decay_per_s / tp_angular(1000));
    const TpRecord *force = record_at(reading, reading->force_record),
                   *response = record_at(reading, reading->record);
    source->scale = response->scale / force->scale;
    return set_ratio_unit(reading, measurement, response->unit, force->unit, source, error);
}

static void note_other_records(TpReading *reading, const TpMeasurement *measurement)
{
    if (!measurement->record && next_of_kind(reading, TP_RECORD_FRF, reading->record))
        tp_warn(reading->notes, TP_CODE_ASSUMED, N_("it holds several FRFs: record %u is taken"),
                reading->record);
    const guint last = reading->records->records->len;
    if (last != reading->record && record_at(reading, last)->problem)
        tp_warn(reading->notes, TP_CODE_LEFT_OUT, N_("record %u: %s"), last,
                record_at(reading, last)->problem);
}

gboolean tp_source_find(TpReading *reading, const TpMeasurement *measurement, TpSource *source,
                        GError **error)
{
    const guint count = reading->records->records->len;
    *source = (TpSource){.scale = 1, .strong_to_hz = INFINITY};
    if (measurement->record > count)
        return tp_fail(error, TP_CODE_UNKNOWN_NAME, N_("there is no record %u: the file holds %u"),
                       measurement->record, count);
    reading->record = measurement->record         ? measurement->record
                      : measurement->force_record ? 0
                                                  : next_of_kind(reading, TP_RECORD_FRF, 0);
    if (!reading->record) {
        if (next_of_kind(reading, TP_RECORD_TIME, 0))
            return take_hits(reading, measurement, source, error);
        if (count > 0 && record_at(reading, count)->problem)
            return load(reading, count, error);
        return tp_fail(error, TP_CODE_MISSING,
                       N_("no FRF found, only coherence or other functions"));
    }
    const TpRecord *record = record_at(reading, reading->record);
    if (record->kind == TP_RECORD_TIME)
        return take_hits(reading, measurement, source, error);
    if (record->kind != TP_RECORD_FRF && !record->problem)
        return tp_fail(error, TP_CODE_CONFLICT, N_("record %u, “%s”, is no FRF"), reading->record,
                       record->name);
    note_other_records(reading, measurement);
    return take_frf(reading, measurement, source, error);
}
