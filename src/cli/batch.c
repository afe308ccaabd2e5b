#include <errno.h>
#include <glib/gi18n.h>
#include <stdio.h>
#include <unistd.h>

#include "cli/cut-options.h"
#include "io/batch/ranking.h"
#include "io/files.h"
#include "io/project/library.h"
#include "util/error.h"
#include "util/text.h"
#include "util/wording.h"

typedef struct {
    char *tools, *material, *folder, *risk_percent;
    double risk;
    gboolean library_tools, library_holders, rebore, rank, progress;
    int threads;
} Options;

static void clear_options(Options *options)
{
    g_free(options->tools);
    g_free(options->material);
    g_free(options->folder);
    g_free(options->risk_percent);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Options, clear_options)

/* Rows go out as they come, unless they are to be ranked. */
typedef struct {
    TpOutput *output; /* NULL for standard output */
    GArray *held;     /* TpRanked, or NULL */
    guint count, rated;
    gboolean shows_progress;
    gint64 shown_at;
} Table;

static gboolean put(const Table *table, const char *text, GError **error)
{
    if (table->output)
        return tp_output_add(table->output, text, strlen(text), error);
    return (fputs(text, stdout) >= 0 && fflush(stdout) == 0) ||
           tp_fail(error, TP_CODE_NOT_WRITTEN, N_("standard output: %s"), g_strerror(errno));
}

static gboolean take_row(gpointer data, const TpBatchRow *row, GError **error)
{
    Table *table = data;
    const TpRatedAssembly *rated = row->rated;
    /* Said at once, since a list of them would grow with the batch. */
    if (rated->error) {
        g_autofree char *name = tp_text_on_one_line(row->name);
        g_autofree char *text = tp_message_text(tp_error_message(rated->error));
        g_autofree char *cause = tp_text_on_one_line(text);
        (void)fprintf(stderr, _("warning: item %u, %s: %s\n"), rated->index + 1, name, cause);
    }
    table->rated += !rated->error;
    if (table->shows_progress && g_get_monotonic_time() > table->shown_at + G_TIME_SPAN_SECOND) {
        (void)fprintf(stderr, _("%u of %u\n"), rated->index + 1, table->count);
        table->shown_at = g_get_monotonic_time();
    }
    if (!table->held)
        return put(table, row->csv, error);
    tp_ranking_add(table->held, row);
    return TRUE;
}

static gboolean write_table(TpBatch batch, const Options *options, const TpArguments *arguments,
                            GError **error)
{
    const gboolean to_file = arguments->output && !g_str_equal(arguments->output, "-");
    g_autoptr(GArray) held = tp_ranking_new();
    g_autoptr(TpOutput) output = to_file ? tp_output_open(arguments->output, error) : NULL;
    if (to_file && !output)
        return FALSE;
    Table table = {
        .output = output,
        .held = options->rank ? held : NULL,
        .count = (guint)tp_batch_count(&batch),
        .shows_progress = options->progress || isatty(STDERR_FILENO),
    };
    batch.take_row = take_row;
    batch.data = &table;
    gboolean done =
        put(&table, TP_BATCH_HEADER, error) &&
        tp_batch_run(&batch, (TpRatingOptions){arguments->request, .risk = options->risk}, error);
    tp_ranking_sort(held, TP_TIES_IN_BATCH_ORDER);
    for (guint i = 0; i < held->len && done; i++)
        done = put(&table, g_array_index(held, TpRanked, i).csv, error);
    done = done && (!output || tp_output_finish(output, error));
    return done && (table.rated > 0 ||
                    tp_fail(error, TP_CODE_NO_RESULT, N_("no assembly could be predicted")));
}

