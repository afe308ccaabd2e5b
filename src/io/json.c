#include "io/json.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "util/error.h"
#include "util/memory.h"

#define LINE_WIDTH 100

static const char *skip_string(const char *at)
{
    for (at++; *at && *at != '"'; at++)
        if (*at == '\\' && at[1])
            at++;
    return *at ? at + 1 : at;
}

static const char *skip_digits(const char *at)
{
    return at + strspn(at, "0123456789");
}

/* The end of a well-formed number, or NULL. */
static const char *skip_number(const char *at)
{
    at += *at == '-';
    if (!g_ascii_isdigit(*at) || (at[0] == '0' && g_ascii_isdigit(at[1])))
        return NULL;
    at = skip_digits(at);
    if (*at == '.' && g_ascii_isdigit(at[1]))
        at = skip_digits(at + 1);
    if (*at == 'e' || *at == 'E') {
        at += at[1] == '+' || at[1] == '-' ? 2 : 1;
        if (!g_ascii_isdigit(*at))
            return NULL;
        at = skip_digits(at);
    }
    return g_ascii_isalnum(*at) || *at == '.' ? NULL : at;
}

typedef enum {
    EXPECT_VALUE,
    EXPECT_KEY,
    EXPECT_COLON,
    EXPECT_COMMA,
} Expectation;

typedef struct {
    GString *out;
    Expectation expected;
    gboolean may_close;
    gboolean in_object[TP_MAX_JSON_DEPTH + 1];
    int line;
    int depth;
    GHashTable *names[TP_MAX_JSON_DEPTH + 1]; /* the keys seen in each open object */
    gboolean ended;
    guint values;
    guint64 tree_bytes; /* an estimate */
} Screen;

