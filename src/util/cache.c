#include "util/cache.h"

#include <string.h>

static void move_to_front(TpCache *cache, int slot)
{
    GByteArray *key = cache->slots[slot].key;
    gpointer value = cache->slots[slot].value;
    for (int i = slot; i > 0; i--)
        cache->slots[i] = cache->slots[i - 1];
    cache->slots[0].key = key;
    cache->slots[0].value = value;
}

/* The slot with that key, or −1. */
static int find_slot(const TpCache *cache, const GByteArray *key)
{
    for (int i = 0; i < TP_CACHE_SLOTS && cache->slots[i].key; i++)
        if (cache->slots[i].key->len == key->len &&
            memcmp(cache->slots[i].key->data, key->data, key->len) == 0)
            return i;
    return -1;
}

gpointer tp_cache_find(TpCache *cache, const GByteArray *key)
{
    gpointer value = NULL;
    g_mutex_lock(&cache->mutex);
    const int slot = find_slot(cache, key);
    if (slot >= 0) {
        value = g_atomic_rc_box_acquire(cache->slots[slot].value);
        move_to_front(cache, slot);
    }
    g_mutex_unlock(&cache->mutex);
    return value;
}

void tp_cache_store(TpCache *cache, GByteArray *key, gpointer value)
{
    g_mutex_lock(&cache->mutex);
    const int slot = find_slot(cache, key);
    move_to_front(cache, slot >= 0 ? slot : TP_CACHE_SLOTS - 1);
    if (cache->slots[0].key) {
        g_byte_array_unref(cache->slots[0].key);
        g_atomic_rc_box_release_full(cache->slots[0].value, cache->clear);
    }
    cache->slots[0].key = g_byte_array_ref(key);
    cache->slots[0].value = g_atomic_rc_box_acquire(value);
    g_mutex_unlock(&cache->mutex);
}

void tp_key_add(GByteArray *key, const double *values, gsize count)
{
    g_byte_array_append(key, (const guint8 *)values, (guint)(count * sizeof *values));
}

void tp_key_add_number(GByteArray *key, double value)
{
    tp_key_add(key, &value, 1);
}
