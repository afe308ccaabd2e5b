/* A round step of a holder, tool or shaft, and lists of them laid end to end. */
#pragma once

#include <glib.h>

/* Places along the axis that are closer than this are one place. */
#define TP_SAME_PLACE_M 1e-10

/* A cross-section's properties; those of a section are for a diameter of 1. */
typedef struct {
    double area;
    double second_moment[2]; /* the least and the greatest */
    double polar_moment;
    double torsion_constant; /* Saint-Venant's */
    double twist_moment;     /* ∫(∂ψ/∂φ)² dA, which stiffens a twisted bar */
} TpProfile;

/* Flutes leave a bar about as heavy and stiff as a round one of this share of their diameter. */
#define TP_FLUTE_DIAMETER_RATIO 0.8

typedef struct {
    double length_m;
    double diameter_m;
    double end_diameter_m; /* NAN: no taper */
    double bore_m;
    double end_bore_m; /* NAN: no taper */
    const char *material;

    gboolean fluted;       /* drawn with flutes; each of the next two also says so */
    double diameter_ratio; /* of the round bar with the same area; 0: not given */
    guint flutes;          /* with a count, the real section is used; 0: the round bar */
    double core_diameter_m, helix_rad;
    TpProfile profile; /* not in the file: see tp_project_resolve_flutes() */

    const char *unknown_keys;
} TpSection;

TpSection tp_section_make(double length_m, double diameter_m, double bore_m, const char *material);

/* `along` runs from 0 at the section's start to 1 at its end. */
double tp_section_diameter_at(const TpSection *section, double along);
double tp_section_bore_at(const TpSection *section, double along);

/* The part between two distances from the section's start. */
TpSection tp_section_slice(const TpSection *section, double from_m, double to_m);

gboolean tp_section_is_fluted(const TpSection *section);
double tp_section_ratio(const TpSection *section);

/* The round bar that has the same area. */
TpSection tp_section_as_round(const TpSection *section);

double tp_section_volume_m3(const TpSection *section);

GArray *tp_sections_new(void);

static inline TpSection *tp_sections_at(const GArray *sections, guint index)
{
    return &g_array_index(sections, TpSection, index);
}

/* Where section `index` starts; with the count for an index, where the list ends. */
double tp_sections_start_m(const GArray *sections, guint index);
double tp_sections_length_m(const GArray *sections);

/* A new list of what lies between two distances from the list's start. */
GArray *tp_sections_slice(const GArray *sections, double from_m, double to_m);

/* Two coaxial sections of one length. */
typedef struct {
    TpSection outer, inner;
    guint outer_index, inner_index; /* the sections that they were cut from */
} TpSectionPair;

/* Lays two lists side by side, each from its own distance on, and cuts them wherever either
 * has a step. Returns TpSectionPair. */
GArray *tp_sections_overlap(const GArray *outer, double outer_from_m, const GArray *inner,
                            double inner_from_m, double length_m);
