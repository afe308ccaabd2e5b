#include "io/measurement/detect.h"

#include <glib/gi18n.h>
#include <string.h>

#include "io/files.h"
#include "io/measurement/mat/mat-precheck.h"
#include "io/measurement/mat/mat.h"
#include "io/measurement/table/lvm.h"
#include "io/measurement/table/testlab.h"
#include "io/measurement/table/text.h"
#include "io/measurement/table/xlsx.h"
#include "io/measurement/uff/uff.h"
#include "io/measurement/wav.h"
#include "io/zip.h"
#include "util/error.h"
#include "util/memory.h"

static gboolean parse_text(GBytes *bytes, const char *columns, TpRecords *records, GError **error)
{
    const gsize size = g_bytes_get_size(bytes);
    if (size >= 4 && memcmp(g_bytes_get_data(bytes, NULL), "\xd0\xcf\x11\xe0", 4) == 0)
        return tp_fail(error, TP_CODE_WRONG_FORMAT,
                       N_("this is an old or protected Office file: save it as .xlsx or CSV"));
    if (size > TP_MAX_TABLE_BYTES)
        return tp_fail(error, TP_CODE_OVER_LIMIT,
                       N_("the file is larger than the limit of %zu MB for a table"),
                       TP_MAX_TABLE_BYTES >> 20);
    /* A byte of a code page may become three, in a buffer that doubles. */
    if (!tp_memory_check(4 * (guint64)size, error))
        return FALSE;
    char *text = tp_text_decode(bytes, NULL);
    if (!text)
        return tp_fail(
            error, TP_CODE_WRONG_FORMAT,
            N_("no FRF found: it is neither text nor a UFF, MATLAB, Excel or WAV file, or "
               "it is damaged"));
    g_autoptr(GBytes) decoded = g_bytes_new_take(text, strlen(text));
    /* The readers copy the text, and then a line of it. */
    if (!tp_memory_check(2 * (guint64)g_bytes_get_size(decoded), error))
        return FALSE;
    if (tp_uff_detect(decoded))
        return tp_uff_parse(decoded, records, error);
    if (tp_lvm_detect(text))
        return tp_lvm_parse(text, columns, records, error);
    if (tp_testlab_detect(text))
        return tp_testlab_parse(text, columns, records, error);
    records->format = g_str_has_prefix(text, "Units: Ratio") ? _("SignalCalc text") : _("Text");
    return tp_text_parse(text, columns, records, error);
}

/* Every format but MATLAB's. */
static TpRecords *parse_bytes(GBytes *bytes, const char *columns, GError **error)
{
    g_autoptr(TpRecords) records = tp_records_new();
    const gboolean done = tp_uff_detect(bytes)   ? tp_uff_parse(bytes, records, error)
                          : tp_wav_detect(bytes) ? tp_wav_parse(bytes, records, error)
                          : tp_zip_detect(bytes) ? tp_xlsx_parse(bytes, columns, records, error)
                                                 : parse_text(bytes, columns, records, error);
    return done ? g_steal_pointer(&records) : NULL;
}

TpRecords *tp_records_load(const char *path, const char *columns, GError **error)
{
    g_autoptr(GBytes) bytes = tp_file_read(path, TP_MAX_MEASUREMENT_BYTES, error);
    if (!bytes)
        return NULL;
    if (!tp_mat_detect(bytes))
        return parse_bytes(bytes, columns, error);
    if (!tp_mat_precheck(bytes, error))
        return NULL;
    g_autoptr(TpRecords) records = tp_records_new();
    return tp_mat_read(path, bytes, columns, records, error) ? g_steal_pointer(&records) : NULL;
}
