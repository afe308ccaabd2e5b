#include "io/files.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gio.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <uchardet.h>
#include <unistd.h>

#include "util/error.h"

#define MAX_DRAFTS 1000 /* at one time in one folder */
#define MAX_LINKS 40

/* What the detector of code pages gets: the text from a little before the first foreign word. */
#define SAMPLE_LEAD_BYTES 256
#define SAMPLE_BYTES (1 << 14)

/* A judgement: with this many well-formed sequences to a stray byte, a text is damaged UTF-8. */
#define SEQUENCES_PER_STRAY 4

GBytes *tp_file_read(const char *path, gsize limit, GError **error)
{
    GStatBuf status;
    if (g_stat(path, &status) != 0 || g_access(path, R_OK) != 0) {
        tp_fail_with_errno(error, errno, NULL);
        return NULL;
    }
    if (!S_ISREG(status.st_mode)) {
        tp_fail(error, TP_CODE_SYSTEM,
                S_ISDIR(status.st_mode) ? N_("it is a folder, not a file")
                                        : N_("it is not an ordinary file"));
        return NULL;
    }
    if ((guint64)status.st_size > limit) {
        tp_fail(error, TP_CODE_OVER_LIMIT, N_("the file is larger than the limit of %zu MB"),
                limit >> 20);
        return NULL;
    }
    char *contents;
    gsize length;
    return g_file_get_contents(path, &contents, &length, error) ? g_bytes_new_take(contents, length)
                                                                : NULL;
}

static const char *detect_wide_encoding(const char *data, gsize length)
{
    if (length >= 4 && memcmp(data, "\xff\xfe\0\0", 4) == 0)
        return "UTF-32LE";
    if (length >= 4 && memcmp(data, "\0\0\xfe\xff", 4) == 0)
        return "UTF-32BE";
    if (length >= 2 && (memcmp(data, "\xff\xfe", 2) == 0 || (data[0] && !data[1])))
        return "UTF-16LE";
    if (length >= 2 && (memcmp(data, "\xfe\xff", 2) == 0 || (!data[0] && data[1])))
        return "UTF-16BE";
    return NULL;
}

/* Lone bytes above ASCII (µ, ², °, an accent) give a detector too little to go on, and are
 * Western; other scripts come in runs. */
static char *detect_code_page(const char *data, gsize length)
{
    gsize run = 0;
    while (run + 1 < length && !(data[run] & data[run + 1] & 0x80))
        run++;
    if (run + 1 >= length)
        return g_strdup("WINDOWS-1252");
    const gsize from = run - MIN(run, SAMPLE_LEAD_BYTES);
    uchardet_t detector = uchardet_new();
    uchardet_handle_data(detector, data + from, MIN(length - from, SAMPLE_BYTES));
    uchardet_data_end(detector);
    const char *name = uchardet_get_charset(detector);
    char *code_page = g_strdup(*name ? name : "WINDOWS-1252");
    uchardet_delete(detector);
    return code_page;
}

/* A code page gives well-formed sequences only by chance, and far more bytes that are not. */
static gboolean is_damaged_utf8(const char *data, gsize length)
{
    gsize sequences = 0, strays = 0;
    for (const char *at = data; at < data + length;) {
        const gboolean is_valid =
            g_unichar_validate(g_utf8_get_char_validated(at, data + length - at));
        sequences += is_valid && (*at & 0x80);
        strays += !is_valid;
        at = is_valid ? g_utf8_next_char(at) : at + 1;
    }
    return sequences >= SEQUENCES_PER_STRAY * strays;
}

static char *to_utf8(const char *data, gsize length, gsize *written)
{
    const char *wide = detect_wide_encoding(data, length);
    if (wide)
        return g_convert(data, (gssize)length, "UTF-8", wide, NULL, written, NULL);
    if (memchr(data, '\0', length))
        return NULL;
    if (g_utf8_validate_len(data, length, NULL))
        return g_strndup(data, length);
    if (is_damaged_utf8(data, length)) {
        char *mended = g_utf8_make_valid(data, (gssize)length);
        *written = strlen(mended);
        return mended;
    }
    g_autofree char *code_page = detect_code_page(data, length);
    const char *const candidates[] = {code_page, "WINDOWS-1252", "ISO-8859-1"};
    char *text = NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(candidates) && !text; i++) {
        text = g_convert(data, (gssize)length, "UTF-8", candidates[i], NULL, written, NULL);
        if (text && !g_utf8_validate(text, -1, NULL))
            g_clear_pointer(&text, g_free);
    }
    return text;
}

