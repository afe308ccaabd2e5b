/* The keys of a TpMaterial, a TpSection and a TpTool. */
#pragma once

#include "model/keys/key.h"

extern const TpSchema tp_material_schema, tp_section_schema, tp_tool_schema;
