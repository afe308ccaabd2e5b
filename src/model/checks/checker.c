#include "model/checks/checker.h"

void tp_checker_enter(TpChecker *checker, const TpSchema *schema, gconstpointer object,
                      const char *format, ...)
{
    checker->schema = schema;
    checker->object = object;
    va_list arguments;
    va_start(arguments, format);
    g_vsnprintf(checker->place, sizeof checker->place, format, arguments);
    va_end(arguments);
}

void tp_checker_refuse(TpChecker *checker, const char *key, TpMessage *fault)
{
    g_autoptr(TpMessage) taken = fault;
    if (!taken || checker->fault)
        return;
    g_autofree char *pointer = g_strconcat(checker->place, "/", key, NULL);
    checker->fault = tp_message_at(taken, pointer);
}

static void hold_to_limits(TpChecker *checker, const TpKey *key)
{
    if (key->type == TP_KEY_NUMBER || key->type == TP_KEY_COUNT)
        tp_checker_refuse(checker, key->name,
                          tp_key_find_fault(key, tp_key_get_number(key, checker->object)));
    for (int i = 0; key->type == TP_KEY_MATRIX && i < 4; i++) {
        const double *terms = G_STRUCT_MEMBER_P(checker->object, key->offset);
        TpMessage *fault = tp_key_find_fault(key, terms[i]);
        g_autofree char *term = fault ? g_strdup_printf("%s/%d/%d", key->name, i / 2, i % 2) : NULL;
        tp_checker_refuse(checker, term, fault);
    }
}

void tp_require_limits(TpChecker *checker, const char *key)
{
    hold_to_limits(checker, tp_schema_find_key(checker->schema, key));
}

void tp_require_all_limits(TpChecker *checker)
{
    for (const TpKey *key = checker->schema->keys; key->name; key++)
        hold_to_limits(checker, key);
}

void tp_require_range(TpChecker *checker, const char *key, double least, double most)
{
    const TpKey *row = tp_schema_find_key(checker->schema, key);
    tp_checker_refuse(
        checker, key,
        tp_key_find_range_fault(row, tp_key_get_number(row, checker->object), least, most));
}
