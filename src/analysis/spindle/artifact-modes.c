/* h is the fit of the direct measurement. n and p follow from the shapes:
 *
 * n.  The artifact's equation of motion ties the deflection at each hit to deflection and slope at
 *     the end, so the cross measurements give the slope without a finite difference. With the
 *     direct measurement alone, "modal" puts a node where a spindle's nose usually has one, and
 *     "single" gives each mode the slope of the steel cantilever that has its frequency and
 *     stiffness (Kumar and Schmitz).
 *
 * p.  With a typical slope per deflection ρ, and w = θ − ρy,
 *
 *         p = 2ρn − ρ²h + G_ww,
 *
 *     and only G_ww is unmeasured. A mode adds (n − ρh)²/h to it, in its residues. The modes above
 *     the band add what a cantilever would, cut from the artifact's end at the length that has
 *     the same residual h. Unlike n²/h, none of this divides by a curve that passes near zero. */
#include "analysis/spindle/artifact-modes.h"

#include <glib/gi18n.h>

#include "analysis/signal/peaks.h"
#include "analysis/spindle/delay.h"
#include "analysis/spindle/hit-fit.h"
#include "analysis/spindle/way-back.h"
#include "engine/artifact.h"
#include "engine/assembly.h"
#include "model/checks/validate.h"
#include "model/keys/pointer.h"
#include "util/error.h"

/* A pole that is damped more is the fit's background, and has no shape. */
#define MAX_MODE_DAMPING 0.3

/* Of the band's top. A pole a little above it is still fixed by its flank; the plans that give its
 * shape must hold a little further. */
#define HIGHEST_MODE_RATIO 1.15
#define HIGHEST_PLAN_RATIO 1.2

/* The residual's slope per deflection is held between these multiples of the dominant mode's, as a
 * residual near zero would give any. */
#define LEAST_SLOPE_RATIO 0.5
#define MOST_SLOPE_RATIO 3

/* Several times the noise of an ordinary tap. */
#define DOUBTFUL_MISFIT_SHARE 0.15

struct TpArtifactModes {
    TpResponse response;
    TpHitFit *hits;
    int places; /* with a known deflection: the hits, and after a lone one the assumed node */
    double offset_m[TP_MAX_HITS];
    TpPlan *way_back[TP_MAX_HITS]; /* from the end to each hit; NULL without an artifact there */

    /* Responses 0 to 2 hold the modes' shares of h, n − ρh and G_ww. */
    TpPoleModel modes;
    double rho;
    double residual_ww;
};

void tp_artifact_modes_free(TpArtifactModes *modes)
{
    g_clear_pointer(&modes->hits, tp_hit_fit_unref);
    for (int j = 0; j < TP_MAX_HITS; j++)
        g_clear_pointer(&modes->way_back[j], tp_plan_free);
    g_free(modes);
}

double tp_artifact_modes_from_hz(const TpArtifactModes *modes)
{
    return modes->hits->fit.from_hz;
}

/* The slope at the end that best explains the deflections at the hits, with `force` on the end. */
static double complex slope_from_shape(const TpArtifactModes *modes,
                                       const double complex *deflection,
                                       double complex frequency_hz, double force)
{
    double complex sum = 0;
    double weight = 0;
    for (int j = 1; j < modes->places; j++) {
        double complex row[4] = {1, -modes->offset_m[j], 0, 0};
        if (modes->way_back[j])
            tp_plan_deflection_row(modes->way_back[j], 2 * G_PI * frequency_hz, row);
        sum += conj(row[1]) * (deflection[j] - row[0] * deflection[0] - row[2] * force);
        weight += tp_norm(row[1]);
    }
    return sum / weight;
}

/* A cantilever's first mode has (βL)² = 3.516, a quarter of its mass at the tip, and a slope there
 * of 1.3765 / L per deflection. */
static double slope_of_equivalent_beam(double frequency_hz, double stiffness_n_m)
{
    const TpMaterial steel = *tp_usual_nose.material[0];
    const double omega = tp_angular(frequency_hz),
                 wave_speed = sqrt(steel.youngs_modulus_pa / steel.density_kg_m3);
    const double diameter_per_length2 = 4 * omega / (3.516 * wave_speed),
                 mass_kg = 4 * stiffness_n_m / (omega * omega);
    return 1.3765 / pow(mass_kg / (steel.density_kg_m3 * G_PI / 4 * diameter_per_length2 *
                                   diameter_per_length2),
                        0.2);
}

