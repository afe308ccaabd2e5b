/* The pages of the side panel, and the groups that they are made of. */
#pragma once

#include <gtk/gtk.h>

#include "app/document.h"

GtkWidget *tp_assembly_page_new(TpDocument *document);
GtkWidget *tp_joint_page_new(TpDocument *document);
GtkWidget *tp_spindle_page_new(TpDocument *document);

void tp_materials_group_add(GtkBox *column, TpDocument *document);
