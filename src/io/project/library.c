#include "io/project/library.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <string.h>

#include "io/files.h"
#include "io/project/project-file.h"
#include "model/editing/joint-presets.h"
#include "model/keys/schema.h"
#include "util/error.h"

typedef struct {
    char *path;
    TpProject *part;
} Entry;

static void clear_entry(gpointer data)
{
    Entry *entry = data;
    g_free(entry->path);
    tp_project_unref(entry->part);
}

static char *folder_of(TpPartKind kind)
{
    static const char *const folders[TP_KIND_COUNT] = {"holders", "tools", "spindles", "joints",
                                                       "materials"};
    return g_build_filename(g_get_user_data_dir(), "toolpoint", "library", folders[kind], NULL);
}

char *tp_library_replaced_folder(TpPartKind kind)
{
    g_autofree char *folder = folder_of(kind);
    return g_build_filename(folder, "replaced", NULL);
}

/* What tells parts apart. A holder has one joint for each shank. */
static char *name_of(TpPartKind kind, const TpProject *part)
{
    return kind == TP_KIND_JOINT
               ? g_strdup_printf("%s, %.0f um", part->title, tp_project_shank_m(part) * 1e6)
               : g_strdup(part->title);
}

/* Never that of a file which is there, since it may be a damaged one or another part's. */
static char *new_path(const char *folder, TpPartKind kind, const TpProject *part)
{
    g_autofree char *name = name_of(kind, part);
    g_autofree char *escaped = g_uri_escape_string(name, " (),", TRUE);
    g_autofree char *short_name = strlen(escaped) < 200
                                      ? g_steal_pointer(&escaped)
                                      : g_compute_checksum_for_string(G_CHECKSUM_SHA1, name, -1);
    g_autofree char *stem = g_strconcat(folder, "/", short_name, NULL);
    return tp_path_unused(stem, ".json");
}

static gboolean holds_kind(const TpProject *part, TpPartKind kind)
{
    if (kind == TP_KIND_MATERIAL)
        return tp_materials_find(part->materials, part->title) != NULL;
    if (kind == TP_KIND_SPINDLE)
        return part->base.kind != TP_BASE_CLAMPED ||
               (part->holder->len == 0 && !tp_project_has_tool(part));
    return (kind == TP_KIND_HOLDER ? part->holder : part->tool.sections)->len > 0;
}

static TpProject *read_part(const char *path, TpPartKind kind, GPtrArray *warnings)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) remarks = tp_warnings_new();
    g_autofree char *text = tp_file_read_text(path, TP_MAX_PROJECT_BYTES, &error);
    g_autoptr(TpProject) part = text ? tp_part_from_text(text, remarks, &error) : NULL;
    if (part && !holds_kind(part, kind))
        tp_fail(&error, TP_CODE_WRONG_FORMAT, N_("it holds another kind of part"));
    if (error) {
        tp_warn(warnings, TP_CODE_LEFT_OUT, N_("%s is left out: %s"), path,
                tp_error_message(error));
        return NULL;
    }
    tp_warn_of_all(warnings, remarks, path);
    return g_steal_pointer(&part);
}

static int compare_entries(gconstpointer a, gconstpointer b)
{
    const Entry *first = a, *second = b;
    const int order = g_utf8_collate(first->part->title, second->part->title);
    return order != 0 ? order : strcmp(first->path, second->path);
}

static GArray *read_entries(TpPartKind kind, GPtrArray *warnings)
{
    GArray *entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    g_array_set_clear_func(entries, clear_entry);
    g_autofree char *folder = folder_of(kind);
    g_autoptr(GError) error = NULL;
    g_autoptr(GDir) listing = g_dir_open(folder, 0, &error);
    if (error && !g_error_matches(error, G_FILE_ERROR, G_FILE_ERROR_NOENT))
        tp_warn_with(warnings, tp_message_ref(tp_error_message(error)));
    for (const char *name; listing && (name = g_dir_read_name(listing));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        TpProject *part = g_str_has_suffix(name, ".json") ? read_part(path, kind, warnings) : NULL;
        if (part)
            g_array_append_vals(entries, &(Entry){g_strdup(path), part}, 1);
    }
    g_array_sort(entries, compare_entries);
    return entries;
}