/* 1 for a residue like a real mode's, which is −i times something positive; 0 if it is a quarter
 * turn or more from that. Those come from noise, and would give energy back. */
static double plausibility(double complex residue)
{
    return residue == 0 ? 0 : CLAMP(-2 * cimag(residue) / cabs(residue), 0, 1);
}

/* Copies the poles that are modes, and returns the index of the one with the highest peak. */
static int collect_modes(TpArtifactModes *modes)
{
    const TpModalFit *fit = &modes->hits->fit;
    int dominant = -1;
    double highest = 0;
    for (int k = 0; k < fit->model.poles; k++) {
        const double complex pole = fit->model.pole[k], h = fit->model.residue[0][k];
        if (-creal(pole) > MAX_MODE_DAMPING * cabs(pole) || cimag(pole) < fit->from_hz ||
            cimag(pole) > HIGHEST_MODE_RATIO * fit->to_hz || plausibility(h) == 0)
            continue;
        double complex shape[TP_MAX_HITS] = {0};
        for (int j = 0; j < modes->hits->count; j++)
            shape[j] = fit->model.residue[j][k];
        const int index = modes->modes.poles++;
        modes->modes.pole[index] = pole;
        modes->modes.residue[0][index] = h;
        modes->modes.residue[1][index] =
            modes->places > 1
                ? slope_from_shape(modes, shape, -I * pole, 0)
                : h * slope_of_equivalent_beam(cabs(pole), cabs(pole) / (2 * cabs(h)));
        if (cabs(h) / -creal(pole) > highest) {
            highest = cabs(h) / -creal(pole);
            dominant = index;
        }
    }
    return dominant;
}

/* What the modes leave of h, in the lower half of the band. */
static double residual_flexibility(const TpArtifactModes *modes)
{
    const TpModalFit *fit = &modes->hits->fit;
    double rest[15];
    for (int i = 0; i < (int)G_N_ELEMENTS(rest); i++) {
        const double frequency_hz = fit->from_hz + (fit->to_hz - fit->from_hz) * (0.1 + 0.03 * i);
        rest[i] = creal(tp_pole_model_value(&fit->model, 0, frequency_hz) -
                        tp_pole_model_value(&modes->modes, 0, frequency_hz));
    }
    return tp_median(rest, G_N_ELEMENTS(rest));
}

/* The static h, n and p of the artifact's last part, taken as long as it takes to reach `h_m_n`.
 * Past the flange it goes on as the usual nose. */
static void match_cantilever(const TpProject *project, double h_m_n, double flexibility[3])
{
    enum {
        STEPS = 400
    };
    g_autoptr(TpProject) artifact = tp_project_of_artifact(project);
    g_autoptr(GArray) pieces = tp_pieces_as_bonded(artifact, INFINITY);
    g_array_prepend_val(pieces, tp_usual_nose);
    double arm_m = 0;
    for (guint i = pieces->len; i-- > 0;) {
        const TpPiece *piece = &g_array_index(pieces, TpPiece, i);
        const double step_m = piece->length_m / STEPS;
        for (int step = 0; step < STEPS && flexibility[0] < h_m_n; step++) {
            const TpBeamTerms terms = tp_piece_terms(
                piece, tp_assembly_theory(project, TP_RESPONSE_BENDING), 1 - (step + 0.5) / STEPS);
            const double x = arm_m + step_m / 2, bend = step_m * creal(terms.compliance[1]);
            flexibility[0] += bend * x * x + step_m * creal(terms.compliance[0]);
            flexibility[1] += bend * x;
            flexibility[2] += bend;
            arm_m += step_m;
        }
    }
}

static void complete_rotations(TpArtifactModes *modes, const TpProject *project, int dominant)
{
    TpPoleModel *model = &modes->modes;
    double rest[3] = {0};
    match_cantilever(project, residual_flexibility(modes), rest);
    const double typical = cabs(model->residue[1][dominant] / model->residue[0][dominant]);
    modes->rho = rest[0] > 0 ? CLAMP(rest[1] / rest[0], LEAST_SLOPE_RATIO * typical,
                                     MOST_SLOPE_RATIO * typical)
                             : typical;
    modes->residual_ww = rest[2] - 2 * modes->rho * rest[1] + modes->rho * modes->rho * rest[0];
    for (int k = 0; k < model->poles; k++) {
        model->residue[1][k] -= modes->rho * model->residue[0][k];
        const double complex ww =
            model->residue[1][k] * model->residue[1][k] / model->residue[0][k];
        model->residue[2][k] = ww * plausibility(ww) * plausibility(model->residue[0][k]);
    }
}

