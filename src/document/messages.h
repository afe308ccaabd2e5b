/* Errors and warnings, worded for someone who does not see the project file. */
#pragma once

#include "util/error.h"

/* A sentence that is fit to be shown, in the user's units and with its place in words. */
char *tp_humanize_message(const TpMessage *message, TpLengthUnit unit);

/* The same for a list, each on one line. */
char *tp_humanize_messages(const GPtrArray *messages, const char *separator, TpLengthUnit unit);

/* Without its file and place, for where those are in sight. */
char *tp_humanize_cause(const TpMessage *message, TpLengthUnit unit);
