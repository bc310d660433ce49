/* Stein's binary algorithm. Of two odd numbers, b becomes the smaller, and a their difference
 * without its factors of 2. The Jacobi symbol (a / b) changes sign when they swap and both are 3
 * mod 4, and for each 2 when b is 3 or 5 mod 8.
 *
 * A step needs only the leading bits, to compare, and the lowest, to count zeros. So, as in
 * Pornin's "Optimized binary GCD for modular inversion", a round of steps runs on a sketch of each
 * number: one digit, with half of each. A batch of two rounds is then applied to the numbers in one
 * pass. The steps have no branches, since those could not be predicted. */
#include "ap/gcd/binary.h"

#include "xp/digit.h"
#include "xp/thresholds.h"

#define INLINE static inline __attribute__((always_inline))

enum {
    ROOM = GCD_BINARY_THRESHOLD + 1,
    HALF_BITS = XP_DIGIT_BITS / 2,
    ROUND_BITS = HALF_BITS - 3, /* the zeros that a round may drop, and still know a number mod 8 */
    LOPSIDED_BITS = 32          /* a difference of lengths at which a division is faster */
};

static const XP_digit low_half = XP_DIGIT_MAX >> HALF_BITS;

/* Sketches that differ by this much compare as their numbers do. */
static const XP_digit sketch_margin = (XP_digit)4 << HALF_BITS;

typedef struct Number {
    XP_digit *digits;
    size_t length;
} Number;

/* The changes of sign so far. Each is kept in the bit where it is cheapest to find, and the other
 * bits have no meaning. */
typedef struct Sign {
    XP_digit of_swaps; /* in the bit of value 2; the bit of value 1 counts all swaps */
    XP_digit of_twos;  /* in the bit of value 4 */
} Sign;

INLINE void note_twos(Sign *sign, size_t twos, XP_digit b) {
    sign->of_twos ^= 4 * twos & (b + 2);
}

INLINE int value_of(Sign sign) {
    return (sign.of_swaps ^ sign.of_twos / 2) & 2 ? -1 : 1;
}

INLINE XP_digit mask_of(bool condition) {
    return -(XP_digit)condition;
}

/* Makes a and b their distance and the smaller, and if they swap, replaces b_row by a_row. Returns
 * the mask of that. */
INLINE XP_digit subtract_smaller(XP_digit *a, XP_digit *b, XP_digit a_row, XP_digit *b_row) {
    XP_digit distance = *a - *b;
    XP_digit swaps;
#ifdef __x86_64__
    __asm__("cmpq %[b], %[a]\n"
            "cmovbq %[opposite], %[distance]\n"
            "cmovbq %[a], %[b]\n"
            "cmovbq %[a_row], %[b_row]\n"
            "sbbq %[swaps], %[swaps]"
            : [distance] "+&r"(distance), [b] "+&r"(*b), [b_row] "+&r"(*b_row), [swaps] "=r"(swaps)
            : [a] "r"(*a), [opposite] "[swaps]"(*b - *a), [a_row] "r"(a_row)
            : "cc");
#else
    swaps = mask_of(*a < *b);
    *b += distance & swaps;
    *b_row ^= (a_row ^ *b_row) & swaps;
    distance = (distance ^ swaps) - swaps;
#endif
    *a = distance;
    return swaps;
}

/* Returns the gcd of odd digits. */
INLINE XP_digit finish_digits(XP_digit a, XP_digit b, Sign *sign) {
    XP_digit no_row = 0;
    while (a != b) {
        unsigned twos = Digit_trailing_zeros(a - b);
        XP_digit if_swapped = a & b;
        sign->of_swaps ^= if_swapped & subtract_smaller(&a, &b, 0, &no_row);
        a >>= twos;
        note_twos(sign, twos, b);
    }
    return a;
}

