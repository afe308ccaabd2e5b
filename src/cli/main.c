#include "config.h"

#include <glib/gi18n.h>
#include <stdio.h>

#include "cli/command.h"
#include "util/error.h"
#include "util/language.h"
#include "util/lapack.h"
#include "util/text.h"
#include "util/wording.h"

enum {
    EXIT_DONE,
    EXIT_BAD_INPUT,
    EXIT_BAD_USAGE
};

static const struct {
    const char *name;
    TpCommandFunc *run;
    const char *summary;
} commands[] = {
    {"shrink-fit", tp_command_shrink_fit, N_("Pressure and stiffness along a shrink fit")},
    {"fit", tp_command_fit, N_("Fit the joint to tap tests")},
    {"calibrate", tp_command_calibrate, N_("Learn a machine from all its tap tests")},
    {"joints", tp_command_joints, N_("Published and saved joints, and their trend with the shank")},
    {"predict", tp_command_predict, N_("The FRF at the tool's tip")},
    {"convert", tp_command_convert, N_("A measurement file as receptance, in any format")},
    {"modes", tp_command_modes, N_("The modes of a project or a measurement")},
    {"lobes", tp_command_lobes, N_("The depth of cut at which chatter starts, by speed")},
    {"performance", tp_command_performance, N_("The share of the spindle's power that is usable")},
    {"sweep", tp_command_sweep, N_("The FRF against the overhang, or any other number")},
    {"batch", tp_command_batch, N_("Many projects, tools or holders to one table")},
    {"plot", tp_command_plot, N_("The FRF as a PNG, SVG or PDF picture")},
    {"report", tp_command_report, N_("A PDF of assembly, FRF, modes and lobes")},
    {"import", tp_command_import, N_("A holder or tool from a Fusion library or DXF outline")},
};

static void print_usage(FILE *stream)
{
    (void)fputs(_("Usage: toolpoint-cli COMMAND [OPTION…] FILE\n\nCommands:\n"), stream);
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
        (void)fprintf(stream, "  %-11s %s\n", commands[i].name, _(commands[i].summary));
    (void)fprintf(stream, "\n%s\n  -h, --help  %s\n  --version   %s\n", _("Options:"),
                  _("List the commands"), _("Show the version"));
    (void)fputs(_("\n“toolpoint-cli COMMAND --help” lists a command's options.\n"), stream);
}

static void say(const TpMessage *message)
{
    g_autofree char *text = tp_message_text(message);
    g_autofree char *line = tp_text_on_one_line(text);
    (void)fprintf(stderr,
                  message->severity == TP_SEVERITY_ERROR ? _("error: %s\n") : _("warning: %s\n"),
                  line);
}

static int run(const char *name, TpCommandFunc *command, int argc, char **argv)
{
    g_autofree char *program = g_strconcat("toolpoint-cli ", name, NULL);
    g_set_prgname(program);
    g_autoptr(GPtrArray) warnings = tp_warnings_new();
    g_autoptr(GError) error = NULL;
    const gboolean done = command(argc, argv, warnings, &error);

    for (guint i = 0; i < warnings->len; i++)
        say(tp_warnings_at(warnings, i));
    if (done)
        return EXIT_DONE;
    say(tp_error_message(error));
    if (tp_error_message(error)->code != TP_CODE_USAGE)
        return EXIT_BAD_INPUT;
    (void)fprintf(stderr, _("See “%s --help”.\n"), program);
    return EXIT_BAD_USAGE;
}

int main(int argc, char **argv)
{
    tp_lapack_init();
    tp_language_init();

    const char *name = argc > 1 ? argv[1] : "";
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
        if (g_str_equal(name, commands[i].name))
            return run(name, commands[i].run, argc - 1, argv + 1);

    if (g_str_equal(name, "--help") || g_str_equal(name, "-h") || g_str_equal(name, "help")) {
        print_usage(stdout);
        return EXIT_DONE;
    }
    if (g_str_equal(name, "--version")) {
        (void)puts("toolpoint-cli " TP_VERSION);
        return EXIT_DONE;
    }
    if (argc > 1)
        (void)fprintf(stderr, _("error: there is no command “%s”\n"), name);
    print_usage(stderr);
    return EXIT_BAD_USAGE;
}
