/* With [u; q] = Σ sᵏ [uₖ; qₖ], the beam equations give each order from the one before by four
 * plain integrations along z, because within one order nothing feeds back:
 *
 *     qₖ[0] ← uₖ₋₁[0]     qₖ[1] ← qₖ[0], uₖ₋₁[1]     uₖ[1] ← qₖ[1]     uₖ[0] ← uₖ[1], qₖ[0]
 *
 * Gauss collocation does the integrals, to order 16 at the end of the piece. It samples the
 * section as it goes, so a taper needs no slicing into cylinders. */
#include "engine/transfer.h"

#define NODES 8

typedef struct {
    double node[NODES];
    /* Row i integrates from 0 to node i; the last row to 1. */
    double integral[NODES + 1][NODES];
} Quadrature;

static double lagrange(const double node[NODES], int which, double x)
{
    double product = 1;
    for (int k = 0; k < NODES; k++)
        if (k != which)
            product *= (x - node[k]) / (node[which] - node[k]);
    return product;
}

static gpointer make_quadrature(gpointer unused)
{
    static const double abscissa[] = {0.9602898564975363, 0.7966664774136267, 0.5255324099163290,
                                      0.1834346424956498};
    static const double weight[] = {0.1012285362903763, 0.2223810344533745, 0.3137066458778873,
                                    0.3626837833783620};
    static Quadrature rule;
    double *whole = rule.integral[NODES];
    for (int i = 0; i < NODES / 2; i++) {
        rule.node[i] = (1 - abscissa[i]) / 2;
        rule.node[NODES - 1 - i] = (1 + abscissa[i]) / 2;
        whole[i] = whole[NODES - 1 - i] = weight[i] / 2;
    }
    for (int i = 0; i < NODES; i++)
        for (int j = 0; j < NODES; j++)
            for (int k = 0; k < NODES; k++)
                rule.integral[i][j] +=
                    rule.node[i] * whole[k] * lagrange(rule.node, j, rule.node[i] * rule.node[k]);
    return &rule;
}

/* One state variable at the nodes, and then at the piece's end. */
typedef double complex Profile[NODES + 1];

static void integrate(const Quadrature *rule, double length_m, double start,
                      const double complex slope[NODES], Profile profile)
{
    for (int i = 0; i <= NODES; i++) {
        double complex sum = 0;
        for (int j = 0; j < NODES; j++)
            sum += rule->integral[i][j] * slope[j];
        profile[i] = start + length_m * sum;
    }
}

/* Replaces one order's u[0], u[1], q[0], q[1] by the next order's. */
static void next_order(const Quadrature *rule, const TpBeamTerms terms[NODES], double lever,
                       double length_m, double omega2, const double start[4], Profile state[4])
{
    double complex slope[NODES];
    for (int j = 0; j < NODES; j++)
        slope[j] = -omega2 * terms[j].inertia[0] * state[0][j];
    integrate(rule, length_m, start[2], slope, state[2]);
    for (int j = 0; j < NODES; j++)
        slope[j] = -omega2 * terms[j].inertia[1] * state[1][j] - lever * state[2][j];
    integrate(rule, length_m, start[3], slope, state[3]);
    for (int j = 0; j < NODES; j++)
        slope[j] = terms[j].compliance[1] * state[3][j] + terms[j].coupling * state[2][j];
    integrate(rule, length_m, start[1], slope, state[1]);
    for (int j = 0; j < NODES; j++)
        slope[j] = terms[j].compliance[0] * state[2][j] + terms[j].coupling * state[3][j] +
                   lever * state[1][j];
    integrate(rule, length_m, start[0], slope, state[0]);
}

void tp_transfer_compute(const TpPiece *piece, TpTheory theory, double omega_max,
                         TpTransfer *transfer)
{
    static GOnce once = G_ONCE_INIT;
    const Quadrature *rule = g_once(&once, make_quadrature, NULL);
    const double lever = theory == TP_THEORY_ROD ? 0 : 1;
    const gboolean uniform = tp_piece_is_uniform(piece);

    TpBeamTerms terms[NODES];
    for (int j = 0; j < NODES; j++)
        terms[j] = uniform && j > 0 ? terms[0] : tp_piece_terms(piece, theory, rule->node[j]);

    Profile state[4][4] = {0}; /* per column of T */
    double largest[4][4] = {0};
    for (transfer->terms = 0; transfer->terms < TP_MAX_TERMS; transfer->terms++) {
        gboolean matters = FALSE;
        for (int column = 0; column < 4; column++) {
            double start[4] = {0};
            start[column] = transfer->terms == 0;
            next_order(rule, terms, lever, piece->length_m, omega_max * omega_max, start,
                       state[column]);
            for (int row = 0; row < 4; row++) {
                const double complex term = state[column][row][NODES];
                transfer->coefficient[transfer->terms][row][column] = term;
                largest[row][column] = MAX(largest[row][column], tp_norm(term));
                matters |= tp_norm(term) > 1e-30 * largest[row][column];
            }
        }
        if (!matters)
            break;
    }
}

/* Reciprocity makes T symplectic: [A B; C D]⁻¹ = [Dᵀ −Bᵀ; −Cᵀ Aᵀ], term by term. */
void tp_transfer_invert(TpTransfer *transfer)
{
    const TpTransfer forward = *transfer;
    for (int k = 0; k < transfer->terms; k++)
        for (int row = 0; row < 4; row++)
            for (int column = 0; column < 4; column++)
                transfer->coefficient[k][row][column] =
                    (row / 2 == column / 2 ? 1 : -1) *
                    forward.coefficient[k][(column + 2) % 4][(row + 2) % 4];
}

/* T becomes D T D⁻¹ with D = [1 0; shunt 1]. */
void tp_transfer_add_shunt(TpTransfer *transfer, const double complex shunt[2])
{
    for (int k = 0; k < transfer->terms; k++) {
        double complex(*t)[4] = transfer->coefficient[k];
        for (int i = 0; i < 2; i++)
            for (int row = 0; row < 4; row++)
                t[row][i] -= t[row][i + 2] * shunt[i];
        for (int i = 0; i < 2; i++)
            for (int column = 0; column < 4; column++)
                t[i + 2][column] += shunt[i] * t[i][column];
    }
}
