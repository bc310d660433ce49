/* Products. */
#include "ap/integer.h"
#include "xp/kernel/kernel.h"
#include "xp/mul/unrolled.h"

/* AP_settle, for a product of numbers that are not 0. It has at most one leading zero. */
static inline AP_T settle_product(AP_T z, size_t length, bool negative) {
    z->length = length - (z->digits[length - 1] == 0);
    z->negative = negative;
    return z;
}

/* z may be x. */
static inline AP_T multiply_by_digit(AP_T z, AP_const_T x, XP_digit y, bool negative) {
    size_t n = x->length;
    XP_digit *product = z == x ? AP_reserve(z, n + 1) : AP_prepare(z, n + 1);

    if (n == 1) {
        XP_wide wide = Digit_mul(x->digits[0], y);
        product[0] = Digit_low(wide);
        product[1] = Digit_high(wide);
    } else {
        product[n] = Kernel.product(n, product, x->digits, y);
    }
    return settle_product(z, n + 1, negative);
}

/* z is neither x nor y. */
static inline AP_T multiply_apart(AP_T z, AP_const_T x, AP_const_T y) {
    size_t length = x->length + y->length;
    XP_digit *product = AP_prepare(z, length);

    XP_mul(product, x->length, x->digits, y->length, y->digits);
    return settle_product(z, length, x->negative != y->negative);
}

static AP_T multiply_aliased(AP_T z, AP_const_T x, AP_const_T y) {
    AP_short product;
    if (AP_short_product(&product, x, y)) {
        return AP_copy_to(z, &product.number);
    }

    Scope scope = Scope_open();
    AP_swap(z, multiply_apart(AP_temp(), x, y));
    Scope_close(scope);
    return z;
}

/* Kept out of line, so that the shortest products do not pay for its frame. */
__attribute__((noinline)) static AP_T multiply(AP_T z, AP_const_T x, AP_const_T y) {
    if (x->length > 1 && y->length > 1) {
        return z == x || z == y ? multiply_aliased(z, x, y) : multiply_apart(z, x, y);
    }
    if (x->length == 0 || y->length == 0) {
        return AP_settle(z, 0, false);
    }

    bool negative = x->negative != y->negative;
    if (y->length == 1) {
        return multiply_by_digit(z, x, y->digits[0], negative);
    }
    return multiply_by_digit(z, y, x->digits[0], negative);
}

/* Each has n digits, which is 1 or 2. z has room, and may be either. */
static inline __attribute__((always_inline)) AP_T multiply_in_registers(AP_T z, AP_const_T x,
                                                                        AP_const_T y, size_t n) {
    const XP_digit left[] = {x->digits[0], x->digits[n - 1]};
    const XP_digit right[] = {y->digits[0], y->digits[n - 1]};
    Mul_unrolled(z->digits, n, left, n, right);
    return settle_product(z, 2 * n, x->negative != y->negative);
}

/* z is not x, and has room. */
__attribute__((noinline)) static AP_T square_short(AP_T z, AP_const_T x) {
    size_t n = x->length;
    Square_by_table[n - 1](z->digits, x->digits);
    return settle_product(z, 2 * n, false);
}

AP_T AP_mul_to(AP_T z, AP_const_T x, AP_const_T y) {
    REQUIRE(z && x && y);

    size_t n = x->length;
    if (n - 1 < 2 && n == y->length && z->capacity >= 2 * n) {
        return n == 1 ? multiply_in_registers(z, x, y, 1) : multiply_in_registers(z, x, y, 2);
    }
    if (x == y && n - 1 < SQUARE_UNROLLED_DIGITS && z != x && z->capacity >= 2 * n) {
        return square_short(z, x);
    }
    return multiply(z, x, y);
}

AP_T AP_muli_to(AP_T z, AP_const_T x, long y) {
    REQUIRE(z && x);

    if (x->length == 0 || y == 0) {
        return AP_settle(z, 0, false);
    }
    return multiply_by_digit(z, x, y < 0 ? -(XP_digit)y : (XP_digit)y, x->negative != (y < 0));
}
