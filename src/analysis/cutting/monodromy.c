/* The state is each mode's coordinate, and the displacements that the tooth before left in the
 * surface. The cutting force acts as one impulse in the middle of each step, and between impulses
 * the modes ring exactly. The map over a period is never formed: Arnoldi's method finds its largest
 * eigenvalue from a few applications. The multipliers are those of Insperger and Stépán,
 * "Updated semi-discretization method for periodic delay-differential equations" (2004). */
#include "analysis/cutting/monodromy.h"

#include <lapacke.h>

#include "util/lapack.h"
#include "util/numbers.h"

/* Steps to a cycle of the highest mode, and to a cut however short, whose force still turns. More
 * of either are more exact, and cost time in proportion. */
#define STEPS_PER_CYCLE 12
#define LEAST_STEPS 32

/* Arnoldi's basis starts small, which is enough where one multiplier stands out, and grows where
 * many are alike. Its eigenvalues cost the cube of its size. */
#define LEAST_BASIS 12
#define MOST_BASIS 96

/* States have length 1. If less than this is new in the next, the basis is complete. */
#define LEAST_NEW_SHARE 1e-9

/* The multiplier's residual may be this much, plus this share of its distance from 1: far from 1, a
 * rough value decides as well. */
#define GROWTH_TOLERANCE 1e-4
#define GROWTH_DISTANCE_SHARE 0.01

/* Chatter lies near a mode, so it is sought up to this many times the highest, and some harmonics
 * further for teeth that pass faster than that. */
#define CHATTER_REACH_RATIO 1.5
#define SPARE_HARMONICS 2

/* Its multiples fill a turn evenly, and never repeat. */
#define GOLDEN_SECTION 0.6180339887498949

typedef struct {
    double complex step;   /* factor over one step */
    double complex flight; /* over the time that no tooth cuts */
    double complex kick;   /* per force during a step */
} Mode;

struct TpMonodromy {
    const TpPoleModel *models;
    double period_s, step_s;
    gsize steps, size;
    Mode mode[2][TP_MAX_FIT_ORDER];
    double direct_m_n[2];       /* the displacement that a step's own force adds */
    TpDirectional *directional; /* by step */
    TpDirectional *gain;        /* force per free displacement, at the present depth */
    double *basis;              /* orthonormal states, each 2 × steps displacements, then modes */
    double hessenberg[MOST_BASIS][MOST_BASIS + 1]; /* by column */

    double complex multiplier, weight[MOST_BASIS]; /* the eigenvector, in the basis */
    int used;
};

static double cutting_rad(const TpCut *cut)
{
    return fmin(tp_cut_exit_rad(cut) - tp_cut_entry_rad(cut), 2 * G_PI / cut->teeth);
}

static double highest_pole_hz(const TpPoleModel *models)
{
    double highest_hz = 0;
    for (int axis = 0; axis < 2; axis++)
        for (int k = 0; k < models[axis].poles; k++)
            highest_hz = fmax(highest_hz, cimag(models[axis].pole[k]));
    return highest_hz;
}

double tp_monodromy_steps(const TpCut *cut, const TpPoleModel *models, double rpm)
{
    const double cutting_s = cutting_rad(cut) / tp_angular(rpm / 60);
    return fmax(LEAST_STEPS, ceil(STEPS_PER_CYCLE * highest_pole_hz(models) * cutting_s));
}

static void set_modes(TpMonodromy *map, int axis)
{
    const TpPoleModel *model = &map->models[axis];
    const double flight_s = fmax(0, map->period_s - (double)map->steps * map->step_s);
    map->direct_m_n[axis] = model->constant[0];
    for (int k = 0; k < model->poles; k++) {
        const double complex pole = 2 * G_PI * model->pole[k];
        const double complex residue = (cimag(pole) > 0 ? 4 : 2) * G_PI * model->residue[0][k];
        const Mode mode = {cexp(pole * map->step_s), cexp(pole * flight_s), residue * map->step_s};
        map->mode[axis][k] = mode;
        /* What the earlier impulses leave out of the static deflection. */
        map->direct_m_n[axis] += creal(-residue / pole - mode.kick * mode.step / (1 - mode.step));
    }
}

