#include "document/recovery.h"

#include <errno.h>
#include <fcntl.h>
#include <glib-unix.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "io/files.h"
#include "io/project/project-file.h"
#include "util/error.h"

#define DELAY_MS 1000
#define MAX_ORIGIN_BYTES ((gsize)1 << 20)
#define COPY_ENDING ".toolpoint"

static const int last_calls[] = {SIGTERM, SIGHUP, SIGINT};

typedef struct {
    TpRecovery *recovery;
    int number;
    guint source;
} Watch;

struct _TpRecovery {
    GObject parent;
    TpDocument *document;
    char *stem;
    GThreadPool *writer; /* one thread, so that writes and removals keep their order; or NULL */
    guint timer;
    TpProject *copied; /* NULL while there is no copy */
    Watch watches[G_N_ELEMENTS(last_calls)];

    /* The writer's, while there is one. */
    int lock;
    gboolean is_copied; /* the last order has left a copy */
    GError *failure;    /* the first; once set, the main thread may read it */
};

G_DEFINE_FINAL_TYPE(TpRecovery, tp_recovery, G_TYPE_OBJECT)

static guint ending_signal, failed_signal;

static char *folder_path(void)
{
    return g_build_filename(g_get_user_state_dir(), "toolpoint", "recovery", NULL);
}

static void remove_file(const char *stem, const char *ending)
{
    g_autofree char *path = g_strconcat(stem, ending, NULL);
    g_unlink(path);
}

static void remove_copy(const char *stem)
{
    remove_file(stem, COPY_ENDING);
    remove_file(stem, ".origin");
    remove_file(stem, ".lock");
}

/* The descriptor that holds the lock, or −1. Where there are no locks, a copy in use may be
 * offered, which is better than that none is. */
