/* Keeps a copy of unsaved work on disk, so that a crash or a kill loses a second or so of it.
 *
 * Each window with unsaved work has a copy and a lock file in $XDG_STATE_HOME/toolpoint/recovery.
 * The lock ends with the process, which is how the next one tells a leftover from a copy in use. On
 * SIGTERM, SIGHUP and SIGINT the copy is brought up to date before the program ends.
 *
 * Signals: "ending" just before that, for a last edit; and "failed" with a GError, the first time
 * that no copy can be written. */
#pragma once

#include "document/document.h"

#define TP_TYPE_RECOVERY (tp_recovery_get_type())
G_DECLARE_FINAL_TYPE(TpRecovery, tp_recovery, TP, RECOVERY, GObject)

/* Dropping the last reference removes the copy: the program is ending in good order. */
TpRecovery *tp_recovery_new(TpDocument *document);

/* Brings the copy up to date now, and waits. FALSE if it could not be written. */
gboolean tp_recovery_flush(TpRecovery *self);

typedef struct {
    TpProject *project;
    char *original_path; /* NULL if it was never saved */
    char *stamp;         /* see tp_document_get_stamp() */
    GPtrArray *notices;
    GDateTime *time;
    char *stem; /* of its files */
    int lock;
} TpLeftover;

/* The newest copy that no running program owns, or NULL. It stays locked until it is freed. A copy
 * that cannot be read is set aside, and `damage` says where, whatever is returned. */
TpLeftover *tp_leftover_find(GError **damage);

/* Deletes its files; without this they are offered again. */
void tp_leftover_remove(const TpLeftover *leftover);
void tp_leftover_free(TpLeftover *leftover);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpLeftover, tp_leftover_free)

/* Puts the leftover in the document, and removes it once it has been copied again. */
void tp_recovery_restore(TpRecovery *self, const TpLeftover *leftover);
