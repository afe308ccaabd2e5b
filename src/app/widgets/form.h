/* The building blocks of the side panel's pages. */
#pragma once

#include <adwaita.h>

#include "document/document.h"
#include "model/keys/pointer.h"

/* A scrolling column; `*column` is what groups are added to. */
GtkWidget *tp_form_page_new(GtkBox **column);

/* A heading, with `extras` (may be NULL) at its end. Returns the box beneath it. */
GtkBox *tp_form_add_group(GtkBox *column, const char *title, GtkWidget *extras);

/* A label, a control, and a unit; TP_LENGTH_UNIT stands for the document's. Returns the row. */
#define TP_LENGTH_UNIT "%s"
GtkWidget *tp_form_add_row(GtkBox *box, TpDocument *document, const char *label, GtkWidget *control,
                           const char *unit);

/* The same for a control of a key, with its unit and help; and its label, if that is NULL. */
void tp_form_add_key_row(GtkBox *box, TpDocument *document, const TpKey *key, const char *label,
                         GtkWidget *control);

/* The same with a field, which is returned. */
GtkWidget *tp_form_add_field(GtkBox *box, TpDocument *document, const char *pointer);
GtkWidget *tp_form_add_field_as(GtkBox *box, TpDocument *document, const char *pointer,
                                const char *label);

void tp_form_add_note(GtkBox *box, const char *text);

/* A label whose text is made from the document after every change. */
typedef char *TpDescribeFunc(TpDocument *document, gconstpointer data);
GtkWidget *tp_form_live_label_new(TpDocument *document, TpDescribeFunc *describe,
                                  gconstpointer data, const char *css_class);

/* A box that is emptied and built again whenever its signature, a text, changes. */
typedef void TpBuildFunc(GtkBox *box, TpDocument *document, gconstpointer data);
GtkWidget *tp_form_dynamic_new(TpDocument *document, TpDescribeFunc *signature, TpBuildFunc *build,
                               gconstpointer data);

/* A drop-down for an enum of the project, with its labels (untranslated) in the enum's order. */
GtkWidget *tp_form_choice_new(TpDocument *document, const char *pointer, const char *const *labels,
                              const char *name);

/* A drop-down with a getter and a setter of its own. */
typedef struct {
    guint (*get)(TpDocument *document, gconstpointer data);
    void (*set)(TpDocument *document, guint chosen, gconstpointer data);
} TpChoiceType;
void tp_form_bind_choice(GtkWidget *drop_down, TpDocument *document, const TpChoiceType *type,
                         gconstpointer data);

/* Makes a button commit `edit` on a copy of the project. */
typedef void TpEditFunc(TpProject *project, gconstpointer data);
GtkWidget *tp_form_bind_button(GtkWidget *button, TpDocument *document, TpEditFunc *edit,
                               gconstpointer data);

/* A button that removes the list item that the pointer names, such as "/taps/2". */
GtkWidget *tp_form_remove_button_new(TpDocument *document, const char *pointer, const char *name);

/* A grid with a row of column titles, which end with NULL; "%s" in one is the length unit. */
GtkGrid *tp_form_add_table(GtkBox *box, TpDocument *document, const char *const *titles);

typedef struct {
    const char *key;   /* empty for a column without a title */
    const char *brief; /* untranslated, where the key's label is too long; or NULL */
} TpColumn;

/* The same, titled with the keys' labels and units. The columns end with an empty one. */
GtkGrid *tp_form_add_key_table(GtkBox *box, TpDocument *document, const TpSchema *schema,
                               const TpColumn *columns);

/* A dynamic box behind an expander, built only once that is opened. */
void tp_form_add_expander(GtkBox *box, TpDocument *document, const char *title,
                          TpDescribeFunc *signature, TpBuildFunc *build, gconstpointer data);
