/* What the commands of toolpoint-cli share. */
#pragma once

#include "analysis/predict/predict.h"
#include "draw/frf/frf-plot.h"
#include "util/error.h"

/* A command reports failure through `error`: with TP_CODE_USAGE it is bad usage, and
 * otherwise bad input. Warnings are printed for it. */
typedef gboolean TpCommandFunc(int argc, char **argv, GPtrArray *warnings, GError **error);

TpCommandFunc tp_command_predict, tp_command_modes, tp_command_plot, tp_command_report,
    tp_command_import;
TpCommandFunc tp_command_convert, tp_command_lobes, tp_command_performance;
TpCommandFunc tp_command_sweep, tp_command_batch;

TpCommandFunc tp_command_calibrate, tp_command_fit, tp_command_joints, tp_command_shrink_fit;

/* The index of `given` among the choices, or 0 if it is NULL. */
gboolean tp_parse_choice(const char *option, const char *given, const char *const *choices,
                         guint *index, GError **error);

/* Numbers parted by colons, such as FROM:TO:COUNT. */
gboolean tp_parse_numbers(const char *option, const char *given, double *values, guint count,
                          GError **error);

/* The options that several commands take; a command names the groups it wants. */
typedef enum {
    TP_OPTIONS_RESPONSE = 1 << 0,        /* --response, --direction */
    TP_OPTIONS_RECEPTANCE = 1 << 1,      /* --receptance */
    TP_OPTIONS_MEASUREMENT = 1 << 2,     /* --unit, --record */
    TP_OPTIONS_PICTURE = 1 << 3,         /* --view, --inches; -o becomes a must */
    TP_OPTIONS_DIRECTION = 1 << 4,       /* --direction alone */
    TP_OPTIONS_SEVERAL = 1 << 8,         /* more than one file may be named */
    TP_OPTIONS_NO_INPUT_NEEDED = 1 << 9, /* or none */
    TP_OPTIONS_REWRITE = 1 << 10,        /* -o may name the input */
} TpOptionGroups;

typedef struct {
    const char *input; /* the first file named */
    const char *const *inputs;
    int input_count;
    char *output; /* -o */
    TpRequest request;
    char *unit;
    guint record;
    TpPlotView view;
    gboolean inches;
} TpArguments;

void tp_arguments_clear(TpArguments *arguments);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpArguments, tp_arguments_clear)

typedef struct {
    const char *operand; /* "PROJECT" */
    const char *summary;
    TpOptionGroups groups;
    const GOptionEntry *own; /* or NULL */
} TpUsage;

gboolean tp_arguments_parse(TpArguments *arguments, const TpUsage *usage, int argc, char **argv,
                            GError **error);

/* Fails if -o names this file, which may be NULL. */
gboolean tp_spare_input(const TpArguments *arguments, const char *input, GError **error);

TpProject *tp_arguments_load_project(const TpArguments *arguments, GPtrArray *warnings,
                                     GError **error);

/* TpProject: one for each file named. */
GPtrArray *tp_arguments_load_projects(const TpArguments *arguments, GPtrArray *warnings,
                                      GError **error);

/* Returns `succeeded`, after making an error one about the input, unless it is about an output. */
gboolean tp_blame_input(const TpArguments *arguments, gboolean succeeded, GError **error);

/* To the file given with -o, or else to standard output. */
gboolean tp_write_output(const TpArguments *arguments, const GString *text, GError **error);
gboolean tp_write_project(const TpArguments *arguments, const TpProject *project, GError **error);
