#include "engine/beam.h"

GArray *tp_pieces_of(const TpProject *project, const GArray *sections, double from_m, double to_m)
{
    g_autoptr(GArray) slices = tp_sections_slice(sections, from_m, to_m);
    GArray *pieces = g_array_sized_new(FALSE, FALSE, sizeof(TpPiece), slices->len);
    for (guint i = 0; i < slices->len; i++) {
        const TpSection *slice = tp_sections_at(slices, i);
        const TpPiece piece = {
            .length_m = slice->length_m,
            .layers = 1,
            .section = {*slice},
            .material = {tp_materials_find(project->materials, slice->material)},
        };
        g_array_append_val(pieces, piece);
    }
    return pieces;
}

GArray *tp_pieces_of_contact(const TpProject *project)
{
    const double contact_m = tp_project_contact_length_m(project);
    g_autoptr(GArray) pairs = tp_sections_overlap(
        project->holder, tp_project_nose_m(project) - contact_m, project->tool.sections,
        project->tool.insertion_m - contact_m, contact_m);
    GArray *pieces = g_array_sized_new(FALSE, FALSE, sizeof(TpPiece), pairs->len);
    for (guint i = 0; i < pairs->len; i++) {
        const TpSectionPair *pair = &g_array_index(pairs, TpSectionPair, i);
        const TpPiece piece = {
            .length_m = pair->outer.length_m,
            .layers = 2,
            .section = {pair->outer, pair->inner},
            .material = {tp_materials_find(project->materials, pair->outer.material),
                         tp_materials_find(project->materials, pair->inner.material)},
        };
        g_array_append_val(pieces, piece);
    }
    return pieces;
}

GArray *tp_pieces_as_bonded(const TpProject *project, double behind_m)
{
    const double from_m = tp_project_tip_m(project) - behind_m;
    if (!tp_project_has_tool(project))
        return tp_pieces_of(project, project->holder, from_m, INFINITY);
    const double shank_end_m = tp_project_shank_end_m(project);
    double z_m = tp_project_nose_m(project) - tp_project_contact_length_m(project);
    GArray *pieces = tp_pieces_of(project, project->holder, from_m, z_m);
    g_autoptr(GArray) contact = tp_pieces_of_contact(project);
    for (guint i = 0; i < contact->len; i++) {
        const TpPiece *piece = &g_array_index(contact, TpPiece, i);
        const TpPiece rest = tp_piece_slice(piece, fmax(0, (from_m - z_m) / piece->length_m), 1);
        z_m += piece->length_m;
        if (z_m > from_m + TP_SAME_PLACE_M)
            g_array_append_val(pieces, rest);
    }
    g_autoptr(GArray) overhang =
        tp_pieces_of(project, project->tool.sections, fmax(z_m, from_m) - shank_end_m, INFINITY);
    return g_array_append_vals(pieces, overhang->data, overhang->len);
}

TpPiece tp_piece_slice(const TpPiece *piece, double from, double to)
{
    TpPiece slice = *piece;
    slice.length_m = piece->length_m * (to - from);
    for (int i = 0; i < piece->layers; i++) {
        const TpSection *section = &piece->section[i];
        slice.section[i] =
            tp_section_slice(section, from * section->length_m, to * section->length_m);
    }
    return slice;
}

/* Cowper, "The shear coefficient in Timoshenko's beam theory" (1966), for a hollow circle. */
static double shear_factor(double bore_ratio, double poisson_ratio)
{
    const double m2 = bore_ratio * bore_ratio, ring = (1 + m2) * (1 + m2);
    return 6 * (1 + poisson_ratio) * ring /
           ((7 + 6 * poisson_ratio) * ring + (20 + 12 * poisson_ratio) * m2);
}

/* In metres. A bore is taken out of the middle, where a fluted section hardly warps. */
static TpProfile profile_at(const TpSection *section, double along)
{
    const double outer = tp_section_diameter_at(section, along),
                 inner = tp_section_bore_at(section, along);
    if (section->profile.area == 0) {
        const double round = outer * tp_section_ratio(section),
                     area = G_PI / 4 * (round - inner) * (round + inner);
        const double polar = area * (round * round + inner * inner) / 8;
        return (TpProfile){area, {polar / 2, polar / 2}, polar, polar, 0};
    }
    const TpProfile *unit = &section->profile;
    const double d4 = pow(outer, 4), hole = G_PI / 32 * pow(inner, 4);
    return (TpProfile){
        unit->area * outer * outer - G_PI / 4 * inner * inner,
        {unit->second_moment[0] * d4 - hole / 2, unit->second_moment[1] * d4 - hole / 2},
        unit->polar_moment * d4 - hole,
        unit->torsion_constant * d4 - hole,
        unit->twist_moment * d4 * outer * outer};
}