TpMonodromy *tp_monodromy_new(const TpCut *cut, const TpPoleModel *models, double rpm)
{
    tp_lapack_init();
    TpMonodromy *map = g_new0(TpMonodromy, 1);
    map->models = models;
    map->steps = (gsize)tp_monodromy_steps(cut, models, rpm);
    map->size = 2 * (map->steps + (gsize)models[0].poles + (gsize)models[1].poles);
    const double step_rad = cutting_rad(cut) / (double)map->steps;
    map->period_s = tp_cut_tooth_period_s(cut, rpm);
    map->step_s = step_rad / tp_angular(rpm / 60);
    map->directional = g_new(TpDirectional, map->steps);
    map->gain = g_new(TpDirectional, map->steps);
    map->basis = g_new(double, (MOST_BASIS + 1) * map->size);
    for (gsize i = 0; i < map->steps; i++) {
        const double from_rad = tp_cut_entry_rad(cut) + (double)i * step_rad;
        map->directional[i] = tp_cut_directional(cut, from_rad, from_rad + step_rad);
    }
    set_modes(map, 0);
    set_modes(map, 1);
    return map;
}

void tp_monodromy_free(TpMonodromy *map)
{
    g_free(map->directional);
    g_free(map->gain);
    g_free(map->basis);
    g_free(map);
}

/* F = depth · B (u + direct · F), solved for F. */
static void set_depth(TpMonodromy *map, double depth_m)
{
    for (gsize i = 0; i < map->steps; i++) {
        const TpDirectional *b = &map->directional[i];
        const double xx = depth_m * b->at[0][0], xy = depth_m * b->at[0][1];
        const double yx = depth_m * b->at[1][0], yy = depth_m * b->at[1][1];
        const double p = 1 - xx * map->direct_m_n[0], q = -xy * map->direct_m_n[1];
        const double r = -yx * map->direct_m_n[0], s = 1 - yy * map->direct_m_n[1];
        const double d = p * s - q * r;
        map->gain[i] = (TpDirectional){{{(s * xx - q * yx) / d, (s * xy - q * yy) / d},
                                        {(p * yx - r * xx) / d, (p * yy - r * xy) / d}}};
    }
}

/* Without the care for infinities that makes the operator slow. */
static inline double complex times(double complex a, double complex b)
{
    return tp_complex(creal(a) * creal(b) - cimag(a) * cimag(b),
                      creal(a) * cimag(b) + cimag(a) * creal(b));
}

static void advance(const TpMonodromy *map, const double *from, double *to)
{
    double complex q[2][TP_MAX_FIT_ORDER];
    double free_m[2] = {0};
    gsize at = 2 * map->steps;
    for (int axis = 0; axis < 2; axis++)
        for (int k = 0; k < map->models[axis].poles; k++, at += 2) {
            q[axis][k] = times(tp_complex(from[at], from[at + 1]), map->mode[axis][k].flight);
            free_m[axis] += creal(q[axis][k]);
        }
    for (gsize i = 0; i < map->steps; i++) {
        const double dx = free_m[0] - from[2 * i], dy = free_m[1] - from[2 * i + 1];
        for (int axis = 0; axis < 2; axis++) {
            const double force = map->gain[i].at[axis][0] * dx + map->gain[i].at[axis][1] * dy;
            to[2 * i + (gsize)axis] = free_m[axis] + map->direct_m_n[axis] * force;
            double sum = 0;
            for (int k = 0; k < map->models[axis].poles; k++) {
                const Mode *mode = &map->mode[axis][k];
                q[axis][k] = times(q[axis][k] + mode->kick * force, mode->step);
                sum += creal(q[axis][k]);
            }
            free_m[axis] = sum;
        }
    }
    at = 2 * map->steps;
    for (int axis = 0; axis < 2; axis++)
        for (int k = 0; k < map->models[axis].poles; k++, at += 2) {
            to[at] = creal(q[axis][k]);
            to[at + 1] = cimag(q[axis][k]);
        }
}

/* A state's size is even. Two sums run side by side. */
static double dot(const double *a, const double *b, gsize size)
{
    double even = 0, odd = 0;
    for (gsize i = 0; i < size; i += 2) {
        even += a[i] * b[i];
        odd += a[i + 1] * b[i + 1];
    }
    return even + odd;
}

static double normalize(double *state, gsize size)
{
    const double length = sqrt(dot(state, state, size));
    const double scale = length > 0 ? 1 / length : 0;
    for (gsize i = 0; i < size; i++)
        state[i] *= scale;
    return length;
}

