#include "io/json.h"

#include <glib/gi18n.h>
#include <string.h>

#include "util/error.h"
#include "util/memory.h"

#define LINE_WIDTH 100
#define NUMBERS_PER_LINE 6
#define LONGEST_QUOTE 30

/* What Jansson allocates for each, with room to spare. A byte of text may be copied several times,
 * and an unknown key is kept as indented text besides. */
#define OBJECT_BYTES 320U
#define VALUE_BYTES 112U
#define INDENT_BYTES 6U
#define TEXT_COPIES 4U

#define WORD_ENDS " \t\r\n,:[]{}"

/* Bounds the tree before it is built, from the punctuation alone. */
static gboolean check_size(const char *text, GError **error)
{
    guint64 bytes = TEXT_COPIES * (guint64)strlen(text);
    guint depth = 0, values = 0;
    gboolean in_string = FALSE;
    for (const char *at = text; *at && depth <= TP_MAX_JSON_DEPTH; at++) {
        in_string ^= *at == '"';
        if (in_string) {
            at += *at == '\\' && at[1];
        } else if (*at == '{' || *at == '[' || *at == ',') {
            depth += *at != ',';
            values++;
            bytes += VALUE_BYTES + INDENT_BYTES * depth + (*at == '{' ? OBJECT_BYTES : 0);
        } else if ((*at == '}' || *at == ']') && depth > 0) {
            depth--;
        }
    }
    if (depth > TP_MAX_JSON_DEPTH)
        return tp_fail(error, TP_CODE_OVER_LIMIT, N_("brackets are nested more than %d deep"),
                       TP_MAX_JSON_DEPTH);
    if (values > TP_MAX_JSON_VALUES)
        return tp_fail(error, TP_CODE_OVER_LIMIT, N_("there are more than the limit of %d values"),
                       TP_MAX_JSON_VALUES);
    return tp_memory_check(bytes, error);
}

/* A tab or a line break typed into a text is no JSON, but it is clear what is meant. */
static char *escape_controls(const char *text)
{
    GString *out = g_string_new(NULL);
    gboolean in_string = FALSE;
    for (const char *at = text; *at; at++) {
        if (in_string && (guchar)*at < ' ') {
            g_string_append_printf(out, "\\u%04x", *at);
            continue;
        }
        in_string ^= *at == '"';
        if (*at == '\\' && at[1])
            g_string_append_c(out, *at++);
        g_string_append_c(out, *at);
    }
    return g_string_free(out, FALSE);
}

static json_t *load(const char *text, json_error_t *failure)
{
    const size_t flags = JSON_DECODE_ANY | JSON_REJECT_DUPLICATES;
    json_t *root = json_loads(text, flags, failure);
    /* A whole number keeps every digit, unless one is too long for that. */
    if (!root && json_error_code(failure) == json_error_numeric_overflow)
        root = json_loads(text, flags | JSON_DECODE_INT_AS_REAL, failure);
    return root;
}

/* The word that ends at, or goes on through, the place where reading stopped. */
static char *quote(const char *text, const json_error_t *failure)
{
    const char *start = text + MAX(failure->position, 1) - 1;
    if (strchr(WORD_ENDS, *start))
        return g_strndup(start, 1);
    for (int i = 1; i < LONGEST_QUOTE && start > text && !strchr(WORD_ENDS, start[-1]); i++)
        start--;
    return g_utf8_make_valid(start, (gssize)MIN(strcspn(start, WORD_ENDS), LONGEST_QUOTE));
}