/* A bar with a built-in twist of k rad/m stretches as it is untwisted (Rosen, 1980; Krenk, 1983):
 *
 *     T = (GJ + E k² K) θ′ + E k S u′,     F = E k S θ′ + EA u′,     S = I_p − J.
 *
 * In bending, its weak and stiff directions take turns along the helix. */
TpBeamTerms tp_piece_terms(const TpPiece *piece, TpTheory theory, double along)
{
    double complex stiffness[2] = {0}, coupling = 0;
    TpBeamTerms terms = {0};
    for (int i = 0; i < piece->layers; i++) {
        const TpSection *section = &piece->section[i];
        const TpMaterial *material = piece->material[i];
        const TpProfile at = profile_at(section, along);
        const double outer = tp_section_diameter_at(section, along), *moment = at.second_moment;
        const double complex e = tp_material_youngs_modulus(material),
                             g = tp_material_shear_modulus(material);
        if (theory == TP_THEORY_ROD) {
            const double twist = section->helix_rad == 0 ? 0 : 2 * tan(section->helix_rad) / outer;
            stiffness[0] += g * at.torsion_constant + e * twist * twist * at.twist_moment;
            stiffness[1] += e * at.area;
            coupling += e * twist * (at.polar_moment - at.torsion_constant);
            terms.inertia[0] += material->density_kg_m3 * at.polar_moment;
            terms.inertia[1] += material->density_kg_m3 * at.area;
        } else {
            const double bore_ratio =
                tp_section_bore_at(section, along) / (outer * tp_section_ratio(section));
            stiffness[0] += shear_factor(bore_ratio, material->poisson_ratio) * g * at.area;
            stiffness[1] += e * (2 * moment[0] * moment[1] / (moment[0] + moment[1]));
            terms.inertia[0] += material->density_kg_m3 * at.area;
            terms.inertia[1] += material->density_kg_m3 * at.polar_moment / 2;
        }
    }
    const double complex determinant = stiffness[0] * stiffness[1] - coupling * coupling;
    const double complex inverse = conj(determinant) / tp_norm(determinant);
    terms.compliance[0] = theory == TP_THEORY_EULER_BERNOULLI ? 0 : stiffness[1] * inverse;
    terms.compliance[1] = stiffness[0] * inverse;
    terms.coupling = -coupling * inverse;
    if (theory == TP_THEORY_EULER_BERNOULLI)
        terms.inertia[1] = 0;
    return terms;
}

gboolean tp_piece_is_uniform(const TpPiece *piece)
{
    for (int i = 0; i < piece->layers; i++) {
        const TpSection *section = &piece->section[i];
        if (tp_section_diameter_at(section, 1) != section->diameter_m ||
            tp_section_bore_at(section, 1) != section->bore_m)
            return FALSE;
    }
    return TRUE;
}

double tp_beam_wavenumber(const TpBeamTerms *terms, TpTheory theory, double omega)
{
    const double first = omega * omega * terms->inertia[0] * tp_magnitude(terms->compliance[0]);
    const double second = omega * omega * terms->inertia[1] * tp_magnitude(terms->compliance[1]);
    const double flexural = theory == TP_THEORY_ROD ? 0
                                                    : omega * omega * terms->inertia[0] *
                                                          tp_magnitude(terms->compliance[1]);
    const double gap = (first - second) / 2;
    return sqrt((first + second) / 2 + sqrt(gap * gap + flexural));
}

void tp_pieces_flexibility(const GArray *pieces, TpTheory theory, double flexibility[2])
{
    double arm_m = 0;
    flexibility[0] = flexibility[1] = 0;
    for (guint i = pieces->len; i-- > 0;) {
        const TpPiece *piece = &g_array_index(pieces, TpPiece, i);
        const TpBeamTerms terms = tp_piece_terms(piece, theory, 0.5);
        const double length_m = piece->length_m,
                     bend = length_m * tp_magnitude(terms.compliance[1]);
        flexibility[0] += length_m * tp_magnitude(terms.compliance[0]);
        if (theory != TP_THEORY_ROD)
            flexibility[0] += bend * (arm_m * (arm_m + length_m) + length_m * length_m / 3);
        flexibility[1] += bend;
        arm_m += length_m;
    }
}
