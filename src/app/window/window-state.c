#include "app/window/window-state.h"

gboolean tp_window_has_project(TpWindow *self)
{
    return g_str_equal(gtk_stack_get_visible_child_name(self->screens), "project");
}

gboolean tp_window_shows_page(TpWindow *self, const char *name)
{
    return g_strcmp0(adw_view_stack_get_visible_child_name(self->pages), name) == 0;
}

char *tp_window_dup_stem(TpWindow *self)
{
    char *name = tp_document_dup_name(self->document);
    if (g_str_has_suffix(name, ".toolpoint"))
        name[strlen(name) - strlen(".toolpoint")] = '\0';
    return name;
}

char *tp_window_dup_folder(TpWindow *self)
{
    const char *path = tp_document_get_path(self->document);
    return path ? g_path_get_dirname(path) : NULL;
}
