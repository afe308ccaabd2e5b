#include "io/csv.h"

#include <math.h>
#include <string.h>

#include "io/decimal.h"
#include "util/text.h"

void tp_csv_append_row(GString *out, const double *cells, gsize count)
{
    for (gsize i = 0; i < count; i++) {
        /* Adding zero turns −0 into 0. */
        if (isfinite(cells[i]))
            tp_append_decimal(out, cells[i] + 0.0);
        g_string_append_c(out, i + 1 < count ? ',' : '\n');
    }
}

static gboolean starts_formula(const char *text)
{
    const char first = text[strspn(text, " \"")];
    return first && strchr("=+-@", first);
}

void tp_csv_append_text(GString *out, const char *text)
{
    g_autofree char *line = tp_text_on_one_line(text);
    const char *quote = strpbrk(line, ",;\"") ? "\"" : "";
    g_string_append(out, quote);
    for (const char *at = line; *at; at++) {
        /* A spreadsheet that parts cells at semicolons does not see these quotes as a cell's. */
        if ((at == line || at[-1] == ';') && starts_formula(at))
            g_string_append_c(out, '\'');
        if (*at == '"')
            g_string_append_c(out, '"');
        g_string_append_c(out, *at);
    }
    g_string_append(out, quote);
}

GString *tp_csv_of_frf(const TpFrf *frf, const char *unit_suffix)
{
    GString *out = g_string_sized_new(48 * (frf->count + 1));
    g_string_printf(out, "frequency_hz,real_%s,imag_%s%s\n", unit_suffix, unit_suffix,
                    frf->coherence ? ",coherence" : "");
    for (gsize i = 0; i < frf->count; i++) {
        const double cells[] = {frf->frequency_hz[i], creal(frf->value[i]), cimag(frf->value[i]),
                                frf->coherence ? frf->coherence[i] : 0};
        tp_csv_append_row(out, cells, frf->coherence ? 4 : 3);
    }
    return out;
}
