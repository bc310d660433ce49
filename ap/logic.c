/* Bitwise operations in two's complement. One pass negates the operands that are negative, combines
 * them, and negates a negative result back into a magnitude. */
#include "ap/integer.h"
#include "xp/digit.h"

typedef enum Operation { AND, OR, XOR } Operation;

/* Passes digits through unchanged, or else negates them as ~x + 1, lowest digit first. */
typedef struct Negator {
    XP_digit mask;
    XP_digit carry;
} Negator;

static Negator negator(bool negates) {
    return (Negator){-(XP_digit)negates, negates};
}

static inline XP_digit pass(Negator *state, XP_digit digit) {
    XP_digit result = (digit ^ state->mask) + state->carry;
    state->carry = result < state->carry;
    return result;
}

static inline XP_digit apply(Operation operation, XP_digit x, XP_digit y) {
    return operation == AND ? x & y : operation == OR ? x | y : x ^ y;
}

/* Above this many digits, the result has only copies of its sign. An operand settles that alone if
 * its sign is the bit that decides the operation: 0 for AND, and 1 for OR. */
static size_t significant_length(Operation operation, AP_const_T x, AP_const_T y) {
    AP_const_T shorter = x->length < y->length ? x : y;
    AP_const_T longer = x->length < y->length ? y : x;

    bool decides = operation != XOR && shorter->negative == (operation == OR);
    return decides ? shorter->length : longer->length;
}

__attribute__((always_inline)) static inline AP_T combine(Operation operation, AP_T z, AP_const_T x,
                                                          AP_const_T y) {
    REQUIRE(z && x && y);

    size_t length = significant_length(operation, x, y);
    XP_digit *digits = AP_reserve(z, length + 1);

    bool negative = apply(operation, x->negative, y->negative);
    struct AP_T shorter = x->length < y->length ? *x : *y;
    struct AP_T longer = x->length < y->length ? *y : *x;
    Negator from_shorter = negator(shorter.negative);
    Negator from_longer = negator(longer.negative);
    Negator to_result = negator(negative);

    size_t i = 0;
    for (; i < length && (from_shorter.carry | from_longer.carry | to_result.carry); i++) {
        XP_digit a = pass(&from_shorter, i < shorter.length ? shorter.digits[i] : 0);
        XP_digit b = pass(&from_longer, longer.digits[i]);
        digits[i] = pass(&to_result, apply(operation, a, b));
    }

    /* The carries end at the lowest 1 bits. Above those, to negate is to invert. */
    for (; i < shorter.length; i++) {
        XP_digit a = shorter.digits[i] ^ from_shorter.mask;
        digits[i] = apply(operation, a, longer.digits[i] ^ from_longer.mask) ^ to_result.mask;
    }

    /* A sign that does not decide the operation leaves the rest of the magnitude as it is. */
    if (i < length && digits != longer.digits) {
        Digits_copy(length - i, digits + i, longer.digits + i);
    }

    digits[length] = to_result.carry;
    return AP_settle(z, length + 1, negative);
}

AP_T AP_and_to(AP_T z, AP_const_T x, AP_const_T y) {
    return combine(AND, z, x, y);
}

AP_T AP_or_to(AP_T z, AP_const_T x, AP_const_T y) {
    return combine(OR, z, x, y);
}

AP_T AP_xor_to(AP_T z, AP_const_T x, AP_const_T y) {
    return combine(XOR, z, x, y);
}

AP_T AP_not_to(AP_T z, AP_const_T x) {
    return AP_neg_to(z, AP_addi_to(z, x, 1));
}
