/* Division. With |x| = Q|y| + R, truncation gives the magnitudes Q and R. Another rounding differs
 * only if it is away from zero and R is not 0, and then gives Q + 1 and |y| - R. */
#include "ap/integer.h"
#include "xp/digit.h"

typedef enum Rounding { TRUNCATE, FLOOR, CEILING } Rounding;

static inline bool is_away(Rounding rounding, bool negative) {
    return rounding == (negative ? FLOOR : CEILING);
}

/* Returns the magnitude of the remainder. q may be null, or x. */
static inline XP_digit divide_by_digit(AP_T q, AP_const_T x, XP_digit y, bool negative,
                                       bool rounds_away) {
    size_t n = x->length;
    if (!q) {
        XP_digit remainder = XP_remainder(n, x->digits, y);
        return rounds_away && remainder != 0 ? y - remainder : remainder;
    }

    /* The division may be interrupted, so q is 0 meanwhile even if it is x. */
    const XP_digit *dividend = q == x ? AP_reserve(q, n) : x->digits;
    XP_digit *quotient = AP_prepare(q, n);
    XP_digit remainder = XP_quotient(n, quotient, dividend, y);
    if (rounds_away && remainder != 0) {
        /* There is no carry, since y is at least 2. */
        XP_sum(n, quotient, quotient, 1);
        remainder = y - remainder;
    }
    AP_settle(q, n, negative);
    return remainder;
}

/* The digits of an operand, copied to scratch space if it is about to be overwritten. */
static const XP_digit *lasting_digits(AP_const_T operand, AP_const_T q, AP_const_T r) {
    if (operand != q && operand != r) {
        return operand->digits;
    }

    XP_digit *copy = SCOPE_ARRAY(XP_digit, operand->length);
    Digits_copy(operand->length, copy, operand->digits);
    return copy;
}

/* x is at least as long as y. */
static void divide_long(AP_T q, AP_T r, AP_const_T x, AP_const_T y, Rounding rounding) {
    size_t n = x->length;
    size_t m = y->length;
    size_t length = n - m + 1;
    bool negative = x->negative != y->negative;
    bool rounds_away = is_away(rounding, negative);
    bool remainder_negative = x->negative != rounds_away;

    Scope scope = Scope_open();
    const XP_digit *dividend = lasting_digits(x, q, r);
    const XP_digit *divisor = lasting_digits(y, q, r);
    XP_digit *quotient = q ? AP_prepare(q, length + rounds_away) : NULL;
    XP_digit *remainder = r ? AP_prepare(r, m) : rounds_away ? SCOPE_ARRAY(XP_digit, m) : NULL;
    XP_div(n, quotient, dividend, m, divisor, remainder);

    if (rounds_away && XP_length(m, remainder) > 0) {
        XP_sub(m, remainder, divisor, remainder, 0);
        if (q) {
            quotient[length] = XP_sum(length, quotient, quotient, 1);
            length++;
        }
    }

    if (q) {
        AP_settle(q, length, negative);
    }
    if (r) {
        AP_settle(r, m, remainder_negative);
    }
    Scope_close(scope);
}

__attribute__((noinline)) static void divide_any(AP_T q, AP_T r, AP_const_T x, AP_const_T y,
                                                 Rounding rounding) {
    bool negative = x->negative != y->negative;
    bool rounds_away = is_away(rounding, negative) && x->length > 0;

    if (x->length < y->length) {
        if (r && rounds_away) {
            (negative ? AP_add_to : AP_sub_to)(r, x, y);
        } else if (r) {
            AP_copy_to(r, x);
        }
        if (q) {
            AP_fromint_to(q, !rounds_away ? 0 : negative ? -1 : 1);
        }
    } else if (y->length == 1) {
        bool remainder_negative = x->negative != rounds_away;
        XP_digit remainder = divide_by_digit(q, x, y->digits[0], negative, rounds_away);
        if (r) {
            *AP_prepare(r, 1) = remainder;
            AP_settle(r, 1, remainder_negative);
        }
    } else {
        divide_long(q, r, x, y, rounding);
    }
}

/* The common case needs no scratch space: no operand is overwritten, and nothing is rounded. */
static inline __attribute__((always_inline)) void divide(AP_T q, AP_T r, AP_const_T x, AP_const_T y,
                                                         Rounding rounding) {
    REQUIRE(q != r && x && y && y->length > 0);

    size_t n = x->length;
    size_t m = y->length;
    bool negative = x->negative != y->negative;
    if (m == 1 || n < m || q == x || q == y || r == x || r == y || is_away(rounding, negative)) {
        divide_any(q, r, x, y, rounding);
        return;
    }

    XP_digit *quotient = q ? AP_prepare(q, n - m + 1) : NULL;
    XP_digit *remainder = r ? AP_prepare(r, m) : NULL;
    XP_div(n, quotient, x->digits, m, y->digits, remainder);
    if (q) {
        AP_settle(q, n - m + 1, negative);
    }
    if (r) {
        AP_settle(r, m, x->negative);
    }
}

void AP_divmod_to(AP_T q, AP_T r, AP_const_T x, AP_const_T y) {
    divide(q, r, x, y, FLOOR);
}

AP_T AP_div_to(AP_T z, AP_const_T x, AP_const_T y) {
    divide(z, NULL, x, y, FLOOR);
    return z;
}

AP_T AP_mod_to(AP_T z, AP_const_T x, AP_const_T y) {
    divide(NULL, z, x, y, FLOOR);
    return z;
}

void AP_quorem_to(AP_T q, AP_T r, AP_const_T x, AP_const_T y) {
    divide(q, r, x, y, TRUNCATE);
}

AP_T AP_quo_to(AP_T z, AP_const_T x, AP_const_T y) {
    divide(z, NULL, x, y, TRUNCATE);
    return z;
}

AP_T AP_rem_to(AP_T z, AP_const_T x, AP_const_T y) {
    divide(NULL, z, x, y, TRUNCATE);
    return z;
}

void AP_divmod_up_to(AP_T q, AP_T r, AP_const_T x, AP_const_T y) {
    divide(q, r, x, y, CEILING);
}

unsigned long AP_quoremu_to(AP_T q, AP_const_T x, unsigned long y) {
    REQUIRE(x && y != 0);
    return divide_by_digit(q, x, y, x->negative, false);
}

AP_T AP_divi_to(AP_T z, AP_const_T x, long y) {
    AP_word word;
    return AP_div_to(z, x, AP_view_int(&word, y));
}

long AP_modi(AP_const_T x, long y) {
    REQUIRE(x && y != 0);

    XP_digit divisor = y < 0 ? -(XP_digit)y : (XP_digit)y;
    bool negative = x->negative != (y < 0);
    long remainder = (long)divide_by_digit(NULL, x, divisor, negative, negative);
    return y < 0 ? -remainder : remainder;
}
