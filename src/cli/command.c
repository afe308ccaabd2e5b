#include "cli/command.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <stdio.h>

#include "io/files.h"
#include "io/project/project-file.h"
#include "util/error.h"

gboolean tp_parse_choice(const char *option, const char *given, const char *const *choices,
                         guint *index, GError **error)
{
    for (*index = 0; choices[*index]; ++*index)
        if (!given || g_str_equal(given, choices[*index]))
            return TRUE;
    g_autofree char *list = g_strjoinv(", ", (char **)choices);
    return tp_fail(error, TP_CODE_USAGE, N_("--%s: “%s” is not one of: %s"), option, given, list);
}

gboolean tp_parse_numbers(const char *option, const char *given, double *values, guint count,
                          GError **error)
{
    g_auto(GStrv) parts = g_strsplit(given, ":", -1);
    gboolean readable = g_strv_length(parts) == count;
    for (guint i = 0; i < count && readable; i++)
        readable = tp_parse_number(parts[i], &values[i]);
    return readable || tp_fail(error, TP_CODE_USAGE,
                               count == 1   ? N_("--%s: “%s” is not a number")
                               : count == 2 ? N_("--%s: “%s” is not FROM:TO")
                                            : N_("--%s: “%s” is not FROM:TO:COUNT"),
                               option, given);
}

void tp_arguments_clear(TpArguments *arguments)
{
    g_free(arguments->output);
    g_free(arguments->unit);
}

static gboolean parse_request(const char *response, const char *receptance, const char *direction,
                              TpRequest *request, GError **error)
{
    guint chosen[3];
    if (!tp_parse_choice("response", response,
                         (const char *[]){"bending", "torsion", "axial", "axial-per-torque", NULL},
                         &chosen[0], error) ||
        !tp_parse_choice("receptance", receptance, (const char *[]){"h", "l", "n", "p", NULL},
                         &chosen[1], error) ||
        !tp_parse_choice("direction", direction, (const char *[]){"x", "y", NULL}, &chosen[2],
                         error))
        return FALSE;
    *request = (TpRequest){
        .response = (TpResponse)chosen[0],
        .receptance = (TpReceptance)chosen[1],
        .direction = (TpDirection)chosen[2],
    };
    if (request->response != TP_RESPONSE_BENDING && request->receptance != TP_RECEPTANCE_H)
        return tp_fail(error, TP_CODE_USAGE, N_("--receptance l, n and p exist in bending only"));
    if (chosen[0] > TP_RESPONSE_AXIAL)
        *request = (TpRequest){TP_RESPONSE_TORSION, TP_RECEPTANCE_N, request->direction};
    return TRUE;
}

gboolean tp_spare_input(const TpArguments *arguments, const char *input, GError **error)
{
    return !arguments->output || !input || !tp_path_same_file(arguments->output, input) ||
           tp_fail(error, TP_CODE_NOT_WRITTEN, N_("%s: the output would replace the input"),
                   arguments->output);
}

