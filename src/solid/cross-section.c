#include "solid/cross-section.h"

#include <lapacke.h>

#include "util/cache.h"
#include "util/lapack.h"
#include "util/numbers.h"

/* Linear triangles between rays and scaled copies of the outline. 240 suits 2 to 6 and 8 flutes. */
#define RAYS 240
#define RINGS 14
#define NODES (1 + RAYS * RINGS)
#define BAND (2 * RAYS)

/* The rings are spaced as a sine over this share of a quarter turn. That crowds them at the
 * outline, where the warping changes fastest; the whole quarter would leave slivers there. */
#define GRADING_SHARE 0.8

/* An area costs no solve, so it is summed on ten times as many rays. */
#define AREA_RAYS 2400

/* The narrowest flute that is tried is a slit, with a radius of 1/200 of the diameter. The halvings
 * narrow that range far below what the mesh can show. */
#define MOST_CURVATURE_PER_DIAMETER 200
#define CURVATURE_HALVINGS 40

/* Flutes that miss the wanted area by more have run into an end of that range. */
#define MOST_AREA_MISS_SHARE 0.01

typedef struct {
    int node[3];
    double complex corner[3];
    double complex gradient[3]; /* of each corner's shape function, as x + iy */
    double area;
} Triangle;

/* Those that the centre collapses have no area. */
static Triangle triangle_at(const double complex *edge, int index)
{
    static const int steps[2][3][2] = {{{0, 0}, {1, 0}, {1, 1}}, {{0, 0}, {1, 1}, {0, 1}}};
    const int half = index % 2, ray = index / 2 % RAYS, ring = index / 2 / RAYS;
    Triangle t;
    for (int k = 0; k < 3; k++) {
        const int i = ring + steps[half][k][0], j = (ray + steps[half][k][1]) % RAYS;
        t.node[k] = i == 0 ? 0 : 1 + (i - 1) * RAYS + j;
        t.corner[k] =
            edge[j] * sin(G_PI_2 * i / RINGS * GRADING_SHARE) / sin(G_PI_2 * GRADING_SHARE);
    }
    t.area = cimag(conj(t.corner[1] - t.corner[0]) * (t.corner[2] - t.corner[0])) / 2;
    for (int k = 0; k < 3; k++)
        t.gradient[k] =
            t.area > 0 ? I * (t.corner[(k + 2) % 3] - t.corner[(k + 1) % 3]) / (2 * t.area) : 0;
    return t;
}

static double along(double complex a, double complex b)
{
    return creal(a * conj(b));
}

/* ψ makes ∫|∇ψ + (−y, x)|² least. */
static double *solve_warping(const double complex *edge)
{
    g_autofree double *matrix = g_new0(double, (gsize)NODES *(BAND + 1));
    double *psi = g_new0(double, NODES);
    for (int i = 0; i < 2 * RAYS * RINGS; i++) {
        const Triangle t = triangle_at(edge, i);
        for (int a = 0; a < 3; a++) {
            psi[t.node[a]] -=
                t.area * along(t.gradient[a], I * (t.corner[0] + t.corner[1] + t.corner[2]) / 3);
            for (int b = 0; b < 3; b++)
                if (t.node[a] >= t.node[b])
                    matrix[t.node[b] * (BAND + 1) + t.node[a] - t.node[b]] +=
                        t.area * along(t.gradient[a], t.gradient[b]);
        }
    }
    matrix[0] += 1; /* ψ is known only up to a constant */
    tp_lapack_init();
    LAPACKE_dpbsv_work(LAPACK_COL_MAJOR, 'L', NODES, BAND, 1, matrix, BAND + 1, psi, NODES);
    return psi;
}

TpProfile tp_cross_section_solve(TpOutlineFunc *outline, gconstpointer data)
{
    double complex edge[RAYS], squares = 0;
    for (int j = 0; j < RAYS; j++)
        edge[j] = outline(2 * G_PI * j / RAYS, data) * cexp(2 * G_PI * I * j / RAYS);
    g_autofree double *psi = solve_warping(edge);

    TpProfile profile = {0};
    for (int i = 0; i < 2 * RAYS * RINGS; i++) {
        const Triangle t = triangle_at(edge, i);
        const double complex slope = psi[t.node[0]] * t.gradient[0] +
                                     psi[t.node[1]] * t.gradient[1] +
                                     psi[t.node[2]] * t.gradient[2];
        /* The middles of the edges integrate a quadratic exactly. */
        for (int k = 0; k < 3; k++) {
            const double complex z = (t.corner[k] + t.corner[(k + 1) % 3]) / 2;
            profile.area += t.area / 3;
            profile.polar_moment += t.area / 3 * tp_norm(z);
            squares += t.area / 3 * z * z;
            profile.torsion_constant += t.area / 3 * tp_norm(slope + I * z);
            profile.twist_moment += t.area / 3 * pow(along(slope, I * z), 2);
        }
    }
    profile.second_moment[0] = (profile.polar_moment - cabs(squares)) / 2;
    profile.second_moment[1] = (profile.polar_moment + cabs(squares)) / 2;
    return profile;
}

typedef struct {
    guint flutes;
    double core_radius;
    double curvature; /* of a flute's bottom; 0 is a flat */
} Cutter;

/* Where a ray first meets the nearest flute, or else the rim. */
static double cutter_outline(double angle, gconstpointer data)
{
    const Cutter *cutter = data;
    const double off = remainder(angle, 2 * G_PI / cutter->flutes), c = cutter->core_radius,
                 k = cutter->curvature;
    const double b = (1 + c * k) * cos(off), square = b * b - c * k * (2 + c * k);
    return square > 0 && b > 0 ? fmin(0.5, c * (2 + c * k) / (b + sqrt(square))) : 0.5;
}

static double cutter_area(const Cutter *cutter)
{
    double area = 0;
    for (int j = 0; j < AREA_RAYS; j++)
        area += G_PI / AREA_RAYS * pow(cutter_outline(2 * G_PI * (j + 0.5) / AREA_RAYS, cutter), 2);
    return area;
}

gboolean tp_flute_profile(guint flutes, double core, double ratio, TpProfile *profile)
{
    static TpCache cache;
    g_autoptr(GByteArray) key = g_byte_array_new();
    tp_key_add(key, (double[]){flutes, core, ratio}, 3);
    TpProfile *known = tp_cache_find(&cache, key);
    if (!known) {
        /* The narrower the flutes, the more is left. */
        const double wanted = G_PI / 4 * ratio * ratio;
        Cutter cutter = {flutes, core / 2, 0};
        double wide = 0, narrow = MOST_CURVATURE_PER_DIAMETER;
        for (int i = 0; i < CURVATURE_HALVINGS; i++) {
            cutter.curvature = (wide + narrow) / 2;
            *(cutter_area(&cutter) < wanted ? &wide : &narrow) = cutter.curvature;
        }
        if (fabs(cutter_area(&cutter) / wanted - 1) > MOST_AREA_MISS_SHARE)
            return FALSE;
        known = g_atomic_rc_box_new(TpProfile);
        *known = tp_cross_section_solve(cutter_outline, &cutter);
        known->area = wanted;
        tp_cache_store(&cache, key, known);
    }
    *profile = *known;
    g_atomic_rc_box_release(known);
    return TRUE;
}
