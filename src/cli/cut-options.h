/* The options that describe a cut and name its FRFs, which `lobes` and `performance` share. */
#pragma once

#include "analysis/cutting/cut-frfs.h"
#include "cli/command.h"
#include "cli/key-options.h"

typedef struct {
    char *x, *y;
    TpKeyOptions *keys;
    char *workpiece;
} TpCutOptions;

void tp_cut_options_clear(TpCutOptions *options);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TpCutOptions, tp_cut_options_clear)

/* tp_arguments_parse() with these options added. `keys` names the keys of a project's cut that the
 * command takes as options, and ends with NULL. */
gboolean tp_cut_options_parse(TpCutOptions *options, const char *const *keys,
                              TpArguments *arguments, TpUsage usage, int argc, char **argv,
                              GError **error);

/* The named project, or else an empty one, with the options put into its cut. Without a project,
 * the keys in `needed` must have been given. */
TpProject *tp_cut_options_project(const TpCutOptions *options, const char *const *needed,
                                  const TpArguments *arguments, GPtrArray *warnings,
                                  GError **error);

/* The FRFs that --x and --y name; without --x, the project's. */
gboolean tp_cut_options_tip(const TpCutOptions *options, const TpProject *project,
                            const TpArguments *arguments, TpCutFrfs *tip, GPtrArray *warnings,
                            GError **error);

/* For the commands that take --risk and no other option of a cut. `given` may be NULL, for a risk
 * of 0. */
GOptionEntry tp_risk_option(char **given);
gboolean tp_parse_risk(const char *given, double *risk, GError **error);
