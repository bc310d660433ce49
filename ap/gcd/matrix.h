/* The matrices of steps on single digits. In Lehmer's step, Euclid's algorithm on the leading 128
 * bits gives a matrix that takes about 60 bits off both numbers in one pass.
 *
 * The matrix M has determinant 1, so it keeps the gcd whether or not its quotients are Euclid's
 * own. All that needs proof is that neither result is negative. M has no negative entry, and (a, b)
 * = M (a', b'), so each entry is at most max(a, b) / min(a', b'). Let A and B be a and b with s
 * more bits below. Then A' and B' differ from a' 2^s and b' 2^s by less than an entry times 2^s,
 * and so are positive as long as a' and b' are no less than any entry. */
#ifndef AP_GCD_MATRIX_H
#define AP_GCD_MATRIX_H

#include "ap/gcd/euclid.h"

enum { HALF_BITS = XP_DIGIT_BITS / 2, ROUNDS = 2 };

/* Digits that stay at or above this have entries below 2^31, and a margin of 2^32 over them. */
static const XP_digit least_remainder = (XP_digit)2 << HALF_BITS;

/* a' = a_from_a * a - a_from_b * b and b' = b_from_b * b - b_from_a * a: the inverse of M. */
typedef struct Matrix {
    XP_digit a_from_a, a_from_b;
    XP_digit b_from_a, b_from_b;
} Matrix;

static inline void take_from_a(Matrix *m, XP_digit q, Jacobi *jacobi) {
    m->a_from_a += q * m->b_from_a;
    m->a_from_b += q * m->b_from_b;
    if (jacobi) {
        Jacobi_step(jacobi, 0, q);
    }
}

static inline void take_from_b(Matrix *m, XP_digit q, Jacobi *jacobi) {
    m->b_from_a += q * m->a_from_a;
    m->b_from_b += q * m->a_from_b;
    if (jacobi) {
        Jacobi_step(jacobi, 1, q);
    }
}

/* Extends m by the steps of Euclid's algorithm that keep a and b at or above least_remainder. */
static inline void reduce_digits(Matrix *m, XP_digit a, XP_digit b, Jacobi *jacobi) {
    if (a < least_remainder || b < least_remainder) {
        return;
    }

    for (;;) {
        XP_digit q = a / b;
        a %= b;
        if (a < least_remainder) {
            return;
        }
        take_from_a(m, q, jacobi);

        q = b / a;
        b %= a;
        if (b < least_remainder) {
            return;
        }
        take_from_b(m, q, jacobi);
    }
}

/* Each round works on one digit, with at least 32 bits below it. By the margin in least_remainder,
 * a round that takes any step leaves a' and b' above 2^64, and so the entries below 2^64. */
static inline Matrix reduce_leading(XP_wide a, XP_wide b, Jacobi *jacobi) {
    Matrix m = {1, 0, 0, 1};
    for (int round = 0; round < ROUNDS; round++) {
        XP_wide reduced_a = m.a_from_a * a - m.a_from_b * b;
        XP_wide reduced_b = m.b_from_b * b - m.b_from_a * a;

        XP_digit top = Digit_high(reduced_a | reduced_b) | (XP_digit)1 << (HALF_BITS - 1);
        unsigned shift = XP_DIGIT_BITS - Digit_leading_zeros(top);
        reduce_digits(&m, Digit_low(reduced_a >> shift), Digit_low(reduced_b >> shift), jacobi);
    }
    return m;
}

/* The top 128 bits of x[n] shifted left. n is at least 2. */
static inline XP_wide leading_bits(size_t n, const XP_digit *x, unsigned shift) {
    XP_digit third = n > 2 ? x[n - 3] : 0;
    return Digit_join(Digit_shift_in(x[n - 1], x[n - 2], shift),
                      Digit_shift_in(x[n - 2], third, shift));
}

/* Lehmer's step for a[n] and b[n], whose top digits are not both 0. n is at least 2. */
static inline Matrix Matrix_of_leading(size_t n, const XP_digit *a, const XP_digit *b,
                                       Jacobi *jacobi) {
    unsigned shift = Digit_leading_zeros(a[n - 1] | b[n - 1]);
    return reduce_leading(leading_bits(n, a, shift), leading_bits(n, b, shift), jacobi);
}

static inline bool Matrix_moves(const Matrix *m) {
    return m->a_from_b != 0 || m->b_from_a != 0;
}

/* Runs until one of two digits is 0. The entries are at most the larger over the gcd. */
static inline Matrix Matrix_of_digits(XP_digit *first, XP_digit *second) {
    XP_digit a = *first;
    XP_digit b = *second;
    Matrix m = {1, 0, 0, 1};
    while (a != 0 && b != 0) {
        take_from_a(&m, a / b, NULL);
        a %= b;
        if (a != 0) {
            take_from_b(&m, b / a, NULL);
            b %= a;
        }
    }

    *first = a;
    *second = b;
    return m;
}

#endif
