#include "analysis/tuning/joint-trend.h"

#include <glib/gi18n.h>

#include "analysis/modal/linear.h"
#include "model/editing/part.h"
#include "model/units/amounts.h"
#include "util/error.h"

/* Keeps rounding from putting the family's own end diameters outside it. */
#define SAME_DIAMETER_M 1e-9

static gboolean is_same_build(const TpJoint *a, const TpJoint *b)
{
    return a->kind == b->kind && a->matrices->len == b->matrices->len &&
           (a->kind != TP_JOINT_MULTIPOINT || a->points == b->points);
}

static int compare_shanks(gconstpointer a, gconstpointer b)
{
    return tp_compare_doubles(&(double){tp_project_shank_m(*(const TpProject *const *)a)},
                              &(double){tp_project_shank_m(*(const TpProject *const *)b)});
}

GPtrArray *tp_joint_family(const GPtrArray *joints, const char *holder, GError **error)
{
    g_autoptr(GPtrArray) family = g_ptr_array_new_with_free_func((GDestroyNotify)tp_project_unref);
    for (guint i = 0; i < joints->len; i++) {
        const TpProject *part = joints->pdata[i];
        if (!g_str_equal(part->title, holder))
            continue;
        if (family->len > 0 &&
            (part->model != ((const TpProject *)family->pdata[0])->model ||
             !is_same_build(&part->joint, &((const TpProject *)family->pdata[0])->joint))) {
            tp_fail(error, TP_CODE_CONFLICT,
                    N_("the joints of “%s” differ in model, kind, points or matrices, and cannot "
                       "be compared"),
                    holder);
            return NULL;
        }
        g_ptr_array_add(family, tp_project_ref(part));
    }
    g_ptr_array_sort(family, compare_shanks);
    if (family->len > 1 && compare_shanks(family->pdata, family->pdata + family->len - 1) != 0)
        return g_steal_pointer(&family);
    tp_fail(error, TP_CODE_MISSING, N_("“%s” needs joints for at least two shank diameters"),
            holder);
    return NULL;
}

static gboolean regress(const GPtrArray *family, TpTrend *trend)
{
    const gsize rows = family->len;
    g_autofree double *a = g_new(double, 3 * rows);
    g_autofree double *b = g_new0(double, MAX(rows, 3));
    gboolean varies = FALSE;
    int diameters = 0;
    for (gsize i = 0; i < rows; i++) {
        a[i] = 1;
        a[rows + i] = tp_project_shank_m(family->pdata[i]) * 1e3;
        a[2 * rows + i] = a[rows + i] * a[rows + i];
        b[i] = tp_parameter_get(family->pdata[i], trend->parameter);
        varies |= b[i] != b[0];
        diameters += i == 0 || a[rows + i] != a[rows + i - 1];
    }
    if (!varies || isnan(b[0]) || !tp_least_squares((int)rows, MIN(diameters, 3), a, b))
        return FALSE;
    *trend = (TpTrend){trend->parameter, diameters > 2 ? b[2] : 0, b[1], b[0]};
    return TRUE;
}

GArray *tp_joint_trends(const GPtrArray *family)
{
    const int matrices = (int)((const TpProject *)family->pdata[0])->joint.matrices->len;
    GArray *trends = g_array_new(FALSE, FALSE, sizeof(TpTrend));
    for (int i = 0; i < 12 * matrices; i++) {
        TpTrend trend = {.parameter = {(TpParameterKind)(i / 4 % 3), i / 2 % 2, i % 2,
                                       matrices > 1 ? i / 12 : -1}};
        if (regress(family, &trend))
            g_array_append_val(trends, trend);
    }
    return trends;
}

TpProject *tp_joint_for_diameter(const GPtrArray *family, double shank_m, GPtrArray *warnings,
                                 GError **error)
{
    const double d = shank_m * 1e3, least_m = tp_project_shank_m(family->pdata[0]);
    const double most_m = tp_project_shank_m(family->pdata[family->len - 1]);
    g_autoptr(TpProject) part = tp_project_copy(family->pdata[0]);
    g_autoptr(GArray) trends = tp_joint_trends(family);
    for (guint i = 0; i < trends->len; i++) {
        const TpTrend *trend = &g_array_index(trends, TpTrend, i);
        const double value = (trend->a * d + trend->b) * d + trend->c;
        if (value < 0 && trend->parameter.row == trend->parameter.column) {
            tp_fail(error, TP_CODE_BEYOND_MODEL,
                    N_("at %g the trend makes %s negative; it was fitted from %g to %g"),
                    tp_length(shank_m), tp_parameter_name(trend->parameter), tp_length(least_m),
                    tp_length(most_m));
            return NULL;
        }
        tp_parameter_set(part, trend->parameter, value);
    }
    if (shank_m < least_m - SAME_DIAMETER_M || shank_m > most_m + SAME_DIAMETER_M)
        tp_warn(warnings, TP_CODE_BEYOND_MODEL,
                N_("%g is outside the range that the trend was fitted on, %g to %g: tap such "
                   "a tool before trusting it"),
                tp_length(shank_m), tp_length(least_m), tp_length(most_m));
    tp_sections_at(part->tool.sections, 0)->diameter_m = shank_m;
    return g_steal_pointer(&part);
}