gboolean tp_arguments_parse(TpArguments *arguments, const TpUsage *usage, int argc, char **argv,
                            GError **error)
{
    g_autofree char *response = NULL, *receptance = NULL, *direction = NULL, *record = NULL,
                    *view = NULL;
    g_autofree char *views = g_strjoinv("|", (char **)tp_plot_view_names);
    /* File-name arguments pass through as bytes, so "µm/N" also works in the C locale. */
    const struct {
        TpOptionGroups group;
        GOptionEntry entry;
    } shared[] = {
        {TP_OPTIONS_RESPONSE,
         {"response", 0, 0, G_OPTION_ARG_FILENAME, &response, _("The motion (default: bending)"),
          "bending|torsion|axial|axial-per-torque"}},
        {TP_OPTIONS_RECEPTANCE,
         {"receptance", 0, 0, G_OPTION_ARG_FILENAME, &receptance,
          _("h = y/F (default), l = y/M, n = θ/F, p = θ/M"), "h|l|n|p"}},
        {TP_OPTIONS_RESPONSE | TP_OPTIONS_DIRECTION,
         {"direction", 0, 0, G_OPTION_ARG_FILENAME, &direction,
          _("Which spindle measurement to use (default: x)"), "x|y"}},
        {TP_OPTIONS_MEASUREMENT,
         {"unit", 0, 0, G_OPTION_ARG_FILENAME, &arguments->unit,
          _("A measurement's unit: m/N, um/N, in/lbf, m/s/N, m/s2/N, g/N, …"), _("UNIT")}},
        {TP_OPTIONS_MEASUREMENT,
         {"record", 0, 0, G_OPTION_ARG_FILENAME, &record,
          _("Which of a measurement file's records, from 1"), "N"}},
        {TP_OPTIONS_PICTURE,
         {"view", 0, 0, G_OPTION_ARG_FILENAME, &view, _("What to draw (default: real-imaginary)"),
          views}},
        {TP_OPTIONS_PICTURE,
         {"inches", 0, 0, G_OPTION_ARG_NONE, &arguments->inches, _("Inch and pound units"), NULL}},
        {0,
         {"output", 'o', 0, G_OPTION_ARG_FILENAME, &arguments->output,
          usage->groups & TP_OPTIONS_PICTURE ? _("The file to write")
                                             : _("Write to this file instead of standard output"),
          _("FILE")}},
    };

    g_autoptr(GOptionContext) context = g_option_context_new(usage->operand);
    g_option_context_set_summary(context, usage->summary);
    if (usage->own)
        g_option_context_add_main_entries(context, usage->own, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(shared); i++)
        if (shared[i].group == 0 || (usage->groups & shared[i].group))
            g_option_context_add_main_entries(context, (GOptionEntry[]){shared[i].entry, {0}},
                                              NULL);
    if (!g_option_context_parse(context, &argc, &argv, error))
        return FALSE;

    const int first = argc > 1 && g_str_equal(argv[1], "--") ? 2 : 1;
    arguments->inputs = (const char *const *)argv + first;
    arguments->input_count = argc - first;
    if (argc - first < !(usage->groups & TP_OPTIONS_NO_INPUT_NEEDED) ||
        (argc - first > 1 && !(usage->groups & TP_OPTIONS_SEVERAL)))
        return tp_fail(error, TP_CODE_USAGE, N_("expected one %s"), usage->operand);
    arguments->input = argc > first ? argv[first] : NULL;

    if ((usage->groups & TP_OPTIONS_PICTURE) && !arguments->output)
        return tp_fail(error, TP_CODE_USAGE, N_("name the file to write with -o"));
    for (int i = 0; i < arguments->input_count && !(usage->groups & TP_OPTIONS_REWRITE); i++)
        if (!tp_spare_input(arguments, arguments->inputs[i], error))
            return FALSE;

    guint chosen_view;
    if (!tp_parse_choice("view", view, tp_plot_view_names, &chosen_view, error))
        return FALSE;
    arguments->view = (TpPlotView)chosen_view;

    guint64 number = 0;
    if (record && !g_ascii_string_to_unsigned(record, 10, 1, G_MAXINT, &number, NULL))
        return tp_fail(error, TP_CODE_USAGE, N_("--record: “%s” is not a whole number from 1 up"),
                       record);
    arguments->record = (guint)number;
    return parse_request(response, receptance, direction, &arguments->request, error);
}

TpProject *tp_arguments_load_project(const TpArguments *arguments, GPtrArray *warnings,
                                     GError **error)
{
    if (arguments->unit || arguments->record) {
        tp_fail(error, TP_CODE_USAGE,
                N_("--unit and --record are for measurement files, not projects"));
        return NULL;
    }
    return tp_project_load(arguments->input, warnings, error);
}

GPtrArray *tp_arguments_load_projects(const TpArguments *arguments, GPtrArray *warnings,
                                      GError **error)
{
    g_autoptr(GPtrArray) projects =
        g_ptr_array_new_with_free_func((GDestroyNotify)tp_project_unref);
    for (int i = 0; i < arguments->input_count; i++) {
        TpProject *project = tp_project_load(arguments->inputs[i], warnings, error);
        if (!project)
            return NULL;
        g_ptr_array_add(projects, project);
    }
    return g_steal_pointer(&projects);
}

gboolean tp_blame_input(const TpArguments *arguments, gboolean succeeded, GError **error)
{
    if (!succeeded && !g_error_matches(*error, TP_ERROR, TP_CODE_NOT_WRITTEN))
        tp_error_set_file(error, arguments->input);
    return succeeded;
}

gboolean tp_write_output(const TpArguments *arguments, const GString *text, GError **error)
{
    if (arguments->output && !g_str_equal(arguments->output, "-"))
        return tp_file_write(arguments->output, text->str, text->len, error);
    if (fwrite(text->str, 1, text->len, stdout) != text->len || fflush(stdout) != 0)
        return tp_fail(error, TP_CODE_NOT_WRITTEN, N_("standard output: %s"), g_strerror(errno));
    return TRUE;
}

gboolean tp_write_project(const TpArguments *arguments, const TpProject *project, GError **error)
{
    g_autofree char *folder = arguments->output ? tp_path_folder(arguments->output) : NULL;
    g_autofree char *json = tp_project_to_text(project, folder, error);
    g_autoptr(GString) text = g_string_new(json);
    return json && tp_write_output(arguments, text, error);
}
