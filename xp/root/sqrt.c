/* Square roots, by Zimmermann's recursion. Write x = (x2 B^l + x1) B^l + x0. If x2 = s^2 + r, and
 * r B^l + x1 = 2 s q + u, then x = (s B^l + q)^2 + (u B^l + x0 - q^2). When s has its top bit set
 * and is at least as long as q, the root is s B^l + q, or one less if the last bracket is negative.
 */
#include <stdbool.h>

#include "base/scope.h"
#include "xp/root/root.h"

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

static void root_in_place(size_t n, XP_digit *s, XP_digit *x);

/* Sets s[n] to the root of x[2n] or one more, and x[n + 1] to u B^l + x0, where l = n / 2. */
static void estimate_root(size_t n, XP_digit *s, XP_digit *x) {
    size_t l = n / 2;
    root_in_place(n - l, s + l, x + 2 * l);

    Scope scope = Scope_open();
    divide_by_twice(l, s, x + l, x + l, n - l, s + l);
    Scope_close(scope);
}

/* Makes that estimate the root, and x[n + 1] the remainder. */
static void correct_root(size_t n, XP_digit *s, XP_digit *x) {
    size_t l = n / 2;
    Scope scope = Scope_open();
    XP_digit *square = SCOPE_ARRAY(XP_digit, 2 * l);
    XP_square(square, l, s);
    if (XP_sub_short(x, n + 1, x, 2 * l, square)) {
        XP_diff(n, s, s, 1);
        x[n] += XP_addmul(n, x, s, 2) + XP_sum(n, x, x, 1);
    }
    Scope_close(scope);
}

/* Sets s[n] to the root of x[2n], whose top digit is at least B / 4. Leaves the remainder in
 * x[n + 1]. n is at least 2. */
static void root_in_place(size_t n, XP_digit *s, XP_digit *x) {
    if (n <= ROOT_SCHOOLBOOK_THRESHOLD) {
        Root_schoolbook(n, s, x);
    } else {
        estimate_root(n, s, x);
        correct_root(n, s, x);
    }
}

/* The same, but it spoils x and returns whether the root is exact. The top digit of q nearly always
 * settles the sign of the last bracket, which saves the square. The estimate for a perfect square
 * is never too high, so a bracket other than 0 means that x is not one. */
static bool root_alone(size_t n, XP_digit *s, XP_digit *x) {
    size_t l = n / 2;
    estimate_root(n, s, x);

    XP_wide top = Digit_join(x[2 * l - 1], x[2 * l - 2]);
    XP_wide least = Digit_mul(s[l - 1], s[l - 1]);
    if (XP_length(n + 1 - 2 * l, x + 2 * l) > 0 || top > least + Digit_mul(s[l - 1], 2)) {
        return false;
    }
    if (top < least) {
        XP_diff(n, s, s, 1);
        return false;
    }

    correct_root(n, s, x);
    return XP_length(n + 1, x) == 0;
}

/* In these three, x is multiplied by 4^shift, to an even length and a top digit of at least B / 4.
 * The product is a square just when x is. */

static bool root_of_two_digits(size_t n, XP_digit *z, const XP_digit *x, unsigned shift) {
    unsigned bits = 2 * shift % XP_DIGIT_BITS;
    XP_digit low = n > 1 ? x[0] : 0;
    Digit_pair rest = {Digit_shift_in(x[n - 1], low, bits), low << bits};
    z[0] = Root_of_pair(&rest) >> shift;
    return (rest.high | rest.low) == 0;
}

static bool short_root(size_t n, XP_digit *z, const XP_digit *x, unsigned shift) {
    size_t half = (n + 1) / 2;
    unsigned bits = 2 * shift % XP_DIGIT_BITS;
    XP_digit scaled[2 * ROOT_SCHOOLBOOK_THRESHOLD];
    XP_digit *above = scaled + n % 2;
    scaled[0] = 0;
    above[0] = x[0] << bits;
    for (size_t i = 1; i < n; i++) {
        above[i] = Digit_shift_in(x[i], x[i - 1], bits);
    }

    Root_schoolbook(half, z, scaled);
    for (size_t i = 1; i < half; i++) {
        z[i - 1] = Digit_shift_out(z[i], z[i - 1], shift);
    }
    z[half - 1] >>= shift;
    return scaled[0] == 0 && XP_length(half + 1, scaled) == 0;
}

static bool long_root(size_t n, XP_digit *z, const XP_digit *x, unsigned shift) {
    Scope scope = Scope_open();
    size_t half = (n + 1) / 2;
    XP_digit *scaled = SCOPE_ARRAY(XP_digit, 2 * half);
    XP_lshift(2 * half, scaled, n, x, 2 * (size_t)shift, 0);

    bool exact = root_alone(half, z, scaled);
    XP_rshift_bits(half, z, z, shift);
    Scope_close(scope);
    return exact;
}

int XP_sqrt(size_t n, XP_digit *z, const XP_digit *x) {
    REQUIRE(n > 0 && x[n - 1] != 0);

    unsigned shift = (Digit_leading_zeros(x[n - 1]) + (n % 2 ? XP_DIGIT_BITS : 0)) / 2;
    if (n <= 2) {
        return root_of_two_digits(n, z, x, shift);
    }
    return n <= 2 * (size_t)ROOT_SCHOOLBOOK_THRESHOLD ? short_root(n, z, x, shift)
                                                      : long_root(n, z, x, shift);
}
