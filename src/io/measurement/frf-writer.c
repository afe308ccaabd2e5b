#include "io/measurement/frf-writer.h"

#include "io/csv.h"
#include "io/measurement/mat/mat-write.h"
#include "io/measurement/uff/uff-write.h"

const char *const tp_frf_format_names[] = {"csv", "uff", "uff58b", "frf", "mat", NULL};

TpFrfFormat tp_frf_format_of_path(const char *path)
{
    static const struct {
        const char *ending;
        TpFrfFormat format;
    } endings[] = {
        {".uff", TP_FRF_UFF},           {".unv", TP_FRF_UFF},        {".uff58", TP_FRF_UFF},
        {".uff58b", TP_FRF_UFF_BINARY}, {".ufb", TP_FRF_UFF_BINARY}, {".bunv", TP_FRF_UFF_BINARY},
        {".frf", TP_FRF_COLUMNS},       {".mat", TP_FRF_MAT},
    };
    g_autofree char *lower = g_ascii_strdown(path ? path : "", -1);
    for (gsize i = 0; i < G_N_ELEMENTS(endings); i++)
        if (g_str_has_suffix(lower, endings[i].ending))
            return endings[i].format;
    return TP_FRF_CSV;
}

/* The labels trail the first row. */
static GString *write_columns(const TpFrf *frf, const char *unit)
{
    GString *out = g_string_new(NULL);
    for (gsize i = 0; i < frf->count; i++) {
        const double cells[] = {frf->frequency_hz[i], creal(frf->value[i]), cimag(frf->value[i])};
        char text[G_ASCII_DTOSTR_BUF_SIZE];
        for (int k = 0; k < 3; k++)
            g_string_append_printf(out, "%s%s", k ? " " : "",
                                   g_ascii_formatd(text, sizeof text, "%.12e", cells[k]));
        if (i == 0)
            g_string_append_printf(out, " \tFreq\tHz\tReal\t%s\tImag\t%s", unit, unit);
        g_string_append_c(out, '\n');
    }
    return out;
}

GString *tp_frf_write(const TpFrf *frf, TpQuantity quantity, TpFrfFormat format, GError **error)
{
    static const char *const suffixes[] = {"m_n", "rad_nm", "m_nm"};
    switch (format) {
    case TP_FRF_CSV:
        return tp_csv_of_frf(frf, suffixes[quantity]);
    case TP_FRF_UFF:
    case TP_FRF_UFF_BINARY:
        return tp_uff_write(frf, quantity, format == TP_FRF_UFF_BINARY, error);
    case TP_FRF_COLUMNS:
        return write_columns(frf, tp_quantity_unit(quantity));
    case TP_FRF_MAT:
        return tp_mat_write(frf, quantity, error);
    }
    g_return_val_if_reached(NULL);
}