/* Returns the gcd of odd pairs. */
INLINE Digit_pair finish_pairs(Digit_pair a, Digit_pair b, Sign *sign) {
    while ((a.high | b.high) != 0) {
        XP_digit swaps = mask_of(a.high < b.high);
        if (UNLIKELY(a.high == b.high)) {
            if (a.low == b.low) {
                return a;
            }
            swaps = mask_of(a.low < b.low);
        }

        Digit_pair d = Pair_sub(a, b);
        sign->of_swaps ^= a.low & b.low & swaps;
        b = (Digit_pair){b.high ^ ((a.high ^ b.high) & swaps), b.low + (d.low & swaps)};
        if (UNLIKELY(d.low == 0)) {
            d = (Digit_pair){swaps, d.high};
        }

        /* The low digit is not 0, so a negation carries nothing out of it. */
        unsigned twos = Digit_trailing_zeros(d.low);
        d = (Digit_pair){d.high ^ swaps, (d.low ^ swaps) - swaps};
        a = (Digit_pair){d.high >> twos, Digit_shift_out(d.high, d.low, twos)};
        note_twos(sign, twos, b.low);
    }
    return (Digit_pair){0, finish_digits(a.low, b.low, sign)};
}

/* (f x - g y) / B, where f + g <= B. It is found as f x + g (B^n - 1 - y) + g, less g B^n, so that
 * one carry serves. */
typedef struct Combination {
    XP_digit f, g;
} Combination;

INLINE XP_digit next_digit(Combination c, XP_digit x, XP_digit y, XP_digit *carry) {
    Digit_pair sum = Pair_add(Pair_of(Digit_mul(c.f, x)), Pair_of(Digit_mul(c.g, ~y)));
    sum = Pair_add(sum, (Digit_pair){0, *carry});
    *carry = sum.high;
    return sum.low;
}

/* Sets a[n] to a combination of x and y, and b[n] to y or to a combination of y and x. In place. */
INLINE void apply(size_t n, XP_digit *a, XP_digit *b, const XP_digit *x, const XP_digit *y,
                  Combination to_a, Combination to_b, bool keeps_y) {
    XP_digit a_carry = to_a.g;
    XP_digit b_carry = to_b.g;
    XP_digit y_below = y[0];
    next_digit(to_a, x[0], y[0], &a_carry);
    next_digit(to_b, y[0], x[0], &b_carry);
    for (size_t i = 1; i < n; i++) {
        XP_digit x_digit = x[i];
        XP_digit y_digit = y[i];
        a[i - 1] = next_digit(to_a, x_digit, y_digit, &a_carry);
        b[i - 1] = keeps_y ? y_below : next_digit(to_b, y_digit, x_digit, &b_carry);
        y_below = y_digit;
    }

    a[n - 1] = a_carry - to_a.g;
    b[n - 1] = keeps_y ? y_below : b_carry - to_b.g;
}

/* Some steps, which have dropped `used` zeros. The new numbers times 2^used are aa a - ab b and
 * bb b - ba a, or both the negatives of those. The two factors of each add up to at most 2^used. */
typedef struct Steps {
    XP_digit aa, ab;
    XP_digit ba, bb;
    XP_digit negated; /* a mask */
    unsigned used;
} Steps;

/* The leading 63 bits of a number, on a scale that it shares with the other, and its lowest. */
typedef struct Ends {
    XP_digit high;
    XP_digit low;
} Ends;

/* Takes the steps that are certain. The high ends are wrong by at most 2^31, so the sketches are by
 * under 3 * 2^31, and a step at most averages those errors. Each row holds two factors. */
INLINE Steps take_round(Ends a_ends, Ends b_ends, Sign *sign) {
    XP_digit a = (a_ends.high & ~low_half) | (a_ends.low & low_half);
    XP_digit b = (b_ends.high & ~low_half) | (b_ends.low & low_half);
    XP_digit a_row = 1;
    XP_digit b_row = low_half + 1;
    XP_digit swaps_before = sign->of_swaps;
    int left = ROUND_BITS;

    while (a - b + sketch_margin > 2 * sketch_margin) {
        unsigned twos = Digit_trailing_zeros(a - b);
        if ((int)twos > left) {
            break;
        }
        left -= (int)twos;

        XP_digit if_swapped = a & b;
        XP_digit sum = a_row + b_row;
        XP_digit swaps = subtract_smaller(&a, &b, a_row, &b_row);
        a >>= twos;
        a_row = sum;
        b_row <<= twos;
        sign->of_swaps ^= if_swapped & swaps;
        note_twos(sign, twos, b);
    }

    XP_digit negated = mask_of((sign->of_swaps ^ swaps_before) % 2);
    return (Steps){a_row & low_half, a_row >> HALF_BITS,
                   b_row & low_half, b_row >> HALF_BITS,
                   negated,          (unsigned)(ROUND_BITS - left)};
}

