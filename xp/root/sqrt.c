/* Square roots, by Zimmermann's recursion. Write x = (x2 B^l + x1) B^l + x0. If x2 = s^2 + r, and
 * r B^l + x1 = 2 s q + u, then x = (s B^l + q)^2 + (u B^l + x0 - q^2). When s has its top bit set
 * and is at least as long as q, the root is s B^l + q, or one less if the last bracket is negative.
 */
#include <math.h>

#include "base/scope.h"
#include "xp/digit.h"

/* The double is right to 50 bits, and a step of Newton's method then to within 1. x >= 2^126. */
static XP_digit root_of_two_digits(XP_wide x) {
    static const double HALF_DIGIT = 0x1p32;
    static const double BELOW_DIGIT = 0x1p64 - 0x1p12;
    XP_digit guess = (XP_digit)fmin(sqrt((double)Digit_high(x)) * HALF_DIGIT, BELOW_DIGIT);

    XP_wide better = (guess + x / guess) / 2;
    XP_digit root = Digit_high(better) ? XP_DIGIT_MAX : Digit_low(better);
    return root - (Digit_mul(root, root) > x);
}

/* Sets q[l] and u[h + 1] from x[l + h + 1] = 2 s[h] q + u. u may be x. A q of B^l would make the
 * root too long, so it is then one less, and u larger. */
static void divide_by_twice(size_t l, XP_digit *q, XP_digit *u, const XP_digit *x, size_t h,
                            const XP_digit *s) {
    XP_digit *quotient = SCOPE_ARRAY(XP_digit, l + 2);
    XP_div(l + h + 1, quotient, x, h, s, u);

    u[h] = quotient[0] % 2 ? XP_add(h, u, u, s, 0) : 0;
    XP_rshift_bits(l + 1, quotient, quotient, 1);
    if (quotient[l] != 0) {
        XP_diff(l, quotient, quotient, 1);
        u[h] += XP_addmul(h, u, s, 2);
    }
    Digits_copy(l, q, quotient);
}

/* Sets s[n] to the root of x[2n], whose top digit is at least B / 4. Leaves the remainder in
 * x[n + 1]. */
static void root_in_place(size_t n, XP_digit *s, XP_digit *x) {
    if (n == 1) {
        XP_wide whole = Digit_join(x[1], x[0]);
        s[0] = root_of_two_digits(whole);
        whole -= Digit_mul(s[0], s[0]);
        x[0] = Digit_low(whole);
        x[1] = Digit_high(whole);
        return;
    }

    size_t l = n / 2;
    size_t h = n - l;
    root_in_place(h, s + l, x + 2 * l);

    Scope scope = Scope_open();
    divide_by_twice(l, s, x + l, x + l, h, s + l);
    XP_digit *square = SCOPE_ARRAY(XP_digit, 2 * l);
    XP_square(square, l, s);
    if (XP_sub_short(x, n + 1, x, 2 * l, square)) {
        XP_diff(n, s, s, 1);
        x[n] += XP_addmul(n, x, s, 2) + XP_sum(n, x, x, 1);
    }
    Scope_close(scope);
}

int XP_sqrt(size_t n, XP_digit *z, const XP_digit *x) {
    REQUIRE(n > 0 && x[n - 1] != 0);

    Scope scope = Scope_open();
    size_t half = (n + 1) / 2;
    unsigned shift = (Digit_leading_zeros(x[n - 1]) + (n % 2 ? XP_DIGIT_BITS : 0)) / 2;
    XP_digit *scaled = SCOPE_ARRAY(XP_digit, 2 * half);
    XP_lshift(2 * half, scaled, n, x, 2 * (size_t)shift, 0);

    /* x 4^shift is a square just when x is. */
    root_in_place(half, z, scaled);
    int exact = XP_length(half + 1, scaled) == 0;
    XP_rshift_bits(half, z, z, shift);
    Scope_close(scope);
    return exact;
}
