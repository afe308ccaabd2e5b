#include "io/measurement/uff/uff-values.h"

#include <glib/gi18n.h>
#include <string.h>

#include "util/error.h"
#include "util/numbers.h"

/* Longer ones are refused, so that a number fits the buffer that it is parsed in. */
#define MAX_MANTISSA_BYTES 60
#define MAX_EXPONENT_BYTES 8

static const char *skip_blanks(const char *at, const char *end)
{
    while (at < end && g_ascii_isspace(*at))
        at++;
    return at;
}

static const char *skip_digits(const char *at, const char *end)
{
    while (at < end && g_ascii_isdigit(*at))
        at++;
    return at;
}

static gboolean is_one_of(const char *at, const char *end, const char *characters)
{
    return at < end && *at && strchr(characters, *at);
}

/* Fortran drops the letter before an exponent of three digits: 1.00000-100. */
static gboolean is_bare_exponent(const char *at, const char *end)
{
    return is_one_of(at, end, "+-") && skip_digits(at + 1, end) - at == 4 &&
           !is_one_of(at + 4, end, ".,eEdD");
}

gboolean tp_uff_scan_number(const char **cursor, const char *end, double *value)
{
    const char *start = skip_blanks(*cursor, end);
    const char *at = skip_digits(start + is_one_of(start, end, "+-"), end);
    const gboolean has_point = is_one_of(at, end, ".,");
    at = skip_digits(at + has_point, end);
    char text[80];
    gsize length = (gsize)(at - start);
    if (length == 0 || length > MAX_MANTISSA_BYTES)
        return FALSE;
    memcpy(text, start, length);

    const gboolean has_letter = is_one_of(at, end, "eEdD");
    if (has_letter || (has_point && is_bare_exponent(at, end))) {
        const char *exponent = at + has_letter;
        at = skip_digits(exponent + is_one_of(exponent, end, "+-"), end);
        if (at - exponent > MAX_EXPONENT_BYTES)
            return FALSE;
        text[length++] = 'e';
        memcpy(text + length, exponent, (gsize)(at - exponent));
        length += (gsize)(at - exponent);
    }
    text[length] = '\0';
    char *stop;
    *value = g_ascii_strtod(g_strdelimit(text, ",", '.'), &stop);
    *cursor = at;
    return *stop == '\0' && isfinite(*value) && (at == end || is_one_of(at, end, " \t\r\n+-"));
}

static gsize numbers_per_point(const TpUffLayout *layout)
{
    return (layout->is_even ? 0U : 1U) + (layout->is_complex ? 2U : 1U);
}

gsize tp_uff_point_bytes(const TpUffLayout *layout)
{
    return layout->x_bytes + layout->y_bytes * (layout->is_complex ? 2 : 1);
}

static gboolean read_tokens(const char *at, const char *end, gsize most, GArray *numbers)
{
    while (skip_blanks(at, end) < end && numbers->len < most) {
        double value;
        if (!tp_uff_scan_number(&at, end, &value))
            return FALSE;
        g_array_append_val(numbers, value);
    }
    return TRUE;
}

/* For numbers that touch with no sign between them. */
static gboolean read_fields(const char *at, const char *end, const TpUffLayout *layout, gsize most,
                            GArray *numbers)
{
    while (skip_blanks(at, end) < end && numbers->len < most) {
        const gboolean is_x = !layout->is_even && numbers->len % numbers_per_point(layout) == 0;
        const char *field_end = at + MIN(is_x || layout->y_bytes == 4 ? 13 : 20, end - at);
        const guint before = numbers->len;
        if (!read_tokens(at, field_end, G_MAXSIZE, numbers) || numbers->len != before + 1)
            return FALSE;
        at = field_end;
    }
    return TRUE;
}

