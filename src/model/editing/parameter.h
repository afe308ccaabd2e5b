/* The numbers that tuning changes, by name.
 *
 *     k_fy k_ft k_my k_mt    stiffness: force or moment, per y or θ
 *     c_…  h_…               viscous and hysteretic damping, likewise
 *     k_fy@2                 in the second matrix alone
 *     tool_modulus  loss_factor  flute_diameter  sensor_mass
 *
 * Without "@" a term stands for all the matrices: its value is that at the nose, and the others
 * keep their ratios to it. */
#pragma once

#include "model/project.h"

/* Before a name, this makes a pointer for tp_edit_get() and tp_edit_set(). */
#define TP_PARAMETER_POINTER "/parameter/"

typedef enum {
    TP_PARAMETER_STIFFNESS,
    TP_PARAMETER_VISCOUS,
    TP_PARAMETER_HYSTERETIC,
    TP_PARAMETER_TOOL_MODULUS,
    TP_PARAMETER_LOSS_FACTOR,
    TP_PARAMETER_FLUTE_DIAMETER,
    TP_PARAMETER_SENSOR_MASS,
} TpParameterKind;

typedef struct {
    TpParameterKind kind;
    int row, column; /* of a matrix */
    int matrix;      /* from 0; −1 for all */
} TpParameter;

gboolean tp_parameter_parse(const char *name, TpParameter *parameter);
gboolean tp_parameter_of_pointer(const char *pointer, TpParameter *parameter);
const char *tp_parameter_name(TpParameter parameter); /* interned */

static inline gboolean tp_parameter_is_in_joint(TpParameter parameter)
{
    return parameter.kind <= TP_PARAMETER_HYSTERETIC;
}

/* For people: "Lateral stiffness", and a handy unit with its size in SI. */
char *tp_parameter_describe(TpParameter parameter);
const char *tp_parameter_unit(TpParameter parameter);
double tp_parameter_unit_size(TpParameter parameter);

/* NAN if the project has no such thing. */
double tp_parameter_get(const TpProject *project, TpParameter parameter);
void tp_parameter_set(TpProject *project, TpParameter parameter, double value);

/* The magnitudes between which it is looked for. */
void tp_parameter_range(const TpProject *project, TpParameter parameter, double *least,
                        double *most);

/* The joint's usual four: the diagonal of its stiffness, and of whichever damping it has. */
void tp_parameters_usual(const TpProject *project, TpParameter usual[4]);

/* TpParameter: the usual four and the freed ones, less the locked. Fails on an unknown name. */
GArray *tp_parameters_to_fit(const TpProject *project, GError **error);

gboolean tp_parameter_is_free(const TpProject *project, TpParameter parameter);
void tp_parameter_set_free(TpProject *project, TpParameter parameter, gboolean is_free);

/* The last fit's estimate; NULL if there is none, or a fitted value has changed since. */
const TpEstimate *tp_parameter_estimate(const TpProject *project, TpParameter parameter);
gboolean tp_project_has_confidence(const TpProject *project);

/* Whether the interval is narrow enough to say anything. */
gboolean tp_estimate_is_determined(const TpEstimate *estimate);
