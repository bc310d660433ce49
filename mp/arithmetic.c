/* Products, quotients, and the operations with an immediate. Each finds the true result as a sign
 * and a magnitude, and then stores its low bits. */
#include "mp/signed.h"
#include "xp/div/div.h"
#include "xp/kernel/kernel.h"

typedef Signed Operation(Room *room, Signed x, Signed y);

static int compare_sizes(Signed x, Signed y) {
    return x.length != y.length ? (x.length > y.length) - (x.length < y.length)
                                : XP_cmp(x.length, x.digits, y.digits);
}

static Signed sum(Room *room, Signed x, Signed y) {
    Signed larger = compare_sizes(x, y) >= 0 ? x : y;
    Signed smaller = compare_sizes(x, y) >= 0 ? y : x;
    size_t n = larger.length;

    XP_digit *z = Room_take(room, n + 1);
    z[n] = (x.negative == y.negative ? XP_add_short : XP_sub_short)(z, n, larger.digits,
                                                                    smaller.length, smaller.digits);
    return Signed_of(z, n + 1, larger.negative);
}

static Signed difference(Room *room, Signed x, Signed y) {
    y.negative = !y.negative;
    return sum(room, x, y);
}

/* Sets z[4] to the product of two numbers of one or two digits. */
ALWAYS_INLINE void multiply_pairs(XP_digit *z, Signed x, Signed y) {
    XP_digit x1 = x.length > 1 ? x.digits[1] : 0;
    XP_digit y1 = y.length > 1 ? y.digits[1] : 0;
    XP_wide low = Digit_mul(x.digits[0], y.digits[0]);
    XP_wide across = Digit_mul(x1, y.digits[0]) + Digit_high(low);
    XP_wide middle = Digit_mul(x.digits[0], y1) + Digit_low(across);
    XP_wide high = Digit_mul(x1, y1) + Digit_high(across) + Digit_high(middle);

    z[0] = Digit_low(low);
    z[1] = Digit_low(middle);
    z[2] = Digit_low(high);
    z[3] = Digit_high(high);
}

ALWAYS_INLINE Signed product(Room *room, Signed x, Signed y) {
    enum { PAIR_PRODUCT = 4 };
    bool negative = x.negative != y.negative;
    if (x.length == 0 || y.length == 0) {
        return Signed_of(x.digits, 0, false);
    }
    if (x.length == 1 && y.length == 1) {
        XP_digit *z = Room_take(room, 2);
        XP_wide whole = Digit_mul(x.digits[0], y.digits[0]);
        z[0] = Digit_low(whole);
        z[1] = Digit_high(whole);
        return Signed_of(z, 2, negative);
    }
    if (x.length <= 2 && y.length <= 2) {
        XP_digit *z = Room_take(room, PAIR_PRODUCT);
        multiply_pairs(z, x, y);
        return Signed_of(z, PAIR_PRODUCT, negative);
    }

    XP_digit *z = Room_take(room, x.length + y.length);
    (room->reserve ? XP_mul : Kernel.mul)(z, x.length, x.digits, y.length, y.digits);
    return Signed_of(z, x.length + y.length, negative);
}

/* divide_narrow, for a divisor of two digits, in registers. */
ALWAYS_INLINE void divide_by_pair(size_t n, XP_digit *q, const XP_digit *x, const XP_digit *y,
                                  XP_digit *r) {
    unsigned shift = Digit_leading_zeros(y[1]);
    Digit_pair divisor = {Digit_shift_in(y[1], y[0], shift), y[0] << shift};
    XP_digit reciprocal = Digit_reciprocal_wide(divisor);

    Digit_pair rest = {Digit_shift_in(0, x[n - 1], shift),
                       Digit_shift_in(x[n - 1], x[n - 2], shift)};
    for (size_t i = n - 1; i-- > 0;) {
        q[i] = Digit_div_3by2(&rest, rest, Digit_shift_in(x[i], i > 0 ? x[i - 1] : 0, shift),
                              divisor, reciprocal);
    }
    r[0] = Digit_low(Digit_join(rest.high, rest.low) >> shift);
    r[1] = rest.high >> shift;
}

