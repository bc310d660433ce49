/* With one t from each level of the tables, and a small r,
 *
 *     exp(k ln 2 + sum of ln(1 + t) + r) = 2^k (product of (1 + t)) exp r
 *
 * The logarithm reads that from right to left. */
#include <math.h>

#include "ap/ball/tabled.h"
#include "ap/ball/tables.h"
#include "ap/ball/taylor.h"

enum { MOST_EXPONENT = 28, MOST_ZEROS = 60 };

static const double MARGIN = 0x1p-48; /* for the errors of a few doubles */

/* Sets r to x - k ln 2, which is above 0 and barely above ln 2, and returns k. */
FIXED_INLINE int64_t take_out_twos(size_t n, XP_digit *r, Tables *tables, Ball_const_T x) {
    bool negative = x->mantissa.negative;
    Fixed_load(n, r, x, 0);
    int64_t count =
        (int64_t)(Fixed_to_double(n, r) * (M_LOG2E * (negative ? 1 + MARGIN : 1 - MARGIN))) +
        negative;

    XP_digit multiple[FIXED_ROOM];
    Tables_multiple(n, multiple, tables, TABLE_LN, (XP_digit)count);
    Fixed_sub(n + 1, r, negative ? multiple + 1 : r, negative ? r : multiple + 1);
    return negative ? -count : count;
}

/* A step t that is at most r + r^2/2 has ln(1 + t) below r. */
FIXED_INLINE XP_digit choose_step(size_t n, const XP_digit *r, size_t level) {
    XP_digit top = r[n - 1];
    XP_digit better = top + Digit_high(Digit_mul(top, top)) / 2;
    return level <= 2 ? Level_step(1, &better, level) : Level_step(n, r, level);
}

FIXED_INLINE bool find_exp(size_t n, Ball_T z, Ball_const_T x, Bound error, size_t bits,
                           Tables *tables) {
    Powers powers;
    XP_digit *r = powers.digits;
    int64_t twos = take_out_twos(n, r, tables, x);

    uint8_t steps[MOST_LEVELS + 1] = {0};
    XP_digit factor = 1;
#pragma GCC unroll 8
    for (size_t level = 1; level <= Tables_levels(n); level++) {
        XP_digit a = choose_step(n, r, level);
        r[n] -= Fixed_sub(n, r, r, Tables_entry(n, tables, TABLE_LN, level, a));
        steps[level] = (uint8_t)a;
        factor *= level <= FIRST_LEVELS ? ((XP_digit)1 << level * LEVEL_BITS) + a : 1;
    }
    if (!Levels_have_reduced(n, r)) {
        return false;
    }

    XP_digit room[FIXED_ROOM];
    XP_digit *y = room + 1;
    Taylor_prepare(n, &powers, TAYLOR_EXP, Levels_zeros(n), bits + TABLE_SPARE_BITS);
    Taylor_sum(n, y, TAYLOR_EXP, &powers);
    for (size_t level = FIRST_LEVELS + 1; level <= Tables_levels(n); level++) {
        Level_add(n, y, y, level, steps[level], false);
    }

    /* The factor is below 2.1 * 2^60, and y below 1.01. */
    twos -= FIRST_PLACES;
    unsigned shift = (unsigned)twos % XP_DIGIT_BITS;
    Fixed_product(n + 1, y, y, factor);
    y[n + 1] = Fixed_product(n + 1, y, y, (XP_digit)1 << shift);

    size_t length = n + 1 + (y[n + 1] != 0);
    int64_t scale = (twos - shift) / XP_DIGIT_BITS - (int64_t)n;
    Bound own = Tables_error(bits + TABLE_SPARE_BITS);
    own.exponent += twos + FIRST_PLACES;
    Bound most = Bound_add(Bound_of_digits(length, y, scale * XP_DIGIT_BITS), own);
    Ball_store(z, false, length, y, scale, Bound_add(own, Bound_mul(most, error)), bits);
    return true;
}

bool Tabled_exp(Ball_T z, Ball_const_T x, Bound error, size_t bits) {
    size_t n = Tables_length(bits + TABLE_SPARE_BITS);
    Tables *tables = Ball_size_down(x).exponent <= MOST_EXPONENT ? Tables_get(n) : NULL;
    return tables && FIXED_CALL(find_exp, n, z, x, error, bits, tables);
}

