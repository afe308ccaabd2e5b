/* Predicts and rates many assemblies on all cores, in bounded memory: what sweeps and batches
 * share. */
#pragma once

#include <gio/gio.h>

#include "analysis/predict/predict.h"

/* An FRF in a few numbers, read off the project's frequencies; NAN where there is none. */
typedef struct {
    double dominant_hz; /* of the highest |H| */
    double peak_m_n, min_real_m_n;
    double depth_m; /* stable at every speed in the project's cut; refined between frequencies */
    double overhang_m, insertion_m, flute_length_m;
    gboolean is_mode; /* the peak is the dominant mode: not an end of the band, nor outweighed by a
                         mode above it */
    const TpMessage *no_depth; /* why the FRF can give no depth, interned; or NULL */
} TpRating;

/* One assembly of a run, and what came of rating it. */
typedef struct {
    guint index;
    TpProject *project; /* NULL if it could not be made */
    TpRating rating;
    GPtrArray *warnings;
    GError *error; /* why this one has no rating */
} TpRatedAssembly;

typedef struct {
    TpRequest request; /* its threads are the most assemblies to work on at once */
    gboolean with_depth;
    GCancellable *cancellable;
    gint *done;  /* counts the assemblies that are done, atomically; may be NULL */
    double risk; /* the depth's chance of chattering at any speed; 0 for the FRF as predicted */
} TpRatingOptions;

/* What the caller does for each assembly, before and after it is rated. */
typedef struct {
    /* On any thread. The FRF is dropped after `digest`, which may be NULL. */
    TpProject *(*make)(gpointer data, guint index, GPtrArray *warnings, GError **error);
    gboolean (*digest)(gpointer data, const TpRatedAssembly *rated, const TpFrf *frf,
                       GError **error);
    /* On the calling thread, in order, also for an assembly that has no rating. Its own failure
     * ends the run. */
    gboolean (*collect)(gpointer data, const TpRatedAssembly *rated, GError **error);
} TpRatingSteps;

/* Fails only if cancelled, or if `collect` does. Assemblies that were rated before it was
 * cancelled are still collected. */
gboolean tp_rate_assemblies(const TpRatingSteps *steps, gpointer data, guint count,
                            TpRatingOptions options, GError **error);

/* The stable depth, as far as the flutes reach. */
double tp_rating_usable_depth_m(const TpRating *rating);

/* Deepest usable cut first, and ratings without a depth last. Between equals, the one that is
 * further from chatter goes first. */
int tp_rating_compare(const TpRating *a, const TpRating *b);
