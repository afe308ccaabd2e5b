#include <glib/gi18n.h>

#include "cli/command.h"
#include "io/csv.h"
#include "io/files.h"
#include "io/measurement/frf-writer.h"
#include "io/measurement/measurement-file.h"
#include "util/error.h"

typedef struct {
    gboolean list, flip_sign, with_coherence;
    char *format, *quantity, *columns, *second_file;
    char *force_record, *second_record;
    char *hammer_mv_n, *sensor_mv_g, *delay_us, *sensor_mass_g, *radius_mm;
} Options;

static void clear_options(Options *options)
{
    char *const texts[] = {options->format,        options->quantity,     options->columns,
                           options->second_file,   options->force_record, options->second_record,
                           options->hammer_mv_n,   options->sensor_mv_g,  options->delay_us,
                           options->sensor_mass_g, options->radius_mm};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        g_free(texts[i]);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Options, clear_options)

static GOptionEntry text_option(const char *name, char **value, const char *help,
                                const char *sample)
{
    return (GOptionEntry){name, 0, 0, G_OPTION_ARG_FILENAME, value, help, sample};
}

static gboolean parse_arguments(Options *options, TpArguments *arguments, int argc, char **argv,
                                GError **error)
{
    const GOptionEntry entries[] = {
        {"list", 0, 0, G_OPTION_ARG_NONE, &options->list, _("List the file's records"), NULL},
        text_option("format", &options->format,
                    _("What to write (default: by the ending of -o, else csv)"),
                    "csv|uff|uff58b|frf|mat"),
        {"coherence", 0, 0, G_OPTION_ARG_NONE, &options->with_coherence,
         _("Add coherence to CSV, as a fourth column"), NULL},
        text_option("columns", &options->columns,
                    _("What a table's columns hold, such as hz,skip,db,deg"), _("ROLES")),
        text_option("force-record", &options->force_record,
                    _("The hammer's time record; --record is the sensor's"), "N"),
        text_option("hammer-mv-n", &options->hammer_mv_n,
                    _("The hammer's sensitivity, for records in volts"), "MV"),
        text_option("sensor-mv-g", &options->sensor_mv_g,
                    _("The accelerometer's sensitivity, likewise"), "MV"),
        {"flip-sign", 0, 0, G_OPTION_ARG_NONE, &options->flip_sign,
         _("The sensor faced against the hit"), NULL},
        text_option("delay-us", &options->delay_us,
                    _("How much later than the force the response was recorded"), "US"),
        text_option("sensor-mass-g", &options->sensor_mass_g,
                    _("Take this mass out of a direct FRF"), "G"),
        text_option("second-file", &options->second_file, _("Average with the tap in this file"),
                    _("FILE")),
        text_option("second-record", &options->second_record,
                    _("Average with the tap in this record"), "N"),
        text_option("quantity", &options->quantity,
                    _("The result: m/N (default), rad/(N·m) or m/(N·m)"),
                    "translation|torsion|axial-per-torque"),
        text_option("radius-mm", &options->radius_mm,
                    _("Where a tangential tap was made; implies torsion"), "MM"),
        {0},
    };
    const TpUsage usage = {
        .operand = _("FILE"),
        .summary = _("Writes a measurement as receptance: Hz, real and imaginary part in m/N."),
        .groups = TP_OPTIONS_MEASUREMENT,
        .own = entries,
    };
    return tp_arguments_parse(arguments, &usage, argc, argv, error);
}

static gboolean parse_amount(const char *option, const char *text, double to_si, double *value,
                             GError **error)
{
    if (text && !tp_parse_numbers(option, text, value, 1, error))
        return FALSE;
    *value *= to_si;
    return TRUE;
}

static gboolean parse_size(const char *option, const char *text, double *value, GError **error)
{
    return parse_amount(option, text, 1e-3, value, error) &&
           (*value >= 0 || tp_usage_error(error, _("--%s cannot be negative"), option));
}

static gboolean parse_record(const char *option, const char *text, guint *record, GError **error)
{
    guint64 number = 0;
    if (text && !g_ascii_string_to_unsigned(text, 10, 1, G_MAXINT, &number, NULL))
        return tp_usage_error(error, _("--%s: “%s” is not a whole number from 1 up"), option, text);
    *record = (guint)number;
    return TRUE;
}

