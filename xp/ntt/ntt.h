/* Products by the number-theoretic transform. All of these use the worker threads, and poll. */
#ifndef XP_NTT_NTT_H
#define XP_NTT_NTT_H

#include "xp/xp.h"

/* A number that has been transformed, to take part in many products. */
typedef struct Ntt_factor {
    size_t length; /* products are taken modulo B^length - 1 */
    const struct Ntt_plan *plan;
    union Ntt_residue *spectrum;
} Ntt_factor;

/* Sets z[n + m] = x[n] * y[m]. n and m are at least 1. */
void Ntt_mul(XP_digit *z, size_t n, const XP_digit *x, size_t m, const XP_digit *y);

/* Transforms y[m], with a length that is at least the given one, which is at least m.
 * The result lives in the caller's scope, and does not refer to y. */
Ntt_factor Ntt_prepare(size_t length, size_t m, const XP_digit *y);

/* Sets z[to - from] to the digits of x[n] * y from position `from` up to `to`. The whole product
 * must fit in y->length digits, and from < to <= y->length. If from > 0, the digits may be those of
 * a number that is smaller than the product by less than B^from, and not negative. */
void Ntt_times(XP_digit *z, size_t from, size_t to, size_t n, const XP_digit *x,
               const Ntt_factor *y);

/* Sets z[y->length] = x[n] * y mod B^length - 1, where n <= length. Zero may come as B^length - 1.
 * z may be x. */
void Ntt_times_wrapped(XP_digit *z, size_t n, const XP_digit *x, const Ntt_factor *y);

enum { NTT_ENTRIES = 4 }; /* of a 2 by 2 matrix, in row order */

/* Sets each z[j][length] = x[0] * y[j] + x[1] * y[2 + j], where x[i] has n[i] digits, which may be
 * none. All of y[NTT_ENTRIES] were prepared with one length, which is at least this one. Each sum
 * must fit, and so must the digits of each product's factors together. */
void Ntt_times_matrix(size_t length, XP_digit *const z[2], const size_t n[2],
                      const XP_digit *const x[2], const Ntt_factor *y);

#endif
