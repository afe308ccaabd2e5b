#pragma once

/* "Holder › 2 › length" for "/holder/1/length_mm": translated, and counted from 1 as people do. A
 * key that has no such name stays as it is. */
char *tp_pointer_describe(const char *pointer);
