/* The rows of a batch, kept to be put in order of merit. */
#pragma once

#include "io/batch/batch.h"

typedef struct {
    guint index; /* in the batch */
    TpRating rating;
    double diameter_m; /* the cutter's; NAN without a tool */
    char *name, *csv;
    TpMessage *problem;  /* why it is not predicted, or NULL */
    GPtrArray *warnings; /* but for the rating's own reason */
} TpRanked;

/* An array of TpRanked. */
GArray *tp_ranking_new(void);
void tp_ranking_add(GArray *rows, const TpBatchRow *row);

/* Rows without a stable depth are tied, whether or not they could be predicted. */
typedef enum {
    TP_TIES_IN_BATCH_ORDER,
    TP_TIES_FAILURES_LAST,
} TpRankingTies;

/* Deepest usable cut first. */
void tp_ranking_sort(GArray *rows, TpRankingTies ties);

/* A warning that all predicted rows have is the project's, and would hide those that tell them
 * apart: it moves to `warnings`. The rows must be sorted with the failures last. */
void tp_ranking_move_shared_warnings(GArray *rows, GPtrArray *warnings);
