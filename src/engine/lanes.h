/* Complex 2 × 2 algebra with one frequency in each lane of a vector. The including file sets
 * TP_LANES; with 1 this is plain scalar code. */
#pragma once

#include "util/numbers.h"

#ifndef TP_LANES
#define TP_LANES 1
#endif

#define TP_INLINE static inline __attribute__((always_inline))

#if TP_LANES == 1
typedef double Lanes;
#define LANE(lanes, index) (lanes)
#else
typedef double Lanes __attribute__((vector_size(TP_LANES * sizeof(double))));
#define LANE(lanes, index) (lanes)[index]
#endif

typedef struct {
    Lanes re, im;
} Complex;

typedef struct {
    Complex at[2][2];
} Block;

TP_INLINE Complex complex_splat(double complex z)
{
    /* Subtracting a zero vector is the portable broadcast; the compiler drops the subtraction. */
    return (Complex){creal(z) - (Lanes){0}, cimag(z) - (Lanes){0}};
}

TP_INLINE Complex complex_add(Complex a, Complex b)
{
    return (Complex){a.re + b.re, a.im + b.im};
}

TP_INLINE Complex complex_negate(Complex a)
{
    return (Complex){-a.re, -a.im};
}

TP_INLINE Complex complex_multiply(Complex a, Complex b)
{
    return (Complex){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

/* c + a b, in the order that fuses into four multiply-adds. */
TP_INLINE Complex complex_multiply_add(Complex a, Complex b, Complex c)
{
    return (Complex){c.re + a.re * b.re - a.im * b.im, c.im + a.re * b.im + a.im * b.re};
}

TP_INLINE Complex complex_invert(Complex a)
{
    const Lanes scale = 1.0 / (a.re * a.re + a.im * a.im);
    return (Complex){a.re * scale, -a.im * scale};
}

/* One step of Horner's rule in a real variable. */
TP_INLINE Complex complex_horner(Complex sum, Lanes x, double complex coefficient)
{
    return (Complex){sum.re * x + creal(coefficient), sum.im * x + cimag(coefficient)};
}

#define BLOCK(entry)                                                                               \
    (Block)                                                                                        \
    {                                                                                              \
        .at = { {entry(0, 0), entry(0, 1)}, {entry(1, 0), entry(1, 1)} }                           \
    }

TP_INLINE Block block_splat(const TpMatrix2 *m)
{
#define ENTRY(i, j) complex_splat(m->at[i][j])
    return BLOCK(ENTRY);
#undef ENTRY
}

TP_INLINE Block block_identity(void)
{
    return block_splat(&(TpMatrix2){.at = {{1, 0}, {0, 1}}});
}

TP_INLINE Block block_negate(Block a)
{
#define ENTRY(i, j) complex_negate(a.at[i][j])
    return BLOCK(ENTRY);
#undef ENTRY
}

TP_INLINE Block block_add(Block a, Block b)
{
#define ENTRY(i, j) complex_add(a.at[i][j], b.at[i][j])
    return BLOCK(ENTRY);
#undef ENTRY
}

TP_INLINE Block block_subtract(Block a, Block b)
{
    return block_add(a, block_negate(b));
}

TP_INLINE Block block_scale(Block a, Complex z)
{
#define ENTRY(i, j) complex_multiply(a.at[i][j], z)
    return BLOCK(ENTRY);
#undef ENTRY
}

TP_INLINE Block block_multiply(Block a, Block b)
{
#define ENTRY(i, j)                                                                                \
    complex_multiply_add(a.at[i][1], b.at[1][j], complex_multiply(a.at[i][0], b.at[0][j]))
    return BLOCK(ENTRY);
#undef ENTRY
}

/* c + a b */
TP_INLINE Block block_multiply_add(Block a, Block b, Block c)
{
#define ENTRY(i, j)                                                                                \
    complex_multiply_add(a.at[i][1], b.at[1][j],                                                   \
                         complex_multiply_add(a.at[i][0], b.at[0][j], c.at[i][j]))
    return BLOCK(ENTRY);
#undef ENTRY
}

TP_INLINE Complex block_determinant(Block a)
{
    return complex_multiply_add(complex_negate(a.at[0][1]), a.at[1][0],
                                complex_multiply(a.at[0][0], a.at[1][1]));
}

TP_INLINE Block block_adjugate(Block a)
{
    return (Block){
        .at = {{a.at[1][1], complex_negate(a.at[0][1])}, {complex_negate(a.at[1][0]), a.at[0][0]}}};
}

TP_INLINE Block block_invert(Block a)
{
    return block_scale(block_adjugate(a), complex_invert(block_determinant(a)));
}

TP_INLINE Block block_transpose(Block a)
{
#define ENTRY(i, j) a.at[j][i]
    return BLOCK(ENTRY);
#undef ENTRY
}

/* For a block known to be symmetric. Its lower corner is not read, so the compiler drops whatever
 * would have computed it. */
TP_INLINE Block block_mirror(Block a)
{
    a.at[1][0] = a.at[0][1];
    return a;
}
