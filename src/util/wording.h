/* A message in the user's language. */
#pragma once

#include "util/message.h"

typedef struct {
    TpLengthUnit unit;
    /* Names the place of a message's pointer; where it is or gives NULL, the pointer is shown. */
    char *(*name_place)(const TpMessage *message);
} TpWording;

/* For the command line and for files: metric, with pointers as they are. */
#define TP_PLAIN_WORDING ((TpWording){TP_UNIT_MM})

/* "FILE: PLACE: cause", with those of the first two that it has. */
char *tp_message_word(const TpMessage *message, TpWording wording);

/* A list of TpMessage, one after the other. */
char *tp_messages_word(const GPtrArray *messages, const char *separator, TpWording wording);

/* In plain wording. */
char *tp_message_text(const TpMessage *message);