static int take_lock(const char *stem, GError **error)
{
    g_autofree char *path = g_strconcat(stem, ".lock", NULL);
    if (!tp_file_make_folder(path, error))
        return -1;
    const int lock = g_open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    if (lock >= 0 && (flock(lock, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK))
        return lock;
    tp_fail_with_errno(error, errno, path);
    if (lock >= 0)
        close(lock);
    return -1;
}

typedef struct {
    TpProject *project; /* NULL removes the copy */
    GString *origin;    /* the project's path and its stamp, parted by a zero byte */
} Order;

static gboolean write_copy(TpRecovery *self, const Order *order, GError **error)
{
    if (self->lock < 0)
        self->lock = take_lock(self->stem, error);
    g_autofree char *origin_path = g_strconcat(self->stem, ".origin", NULL);
    g_autofree char *copy_path = g_strconcat(self->stem, COPY_ENDING, NULL);
    /* The measurements' names stay those of the project's own file. */
    g_autofree char *folder = *order->origin->str ? tp_path_folder(order->origin->str) : NULL;
    g_autofree char *text =
        self->lock >= 0 ? tp_project_to_text(order->project, folder, error) : NULL;
    return text && tp_file_write(origin_path, order->origin->str, order->origin->len, error) &&
           tp_file_write(copy_path, text, strlen(text), error);
}

static void give_up_copy(TpRecovery *self)
{
    if (self->lock < 0)
        return;
    remove_copy(self->stem);
    close(self->lock);
    self->lock = -1;
}

static gboolean tell_failure(gpointer data)
{
    TpRecovery *self = data;
    g_signal_emit(self, failed_signal, 0, g_atomic_pointer_get(&self->failure));
    return G_SOURCE_REMOVE;
}

static void carry_out(gpointer data, gpointer recovery)
{
    TpRecovery *self = recovery;
    Order *order = data;
    g_autoptr(GError) error = NULL;
    self->is_copied = order->project && write_copy(self, order, &error);
    if (!order->project)
        give_up_copy(self);
    if (error && !self->failure) {
        g_atomic_pointer_set(&self->failure, g_error_copy(error));
        g_idle_add(tell_failure, self);
    }
    g_clear_pointer(&order->project, tp_project_unref);
    g_string_free(order->origin, TRUE);
    g_free(order);
}

static void place_order(TpRecovery *self, const TpProject *project)
{
    g_clear_pointer(&self->copied, tp_project_unref);
    self->copied = project ? tp_project_ref(project) : NULL;
    const char *stamp = tp_document_get_stamp(self->document);
    Order *order = g_new(Order, 1);
    *order = (Order){project ? tp_project_ref(project) : NULL,
                     g_string_new(tp_document_get_path(self->document))};
    if (stamp)
        g_string_append(g_string_append_c(order->origin, '\0'), stamp);
    if (!self->writer)
        self->writer = g_thread_pool_new(carry_out, self, 1, FALSE, NULL);
    g_thread_pool_push(self->writer, order, NULL);
}

static void await_writer(TpRecovery *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    if (self->writer)
        g_thread_pool_free(g_steal_pointer(&self->writer), FALSE, TRUE);
}

gboolean tp_recovery_flush(TpRecovery *self)
{
    const gboolean is_modified = tp_document_is_modified(self->document);
    place_order(self, is_modified ? tp_document_get_project(self->document) : NULL);
    await_writer(self);
    return self->is_copied || !is_modified;
}

static gboolean end_program(gpointer number)
{
    (void)signal(GPOINTER_TO_INT(number), SIG_DFL);
    (void)raise(GPOINTER_TO_INT(number));
    return G_SOURCE_REMOVE;
}

static gboolean on_last_call(gpointer data)
{
    const Watch *watch = data;
    g_signal_emit(watch->recovery, ending_signal, 0);
    tp_recovery_flush(watch->recovery);
    /* After the other windows have had their turn, and before anything else. */
    g_idle_add_full(G_PRIORITY_HIGH + 1, end_program, GINT_TO_POINTER(watch->number), NULL);
    return G_SOURCE_CONTINUE;
}

static gboolean copy_now(gpointer data)
{
    TpRecovery *self = data;
    self->timer = 0;
    place_order(self, tp_document_get_project(self->document));
    return G_SOURCE_REMOVE;
}

static void follow_document(TpRecovery *self)
{
    if (!tp_document_is_modified(self->document)) {
        g_clear_handle_id(&self->timer, g_source_remove);
        if (self->copied)
            place_order(self, NULL);
    } else if (self->timer == 0 && self->copied != tp_document_get_project(self->document)) {
        self->timer = g_timeout_add(DELAY_MS, copy_now, self);
    }
}

static void tp_recovery_finalize(GObject *object)
{
    TpRecovery *self = TP_RECOVERY(object);
    await_writer(self);
    give_up_copy(self);
    g_idle_remove_by_data(self);
    for (gsize i = 0; i < G_N_ELEMENTS(last_calls); i++)
        g_clear_handle_id(&self->watches[i].source, g_source_remove);
    g_clear_error(&self->failure);
    g_clear_pointer(&self->copied, tp_project_unref);
    g_free(self->stem);
    g_object_unref(self->document);
    G_OBJECT_CLASS(tp_recovery_parent_class)->finalize(object);
}

static void tp_recovery_class_init(TpRecoveryClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tp_recovery_finalize;
    ending_signal = g_signal_new("ending", TP_TYPE_RECOVERY, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 0);
    failed_signal = g_signal_new("failed", TP_TYPE_RECOVERY, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 1, G_TYPE_ERROR);
}

static void tp_recovery_init(TpRecovery *self)
{
    g_autofree char *folder = folder_path();
    g_autofree char *name = g_uuid_string_random();
    self->stem = g_build_filename(folder, name, NULL);
    self->lock = -1;
    for (gsize i = 0; i < G_N_ELEMENTS(last_calls); i++) {
        /* What was ignored from the start, as under nohup, stays ignored. */
        struct sigaction action;
        Watch *watch = &self->watches[i];
        *watch = (Watch){self, last_calls[i]};
        if (sigaction(watch->number, NULL, &action) == 0 && action.sa_handler != SIG_IGN)
            watch->source =
                g_unix_signal_add_full(G_PRIORITY_HIGH, watch->number, on_last_call, watch, NULL);
    }
}

TpRecovery *tp_recovery_new(TpDocument *document)
{
    TpRecovery *self = g_object_new(TP_TYPE_RECOVERY, NULL);
    self->document = g_object_ref(document);
    tp_document_watch(document, G_CALLBACK(follow_document), self);
    return self;
}

static void read_origin(TpLeftover *leftover)
{
    g_autofree char *path = g_strconcat(leftover->stem, ".origin", NULL);
    g_autoptr(GBytes) bytes = tp_file_read(path, MAX_ORIGIN_BYTES, NULL);
    gsize length = 0;
    const char *origin = bytes ? g_bytes_get_data(bytes, &length) : NULL;
    if (length == 0 || origin[0] != '/')
        return;
    const gsize path_length = strnlen(origin, length);
    leftover->original_path = g_strndup(origin, path_length);
    if (path_length < length)
        leftover->stamp = g_strndup(origin + path_length + 1, length - path_length - 1);
}

/* Under a name that is not offered again. Some of it may yet be saved with a text editor. */
static void set_aside(const TpLeftover *leftover, const char *copy_path, GError **damage)
{
    g_autofree char *aside = tp_path_unused(leftover->stem, ".damaged");
    const gboolean is_moved = g_rename(copy_path, aside) == 0;
    if (is_moved)
        remove_copy(leftover->stem);
    if (damage && !*damage)
        tp_fail(damage, TP_CODE_DAMAGED,
                N_("A copy of unsaved work cannot be read. It is kept as %s."),
                is_moved ? aside : copy_path);
}

static TpLeftover *claim(const char *stem, GError **damage)
{
    g_autoptr(TpLeftover) leftover = g_new(TpLeftover, 1);
    *leftover = (TpLeftover){
        .notices = tp_warnings_new(), .stem = g_strdup(stem), .lock = take_lock(stem, NULL)};
    if (leftover->lock < 0)
        return NULL;
    g_autofree char *copy_path = g_strconcat(stem, COPY_ENDING, NULL);
    GStatBuf status;
    if (g_stat(copy_path, &status) != 0) {
        remove_copy(stem);
        return NULL;
    }
    read_origin(leftover);
    leftover->project =
        tp_project_load_as(copy_path, leftover->original_path, leftover->notices, NULL);
    if (!leftover->project) {
        set_aside(leftover, copy_path, damage);
        return NULL;
    }
    leftover->time = g_date_time_new_from_unix_local(status.st_mtime);
    return g_steal_pointer(&leftover);
}

TpLeftover *tp_leftover_find(GError **damage)
{
    g_autofree char *folder = folder_path();
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    TpLeftover *newest = NULL;
    for (const char *name; listing && (name = g_dir_read_name(listing));) {
        if (!g_str_has_suffix(name, COPY_ENDING))
            continue;
        g_autofree char *stem =
            g_strdup_printf("%s/%.*s", folder, (int)(strlen(name) - strlen(COPY_ENDING)), name);
        g_autoptr(TpLeftover) leftover = claim(stem, damage);
        if (leftover && (!newest || g_date_time_compare(leftover->time, newest->time) > 0)) {
            g_clear_pointer(&newest, tp_leftover_free);
            newest = g_steal_pointer(&leftover);
        }
    }
    return newest;
}

void tp_leftover_remove(const TpLeftover *leftover)
{
    remove_copy(leftover->stem);
}

void tp_leftover_free(TpLeftover *leftover)
{
    g_clear_pointer(&leftover->project, tp_project_unref);
    g_clear_pointer(&leftover->time, g_date_time_unref);
    g_ptr_array_unref(leftover->notices);
    g_free(leftover->original_path);
    g_free(leftover->stamp);
    g_free(leftover->stem);
    if (leftover->lock >= 0)
        close(leftover->lock);
    g_free(leftover);
}

void tp_recovery_restore(TpRecovery *self, const TpLeftover *leftover)
{
    tp_document_recover(self->document, leftover->project, leftover->original_path, leftover->stamp,
                        leftover->notices);
    if (tp_recovery_flush(self))
        tp_leftover_remove(leftover);
}
