#include "bench/workloads.h"

#include "io/project/project-file.h"
#include "support/support.h"

void tp_for_each_workload(TpWorkloadFunc *func)
{
    static const struct {
        const char *name, *spindle;
        TpMethod method;
        gboolean with_copies; /* of the measurements, as the window saves them */
    } workloads[] = {
        {"clamped"},
        {"real taps, finite differences", "cases/end-mill/overhang-76.toolpoint",
         TP_METHOD_FINITE_DIFFERENCE},
        {"the same, with copies", "cases/end-mill/overhang-76.toolpoint",
         TP_METHOD_FINITE_DIFFERENCE, TRUE},
        {"real taps, modal", "cases/end-mill/overhang-76.toolpoint", TP_METHOD_MODAL},
        {"simulated taps, modal", TP_TESTS_DIR "/data/cases/identify/overhang-110.toolpoint",
         TP_METHOD_MODAL},
    };
    g_autoptr(TpProject) collet = tp_test_load_case("engine/collet-7-point");
    g_autofree char *path = g_build_filename(g_get_user_cache_dir(), "workload.toolpoint", NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(workloads); i++) {
        const char *spindle = workloads[i].spindle;
        g_autofree char *source = !spindle || g_path_is_absolute(spindle)
                                      ? g_strdup(spindle)
                                      : tp_test_find_shared(spindle);
        if (workloads[i].spindle && !source)
            continue;
        g_autoptr(TpProject) project = tp_project_copy(collet);
        if (source) {
            g_autoptr(TpProject) measured = tp_test_load(source);
            const TpBase clamped = project->base;
            project->base = measured->base;
            measured->base = clamped;
            project->base.method = workloads[i].method;
            for (guint k = 0; k < project->base.x->len && !workloads[i].with_copies; k++)
                g_clear_pointer(&tp_measurements_at(project->base.x, k)->frf, tp_frf_unref);
            project->grid = measured->grid;
            project->grid.step_hz = (project->grid.to_hz - project->grid.from_hz) / 9999;
        }
        g_autoptr(GError) error = NULL;
        tp_project_save(project, path, NULL, &error);
        g_assert_no_error(error);
        func(workloads[i].name, path);
    }
}