GPtrArray *tp_library_load(TpPartKind kind, GPtrArray *warnings)
{
    g_autoptr(GArray) entries = read_entries(kind, warnings);
    GPtrArray *parts = g_ptr_array_new_with_free_func((GDestroyNotify)tp_project_unref);
    for (guint i = 0; i < entries->len; i++)
        g_ptr_array_add(parts, tp_project_ref(g_array_index(entries, Entry, i).part));
    return parts;
}

/* The file of this very part, or else of one of its name, or else NULL. It is found by what it
 * holds, since files are copied in and renamed. */
static char *find_path(TpPartKind kind, const TpProject *part)
{
    g_autoptr(GArray) entries = read_entries(kind, NULL);
    g_autofree char *wanted = name_of(kind, part);
    const char *path = NULL;
    for (guint i = 0; i < entries->len; i++) {
        const Entry *entry = &g_array_index(entries, Entry, i);
        if (tp_project_equal(entry->part, part))
            return g_strdup(entry->path);
        g_autofree char *name = name_of(kind, entry->part);
        if (g_str_equal(name, wanted))
            path = entry->path;
    }
    return g_strdup(path);
}

gboolean tp_library_has(TpPartKind kind, const TpProject *part)
{
    g_autofree char *path = find_path(kind, part);
    return path != NULL;
}

static gboolean replace(const char *path, const char *kept_path, const char *text, GError **error)
{
    g_autoptr(GBytes) old = tp_file_read(path, TP_MAX_PROJECT_BYTES, error);
    if (!old) {
        tp_error_set_file(error, path);
        return FALSE;
    }
    g_autoptr(TpOutput) output = tp_output_open(path, error);
    return output && tp_output_add(output, text, strlen(text), error) &&
           tp_file_make_folder(kept_path, error) &&
           tp_file_write(kept_path, g_bytes_get_data(old, NULL), g_bytes_get_size(old), error) &&
           tp_output_finish(output, error);
}

gboolean tp_library_save(TpPartKind kind, const TpProject *part, GError **error)
{
    g_autofree char *text = tp_part_to_text(part, error);
    if (!text)
        return FALSE;
    g_autofree char *present = find_path(kind, part);
    g_autofree char *folder = present ? tp_library_replaced_folder(kind) : folder_of(kind);
    g_autofree char *path = new_path(folder, kind, part);
    if (present)
        return replace(present, path, text, error);
    return tp_file_make_folder(path, error) && tp_file_write(path, text, strlen(text), error);
}

gboolean tp_library_remove(TpPartKind kind, const TpProject *part, GError **error)
{
    g_autofree char *path = find_path(kind, part);
    if (!path)
        return tp_fail(error, TP_CODE_NO_FILE, N_("“%s” is no longer in the library"), part->title);
    return g_unlink(path) == 0 || tp_fail_with_errno(error, errno, path);
}

GArray *tp_library_materials(GPtrArray *warnings)
{
    GArray *materials = tp_materials_new_built_in();
    g_autoptr(GPtrArray) parts = tp_library_load(TP_KIND_MATERIAL, warnings);
    for (guint i = 0; i < parts->len; i++) {
        const TpProject *part = parts->pdata[i];
        const TpMaterial *own = tp_materials_find(part->materials, part->title);
        TpMaterial *stock = (TpMaterial *)tp_materials_find(materials, part->title);
        if (stock)
            *stock = *own;
        else
            g_array_append_vals(materials, own, 1);
    }
    return materials;
}

GPtrArray *tp_library_joints(GPtrArray *warnings)
{
    GPtrArray *joints = tp_joint_presets_new();
    g_ptr_array_extend_and_steal(joints, tp_library_load(TP_KIND_JOINT, warnings));
    return joints;
}
