#include "io/measurement/mat/mat.h"

#include <glib/gi18n.h>
#include <string.h>

#include "io/measurement/mat/matio-calls.h"
#include "io/measurement/table/roles.h"
#include "io/measurement/table/table-records.h"
#include "io/measurement/table/table-titles.h"
#include "io/measurement/table/table.h"
#include "util/error.h"
#include "util/memory.h"
#include "util/numbers.h"

#define HEADER_BYTES 128
#define MAX_VARIABLES 2000
#define MAX_DEPTH 16       /* of the cells and structs that are searched; it bounds the recursion */
#define MAX_UNIT_BYTES 200 /* of a text that is searched for a unit */
#define MAX_DEFLATE_RATIO 1032 /* deflate packs at most this many bytes into one */

typedef struct {
    char *name;
    gsize rows, columns; /* never wider than long */
    gboolean is_complex;
    double complex *value; /* column after column */
} Matrix;

typedef struct {
    GArray *matrices;
    char *unit;
    gsize room; /* how many more numbers may be read */
} Contents;

gboolean tp_mat_detect(GBytes *bytes)
{
    gsize size;
    const char *data = g_bytes_get_data(bytes, &size);
    return size >= 20 && memcmp(data, "MATLAB ", 7) == 0 && memcmp(data + 10, " MAT-file", 9) == 0;
}

/* matio fills in silently for what is missing, so the lengths of version 5 are checked here. */
static gboolean is_whole(GBytes *bytes)
{
    gsize size, at = HEADER_BYTES;
    const char *data = g_bytes_get_data(bytes, &size);
    if (data[7] != '5')
        return TRUE;
    while (at + 8 <= size) {
        guint32 length;
        memcpy(&length, data + at + 4, sizeof length);
        at += 8 + (gsize)(data[126] == 'I' ? GUINT32_FROM_LE(length) : GUINT32_FROM_BE(length));
    }
    return at <= size;
}

static void clear_matrix(gpointer data)
{
    g_free(((Matrix *)data)->name);
    g_free(((Matrix *)data)->value);
}

static double number_at(const matvar_t *variable, const void *data, gsize index)
{
    return variable->class_type == MAT_C_SINGLE ? ((const float *)data)[index]
                                                : ((const double *)data)[index];
}

static void keep_matrix(const matvar_t *variable, Contents *contents)
{
    const gsize rows = variable->dims[0], columns = variable->dims[1];
    const mat_complex_split_t *parts = variable->data;
    Matrix matrix = {g_utf8_make_valid(variable->name, -1), MAX(rows, columns), MIN(rows, columns),
                     variable->isComplex != 0, g_new(double complex, rows *columns)};
    for (gsize i = 0; i < rows * columns; i++)
        matrix.value[rows >= columns ? i : i % rows * columns + i / rows] =
            matrix.is_complex
                ? tp_complex(number_at(variable, parts->Re, i), number_at(variable, parts->Im, i))
                : number_at(variable, variable->data, i);
    g_array_append_val(contents->matrices, matrix);
}

static void keep_unit(const matvar_t *variable, Contents *contents)
{
    const gsize size = MIN(variable->nbytes, MAX_UNIT_BYTES);
    g_autofree char *text = variable->data_size == 2
                                ? g_utf16_to_utf8(variable->data, (glong)size / 2, NULL, NULL, NULL)
                                : g_utf8_make_valid(variable->data, (gssize)size);
    if (text && !contents->unit)
        contents->unit = tp_unit_of_title(text);
}

/* The variable has passed fits(), which bounds its depth. */
static void keep(const matvar_t *variable, const char *parent, Contents *contents)
{
    if (!variable || !variable->data || variable->rank != 2 ||
        contents->matrices->len >= MAX_VARIABLES)
        return;
    const char *name = variable->name && *variable->name ? variable->name : parent;
    if (variable->class_type == MAT_C_STRUCT || variable->class_type == MAT_C_CELL) {
        for (gsize i = 0; i < variable->nbytes / sizeof(matvar_t *); i++)
            keep(((matvar_t **)variable->data)[i], name, contents);
    } else if (variable->class_type == MAT_C_CHAR) {
        if (g_ascii_strncasecmp(name, "unit", 4) == 0)
            keep_unit(variable, contents);
    } else if ((variable->class_type == MAT_C_DOUBLE || variable->class_type == MAT_C_SINGLE) &&
               variable->name && variable->dims[0] > 0 && variable->dims[1] > 0) {
        keep_matrix(variable, contents);
    }
}

