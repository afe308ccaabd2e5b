#include "analysis/cutting/unseen-modes.h"

/* What a mode above the band is taken to have: usual for a tool in its holder. */
#define UNSEEN_DAMPING_RATIO 0.02

/* Of each section, for the estimate of the tool's mode, which is rougher than this sum anyway. */
#define SLICES 16

/* A joint lowers the tool's mode. One that lowers it by more than this more than doubles its
 * compliance, so that the mode, if it is then in the band, outweighs the estimate. */
#define JOINT_MARGIN_RATIO 1.5

/* A reading is the mean over one of this many parts of the band. Fewer would even out more noise,
 * and blur the rise at its end. */
#define READING_PARTS 20

/* The two readings are one of this many parts apart: clear of each other, yet both near the end. */
#define READING_GAP_PARTS 10

/* The reading that ends at `last`. */
static double mean_real_m_n(const TpFrf *frf, gsize last, double *middle_hz)
{
    const gsize first = last - MIN(last, frf->count / READING_PARTS);
    double sum = 0;
    for (gsize i = first; i <= last; i++)
        sum += creal(frf->value[i]);
    *middle_hz = (frf->frequency_hz[first] + frf->frequency_hz[last]) / 2;
    return sum / (double)(last - first + 1);
}

/* The static compliance C of the modes above the band. Past their own frequencies the modes within
 * the band have a negative real part, so a positive one at its end is C / (1 − f² / fn²) at most.
 * The reciprocal of that is straight in f², and two readings carry it back to 0 Hz. */
static double unseen_compliance_m_n(const TpFrf *frf)
{
    const gsize last = frf->count - 1;
    double end_hz, before_hz;
    const double end = mean_real_m_n(frf, last, &end_hz);
    const gsize gap = (last + READING_GAP_PARTS - 1) / READING_GAP_PARTS;
    const double before = mean_real_m_n(frf, last - gap, &before_hz);
    if (end <= 0 || before <= 0)
        return 0;
    if (end <= before)
        return end;
    const double slope = (1 / before - 1 / end) / (end_hz * end_hz - before_hz * before_hz);
    return 1 / (1 / end + slope * end_hz * end_hz);
}

/* Rayleigh's estimate, from the shape under a load at the tip. */
TpCantilever tp_overhang_as_cantilever(const TpProject *project)
{
    g_autoptr(GArray) overhang =
        tp_project_has_tool(project)
            ? tp_sections_slice(project->tool.sections, project->tool.insertion_m, INFINITY)
            : g_array_ref(project->holder);
    double lever_m = tp_sections_length_m(overhang), slope = 0, shift_m_n = 0, inertia = 0;
    for (guint i = 0; i < overhang->len; i++) {
        const TpSection round = tp_section_as_round(tp_sections_at(overhang, i));
        const TpMaterial *material = tp_materials_find(project->materials, round.material);
        const double slice_m = round.length_m / SLICES;
        for (int k = 0; k < SLICES; k++) {
            const double outer = tp_section_diameter_at(&round, (k + 0.5) / SLICES);
            const double inner = tp_section_bore_at(&round, (k + 0.5) / SLICES);
            const double area_m2 = G_PI / 4 * (outer * outer - inner * inner);
            const double rigidity =
                material->youngs_modulus_pa * area_m2 * (outer * outer + inner * inner) / 16;
            const double turn = (lever_m - slice_m / 2) * slice_m / rigidity;
            const double rise_m_n = (slope + turn / 2) * slice_m;
            inertia +=
                material->density_kg_m3 * area_m2 * slice_m * pow(shift_m_n + rise_m_n / 2, 2);
            shift_m_n += rise_m_n;
            slope += turn;
            lever_m -= slice_m;
        }
    }
    return (TpCantilever){shift_m_n, sqrt(shift_m_n / inertia) / (2 * G_PI)};
}

/* A mode's real part falls to −C / 4ζ. Every body's turns negative somewhere, so an FRF that has
 * no negative real part always misses a mode. The band's end alone can hide one behind a mode just
 * below it, so the tool's own is estimated too. */
gboolean tp_band_misses_mode(const TpProject *project, const TpFrf *frf, double min_real_m_n)
{
    double compliance_m_n = unseen_compliance_m_n(frf);
    const TpCantilever tool = project && tp_project_has_tool(project)
                                  ? tp_overhang_as_cantilever(project)
                                  : (TpCantilever){0};
    if (tool.frequency_hz > JOINT_MARGIN_RATIO * frf->frequency_hz[frf->count - 1])
        compliance_m_n = fmax(compliance_m_n, tool.compliance_m_n);
    return compliance_m_n / (4 * UNSEEN_DAMPING_RATIO) > -min_real_m_n;
}
