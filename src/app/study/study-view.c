#include "app/study/study-view.h"

#include "app/widgets/widgets.h"

TpStudyView tp_study_view_hold(GtkWidget *results, GtkWidget *strip)
{
    return (TpStudyView){g_object_ref_sink(results), g_object_ref_sink(strip)};
}

void tp_study_view_release(TpStudyView view)
{
    g_object_unref(view.results);
    g_object_unref(view.strip);
}

void tp_study_view_present(TpStudyView view)
{
    tp_widget_raise_in_stack(view.results);
}
