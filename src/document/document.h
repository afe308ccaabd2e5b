/* The open project, with its history, its file, and what is selected in it.
 *
 * Signals: "changed" after anything at all, and before it "reset" when another project is put in.
 */
#pragma once

#include <glib-object.h>

#include "model/checks/validate.h"
#include "model/editing/edit.h"
#include "model/units/units.h"

#define TP_TYPE_DOCUMENT (tp_document_get_type())
G_DECLARE_FINAL_TYPE(TpDocument, tp_document, TP, DOCUMENT, GObject)

TpDocument *tp_document_new(void);

/* Calls `func(listener)` after every change, until the listener (a GObject) is gone. */
void tp_document_watch(TpDocument *self, GCallback func, gpointer listener);

/* Starts a new history. `path` and `notices` may be NULL. */
void tp_document_reset(TpDocument *self, const TpProject *project, const char *path,
                       GPtrArray *notices);

/* The same with work that no file holds. `stamp` is that of the file when the work began. */
void tp_document_recover(TpDocument *self, const TpProject *project, const char *path,
                         const char *stamp, GPtrArray *notices);

/* The present snapshot, and what is wrong with it or NULL. */
const TpProject *tp_document_get_project(TpDocument *self);
const TpMessage *tp_document_get_fault(TpDocument *self);

/* Warnings from reading the project and its measurements. */
GPtrArray *tp_document_get_notices(TpDocument *self);

/* Take a copy, change it, and commit it: one step of undo, unless nothing has changed. Committing
 * takes over the copy. An edit is dropped if the project could then be saved but not opened. */
TpProject *tp_document_edit(TpDocument *self);
void tp_document_commit(TpDocument *self, TpProject *edited);
void tp_document_set(TpDocument *self, const char *pointer, double value);

/* All commits within a gesture make one step. */
void tp_document_begin_gesture(TpDocument *self);
void tp_document_end_gesture(TpDocument *self);
void tp_document_cancel_gesture(TpDocument *self);
gboolean tp_document_in_gesture(TpDocument *self);

gboolean tp_document_can_undo(TpDocument *self);
gboolean tp_document_can_redo(TpDocument *self);
void tp_document_undo(TpDocument *self);
void tp_document_redo(TpDocument *self);

const char *tp_document_get_path(TpDocument *self);
char *tp_document_dup_name(TpDocument *self);
gboolean tp_document_is_modified(TpDocument *self);

/* `saved` is the snapshot that the file now holds. */
void tp_document_mark_saved(TpDocument *self, const TpProject *saved, const char *path);

/* A checksum of the file as it was opened or last saved; NULL without a file. */
const char *tp_document_get_stamp(TpDocument *self);

/* Whether saving would replace what another program or window has written since. */
gboolean tp_document_file_has_changed(TpDocument *self);

TpSectionId tp_document_get_selection(TpDocument *self);
void tp_document_select(TpDocument *self, TpSectionId selection);

/* Applies one of the tp_edit_ functions to the selected section, and selects what it returns. */
void tp_document_edit_selection(TpDocument *self, TpSectionId (*edit)(TpProject *, TpSectionId));

TpLengthUnit tp_document_get_unit(TpDocument *self);
void tp_document_set_unit(TpDocument *self, TpLengthUnit unit);
