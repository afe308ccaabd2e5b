#include "io/measurement/uff/uff-write.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "model/units/amounts.h"
#include "util/error.h"

#define DELIMITER "    -1\n"

typedef struct {
    GString *out;
    const TpFrf *frf;
    TpQuantity quantity;
    gboolean binary, is_even;
    double step_hz;
} Writer;

/* As many digits as fit in 13 columns after a blank; E13.5 reads this form too. Returns the value
 * that a reader will get. */
static double format_abscissa(double value, char text[G_ASCII_DTOSTR_BUF_SIZE])
{
    static const char *const formats[] = {"%.10f", "%.9f", "%.8f", "%.7f", "%.6f", "%.5E"};
    for (gsize i = 0; i < G_N_ELEMENTS(formats); i++)
        if (strlen(g_ascii_formatd(text, G_ASCII_DTOSTR_BUF_SIZE, formats[i], value)) <= 12)
            break;
    return g_ascii_strtod(text, NULL);
}

static void append_abscissa(GString *out, double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    format_abscissa(value, text);
    g_string_append_printf(out, "%13s", text);
}

static void append_ordinate(const Writer *writer, double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    if (writer->binary)
        g_string_append_len(writer->out, (const char *)&value, sizeof value);
    else
        g_string_append_printf(writer->out, "%20s",
                               g_ascii_formatd(text, sizeof text, "%.12E", value));
}

static void append_axis(GString *out, int type, const char *label, const char *unit)
{
    g_string_append_printf(out, "%10d%5d%5d%5d %-20s %-20s\n", type, 0, 0, 0, label, unit);
}

static void append_header(const Writer *writer, gboolean coherence)
{
    GString *out = writer->out;
    const gsize count = writer->frf->count;
    const gboolean turns = writer->quantity == TP_QUANTITY_TORSION;
    const gboolean twisted = writer->quantity != TP_QUANTITY_TRANSLATION;
    g_string_append(out, DELIMITER "    58");
    if (writer->binary)
        g_string_append_printf(
            out, "b%6d%6d%12d%12zu%6d%6d%12d%12d", G_BYTE_ORDER == G_LITTLE_ENDIAN ? 1 : 2, 2, 11,
            count * ((coherence ? 8U : 16U) + (writer->is_even ? 0U : 4U)), 0, 0, 0, 0);
    g_string_append_printf(out, "\n%s\nToolpoint\nNONE\nNONE\nNONE\n",
                           coherence ? "Coherence" : "Receptance");
    g_string_append_printf(out, "%5d%10d%5d%10d %-10s%10d%4d %-10s%10d%4d\n", coherence ? 6 : 4, 0,
                           0, 0, "NONE", 1,
                           turns     ? 6
                           : twisted ? 3
                                     : 1,
                           "NONE", 1, twisted ? 6 : 1);
    g_string_append_printf(out, "%10d%10zu%10d", coherence ? 4 : 6, count, writer->is_even);
    append_abscissa(out, writer->is_even ? writer->frf->frequency_hz[0] : 0);
    append_abscissa(out, writer->is_even ? writer->step_hz : 0);
    append_abscissa(out, 0);
    g_string_append_c(out, '\n');
    append_axis(out, 18, "Frequency", "Hz");
    if (coherence) {
        append_axis(out, 0, "Coherence", "NONE");
        append_axis(out, 0, "NONE", "NONE");
    } else {
        append_axis(out, 8, "Displacement", turns ? "rad" : "m");
        append_axis(out, 13, "Force", twisted ? "Nm" : "N");
    }
    append_axis(out, 0, "NONE", "NONE");
}

static void append_function(const Writer *writer, gboolean coherence)
{
    const TpFrf *frf = writer->frf;
    const guint per_line = (writer->is_even ? 2U : 1U) * (coherence ? 2U : 1U);
    append_header(writer, coherence);
    for (gsize i = 0; i < frf->count; i++) {
        const float x = (float)frf->frequency_hz[i];
        if (!writer->is_even && writer->binary)
            g_string_append_len(writer->out, (const char *)&x, sizeof x);
        else if (!writer->is_even)
            append_abscissa(writer->out, frf->frequency_hz[i]);
        append_ordinate(writer, coherence ? frf->coherence[i] : creal(frf->value[i]));
        if (!coherence)
            append_ordinate(writer, cimag(frf->value[i]));
        if (!writer->binary && ((i + 1) % per_line == 0 || i + 1 == frf->count))
            g_string_append_c(writer->out, '\n');
    }
    g_string_append(writer->out, DELIMITER);
}

static double as_stored(double frequency_hz, gboolean binary)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    return binary ? (float)frequency_hz : format_abscissa(frequency_hz, text);
}

GString *tp_uff_write(const TpFrf *frf, TpQuantity quantity, gboolean binary, GError **error)
{
    const double *hz = frf->frequency_hz;
    const double span_hz = hz[frf->count - 1] - hz[0];
    Writer writer = {NULL, frf, quantity, binary, TRUE, span_hz / (double)MAX(frf->count - 1, 1)};
    const double stored_step_hz = as_stored(writer.step_hz, FALSE);
    for (gsize i = 0; i < frf->count; i++)
        writer.is_even &= fabs(hz[0] + (double)i * stored_step_hz - hz[i]) <= 1e-8 * hz[i];
    for (gsize i = 1; i < frf->count && !writer.is_even; i++) {
        if (as_stored(hz[i], binary) <= as_stored(hz[i - 1], binary)) {
            tp_fail(error, TP_CODE_BAND,
                    N_("the frequencies near %g are too close for UFF to tell apart"),
                    tp_frequency(hz[i]));
            return NULL;
        }
    }

    writer.out = g_string_new(DELIMITER "   164\n         1SI                           2\n");
    for (int i = 0; i < 3; i++)
        g_string_append(writer.out, "  1.00000000000000000D+00");
    g_string_append(writer.out, "\n  2.73150000000000000D+02\n" DELIMITER);
    append_function(&writer, FALSE);
    if (frf->coherence)
        append_function(&writer, TRUE);
    return writer.out;
}
