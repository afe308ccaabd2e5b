#include "io/zip.h"

#include <glib/gi18n.h>
#include <gsf/gsf.h>
#include <string.h>

#include "model/error.h"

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
        tp_fail(error, _("%s unpacks to more than the limit of %zu MB"), member, limit >> 20);
        return NULL;
    }
    while (gsf_input_remaining(input) > 0) {
        const guint length = (guint)MIN(gsf_input_remaining(input), 1 << 16);
        const guint8 *piece = gsf_input_read(input, length, NULL);
        if (!piece) {
            tp_fail(error, _("%s is damaged or cut short"), member);
            return NULL;
        }
        g_byte_array_append(contents, piece, length);
    }
    return g_byte_array_free_to_bytes(g_steal_pointer(&contents));
}

GBytes *tp_zip_read(GBytes *bytes, const char *member, gsize limit, GError **error)
{
    gsize length;
    const guint8 *data = g_bytes_get_data(bytes, &length);
    g_autoptr(GObject) source = G_OBJECT(gsf_input_memory_new(data, (gsf_off_t)length, FALSE));
    g_autoptr(GObject) zip = (GObject *)gsf_infile_zip_new(GSF_INPUT(source), NULL);
    if (!zip) {
        tp_fail(error, _("the ZIP container is damaged or cut short"));
        return NULL;
    }
    g_auto(GStrv) steps = g_strsplit(member, "/", -1);
    g_autoptr(GObject) input =
        (GObject *)gsf_infile_child_by_aname(GSF_INFILE(zip), (const char **)steps);
    if (!input) {
        tp_fail(error, _("the ZIP container has no %s"), member);
        return NULL;
    }
    return unpack(GSF_INPUT(input), member, limit, error);
}
