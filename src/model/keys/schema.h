/* The project's keys, and where each lives in the structs. The reader, the writer, comparison and
 * the window's fields all work from these tables, so a new key is added in one place. */
#pragma once

#include "model/project.h"

typedef enum {
    TP_KEY_NUMBER, /* double */
    TP_KEY_COUNT,  /* guint, from 1; 0 when absent */
    TP_KEY_FLAG,   /* gboolean */
    TP_KEY_TEXT,   /* interned string */
    TP_KEY_CHOICE, /* enum; the first choice when absent */
    TP_KEY_MATRIX, /* double[2][2] */
    TP_KEY_FRF,    /* TpFrf * */
    TP_KEY_OBJECT, /* struct */
    TP_KEY_LIST,   /* GArray of structs */
    TP_KEY_NAMED,  /* GArray of structs that start with their name; an object in the file */
} TpKeyType;

typedef struct TpSchema TpSchema;

typedef struct {
    const char *name;
    TpKeyType type;
    gboolean required;
    gsize offset;
    /* Whether to write the key even at its default, for scripts that read the file. */
    gboolean (*is_stated)(gconstpointer parent);
    double to_si;               /* numbers: the size of the key's unit */
    double fallback;            /* numbers: the value when absent */
    const char *const *choices; /* in the enum's order, ending with NULL */
    const TpSchema *schema;     /* objects and lists */
} TpKey;

struct TpSchema {
    const TpKey *keys; /* ends with a nameless one */
    /* Where the struct keeps keys that this version does not know, as the text of a JSON object,
     * so that they survive a save. */
    gsize unknown_keys_offset;
};

/* Both describe a TpProject; the second only the keys that a part in the library has. */
extern const TpSchema tp_project_schema, tp_part_schema;

const TpKey *tp_schema_find_key(const TpSchema *schema, const char *name);

/* The item of a TP_KEY_LIST or TP_KEY_NAMED array. */
gpointer tp_list_item(const GArray *list, guint index);

/* Whether two values of a key's type hold the same, down to the unknown keys. */
gboolean tp_key_values_equal(const TpKey *key, gconstpointer a, gconstpointer b);

gboolean tp_project_equal(const TpProject *a, const TpProject *b);

/* The reach only chooses among results, and changes none. */
gboolean tp_project_equal_but_for_reach(const TpProject *a, const TpProject *b);
