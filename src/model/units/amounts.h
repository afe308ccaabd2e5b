/* The units that keys, fields, messages and reports are in. */
#pragma once

#include "util/unit.h"

#define TP_INCH_M 0.0254
#define TP_POUND_FORCE_N 4.4482216152605

extern const TpUnit tp_unit_none, tp_unit_percent;
extern const TpUnit tp_unit_length, tp_unit_interference, tp_unit_deviation, tp_unit_angle;
extern const TpUnit tp_unit_frequency, tp_unit_time, tp_unit_delay, tp_unit_rpm;
extern const TpUnit tp_unit_small_mass, tp_unit_mass, tp_unit_inertia, tp_unit_density;
extern const TpUnit tp_unit_force, tp_unit_stress, tp_unit_modulus;
extern const TpUnit tp_unit_stiffness, tp_unit_damping;
extern const TpUnit tp_unit_tilt_stiffness, tp_unit_tilt_damping;
extern const TpUnit tp_unit_hammer_sensitivity, tp_unit_sensor_sensitivity;
extern const TpUnit tp_unit_coefficient; /* force per area of chip */
extern const TpUnit tp_unit_power, tp_unit_cutting_speed, tp_unit_feed_rate;
extern const TpUnit tp_unit_removal_rate, tp_unit_cutting_factor;

/* As a report prints it, where nothing stays metric. */
static inline TpUnitScale tp_unit_printed_scale(const TpUnit *unit, TpLengthUnit system)
{
    return system == TP_UNIT_INCH && unit->inch.symbol ? unit->inch : unit->metric;
}

static inline TpAmount tp_length(double length_m)
{
    return tp_amount(length_m, &tp_unit_length);
}

static inline TpAmount tp_frequency(double frequency_hz)
{
    return tp_amount(frequency_hz, &tp_unit_frequency);
}

static inline TpAmount tp_rpm(double rpm)
{
    return tp_amount(rpm, &tp_unit_rpm);
}
