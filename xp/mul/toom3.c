/* With x and y cut in three, x y is a polynomial c0 + c1 T + ... + c4 T^4. Its values at 0, 1, -1,
 * 2 and infinity are five products of a third of the length, and they determine it. */
#include "base/scope.h"
#include "xp/mul/mul.h"

/* An operand's values, each of third + 1 digits. */
typedef struct Values {
    XP_digit *at_one;
    XP_digit *at_minus_one; /* the magnitude */
    XP_digit *at_two;
    bool is_negative; /* at -1 */
} Values;

static Values evaluate(size_t third, size_t n, const XP_digit *x) {
    size_t length = third + 1;
    size_t top = n - 2 * third;
    XP_digit *space = SCOPE_ARRAY(XP_digit, 3 * length);
    Values v = {space, space + length, space + 2 * length, false};

    v.at_one[third] = XP_add_short(v.at_one, third, x, top, x + 2 * third);
    v.is_negative = Mul_distance(v.at_minus_one, length, v.at_one, third, x + third);
    XP_add_short(v.at_one, length, v.at_one, third, x + third);

    /* x(2) = 2 (x(1) + x2) - x0. */
    XP_add_short(v.at_two, length, v.at_one, top, x + 2 * third);
    Kernel.lshift_bits(length, v.at_two, v.at_two, 1);
    XP_sub_short(v.at_two, length, v.at_two, third, x);
    return v;
}

/* Divides a multiple of 3. If z = 3 q, then z (B - 1) / 3 = q B - q, which yields q from its low
 * end, with no product waiting for another. */
static void divide_by_three(size_t n, XP_digit *z) {
    XP_digit rest = 0;
    for (size_t i = 0; i < n; i++) {
        XP_wide term = Digit_mul(z[i], XP_DIGIT_MAX / 3);
        XP_digit borrow = rest < Digit_low(term);
        z[i] = rest - Digit_low(term);
        rest = z[i] - Digit_high(term) - borrow;
    }
}

/* Adds c[length] at z[offset]. The whole product fits in z[n], so whatever of c does not is 0. */
static void add_at(size_t n, XP_digit *z, size_t offset, size_t length, const XP_digit *c) {
    XP_add_short(z + offset, n - offset, z + offset, Size_min(length, n - offset), c);
}

void Mul_toom3(XP_digit *z, size_t n, const XP_digit *x, size_t m, const XP_digit *y) {
    size_t third = Size_ceil_div(n, 3);
    size_t length = 2 * third + 2;
    size_t top = n + m - 4 * third;
    Scope scope = Scope_open();

    Values u = evaluate(third, n, x);
    Values v = x == y && n == m ? u : evaluate(third, m, y);
    XP_digit *c1 = SCOPE_ARRAY(XP_digit, 3 * length);
    XP_digit *c2 = c1 + length;
    XP_digit *c3 = c2 + length;
    XP_digit *c4 = z + 4 * third;

    XP_mul(c1, third + 1, u.at_minus_one, third + 1, v.at_minus_one);
    XP_mul(c2, third + 1, u.at_one, third + 1, v.at_one);
    XP_mul(c3, third + 1, u.at_two, third + 1, v.at_two);
    XP_mul(z, third, x, third, y);
    XP_mul(c4, n - 2 * third, x + 2 * third, m - 2 * third, y + 2 * third);

    /* Each step leaves the sum of coefficients beside it, so none goes below zero. */
    if (u.is_negative != v.is_negative) {
        Kernel.add(length, c3, c3, c1, 0);
        Kernel.add(length, c1, c2, c1, 0);
    } else {
        Kernel.sub(length, c3, c3, c1, 0);
        Kernel.sub(length, c1, c2, c1, 0);
    }
    divide_by_three(length, c3);                /* c1 + c2 + 3 c3 + 5 c4 */
    Kernel.rshift_bits(length, c1, c1, 1);      /* c1 + c3 */
    XP_sub_short(c2, length, c2, 2 * third, z); /* c1 + c2 + c3 + c4 */
    Kernel.sub(length, c3, c3, c2, 0);          /* 2 c3 + 4 c4 */
    Kernel.rshift_bits(length, c3, c3, 1);      /* c3 + 2 c4 */
    Kernel.sub(length, c2, c2, c1, 0);          /* c2 + c4 */
    XP_sub_short(c2, length, c2, top, c4);      /* c2 */
    XP_sub_short(c3, length, c3, top, c4);      /* c3 + c4 */
    XP_sub_short(c3, length, c3, top, c4);      /* c3 */
    Kernel.sub(length, c1, c1, c3, 0);          /* c1 */

    Digits_copy(2 * third, z + 2 * third, c2);
    XP_sum(top, c4, c4, c2[2 * third]);
    add_at(n + m, z, third, length, c1);
    add_at(n + m, z, 3 * third, length, c3);
    Scope_close(scope);
}