char *tp_text_decode(GBytes *bytes, GError **error)
{
    gsize length;
    const char *data = g_bytes_get_data(bytes, &length);
    if (length == 0)
        return g_strdup("");
    gsize decoded_length = length;
    g_autofree char *text = to_utf8(data, length, &decoded_length);
    if (!text || strlen(text) != decoded_length) {
        tp_fail(error, TP_CODE_WRONG_FORMAT, N_("it is not a text file"));
        return NULL;
    }
    if (g_str_has_prefix(text, "\xef\xbb\xbf"))
        memmove(text, text + 3, decoded_length - 2);
    return g_steal_pointer(&text);
}

char *tp_file_read_text(const char *path, gsize limit, GError **error)
{
    g_autoptr(GBytes) bytes = tp_file_read(path, limit, error);
    return bytes ? tp_text_decode(bytes, error) : NULL;
}

struct TpOutput {
    char *name;   /* as the caller gave it */
    char *target; /* the ordinary file behind that name; NULL for a device or a pipe */
    char *draft;  /* where the contents are until they are whole */
    FILE *stream;
};

static gboolean write_failed(const char *path, const char *cause, GError **error)
{
    return tp_fail(error, TP_CODE_NOT_WRITTEN, N_("%s could not be written: %s"), path, cause);
}

static gboolean is_named(int file, const char *path)
{
    GStatBuf opened, named;
    return fstat(file, &opened) == 0 && g_lstat(path, &named) == 0 &&
           opened.st_dev == named.st_dev && opened.st_ino == named.st_ino;
}

/* Its writer holds a lock on a draft, so one that can be locked was left by a killed program. */
static void remove_if_abandoned(const char *draft)
{
    const int file = g_open(draft, O_WRONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC, 0);
    if (file < 0)
        return;
    if (flock(file, LOCK_EX | LOCK_NB) == 0 && is_named(file, draft))
        g_unlink(draft);
    close(file);
}

/* Drafts are numbered, not named at random as GLib's are, so that the next writer in the folder
 * finds an abandoned one without a listing. Returns −1 and leaves errno on failure. */
