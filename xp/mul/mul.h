/* The algorithms behind XP_mul. Each sets z[n + m] = x[n] * y[m], where n >= m >= 1, and takes its
 * shortcut for squares when x and y are the same array of the same length. */
#ifndef XP_MUL_MUL_H
#define XP_MUL_MUL_H

#include "xp/digit.h"
#include "xp/kernel/kernel.h"
#include "xp/thresholds.h"

typedef void Mul_algorithm(XP_digit *z, size_t n, const XP_digit *x, size_t m, const XP_digit *y);

/* m <= Mul_schoolbook_max(). */
Mul_algorithm Mul_schoolbook;

/* m > ceil(n / 2). */
Mul_algorithm Mul_karatsuba;

/* m > 2 ceil(n / 3). */
Mul_algorithm Mul_toom3;

/* n > m. */
Mul_algorithm Mul_unbalanced;

/* Any lengths. */
Mul_algorithm Mul_ntt;

/* Whether schoolbook products are on limbs, which moves each threshold above them. */
static inline bool Mul_has_limbs(void) {
    return Kernel.mul_from != NULL;
}

static inline size_t Mul_schoolbook_max(void) {
    return Mul_has_limbs() ? KERNEL_COLUMNS_MAX : KERNEL_ROW_MAX;
}

static inline size_t Mul_karatsuba_threshold(bool is_square) {
    if (Mul_has_limbs()) {
        return is_square ? SQUARE_KARATSUBA_LIMBS_THRESHOLD : MUL_KARATSUBA_LIMBS_THRESHOLD;
    }
    return is_square ? SQUARE_KARATSUBA_THRESHOLD : MUL_KARATSUBA_THRESHOLD;
}

static inline size_t Mul_ntt_threshold(void) {
    if (Mul_has_limbs()) {
        return MUL_NTT_LIMBS_THRESHOLD;
    }
    if (Kernel.has_wide_vectors) {
        return MUL_NTT_WIDE_THRESHOLD;
    }
    return Kernel.has_vectors ? MUL_NTT_THRESHOLD : MUL_NTT_PORTABLE_THRESHOLD;
}

/* The mean length from which XP_mul takes the transform. */
static inline size_t Mul_lone_ntt_threshold(bool is_square) {
    if (Mul_has_limbs()) {
        return is_square ? SQUARE_NTT_LONE_THRESHOLD : MUL_NTT_LONE_THRESHOLD;
    }
    return Mul_ntt_threshold();
}

/* Sets z[n] = |x[n] - y[m]|, where n >= m, and returns whether x < y. In place. */
static inline bool Mul_distance(XP_digit *z, size_t n, const XP_digit *x, size_t m,
                                const XP_digit *y) {
    if (XP_length(n - m, x + m) > 0 || XP_cmp(m, x, y) >= 0) {
        XP_sub_short(z, n, x, m, y);
        return false;
    }

    Kernel.sub(m, z, y, x, 0);
    Digits_zero(n - m, z + m);
    return true;
}

#endif