static gboolean make_measurement(const Options *options, const TpArguments *arguments,
                                 TpMeasurement *made, GError **error)
{
    *made = (TpMeasurement){
        .file = arguments->input,
        .unit = arguments->unit,
        .record = arguments->record,
        .columns = options->columns,
        .flip_sign = options->flip_sign,
        .second_file = options->second_file,
    };
    return tp_spare_input(arguments, made->second_file, error) &&
           parse_record("force-record", options->force_record, &made->force_record, error) &&
           parse_record("second-record", options->second_record, &made->second_record, error) &&
           parse_size("hammer-mv-n", options->hammer_mv_n, &made->hammer_v_n, error) &&
           parse_size("sensor-mv-g", options->sensor_mv_g, &made->sensor_v_g, error) &&
           parse_size("sensor-mass-g", options->sensor_mass_g, &made->sensor_mass_kg, error) &&
           parse_size("radius-mm", options->radius_mm, &made->radius_m, error) &&
           parse_amount("delay-us", options->delay_us, 1e-6, &made->delay_s, error);
}

static gboolean list_records(const Options *options, const TpArguments *arguments,
                             GPtrArray *warnings, GError **error)
{
    g_autoptr(TpRecords) records = tp_records_load(arguments->input, options->columns, error);
    if (!records)
        return tp_blame_input(arguments, FALSE, error);
    g_autoptr(GString) csv = g_string_new("record,kind,points,unit,name\n");
    for (guint i = 0; i < records->records->len; i++) {
        const TpRecord *record = tp_records_at(records, i);
        g_string_append_printf(csv, "%u,%s,%zu,", i + 1, tp_record_kind_name(record->kind),
                               record->count);
        tp_csv_append_text(csv, record->unit ? record->unit : "");
        g_string_append_c(csv, ',');
        tp_csv_append_text(csv, record->name);
        g_string_append_c(csv, '\n');
        if (record->problem)
            tp_warn(warnings, _("%s: record %u: %s"), arguments->input, i + 1, record->problem);
    }
    for (guint i = 0; i < records->notes->len; i++)
        tp_warn(warnings, "%s: %s", arguments->input, (const char *)records->notes->pdata[i]);
    return tp_write_output(arguments, csv, error);
}

static void report(const TpReading *reading, const char *path, GPtrArray *warnings)
{
    tp_reading_warn(reading, path, warnings);
    if (reading->seems_flipped)
        tp_warn(warnings, _("the imaginary part is positive: if hammer and sensor were at one "
                            "place, use --flip-sign"));
    if (reading->frf && reading->hits)
        tp_warn(warnings, _("the hits can be trusted only from %.0f to %.0f Hz"),
                reading->usable.from_hz, reading->usable.to_hz);
}

gboolean tp_command_convert(int argc, char **argv, GPtrArray *warnings, GError **error)
{
    g_auto(Options) options = {0};
    g_auto(TpArguments) arguments = {0};
    TpMeasurement measurement;
    guint format, quantity;
    if (!parse_arguments(&options, &arguments, argc, argv, error) ||
        !make_measurement(&options, &arguments, &measurement, error) ||
        !tp_parse_choice("format", options.format, tp_frf_format_names, &format, error) ||
        !tp_parse_choice("quantity", options.quantity,
                         (const char *[]){"translation", "torsion", "axial-per-torque", NULL},
                         &quantity, error))
        return FALSE;
    if (options.list)
        return list_records(&options, &arguments, warnings, error);
    if (!options.format)
        format = tp_frf_format_of_path(arguments.output);
    if (!options.quantity && measurement.radius_m > 0)
        quantity = TP_QUANTITY_TORSION;

    g_autoptr(TpReading) reading = tp_reading_new(&measurement, (TpPurpose){(TpQuantity)quantity});
    report(reading, arguments.input, warnings);
    if (!reading->frf) {
        g_propagate_error(error, g_steal_pointer(&reading->error));
        return FALSE;
    }
    if (options.with_coherence && !reading->frf->coherence)
        tp_warn(warnings, _("%s has no coherence"), arguments.input);
    if (format == TP_FRF_CSV && !options.with_coherence)
        g_clear_pointer(&reading->frf->coherence, g_free);
    g_autoptr(GString) contents =
        tp_frf_write(reading->frf, (TpQuantity)quantity, (TpFrfFormat)format, error);
    return tp_blame_input(&arguments, contents != NULL, error) &&
           tp_write_output(&arguments, contents, error);
}