static int open_draft(TpOutput *output, int mode)
{
    g_autofree char *folder = g_path_get_dirname(output->target);
    for (int number = 0; number < MAX_DRAFTS; number++) {
        g_autofree char *draft = g_strdup_printf("%s/.toolpoint-%d.tmp", folder, number);
        remove_if_abandoned(draft);
        const int file = g_open(draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        if (file < 0 && errno != EEXIST)
            return -1;
        if (file < 0)
            continue;
        /* Until it is locked, another writer may take it for abandoned. */
        if ((flock(file, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK) &&
            is_named(file, draft)) {
            output->draft = g_steal_pointer(&draft);
            return file;
        }
        close(file);
    }
    errno = EEXIST;
    return -1;
}

/* Unlike realpath(), this also finds a file that a link names but that is not there yet. */
static char *follow_links(const char *path)
{
    char *target = g_strdup(path);
    for (int i = 0; i < MAX_LINKS; i++) {
        g_autofree char *link = g_file_read_link(target, NULL);
        if (!link)
            break;
        g_autofree char *folder = g_path_get_dirname(target);
        g_free(target);
        target = g_path_is_absolute(link) ? g_strdup(link) : g_build_filename(folder, link, NULL);
    }
    return target;
}

/* `old` is the status of the file to replace, or NULL. */
static gboolean start_draft(TpOutput *output, const GStatBuf *old, GError **error)
{
    if (old && g_access(output->target, W_OK) != 0)
        return write_failed(output->name, g_strerror(errno), error);
    const int file = open_draft(output, old ? 0600 : 0666);
    if (file < 0)
        return write_failed(output->name,
                            old && errno == EACCES
                                ? _("its folder is read-only, so it cannot be replaced safely")
                                : g_strerror(errno),
                            error);
    if (old) {
        /* As far as this user may, and the file system can. */
        if (fchown(file, old->st_uid, old->st_gid) != 0)
            (void)!fchown(file, (uid_t)-1, old->st_gid);
        fchmod(file, old->st_mode & 0777);
    }
    output->stream = fdopen(file, "wb");
    if (output->stream)
        return TRUE;
    write_failed(output->name, g_strerror(errno), error);
    close(file);
    return FALSE;
}

TpOutput *tp_output_open(const char *path, GError **error)
{
    g_autoptr(TpOutput) output = g_new0(TpOutput, 1);
    output->name = g_strdup(path);
    g_autofree char *target = follow_links(path);
    GStatBuf old;
    const gboolean exists = g_stat(path, &old) == 0;
    /* Only an ordinary file may be replaced: never a link, nor the device or pipe behind one. */
    if (exists ? S_ISREG(old.st_mode) && tp_path_same_file(path, target) : errno == ENOENT) {
        output->target = g_steal_pointer(&target);
        return start_draft(output, exists ? &old : NULL, error) ? g_steal_pointer(&output) : NULL;
    }
    output->stream = fopen(path, "wbe");
    if (output->stream)
        return g_steal_pointer(&output);
    write_failed(path, g_strerror(errno), error);
    return NULL;
}

gboolean tp_output_add(TpOutput *output, const void *contents, gsize length, GError **error)
{
    return ((length == 0 || fwrite(contents, 1, length, output->stream) == length) &&
            fflush(output->stream) == 0) ||
           write_failed(output->name, g_strerror(errno), error);
}

/* So that the new name outlasts a power cut. Not every file system can. */
static void sync_folder_of(const char *path)
{
    g_autofree char *name = g_path_get_dirname(path);
    const int folder = g_open(name, O_RDONLY | O_DIRECTORY | O_CLOEXEC, 0);
    if (folder < 0)
        return;
    fsync(folder);
    close(folder);
}

gboolean tp_output_finish(TpOutput *output, GError **error)
{
    if (!output->draft)
        return TRUE;
    if ((fsync(fileno(output->stream)) != 0 && errno != EINVAL && errno != ENOTSUP) ||
        g_rename(output->draft, output->target) != 0)
        return write_failed(output->name, g_strerror(errno), error);
    g_clear_pointer(&output->draft, g_free);
    sync_folder_of(output->target);
    return TRUE;
}

void tp_output_free(TpOutput *output)
{
    if (output->draft)
        g_unlink(output->draft);
    if (output->stream)
        (void)fclose(output->stream);
    g_free(output->draft);
    g_free(output->target);
    g_free(output->name);
    g_free(output);
}

gboolean tp_file_write(const char *path, const void *contents, gsize length, GError **error)
{
    g_autoptr(TpOutput) output = tp_output_open(path, error);
    return output && tp_output_add(output, contents, length, error) &&
           tp_output_finish(output, error);
}

gboolean tp_file_make_folder(const char *path, GError **error)
{
    g_autofree char *folder = g_path_get_dirname(path);
    return g_mkdir_with_parents(folder, 0700) == 0 || write_failed(path, g_strerror(errno), error);
}

char *tp_path_unused(const char *stem, const char *ending)
{
    char *path = g_strconcat(stem, ending, NULL);
    GStatBuf status;
    for (int number = 2; g_lstat(path, &status) == 0; number++) {
        g_free(path);
        path = g_strdup_printf("%s (%d)%s", stem, number, ending);
    }
    return path;
}

char *tp_path_folder(const char *path)
{
    g_autofree char *folder = g_path_get_dirname(path);
    char *resolved = realpath(folder, NULL);
    return resolved ? resolved : g_canonicalize_filename(folder, NULL);
}

char *tp_path_relative(const char *folder, const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(GFile) ancestor = g_file_new_for_path(folder);
    g_autoptr(GString) climb = g_string_new(NULL);
    while (ancestor) {
        g_autofree char *below = g_file_get_relative_path(ancestor, file);
        if (below)
            return g_strconcat(climb->str, below, NULL);
        GFile *parent = g_file_get_parent(ancestor);
        g_object_unref(ancestor);
        ancestor = parent;
        g_string_append(climb, "../");
    }
    return g_strdup(path);
}

gboolean tp_path_same_file(const char *a, const char *b)
{
    GStatBuf first, second;
    return g_stat(a, &first) == 0 && g_stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}
