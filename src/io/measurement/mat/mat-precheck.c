/* matio recurses into a MATLAB 5 file's cells and structs without limit, and allocates for the
 * members that they declare. This pass over the elements' tags rules those out. */
#include "io/measurement/mat/mat-precheck.h"

#include <gio/gio.h>
#include <glib/gi18n.h>
#include <string.h>

#include "io/measurement/records/record.h"
#include "util/error.h"
#include "util/memory.h"

#define HEADER_BYTES 128
#define MAX_DEPTH 32
#define MAX_MEMBERS 1000000
#define MEMBER_BYTES 400 /* that matio keeps for one */

enum {
    TYPE_MATRIX = 14,
    TYPE_COMPRESSED = 15
};

enum {
    CLASS_CELL = 1,
    CLASS_STRUCT = 2
};

/* The elements that open a matrix, in their order; only a struct has the last two. */
enum {
    PART_FLAGS,
    PART_DIMENSIONS,
    PART_NAME,
    PART_FIELD_NAME_LENGTH,
    PART_FIELD_NAMES
};

typedef struct {
    GInputStream *stream;
    gboolean is_little_endian;
    gboolean ended; /* damage is left for the reader to report */
    guint64 at;     /* bytes taken from all streams */
    double declared, found;
} Precheck;

typedef struct {
    guint32 type, size;
    gboolean is_small; /* its data stand in the place of the size */
} Tag;

static guint32 take_word(Precheck *precheck)
{
    guint32 word = 0;
    gsize taken = 0;
    g_input_stream_read_all(precheck->stream, &word, sizeof word, &taken, NULL, NULL);
    precheck->ended |= taken < sizeof word;
    precheck->at += taken;
    return precheck->is_little_endian ? GUINT32_FROM_LE(word) : GUINT32_FROM_BE(word);
}

static void skip_to(Precheck *precheck, guint64 end)
{
    while (precheck->at < end && !precheck->ended) {
        const gssize skipped =
            g_input_stream_skip(precheck->stream, MIN(end - precheck->at, 1 << 20), NULL, NULL);
        precheck->ended = skipped <= 0;
        precheck->at += (guint64)MAX(skipped, 0);
    }
}

static Tag take_tag(Precheck *precheck)
{
    const guint32 first = take_word(precheck);
    return first >> 16 ? (Tag){first & 0xffff, first >> 16, TRUE}
                       : (Tag){first, take_word(precheck)};
}

static guint64 end_of(const Precheck *precheck, Tag tag)
{
    return precheck->at + (tag.is_small ? 4 : ((guint64)tag.size + 7) / 8 * 8);
}

static gboolean check_totals(const Precheck *precheck, GError **error)
{
    return (precheck->declared <= MAX_MEMBERS && precheck->found <= MAX_MEMBERS) ||
           tp_fail(error, TP_CODE_OVER_LIMIT,
                   N_("it has more than the limit of %d variables, cells and fields"), MAX_MEMBERS);
}

static gboolean precheck_matrix(Precheck *precheck, guint64 end, int depth, GError **error)
{
    if (depth > MAX_DEPTH)
        return tp_fail(error, TP_CODE_OVER_LIMIT,
                       N_("its cells and structs are nested more than %d deep"), MAX_DEPTH);
    guint32 class = 0, name_length = 0;
    double count = 1;
    precheck->found++;
    for (guint part = 0; precheck->at + 8 <= end && !precheck->ended; part++) {
        const Tag tag = take_tag(precheck);
        const guint64 part_end = MIN(end_of(precheck, tag), end);
        if (tag.type == 0)
            break;
        if (tag.type == TYPE_MATRIX) {
            if (!precheck_matrix(precheck, part_end, depth + 1, error))
                return FALSE;
        } else if (part == PART_FLAGS) {
            class = take_word(precheck) & 0xff;
        } else if (part == PART_DIMENSIONS) {
            for (guint32 i = 0; i < MIN(tag.size / 4, 16); i++)
                count *= take_word(precheck);
            precheck->declared += class == CLASS_CELL ? count : 0;
        } else if (part == PART_FIELD_NAME_LENGTH && class == CLASS_STRUCT) {
            name_length = take_word(precheck);
        } else if (part == PART_FIELD_NAMES && name_length > 0) {
            precheck->declared += MAX(count, 1) * tag.size / name_length;
        }
        skip_to(precheck, part_end);
    }
    return check_totals(precheck, error);
}

static gboolean precheck_variable(Precheck *precheck, GBytes *bytes, gboolean is_compressed,
                                  GError **error)
{
    g_autoptr(GInputStream) plain = g_memory_input_stream_new_from_bytes(bytes);
    g_autoptr(GZlibDecompressor) zlib = g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_ZLIB);
    g_autoptr(GInputStream) source = is_compressed
                                         ? g_converter_input_stream_new(plain, G_CONVERTER(zlib))
                                         : g_object_ref(plain);
    g_autoptr(GInputStream) stream = g_buffered_input_stream_new_sized(source, 1 << 16);
    precheck->stream = stream;
    precheck->ended = FALSE;
    const Tag tag = take_tag(precheck);
    if (tag.type != TYPE_MATRIX)
        return TRUE;
    if (end_of(precheck, tag) > TP_MAX_MEASUREMENT_BYTES && is_compressed)
        return tp_fail(error, TP_CODE_OVER_LIMIT,
                       N_("its variables unpack to more than the limit of %zu MB"),
                       TP_MAX_MEASUREMENT_BYTES >> 20);
    return precheck_matrix(precheck, end_of(precheck, tag), 1, error);
}

gboolean tp_mat_precheck(GBytes *bytes, GError **error)
{
    gsize size;
    const char *data = g_bytes_get_data(bytes, &size);
    /* Version 7.3, which is HDF5, has 2 where version 5 has 1. */
    if (size < HEADER_BYTES || data[124] + data[125] != 1)
        return TRUE;
    Precheck precheck = {.is_little_endian = data[126] == 'I'};
    for (gsize at = HEADER_BYTES, length; at + 8 <= size; at += length) {
        guint32 tag[2];
        memcpy(tag, data + at, sizeof tag);
        for (int i = 0; i < 2; i++)
            tag[i] = precheck.is_little_endian ? GUINT32_FROM_LE(tag[i]) : GUINT32_FROM_BE(tag[i]);
        if (tag[1] == 0)
            break;
        length = MIN(8 + (gsize)tag[1], size - at);
        const gsize skipped = tag[0] == TYPE_COMPRESSED ? 8 : 0;
        g_autoptr(GBytes) variable = g_bytes_new_from_bytes(bytes, at + skipped, length - skipped);
        if (!precheck_variable(&precheck, variable, tag[0] == TYPE_COMPRESSED, error))
            return FALSE;
    }
    return tp_memory_check((guint64)MAX(precheck.declared, precheck.found) * MEMBER_BYTES, error);
}
