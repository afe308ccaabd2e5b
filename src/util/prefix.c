#include "util/prefix.h"

#include <glib.h>

char *tp_path_near_program(const char *relative)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = program ? g_path_get_dirname(program) : g_get_current_dir();
    return g_canonicalize_filename(relative, folder);
}
