/* What the FRFs at the tip may really be, with the spindle at rest: each member as likely as the
 * next. The same input gives the same members, on any number of threads. */
#pragma once

#include <gio/gio.h>

#include "analysis/cutting/cut-frfs.h"
#include "analysis/risk/spreads.h"

typedef struct {
    TpCutFrfs tip;
    double radial_factor; /* on Kr, beside what it shares with Kt */
    double flutes;        /* by how many deviations its flutes are thicker than drawn */
} TpMember;

typedef struct {
    guint count;
    TpMember *members;
    TpUncertainty spread; /* completed */
    TpKnowledge known;
    double measured_from_hz, measured_to_hz; /* outside these the spindle is drawn, not measured */
    gboolean is_draft;                       /* from a rough mesh */
} TpEnsemble;

typedef struct {
    guint members;
    guint threads; /* 0: one for each core */
    gboolean may_be_draft;
    gboolean keeps_base; /* a clamped one stays clamped, and the band stays the project's */
    GCancellable *cancellable;
} TpEnsembleOptions;

/* Predicted, or from the taps, as the project's cut says. The band and the steps suit the tool. */
TpEnsemble *tp_ensemble_of_project(const TpProject *project, TpEnsembleOptions options,
                                   GPtrArray *warnings, GError **error);

/* Round measured FRFs. The project gives only its uncertainty and its cut. */
TpEnsemble *tp_ensemble_of_tip(const TpProject *project, TpCutFrfs tip, TpEnsembleOptions options,
                               GPtrArray *warnings);

/* Gives the members a measured FRF in y instead of their own; or with NULL a rigid y. */
void tp_ensemble_replace_y(TpEnsemble *ensemble, const TpProject *project, const TpFrf *y,
                           GPtrArray *warnings);

void tp_ensemble_free(TpEnsemble *ensemble);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpEnsemble, tp_ensemble_free)

/* The cut with a member's coefficients. */
TpCut tp_member_cut(const TpMember *member, const TpCut *cut);

/* Whether the mode that limits a cut may well lie where the spindle was not measured. */
gboolean tp_ensemble_rings_above_taps(const TpEnsemble *ensemble);
gboolean tp_ensemble_rings_below_taps(const TpEnsemble *ensemble);
