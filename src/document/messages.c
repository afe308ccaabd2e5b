#include "document/messages.h"

#include "model/keys/key-names.h"
#include "util/text.h"
#include "util/wording.h"

/* What must be mended in the file itself keeps its pointer. */
static char *name_place(const TpMessage *message)
{
    return message->file || message->code == TP_CODE_UNKNOWN_KEY
               ? NULL
               : tp_pointer_describe_place(message->pointer);
}

/* A name at the start stays as it is. */
static gboolean takes_capital(const TpMessage *message)
{
    if (message->format[0] != '%')
        return TRUE;
    const TpValue *first = &message->values[0];
    return first->kind == TP_VALUE_MESSAGE && !first->message->file &&
           takes_capital(first->message);
}

char *tp_humanize_message(const TpMessage *message, TpLengthUnit unit)
{
    g_autofree char *text = tp_message_word(message, (TpWording){unit, name_place});
    g_autofree char *shown = tp_text_for_display(text);
    return !message->file && takes_capital(message) ? tp_text_with_capital(shown)
                                                    : g_steal_pointer(&shown);
}

char *tp_humanize_messages(const GPtrArray *messages, const char *separator, TpLengthUnit unit)
{
    GString *all = g_string_new(NULL);
    for (guint i = 0; i < messages->len; i++) {
        g_autofree char *text = tp_humanize_message(tp_warnings_at(messages, i), unit);
        g_autofree char *line = tp_text_on_one_line(text);
        g_string_append_printf(all, "%s%s", i > 0 ? separator : "", line);
    }
    return g_string_free(all, FALSE);
}

char *tp_humanize_cause(const TpMessage *message, TpLengthUnit unit)
{
    g_autoptr(TpMessage) cause = tp_message_moved(message, NULL, NULL);
    return tp_humanize_message(cause, unit);
}
