#include "io/measurement/table/table.h"

#include <string.h>

#include "util/memory.h"

#define MAX_TITLE_BYTES 200   /* of one cell; enough for a name and a unit */
#define MIN_CHECKED_ROWS 1024 /* fewer take too little memory to ask about */

TpTable *tp_table_new(guint width)
{
    TpTable *table = g_new0(TpTable, 1);
    table->width = width;
    table->preamble = g_string_new(NULL);
    table->lines = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = 0; i < width; i++)
        table->column[i] = (TpColumn){g_strdup(""), g_array_new(FALSE, FALSE, sizeof(double))};
    return table;
}

void tp_table_free(TpTable *table)
{
    for (guint i = 0; i < table->width; i++) {
        g_free(table->column[i].title);
        g_array_unref(table->column[i].values);
    }
    g_string_free(table->preamble, TRUE);
    g_array_unref(table->lines);
    g_free(table);
}

gboolean tp_table_check_room(const TpTable *table, GError **error)
{
    /* The arrays double when their length is a power of two. */
    const guint64 rows = table->lines->len;
    return rows < MIN_CHECKED_ROWS || (rows & (rows - 1)) != 0 ||
           tp_memory_check(2 * rows * (table->width + 1) * sizeof(double), error);
}

void tp_table_add_row(TpTable *table, const double *cells, guint line)
{
    for (guint i = 0; i < table->width; i++)
        g_array_append_vals(table->column[i].values, &cells[i], 1);
    g_array_append_val(table->lines, line);
}

void tp_column_add_to_title(TpColumn *column, const char *text)
{
    g_autofree char *before = column->title;
    g_autofree char *valid = g_utf8_make_valid(text, (gssize)strnlen(text, MAX_TITLE_BYTES));
    /* Full-width brackets and slashes, and the Greek capital that upper case makes of µ. */
    static const char *const spellings[][2] = {{"（", "("},    {"）", ")"}, {"［", "["},
                                               {"］", "]"},    {"／", "/"}, {"％", "%"},
                                               {"\u039c", "µ"}};
    g_autoptr(GString) plain = g_string_new(valid);
    for (gsize i = 0; i < G_N_ELEMENTS(spellings); i++)
        g_string_replace(plain, spellings[i][0], spellings[i][1], 0);
    column->title = g_strstrip(g_strjoin(" ", before, plain->str, NULL));
}

const TpColumn *tp_table_find(const TpTable *table, const TpColumn *after, TpRole low, TpRole high)
{
    for (const TpColumn *column = after ? after + 1 : table->column;
         column < table->column + table->width; column++)
        if (column->role >= low && column->role <= high)
            return column;
    return NULL;
}