/* Takes the logarithms of the first factors from the sum, and returns their product times 2^63.
 * They bring m, which is from 1/2 to 1, nearly to 1. gap is at most 1 - m, in units of 1/B. */
FIXED_INLINE XP_digit raise_roughly(size_t n, XP_digit *sum, Tables *tables, XP_digit gap) {
    XP_digit factor = 1;
#pragma GCC unroll 8
    for (size_t level = 1; level <= FIRST_LEVELS; level++) {
        XP_digit a = level == 1 ? Size_min(gap / ((~gap >> LEVEL_BITS) + 2), MOST_STEP / 2)
                                : Level_step(1, &gap, level);
        XP_digit t = a << Level_shift(level);
        gap = gap + Digit_high(Digit_mul(t, gap)) - t;
        sum[n] -= Fixed_sub(n, sum, sum, Tables_entry(n, tables, TABLE_LN, level, a));
        factor *= ((XP_digit)1 << level * LEVEL_BITS) + a;
    }
    return factor << (XP_DIGIT_BITS - 1 - FIRST_PLACES);
}

/* A factor 1 + t with t at most 1 - m leaves m below 1. */
FIXED_INLINE bool find_ln(size_t n, Ball_T z, Ball_const_T x, Bound error, size_t bits,
                          size_t places, Tables *tables) {
    int64_t twos = Ball_size_down(x).exponent;
    XP_digit sum_room[FIXED_ROOM];
    XP_digit *sum = sum_room + 1;
    Tables_multiple(n, sum_room, tables, TABLE_LN, (XP_digit)(twos < 0 ? -twos : twos));
    if (twos < 0) {
        Fixed_negate(n, sum);
    }

    XP_digit room[FIXED_ROOM];
    XP_digit *m = room + 1;
    Fixed_load(n, room, x, 1 - twos);
    XP_digit gap = ~Digit_shift_in(room[n], room[n - 1], XP_DIGIT_BITS - 1);
    m[n] = Fixed_product(n + 1, room, room, raise_roughly(n, sum, tables, gap));
    for (size_t level = FIRST_LEVELS + 1; level <= Tables_levels(n); level++) {
        XP_digit top = ~m[n - Level_digit(level)];
        XP_digit a = Size_min(top >> Level_shift(level), MOST_STEP);
        Level_add(n, m, m, level, a, false);
        sum[n] -= Fixed_sub(n, sum, sum, Tables_entry(n, tables, TABLE_LN, level, a));
    }

    Fixed_negate(n, m);
    m[n]++;
    if (!Levels_have_reduced(n, m)) {
        return false;
    }

    Powers powers;
    memcpy(powers.digits, m, n * sizeof *m);
    Taylor_prepare(n, &powers, TAYLOR_LN, Levels_zeros(n), places);
    Taylor_sum(n, m, TAYLOR_LN, &powers);
    Fixed_sub(n + 1, sum, sum, m);

    bool negative = Fixed_is_negative(n, sum);
    if (negative) {
        Fixed_negate(n, sum);
    }
    Ball_store(z, negative, n + 1, sum, -(int64_t)n, Bound_add(Tables_error(places), error), bits);
    return true;
}

/* The logarithm of x is about 2^-zeros at the least. */
static size_t count_zeros(Ball_const_T x) {
    int64_t exponent = Ball_size_down(x).exponent;
    if (exponent != 0 && exponent != 1) {
        return 1;
    }

    XP_digit parts[2];
    Fixed_load(1, parts, x, 0);
    return Digit_leading_zeros((exponent == 0 ? ~parts[0] : parts[0]) | 1) + 2;
}

bool Tabled_ln(Ball_T z, Ball_const_T x, Bound error, size_t bits) {
    size_t zeros = count_zeros(x);
    size_t places = bits + zeros + TABLE_SPARE_BITS;
    size_t n = Tables_length(places);
    Tables *tables = zeros <= MOST_ZEROS ? Tables_get(n) : NULL;
    return tables && FIXED_CALL(find_ln, n, z, x, error, bits, places, tables);
}
