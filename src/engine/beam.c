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

TpBeamTerms tp_piece_terms(const TpPiece *piece, TpTheory theory, double along)
{
    double complex stiffness[2] = {0};
    TpBeamTerms terms = {0};
    for (int i = 0; i < piece->layers; i++) {
        const TpMaterial *material = piece->material[i];
        const double outer = tp_section_diameter_at(&piece->section[i], along);
        const double inner = tp_section_bore_at(&piece->section[i], along);
        const double area = G_PI / 4 * (outer - inner) * (outer + inner);
        const double second_moment = area * (outer * outer + inner * inner) / 16;
        const double complex e = tp_material_youngs_modulus(material);
        const double complex g = tp_material_shear_modulus(material);
        if (theory == TP_THEORY_ROD) {
            stiffness[0] += g * 2 * second_moment;
            stiffness[1] += e * area;
            terms.inertia[0] += material->density_kg_m3 * 2 * second_moment;
            terms.inertia[1] += material->density_kg_m3 * area;
        } else {
            stiffness[0] += shear_factor(inner / outer, material->poisson_ratio) * g * area;
            stiffness[1] += e * second_moment;
            terms.inertia[0] += material->density_kg_m3 * area;
            terms.inertia[1] += material->density_kg_m3 * second_moment;
        }
    }
    for (int i = 0; i < 2; i++)
        terms.compliance[i] = conj(stiffness[i]) / tp_norm(stiffness[i]);
    if (theory == TP_THEORY_EULER_BERNOULLI) {
        terms.compliance[0] = 0;
        terms.inertia[1] = 0;
    }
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