/* The ends of f x - g y after a round. The high one is wrong by under 2, and the margin keeps it
 * from being negative. */
INLINE Ends next_ends(const Steps *steps, XP_digit f, Ends x, XP_digit g, Ends y) {
    unsigned up = XP_DIGIT_BITS - 1 - steps->used;
    XP_digit high =
        Digit_high(Digit_mul(f << up, 2 * x.high)) - Digit_high(Digit_mul(g << up, 2 * y.high));
    XP_digit low = f * x.low - g * y.low;
    return (Ends){(high ^ steps->negated) - steps->negated,
                  ((low ^ steps->negated) - steps->negated) >> steps->used};
}

/* Takes two rounds on odd a[n] and b[n]. Returns false if no step is certain. */
INLINE bool take_batch(size_t n, XP_digit *a, XP_digit *b, Sign *sign) {
    unsigned shift = Digit_leading_zeros(a[n - 1] | b[n - 1]);
    Ends a_ends = {Digit_shift_in(a[n - 1], a[n - 2], shift) / 2, a[0]};
    Ends b_ends = {Digit_shift_in(b[n - 1], b[n - 2], shift) / 2, b[0]};
    Steps first = take_round(a_ends, b_ends, sign);
    if (first.used == 0) {
        return false;
    }

    /* The high ends move back up, by at most 30 bits. */
    Ends a_next = next_ends(&first, first.aa, a_ends, first.ab, b_ends);
    Ends b_next = next_ends(&first, first.bb, b_ends, first.ba, a_ends);
    shift = Digit_leading_zeros(a_next.high | b_next.high | (low_half + 1)) - 1;
    a_next.high <<= shift;
    b_next.high <<= shift;
    Steps second = take_round(a_next, b_next, sign);

    unsigned rest = XP_DIGIT_BITS - first.used - second.used;
    XP_digit aa = (second.aa * first.aa + second.ab * first.ba) << rest;
    XP_digit ab = (second.aa * first.ab + second.ab * first.bb) << rest;
    XP_digit ba = (second.ba * first.aa + second.bb * first.ba) << rest;
    XP_digit bb = (second.ba * first.ab + second.bb * first.bb) << rest;

    /* To negate a combination is to trade its factors and its operands. */
    XP_digit negated = first.negated ^ second.negated;
    XP_digit a_trade = (aa ^ ab) & negated;
    XP_digit b_trade = (bb ^ ba) & negated;
    Combination to_a = {aa ^ a_trade, ab ^ a_trade};
    Combination to_b = {bb ^ b_trade, ba ^ b_trade};
    const XP_digit *both[] = {a, b};
    const XP_digit *x = both[negated % 2];
    const XP_digit *y = both[1 - negated % 2];

    /* A factor is B, which does not fit, only if b is still the smaller of the first two. */
    if (to_b.g == 0) {
        apply(n, a, b, x, y, to_a, to_b, true);
    } else {
        apply(n, a, b, x, y, to_a, to_b, false);
    }
    return true;
}

INLINE void trim(Number *x, size_t length) {
    while (length > 0 && x->digits[length - 1] == 0) {
        length--;
    }
    x->length = length;
}

/* Sets z to the odd part of x[n], which is not 0, and returns the count of twos. In place. */
INLINE size_t take_odd_part(Number *z, size_t n, const XP_digit *x) {
    size_t whole = 0;
    while (x[whole] == 0) {
        whole++;
    }
    unsigned bits = Digit_trailing_zeros(x[whole]);

    size_t last = n - whole - 1;
    for (size_t i = 0; i < last; i++) {
        z->digits[i] = Digit_shift_out(x[whole + i + 1], x[whole + i], bits);
    }
    z->digits[last] = x[n - 1] >> bits;
    z->length = last + (z->digits[last] != 0);
    return whole * XP_DIGIT_BITS + bits;
}

