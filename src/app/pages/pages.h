/* The pages of the side panel, and the groups that they are made of. */
#pragma once

#include <gtk/gtk.h>

#include "document/fit-job.h"
#include "document/predictor.h"

GtkWidget *tp_assembly_page_new(TpDocument *document);
GtkWidget *tp_spindle_page_new(TpPredictor *predictor);
GtkWidget *tp_tune_page_new(TpPredictor *predictor, TpFitJob *fit_job);

void tp_materials_group_add(GtkBox *column, TpDocument *document);
void tp_shaft_groups_add(GtkBox *column, TpDocument *document);
void tp_flutes_group_add(GtkBox *column, TpDocument *document);
void tp_joint_group_add(GtkBox *column, TpPredictor *predictor);
GtkWidget *tp_shrink_fit_form_new(TpPredictor *predictor);
GtkWidget *tp_match_table_new(TpPredictor *predictor);
