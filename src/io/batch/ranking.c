#include "io/batch/ranking.h"

#include "util/error.h"
#include "util/text.h"

static void clear_ranked(gpointer data)
{
    TpRanked *row = data;
    g_free(row->name);
    g_free(row->csv);
    g_clear_pointer(&row->problem, tp_message_unref);
    g_ptr_array_unref(row->warnings);
}

GArray *tp_ranking_new(void)
{
    GArray *rows = g_array_new(FALSE, FALSE, sizeof(TpRanked));
    g_array_set_clear_func(rows, clear_ranked);
    return rows;
}

/* The widest flutes, since a point or a ball is modelled narrower than it is. */
static double cutter_diameter_m(const TpProject *project)
{
    const GArray *tool = project->tool.sections;
    double diameter_m = NAN;
    for (guint i = 0; i < tool->len; i++) {
        const TpSection *section = tp_sections_at(tool, i);
        if (tp_section_is_fluted(section) || (i + 1 == tool->len && isnan(diameter_m)))
            diameter_m = fmax(diameter_m, fmax(section->diameter_m, section->end_diameter_m));
    }
    return diameter_m;
}

void tp_ranking_add(GArray *rows, const TpBatchRow *row)
{
    const TpRatedAssembly *rated = row->rated;
    const TpRanked ranked = {
        rated->index,
        rated->rating,
        row->tool ? cutter_diameter_m(row->tool) : NAN,
        tp_text_on_one_line(row->name),
        g_strdup(row->csv),
        rated->error ? tp_message_ref(tp_error_message(rated->error)) : NULL,
        tp_warnings_new(),
    };
    for (guint i = 0; i < rated->warnings->len && !rated->error; i++)
        if (!tp_message_equal(tp_warnings_at(rated->warnings, i), rated->rating.no_depth))
            g_ptr_array_add(ranked.warnings, tp_message_ref(tp_warnings_at(rated->warnings, i)));
    g_array_append_val(rows, ranked);
}

static int compare_ratings(gconstpointer a, gconstpointer b)
{
    const TpRanked *first = a, *second = b;
    return tp_rating_compare(&first->rating, &second->rating);
}

static int compare_ratings_and_failures(gconstpointer a, gconstpointer b)
{
    const TpRanked *first = a, *second = b;
    const int order = compare_ratings(first, second);
    return order != 0 ? order : (first->problem != NULL) - (second->problem != NULL);
}

void tp_ranking_sort(GArray *rows, TpRankingTies ties)
{
    g_array_sort(rows,
                 ties == TP_TIES_FAILURES_LAST ? compare_ratings_and_failures : compare_ratings);
}

static gboolean all_rows_warn(const GArray *rows, guint count, const TpMessage *warning)
{
    for (guint i = 0; i < count; i++)
        if (!tp_warnings_find(g_array_index(rows, TpRanked, i).warnings, warning, NULL))
            return FALSE;
    return TRUE;
}

void tp_ranking_move_shared_warnings(GArray *rows, GPtrArray *warnings)
{
    guint predicted = 0;
    while (predicted < rows->len && !g_array_index(rows, TpRanked, predicted).problem)
        predicted++;
    if (predicted < 2)
        return;
    const GPtrArray *first = g_array_index(rows, TpRanked, 0).warnings;
    for (guint k = first->len; k-- > 0;) {
        g_autoptr(TpMessage) warning = tp_message_ref(tp_warnings_at(first, k));
        if (!all_rows_warn(rows, predicted, warning))
            continue;
        tp_warn_with(warnings, tp_message_ref(warning));
        for (guint i = 0, place; i < predicted; i++) {
            GPtrArray *own = g_array_index(rows, TpRanked, i).warnings;
            if (tp_warnings_find(own, warning, &place))
                g_ptr_array_remove_index(own, place);
        }
    }
}
