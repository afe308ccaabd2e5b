#include "model/units/amounts.h"

#include <glib/gi18n.h>

#define CUBIC_INCH_M3 (TP_INCH_M * TP_INCH_M * TP_INCH_M)
#define PSI_PA (TP_POUND_FORCE_N / (TP_INCH_M * TP_INCH_M))
#define HORSEPOWER_W (550 * 12 * TP_INCH_M * TP_POUND_FORCE_N)
#define POUND_KG 0.45359237
#define LBF_PER_INCH (TP_POUND_FORCE_N / TP_INCH_M)
#define LBF_INCH (TP_POUND_FORCE_N * TP_INCH_M)

const TpUnit tp_unit_none = {{"", 1}};
const TpUnit tp_unit_percent = {{"%", 0.01}};

const TpUnit tp_unit_length = {{"mm", 1e-3}, {"in", TP_INCH_M}};
const TpUnit tp_unit_interference = {{"µm", 1e-6}};
const TpUnit tp_unit_deviation = {{"µm", 1e-6}, {"mil", 1e-3 * TP_INCH_M}};
const TpUnit tp_unit_angle = {{"°", G_PI / 180}};

const TpUnit tp_unit_frequency = {{"Hz", 1}};
const TpUnit tp_unit_time = {{"s", 1}};
const TpUnit tp_unit_delay = {{"µs", 1e-6}};
const TpUnit tp_unit_rpm = {{N_("rpm"), 1}}; /* speeds are kept in rpm, not in SI */

const TpUnit tp_unit_small_mass = {{"g", 1e-3}};
const TpUnit tp_unit_mass = {{"kg", 1}};
const TpUnit tp_unit_inertia = {{"kg·m²", 1}};
const TpUnit tp_unit_density = {{"kg/m³", 1}, {"lb/in³", POUND_KG / CUBIC_INCH_M3}, TRUE};

const TpUnit tp_unit_force = {{"N", 1}};
const TpUnit tp_unit_stress = {{"MPa", 1e6}};
const TpUnit tp_unit_modulus = {{"GPa", 1e9}, {"ksi", 1e3 * PSI_PA}, TRUE};
const TpUnit tp_unit_stiffness = {{"N/m", 1}, {"lbf/in", LBF_PER_INCH}, TRUE};
const TpUnit tp_unit_damping = {{"N·s/m", 1}, {"lbf·s/in", LBF_PER_INCH}, TRUE};
const TpUnit tp_unit_tilt_stiffness = {{"N·m/rad", 1}, {"lbf·in/rad", LBF_INCH}, TRUE};
const TpUnit tp_unit_tilt_damping = {{"N·m·s/rad", 1}, {"lbf·in·s/rad", LBF_INCH}, TRUE};

const TpUnit tp_unit_hammer_sensitivity = {{"mV/N", 1e-3}};
const TpUnit tp_unit_sensor_sensitivity = {{"mV/g", 1e-3}};

const TpUnit tp_unit_coefficient = {{"N/mm²", 1e6}, {"ksi", 1e3 * PSI_PA}};
const TpUnit tp_unit_power = {{"kW", 1e3}, {"hp", HORSEPOWER_W}};
const TpUnit tp_unit_cutting_speed = {{"m/min", 1.0 / 60}, {"sfm", 12 * TP_INCH_M / 60}};
const TpUnit tp_unit_feed_rate = {{"mm/min", 1e-3 / 60}, {"in/min", TP_INCH_M / 60}};
const TpUnit tp_unit_removal_rate = {{"cm³/min", 1e-6 / 60}, {"in³/min", CUBIC_INCH_M3 / 60}};
const TpUnit tp_unit_cutting_factor = {{"cm³/min/kW", 1e-6 / 60 / 1e3},
                                       {"in³/min/hp", CUBIC_INCH_M3 / 60 / HORSEPOWER_W}};
