#include "calc/value/medium.h"

#include "calc/value/number.h"
#include "xp/digit.h"

enum { MOST_DIGITS_EACH = 8 };

static Value make(const XP_digit *digits, size_t n, bool negative) {
    while (n > 0 && digits[n - 1] == 0) {
        n--;
    }
    if (n == 0 || (n == 1 && digits[0] <= (XP_digit)INT64_MAX + negative)) {
        return Value_word(n == 0 ? 0 : (int64_t)(negative ? -digits[0] : digits[0]));
    }

    Integer *integer = Heap_alloc(sizeof *integer + n * sizeof *digits);
    integer->header.references = 1;
    integer->number = (struct AP_T){integer->digits, n, 0, negative};
    for (size_t i = 0; i < n; i++) {
        integer->digits[i] = digits[i];
    }
    return (Value){.kind = VALUE_INTEGER, .integer = integer};
}

static Value add(AP_const_T x, AP_const_T y, bool y_negative) {
    bool negative = x->negative;
    bool subtracts = negative != y_negative;
    if (x->length < y->length ||
        (subtracts && x->length == y->length && XP_cmp(x->length, x->digits, y->digits) < 0)) {
        AP_const_T larger = y;
        y = x;
        x = larger;
        negative = y_negative;
    }

    /* The difference is the sum with the complement, and a carry to start with. */
    XP_digit sum[MOST_DIGITS_EACH + 1];
    XP_digit flip = subtracts ? ~(XP_digit)0 : 0;
    XP_wide total = subtracts;
    for (size_t i = 0; i < x->length; i++) {
        total += (XP_wide)x->digits[i] + ((i < y->length ? y->digits[i] : 0) ^ flip);
        sum[i] = Digit_low(total);
        total >>= XP_DIGIT_BITS;
    }
    sum[x->length] = subtracts ? 0 : Digit_low(total);
    return make(sum, x->length + 1, negative);
}

static Value multiply(AP_const_T x, AP_const_T y) {
    XP_digit product[2 * MOST_DIGITS_EACH];
    XP_mul(product, x->length, x->digits, y->length, y->digits);
    return make(product, x->length + y->length, x->negative != y->negative);
}

static Value divide(Operator op, AP_const_T x, AP_const_T y) {
    if (x->length < y->length) {
        return make(x->digits, op == OP_MODULO ? x->length : 0, false);
    }

    XP_digit quotient[MOST_DIGITS_EACH];
    XP_digit remainder[MOST_DIGITS_EACH];
    XP_div(x->length, quotient, x->digits, y->length, y->digits, remainder);
    return op == OP_MODULO ? make(remainder, y->length, false)
                           : make(quotient, x->length - y->length + 1, false);
}

Value Medium_binary(Operator op, const Value *a, const Value *b) {
    if (!Value_is_integer(*a) || !Value_is_integer(*b)) {
        return UNSET;
    }

    AP_word room[2];
    AP_const_T x = Number_integer(&room[0], *a);
    AP_const_T y = Number_integer(&room[1], *b);
    if (x->length - 1 >= MOST_DIGITS_EACH || y->length - 1 >= MOST_DIGITS_EACH) {
        return UNSET;
    }

    if (op <= OP_MULTIPLY) {
        return op == OP_MULTIPLY ? multiply(x, y) : add(x, y, y->negative != (op == OP_SUBTRACT));
    }
    return (op == OP_QUOTIENT || op == OP_MODULO) && !x->negative && !y->negative ? divide(op, x, y)
                                                                                  : UNSET;
}