static void clear_screen(Screen *screen)
{
    g_string_free(screen->out, TRUE);
    for (gsize i = 0; i < G_N_ELEMENTS(screen->names); i++)
        g_clear_pointer(&screen->names[i], g_hash_table_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Screen, clear_screen)

static gboolean refuse_token(const Screen *screen, const char *at, GError **error)
{
    g_autofree char *word = g_utf8_make_valid(at, (gssize)CLAMP(strcspn(at, " \t\r\n,:]}"), 1, 30));
    return tp_fail(error, TP_CODE_DAMAGED, N_("line %d: “%s” is not valid JSON here"), screen->line,
                   word);
}

/* The UTF-16 unit of the \u escape at `at`, or 0. */
static guint escaped_unit(const char *at)
{
    if (at[0] != '\\' || at[1] != 'u')
        return 0;
    guint unit = 0;
    for (int i = 2; i < 6; i++) {
        if (!g_ascii_isxdigit(at[i]))
            return 0;
        unit = 16 * unit + (guint)g_ascii_xdigit_value(at[i]);
    }
    return unit;
}

static const char *find_bad_escape(const char *at, const char *end)
{
    for (; at + 1 < end; at++) {
        if (*at != '\\')
            continue;
        const guint unit = escaped_unit(at);
        if (unit >> 10 == 0x36 && escaped_unit(at + 6) >> 10 == 0x37)
            at += 6;
        else if (unit >> 11 == 0x1b || (unit == 0 && !strchr("\"\\/bfnrt", at[1])))
            return at;
        at++;
    }
    return NULL;
}

static const char *screen_string(Screen *screen, const char *at, GError **error)
{
    const char *end = skip_string(at), *bad_escape = find_bad_escape(at, end);
    if (bad_escape) {
        refuse_token(screen, bad_escape, error);
        return NULL;
    }
    if (end[strspn(end, " \t\r\n")] != ':')
        return end;
    GHashTable **names = &screen->names[screen->depth];
    if (!*names)
        *names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    if (g_hash_table_add(*names, g_strndup(at, (gsize)(end - at))))
        return end;
    g_autofree char *key = g_strndup(at, (gsize)(end - at));
    tp_fail(error, TP_CODE_DAMAGED, N_("line %d: the key %s is given twice"), screen->line, key);
    return NULL;
}

/* Checks the token at `at`, and returns its end. */
static const char *screen_token(Screen *screen, const char *at, GError **error)
{
    if (g_ascii_isspace(*at)) {
        screen->line += *at == '\n';
        return at + 1;
    }
    const char *end = NULL;
    if (screen->ended) {
        tp_fail(error, TP_CODE_DAMAGED, N_("line %d: there is more text after the end of the JSON"),
                screen->line);
    } else if (*at == '"') {
        end = screen_string(screen, at, error);
    } else if (*at == '{' || *at == '[') {
        if (++screen->depth <= TP_MAX_JSON_DEPTH)
            return at + 1;
        tp_fail(error, TP_CODE_OVER_LIMIT, N_("line %d: brackets are nested more than %d deep"),
                screen->line, TP_MAX_JSON_DEPTH);
    } else if ((*at == '}' || *at == ']') && screen->depth > 0) {
        g_clear_pointer(&screen->names[screen->depth], g_hash_table_unref);
        screen->ended = --screen->depth == 0;
        end = at + 1;
    } else if (*at == ',' || *at == ':') {
        end = at + 1;
    } else if (g_str_has_prefix(at, "true") || g_str_has_prefix(at, "null")) {
        end = at + 4;
    } else if (g_str_has_prefix(at, "false")) {
        end = at + 5;
    } else {
        end = skip_number(at);
        if (!end)
            refuse_token(screen, at, error);
    }
    return end;
}

/* Whether the token that starts with `first`, and has just been screened, may stand here. */
static gboolean follow_grammar(Screen *screen, char first)
{
    const Expectation expected = screen->expected;
    const gboolean could_close = screen->may_close;
    screen->may_close = !strchr(",:", first) && !(first == '"' && expected == EXPECT_KEY);
    switch (first) {
    case '{':
    case '[':
        screen->in_object[screen->depth] = first == '{';
        screen->expected = first == '{' ? EXPECT_KEY : EXPECT_VALUE;
        return expected == EXPECT_VALUE;
    case '}':
    case ']':
        screen->expected = EXPECT_COMMA;
        return could_close && screen->in_object[screen->depth + 1] == (first == '}');
    case ',':
        screen->expected = screen->in_object[screen->depth] ? EXPECT_KEY : EXPECT_VALUE;
        return expected == EXPECT_COMMA && screen->depth > 0;
    case ':':
        screen->expected = EXPECT_VALUE;
        return expected == EXPECT_COLON;
    default:
        screen->expected = expected == EXPECT_KEY ? EXPECT_COLON : EXPECT_COMMA;
        return expected == EXPECT_VALUE || (expected == EXPECT_KEY && first == '"');
    }
}

/* Counts the token that starts with `first`, before the grammar moves past it. The sizes are those
 * of json-glib's nodes, with the indentation that an unknown key is kept with. */
static gboolean count_token(Screen *screen, char first, GError **error)
{
    if (strchr(",:]}", first))
        return TRUE;
    screen->tree_bytes += (first == '{' ? 480U : 112U) + 6 * (guint)screen->depth;
    screen->values += screen->expected == EXPECT_VALUE;
    return screen->values <= TP_MAX_JSON_VALUES ||
           tp_fail(error, TP_CODE_OVER_LIMIT,
                   N_("line %d: there are more than the limit of %d values"), screen->line,
                   TP_MAX_JSON_VALUES);
}

/* json-glib reads 012 as octal, wraps long integers, keeps the last of two equal keys, recurses
 * without limit, and leaks what it has built when the grammar fails. This pass rules those out. */
static gboolean screen_text(Screen *screen, const char *text, GError **error)
{
    for (const char *at = text, *end; *at; at = end) {
        end = screen_token(screen, at, error);
        if (!end || (!g_ascii_isspace(*at) && !count_token(screen, *at, error)))
            return FALSE;
        if (!g_ascii_isspace(*at) && !follow_grammar(screen, *at))
            return refuse_token(screen, at, error);
        g_string_append_len(screen->out, at, end - at);
        if (end - at > 18 && skip_digits(at + (*at == '-')) == end)
            g_string_append(screen->out, ".0");
    }
    if (screen->depth > 0)
        return tp_fail(error, TP_CODE_DAMAGED, N_("line %d: the file is cut short"), screen->line);
    return TRUE;
}

JsonNode *tp_json_parse(const char *text, GError **error)
{
    /* For the screened copy, and the table of an object that is nothing but keys. */
    if (!tp_memory_check(8 * (guint64)strlen(text), error))
        return NULL;
    g_auto(Screen) screen = {.out = g_string_sized_new(strlen(text)), .line = 1};
    if (!screen_text(&screen, text, error) ||
        !tp_memory_check(screen.tree_bytes + 3 * (guint64)screen.out->len, error))
        return NULL;

    g_autoptr(JsonParser) parser = json_parser_new();
    g_autoptr(GError) failure = NULL;
    if (!json_parser_load_from_data(parser, screen.out->str, (gssize)screen.out->len, &failure)) {
        /* Its messages start "<data>:LINE:COLUMN: ". */
        const char *place = strchr(failure->message, ':');
        tp_fail(error, TP_CODE_DAMAGED, N_("not valid JSON at line %s"),
                place ? place + 1 : failure->message);
        return NULL;
    }
    if (!json_parser_get_root(parser)) {
        tp_fail(error, TP_CODE_DAMAGED, N_("the file is empty"));
        return NULL;
    }
    return json_parser_steal_root(parser);
}

gboolean tp_json_holds_number(JsonNode *node)
{
    return node && JSON_NODE_HOLDS_VALUE(node) &&
           (json_node_get_value_type(node) == G_TYPE_DOUBLE ||
            json_node_get_value_type(node) == G_TYPE_INT64);
}

gboolean tp_json_holds_string(JsonNode *node)
{
    return node && JSON_NODE_HOLDS_VALUE(node) && json_node_get_value_type(node) == G_TYPE_STRING;
}

static void print_scalar(GString *out, JsonNode *node)
{
    if (JSON_NODE_HOLDS_VALUE(node) && json_node_get_value_type(node) == G_TYPE_DOUBLE) {
        const double value = json_node_get_double(node);
        char text[G_ASCII_DTOSTR_BUF_SIZE];
        g_ascii_formatd(text, sizeof text, "%.15g", value);
        if (g_ascii_strtod(text, NULL) != value)
            g_ascii_dtostr(text, sizeof text, value);
        g_string_append(out, isfinite(value) ? text : "null");
        return;
    }
    g_autofree char *text = json_to_string(node, FALSE);
    g_string_append(out, text);
}

static void print_name(GString *out, const char *name)
{
    g_autoptr(JsonNode) node = json_node_init_string(json_node_alloc(), name);
    print_scalar(out, node);
    g_string_append(out, ": ");
}

static void break_line(GString *out, int depth)
{
    g_string_append_printf(out, "\n%*s", 2 * depth, "");
}

/* A negative depth asks for one line, and gives up with FALSE once `out` passes `limit`. */
static gboolean print_node(GString *out, JsonNode *node, int depth, gsize limit)
{
    const gboolean is_object = JSON_NODE_HOLDS_OBJECT(node);
    if (!is_object && !JSON_NODE_HOLDS_ARRAY(node)) {
        print_scalar(out, node);
        return out->len <= limit;
    }
    const gsize start = out->len;
    if (depth > 0 && print_node(out, node, -1, start + LINE_WIDTH))
        return TRUE;
    g_string_truncate(out, start);

    g_autoptr(GList) names = is_object ? json_object_get_members(json_node_get_object(node)) : NULL;
    const guint count =
        is_object ? g_list_length(names) : json_array_get_length(json_node_get_array(node));
    const GList *name = names;
    g_string_append_c(out, is_object ? '{' : '[');
    for (guint i = 0; i < count; i++, name = name ? name->next : NULL) {
        JsonNode *child = name ? json_object_get_member(json_node_get_object(node), name->data)
                               : json_array_get_element(json_node_get_array(node), i);
        if (i > 0)
            g_string_append_c(out, ',');
        const gboolean runs_on = !is_object && tp_json_holds_number(child) && i % 6 != 0;
        if (depth >= 0 && !runs_on)
            break_line(out, depth + 1);
        else if (i > 0)
            g_string_append_c(out, ' ');
        if (name)
            print_name(out, name->data);
        if (!print_node(out, child, depth < 0 ? depth : depth + 1, limit))
            return FALSE;
    }
    if (depth >= 0)
        break_line(out, depth);
    g_string_append_c(out, is_object ? '}' : ']');
    return out->len <= limit;
}

char *tp_json_print(JsonNode *root)
{
    GString *out = g_string_new(NULL);
    print_node(out, root, 0, G_MAXSIZE);
    g_string_append_c(out, '\n');
    return g_string_free(out, FALSE);
}
