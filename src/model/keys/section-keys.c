#include "model/keys/section-keys.h"

#include <glib/gi18n.h>

#include "model/project.h"

static const TpKey material_keys[] = {
    {TP_NUMBER("youngs_modulus_gpa", TpMaterial, youngs_modulus_pa, &tp_unit_modulus),
     .required = TRUE, .label = N_("Young's modulus"), TP_LIMITS(1e-6, 1e9)},
    {TP_NUMBER("density_kg_m3", TpMaterial, density_kg_m3, &tp_unit_density), .required = TRUE,
     .label = N_("density"), TP_LIMITS(1e-9, 1e9)},
    {TP_NUMBER("poisson_ratio", TpMaterial, poisson_ratio, NULL), .required = TRUE,
     .label = N_("Poisson ratio"), TP_LIMITS(-0.99, 0.5)},
    {TP_NUMBER("loss_factor", TpMaterial, loss_factor, NULL), .required = TRUE,
     .label = N_("loss factor"), TP_LIMITS(0, 10)},
    {TP_NUMBER("shear_loss_factor", TpMaterial, shear_loss_factor, NULL), .fallback = NAN,
     .label = N_("shear loss factor"), TP_LIMITS(0, 10)},
    {0},
};
const TpSchema tp_material_schema = TP_SCHEMA(TpMaterial, material_keys);

static const TpKey section_keys[] = {
    {TP_NUMBER("length_mm", TpSection, length_m, &tp_unit_length), .required = TRUE,
     .label = N_("length"), TP_SIZE_LIMITS},
    {TP_NUMBER("diameter_mm", TpSection, diameter_m, &tp_unit_length), .required = TRUE,
     .label = N_("diameter"), TP_SIZE_LIMITS},
    {TP_NUMBER("end_diameter_mm", TpSection, end_diameter_m, &tp_unit_length), .fallback = NAN,
     .label = N_("end diameter"), TP_SIZE_LIMITS},
    {TP_NUMBER("bore_mm", TpSection, bore_m, &tp_unit_length), .label = N_("bore"),
     .zero_is_none = TRUE},
    {TP_NUMBER("end_bore_mm", TpSection, end_bore_m, &tp_unit_length), .fallback = NAN,
     .label = N_("end bore")},
    {TP_KEY("material", TP_KEY_TEXT, TpSection, material), .required = TRUE,
     .label = N_("material")},
    {TP_KEY("fluted", TP_KEY_FLAG, TpSection, fluted)},
    {TP_NUMBER("diameter_ratio", TpSection, diameter_ratio, NULL),
     .label = N_("equivalent diameter ratio"), .zero_is_none = TRUE, TP_LIMITS(0.1, 1),
     .help = N_("Of the round bar that has the same area")},
    {TP_KEY("flutes", TP_KEY_COUNT, TpSection, flutes), .label = N_("number of flutes"),
     TP_LIMITS(2, 12), .help = N_("With a count, the real cross-section is used")},
    {TP_NUMBER("core_diameter_mm", TpSection, core_diameter_m, &tp_unit_length),
     .label = N_("core diameter"), .help = N_("At the flutes' bottom")},
    {TP_NUMBER("helix_deg", TpSection, helix_rad, &tp_unit_angle), .label = N_("helix angle"),
     TP_LIMITS(-65, 65), .help = N_("Negative for a left-hand helix")},
    {0},
};
const TpSchema tp_section_schema = TP_SCHEMA(TpSection, section_keys);

static const TpKey tool_keys[] = {
    {TP_NUMBER("insertion_mm", TpTool, insertion_m, &tp_unit_length), .required = TRUE,
     .label = N_("insertion"), TP_DISTANCE_LIMITS,
     .help = N_("The length inside the holder. The tool stays as it is.")},
    {TP_NUMBER("mass_g", TpTool, mass_kg, &tp_unit_small_mass), .fallback = NAN,
     .label = N_("weighed mass"), .help = N_("Weigh the tool, and the ratio follows")},
    {TP_KEY("not_for_milling", TP_KEY_FLAG, TpTool, not_for_milling)},
    {TP_KEY("sections", TP_KEY_LIST, TpTool, sections), .required = TRUE,
     .schema = &tp_section_schema, .label = N_("tool section")},
    {0},
};
const TpSchema tp_tool_schema = TP_SCHEMA(TpTool, tool_keys);
