#include "io/project/measurement-names.h"

#include <string.h>

#include "io/files.h"
#include "io/portal.h"

/* So that a search from the home folder ends soon. */
#define MAX_SEARCHED_ENTRIES 20000

typedef struct {
    const char **path;
    TpGivenName *given;
} Reference;

/* Every file that the project names. */
static GArray *list_references(TpProject *project)
{
    GArray *references = g_array_new(FALSE, FALSE, sizeof(Reference));
    g_autoptr(GArray) places = tp_project_list_measurements(project);
    for (guint i = 0; i < places->len; i++) {
        TpMeasurement *measurement = g_array_index(places, TpMeasurementPlace, i).measurement;
        const Reference both[] = {{&measurement->file, &measurement->given_file},
                                  {&measurement->second_file, &measurement->given_second_file}};
        for (gsize k = 0; k < G_N_ELEMENTS(both); k++)
            if (*both[k].path)
                g_array_append_vals(references, &both[k], 1);
    }
    return references;
}

static const char *intern_and_free(char *text)
{
    const char *interned = g_intern_string(text);
    g_free(text);
    return interned;
}

static const char *resolve(TpGivenName given)
{
    return intern_and_free(g_canonicalize_filename(given.text, given.folder ? given.folder : "/"));
}

void tp_names_resolve(TpProject *project, const char *folder)
{
    g_autoptr(GArray) references = list_references(project);
    for (guint i = 0; i < references->len; i++) {
        const Reference *reference = &g_array_index(references, Reference, i);
        *reference->given = (TpGivenName){*reference->path, g_intern_string(folder)};
        *reference->path = resolve(*reference->given);
    }
}

/* NULL if it is not known. A name such as "../tap.csv" leads out of what the portal has granted,
 * so it is followed from the project's real folder. */
static char *real_path_of(const char *path, TpGivenName given)
{
    if (!given.text || g_path_is_absolute(given.text) || path != resolve(given))
        return tp_portal_host_path(path);
    g_autofree char *folder = given.folder ? tp_portal_host_path(given.folder) : NULL;
    return folder ? g_canonicalize_filename(given.text, folder) : NULL;
}

/* NULL if nothing but the file's own name is known. */
static char *name_of(const char *path, TpGivenName given, const char *folder)
{
    if (given.text && folder && g_strcmp0(given.folder, folder) == 0)
        return g_strdup(given.text);
    if (folder && tp_portal_same_grant(folder, path))
        return tp_path_relative(folder, path);
    g_autofree char *real_path = real_path_of(path, given);
    g_autofree char *real_folder = folder ? tp_portal_host_path(folder) : NULL;
    if (real_path)
        return real_folder ? tp_path_relative(real_folder, real_path) : g_strdup(real_path);
    return given.text && !tp_portal_holds(given.text) ? g_strdup(given.text) : NULL;
}

/* Different files of one name get a made-up folder each, or one would be read for the other. */
static char *bare_name_of(const GArray *references, const char *path)
{
    g_autofree char *name = g_path_get_basename(path);
    guint first_use = 0;
    gboolean is_shared = FALSE;
    for (guint i = references->len; i > 0; i--) {
        const char *other = *g_array_index(references, Reference, i - 1).path;
        g_autofree char *other_name = g_path_get_basename(other);
        if (g_str_equal(other, path))
            first_use = i;
        else
            is_shared |= g_str_equal(other_name, name);
    }
    return is_shared ? g_strdup_printf("unknown-folder-%u/%s", first_use, name)
                     : g_steal_pointer(&name);
}

void tp_names_for_saving(TpProject *project, const char *folder)
{
    g_autoptr(GArray) references = list_references(project);
    g_autofree const char **names = g_new(const char *, references->len);
    for (guint i = 0; i < references->len; i++) {
        const Reference *reference = &g_array_index(references, Reference, i);
        g_autofree char *name = name_of(*reference->path, *reference->given, folder);
        if (!name)
            name = bare_name_of(references, *reference->path);
        names[i] = intern_and_free(g_utf8_make_valid(name, -1));
    }
    for (guint i = 0; i < references->len; i++)
        *g_array_index(references, Reference, i).path = names[i];
}

/* The longest end of the path that names a file in the folder. */
static const char *find_by_path(const char *folder, const char *path)
{
    for (const char *end = path; end; end = strchr(end + 1, '/')) {
        g_autofree char *candidate = g_build_filename(folder, end, NULL);
        if (g_file_test(candidate, G_FILE_TEST_IS_REGULAR))
            return g_intern_string(candidate);
    }
    return NULL;
}

/* From each name in and below the folder to its path, or to NULL if several have it. */
static GHashTable *index_names(const char *top)
{
    GHashTable *paths = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_autoptr(GPtrArray) folders = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(folders, g_strdup(top));
    for (guint i = 0, seen = 0; i < folders->len && seen < MAX_SEARCHED_ENTRIES; i++) {
        g_autoptr(GDir) listing = g_dir_open(folders->pdata[i], 0, NULL);
        for (const char *name; listing && (name = g_dir_read_name(listing)); seen++) {
            g_autofree char *path = g_build_filename(folders->pdata[i], name, NULL);
            if (!g_file_test(path, G_FILE_TEST_IS_DIR))
                g_hash_table_insert(paths, g_strdup(name),
                                    g_hash_table_contains(paths, name) ? NULL : g_strdup(path));
            else if (*name != '.' && !g_file_test(path, G_FILE_TEST_IS_SYMLINK))
                g_ptr_array_add(folders, g_steal_pointer(&path));
        }
    }
    return paths;
}

/* How many names at the end of the two paths agree. */
static guint count_common_names(const char *a, const char *b)
{
    guint count = 0;
    for (gsize i = strlen(a), k = strlen(b); i > 0 && k > 0 && a[i - 1] == b[k - 1]; i--, k--)
        count += a[i - 1] == '/';
    return count;
}

/* Whether another of the project's files has as good a claim to what was found for one. */
static gboolean is_contested(const char *const *paths, const char *const *found, guint count,
                             guint index)
{
    for (guint i = 0; i < count; i++)
        if (found[i] == found[index] && paths[i] != paths[index] &&
            count_common_names(paths[i], found[i]) >= count_common_names(paths[index], found[i]))
            return TRUE;
    return FALSE;
}

void tp_names_locate(TpProject *project, const char *chosen)
{
    g_autoptr(GArray) references = list_references(project);
    g_autoptr(GHashTable) by_name = NULL;
    const guint count = references->len;
    g_autofree const char **paths = g_new(const char *, count);
    g_autofree const char **found = g_new(const char *, count);
    for (guint i = 0; i < count; i++) {
        const Reference *reference = &g_array_index(references, Reference, i);
        paths[i] = g_intern_string(*reference->path);
        if (g_file_test(paths[i], G_FILE_TEST_EXISTS)) {
            found[i] = paths[i];
            continue;
        }
        found[i] = find_by_path(chosen, paths[i]);
        if (found[i])
            continue;
        by_name = by_name ? by_name : index_names(chosen);
        g_autofree char *name = g_path_get_basename(paths[i]);
        found[i] = g_intern_string(g_hash_table_lookup(by_name, name));
    }
    for (guint i = 0; i < count; i++)
        if (found[i] && !is_contested(paths, found, count, i))
            *g_array_index(references, Reference, i).path = found[i];
}
