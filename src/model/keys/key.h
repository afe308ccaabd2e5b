/* A key of the project file: where its value lives in a struct, and its label, unit and limits.
 * The file's reader and writer, validation, the command line's options and the window's fields all
 * work from tables of these, so a new key is one row. */
#pragma once

#include "model/bounds.h"
#include "model/units/amounts.h"
#include "util/message.h"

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
    gsize offset;
    gboolean required;
    /* Whether to write the key even at its default, for scripts that read the file. */
    gboolean (*is_stated)(gconstpointer parent);
    void (*on_given)(gpointer parent); /* called when a file or an option gives it; or NULL */
    const char *const *choices;        /* in the enum's order, ending with NULL */
    const TpSchema *schema;            /* objects and lists */

    /* Numbers and counts. */
    const TpUnit *unit;    /* NULL for a bare number */
    double fallback;       /* the value when absent, in SI */
    gboolean zero_is_none; /* 0 stands for "not given" */
    double least, most;    /* in the file's unit; equal where there are no limits */

    /* For people, untranslated. A label is a noun as it stands within a sentence; that of a list
     * names one item. */
    const char *label, *help;
    const char *option, *sample; /* on the command line: --OPTION=SAMPLE */
} TpKey;

struct TpSchema {
    const TpKey *keys; /* ends with a nameless one */
    /* Where the struct keeps keys that this version does not know, as the text of a JSON object,
     * so that they survive a save. */
    gsize unknown_keys_offset;
    void (*init)(gpointer item); /* makes the lists within a new item of a list; or NULL */
};

const TpKey *tp_schema_find_key(const TpSchema *schema, const char *name);

/* The item of a TP_KEY_LIST or TP_KEY_NAMED array. */
gpointer tp_list_item(const GArray *list, guint index);

/* Whether two values of a key's type, or two structs, hold the same, down to the unknown keys. */
gboolean tp_key_values_equal(const TpKey *key, gconstpointer a, gconstpointer b);
gboolean tp_schema_structs_equal(const TpSchema *schema, gconstpointer a, gconstpointer b);

static inline gboolean tp_key_holds_items(const TpKey *key)
{
    return key->type == TP_KEY_LIST || key->type == TP_KEY_NAMED;
}

static inline const TpUnit *tp_key_unit(const TpKey *key)
{
    return key->unit ? key->unit : &tp_unit_none;
}

/* The size of the unit that files and options give it in. */
static inline double tp_key_to_si(const TpKey *key)
{
    return tp_key_unit(key)->metric.size;
}

/* A number or a count of the struct, in SI. */
double tp_key_get_number(const TpKey *key, gconstpointer parent);

/* Translated. A key without a label goes by its name. The title starts with a capital. */
const char *tp_key_label(const TpKey *key);
char *tp_key_dup_title(const TpKey *key);

/* What is wrong with a value, without a pointer; or NULL. All are SI. The first form holds it to
 * the key's own limits, which an absent value meets. */
TpMessage *tp_key_find_fault(const TpKey *key, double value);
TpMessage *tp_key_find_range_fault(const TpKey *key, double value, double least, double most);

/* For writing the tables. */
#define TP_KEY(key_name, key_type, Struct, member)                                                 \
    .name = (key_name), .type = (key_type), .offset = offsetof(Struct, member)
#define TP_NUMBER(key_name, Struct, member, key_unit)                                              \
    TP_KEY(key_name, TP_KEY_NUMBER, Struct, member), .unit = (key_unit)
#define TP_LIMITS(from, to) .least = (from), .most = (to)
#define TP_SIZE_LIMITS TP_LIMITS(TP_MIN_SIZE_M * 1e3, TP_MAX_SIZE_M * 1e3)
#define TP_DISTANCE_LIMITS TP_LIMITS(0, TP_MAX_SIZE_M * 1e3)
#define TP_SCHEMA(Struct, table)                                                                   \
    {                                                                                              \
        .keys = (table), .unknown_keys_offset = offsetof(Struct, unknown_keys)                     \
    }
