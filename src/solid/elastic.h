/* Static elasticity of a round body, one harmonic round its circumference at a time:
 *
 *     u_r = U cos nφ,    u_φ = V sin nφ,    u_z = W cos nφ.
 *
 * n = 1 is bending, with y at φ = 0. For n = 0, u_φ = V, so that one matrix holds torsion and axial
 * motion side by side. A node's unknowns are U, nU + V and W; the second vanishes on the axis. */
#pragma once

#include "solid/mesh.h"

enum {
    TP_STRAIN_R,
    TP_STRAIN_HOOP,
    TP_STRAIN_Z,
    TP_SHEAR_RZ,
    TP_SHEAR_R_HOOP,
    TP_SHEAR_HOOP_Z,
    TP_STRAINS
};

typedef struct {
    const TpMesh *mesh; /* borrowed */
    int harmonic;
    gboolean sticks; /* whether contact layers resist sliding */
    int unknowns, band;
    double *factor;
    gboolean *is_fixed;
} TpElastic;

/* Clamped at z = 0. Fails if the matrix would take too much memory, or is singular. */
TpElastic *tp_elastic_new(const TpMesh *mesh, int harmonic, gboolean sticks, GError **error);
void tp_elastic_free(TpElastic *elastic);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpElastic, tp_elastic_free)

/* Turns `count` load vectors, one after another, into displacements. */
void tp_elastic_solve(const TpElastic *elastic, double *vectors, int count);

/* Two unit loads spread over the far face as a beam would: force and moment, or torque and force.
 */
void tp_elastic_end_loads(const TpElastic *elastic, double *vectors);

/* work[a][b] += the work of the stresses of displacement a on the strains of b, in one element. */
void tp_elastic_add_work(const TpElastic *elastic, const TpElement *element, const double *vectors,
                         double work[2][2]);

/* For a contact layer's element: adds to two vectors the loads of a built-in strain that is 1 at
 * one of `ends_z` and falls to 0 at the other. A load's product with a displacement is that stress,
 * summed over the volume with the same weight. `overlap` gains the like sums of the two strains'
 * products. */
void tp_elastic_add_built_in(const TpElastic *elastic, const TpElement *element, int strain,
                             const double ends_z[2], double *vectors, double overlap[2][2]);

/* What a contact layer's stress is per strain. */
double tp_contact_modulus(const TpLayer *layer, int strain);
