/* Asking and telling. `anchor` is any widget of the window. */
#pragma once

#include <adwaita.h>

#include "document/messages.h"

/* A passing note at the foot of the window. */
void tp_toast(gpointer anchor, const char *format, ...) G_GNUC_PRINTF(2, 3);

void tp_show_error(gpointer anchor, const char *heading, const GError *error);
void tp_show_warnings(gpointer anchor, const char *heading, const GPtrArray *warnings);

/* Called with the anchor, unless the user cancels or the anchor is gone by then. */
typedef void TpAnswerFunc(gpointer anchor, const char *answer);

typedef struct {
    const char *id, *label;
    AdwResponseAppearance appearance; /* the suggested one is the default */
} TpChoice;

/* The first choice is also the answer to Escape; the list ends with an empty one. `data` is handed
 * to `answer`, and freed when the question has gone. */
void tp_ask(gpointer anchor, const char *heading, const char *body, const TpChoice *choices,
            void (*answer)(gpointer anchor, const char *id, gpointer data), gpointer data,
            GDestroyNotify free_data);

typedef struct {
    const char *name;
    const char *patterns; /* parted by spaces */
} TpFileFilter;

/* The filters end with a nameless one. In opening, `answer` is called once for each file. */
void tp_choose_files(gpointer anchor, const char *title, const TpFileFilter *filters,
                     gboolean several, TpAnswerFunc *answer);

void tp_choose_folder(gpointer anchor, const char *title, TpAnswerFunc *answer);

/* The file's path; or NULL, after telling the user, for an address that has none. */
const char *tp_local_path(gpointer anchor, GFile *file);

/* The suggested name's ending is added to a name that has none, unless the portal has granted
 * that name alone. `folder` may be NULL. */
void tp_choose_destination(gpointer anchor, const char *title, const char *folder, const char *name,
                           TpAnswerFunc *answer);

/* One line of text, never empty. */
void tp_ask_name(gpointer anchor, const char *heading, const char *suggestion,
                 TpAnswerFunc *answer);
