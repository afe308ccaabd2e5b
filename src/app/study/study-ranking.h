/* The table of a library run in the large pane. */
#pragma once

#include <gtk/gtk.h>

#include "document/library-run.h"
#include "model/units/units.h"

/* The rows of a run as a table. `use` gets the owner, and the row's place in the batch. */
typedef void TpUseFunc(GtkWidget *owner, guint index);
GtkWidget *tp_ranking_table_new(const TpLibraryRun *run, TpLengthUnit unit, TpUseFunc *use,
                                GtkWidget *owner);