INLINE size_t bits_of(Number x) {
    return x.length * XP_DIGIT_BITS - Digit_leading_zeros(x.digits[x.length - 1]);
}

INLINE Digit_pair pair_of(Number x) {
    return (Digit_pair){x.length > 1 ? x.digits[1] : 0, x.digits[0]};
}

/* Returns the gcd of odd numbers, in the digits of one of them. */
INLINE Number run(Number a, Number b, Sign *sign) {
    for (;;) {
        REQUIRE(a.length > 0 && b.length > 0);
        size_t n = Size_max(a.length, b.length);
        bool is_lopsided = bits_of(a) - bits_of(b) + LOPSIDED_BITS > 2 * (size_t)LOPSIDED_BITS;
        if (!is_lopsided && n <= 2) {
            Digit_pair gcd = finish_pairs(pair_of(a), pair_of(b), sign);
            b.digits[0] = gcd.low;
            b.digits[1] = gcd.high;
            return (Number){b.digits, gcd.high != 0 ? 2 : 1};
        }

        a.digits[a.length] = 0;
        b.digits[b.length] = 0;
        if (!is_lopsided && take_batch(n, a.digits, b.digits, sign)) {
            trim(&a, n);
            trim(&b, n);
            continue;
        }

        if (a.length < n || (b.length == n && XP_cmp(n, a.digits, b.digits) < 0)) {
            sign->of_swaps ^= a.digits[0] & b.digits[0];
            Number smaller = a;
            a = b;
            b = smaller;
        }
        XP_div(a.length, NULL, a.digits, b.length, b.digits, a.digits);
        trim(&a, b.length);
        if (a.length == 0) {
            return b;
        }
        note_twos(sign, take_odd_part(&a, a.length, a.digits), b.digits[0]);
    }
}

AP_T Binary_gcd(AP_T z, AP_const_T x, AP_const_T y) {
    XP_digit room[2][ROOM];
    Number a = {room[0], 0};
    Number b = {room[1], 0};
    size_t twos =
        Size_min(take_odd_part(&a, x->length, x->digits), take_odd_part(&b, y->length, y->digits));

    Sign unused_sign = {0, 0};
    Number gcd = run(a, b, &unused_sign);
    struct AP_T odd = {gcd.digits, gcd.length, 0, false};
    return twos == 0 ? AP_copy_to(z, &odd) : AP_lshift_to(z, &odd, twos);
}

/* The symbol of |x|, which is not 0, times the given sign. */
__attribute__((noinline)) static int long_symbol(AP_const_T x, AP_const_T m, Sign sign) {
    XP_digit room[2][ROOM];
    Number a = {room[0], 0};
    Number b = {room[1], 0};
    take_odd_part(&b, m->length, m->digits);
    note_twos(&sign, take_odd_part(&a, x->length, x->digits), m->digits[0]);

    Number gcd = run(a, b, &sign);
    return gcd.length == 1 && gcd.digits[0] == 1 ? value_of(sign) : 0;
}

int Binary_jacobi(AP_const_T x, AP_const_T m) {
    if (x->length == 0) {
        return AP_is_unit(m);
    }

    /* -1 is a square just when m is 1 mod 4. */
    Sign sign = {m->digits[0] & mask_of(x->negative), 0};
    if (x->length != 2 || m->length != 2 || x->digits[0] == 0) {
        return long_symbol(x, m, sign);
    }

    unsigned twos = Digit_trailing_zeros(x->digits[0]);
    Digit_pair a = {x->digits[1] >> twos, Digit_shift_out(x->digits[1], x->digits[0], twos)};
    note_twos(&sign, twos, m->digits[0]);
    Digit_pair gcd = finish_pairs(a, (Digit_pair){m->digits[1], m->digits[0]}, &sign);
    return gcd.high == 0 && gcd.low == 1 ? value_of(sign) : 0;
}