/* XP_div, with no scratch space but the room's. m >= 2, and r has n + 1 digits. */
ALWAYS_INLINE void divide_narrow(Room *room, size_t n, XP_digit *q, const XP_digit *x, size_t m,
                                 const XP_digit *y, XP_digit *r) {
    unsigned shift = Digit_leading_zeros(y[m - 1]);
    XP_digit *divisor = Room_take(room, m);
    for (size_t i = 0; i < m; i++) {
        divisor[i] = Digit_shift_in(y[i], i > 0 ? y[i - 1] : 0, shift);
    }
    for (size_t i = 0; i <= n; i++) {
        r[i] = Digit_shift_in(i < n ? x[i] : 0, i > 0 ? x[i - 1] : 0, shift);
    }

    size_t k = n - m + 1;
    if (r[n] == 0 && r[n - 1] < divisor[m - 1]) {
        q[--k] = 0;
    }
    Div_schoolbook(k, q, r, m, divisor,
                   Digit_reciprocal_wide((Digit_pair){divisor[m - 1], divisor[m - 2]}));
    XP_rshift_bits(m, r, r, shift);
}

typedef struct Division {
    Signed quotient;
    Signed remainder;
} Division;

/* Rounds toward zero. */
ALWAYS_INLINE Division divide(Room *room, Signed x, Signed y) {
    size_t n = x.length;
    size_t m = y.length;
    bool negative = x.negative != y.negative;
    if (m == 0) {
        RAISE(MP_Dividebyzero);
    }
    if (n < m) {
        return (Division){{x.digits, 0, negative}, x};
    }

    XP_digit *q = Room_take(room, n - m + 1);
    XP_digit *r = Room_take(room, n + 1);
    if (m == 1 && n <= 2) {
        XP_digit high = n == 2 ? x.digits[1] : 0;
        q[n - 1] = high / y.digits[0];
        q[0] = Digit_low(Digit_join(high % y.digits[0], x.digits[0]) / y.digits[0]);
        r[0] = x.digits[0] - q[0] * y.digits[0];
    } else if (m == 2) {
        divide_by_pair(n, q, x.digits, y.digits, r);
    } else if (m == 1 || room->reserve) {
        XP_div(n, q, x.digits, m, y.digits, r);
    } else {
        divide_narrow(room, n, q, x.digits, m, y.digits, r);
    }
    return (Division){Signed_of(q, n - m + 1, negative), Signed_of(r, m, x.negative)};
}

ALWAYS_INLINE Signed quotient(Room *room, Signed x, Signed y) {
    static const XP_digit one = 1;
    Division division = divide(room, x, y);
    bool rounded_up = x.negative != y.negative && division.remainder.length > 0;
    return rounded_up ? difference(room, division.quotient, Signed_of(&one, 1, false))
                      : division.quotient;
}

ALWAYS_INLINE Signed modulo(Room *room, Signed x, Signed y) {
    Signed remainder = divide(room, x, y).remainder;
    return x.negative != y.negative && remainder.length > 0 ? sum(room, remainder, y) : remainder;
}

ALWAYS_INLINE MP_T apply_at(Width width, Operation *operation, MP_T z, Width result, MP_const_T x,
                            MP_const_T y, Reading reading) {
    REQUIRE(z && x && y);

    Room room;
    Room_open(&room, &width);
    Signed left = Signed_load(&room, &width, x, reading);
    Signed right = Signed_load(&room, &width, y, reading);
    bool fits = Signed_store(z, &result, operation(&room, left, right), reading);
    Room_close(&room);
    return Width_result(z, fits);
}

