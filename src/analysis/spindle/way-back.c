#include "analysis/spindle/way-back.h"

#include "model/bounds.h"

static const TpMaterial steel = {NULL, 200e9, 7800, 0.29, 0, NAN, NULL};
const TpPiece tp_usual_nose = {0.1, 1, {{0.1, 0.065, NAN, 0.025, NAN}}, {&steel}};

TpPlan *tp_plan_way_back(const TpProject *project, const GArray *hinges, double behind_m,
                         double top_hz)
{
    const GArray *sections =
        tp_project_has_tool(project) ? project->tool.sections : project->holder;
    const double tip_m = tp_project_tip_m(project), hit_m = tip_m - behind_m;
    const double start_m = tip_m - tp_sections_length_m(sections);
    TpPlan *plan =
        tp_plan_new(tp_assembly_theory(project, TP_RESPONSE_BENDING), tp_angular(top_hz));
    double to_m = INFINITY;
    for (guint i = hinges ? hinges->len : 0; i-- > 0;) {
        TpHinge hinge = g_array_index(hinges, TpHinge, i);
        if (hinge.is_in_tail || hinge.z_m <= hit_m)
            continue;
        g_autoptr(GArray) pieces = tp_pieces_of(project, sections, hinge.z_m - start_m, to_m);
        tp_plan_remove_pieces(plan, TP_BEAM_OUTER, pieces);
        for (int k = 0; k < 4; k++)
            hinge.compliance.at[k / 2][k % 2] *= -1;
        tp_plan_hinge(plan, TP_BEAM_OUTER, &hinge.compliance);
        to_m = hinge.z_m - start_m;
    }
    g_autoptr(GArray) pieces = isinf(to_m) ? tp_pieces_as_bonded(project, behind_m)
                                           : tp_pieces_of(project, sections, hit_m - start_m, to_m);
    TpPiece nose = tp_usual_nose;
    nose.length_m = -hit_m;
    if (nose.length_m > TP_MIN_SIZE_M)
        g_array_prepend_val(pieces, nose);
    tp_plan_remove_pieces(plan, TP_BEAM_OUTER, pieces);
    return plan;
}
