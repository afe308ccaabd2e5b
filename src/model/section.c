#include "model/section.h"

#include <math.h>

TpSection tp_section_make(double length_m, double diameter_m, double bore_m, const char *material)
{
    return (TpSection){
        .length_m = length_m,
        .diameter_m = diameter_m,
        .end_diameter_m = NAN,
        .bore_m = bore_m,
        .end_bore_m = NAN,
        .material = g_intern_string(material),
    };
}

static double along_taper(double start, double end, double along)
{
    return isnan(end) ? start : start * (1 - along) + end * along;
}

double tp_section_diameter_at(const TpSection *section, double along)
{
    return along_taper(section->diameter_m, section->end_diameter_m, along);
}

double tp_section_bore_at(const TpSection *section, double along)
{
    return along_taper(section->bore_m, section->end_bore_m, along);
}

TpSection tp_section_slice(const TpSection *section, double from_m, double to_m)
{
    const double from = from_m / section->length_m, to = to_m / section->length_m;
    TpSection slice = *section;
    slice.length_m = to_m - from_m;
    slice.diameter_m = tp_section_diameter_at(section, from);
    slice.core_diameter_m *= slice.diameter_m / section->diameter_m;
    slice.bore_m = tp_section_bore_at(section, from);
    if (!isnan(section->end_diameter_m))
        slice.end_diameter_m = tp_section_diameter_at(section, to);
    if (!isnan(section->end_bore_m))
        slice.end_bore_m = tp_section_bore_at(section, to);
    return slice;
}

gboolean tp_section_is_fluted(const TpSection *section)
{
    return section->fluted || section->diameter_ratio != 0 || section->flutes > 0;
}

double tp_section_ratio(const TpSection *section)
{
    return section->diameter_ratio != 0 ? section->diameter_ratio
           : section->flutes > 0        ? TP_FLUTE_DIAMETER_RATIO
                                        : 1;
}

TpSection tp_section_as_round(const TpSection *section)
{
    TpSection round = tp_section_make(
        section->length_m, section->diameter_m * tp_section_ratio(section), section->bore_m, NULL);
    round.end_diameter_m = section->end_diameter_m * tp_section_ratio(section);
    round.end_bore_m = section->end_bore_m;
    round.material = section->material;
    return round;
}

static double frustum_volume(double length, double start, double end)
{
    return G_PI / 12 * length * (start * start + start * end + end * end);
}

double tp_section_volume_m3(const TpSection *section)
{
    return pow(tp_section_ratio(section), 2) * frustum_volume(section->length_m,
                                                              section->diameter_m,
                                                              tp_section_diameter_at(section, 1)) -
           frustum_volume(section->length_m, section->bore_m, tp_section_bore_at(section, 1));
}

GArray *tp_sections_new(void)
{
    return g_array_new(FALSE, TRUE, sizeof(TpSection));
}

double tp_sections_start_m(const GArray *sections, guint index)
{
    double start_m = 0;
    for (guint i = 0; i < index; i++)
        start_m += tp_sections_at(sections, i)->length_m;
    return start_m;
}

double tp_sections_length_m(const GArray *sections)
{
    return tp_sections_start_m(sections, sections->len);
}

GArray *tp_sections_slice(const GArray *sections, double from_m, double to_m)
{
    GArray *slices = tp_sections_new();
    double start_m = 0;
    for (guint i = 0; i < sections->len && start_m < to_m; i++) {
        const TpSection *section = tp_sections_at(sections, i);
        const double from = MAX(from_m - start_m, 0), to = MIN(to_m - start_m, section->length_m);
        if (to - from > TP_SAME_PLACE_M) {
            const TpSection slice = tp_section_slice(section, from, to);
            g_array_append_val(slices, slice);
        }
        start_m += section->length_m;
    }
    return slices;
}

GArray *tp_sections_overlap(const GArray *outer, double outer_from_m, const GArray *inner,
                            double inner_from_m, double length_m)
{
    GArray *pairs = g_array_new(FALSE, FALSE, sizeof(TpSectionPair));
    double outer_start = -outer_from_m, inner_start = -inner_from_m;
    for (guint i = 0, j = 0; i < outer->len && j < inner->len;) {
        const TpSection *a = tp_sections_at(outer, i), *b = tp_sections_at(inner, j);
        const double outer_end = outer_start + a->length_m, inner_end = inner_start + b->length_m;
        const double from = fmax(0, fmax(outer_start, inner_start));
        const double to = fmin(length_m, fmin(outer_end, inner_end));
        if (to - from > TP_SAME_PLACE_M) {
            const TpSectionPair pair = {
                .outer = tp_section_slice(a, from - outer_start, to - outer_start),
                .inner = tp_section_slice(b, from - inner_start, to - inner_start),
                .outer_index = i,
                .inner_index = j,
            };
            g_array_append_val(pairs, pair);
        }
        if (outer_end < inner_end) {
            outer_start = outer_end;
            i++;
        } else {
            inner_start = inner_end;
            j++;
        }
    }
    return pairs;
}