static gboolean refuse(const char *text, const json_error_t *failure, GError **error)
{
    g_autofree char *word = quote(text, failure);
    const int line = failure->line;
    /* A file that ends within a text may fail on its last line break. */
    const char *rest = text + failure->position;
    const gboolean is_at_end = *rest && rest[strspn(rest, "\r\n")] == '\0' && word[0] == '"';
    switch (is_at_end ? json_error_premature_end_of_input : json_error_code(failure)) {
    case json_error_out_of_memory:
        return tp_fail(error, TP_CODE_SYSTEM, N_("there is not enough memory for it"));
    case json_error_premature_end_of_input:
        return tp_fail(error, TP_CODE_DAMAGED, N_("line %d: the file is cut short"), line);
    case json_error_end_of_input_expected:
        return tp_fail(error, TP_CODE_DAMAGED,
                       N_("line %d: there is more text after the end of the JSON"), line);
    case json_error_duplicate_key:
        return tp_fail(error, TP_CODE_DAMAGED, N_("line %d: the key %s is given twice"), line,
                       word);
    case json_error_numeric_overflow:
        return tp_fail(error, TP_CODE_OUT_OF_RANGE, N_("line %d: the number %s is too large"), line,
                       word);
    default:
        return tp_fail(error, TP_CODE_DAMAGED, N_("line %d: “%s” is not valid JSON here"), line,
                       word);
    }
}

json_t *tp_json_parse(const char *text, GError **error)
{
    if (text[strspn(text, " \t\r\n")] == '\0') {
        tp_fail(error, TP_CODE_DAMAGED, N_("the file is empty"));
        return NULL;
    }
    if (!check_size(text, error))
        return NULL;
    json_error_t failure = {0};
    json_t *root = load(text, &failure);
    if (!root && json_error_code(&failure) == json_error_invalid_syntax) {
        g_autofree char *escaped = escape_controls(text);
        root = load(escaped, &(json_error_t){0});
    }
    if (!root)
        refuse(text, &failure, error);
    return root;
}

static int collect(const char *text, size_t length, void *out)
{
    g_string_append_len(out, text, (gssize)length);
    return 0;
}

static void print_scalar(GString *out, const json_t *node)
{
    if (!json_is_real(node)) {
        json_dump_callback(node, collect, out, JSON_ENCODE_ANY);
        return;
    }
    const double value = json_real_value(node);
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(text, sizeof text, "%.15g", value);
    if (g_ascii_strtod(text, NULL) != value)
        g_ascii_dtostr(text, sizeof text, value);
    g_string_append(out, text);
}

static void print_name(GString *out, const char *name)
{
    g_autoptr(json_t) node = json_string(name);
    print_scalar(out, node);
    g_string_append(out, ": ");
}

static void break_line(GString *out, int depth)
{
    g_string_append_printf(out, "\n%*s", 2 * depth, "");
}

/* A negative depth asks for one line, and gives up with FALSE once `out` passes `limit`. */
static gboolean print_node(GString *out, json_t *node, int depth, gsize limit)
{
    const gboolean is_object = json_is_object(node);
    if (!is_object && !json_is_array(node)) {
        print_scalar(out, node);
        return out->len <= limit;
    }
    const gsize start = out->len;
    if (depth > 0 && print_node(out, node, -1, start + LINE_WIDTH))
        return TRUE;
    g_string_truncate(out, start);

    const size_t count = is_object ? json_object_size(node) : json_array_size(node);
    void *member = json_object_iter(node);
    g_string_append_c(out, is_object ? '{' : '[');
    for (size_t i = 0; i < count; i++, member = json_object_iter_next(node, member)) {
        json_t *child = member ? json_object_iter_value(member) : json_array_get(node, i);
        if (i > 0)
            g_string_append_c(out, ',');
        const gboolean runs_on = !is_object && json_is_number(child) && i % NUMBERS_PER_LINE != 0;
        if (depth >= 0 && !runs_on)
            break_line(out, depth + 1);
        else if (i > 0)
            g_string_append_c(out, ' ');
        if (member)
            print_name(out, json_object_iter_key(member));
        if (!print_node(out, child, depth < 0 ? depth : depth + 1, limit))
            return FALSE;
    }
    if (depth >= 0)
        break_line(out, depth);
    g_string_append_c(out, is_object ? '}' : ']');
    return out->len <= limit;
}

char *tp_json_print(const json_t *root)
{
    GString *out = g_string_new(NULL);
    print_node(out, (json_t *)root, 0, G_MAXSIZE);
    g_string_append_c(out, '\n');
    return g_string_free(out, FALSE);
}
