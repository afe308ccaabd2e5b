/* JSON text to and from Jansson's trees. */
#pragma once

#include <glib.h>
#include <jansson.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(json_t, json_decref)

#define TP_MAX_JSON_DEPTH 64
/* More than a project that is saved within its size limit can hold. */
#define TP_MAX_JSON_VALUES 16000000

/* A key that is given twice is refused. Errors of syntax name the line. */
json_t *tp_json_parse(const char *text, GError **error);

/* Laid out for people: short objects on one line, and numbers in their shortest exact form, where
 * Jansson's own writer would turn 44.3 into 44.299999999999997. */
char *tp_json_print(const json_t *root);
