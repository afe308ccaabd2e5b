#include "analysis/spindle/flange.h"

G_STATIC_ASSERT(TP_FLANGE_DAMPERS == 2);

void tp_modal_flange_init(TpModalFlange *flange, const TpFlangeMode *modes, guint count)
{
    flange->count = MIN(count, TP_MAX_FLANGE_MODES);
    for (guint r = 0; r < flange->count; r++) {
        const TpFlangeMode *mode = &modes[r];
        const double size = 1 / sqrt(mode->stiffness_n_m),
                     rate = sqrt(2 * mode->damping_ratio / mode->frequency_hz);
        const double shared = mode->damper[0] * mode->damper[0] + mode->damper[1] * mode->damper[1];
        flange->term[r] = (TpFlangeTerm){
            .period_s = 1 / mode->frequency_hz,
            .own_damping = 2 * mode->damping_ratio * (1 - shared),
            .damper = {rate * mode->damper[0], rate * mode->damper[1]},
            .shape = {size * (1 - mode->tilt_per_m * TP_MODE_ARM_M), size * mode->tilt_per_m},
        };
    }
}

TpMatrix2 tp_modal_flange_receptances(const TpModalFlange *flange, double frequency_hz,
                                      TpFlangeMotion *motion)
{
    double complex inverse[TP_MAX_FLANGE_MODES], pull[2][2] = {0}, give[3] = {0};
    for (guint r = 0; r < flange->count; r++) {
        const TpFlangeTerm *term = &flange->term[r];
        const double ratio = frequency_hz * term->period_s;
        inverse[r] = tp_reciprocal(tp_complex(1 - ratio * ratio, term->own_damping * ratio));
        const double complex first = term->damper[0] * inverse[r],
                             second = term->damper[1] * inverse[r];
        give[0] += first * term->damper[0];
        give[1] += first * term->damper[1];
        give[2] += second * term->damper[1];
        for (int i = 0; i < 2; i++) {
            pull[0][i] += first * term->shape[i];
            pull[1][i] += second * term->shape[i];
        }
    }
    const double complex rate = tp_complex(0, frequency_hz);
    const double complex a = 1 + rate * give[0], b = rate * give[1], c = 1 + rate * give[2];
    const double complex scale = rate * tp_reciprocal(a * c - b * b);
    const double complex force[2][2] = {
        {scale * (c * pull[0][0] - b * pull[1][0]), scale * (c * pull[0][1] - b * pull[1][1])},
        {scale * (a * pull[1][0] - b * pull[0][0]), scale * (a * pull[1][1] - b * pull[0][1])},
    };

    double complex h = 0, l = 0, p = 0;
    for (guint r = 0; r < flange->count; r++) {
        const TpFlangeTerm *term = &flange->term[r];
        for (int i = 0; i < 2; i++)
            motion->mode[r][i] =
                (term->shape[i] - term->damper[0] * force[0][i] - term->damper[1] * force[1][i]) *
                inverse[r];
        h += term->shape[0] * motion->mode[r][0];
        l += term->shape[0] * motion->mode[r][1];
        p += term->shape[1] * motion->mode[r][1];
    }
    for (int k = 0; k < 4; k++)
        motion->damper[k / 2][k % 2] = force[k / 2][k % 2];
    return (TpMatrix2){.at = {{h, l}, {l, p}}};
}
