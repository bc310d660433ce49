/* Adding a product to a number, in one pass over it where a factor has one digit. */
#include "ap/integer.h"
#include "xp/digit.h"
#include "xp/kernel/kernel.h"

/* z, which is not x, gains the product of the magnitude of x by y, with this sign. A difference
 * that borrows is a negative number in two's complement. */
static AP_T add_multiple(AP_T z, AP_const_T x, XP_digit y, bool negative) {
    size_t n = x->length;
    size_t length = Size_max(z->length, n);
    XP_digit *digits = AP_reserve(z, length + 1);
    Digits_zero(length - z->length, digits + z->length);

    bool grows = z->negative == negative || z->length == 0;
    XP_digit carry = (grows ? Kernel.addmul : Kernel.submul)(n, digits, x->digits, y);
    if (length > n) {
        carry = (grows ? XP_sum : XP_diff)(length - n, digits + n, digits + n, carry);
    }

    digits[length] = grows ? carry : -carry;
    if (!grows && carry != 0) {
        XP_neg(length + 1, digits, digits, 1);
    }
    return AP_settle(z, length + 1, grows || carry != 0 ? negative : z->negative);
}

static inline AP_T accumulate(AP_T z, AP_const_T x, AP_const_T y, bool subtracts) {
    REQUIRE(z && x && y);

    AP_const_T longer = x->length < y->length ? y : x;
    AP_const_T shorter = x->length < y->length ? x : y;
    if (shorter->length == 0) {
        return z;
    }
    if (shorter->length == 1 && z != longer) {
        return add_multiple(z, longer, shorter->digits[0],
                            (x->negative != y->negative) != subtracts);
    }

    AP_T (*combine)(AP_T, AP_const_T, AP_const_T) = subtracts ? AP_sub_to : AP_add_to;
    AP_short product;
    if (AP_short_product(&product, x, y)) {
        return combine(z, z, &product.number);
    }

    Scope scope = Scope_open();
    combine(z, z, AP_mul_to(AP_temp(), x, y));
    Scope_close(scope);
    return z;
}

AP_T AP_addmul_to(AP_T z, AP_const_T x, AP_const_T y) {
    return accumulate(z, x, y, false);
}

AP_T AP_submul_to(AP_T z, AP_const_T x, AP_const_T y) {
    return accumulate(z, x, y, true);
}

AP_T AP_addmuli_to(AP_T z, AP_const_T x, long y) {
    AP_word word;
    return accumulate(z, x, AP_view_int(&word, y), false);
}
