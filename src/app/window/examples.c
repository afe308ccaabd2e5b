#include "app/window/examples.h"

#include "app/widgets/widgets.h"
#include "io/project/project-file.h"

const char *const tp_example_names[] = {"collet",      "shrink-fit",     "keyseat",
                                        "stepped-bar", "spindle-design", NULL};

TpProject *tp_example_load(const char *name)
{
    g_autofree char *path = g_strconcat(TP_RESOURCES "examples/", name, ".toolpoint", NULL);
    g_autoptr(GBytes) bytes = g_resources_lookup_data(path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
    return bytes ? tp_project_from_text(g_bytes_get_data(bytes, NULL), "/", NULL, NULL) : NULL;
}