static gboolean plan_ways_back(TpArtifactModes *modes, const TpProject *project, GError **error)
{
    g_autoptr(TpProject) artifact = tp_project_of_artifact(project);
    const double length_m = tp_base_artifact_length_m(&project->base);
    const gboolean assumes_node =
        modes->hits->count == 1 && project->base.method == TP_METHOD_MODAL;
    modes->places = modes->hits->count + assumes_node;
    for (int j = 1; j < modes->places; j++) {
        modes->offset_m[j] =
            assumes_node ? length_m + tp_usual_nose.length_m : modes->hits->offset_m[j];
        if (length_m == 0 && !assumes_node)
            continue;
        modes->way_back[j] = tp_plan_way_back(artifact, NULL, modes->offset_m[j],
                                              HIGHEST_PLAN_RATIO * modes->hits->fit.to_hz);
        if (modes->way_back[j]->too_long)
            return tp_fail_at(error, TP_CODE_BEYOND_MODEL, "/base/artifact",
                              N_("it is thousands of wavelengths long; check the units"));
    }
    return TRUE;
}

TpArtifactModes *tp_artifact_modes_new(const TpProject *project, TpRequest request,
                                       GPtrArray *warnings, GError **error)
{
    g_autoptr(TpArtifactModes) modes = g_new0(TpArtifactModes, 1);
    const GArray *hits = tp_request_measurements(request, &project->base);
    const char *key = tp_base_list_key(&project->base, hits);
    modes->response = request.response;
    if (tp_frf_is_upside_down(tp_measurements_direct(hits)->frf)) {
        tp_fail_at(error, TP_CODE_WRONG_SIGN, tp_pointer_printf("/base/%s", key),
                   N_("the direct measurement is upside down, with its imaginary peaks pointing "
                      "up: hammer and sensor faced opposite ways. Flip its sign"));
        return NULL;
    }
    modes->hits = tp_hit_fit(hits, project->base.method == TP_METHOD_SINGLE ||
                                       request.response != TP_RESPONSE_BENDING);
    if (modes->hits->delay_s != 0)
        tp_warn_with(warnings,
                     tp_delay_message(modes->hits->delay_s, tp_pointer_printf("/base/%s", key)));
    if (modes->hits->misfit > DOUBTFUL_MISFIT_SHARE)
        tp_warn(warnings, TP_CODE_POOR_MEASUREMENT,
                N_("the modes rebuild the spindle's measurement only to within %.0f %%: it is "
                   "noisy, or has a delay or a loose sensor in it"),
                100 * modes->hits->misfit);
    if (request.response != TP_RESPONSE_BENDING)
        return g_steal_pointer(&modes);
    if (!plan_ways_back(modes, project, error))
        return NULL;
    const int dominant = collect_modes(modes);
    if (dominant < 0) {
        tp_fail_at(error, TP_CODE_NO_RESULT, tp_pointer_printf("/base/%s", key),
                   N_("no mode could be found in the measurement; “finite-difference” and "
                      "“translation” use it as it is"));
        return NULL;
    }
    complete_rotations(modes, project, dominant);
    return g_steal_pointer(&modes);
}

TpMatrix2 tp_artifact_modes_evaluate(const TpArtifactModes *modes, double frequency_hz)
{
    double complex deflection[TP_MAX_HITS] = {0};
    for (int j = 0; j < modes->hits->count; j++)
        deflection[j] = tp_pole_model_value(&modes->hits->fit.model, j, frequency_hz);
    const double complex h = deflection[0];
    if (modes->response != TP_RESPONSE_BENDING)
        return modes->response == TP_RESPONSE_TORSION ? (TpMatrix2){.at[0][0] = h}
                                                      : (TpMatrix2){.at[1][1] = h};

    const double rho = modes->rho;
    const double complex n = modes->places > 1
                                 ? slope_from_shape(modes, deflection, frequency_hz, 1)
                                 : rho * h + tp_pole_model_value(&modes->modes, 1, frequency_hz);
    const double complex ww =
        tp_pole_model_value(&modes->modes, 2, frequency_hz) + modes->residual_ww;
    return (TpMatrix2){.at = {{h, n}, {n, 2 * rho * n - rho * rho * h + ww}}};
}
