/* Division by a reciprocal. With v nearly B^(m + block) / y, a block of the quotient is nearly
 *     (x / B^m) v / B^block.
 *
 * v is within 9, counting the digits of y that it ignores, so the estimate is within 14. Then the
 * remainder is within 15 y of 0, and its residue modulo B^length - 1 determines it. Adding or
 * subtracting y a few times makes both exact. */
#include "base/scope.h"
#include "xp/div/div.h"

void Div_newton_prepare(Divisor *divisor, size_t block) {
    size_t m = divisor->m;
    XP_digit *v = SCOPE_ARRAY(XP_digit, block + 1);

    if (block <= m) {
        Div_reciprocal(block, v, divisor->y + (m - block));
    } else {
        Scope scope = Scope_open();
        XP_digit *padded = SCOPE_ARRAY(XP_digit, block);
        Digits_zero(block - m, padded);
        Digits_copy(m, padded + (block - m), divisor->y);
        Div_reciprocal(block, v, padded);
        Scope_close(scope);
    }

    divisor->block = block;
    divisor->inverse = Ntt_prepare(2 * block + 1, block + 1, v);
    divisor->wrapped = Ntt_prepare(m + 1, m, divisor->y);
}

/* Adds x[n] to z[length], modulo B^length - 1. */
static void add_wrapped(size_t length, XP_digit *z, size_t n, const XP_digit *x) {
    for (size_t done = 0; done < n; done += length) {
        XP_digit carry = XP_add_short(z, length, z, Size_min(length, n - done), x + done);
        XP_sum(length, z, z, carry);
    }
}

/* space holds k + 1 digits. */
static void estimate(size_t k, XP_digit *q, const XP_digit *x, const Divisor *divisor,
                     XP_digit *space) {
    size_t block = divisor->block;
    Ntt_times(space, block, block + k + 1, k, x + divisor->m, &divisor->inverse);

    if (space[k] == 0) {
        Digits_copy(k, q, space);
    } else {
        memset(q, UINT8_MAX, k * sizeof *q);
    }
}

/* Sets r[m + 1] = x - q y, in two's complement. r has room for the wrapped product. */
static void find_remainder(XP_digit *r, size_t k, const XP_digit *q, const XP_digit *x,
                           const Divisor *divisor) {
    size_t length = divisor->wrapped.length;
    if (k <= length) {
        Ntt_times_wrapped(r, k, q, &divisor->wrapped);
    } else {
        Digits_copy(length, r, q);
        add_wrapped(length, r, k - length, q + length);
        Ntt_times_wrapped(r, length, r, &divisor->wrapped);
    }

    XP_neg(length, r, r, 0);
    add_wrapped(length, r, divisor->m + k, x);
    XP_sum(divisor->m + 1, r, r, Div_is_negative(length, r));
}

static void correct(XP_digit *r, size_t k, XP_digit *q, size_t m, const XP_digit *y) {
    while (Div_is_negative(m + 1, r)) {
        r[m] += XP_add(m, r, r, y, 0);
        XP_diff(k, q, q, 1);
    }
    while (r[m] > 0 || XP_cmp(m, r, y) >= 0) {
        r[m] -= XP_sub(m, r, r, y, 0);
        XP_sum(k, q, q, 1);
    }
}

void Div_newton(size_t k, XP_digit *q, XP_digit *x, const Divisor *divisor) {
    Scope scope = Scope_open();
    XP_digit *r = SCOPE_ARRAY(XP_digit, Size_max(divisor->wrapped.length, divisor->block + 1));

    while (k > 0) {
        size_t length = Size_min(k, divisor->block);
        k -= length;

        estimate(length, q + k, x + k, divisor, r);
        find_remainder(r, length, q + k, x + k, divisor);
        correct(r, length, q + k, divisor->m, divisor->y);
        Digits_copy(divisor->m, x + k, r);
    }
    Scope_close(scope);
}
