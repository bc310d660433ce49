/* The Baillie-PSW test: a strong test to base 2, and a strong Lucas test with Selfridge's
 * parameters P = 1 and Q = (1 - D) / 4.
 *
 * Let a and b be the roots of t^2 - t + Q, and x + 1 = d 2^s. The Lucas test asks that U(d) = 0, or
 * V(d 2^r) = 0 for some r < s. With g = a / b, that is g^d = 1, or g^(d 2^r) = -1. The sequence
 * W(k) = g^k + g^-k tells the same with half the products: it starts 2, 1 / Q - 2, and
 *
 *     W(2k) = W(k)^2 - 2,    W(2k + 1) = W(k) W(k + 1) - W(1).
 *
 * g^d = +-1 just when (W(d), W(d + 1)) = +-(W(0), W(1)), and g^2k = -1 just when W(k) = 0. */
#include "ap/prime/prime.h"
#include "ap/theory/root.h"
#include "base/work.h"

static XP_digit *residue_of(const Montgomery *ring, long value) {
    XP_digit *z = Montgomery_residues(ring, 1);
    XP_digit size = (XP_digit)(value < 0 ? -value : value);
    Montgomery_enter(ring, z, 1, &size);
    if (value < 0 && XP_length(ring->n, z) > 0) {
        XP_sub(ring->n, z, ring->m, z, 0);
    }
    return z;
}

/* With x - 1 = d 2^s, a prime has 2^d = 1, or 2^(d 2^r) = -1 for some r < s. */
static bool passes_base_two(const Montgomery *ring, AP_const_T x) {
    AP_T d = AP_subi_to(AP_temp(), x, 1);
    size_t s = AP_trailing_zeros(d);
    AP_rshift_to(d, d, s);

    XP_digit *power = residue_of(ring, 2);
    Montgomery_pow(ring, power, power, d->length, d->digits);
    if (Montgomery_equal(ring, power, residue_of(ring, 1))) {
        return true;
    }

    const XP_digit *minus_one = residue_of(ring, -1);
    for (; s > 0 && !Montgomery_equal(ring, power, minus_one); s--) {
        Montgomery_mul(ring, power, power, power);
        Work_poll();
    }
    return s > 0;
}

static bool is_square(AP_const_T x) {
    Scope scope = Scope_open();
    bool exact = Root_take(AP_temp(), x, 2);
    Scope_close(scope);
    return exact;
}

/* The first D of 5, -7, 9, -11, ... with (D / x) = -1, or 0 if x shows itself composite. A square
 * has none. Q is prime to x, since each odd prime in it has divided an earlier D. */
long Prime_discriminant(AP_const_T x) {
    enum { FIRST = 5, SUSPECT_SQUARE = 21 };
    for (long size = FIRST;; size += 2) {
        AP_word word;
        long d = size % 4 == 1 ? size : -size;
        int symbol = AP_jacobi(AP_view_int(&word, d), x);
        if (symbol < 0) {
            return d;
        }
        if (symbol == 0 || (size == SUSPECT_SQUARE && is_square(x))) {
            return 0;
        }
    }
}

/* Sets z = x y - c. */
static void mul_sub(const Montgomery *ring, XP_digit *z, const XP_digit *x, const XP_digit *y,
                    const XP_digit *c) {
    Montgomery_mul(ring, z, x, y);
    Montgomery_sub(ring, z, z, c);
}

static bool are_opposite(const Montgomery *ring, const XP_digit *x, const XP_digit *y) {
    XP_digit *sum = Montgomery_residues(ring, 1);
    Montgomery_add(ring, sum, x, y);
    return XP_length(ring->n, sum) == 0;
}

static bool passes_lucas(const Montgomery *ring, AP_const_T x) {
    long discriminant = Prime_discriminant(x);
    if (discriminant == 0) {
        return false;
    }

    AP_word word;
    AP_T inverse = AP_invmod_to(AP_temp(), AP_view_int(&word, (1 - discriminant) / 4), x);
    const XP_digit *two = residue_of(ring, 2);
    XP_digit *first = Montgomery_residues(ring, 1);
    Montgomery_enter(ring, first, inverse->length, inverse->digits);
    Montgomery_sub(ring, first, first, two);

    XP_digit *w[] = {residue_of(ring, 2), Montgomery_residues(ring, 1)};
    Digits_copy(ring->n, w[1], first);
    AP_T next = AP_addi_to(AP_temp(), x, 1);
    size_t s = AP_trailing_zeros(next);
    for (size_t place = AP_bit_length(next); place-- > s;) {
        int bit = AP_bit(next, place);
        mul_sub(ring, w[1 - bit], w[0], w[1], first);
        mul_sub(ring, w[bit], w[bit], w[bit], two);
        Work_poll();
    }

    if ((Montgomery_equal(ring, w[0], two) && Montgomery_equal(ring, w[1], first)) ||
        (are_opposite(ring, w[0], two) && are_opposite(ring, w[1], first))) {
        return true;
    }
    for (; s > 1 && XP_length(ring->n, w[0]) > 0; s--) {
        mul_sub(ring, w[0], w[0], w[0], two);
        Work_poll();
    }
    return s > 1;
}

bool Prime_passes(AP_const_T x) {
    Scope scope = Scope_open();
    Montgomery ring = Montgomery_prepare(x->length, x->digits);
    bool passes = passes_base_two(&ring, x) && passes_lucas(&ring, x);
    Scope_close(scope);
    return passes;
}
