#include "io/project/project-file.h"

#include <glib/gi18n.h>
#include <stdio.h>
#include <string.h>

#include "io/files.h"
#include "io/portal.h"
#include "io/project/fused-artifact.h"
#include "io/project/measurement-copies.h"
#include "io/project/measurement-names.h"
#include "io/project/project-limits.h"
#include "io/project/schema-json.h"
#include "model/checks/validate.h"
#include "util/error.h"

typedef struct {
    const char *name;
    const TpSchema *schema;
} Format;

static const Format project_format = {"toolpoint", &tp_project_schema};
static const Format part_format = {"toolpoint-part", &tp_part_schema};

static gboolean take_header(json_t *object, const char *name, GError **error)
{
    json_t *format = json_object_get(object, "format");
    if (!json_is_string(format) || !g_str_equal(json_string_value(format), name))
        return tp_fail_at(error, TP_CODE_WRONG_FORMAT, "/format",
                          N_("must be “%s”; this is not a Toolpoint project"), name);

    json_t *member = json_object_get(object, "version");
    const double version = json_is_number(member) ? json_number_value(member) : 0;
    if (version > TP_FORMAT_VERSION)
        return tp_fail_at(
            error, TP_CODE_WRONG_FORMAT, "/version",
            N_("the file has format version %g, which is newer than this Toolpoint reads (%d)"),
            version, TP_FORMAT_VERSION);
    if (version != TP_FORMAT_VERSION)
        return tp_fail_at(error, TP_CODE_OUT_OF_RANGE, "/version", N_("must be %d"),
                          TP_FORMAT_VERSION);
    json_object_del(object, "format");
    json_object_del(object, "version");
    return TRUE;
}

static TpProject *parse(const Format *format, const char *text, const char *folder,
                        GPtrArray *warnings, GError **error)
{
    g_autoptr(json_t) root = tp_json_parse(text, error);
    if (!root)
        return NULL;
    if (!json_is_object(root)) {
        tp_fail(error, TP_CODE_WRONG_FORMAT, N_("this is not a Toolpoint project"));
        return NULL;
    }
    g_autoptr(TpProject) project = tp_project_new();
    if (!take_header(root, format->name, error) ||
        !tp_schema_read(format->schema, root, project, warnings, error))
        return NULL;
    tp_names_resolve(project, folder);
    if (!tp_project_check_reading(project, error))
        return NULL;
    tp_copies_check(project);
    g_autoptr(TpMessage) fault =
        project->base.artifact->len > 0 ? tp_project_find_geometry_fault(project) : NULL;
    if (!fault)
        tp_project_unfuse_artifact(project);
    if (format == &project_format && tp_project_has_tool(project) &&
        !json_object_get(root, "joint"))
        tp_warn_at(warnings, TP_CODE_ASSUMED, "/joint",
                   N_("not given, so the tool is joined rigidly"));
    return g_steal_pointer(&project);
}

static char *print(const Format *format, const TpProject *project, const char *folder,
                   GPtrArray *warnings, GError **error)
{
    g_autoptr(TpProject) saved = tp_project_copy(project);
    tp_names_for_saving(saved, folder);
    tp_copies_for_saving(saved, project, warnings);
    if (!tp_project_check_writing(saved, error))
        return NULL;
    g_autoptr(json_t) object = json_object();
    json_object_set_new(object, "format", json_string(format->name));
    json_object_set_new(object, "version", json_integer(TP_FORMAT_VERSION));
    tp_schema_write(format->schema, saved, object);
    g_autofree char *text = tp_json_print(object);
    return tp_project_check_size(strlen(text), error) ? g_steal_pointer(&text) : NULL;
}

TpProject *tp_project_from_text(const char *text, const char *folder, GPtrArray *warnings,
                                GError **error)
{
    return parse(&project_format, text, folder, warnings, error);
}

char *tp_project_to_text(const TpProject *project, const char *folder, GError **error)
{
    return print(&project_format, project, folder, NULL, error);
}

