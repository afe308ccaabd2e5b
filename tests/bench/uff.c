/* Lists simulated Universal Files of growing size, and reads the last FRF of each. */
#include <glib/gstdio.h>
#include <stdio.h>

#include "bench/timing.h"
#include "io/measurement/frf-writer.h"
#include "io/measurement/measurement-file.h"
#include "support/hammer.h"

#define LIMIT_S 2.0

typedef struct {
    char *path;
    guint records;
} Sample;

static void list(gpointer data)
{
    const Sample *sample = data;
    g_autoptr(TpRecords) records = tp_records_load(sample->path, NULL, NULL);
    g_assert_cmpuint(records->records->len, ==, sample->records);
}

static void read_last(gpointer data)
{
    const Sample *sample = data;
    g_autoptr(TpFrf) frf = tp_frf_load(sample->path, NULL, sample->records, NULL, NULL);
    g_assert_nonnull(frf);
}

static Sample write_sample(gsize megabytes)
{
    g_autoptr(TpFrf) frf = tp_frf_new(1601);
    for (gsize i = 0; i < frf->count; i++) {
        frf->frequency_hz[i] = (double)i;
        frf->value[i] = tp_one_mode_at(tp_test_mode, (double)i);
    }
    g_autoptr(GString) one = tp_frf_write(frf, TP_QUANTITY_TRANSLATION, TP_FRF_UFF, NULL);
    Sample sample = {0};
    FILE *file = fdopen(g_file_open_tmp("toolpoint-XXXXXX.uff", &sample.path, NULL), "wb");
    g_assert_nonnull(file);
    for (; sample.records * one->len < megabytes * 1000000; sample.records++)
        g_assert_cmpuint(fwrite(one->str, 1, one->len, file), ==, one->len);
    g_assert_cmpint(fclose(file), ==, 0);
    return sample;
}

int main(void)
{
    double list_s = 0;
    printf("%6s %8s %10s %14s\n", "MB", "records", "list, s", "read last, s");
    for (gsize megabytes = 25; megabytes <= 100; megabytes *= 2) {
        Sample sample = write_sample(megabytes);
        list_s = tp_time(list, &sample).median_s;
        printf("%6zu %8u %10.3f %14.3f\n", megabytes, sample.records, list_s,
               tp_time(read_last, &sample).median_s);
        g_unlink(sample.path);
        g_free(sample.path);
    }
    return list_s > LIMIT_S;
}
