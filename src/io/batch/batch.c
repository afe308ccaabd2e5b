#include "io/batch/batch.h"

#include <errno.h>
#include <glib/gi18n.h>

#include "io/csv.h"
#include "io/files.h"
#include "io/project/library.h"
#include "io/project/project-file.h"
#include "io/tooling/tooling.h"
#include "model/editing/learnt.h"
#include "model/units/amounts.h"
#include "util/error.h"
#include "util/wording.h"

/* No holder grips a shank that is further than this from its bore. */
#define SAME_SIZE_M 0.05e-3
#define MAX_STEM_CHARACTERS 50

static guint length_of(const GPtrArray *parts)
{
    return parts ? parts->len : 1;
}

guint64 tp_batch_count(const TpBatch *batch)
{
    return batch->project ? (guint64)length_of(batch->holders) * length_of(batch->tools)
                          : batch->path_count;
}

static const TpProject *holder_of(const TpBatch *batch, guint index)
{
    return batch->holders ? batch->holders->pdata[index / length_of(batch->tools)] : NULL;
}

static const TpProject *tool_of(const TpBatch *batch, guint index)
{
    return batch->tools ? batch->tools->pdata[index % batch->tools->len] : NULL;
}

static char *name_of(const TpBatch *batch, guint index)
{
    if (!batch->project)
        return g_filename_display_name(batch->paths[index]);
    const TpProject *holder = holder_of(batch, index), *tool = tool_of(batch, index);
    return g_strconcat(holder ? holder->title : "", holder && tool ? " + " : "",
                       tool ? tool->title : "", NULL);
}

/* The number keeps apart entries of the same name. */
static char *file_name_of(const TpBatch *batch, guint index)
{
    g_autofree char *name =
        batch->project ? name_of(batch, index) : g_filename_display_basename(batch->paths[index]);
    GString *file = g_string_new(NULL);
    g_string_printf(file, "%05u-", index + 1);
    const char *c = name;
    for (int i = 0; *c && i < MAX_STEM_CHARACTERS; i++, c = g_utf8_next_char(c)) {
        const gunichar letter = g_utf8_get_char(c);
        g_string_append_unichar(file, g_unichar_isalnum(letter) || letter == '.' ? letter : '-');
    }
    return g_string_free(g_string_append(file, ".csv"), FALSE);
}

static void review_assembly(const TpProject *project, const TpProject *assembly,
                            double wanted_insertion_m, GPtrArray *warnings)
{
    if (wanted_insertion_m != 0 &&
        fabs(assembly->tool.insertion_m - wanted_insertion_m) > TP_SAME_PLACE_M)
        tp_warn(warnings, TP_CODE_CONFLICT, N_("the tool goes in %g, not the %g that it asks for"),
                tp_length(assembly->tool.insertion_m), tp_length(wanted_insertion_m));
    if (project->flange && assembly->flange && !g_str_equal(project->flange, assembly->flange))
        tp_warn(warnings, TP_CODE_CONFLICT,
                N_("the holder's flange is %s, but the project's is %s"), assembly->flange,
                project->flange);
    if (project->joint.kind != TP_JOINT_RIGID && project->joint.kind != TP_JOINT_SHRINK_FIT &&
        !tp_project_has_learnt_joint(project) &&
        fabs(tp_project_shank_m(project) - tp_project_shank_m(assembly)) > SAME_SIZE_M)
        tp_warn(warnings, TP_CODE_BEYOND_MODEL,
                N_("the joint's values are those for the project's %g shank"),
                tp_length(tp_project_shank_m(project)));
}

TpProject *tp_batch_assemble(const TpBatch *batch, guint index, GPtrArray *warnings, GError **error)
{
    if (!batch->project)
        return tp_project_load(batch->paths[index], warnings, error);
    const TpProject *holder = holder_of(batch, index), *tool = tool_of(batch, index);
    g_autoptr(TpProject) assembly = tp_project_copy(batch->project);
    /* The project's own tool must not rebore a holder that is about to get another. */
    if (tool)
        g_array_set_size(assembly->tool.sections, 0);
    if (holder)
        tp_part_apply(assembly, holder, TP_KIND_HOLDER, batch->rebore);
    if (tool)
        tp_part_apply(assembly, tool, TP_KIND_TOOL, batch->rebore);
    if (!tp_project_has_tool(assembly))
        return g_steal_pointer(&assembly);
    /* The fit was as sure as it says only of its own shank. */
    if (fabs(tp_project_shank_m(batch->project) - tp_project_shank_m(assembly)) > SAME_SIZE_M)
        g_array_set_size(assembly->tuning.estimates, 0);

    const double shank_m = tp_project_shank_m(assembly), bore_m = tp_project_nose_bore_m(assembly);
    if (fabs(shank_m - bore_m) > SAME_SIZE_M) {
        tp_fail(error, TP_CODE_MISFIT, N_("the shank (%g) does not fit the holder's bore (%g)"),
                tp_length(shank_m), tp_length(bore_m));
        return NULL;
    }
    review_assembly(batch->project, assembly, (tool ? tool : batch->project)->tool.insertion_m,
                    warnings);
    return g_steal_pointer(&assembly);
}

