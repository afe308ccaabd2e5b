#include "io/results/frfs-csv.h"

#include "io/csv.h"
#include "util/numbers.h"

static GArray *all_frequencies(const TpLabelledFrf *frfs, guint count)
{
    GArray *frequencies = g_array_new(FALSE, FALSE, sizeof(double));
    for (guint k = 0; k < count; k++) {
        const TpFrf *frf = frfs[k].frf;
        g_array_append_vals(frequencies, frf->frequency_hz, (guint)frf->count);
    }
    g_array_sort(frequencies, tp_compare_doubles);
    return frequencies;
}

GString *tp_frfs_to_csv(const TpLabelledFrf *frfs, guint count, const char *unit)
{
    GString *out = g_string_new("frequency_hz");
    for (guint k = 0; k < 2 * count; k++) {
        const char *part = k % 2 ? "imag" : "real";
        /* The first FRF's columns are named as “toolpoint-cli predict” names them. */
        g_autofree char *name = k < 2
                                    ? g_strdup_printf("%s_%s", part, unit)
                                    : g_strdup_printf("%s_%s (%s)", part, unit, frfs[k / 2].label);
        g_string_append_c(out, ',');
        tp_csv_append_text(out, name);
    }
    g_string_append_c(out, '\n');

    g_autoptr(GArray) frequencies = all_frequencies(frfs, count);
    g_autofree double *cells = g_new(double, 1 + 2 * (gsize)count);
    for (guint row = 0; row < frequencies->len; row++) {
        cells[0] = g_array_index(frequencies, double, row);
        if (row > 0 && cells[0] == g_array_index(frequencies, double, row - 1))
            continue;
        for (guint k = 0; k < count; k++) {
            const TpFrf *frf = frfs[k].frf;
            const gsize i = tp_frf_search(frf, cells[0]);
            const gboolean present = i < frf->count && frf->frequency_hz[i] == cells[0];
            cells[1 + 2 * k] = present ? creal(frf->value[i]) : NAN;
            cells[2 + 2 * k] = present ? cimag(frf->value[i]) : NAN;
        }
        tp_csv_append_row(out, cells, 1 + 2 * (gsize)count);
    }
    return out;
}
