#include "io/zip.h"

#include <glib/gi18n.h>
#include <gsf/gsf.h>
#include <string.h>

#include "util/error.h"
#include "util/memory.h"

#define MAX_ENTRIES 100000

struct TpZip {
    GsfInfile *root;
};

gboolean tp_zip_detect(GBytes *bytes)
{
    gsize length;
    const char *data = g_bytes_get_data(bytes, &length);
    return length >= 4 && memcmp(data, "PK\3\4", 4) == 0;
}

/* In pieces, since the size that the container declares is not to be trusted. */
static GBytes *unpack(GsfInput *input, const char *member, gsize limit, GError **error)
{
    g_autoptr(GByteArray) contents = g_byte_array_new();
    if (gsf_input_size(input) < 0 || (guint64)gsf_input_size(input) > limit) {
        tp_fail(error, TP_CODE_OVER_LIMIT, N_("%s unpacks to more than the limit of %zu MB"),
                member, limit >> 20);
        return NULL;
    }
    /* The array doubles as it grows, and whoever parses it makes copies. */
    if (!tp_memory_check(4 * (guint64)gsf_input_size(input), error))
        return NULL;
    while (gsf_input_remaining(input) > 0) {
        const guint length = (guint)MIN(gsf_input_remaining(input), 1 << 16);
        const guint8 *piece = gsf_input_read(input, length, NULL);
        if (!piece) {
            tp_fail(error, TP_CODE_DAMAGED, N_("%s is damaged or cut short"), member);
            return NULL;
        }
        g_byte_array_append(contents, piece, length);
    }
    return g_byte_array_free_to_bytes(g_steal_pointer(&contents));
}

/* libgsf keeps a node for each member and for each folder in its name, all made on opening. The
 * directory's entries are counted by their signature, which packed data holds only by rare chance.
 */
static gboolean check_directory(const guint8 *data, gsize length, GError **error)
{
    const gsize header_bytes = 46;
    guint entries = 0;
    for (gsize at = 0; at + header_bytes <= length && entries <= MAX_ENTRIES; at++) {
        if (memcmp(data + at, "PK\1\2", 4) != 0)
            continue;
        const gsize name = at + header_bytes;
        const gsize end = MIN(name + GSF_LE_GET_GUINT16(data + at + 28), length);
        entries++;
        for (gsize i = name; i < end; i++)
            entries += data[i] == '/';
    }
    return entries <= MAX_ENTRIES ||
           tp_fail(error, TP_CODE_OVER_LIMIT,
                   N_("the ZIP container has more than the limit of %d members and folders"),
                   MAX_ENTRIES);
}

TpZip *tp_zip_open(GBytes *bytes, GError **error)
{
    gsize length;
    const guint8 *data = g_bytes_get_data(bytes, &length);
    if (!check_directory(data, length, error))
        return NULL;
    g_autoptr(GObject) source = G_OBJECT(gsf_input_memory_new(data, (gsf_off_t)length, FALSE));
    const TpZip zip = {gsf_infile_zip_new(GSF_INPUT(source), NULL)};
    if (zip.root)
        return g_memdup2(&zip, sizeof zip);
    tp_fail(error, TP_CODE_DAMAGED, N_("the ZIP container is damaged or cut short"));
    return NULL;
}

void tp_zip_free(TpZip *zip)
{
    g_object_unref(zip->root);
    g_free(zip);
}

static GObject *find(TpZip *zip, const char *member)
{
    g_auto(GStrv) steps = g_strsplit(member, "/", -1);
    return (GObject *)gsf_infile_child_by_aname(zip->root, (const char **)steps);
}

gint64 tp_zip_size(TpZip *zip, const char *member)
{
    g_autoptr(GObject) input = find(zip, member);
    return input ? MAX(gsf_input_size(GSF_INPUT(input)), 0) : -1;
}

GBytes *tp_zip_read(TpZip *zip, const char *member, gsize limit, GError **error)
{
    g_autoptr(GObject) input = find(zip, member);
    if (input)
        return unpack(GSF_INPUT(input), member, limit, error);
    tp_fail(error, TP_CODE_WRONG_FORMAT, N_("the ZIP container has no %s"), member);
    return NULL;
}