TpProject *tp_part_from_text(const char *text, GPtrArray *warnings, GError **error)
{
    return parse(&part_format, text, NULL, warnings, error);
}

char *tp_part_to_text(const TpProject *part, GError **error)
{
    return print(&part_format, part, NULL, NULL, error);
}

/* A warning about a measurement's key becomes its note, so as to come and go with it. */
static gboolean give_to_measurement(const GArray *places, const TpMessage *warning)
{
    for (guint i = 0; warning->pointer && i < places->len; i++) {
        const TpMeasurementPlace *place = &g_array_index(places, TpMeasurementPlace, i);
        g_autofree char *start = g_strdup_printf("%s/%u/", place->pointer, place->index);
        if (g_str_has_prefix(warning->pointer, start)) {
            g_autoptr(GPtrArray) note = tp_warnings_new();
            tp_warn_with(note,
                         tp_message_moved(warning, NULL, warning->pointer + strlen(start) - 1));
            tp_measurement_add_notes(place->measurement, note);
            return TRUE;
        }
    }
    return FALSE;
}

TpProject *tp_project_load_as(const char *path, const char *home, GPtrArray *warnings,
                              GError **error)
{
    g_autofree char *text = tp_file_read_text(path, TP_MAX_PROJECT_BYTES, error);
    g_autofree char *folder = home ? tp_path_folder(home) : NULL;
    g_autoptr(GPtrArray) of_text = tp_warnings_new();
    TpProject *project = text ? tp_project_from_text(text, folder, of_text, error) : NULL;
    g_autoptr(GArray) places = project ? tp_project_list_measurements(project) : NULL;
    for (guint i = 0; i < of_text->len; i++)
        if (!places || !give_to_measurement(places, tp_warnings_at(of_text, i)))
            tp_warn_with(warnings, tp_message_ref(tp_warnings_at(of_text, i)));
    if (!project) {
        tp_error_set_file(error, path);
        return NULL;
    }
    tp_measurements_read_all(project);
    tp_project_warn_of_measurements(project, warnings);
    return project;
}

TpProject *tp_project_load(const char *path, GPtrArray *warnings, GError **error)
{
    return tp_project_load_as(path, path, warnings, error);
}

TpProject *tp_project_find_missing(const TpProject *project, const char *folder)
{
    TpProject *found = tp_project_copy(project);
    tp_names_locate(found, folder);
    tp_measurements_read_missing(found);
    return found;
}

static gboolean write_project(const TpProject *project, const char *path, const char *folder,
                              GPtrArray *warnings, GError **error)
{
    g_autofree char *text = print(&project_format, project, folder, warnings, error);
    return text && tp_file_write(path, text, strlen(text), error);
}

gboolean tp_project_save(const TpProject *project, const char *path, GPtrArray *warnings,
                         GError **error)
{
    g_autofree char *folder = tp_path_folder(path);
    g_autofree char *known_before = tp_portal_host_path(folder);
    if (!write_project(project, path, folder, warnings, error))
        return FALSE;
    /* The portal tells where a new file is only once it exists; then the names can be right. */
    g_autofree char *known_now = known_before ? NULL : tp_portal_host_path(folder);
    return !known_now || write_project(project, path, folder, warnings, error);
}

gboolean tp_file_is_project(const char *path)
{
    FILE *file = g_file_test(path, G_FILE_TEST_IS_REGULAR) ? fopen(path, "rbe") : NULL;
    if (!file)
        return g_str_has_suffix(path, ".toolpoint");
    /* Past blanks, byte-order marks and the zeros of UTF-16. */
    int byte = ' ';
    for (int i = 0; i < 4096 && byte != EOF && !g_ascii_isgraph(byte); i++)
        byte = fgetc(file);
    (void)fclose(file);
    return byte == '{' || (byte == EOF && g_str_has_suffix(path, ".toolpoint"));
}
