/* Options that set keys of the project file, made from the keys' own rows. */
#pragma once

#include "model/keys/key.h"

typedef struct TpKeyOptions TpKeyOptions;

/* For the schema's keys that have an option; only those named in `keys`, unless that is NULL. */
TpKeyOptions *tp_key_options_new(const TpSchema *schema, const char *const *keys);
void tp_key_options_free(TpKeyOptions *options);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpKeyOptions, tp_key_options_free)

/* Adds a GOptionEntry for each, which writes into `options`. */
void tp_key_options_add_entries(TpKeyOptions *options, GArray *entries);

gboolean tp_key_options_has(const TpKeyOptions *options, const TpKey *key);

/* Sets what was given in a struct of that schema, within the keys' limits. */
gboolean tp_key_options_apply(const TpKeyOptions *options, gpointer target, GError **error);

/* Fails with a fault of the key's value as bad usage of its option. */
gboolean tp_blame_option(const TpKey *key, const TpMessage *fault, GError **error);