/* Counts the declared numbers against the room, before any is allocated. */
static gboolean fits(const matvar_t *variable, int depth, Contents *contents)
{
    if (!variable)
        return TRUE;
    double count = 1;
    for (int i = 0; i < variable->rank && variable->dims; i++)
        count *= (double)variable->dims[i];
    if (!(count <= (double)contents->room) || depth > MAX_DEPTH)
        return FALSE;
    contents->room -= (gsize)count;
    const gboolean has_members =
        variable->class_type == MAT_C_STRUCT || variable->class_type == MAT_C_CELL;
    for (gsize i = 0; has_members && variable->data && i < variable->nbytes / sizeof(matvar_t *);
         i++)
        if (!fits(((matvar_t **)variable->data)[i], depth + 1, contents))
            return FALSE;
    return TRUE;
}

static gboolean read_contents(const char *path, Contents *contents, GError **error)
{
    g_autoptr(TpMatio) matio = tp_matio_acquire(error);
    if (!matio)
        return FALSE;
    mat_t *file = matio->Open(path, MAT_ACC_RDONLY);
    if (!file)
        return tp_fail(error, TP_CODE_DAMAGED, N_("the MATLAB file is damaged or cut short"));
    const gsize whole_room = contents->room;
    gboolean done = TRUE;
    for (matvar_t *variable; done && (variable = matio->VarReadNextInfo(file));) {
        const gsize room = contents->room;
        if (!fits(variable, 0, contents))
            done = tp_fail(error, TP_CODE_OVER_LIMIT,
                           N_("its variables declare more numbers than the file can hold, or than "
                              "the limit of %zu"),
                           TP_MAX_SAMPLES);
        /* matio's copy and ours of this variable, and the tables and records of all so far. */
        else if (!tp_memory_check(32 * (guint64)(room - contents->room) +
                                      40 * (guint64)(whole_room - contents->room),
                                  error))
            done = FALSE;
        else if (matio->VarReadDataAll(file, variable) == 0)
            keep(variable, "", contents);
        matio->VarFree(variable);
    }
    matio->Close(file);
    return done;
}

static gboolean is_frequency(const Matrix *matrix)
{
    return tp_text_matches("^(f|w|omega|hz|freq.*|.*_freq|f_.*)$", matrix->name);
}

static gboolean is_time(const Matrix *matrix)
{
    return tp_text_matches("^(t|time|time_(s|domain|axis|vector))$", matrix->name);
}

static const Matrix *find_axis(const GArray *matrices, gsize rows,
                               gboolean (*is_axis)(const Matrix *))
{
    for (guint i = 0; i < matrices->len; i++) {
        const Matrix *matrix = &g_array_index(matrices, Matrix, i);
        if (matrix->rows == rows && matrix->columns == 1 && !matrix->is_complex && is_axis(matrix))
            return matrix;
    }
    return NULL;
}

static TpRecordKind kind_of_spectrum(const Matrix *matrix)
{
    if (tp_text_matches("coh|^C\\d+_\\d+$", matrix->name))
        return TP_RECORD_COHERENCE;
    const gboolean is_other = tp_text_matches("spec|psd|corr|fft|^[GS]\\d+(_\\d+)?$", matrix->name);
    return matrix->is_complex && !is_other ? TP_RECORD_FRF : TP_RECORD_OTHER;
}

static void add_columns(const Matrix *matrix, const Matrix *axis, TpRecordKind kind,
                        const char *unit, TpRecords *records)
{
    const gboolean is_angular = axis != matrix && tp_text_matches("^w$|omega|rad", axis->name);
    g_autofree char *channel = tp_text_extract("(\\d[\\d_]*)$", matrix->name);
    for (gsize column = axis == matrix; column < MIN(matrix->columns, TP_MAX_COLUMNS); column++) {
        TpRecord *record = tp_records_add(records, kind, matrix->name, matrix->rows);
        record->place = g_strdup_printf("%s:%zu", channel ? channel : "", column);
        record->unit = kind == TP_RECORD_FRF ? g_strdup(unit) : NULL;
        record->is_force = tp_role_of_title(matrix->name) == TP_ROLE_FORCE;
        for (gsize i = 0; i < matrix->rows; i++) {
            record->x[i] = creal(axis->value[i]) * (is_angular ? 0.5 / G_PI : 1);
            record->y[i] = matrix->value[column * matrix->rows + i];
        }
    }
}

