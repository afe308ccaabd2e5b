#include "util/wording.h"

#include <glib/gi18n.h>
#include <stdlib.h>
#include <string.h>

/* A format's precision is meant for the metric unit. These digits show 0.0001 in of 9 in. */
#define CONVERTED_DIGITS 5
#define PRINTF_DIGITS 6

typedef struct {
    guint index; /* of the value */
    int precision;
    char conversion;
} Directive;

/* Reads what follows a "%", and returns its end. A translation may reorder values by "%2$s". */
static const char *read_directive(const char *at, guint next_index, Directive *directive)
{
    *directive = (Directive){next_index, PRINTF_DIGITS};
    char *end;
    const long position = strtol(at, &end, 10);
    if (*end == '$') {
        directive->index = (guint)position - 1;
        at = end + 1;
    }
    if (*at == '.') {
        directive->precision = (int)strtol(at + 1, &end, 10);
        at = end;
    }
    at += strspn(at, "lz");
    directive->conversion = *at;
    return *at ? at + 1 : at;
}

static void append_number(GString *text, double number, Directive directive)
{
    g_string_append_printf(text, directive.conversion == 'f' ? "%.*f" : "%.*g", directive.precision,
                           number);
}

static void append_amount(GString *text, TpAmount amount, Directive directive, TpLengthUnit system)
{
    const TpUnitScale scale = tp_unit_scale(amount.unit, system);
    if (scale.size != amount.unit->metric.size)
        directive = (Directive){.precision = CONVERTED_DIGITS, .conversion = 'g'};
    append_number(text, amount.value / scale.size, directive);
    if (amount.is_bare || !*scale.symbol)
        return;
    if (!g_str_equal(scale.symbol, "°"))
        g_string_append_c(text, ' ');
    g_string_append(text, scale.symbol);
}

static void append_message(GString *text, const TpMessage *message, TpWording wording);

static void append_value(GString *text, const TpValue *value, Directive directive,
                         TpWording wording)
{
    switch (value->kind) {
    case TP_VALUE_TEXT:
        g_string_append(text, value->text);
        break;
    case TP_VALUE_WHOLE:
        g_string_append_printf(text, "%" G_GINT64_FORMAT, value->whole);
        break;
    case TP_VALUE_NUMBER:
        append_number(text, value->number, directive);
        break;
    case TP_VALUE_AMOUNT:
        append_amount(text, value->amount, directive, wording.unit);
        break;
    case TP_VALUE_MESSAGE:
        append_message(text, value->message, wording);
        break;
    }
}

static void append_cause(GString *text, const TpMessage *message, TpWording wording)
{
    guint next_index = 0;
    for (const char *at = _(message->format); *at;) {
        if (at[0] != '%' || at[1] == '%') {
            g_string_append_c(text, *at);
            at += at[0] == '%' ? 2 : 1;
            continue;
        }
        Directive directive;
        at = read_directive(at + 1, next_index++, &directive);
        if (directive.index < message->count)
            append_value(text, &message->values[directive.index], directive, wording);
    }
}

static void append_message(GString *text, const TpMessage *message, TpWording wording)
{
    if (message->file)
        g_string_append_printf(text, "%s: ", message->file);
    if (message->pointer) {
        g_autofree char *place = wording.name_place ? wording.name_place(message) : NULL;
        g_string_append_printf(text, "%s: ", place ? place : message->pointer);
    }
    append_cause(text, message, wording);
}

char *tp_message_word(const TpMessage *message, TpWording wording)
{
    GString *text = g_string_new(NULL);
    append_message(text, message, wording);
    return g_string_free(text, FALSE);
}

char *tp_messages_word(const GPtrArray *messages, const char *separator, TpWording wording)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < messages->len; i++)
        append_message(g_string_append(text, i > 0 ? separator : ""), messages->pdata[i], wording);
    return g_string_free(text, FALSE);
}

char *tp_message_text(const TpMessage *message)
{
    return tp_message_word(message, TP_PLAIN_WORDING);
}