static gboolean read_ascii(const TpRecord *record, gsize wanted, GArray *numbers, GError **error)
{
    const TpUffLayout *layout = record->layout;
    gsize size;
    const char *at = g_bytes_get_data(record->source, &size), *end = at + size;
    const char newline = memchr(at, '\n', size) ? '\n' : '\r';
    /* The last line is read past the last point, since that shows whether its numbers touch. */
    const gsize most = wanted + 80;
    for (gsize line = layout->first_line; at < end && numbers->len < wanted; line++) {
        const char *found = memchr(at, newline, (gsize)(end - at)), *stop = found ? found : end;
        const guint before = numbers->len;
        if (!read_tokens(at, stop, most, numbers) &&
            !read_fields(at, stop, layout, most, g_array_set_size(numbers, before)))
            return tp_fail(error, TP_CODE_DAMAGED, N_("line %zu: a value is not a number"), line);
        at = found ? found + 1 : end;
    }
    return numbers->len >= wanted ||
           tp_fail(error, TP_CODE_DAMAGED,
                   N_("the values from line %zu on are cut short: %zu of %zu points are there"),
                   layout->first_line, numbers->len / numbers_per_point(layout), record->count);
}

static double from_ieee(guint64 bits, gsize size)
{
    const union {
        guint32 bits;
        float value;
    } narrow = {(guint32)bits};
    const union {
        guint64 bits;
        double value;
    } wide = {bits};
    return size == 4 ? narrow.value : wide.value;
}

/* A sign, a power of 16 in excess 64, and a fraction. */
static double from_ibm(guint64 bits, gsize size)
{
    const int width = size == 4 ? 24 : 56;
    const double fraction = (double)(bits & ((G_GUINT64_CONSTANT(1) << width) - 1));
    const double value = ldexp(fraction, 4 * ((int)(bits >> width & 0x7f) - 64) - width);
    return bits >> (width + 7) ? -value : value;
}

/* F_floating: IEEE's fields in swapped halves, with an exponent greater by two. */
static double from_vax(guint64 bits)
{
    const guint32 swapped = (guint32)(bits << 16 | bits >> 16);
    const int exponent = (int)(swapped >> 23 & 0xff);
    const double value = exponent ? ldexp((swapped & 0x7fffff) | 0x800000, exponent - 152) : 0;
    return swapped >> 31 ? -value : value;
}

static gboolean read_binary(const TpRecord *record, gsize wanted, GArray *numbers, GError **error)
{
    const TpUffLayout *layout = record->layout;
    if (layout->encoding == TP_UFF_VAX && layout->y_bytes == 8)
        return tp_fail(error, TP_CODE_WRONG_FORMAT,
                       N_("DEC VMS has two kinds of double, and the file does not say which it "
                          "holds: export it as ASCII"));
    const guint8 *at = g_bytes_get_data(record->source, NULL);
    for (gsize i = 0; i < wanted; i++) {
        const gboolean is_x = !layout->is_even && i % numbers_per_point(layout) == 0;
        const gsize size = is_x ? layout->x_bytes : layout->y_bytes;
        guint64 bits = 0;
        for (gsize k = 0; k < size; k++)
            bits = bits << 8 | at[layout->big_endian ? k : size - 1 - k];
        at += size;
        const double value = layout->encoding == TP_UFF_IEEE  ? from_ieee(bits, size)
                             : layout->encoding == TP_UFF_IBM ? from_ibm(bits, size)
                                                              : from_vax(bits);
        g_array_append_val(numbers, value);
    }
    return TRUE;
}

gboolean tp_uff_load_values(TpRecord *record, GError **error)
{
    const TpUffLayout *layout = record->layout;
    const gsize wanted = record->count * numbers_per_point(layout);
    g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(double));
    if (!(layout->encoding == TP_UFF_ASCII ? read_ascii : read_binary)(record, wanted, numbers,
                                                                       error))
        return FALSE;
    record->x = g_new(double, record->count);
    record->y = g_new(double complex, record->count);
    const double *next = &g_array_index(numbers, double, 0);
    for (gsize i = 0; i < record->count; i++) {
        const double x = layout->is_even ? layout->x_start + (double)i * layout->x_step : *next++;
        const double real = *next++;
        record->x[i] = x * layout->x_scale;
        record->y[i] = tp_complex(real, layout->is_complex ? *next++ : 0);
    }
    return TRUE;
}
