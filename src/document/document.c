#include "document/document.h"

#include <glib/gi18n.h>

#include "io/files.h"
#include "io/project/project-file.h"
#include "model/checks/storable.h"
#include "model/editing/catalogue.h"
#include "model/keys/schema.h"
#include "util/error.h"
#include "util/language.h"
#include "util/text.h"

#define MAX_UNDO_STEPS 10000

struct _TpDocument {
    GObject parent;
    TpProject *project;
    TpMessage *fault;
    GPtrArray *undo, *redo;
    TpProject *before_gesture; /* NULL outside one */

    char *path;
    char *stamp;
    TpProject *saved;
    GPtrArray *file_notices; /* from opening it, less those of its measurements */
    GPtrArray *notices;      /* those, and the notes of the present measurements */

    TpSectionId selection;
    TpLengthUnit unit;
};

G_DEFINE_FINAL_TYPE(TpDocument, tp_document, G_TYPE_OBJECT)

static guint changed_signal, reset_signal;

static void emit_changed(TpDocument *self)
{
    g_signal_emit(self, changed_signal, 0);
}

/* Takes over the reference. */
static void show(TpDocument *self, TpProject *project)
{
    g_clear_pointer(&self->project, tp_project_unref);
    g_clear_pointer(&self->fault, tp_message_unref);
    self->project = project;
    self->fault = tp_project_find_fault(project);
    g_clear_pointer(&self->notices, g_ptr_array_unref);
    self->notices = tp_warnings_new();
    tp_warn_of_all(self->notices, self->file_notices, NULL);
    tp_project_warn_of_measurements(project, self->notices);
    if (!tp_project_section(project, self->selection))
        self->selection = TP_NO_SECTION;
}

static void tp_document_finalize(GObject *object)
{
    TpDocument *self = TP_DOCUMENT(object);
    tp_project_unref(self->project);
    g_clear_pointer(&self->fault, tp_message_unref);
    g_clear_pointer(&self->before_gesture, tp_project_unref);
    g_clear_pointer(&self->saved, tp_project_unref);
    g_ptr_array_unref(self->undo);
    g_ptr_array_unref(self->redo);
    g_ptr_array_unref(self->file_notices);
    g_ptr_array_unref(self->notices);
    g_free(self->path);
    g_free(self->stamp);
    G_OBJECT_CLASS(tp_document_parent_class)->finalize(object);
}

