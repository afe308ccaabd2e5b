/* An error or a warning as a value: what kind it is, where it lies, and the amounts and names in
 * it. It is put into words only where it is shown (wording.h), in that place's units. A message is
 * shared, and never changed once it has been handed on. */
#pragma once

#include "util/unit.h"

typedef enum {
    TP_SEVERITY_WARNING, /* goes along with a result */
    TP_SEVERITY_ERROR,   /* stops the work */
} TpSeverity;

/* What programs tell messages apart by. They never look at the words. */
typedef enum {
    TP_CODE_USAGE,        /* the command line is malformed */
    TP_CODE_SYSTEM,       /* the computer refuses: a permission, memory, a library */
    TP_CODE_NO_FILE,      /* a file is not there */
    TP_CODE_NOT_WRITTEN,  /* an output cannot be written; the message names it */
    TP_CODE_WRONG_FORMAT, /* a file is of another kind than is needed */
    TP_CODE_DAMAGED,      /* it is of the right kind, but malformed or cut short */
    TP_CODE_UNKNOWN_KEY,
    TP_CODE_UNKNOWN_NAME, /* of a choice, a material, a record */
    TP_CODE_UNIT,         /* missing, not understood, or of another quantity */
    TP_CODE_MISSING,      /* something that is needed was not given */
    TP_CODE_OUT_OF_RANGE,
    TP_CODE_OVER_LIMIT,  /* larger than the program takes */
    TP_CODE_CONFLICT,    /* values that cannot hold together */
    TP_CODE_MISFIT,      /* a part does not go into another */
    TP_CODE_IMPLAUSIBLE, /* possible, but probably not meant */
    TP_CODE_WRONG_SIGN,
    TP_CODE_POOR_MEASUREMENT,
    TP_CODE_BAND,         /* the frequencies are too few, too coarse or the wrong ones */
    TP_CODE_BEYOND_MODEL, /* the method does not hold here */
    TP_CODE_NO_RESULT,    /* a search or a fit has found nothing usable */
    TP_CODE_ASSUMED,      /* the program has guessed, or has put in a stand-in */
    TP_CODE_LEFT_OUT,     /* a part of the input or of the result is dropped */
    TP_CODE_CHANGED,      /* something is no longer as the user left it */
} TpCode;

typedef struct TpMessage TpMessage;

typedef enum {
    TP_VALUE_TEXT, /* never translated or converted: a file's name stays as it is */
    TP_VALUE_WHOLE,
    TP_VALUE_NUMBER,
    TP_VALUE_AMOUNT,
    TP_VALUE_MESSAGE, /* a cause, worded within this one */
} TpValueKind;

typedef struct {
    TpValueKind kind;
    union {
        const char *text;
        gint64 whole;
        double number;
        TpAmount amount;
        const TpMessage *message;
    };
} TpValue;

struct TpMessage {
    TpCode code;
    TpSeverity severity;
    char *file;    /* that it is about, or NULL */
    char *pointer; /* JSON pointer of the project's key that it is about, or NULL */
    /* Static and untranslated, with a directive of printf() for each value. An amount takes %g or
     * %f for its number, and brings its own unit. */
    const char *format;
    guint count;
    TpValue values[];
};

/* The format and its values follow the pointer, which may be NULL. A value is a text, a number, a
 * TpAmount or a TpMessage. */
#define tp_message_new(severity, code, pointer, ...)                                               \
    tp_message_from_values((severity), (code), (pointer), TP_VALUES(__VA_ARGS__))

/* The first value is the format. */
TpMessage *tp_message_from_values(TpSeverity severity, TpCode code, const char *pointer,
                                  const TpValue *values, guint count);

TpMessage *tp_message_ref(const TpMessage *message);
void tp_message_unref(TpMessage *message);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpMessage, tp_message_unref)

/* The same message about this file, or this key. Either goes before any that it names already. */
TpMessage *tp_message_in_file(const TpMessage *message, const char *file);
TpMessage *tp_message_at(const TpMessage *message, const char *pointer);

/* The same message with these in place of its own; either may be NULL. */
TpMessage *tp_message_moved(const TpMessage *message, const char *file, const char *pointer);

TpMessage *tp_message_with_severity(const TpMessage *message, TpSeverity severity);

/* Whether both say the same, whatever their severity. Either may be NULL. */
gboolean tp_message_equal(const TpMessage *a, const TpMessage *b);

/* Whether they differ at most in their numbers, and in the index of an item. */
gboolean tp_message_is_like(const TpMessage *a, const TpMessage *b);

/* As g_intern_string(): equal messages give one pointer, which is never freed. */
const TpMessage *tp_message_intern(const TpMessage *message);

/* The rest turns a macro's arguments into an array of values and their count. */

static inline TpValue tp_value_of_text(const char *text)
{
    return (TpValue){TP_VALUE_TEXT, .text = text};
}

static inline TpValue tp_value_of_signed(gint64 whole)
{
    return (TpValue){TP_VALUE_WHOLE, .whole = whole};
}

static inline TpValue tp_value_of_unsigned(guint64 whole)
{
    return tp_value_of_signed((gint64)whole);
}

static inline TpValue tp_value_of_number(double number)
{
    return (TpValue){TP_VALUE_NUMBER, .number = number};
}

static inline TpValue tp_value_of_amount(TpAmount amount)
{
    return (TpValue){TP_VALUE_AMOUNT, .amount = amount};
}

static inline TpValue tp_value_of_message(const TpMessage *message)
{
    return (TpValue){TP_VALUE_MESSAGE, .message = message};
}

/* clang-format off */
#define TP_VALUE(x)                                                                                \
    _Generic((x),                                                                                  \
        char *: tp_value_of_text, const char *: tp_value_of_text,                                  \
        int: tp_value_of_signed, long: tp_value_of_signed, long long: tp_value_of_signed,          \
        unsigned: tp_value_of_unsigned, unsigned long: tp_value_of_unsigned,                       \
        unsigned long long: tp_value_of_unsigned,                                                  \
        double: tp_value_of_number, TpAmount: tp_value_of_amount,                                  \
        TpMessage *: tp_value_of_message, const TpMessage *: tp_value_of_message)(x)
/* clang-format on */
#define TP_VALUES_1(x) TP_VALUE(x)
#define TP_VALUES_2(x, ...) TP_VALUE(x), TP_VALUES_1(__VA_ARGS__)
#define TP_VALUES_3(x, ...) TP_VALUE(x), TP_VALUES_2(__VA_ARGS__)
#define TP_VALUES_4(x, ...) TP_VALUE(x), TP_VALUES_3(__VA_ARGS__)
#define TP_VALUES_5(x, ...) TP_VALUE(x), TP_VALUES_4(__VA_ARGS__)
#define TP_VALUES_6(x, ...) TP_VALUE(x), TP_VALUES_5(__VA_ARGS__)
#define TP_VALUES_7(x, ...) TP_VALUE(x), TP_VALUES_6(__VA_ARGS__)
#define TP_EIGHTH(a, b, c, d, e, f, g, eighth, ...) eighth
#define TP_COUNT_OF(...) TP_EIGHTH(__VA_ARGS__, 7, 6, 5, 4, 3, 2, 1, 0)
#define TP_VALUES(...)                                                                             \
    ((const TpValue[]){G_PASTE(TP_VALUES_, TP_COUNT_OF(__VA_ARGS__))(__VA_ARGS__)}),               \
        TP_COUNT_OF(__VA_ARGS__)
