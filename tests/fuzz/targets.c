/* A libFuzzer target for each parser; TP_FUZZ_TARGET names the one to build. */
#include <stdint.h>
#include <string.h>

#include "io/files.h"
#include "io/measurement/measurement-file.h"
#include "io/measurement/table/lvm.h"
#include "io/measurement/table/testlab.h"
#include "io/measurement/table/text.h"
#include "io/measurement/table/xlsx.h"
#include "io/measurement/uff/uff.h"
#include "io/project/project-file.h"
#include "io/tooling/tooling.h"
#include "io/trials/trial-table.h"
#include "model/checks/validate.h"
#include "util/numbers.h"

#ifndef TP_FUZZ_TARGET
#define TP_FUZZ_TARGET "text"
#endif

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* On to the FRF, which is either sound or comes with a message. */
static void read_on(TpRecords *records, gboolean parsed)
{
    if (!parsed) {
        tp_records_free(records);
        return;
    }
    g_autoptr(TpReading) reading =
        tp_reading_new_from_records(records, &(TpMeasurement){.file = "input"}, (TpPurpose){0});
    g_assert_true(!reading->frf != !reading->error);
    for (gsize i = 0; reading->frf && i < reading->frf->count; i++)
        g_assert_true(tp_is_finite(reading->frf->value[i]) &&
                      isfinite(reading->frf->frequency_hz[i]));
}

/* The shared strings, if any, follow the sheet after a zero byte. */
static char *sheet_to_text(GBytes *bytes)
{
    gsize size;
    const char *data = g_bytes_get_data(bytes, &size);
    const gsize length = size ? strnlen(data, size) : 0;
    g_autoptr(GBytes) sheet = g_bytes_new(data, length);
    g_autoptr(GBytes) strings =
        length < size ? g_bytes_new(data + length + 1, size - length - 1) : NULL;
    return tp_xlsx_sheet_to_text(sheet, strings, NULL);
}

static void parse_project(const char *text)
{
    g_autoptr(TpProject) project = tp_project_from_text(text, "/", NULL, NULL);
    if (!project)
        return;
    tp_project_validate(project, NULL);
    g_free(tp_project_to_text(project, "/", NULL));
}

static void parse_text(const char *target, const char *text)
{
    g_autoptr(GArray) outlines = tp_outlines_new();
    if (g_str_equal(target, "project")) {
        parse_project(text);
    } else if (g_str_equal(target, "dxf")) {
        tp_dxf_parse(text, "input", outlines, NULL);
    } else if (g_str_equal(target, "fusion")) {
        tp_fusion_parse(text, outlines, NULL, NULL);
    } else if (g_str_equal(target, "trials")) {
        g_autoptr(GError) error = NULL;
        g_autoptr(GArray) cuts = tp_trial_table_parse(text, NULL, &error);
        g_assert_true(!cuts != !error);
    } else {
        TpRecords *records = tp_records_new();
        read_on(records, g_str_equal(target, "lvm") ? tp_lvm_parse(text, NULL, records, NULL)
                         : g_str_equal(target, "testlab")
                             ? tp_testlab_parse(text, NULL, records, NULL)
                             : tp_text_parse(text, NULL, records, NULL));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
    g_autoptr(GBytes) bytes = g_bytes_new(data, size);
    if (g_str_equal(TP_FUZZ_TARGET, "uff")) {
        TpRecords *records = tp_records_new();
        read_on(records, tp_uff_parse(bytes, records, NULL));
        return 0;
    }
    g_autofree char *text =
        g_str_equal(TP_FUZZ_TARGET, "xlsx") ? sheet_to_text(bytes) : tp_text_decode(bytes, NULL);
    if (text)
        parse_text(TP_FUZZ_TARGET, text);
    return 0;
}