static TpProject *make_assembly(gpointer batch, guint index, GPtrArray *warnings, GError **error)
{
    return tp_batch_assemble(batch, index, warnings, error);
}

static gboolean write_frf(gpointer data, const TpRatedAssembly *rated, const TpFrf *frf,
                          GError **error)
{
    const TpBatch *batch = data;
    g_autofree char *name = file_name_of(batch, rated->index);
    g_autofree char *path = g_build_filename(batch->folder, name, NULL);
    g_autoptr(GString) csv = tp_csv_of_frf(frf, "m_n");
    return tp_file_write(path, csv->str, csv->len, error);
}

static gboolean collect_row(gpointer data, const TpRatedAssembly *rated, GError **error)
{
    const TpBatch *batch = data;
    const TpRating *rating = &rated->rating;
    g_autofree char *name = name_of(batch, rated->index);
    g_autofree char *file =
        batch->folder && !rated->error ? file_name_of(batch, rated->index) : g_strdup("");
    g_autofree char *remarks = tp_messages_word(rated->warnings, "; ", TP_PLAIN_WORDING);
    g_autofree char *fault =
        rated->error ? tp_message_text(tp_error_message(rated->error)) : g_strdup("");
    const double cells[] = {
        rating->dominant_hz,      rating->peak_m_n,
        rating->min_real_m_n,     rating->depth_m * 1e3,
        rating->overhang_m * 1e3, rated->error ? NAN : tp_project_tip_m(rated->project) * 1e3,
    };

    g_autoptr(GString) csv = g_string_new(NULL);
    g_string_printf(csv, "%u,", rated->index + 1);
    tp_csv_append_text(csv, name);
    g_string_append_c(csv, ',');
    tp_csv_append_row(csv, cells, G_N_ELEMENTS(cells));
    g_string_truncate(csv, csv->len - 1);
    const char *const texts[] = {file, fault, remarks};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        tp_csv_append_text(g_string_append_c(csv, ','), texts[i]);
    tp_csv_append_row(g_string_append_c(csv, ','), &(double){rating->flute_length_m * 1e3}, 1);
    const TpProject *tool = tool_of(batch, rated->index);
    const TpBatchRow row = {rated, name, csv->str,
                            g_error_matches(rated->error, TP_ERROR, TP_CODE_MISFIT),
                            tool ? tool : batch->project};
    return batch->take_row(batch->data, &row, error);
}

gboolean tp_batch_run(const TpBatch *batch, TpRatingOptions options, GError **error)
{
    const guint64 count = tp_batch_count(batch);
    if (count > G_MAXINT)
        return tp_fail(error, TP_CODE_OVER_LIMIT,
                       N_("there are too many assemblies for one batch"));
    if (batch->folder && g_mkdir_with_parents(batch->folder, 0777) != 0)
        return tp_fail_with_errno(error, errno, batch->folder);
    const TpRatingSteps type = {make_assembly, batch->folder ? write_frf : NULL, collect_row};
    options.with_depth = TRUE;
    return tp_rate_assemblies(&type, (gpointer)batch, (guint)count, options, error);
}

static TpProject *make_tool(const TpOutline *outline, const TpMaterial *material, GError **error)
{
    if (material)
        return tp_outline_make_part(outline, &(TpImportOptions){TP_KIND_TOOL, FALSE, material},
                                    error);
    tp_fail(error, TP_CODE_MISSING, N_("the file gives no material"));
    return NULL;
}

GPtrArray *tp_batch_load_tools(const char *path, const char *material, GPtrArray *warnings,
                               GError **error)
{
    g_autoptr(GArray) materials = tp_library_materials(warnings);
    if (material && !tp_materials_find(materials, material)) {
        tp_fail(error, TP_CODE_UNKNOWN_NAME,
                N_("the material “%s” is neither built in nor in the library"), material);
        return NULL;
    }
    g_autoptr(GArray) outlines = tp_tooling_load(path, warnings, error);
    if (!outlines)
        return NULL;
    GPtrArray *tools = g_ptr_array_new_with_free_func((GDestroyNotify)tp_project_unref);
    for (guint i = 0; i < outlines->len; i++) {
        const TpOutline *outline = &g_array_index(outlines, TpOutline, i);
        if (!outline->kind_is_known || outline->kind != TP_KIND_TOOL)
            continue;
        const char *name = outline->material ? outline->material : material;
        g_autoptr(GError) cause = NULL;
        TpProject *tool =
            make_tool(outline, name ? tp_materials_find(materials, name) : NULL, &cause);
        if (tool)
            g_ptr_array_add(tools, tool);
        if (!tool)
            tp_warn(warnings, TP_CODE_LEFT_OUT, N_("%s is left out: %s"), outline->title,
                    tp_error_message(cause));
        else if (outline->note)
            tp_warn(warnings, outline->note->code, "%s: %s", outline->title, outline->note);
    }
    return tools;
}
