/* Products. */
#include "ap/integer.h"

/* z may be x. */
static AP_T multiply_by_digit(AP_T z, AP_const_T x, XP_digit y, bool negative) {
    size_t n = x->length;
    XP_digit *product = z == x ? AP_reserve(z, n + 1) : AP_prepare(z, n + 1);

    product[n] = XP_product(n, product, x->digits, y);
    return AP_settle(z, n + 1, negative);
}

/* z is neither x nor y. */
static inline AP_T multiply_apart(AP_T z, AP_const_T x, AP_const_T y) {
    size_t length = x->length + y->length;
    XP_digit *product = AP_prepare(z, length);

    XP_mul(product, x->length, x->digits, y->length, y->digits);
    return AP_settle(z, length, x->negative != y->negative);
}

static AP_T multiply_aliased(AP_T z, AP_const_T x, AP_const_T y) {
    Scope scope = Scope_open();
    AP_swap(z, multiply_apart(AP_temp(), x, y));
    Scope_close(scope);
    return z;
}

AP_T AP_mul_to(AP_T z, AP_const_T x, AP_const_T y) {
    REQUIRE(z && x && y);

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

AP_T AP_muli_to(AP_T z, AP_const_T x, long y) {
    AP_word word;
    return AP_mul_to(z, x, AP_view_int(&word, y));
}