static gboolean run_parts(const Options *options, const TpArguments *arguments, GPtrArray *warnings,
                          GError **error)
{
    if (arguments->input_count > 1)
        return tp_fail(error, TP_CODE_USAGE,
                       N_("tools and holders go into one project: name only one"));
    g_autoptr(TpProject) project = tp_arguments_load_project(arguments, warnings, error);
    if (!project)
        return FALSE;
    g_autoptr(GPtrArray) holders =
        options->library_holders ? tp_library_load(TP_KIND_HOLDER, warnings) : NULL;
    g_autoptr(GPtrArray) tools =
        options->tools ? tp_batch_load_tools(options->tools, options->material, warnings, error)
        : options->library_tools ? tp_library_load(TP_KIND_TOOL, warnings)
                                 : NULL;
    if (options->tools && !tools)
        return FALSE;
    if (holders && holders->len == 0)
        return tp_fail(error, TP_CODE_MISSING, N_("the library has no holders"));
    if (tools && tools->len == 0)
        return tp_fail(error, TP_CODE_MISSING, N_("%s has no tools that can be used"),
                       options->tools ? options->tools : _("the library"));
    const TpBatch batch = {NULL, 0, project, holders, tools, options->rebore, options->folder};
    return write_table(batch, options, arguments, error);
}

static gboolean check_options(Options *options, TpArguments *arguments, GError **error)
{
    if (options->threads < 0)
        return tp_fail(error, TP_CODE_USAGE, N_("--threads: must not be negative"));
    if (options->tools && options->library_tools)
        return tp_fail(error, TP_CODE_USAGE, N_("give --tools or --library-tools, not both"));
    arguments->request.execution.threads = (guint)options->threads;
    return tp_parse_risk(options->risk_percent, &options->risk, error) &&
           tp_spare_input(arguments, options->tools, error);
}

gboolean tp_command_batch(int argc, char **argv, GPtrArray *warnings, GError **error)
{
    g_auto(Options) options = {0};
    const GOptionEntry own[] = {
        {"tools", 0, 0, G_OPTION_ARG_FILENAME, &options.tools,
         _("Try each tool of this Fusion library"), _("FILE")},
        {"material", 0, 0, G_OPTION_ARG_FILENAME, &options.material,
         _("For those of its tools that name none"), _("NAME")},
        {"library-tools", 0, 0, G_OPTION_ARG_NONE, &options.library_tools,
         _("Try each tool of your library"), NULL},
        {"library-holders", 0, 0, G_OPTION_ARG_NONE, &options.library_holders,
         _("Try each holder of your library"), NULL},
        {"rebore", 0, 0, G_OPTION_ARG_NONE, &options.rebore,
         _("Change the bore to suit each shank"), NULL},
        {"rank", 0, 0, G_OPTION_ARG_NONE, &options.rank, _("Put the deepest stable cut first"),
         NULL},
        tp_risk_option(&options.risk_percent),
        {"frfs", 0, 0, G_OPTION_ARG_FILENAME, &options.folder,
         _("Write each FRF to a file in this folder"), _("FOLDER")},
        {"threads", 0, 0, G_OPTION_ARG_INT, &options.threads,
         _("The most to use (default: one for each core)"), "N"},
        {"progress", 0, 0, G_OPTION_ARG_NONE, &options.progress,
         _("Show progress even without a terminal"), NULL},
        {0},
    };
    const TpUsage usage = {
        .operand = _("PROJECT…"),
        .summary = _("Rates many assemblies in one table: each project, or one project with each "
                     "tool and holder of a library."),
        .groups = TP_OPTIONS_SEVERAL | TP_OPTIONS_DIRECTION,
        .own = own,
    };
    g_auto(TpArguments) arguments = {0};
    if (!tp_arguments_parse(&arguments, &usage, argc, argv, error) ||
        !check_options(&options, &arguments, error))
        return FALSE;
    if (options.tools || options.library_tools || options.library_holders)
        return run_parts(&options, &arguments, warnings, error);
    const TpBatch batch = {arguments.inputs, (guint)arguments.input_count,
                           .folder = options.folder};
    return write_table(batch, &options, &arguments, error);
}
