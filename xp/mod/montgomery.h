/* Arithmetic modulo an odd number m of n digits, in Montgomery's form: x is held as x B^n mod m,
 * which lets a product be reduced without a division. Residues are arrays of n digits, below m. A
 * result may be in place of any operand. */
#ifndef XP_MOD_MONTGOMERY_H
#define XP_MOD_MONTGOMERY_H

#include <stdbool.h>

#include "xp/digit.h"
#include "xp/kernel/kernel.h"

typedef struct Montgomery {
    size_t n;
    const XP_digit *m;
    XP_digit inverse;            /* -1 / m mod B */
    XP_digit *long_inverse;      /* 1 / m mod B^n, for a long modulus; else null */
    XP_digit *product;           /* scratch */
    const Kernel_ring *unrolled; /* for a short modulus, on some processors; else null */
} Montgomery;

/* It lives in the caller's scope, and refers to m, whose top digit is not 0. */
Montgomery Montgomery_prepare(size_t n, const XP_digit *m);

/* Returns room for count residues, in the caller's scope. */
XP_digit *Montgomery_residues(const Montgomery *ring, size_t count);

/* From a number of any length, and back. */
void Montgomery_enter(const Montgomery *ring, XP_digit *z, size_t length, const XP_digit *x);
void Montgomery_leave(const Montgomery *ring, XP_digit *z, const XP_digit *x);

/* The three functions below, for a ring without unrolled kernels. */
void Montgomery_add_any(const Montgomery *ring, XP_digit *z, const XP_digit *x, const XP_digit *y);
void Montgomery_sub_any(const Montgomery *ring, XP_digit *z, const XP_digit *x, const XP_digit *y);
void Montgomery_mul_any(const Montgomery *ring, XP_digit *z, const XP_digit *x, const XP_digit *y);

static inline void Montgomery_add(const Montgomery *ring, XP_digit *z, const XP_digit *x,
                                  const XP_digit *y) {
    if (ring->unrolled) {
        ring->unrolled->add(z, x, y, ring->m);
    } else {
        Montgomery_add_any(ring, z, x, y);
    }
}

static inline void Montgomery_sub(const Montgomery *ring, XP_digit *z, const XP_digit *x,
                                  const XP_digit *y) {
    if (ring->unrolled) {
        ring->unrolled->sub(z, x, y, ring->m);
    } else {
        Montgomery_sub_any(ring, z, x, y);
    }
}

/* y may be any n digits. */
static inline void Montgomery_mul(const Montgomery *ring, XP_digit *z, const XP_digit *x,
                                  const XP_digit *y) {
    if (ring->unrolled) {
        ring->unrolled->mul(z, x, y, ring->m, ring->inverse);
    } else {
        Montgomery_mul_any(ring, z, x, y);
    }
}

/* Sets z = x^e[length], where the top digit of e is not 0 and length > 0. It polls. */
void Montgomery_pow(const Montgomery *ring, XP_digit *z, const XP_digit *x, size_t length,
                    const XP_digit *e);

/* Sets z[n] = 1 / x[n] mod B^n, for an odd x. */
void Montgomery_invert(size_t n, XP_digit *z, const XP_digit *x);

static inline bool Montgomery_equal(const Montgomery *ring, const XP_digit *x, const XP_digit *y) {
    return XP_cmp(ring->n, x, y) == 0;
}

#endif
