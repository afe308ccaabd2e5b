#include "model/keys/schema.h"

#include <glib/gi18n.h>

#include "model/keys/base-keys.h"
#include "model/keys/cut-keys.h"
#include "model/keys/joint-keys.h"
#include "model/keys/machine-keys.h"
#include "model/keys/measurement-keys.h"
#include "model/keys/risk-keys.h"
#include "model/keys/section-keys.h"

static gboolean always(gconstpointer parent)
{
    return TRUE;
}

static gboolean has_tool(gconstpointer project)
{
    return tp_project_has_tool(project);
}

static gboolean states_kt(gconstpointer project)
{
    return ((const TpProject *)project)->cut.states_kt;
}

static const TpKey grid_keys[] = {
    {TP_NUMBER("from_hz", TpGrid, from_hz, &tp_unit_frequency), .required = TRUE,
     .label = N_("lowest frequency"), TP_LIMITS(0, TP_MAX_FREQUENCY_HZ)},
    {TP_NUMBER("to_hz", TpGrid, to_hz, &tp_unit_frequency), .required = TRUE,
     .label = N_("highest frequency")},
    {TP_NUMBER("step_hz", TpGrid, step_hz, &tp_unit_frequency), .required = TRUE,
     .label = N_("frequency step")},
    {0},
};
const TpSchema tp_grid_schema = TP_SCHEMA(TpGrid, grid_keys);

static const TpKey project_keys[] = {
    {TP_KEY("title", TP_KEY_TEXT, TpProject, title)},
    {TP_KEY("notes", TP_KEY_TEXT, TpProject, notes)},
    {TP_KEY("frequency", TP_KEY_OBJECT, TpProject, grid), .required = TRUE,
     .schema = &tp_grid_schema, .label = N_("frequencies")},
    {TP_KEY("model", TP_KEY_CHOICE, TpProject, model), .is_stated = always,
     .choices = tp_model_names, .label = N_("model")},
    {TP_KEY("materials", TP_KEY_NAMED, TpProject, materials), .required = TRUE,
     .schema = &tp_material_schema, .label = N_("material")},
    {TP_KEY("flange", TP_KEY_TEXT, TpProject, flange)},
    {TP_KEY("holder", TP_KEY_LIST, TpProject, holder), .required = TRUE,
     .schema = &tp_section_schema, .label = N_("holder section")},
    {TP_KEY("tool", TP_KEY_OBJECT, TpProject, tool), .schema = &tp_tool_schema,
     .label = N_("tool")},
    {TP_KEY("joint", TP_KEY_OBJECT, TpProject, joint), .is_stated = has_tool,
     .schema = &tp_joint_schema, .label = N_("joint")},
    {TP_KEY("fit", TP_KEY_OBJECT, TpProject, tuning), .schema = &tp_tuning_schema,
     .label = N_("fit")},
    {TP_KEY("base", TP_KEY_OBJECT, TpProject, base), .required = TRUE, .schema = &tp_base_schema,
     .label = N_("spindle")},
    {TP_KEY("taps", TP_KEY_LIST, TpProject, taps), .schema = &tp_measurement_schema,
     .label = N_("tap")},
    {TP_KEY("cut", TP_KEY_OBJECT, TpProject, cut), .is_stated = states_kt, .schema = &tp_cut_schema,
     .label = N_("cut")},
    {TP_KEY("uncertainty", TP_KEY_OBJECT, TpProject, uncertainty), .schema = &tp_uncertainty_schema,
     .label = N_("uncertainty")},
    {TP_KEY("reach", TP_KEY_OBJECT, TpProject, reach), .schema = &tp_reach_schema,
     .label = N_("reach needed")},
    {0},
};
const TpSchema tp_project_schema = TP_SCHEMA(TpProject, project_keys);

static const TpKey part_keys[] = {
    {TP_KEY("title", TP_KEY_TEXT, TpProject, title), .required = TRUE},
    {TP_KEY("materials", TP_KEY_NAMED, TpProject, materials), .schema = &tp_material_schema},
    {TP_KEY("flange", TP_KEY_TEXT, TpProject, flange)},
    {TP_KEY("holder", TP_KEY_LIST, TpProject, holder), .schema = &tp_section_schema},
    {TP_KEY("tool", TP_KEY_OBJECT, TpProject, tool), .schema = &tp_tool_schema},
    {TP_KEY("joint", TP_KEY_OBJECT, TpProject, joint), .schema = &tp_joint_schema},
    {TP_KEY("base", TP_KEY_OBJECT, TpProject, base), .schema = &tp_base_schema},
    {TP_KEY("model", TP_KEY_CHOICE, TpProject, model), .choices = tp_model_names},
    {0},
};
const TpSchema tp_part_schema = TP_SCHEMA(TpProject, part_keys);

gboolean tp_project_equal(const TpProject *a, const TpProject *b)
{
    return a == b || tp_schema_structs_equal(&tp_project_schema, a, b);
}

gboolean tp_project_equal_but_for_reach(const TpProject *a, const TpProject *b)
{
    TpProject alike = *b;
    alike.reach = a->reach;
    return tp_project_equal(a, &alike);
}