/* Returns the length of what is new in the next state. */
static double extend_basis(TpMonodromy *map)
{
    double *column = map->hessenberg[map->used++];
    double *next = map->basis + (gsize)map->used * map->size;
    advance(map, next - map->size, next);
    for (int k = 0; k < map->used; k++) {
        const double *known = map->basis + (gsize)k * map->size;
        const double share = column[k] = dot(known, next, map->size);
        for (gsize i = 0; i < map->size; i++)
            next[i] -= share * known[i];
    }
    column[map->used] = normalize(next, map->size);
    return column[map->used];
}

static gboolean find_multiplier(TpMonodromy *map)
{
    const gsize n = (gsize)map->used;
    g_autofree double *matrix = g_new(double, n *n), *vectors = g_new(double, n *n);
    double real[MOST_BASIS], imaginary[MOST_BASIS];
    for (gsize i = 0; i < n * n; i++)
        matrix[i] = map->hessenberg[i / n][i % n];
    if (LAPACKE_dgeev(LAPACK_COL_MAJOR, 'N', 'V', map->used, matrix, map->used, real, imaginary,
                      NULL, 1, vectors, map->used) != 0)
        return FALSE;
    gsize best = 0;
    for (gsize k = 1; k < n; k++)
        if (imaginary[k] >= 0 && hypot(real[k], imaginary[k]) > hypot(real[best], imaginary[best]))
            best = k;
    map->multiplier = tp_complex(real[best], imaginary[best]);
    for (gsize k = 0; k < n; k++)
        map->weight[k] = tp_complex(vectors[best * n + k],
                                    imaginary[best] > 0 ? vectors[(best + 1) * n + k] : 0);
    return TRUE;
}

double tp_monodromy_growth(TpMonodromy *map, double depth_m)
{
    set_depth(map, depth_m);
    /* A chirp has a share of every eigenvector; one period clears out those that die at once. */
    double *start = map->basis + map->size;
    for (gsize i = 0; i < map->size; i++) {
        const double turns = GOLDEN_SECTION * (double)((i + 1) * (i + 1));
        start[i] = turns - (double)(gint64)turns - 0.5;
    }
    advance(map, start, map->basis);
    normalize(map->basis, map->size);
    map->used = 0;
    for (int wanted = LEAST_BASIS;; wanted = MIN(wanted + wanted / 2, MOST_BASIS)) {
        double rest = 1;
        while (map->used < wanted && rest > LEAST_NEW_SHARE)
            rest = extend_basis(map);
        if (!isfinite(rest) || !find_multiplier(map)) {
            map->used = 0;
            return INFINITY;
        }
        const double growth = tp_magnitude(map->multiplier);
        const double tolerance = GROWTH_TOLERANCE + GROWTH_DISTANCE_SHARE * fabs(growth - 1);
        if (rest * tp_magnitude(map->weight[map->used - 1]) < tolerance || wanted == MOST_BASIS)
            return growth;
    }
}

/* The vibration holds the frequencies (arg μ / 2π + k) / T, each the FRF's answer to that harmonic
 * of the force. */
double tp_monodromy_chatter_hz(const TpMonodromy *map)
{
    g_autofree double complex *shape = g_new0(double complex, 2 * map->steps);
    for (int k = 0; k < map->used; k++)
        for (gsize i = 0; i < 2 * map->steps; i++)
            shape[i] += map->weight[k] * map->basis[(gsize)k * map->size + i];

    const int reach =
        (int)(CHATTER_REACH_RATIO * highest_pole_hz(map->models) * map->period_s) + SPARE_HARMONICS;
    double strongest = 0, chatter_hz = NAN;
    for (int k = -reach; k <= reach; k++) {
        const double frequency_hz = (carg(map->multiplier) / (2 * G_PI) + k) / map->period_s;
        const double complex turn = cexp(-I * tp_angular(frequency_hz) * map->step_s);
        double strength = 0;
        for (int axis = 0; axis < 2; axis++) {
            double complex force = 0, phase = 1;
            for (gsize i = 0; i < map->steps; i++, phase = times(phase, turn)) {
                const double *row = map->directional[i].at[axis];
                force += times(phase, row[0] * shape[2 * i] + row[1] * shape[2 * i + 1]);
            }
            strength += tp_norm(force * tp_pole_model_value(&map->models[axis], 0, frequency_hz));
        }
        if (strength > strongest) {
            strongest = strength;
            chatter_hz = fabs(frequency_hz);
        }
    }
    return chatter_hz;
}
