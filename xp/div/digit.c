/* Division by one digit. The plain way makes each step wait for the one before, so long numbers
 * take ways whose products can overlap: folding for the remainder, and then exact division for the
 * quotient. */
#include "xp/digit.h"

#include <stdbool.h>

#include "base/work.h"

enum {
    POLL_DIGITS = 1 << 18,
    DIRECT_DIGITS = 3, /* so few do not repay a reciprocal */
    FOLD = 4,
    FOLD_HEADROOM = 3, /* bits, for the sum of FOLD + 1 products */
    FOLDED_DIGITS = 24,
    CHAINS = 4,
    CHAINED_DIGITS = 64
};

static inline void pace(size_t i) {
    if (UNLIKELY(i % POLL_DIGITS == POLL_DIGITS - 1)) {
        Work_poll();
    }
}

static inline XP_digit divide_directly(size_t n, XP_digit *q, const XP_digit *x, XP_digit y) {
    XP_digit r = 0;
    for (size_t i = n; i-- > 0;) {
        XP_digit digit = Digit_quotient(r, x[i], y);
        r = x[i] - digit * y;
        if (q) {
            q[i] = digit;
        }
    }
    return r;
}

/* Both operands are shifted, the dividend as it is read, so that the divisor has its top bit set. q
 * may be null. */
static inline XP_digit divide(size_t n, XP_digit *q, const XP_digit *x, XP_digit y) {
    if (n <= DIRECT_DIGITS) {
        return divide_directly(n, q, x, y);
    }

    unsigned shift = Digit_leading_zeros(y);
    y <<= shift;
    XP_digit reciprocal = Digit_reciprocal(y);
    XP_digit r = Digit_shift_in(0, x[n - 1], shift);

    for (size_t i = n; i-- > 0;) {
        XP_digit next = Digit_shift_in(x[i], i > 0 ? x[i - 1] : 0, shift);
        XP_digit digit = Digit_div_2by1(&r, r, next, y, reciprocal);
        if (q) {
            q[i] = digit;
        }
        pace(i);
    }
    return r >> shift;
}

typedef struct Folder {
    XP_digit y;
    XP_digit powers[FOLD + 2]; /* of B, mod y */
} Folder;

static bool can_fold(XP_digit y) {
    return y >> (XP_DIGIT_BITS - FOLD_HEADROOM) == 0;
}

static Folder make_folder(XP_digit y) {
    Folder folder = {y, {1 % y}};
    for (size_t i = 1; i < FOLD + 2; i++) {
        folder.powers[i] = -Digit_quotient(folder.powers[i - 1], 0, y) * y;
    }
    return folder;
}

/* Returns (above B^n + x[n]) mod y. Two digits stay congruent to what has been read. */
static XP_digit fold(const Folder *folder, XP_digit above, size_t n, const XP_digit *x) {
    const XP_digit *powers = folder->powers;
    XP_wide sum = above;
    for (; n % FOLD != 0; n--) {
        sum =
            x[n - 1] + Digit_mul(Digit_low(sum), powers[1]) + Digit_mul(Digit_high(sum), powers[2]);
    }

    for (; n > 0; n -= FOLD) {
        const XP_digit *group = x + n - FOLD;
        XP_wide next = group[0] + Digit_mul(group[1], powers[1]) + Digit_mul(group[2], powers[2]) +
                       Digit_mul(group[3], powers[3]);
        sum = next + Digit_mul(Digit_low(sum), powers[FOLD]) +
              Digit_mul(Digit_high(sum), powers[FOLD + 1]);
        pace(n - 1);
    }
    return Digit_low(sum % folder->y);
}

/* The next digit, upward, of an exact quotient by an odd y. *owed is still to be taken from x. */
static inline XP_digit divide_exactly(XP_digit x, XP_digit *owed, XP_digit y, XP_digit inverse) {
    XP_digit q = (x - *owed) * inverse;
    *owed = Digit_high(Digit_mul(q, y)) + (x < *owed);
    return q;
}

/* x less its remainder divides exactly, and so does each top part of x, less its own. So the
 * quotient can start from several places at once. y is odd. */
static XP_digit divide_in_chains(size_t n, XP_digit *q, const XP_digit *x, XP_digit y) {
    Folder folder = make_folder(y);
    size_t length = n / CHAINS;
    XP_digit owed[CHAINS];
    XP_digit remainder = fold(&folder, 0, n % CHAINS, x + CHAINS * length);
    for (size_t chain = CHAINS; chain-- > 0;) {
        remainder = owed[chain] = fold(&folder, remainder, length, x + chain * length);
    }

    XP_digit inverse = Digit_inverse(y);
    for (size_t i = 0; i < length; i++) {
#pragma GCC unroll 4
        for (size_t chain = 0; chain < CHAINS; chain++) {
            q[chain * length + i] = divide_exactly(x[chain * length + i], &owed[chain], y, inverse);
        }
        pace(i);
    }
    for (size_t i = CHAINS * length; i < n; i++) {
        q[i] = divide_exactly(x[i], &owed[CHAINS - 1], y, inverse);
    }
    return remainder;
}

XP_digit XP_quotient(size_t n, XP_digit *z, const XP_digit *x, XP_digit y) {
    REQUIRE(y != 0);
    if (n < CHAINED_DIGITS || !can_fold(y)) {
        return divide(n, z, x, y);
    }

    unsigned twos = Digit_trailing_zeros(y);
    XP_digit odd = y >> twos;
    XP_digit remainder = divide_in_chains(n, z, x, odd);
    if (twos > 0) {
        remainder += odd * (XP_rshift_bits(n, z, z, twos) >> (XP_DIGIT_BITS - twos));
    }
    return remainder;
}

XP_digit XP_remainder(size_t n, const XP_digit *x, XP_digit y) {
    REQUIRE(y != 0);
    if (n < FOLDED_DIGITS || !can_fold(y)) {
        return divide(n, NULL, x, y);
    }

    Folder folder = make_folder(y);
    return fold(&folder, 0, n, x);
}
