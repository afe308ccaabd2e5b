/* The stability chart, with a line about the point that is marked in it. */
#pragma once

#include <gtk/gtk.h>

#include "app/charter.h"

GtkWidget *tp_chart_view_new(TpCharter *charter);
