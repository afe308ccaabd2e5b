#include <glib/gi18n.h>

#include "cli/command.h"
#include "cli/key-options.h"
#include "io/csv.h"
#include "io/files.h"
#include "io/measurement/frf-writer.h"
#include "io/measurement/measurement-file.h"
#include "model/keys/measurement-keys.h"
#include "model/units/amounts.h"
#include "util/error.h"

typedef struct {
    gboolean list, with_coherence;
    char *format, *quantity;
    TpKeyOptions *settings; /* for reading the measurement */
} Options;

static void clear_options(Options *options)
{
    g_free(options->format);
    g_free(options->quantity);
    tp_key_options_free(options->settings);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Options, clear_options)

static gboolean parse_arguments(Options *options, TpArguments *arguments, int argc, char **argv,
                                GError **error)
{
    const GOptionEntry own[] = {
        {"list", 0, 0, G_OPTION_ARG_NONE, &options->list, _("List the file's records"), NULL},
        {"format", 0, 0, G_OPTION_ARG_FILENAME, &options->format,
         _("What to write (default: by the ending of -o, else csv)"), "csv|uff|uff58b|frf|mat"},
        {"coherence", 0, 0, G_OPTION_ARG_NONE, &options->with_coherence,
         _("Add coherence to CSV, as a fourth column"), NULL},
        {"quantity", 0, 0, G_OPTION_ARG_FILENAME, &options->quantity,
         _("The result: m/N (default), rad/(N·m) or m/(N·m)"),
         "translation|torsion|axial-per-torque"},
    };
    g_autoptr(GArray) entries = g_array_new(TRUE, TRUE, sizeof(GOptionEntry));
    g_array_append_vals(entries, own, G_N_ELEMENTS(own));
    tp_key_options_add_entries(options->settings, entries);
    const TpUsage usage = {
        .operand = _("FILE"),
        .summary = _("Writes a measurement as receptance: Hz, real and imaginary part in m/N."),
        .groups = TP_OPTIONS_MEASUREMENT,
        .own = (const GOptionEntry *)entries->data,
    };
    return tp_arguments_parse(arguments, &usage, argc, argv, error);
}

static gboolean make_measurement(const Options *options, const TpArguments *arguments,
                                 TpMeasurement *made, GError **error)
{
    *made = (TpMeasurement){
        .file = arguments->input,
        .unit = arguments->unit,
        .record = arguments->record,
    };
    return tp_key_options_apply(options->settings, made, error) &&
           tp_spare_input(arguments, made->second_file, error);
}

static gboolean list_records(const char *columns, const TpArguments *arguments, GPtrArray *warnings,
                             GError **error)
{
    g_autoptr(TpRecords) records = tp_records_load(arguments->input, columns, error);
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
            tp_warn(warnings, TP_CODE_LEFT_OUT, N_("%s: record %u: %s"), arguments->input, i + 1,
                    record->problem);
    }
    tp_warn_of_all(warnings, records->notes, arguments->input);
    return tp_write_output(arguments, csv, error);
}

static void report(const TpReading *reading, const char *path, GPtrArray *warnings)
{
    tp_reading_warn(reading, path, warnings);
    if (reading->seems_flipped)
        tp_warn(warnings, TP_CODE_WRONG_SIGN,
                N_("the imaginary part is positive: if hammer and sensor were at one place, "
                   "use --flip-sign"));
    if (reading->frf && reading->hits)
        tp_warn(warnings, TP_CODE_BAND, N_("the hits can be trusted only from %.0f to %.0f"),
                tp_bare(tp_frequency(reading->usable.from_hz)),
                tp_frequency(reading->usable.to_hz));
}

gboolean tp_command_convert(int argc, char **argv, GPtrArray *warnings, GError **error)
{
    g_auto(Options) options = {.settings = tp_key_options_new(&tp_measurement_schema, NULL)};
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
        return list_records(measurement.columns, &arguments, warnings, error);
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
        tp_warn(warnings, TP_CODE_MISSING, N_("%s has no coherence"), arguments.input);
    if (format == TP_FRF_CSV && !options.with_coherence)
        g_clear_pointer(&reading->frf->coherence, g_free);
    g_autoptr(GString) contents =
        tp_frf_write(reading->frf, (TpQuantity)quantity, (TpFrfFormat)format, error);
    return tp_blame_input(&arguments, contents != NULL, error) &&
           tp_write_output(&arguments, contents, error);
}
