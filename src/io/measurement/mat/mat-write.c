#include "io/measurement/mat/mat-write.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <string.h>

#include "io/measurement/mat/matio-calls.h"
#include "util/error.h"

static gboolean put(TpMatio *matio, mat_t *file, matvar_t *variable)
{
    const gboolean written = variable && matio->VarWrite(file, variable, MAT_COMPRESSION_NONE) == 0;
    matio->VarFree(variable);
    return written;
}

static gboolean put_vector(TpMatio *matio, mat_t *file, const char *name, gsize count, void *data,
                           int flags)
{
    return put(
        matio, file,
        matio->VarCreate(name, MAT_C_DOUBLE, MAT_T_DOUBLE, 2, (size_t[]){count, 1}, data, flags));
}

static gboolean write_variables(TpMatio *matio, const char *path, const TpFrf *frf,
                                TpQuantity quantity)
{
    g_autofree double *real = g_new(double, frf->count), *imaginary = g_new(double, frf->count);
    for (gsize i = 0; i < frf->count; i++) {
        real[i] = creal(frf->value[i]);
        imaginary[i] = cimag(frf->value[i]);
    }
    g_autofree char *unit = g_strdup(tp_quantity_unit(quantity));
    mat_t *file = matio->CreateVer(path, "MATLAB 5.0 MAT-file, written by Toolpoint", MAT_FT_MAT5);
    if (!file)
        return FALSE;
    const gboolean written =
        put_vector(matio, file, "frequency_hz", frf->count, frf->frequency_hz, 0) &&
        put_vector(matio, file, "frf", frf->count, &(mat_complex_split_t){real, imaginary},
                   MAT_F_COMPLEX) &&
        (!frf->coherence || put_vector(matio, file, "coherence", frf->count, frf->coherence, 0)) &&
        put(matio, file,
            matio->VarCreate("unit", MAT_C_CHAR, MAT_T_UINT8, 2, (size_t[]){1, strlen(unit)}, unit,
                             0));
    return matio->Close(file) == 0 && written;
}

/* By way of a temporary file, since matio writes to nothing else. */
GString *tp_mat_write(const TpFrf *frf, TpQuantity quantity, GError **error)
{
    g_autoptr(TpMatio) matio = tp_matio_acquire(error);
    if (!matio)
        return NULL;
    g_autofree char *path = NULL, *contents = NULL;
    const int descriptor = g_file_open_tmp("toolpoint-XXXXXX.mat", &path, error);
    if (descriptor < 0)
        return NULL;
    g_close(descriptor, NULL);
    gsize length = 0;
    const gboolean done = write_variables(matio, path, frf, quantity)
                              ? g_file_get_contents(path, &contents, &length, error)
                              : tp_fail(error, TP_CODE_SYSTEM, N_("%s could not be written"), path);
    g_unlink(path);
    return done ? g_string_new_len(contents, (gssize)length) : NULL;
}
