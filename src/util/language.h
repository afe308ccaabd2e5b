/* The user's language. It changes what is shown, never what is stored. */
#pragma once

/* Takes the locale from the environment and finds the translations. Call it before any thread. */
void tp_language_init(void);

/* Names that Toolpoint itself gives, such as "steel" or "Column 3", go into files, so they are
 * English and marked NC_("stored name", …). This translates one for showing. Any other name comes
 * back as it is. */
char *tp_name_translate(const char *name);
