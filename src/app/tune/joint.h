/* The joint's controls: the usual four terms at once, and the rest on request. */
#pragma once

#include <gtk/gtk.h>

#include "document/predictor.h"

void tp_joint_group_add(GtkBox *column, TpPredictor *predictor);
