/* Remembers the last few results of a costly function, so that an edit pays only for what it
 * changes. Safe from any thread. */
#pragma once

#include <glib.h>

#define TP_CACHE_SLOTS 8

/* Values are counted boxes (g_atomic_rc_box), and never change once stored. Make it static. */
typedef struct {
    GDestroyNotify clear; /* of a value's contents, or NULL */
    GMutex mutex;
    struct {
        GByteArray *key;
        gpointer value;
    } slots[TP_CACHE_SLOTS]; /* the last used first */
} TpCache;

/* A new reference, or NULL. */
gpointer tp_cache_find(TpCache *cache, const GByteArray *key);

/* Keeps references to both, in place of any value with that key. */
void tp_cache_store(TpCache *cache, GByteArray *key, gpointer value);

/* A key is the bytes of everything that the result depends on. */
void tp_key_add(GByteArray *key, const double *values, gsize count);
void tp_key_add_number(GByteArray *key, double value);