static void add_table(const Matrix *matrix, const char *unit, const char *columns,
                      TpRecords *records)
{
    g_autoptr(TpTable) table = tp_table_new((guint)matrix->columns);
    g_string_printf(table->preamble, "unit %s", unit ? unit : "");
    for (gsize i = 0; i < matrix->rows; i++) {
        double cells[TP_MAX_COLUMNS];
        for (gsize k = 0; k < matrix->columns; k++)
            cells[k] = creal(matrix->value[k * matrix->rows + i]);
        tp_table_add_row(table, cells, (guint)i + 1);
    }
    g_autoptr(GError) fault = NULL;
    if (!tp_table_to_records(table, columns, records, &fault))
        tp_warn(records->notes, TP_CODE_LEFT_OUT, N_("%s is left out: %s"), matrix->name,
                tp_error_message(fault));
}

/* Real and imaginary part in variables of their own become one complex variable. */
static void join_parts(GArray *matrices)
{
    Matrix *part[2] = {NULL, NULL};
    for (guint i = 0; i < matrices->len; i++) {
        Matrix *matrix = &g_array_index(matrices, Matrix, i);
        const TpRole role = tp_role_of_title(matrix->name);
        if ((role == TP_ROLE_REAL || role == TP_ROLE_IMAGINARY) && !matrix->is_complex &&
            matrix->columns == 1 && !part[role - TP_ROLE_REAL])
            part[role - TP_ROLE_REAL] = matrix;
    }
    if (!part[0] || !part[1] || part[0]->rows != part[1]->rows)
        return;
    for (gsize i = 0; i < part[0]->rows; i++)
        part[0]->value[i] = tp_complex(creal(part[0]->value[i]), creal(part[1]->value[i]));
    part[0]->is_complex = TRUE;
}

static void add_matrix(const Matrix *matrix, const Contents *contents, const char *columns,
                       TpRecords *records)
{
    const Matrix *frequency = find_axis(contents->matrices, matrix->rows, is_frequency);
    const Matrix *time = find_axis(contents->matrices, matrix->rows, is_time);
    if (matrix->rows < 2 || matrix == frequency || matrix == time)
        return;
    if (frequency && (matrix->is_complex || !time))
        add_columns(matrix, frequency, kind_of_spectrum(matrix), contents->unit, records);
    else if (time && !matrix->is_complex)
        add_columns(matrix, time, TP_RECORD_TIME, NULL, records);
    else if (matrix->columns == 2)
        add_columns(matrix, matrix,
                    tp_text_matches("^X\\d+$", matrix->name) ? TP_RECORD_TIME
                                                             : kind_of_spectrum(matrix),
                    contents->unit, records);
    else if (!matrix->is_complex && matrix->columns > 2 && matrix->columns <= TP_MAX_COLUMNS)
        add_table(matrix, contents->unit, columns, records);
}

gboolean tp_mat_read(const char *path, GBytes *bytes, const char *columns, TpRecords *records,
                     GError **error)
{
    records->format = _("MATLAB file");
    if (!is_whole(bytes))
        return tp_fail(error, TP_CODE_DAMAGED, N_("the MATLAB file is cut short"));
    g_autoptr(GArray) matrices = g_array_new(FALSE, FALSE, sizeof(Matrix));
    g_array_set_clear_func(matrices, clear_matrix);
    Contents contents = {matrices, NULL,
                         MIN(TP_MAX_SAMPLES, MAX_DEFLATE_RATIO * g_bytes_get_size(bytes))};
    const gboolean done = read_contents(path, &contents, error);
    join_parts(matrices);
    for (guint i = 0; i < matrices->len && done; i++)
        add_matrix(&g_array_index(matrices, Matrix, i), &contents, columns, records);
    g_free(contents.unit);
    return done &&
           (records->records->len > 0 ||
            tp_fail(error, TP_CODE_WRONG_FORMAT,
                    N_("no FRF found: expected a complex vector beside one named “frequency”, or "
                       "a matrix of frequency, real and imaginary part")));
}
