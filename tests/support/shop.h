/* A seeded simulated shop. Its machine is a shaft on damped bearings with three modes of the
 * housing, and its joint is graded and has cross terms: the calibration's model can only
 * approximate either. Its taps have the ordinary
 * errors of a measuring chain and of clamping, and its projects say only what a user would type. */
#pragma once

#include "model/project.h"

/* How a shop's true joint departs from the seven equal points that are learnt. */
typedef struct {
    guint points;
    double grading;  /* the nose's stiffness over the inner end's */
    double coupling; /* of the stiffness, as in TpLearntJoint; the viscous damping has none */
    double loss_factor;
} TpShopJointForm;

/* The form that is learnt, in which a learnt joint's numbers have a truth. */
#define TP_SHOP_PLAIN_JOINT ((TpShopJointForm){.points = 7, .grading = 1})

typedef struct {
    TpModel model;
    double shank_m, nose_diameter_m; /* of its holders */
    double to_hz, step_hz;           /* of its taps */
    double gain, delay_s;            /* of its chain */
    double carbide_factor;
    TpJointMatrix joint; /* a seventh of the sum over its points, for that shank; the diagonal */
    TpShopJointForm joint_form;
    TpProject *shaft[2]; /* for x and y */
    struct {
        double frequency_hz, damping_ratio, stiffness_n_m, tilt_per_m;
    } housing[2][3];
    GRand *rand; /* for what is drawn next */
} TpShop;

/* The numbers may be changed before anything is tapped. */
TpShop *tp_shop_new(guint32 seed, TpModel model);
void tp_shop_free(TpShop *shop);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpShop, tp_shop_free)

/* As typed, on a clamped base with a rigid joint. Without flutes it is a blank. */
TpProject *tp_shop_tool(const TpShop *shop, double holder_m, double overhang_m, double flutes_m);

/* An end mill of some ordinary length, in one of the shop's holders. */
TpProject *tp_shop_any_mill(TpShop *shop);

/* What a typed project really is: with the shop's joint and carbide, and with the errors of one
 * clamping if `is_clamped_anew`. */
TpProject *tp_shop_real(TpShop *shop, const TpProject *typed, gboolean is_clamped_anew);

/* The true FRF of a real project on the shop's machine, hit this far behind its tip. */
TpFrf *tp_shop_truth(const TpShop *shop, const TpProject *real, TpDirection direction,
                     double behind_m);

/* A tap of it through the shop's chain. The caller owns its FRF. */
TpMeasurement tp_shop_measure(TpShop *shop, const TpProject *real, TpDirection direction,
                              double offset_m);

/* Clamps the tool once, and adds its taps in x, and in y if wanted. */
void tp_shop_tap(TpShop *shop, TpProject *typed, gboolean also_in_y);

/* Lists of TpProject: an artifact hit at three places in x and y with two blanks tapped in x; or
 * four end mills tapped in x and y. */
GPtrArray *tp_shop_artifact_and_blanks(TpShop *shop);
GPtrArray *tp_shop_four_mills(TpShop *shop);

/* What decides a cut: the frequency of the highest peak, and the lowest real part. */
typedef struct {
    double frequency_hz, lowest_real_m_n;
} TpShopFigures;

/* Of the peak that is highest within `reach` of a frequency, as a share; INFINITY for any. */
TpShopFigures tp_shop_figures(const TpFrf *frf, double near_hz, double reach);

/* The calibrated project with another's holder and tool, and without taps. */
TpProject *tp_shop_swap_tool(const TpProject *calibrated, const TpProject *typed);
