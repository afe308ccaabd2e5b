/* The few questions that turn an offer in the part chooser into a part. */
#pragma once

#include <gtk/gtk.h>

#include "document/document.h"
#include "model/editing/outline.h"

/* A saved part, or else an imported outline, or else a trend, or else a starting point. */
typedef struct {
    TpPartKind kind;
    const TpProject *saved;
    const TpOutline *outline;
    const GPtrArray *joints; /* with `holder`: the trend of that holder's joints */
    const char *holder;
    int starting_point; /* a TpHolderStyle; for tools, 0 is the end mill and 1 the blank */
} TpOffer;

/* What the user should know before taking it. */
char *tp_offer_dup_note(const TpOffer *offer, const TpProject *project, TpLengthUnit unit);

typedef struct TpPartOptions TpPartOptions;

/* Adds its rows to `box`, and calls `changed(listener)` whenever an answer changes. The
 * materials to choose from are borrowed. */
TpPartOptions *tp_part_options_new(const TpOffer *offer, TpDocument *document,
                                   const GArray *materials, GtkBox *box, void (*changed)(gpointer),
                                   gpointer listener);
void tp_part_options_free(TpPartOptions *options);

TpProject *tp_part_options_make(const TpPartOptions *options, TpPartKind *kind, GError **error);
