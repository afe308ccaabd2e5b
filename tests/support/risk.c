#include "support/risk.h"

#include "model/editing/edit-trials.h"

TpChart *tp_test_risk_chart(const TpProject *project, const TpCutFrfs *tip, GPtrArray *warnings)
{
    g_autoptr(GError) error = NULL;
    TpChart *chart =
        tp_risk_chart(project, (TpRiskOptions){.tip = tip, .with_counsel = TRUE}, warnings, &error);
    g_assert_no_error(error);
    g_assert_cmpuint(chart->best_count, >, 0);
    return chart;
}

TpProject *tp_test_one_mode_cut(TpCutFrfs *tip)
{
    TpFrf *frf = tp_frf_new(3001);
    frf->origin = TP_ORIGIN_SMOOTH;
    for (gsize i = 0; i < frf->count; i++) {
        const double ratio = (double)i / 900;
        frf->frequency_hz[i] = (double)i;
        frf->value[i] = 1 / (8e6 * tp_complex(1 - ratio * ratio, 0.05 * ratio));
    }
    *tip = (TpCutFrfs){frf, tp_frf_slice(frf, 0, frf->count)};
    tip->y->origin = TP_ORIGIN_SMOOTH;
    TpProject *project = tp_project_new();
    project->cut.teeth = 3;
    project->cut.diameter_m = 0.016;
    project->cut.kt_pa = 900e6;
    project->cut.from_rpm = 5000;
    project->cut.to_rpm = 12000;
    return project;
}

void tp_test_add_trials(TpProject *project, const double (*rows)[3], guint count)
{
    for (guint i = 0; i < count; i++)
        tp_edit_add_trial(
            project, (TpTrialCut){rows[i][0], 1e-3 * rows[i][1],
                                  rows[i][2] != 0 ? TP_OUTCOME_CHATTER : TP_OUTCOME_STABLE, NAN});
}
