#include "model/keys/measurement-keys.h"

#include <glib/gi18n.h>
#include <math.h>

#include "model/measurement.h"

#define AMOUNT .zero_is_none = TRUE, TP_LIMITS(0, INFINITY)

const char *const tp_direction_names[] = {"x", "y", NULL};

static gboolean always(gconstpointer parent)
{
    return TRUE;
}

static const TpKey measurement_keys[] = {
    {TP_KEY("file", TP_KEY_TEXT, TpMeasurement, file), .required = TRUE},
    {TP_KEY("unit", TP_KEY_TEXT, TpMeasurement, unit)},
    {TP_KEY("record", TP_KEY_COUNT, TpMeasurement, record)},
    {TP_NUMBER("overhang_mm", TpMeasurement, overhang_m, &tp_unit_length), .label = N_("overhang"),
     .zero_is_none = TRUE},
    {TP_NUMBER("insertion_mm", TpMeasurement, insertion_m, &tp_unit_length),
     .label = N_("insertion"), .zero_is_none = TRUE},
    {TP_KEY("direction", TP_KEY_CHOICE, TpMeasurement, direction), .choices = tp_direction_names,
     .label = N_("direction")},
    {TP_NUMBER("offset_mm", TpMeasurement, offset_m, &tp_unit_length), .is_stated = always,
     .label = N_("offset"), TP_DISTANCE_LIMITS,
     .help = N_("How far behind the artifact's end the hammer hit")},
    {TP_KEY("columns", TP_KEY_TEXT, TpMeasurement, columns), .option = "columns",
     .sample = N_("ROLES"), .help = N_("What a table's columns hold, such as hz,skip,db,deg")},
    {TP_KEY("force_record", TP_KEY_COUNT, TpMeasurement, force_record),
     .label = N_("hammer's record"), .option = "force-record", .sample = "N",
     .help = N_("The hammer's time record; --record is the sensor's")},
    {TP_NUMBER("hammer_mv_n", TpMeasurement, hammer_v_n, &tp_unit_hammer_sensitivity),
     .label = N_("hammer's sensitivity"), AMOUNT, .option = "hammer-mv-n", .sample = "MV",
     .help = N_("The hammer's sensitivity, for records in volts")},
    {TP_NUMBER("sensor_mv_g", TpMeasurement, sensor_v_g, &tp_unit_sensor_sensitivity),
     .label = N_("accelerometer's sensitivity"), AMOUNT, .option = "sensor-mv-g", .sample = "MV",
     .help = N_("The accelerometer's sensitivity, for records in volts")},
    {TP_KEY("flip_sign", TP_KEY_FLAG, TpMeasurement, flip_sign), .option = "flip-sign",
     .help = N_("The sensor faced against the hit")},
    {TP_NUMBER("delay_us", TpMeasurement, delay_s, &tp_unit_delay), .label = N_("delay"),
     .zero_is_none = TRUE, .option = "delay-us", .sample = "US",
     .help = N_("How much later than the force the response was recorded")},
    {TP_NUMBER("sensor_mass_g", TpMeasurement, sensor_mass_kg, &tp_unit_small_mass),
     .label = N_("sensor mass"), AMOUNT, .option = "sensor-mass-g", .sample = "G",
     .help = N_("Take the sensor's mass out of the FRF, which raises its frequencies")},
    {TP_KEY("second_file", TP_KEY_TEXT, TpMeasurement, second_file), .option = "second-file",
     .sample = N_("FILE"), .help = N_("Average with the tap in this file")},
    {TP_KEY("second_record", TP_KEY_COUNT, TpMeasurement, second_record), .option = "second-record",
     .sample = "N", .help = N_("Average with the tap in this record")},
    {TP_NUMBER("radius_mm", TpMeasurement, radius_m, &tp_unit_length), .label = N_("radius"),
     AMOUNT, .option = "radius-mm", .sample = "MM",
     .help = N_("How far from the axis a tangential tap was made, to give torsion")},
    {TP_KEY("copy_check", TP_KEY_TEXT, TpMeasurement, copy_check)},
    {TP_KEY("copy", TP_KEY_FRF, TpMeasurement, frf)},
    {0},
};
const TpSchema tp_measurement_schema = TP_SCHEMA(TpMeasurement, measurement_keys);