/* At the common widths the loops unroll, and the tests of the width vanish. */
ALWAYS_INLINE MP_T apply(Operation *operation, MP_T z, MP_const_T x, MP_const_T y,
                         Reading reading) {
    enum { TWO_DIGITS = 2 * XP_DIGIT_BITS, FOUR_DIGITS = 4 * XP_DIGIT_BITS };
    switch (Width_current.bits) {
    case TWO_DIGITS:
        return apply_at(Width_of(TWO_DIGITS), operation, z, Width_of(TWO_DIGITS), x, y, reading);
    case FOUR_DIGITS:
        return apply_at(Width_of(FOUR_DIGITS), operation, z, Width_of(FOUR_DIGITS), x, y, reading);
    default:
        return apply_at(Width_current, operation, z, Width_current, x, y, reading);
    }
}

static MP_T apply_immediate(Operation *operation, MP_T z, const Width *width, MP_const_T x,
                            uint64_t y, Reading reading) {
    REQUIRE(z && x);

    Room room;
    Room_open(&room, &Width_current);
    XP_digit digit;
    Signed right = Signed_of_word(&digit, y, reading);
    bool fits = Signed_store(
        z, width, operation(&room, Signed_load(&room, &Width_current, x, reading), right), reading);
    Room_close(&room);
    return Width_result(z, fits && Signed_fits(right, &Width_current, reading));
}

/* Each defines the signed and the unsigned function for an operation. */
#define ON_NUMBERS(name, operation)                                                                \
    MP_T MP_##name(MP_T z, MP_const_T x, MP_const_T y) {                                           \
        return apply(operation, z, x, y, AS_SIGNED);                                               \
    }                                                                                              \
    MP_T MP_##name##u(MP_T z, MP_const_T x, MP_const_T y) {                                        \
        return apply(operation, z, x, y, AS_UNSIGNED);                                             \
    }

#define ON_IMMEDIATES(name, operation)                                                             \
    MP_T MP_##name##i(MP_T z, MP_const_T x, long y) {                                              \
        return apply_immediate(operation, z, &Width_current, x, (uint64_t)y, AS_SIGNED);           \
    }                                                                                              \
    MP_T MP_##name##ui(MP_T z, MP_const_T x, unsigned long y) {                                    \
        return apply_immediate(operation, z, &Width_current, x, y, AS_UNSIGNED);                   \
    }

ON_NUMBERS(mul, product)
ON_NUMBERS(div, quotient)
ON_NUMBERS(mod, modulo)
ON_IMMEDIATES(add, sum)
ON_IMMEDIATES(sub, difference)
ON_IMMEDIATES(mul, product)
ON_IMMEDIATES(div, quotient)

static MP_T multiply_whole(MP_T z, MP_const_T x, MP_const_T y, Reading reading) {
    return apply_at(Width_current, product, z, Width_of(2 * Width_current.bits), x, y, reading);
}

MP_T MP_mul2(MP_T z, MP_const_T x, MP_const_T y) {
    return multiply_whole(z, x, y, AS_SIGNED);
}

MP_T MP_mul2u(MP_T z, MP_const_T x, MP_const_T y) {
    return multiply_whole(z, x, y, AS_UNSIGNED);
}

static uint64_t modulo_immediate(MP_const_T x, uint64_t y, Reading reading) {
    Width word = Width_of(XP_DIGIT_BITS);
    uint64_t result;
    apply_immediate(modulo, (MP_T)&result, &word, x, y, reading);
    return result;
}

long MP_modi(MP_const_T x, long y) {
    return (long)modulo_immediate(x, (uint64_t)y, AS_SIGNED);
}

unsigned long MP_modui(MP_const_T x, unsigned long y) {
    return modulo_immediate(x, y, AS_UNSIGNED);
}

static int compare_immediate(MP_const_T x, uint64_t y, Reading reading) {
    REQUIRE(x);

    Room room;
    Room_open(&room, &Width_current);
    XP_digit digit;
    Signed gap = difference(&room, Signed_load(&room, &Width_current, x, reading),
                            Signed_of_word(&digit, y, reading));
    Room_close(&room);
    return gap.length == 0 ? 0 : gap.negative ? -1 : 1;
}

int MP_cmpi(MP_const_T x, long y) {
    return compare_immediate(x, (uint64_t)y, AS_SIGNED);
}

int MP_cmpui(MP_const_T x, unsigned long y) {
    return compare_immediate(x, y, AS_UNSIGNED);
}
