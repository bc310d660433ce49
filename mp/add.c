/* Sums, differences and comparisons of two numbers, straight on their bytes. */
#include "mp/width.h"
#include "xp/kernel/kernel.h"

enum { KERNEL_DIGITS = 6 }; /* from here on a kernel pays for its call */

typedef enum Direction { PLUS, MINUS } Direction;

/* The digits below the top one. Returns the carry or the borrow. */
static inline XP_digit combine_low(size_t n, MP_T z, MP_const_T x, MP_const_T y,
                                   Direction direction) {
    if (n >= KERNEL_DIGITS && Width_is_aligned(z) && Width_is_aligned(x) && Width_is_aligned(y)) {
        return (direction == PLUS ? Kernel.add : Kernel.sub)(n, (XP_digit *)z, (const XP_digit *)x,
                                                             (const XP_digit *)y, 0);
    }

    XP_digit carry = 0;
    for (size_t i = 0; i < n; i++) {
        XP_digit a = Width_get(x, i);
        XP_digit b = Width_get(y, i) + carry;
        XP_digit digit = direction == PLUS ? a + b : a - b;
        carry = (XP_digit)(b < carry) + (XP_digit)(direction == PLUS ? digit < a : a < b);
        Width_put(z, i, digit);
    }
    return carry;
}

/* A signed sum overflows when its operands have one sign and it has the other. For a difference, y
 * counts with its sign reversed. */
ALWAYS_INLINE MP_T combine(MP_T z, MP_const_T x, MP_const_T y, Direction direction,
                           bool is_signed) {
    REQUIRE(z && x && y);

    Width width = Width_current;
    XP_digit a = Width_get_top(&width, x);
    XP_digit b = Width_get_top(&width, y);
    XP_digit carry = combine_low(width.top, z, x, y, direction);
    XP_wide top = direction == PLUS ? (XP_wide)a + b + carry : (XP_wide)a - b - carry;
    Width_put_top(&width, z, Digit_low(top));

    XP_digit alike = direction == PLUS ? ~(a ^ b) : a ^ b;
    bool flipped = Width_is_negative(&width, alike & (a ^ Digit_low(top)) & width.top_mask);
    return Width_result(z, is_signed ? !flipped : top <= width.top_mask);
}

MP_T MP_add(MP_T z, MP_const_T x, MP_const_T y) {
    return combine(z, x, y, PLUS, true);
}

MP_T MP_sub(MP_T z, MP_const_T x, MP_const_T y) {
    return combine(z, x, y, MINUS, true);
}

MP_T MP_addu(MP_T z, MP_const_T x, MP_const_T y) {
    return combine(z, x, y, PLUS, false);
}

MP_T MP_subu(MP_T z, MP_const_T x, MP_const_T y) {
    return combine(z, x, y, MINUS, false);
}

/* With their sign bits inverted, signed numbers are in the order of unsigned ones. */
static int compare(MP_const_T x, MP_const_T y, XP_digit inverted) {
    REQUIRE(x && y);

    XP_digit a = Width_get_top(&Width_current, x) ^ inverted;
    XP_digit b = Width_get_top(&Width_current, y) ^ inverted;
    for (size_t i = Width_current.top; a == b && i-- > 0;) {
        a = Width_get(x, i);
        b = Width_get(y, i);
    }
    return (a > b) - (a < b);
}

int MP_cmp(MP_const_T x, MP_const_T y) {
    return compare(x, y, Width_current.top_mask / 2 + 1);
}

int MP_cmpu(MP_const_T x, MP_const_T y) {
    return compare(x, y, 0);
}
