/* Simcenter Testlab text: lines of key, tab and value, then columns without titles. */
#pragma once

#include "io/measurement/records/record.h"

gboolean tp_testlab_detect(const char *text);
gboolean tp_testlab_parse(const char *text, const char *columns, TpRecords *records,
                          GError **error);
