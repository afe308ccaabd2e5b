#include "io/tooling/tooling.h"

#include <glib/gi18n.h>
#include <string.h>

#include "io/files.h"
#include "io/zip.h"
#include "util/error.h"

static char *read_text(const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = tp_file_read(path, TP_MAX_TOOLING_BYTES, error);
    if (!bytes)
        return NULL;
    static const char binary_dxf[] = "AutoCAD Binary DXF";
    if (g_bytes_get_size(bytes) > sizeof binary_dxf &&
        memcmp(g_bytes_get_data(bytes, NULL), binary_dxf, sizeof binary_dxf - 1) == 0) {
        tp_fail(error, TP_CODE_WRONG_FORMAT, N_("this is a binary DXF: save it as ASCII DXF"));
        return NULL;
    }
    if (!tp_zip_detect(bytes))
        return tp_text_decode(bytes, error);
    g_autoptr(TpZip) zip = tp_zip_open(bytes, error);
    g_autoptr(GBytes) member =
        zip ? tp_zip_read(zip, "tools.json", TP_MAX_TOOLING_BYTES, error) : NULL;
    return member ? tp_text_decode(member, error) : NULL;
}

static gboolean parse(const char *text, const char *path, GArray *outlines, GPtrArray *warnings,
                      GError **error)
{
    if (text[strspn(text, " \t\r\n")] == '{')
        return tp_fusion_parse(text, outlines, warnings, error);
    if (!strstr(text, "SECTION"))
        return tp_fail(error, TP_CODE_WRONG_FORMAT,
                       N_("this is neither a Fusion tool library nor a DXF drawing"));
    g_autofree char *title = g_filename_display_basename(path);
    char *ending = strrchr(title, '.');
    if (ending && ending != title)
        *ending = '\0';
    return tp_dxf_parse(text, title, outlines, error);
}

GArray *tp_tooling_load(const char *path, GPtrArray *warnings, GError **error)
{
    g_autoptr(GArray) outlines = tp_outlines_new();
    g_autofree char *text = read_text(path, error);
    if (text && parse(text, path, outlines, warnings, error))
        return g_steal_pointer(&outlines);
    g_autofree char *shown = g_filename_display_name(path);
    tp_error_set_file(error, shown);
    return NULL;
}

gboolean tp_file_is_tooling(const char *path)
{
    g_autofree char *lower = g_ascii_strdown(path, -1);
    return g_str_has_suffix(lower, ".tools") || g_str_has_suffix(lower, ".dxf") ||
           g_str_has_suffix(lower, ".json");
}
