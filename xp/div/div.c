/* Shifts the operands of a division into shape, and picks its algorithm by size. */
#include "xp/div/div.h"

#include "base/scope.h"
#include "xp/mul/mul.h"

/* The uses, or blocks of one quotient, after which the cost of a reciprocal hardly counts. */
enum { MANY_USES = 4 };

/* The longest dividend for the loops that do not poll. */
enum { UNPOLLED_DIGITS = 1 << 12 };

/* Returns the block for Newton's method, or 0 if recursion is faster. Longer blocks make each
 * quotient cheaper, and the reciprocal dearer. */
static size_t choose_block(size_t m, size_t k, size_t uses) {
    size_t shorter = Size_min(m, k);
    bool is_reused = uses >= MANY_USES || k / MANY_USES >= m;
    if (shorter < Div_newton_threshold(is_reused)) {
        return 0;
    }

    if (uses >= MANY_USES) {
        return Size_ceil_div(k, Size_ceil_div(k, 2 * m));
    }
    size_t blocks = Size_max(Size_ceil_div(k, m), 3 * k > m ? 2 : 1);
    return Size_ceil_div(k, blocks);
}

void Divisor_prepare(Divisor *divisor, size_t m, const XP_digit *y, size_t k, size_t uses) {
    unsigned shift = Digit_leading_zeros(y[m - 1]);
    if (shift > 0) {
        XP_digit *shifted = SCOPE_ARRAY(XP_digit, m);
        Kernel.lshift_bits(m, shifted, y, shift);
        y = shifted;
    }

    divisor->m = m;
    divisor->y = y;
    divisor->shift = shift;
    divisor->reciprocal = Digit_reciprocal_wide((Digit_pair){y[m - 1], y[m - 2]});
    divisor->block = 0;

    size_t block = choose_block(m, k, uses);
    if (block > 0) {
        Div_newton_prepare(divisor, block);
    }
}

void Divisor_divide(const Divisor *divisor, size_t n, XP_digit *q, const XP_digit *x, XP_digit *r) {
    size_t m = divisor->m;
    size_t k = n - m + 1;
    Scope scope = Scope_open();

    /* The extra digit is below 2^63, so the top m digits are less than y. */
    XP_digit *shifted = SCOPE_ARRAY(XP_digit, n + 1);
    shifted[n] = XP_lshift_bits(n, shifted, x, divisor->shift);
    if (shifted[n] == 0 && shifted[n - 1] < divisor->y[m - 1]) {
        k--;
        q[k] = 0;
    }

    if (divisor->block > 0) {
        Div_newton(k, q, shifted, divisor);
    } else {
        Div_recursive(k, q, shifted, m, divisor->y, divisor->reciprocal);
    }

    if (r) {
        XP_rshift_bits(m, r, shifted, divisor->shift);
    }
    Scope_close(scope);
}

/* The quotient alone, which has k digits where y has many more. The top digits of both, with k + 1
 * of y, give it or one more. What is cut from y takes less than the quotient from their remainder,
 * so only a remainder that small leaves a doubt. */
static void divide_tops(size_t n, XP_digit *q, const XP_digit *x, size_t m, const XP_digit *y) {
    size_t k = n - m + 1;
    size_t cut = m - (k + 1);
    Scope scope = Scope_open();
    XP_digit *rest = SCOPE_ARRAY(XP_digit, n + 1);
    XP_div(n - cut, q, x + cut, k + 1, y + cut, rest);

    if (rest[k] == 0 && XP_cmp(k, rest, q) < 0) {
        XP_mul(rest, m, y, k, q);
        XP_diff(k, q, q, rest[n] != 0 || XP_cmp(n, rest, x) > 0);
    }
    Scope_close(scope);
}

/* Kept out of line, so that the shortest divisions do not pay for its frame. */
__attribute__((noinline)) static void divide(size_t n, XP_digit *q, const XP_digit *x, size_t m,
                                             const XP_digit *y, XP_digit *r) {
    if (m == 1) {
        XP_digit remainder = q ? XP_quotient(n, q, x, y[0]) : XP_remainder(n, x, y[0]);
        if (r) {
            r[0] = remainder;
        }
        return;
    }
    if (q && !r && m >= DIV_TOPS_THRESHOLD + 2 * (n - m)) {
        divide_tops(n, q, x, m, y);
        return;
    }
    if (n <= DIV_SHORT_THRESHOLD) {
        Div_short(n, q, x, m, y, r);
        return;
    }

    Scope scope = Scope_open();
    Divisor divisor;
    Divisor_prepare(&divisor, m, y, n - m + 1, 1);
    Divisor_divide(&divisor, n, q ? q : SCOPE_ARRAY(XP_digit, n - m + 1), x, r);
    Scope_close(scope);
}

void XP_div(size_t n, XP_digit *q, const XP_digit *x, size_t m, const XP_digit *y, XP_digit *r) {
    REQUIRE(m >= 1 && n >= m && y[m - 1] != 0);

    if (m >= 2 && m <= DIV_UNROLLED_DIGITS && n <= UNPOLLED_DIGITS) {
        Div_unrolled[m - 2](n, q, x, y, r);
    } else {
        divide(n, q, x, m, y, r);
    }
}
