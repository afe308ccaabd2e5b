/* What the parts of validation share. The checks run on after a fault, so that they read as plain
 * lists; only the first is kept. */
#pragma once

#include "model/keys/key.h"
#include "model/project.h"

typedef struct {
    const TpProject *project;
    char place[512];        /* pointer to the object being checked */
    const TpSchema *schema; /* of that object */
    gconstpointer object;
    TpMessage *fault;
} TpChecker;

/* The format makes the object's pointer. */
void tp_checker_enter(TpChecker *checker, const TpSchema *schema, gconstpointer object,
                      const char *format, ...) G_GNUC_PRINTF(4, 5);

/* Takes over a message about one of the object's keys, or NULL. */
void tp_checker_refuse(TpChecker *checker, const char *key, TpMessage *fault);

/* The message is made only if it is needed. */
#define tp_require(checker, holds, code, key, ...)                                                 \
    tp_checker_refuse(checker, key,                                                                \
                      (holds) ? NULL : tp_message_new(TP_SEVERITY_ERROR, code, NULL, __VA_ARGS__))

/* Hold one key, or every number of the object, to the limits in the schema. */
void tp_require_limits(TpChecker *checker, const char *key);
void tp_require_all_limits(TpChecker *checker);

/* For limits that depend on other values; in SI. */
void tp_require_range(TpChecker *checker, const char *key, double least, double most);