static void tp_document_class_init(TpDocumentClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tp_document_finalize;
    changed_signal = g_signal_new("changed", TP_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
    reset_signal = g_signal_new("reset", TP_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 0);
}

static void tp_document_init(TpDocument *self)
{
    self->undo = g_ptr_array_new_with_free_func((GDestroyNotify)tp_project_unref);
    self->redo = g_ptr_array_new_with_free_func((GDestroyNotify)tp_project_unref);
    self->file_notices = tp_warnings_new();
    self->selection = TP_NO_SECTION;
    show(self, tp_catalogue_first_step());
    self->saved = tp_project_ref(self->project);
}

TpDocument *tp_document_new(void)
{
    return g_object_new(TP_TYPE_DOCUMENT, NULL);
}

void tp_document_watch(TpDocument *self, GCallback func, gpointer listener)
{
    g_signal_connect_object(self, "changed", func, listener, G_CONNECT_SWAPPED);
}

/* By contents, not by date: a file that was only touched or copied back has not changed. */
static char *read_stamp(const char *path)
{
    g_autoptr(GBytes) bytes = path ? tp_file_read(path, TP_MAX_PROJECT_BYTES, NULL) : NULL;
    return bytes ? g_compute_checksum_for_bytes(G_CHECKSUM_MD5, bytes) : NULL;
}

/* Takes over the stamp. */
static void set_saved(TpDocument *self, const TpProject *saved, const char *path, char *stamp)
{
    char *path_copy = g_strdup(path);
    g_free(self->path);
    self->path = path_copy;
    g_free(self->stamp);
    self->stamp = stamp;
    g_clear_pointer(&self->saved, tp_project_unref);
    self->saved = saved ? tp_project_ref(saved) : NULL;
}

static void start_history(TpDocument *self, const TpProject *project, GPtrArray *notices)
{
    /* The history may hold the only reference to it. */
    TpProject *first = tp_project_ref(project);
    g_autoptr(GPtrArray) notes = tp_warnings_new();
    tp_project_warn_of_measurements(project, notes);
    g_ptr_array_set_size(self->file_notices, 0);
    for (guint i = 0; notices && i < notices->len; i++)
        if (!tp_warnings_find(notes, tp_warnings_at(notices, i), NULL))
            tp_warn_with(self->file_notices, tp_message_ref(tp_warnings_at(notices, i)));
    g_ptr_array_set_size(self->undo, 0);
    g_ptr_array_set_size(self->redo, 0);
    g_clear_pointer(&self->before_gesture, tp_project_unref);
    self->selection = TP_NO_SECTION;
    show(self, first);
    g_signal_emit(self, reset_signal, 0);
    emit_changed(self);
}

void tp_document_reset(TpDocument *self, const TpProject *project, const char *path,
                       GPtrArray *notices)
{
    set_saved(self, project, path, read_stamp(path));
    start_history(self, project, notices);
}

void tp_document_recover(TpDocument *self, const TpProject *project, const char *path,
                         const char *stamp, GPtrArray *notices)
{
    set_saved(self, NULL, path, g_strdup(stamp));
    start_history(self, project, notices);
}

const TpProject *tp_document_get_project(TpDocument *self)
{
    return self->project;
}

const TpMessage *tp_document_get_fault(TpDocument *self)
{
    return self->fault;
}

GPtrArray *tp_document_get_notices(TpDocument *self)
{
    return self->notices;
}

TpProject *tp_document_edit(TpDocument *self)
{
    return tp_project_copy(self->project);
}

static void remember(TpDocument *self, const TpProject *before)
{
    if (self->undo->len == MAX_UNDO_STEPS)
        g_ptr_array_remove_index(self->undo, 0);
    g_ptr_array_add(self->undo, tp_project_ref(before));
    g_ptr_array_set_size(self->redo, 0);
}

void tp_document_commit(TpDocument *self, TpProject *edited)
{
    if ((tp_project_equal(edited, self->project) &&
         tp_project_count_missing(edited) == tp_project_count_missing(self->project)) ||
        (!tp_project_is_storable(edited) && tp_project_is_storable(self->project))) {
        tp_project_unref(edited);
        return;
    }
    if (!self->before_gesture)
        remember(self, self->project);
    show(self, edited);
    emit_changed(self);
}

void tp_document_set(TpDocument *self, const char *pointer, double value)
{
    TpProject *edited = tp_document_edit(self);
    tp_edit_set(edited, pointer, value);
    tp_document_commit(self, edited);
}

void tp_document_begin_gesture(TpDocument *self)
{
    if (self->before_gesture)
        return;
    self->before_gesture = tp_project_ref(self->project);
    emit_changed(self);
}

void tp_document_end_gesture(TpDocument *self)
{
    if (!self->before_gesture || tp_project_equal(self->before_gesture, self->project)) {
        tp_document_cancel_gesture(self);
        return;
    }
    remember(self, self->before_gesture);
    g_clear_pointer(&self->before_gesture, tp_project_unref);
    emit_changed(self);
}

void tp_document_cancel_gesture(TpDocument *self)
{
    if (!self->before_gesture)
        return;
    show(self, g_steal_pointer(&self->before_gesture));
    emit_changed(self);
}

gboolean tp_document_in_gesture(TpDocument *self)
{
    return self->before_gesture != NULL;
}

gboolean tp_document_can_undo(TpDocument *self)
{
    return self->undo->len > 0 && !self->before_gesture;
}

gboolean tp_document_can_redo(TpDocument *self)
{
    return self->redo->len > 0 && !self->before_gesture;
}

static void travel(TpDocument *self, GPtrArray *from, GPtrArray *to)
{
    if (from->len == 0 || self->before_gesture)
        return;
    g_ptr_array_add(to, tp_project_ref(self->project));
    show(self, g_ptr_array_steal_index(from, from->len - 1));
    emit_changed(self);
}

void tp_document_undo(TpDocument *self)
{
    travel(self, self->undo, self->redo);
}

void tp_document_redo(TpDocument *self)
{
    travel(self, self->redo, self->undo);
}

const char *tp_document_get_path(TpDocument *self)
{
    return self->path;
}

char *tp_document_dup_name(TpDocument *self)
{
    g_autofree char *file = self->path ? g_filename_display_basename(self->path) : NULL;
    g_autofree char *title =
        self->project->title ? tp_name_translate(self->project->title) : g_strdup(_("Untitled"));
    return tp_text_on_one_line(file ? file : title);
}

gboolean tp_document_is_modified(TpDocument *self)
{
    return !self->saved || !tp_project_equal(self->saved, self->project);
}

void tp_document_mark_saved(TpDocument *self, const TpProject *saved, const char *path)
{
    set_saved(self, saved, path, read_stamp(path));
    emit_changed(self);
}

const char *tp_document_get_stamp(TpDocument *self)
{
    return self->stamp;
}

gboolean tp_document_file_has_changed(TpDocument *self)
{
    g_autofree char *stamp = read_stamp(self->path);
    return self->path && g_file_test(self->path, G_FILE_TEST_EXISTS) &&
           g_strcmp0(stamp, self->stamp) != 0;
}

TpSectionId tp_document_get_selection(TpDocument *self)
{
    return self->selection;
}

void tp_document_select(TpDocument *self, TpSectionId selection)
{
    if (!tp_project_section(self->project, selection))
        selection = TP_NO_SECTION;
    if (tp_section_id_equal(selection, self->selection))
        return;
    self->selection = selection;
    emit_changed(self);
}

void tp_document_edit_selection(TpDocument *self, TpSectionId (*edit)(TpProject *, TpSectionId))
{
    if (self->selection.index < 0 || self->before_gesture)
        return;
    TpProject *edited = tp_document_edit(self);
    const TpSectionId next = edit(edited, self->selection);
    tp_document_commit(self, edited);
    tp_document_select(self, next);
}

TpLengthUnit tp_document_get_unit(TpDocument *self)
{
    return self->unit;
}

void tp_document_set_unit(TpDocument *self, TpLengthUnit unit)
{
    self->unit = unit;
    emit_changed(self);
}
