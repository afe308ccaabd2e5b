/* Receptance coupling as the papers write it: a structure is the full matrix of receptances
 * between its coordinates, two to each node, at one frequency. */
#pragma once

#include "engine/reference/free-free.h"

typedef struct {
    int nodes;
    double complex *r; /* 2·nodes square, by rows */
} TpStructure;

TpStructure *tp_structure_new(int nodes);
void tp_structure_free(TpStructure *structure);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TpStructure, tp_structure_free)

TpMatrix2 tp_structure_get(const TpStructure *structure, int a, int b);
void tp_structure_set(TpStructure *structure, int a, int b, TpMatrix2 receptance);

/* Two structures as one, unconnected; b's nodes follow a's. */
TpStructure *tp_structure_beside(const TpStructure *a, const TpStructure *b);

/* Only the listed nodes, in that order. */
TpStructure *tp_structure_select(const TpStructure *structure, const int *nodes, int count);

#define TP_GROUND_NODE (-1)

typedef struct {
    int from, to; /* `from` may be the ground */
    gboolean rigid;
    TpMatrix2 stiffness;
} TpConnection;

/* Makes all the connections at once, through the papers' [A] matrix. */
void tp_structure_connect(TpStructure *structure, const TpConnection *connections, int count);

TpMatrix2 tp_matrix2_multiply(TpMatrix2 a, TpMatrix2 b);
TpMatrix2 tp_matrix2_subtract(TpMatrix2 a, TpMatrix2 b);
TpMatrix2 tp_matrix2_invert(TpMatrix2 a);
