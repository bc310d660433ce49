/* To multiply c + is by 1 + it turns it by atan t, and lengthens it. So with one t from each level
 * of the tables, a vector is turned through any angle, or back to the axis, but for a small rest.
 * Only its direction counts. The inverse tangent then takes one division. So does the sine, from
 * the direction of half its angle: sin 2h = 2cs / (c^2 + s^2), and cos 2h = (c^2 - s^2) / (c^2 +
 * s^2). */
#include <math.h>

#include "ap/ball/tabled.h"
#include "ap/ball/tables.h"
#include "ap/ball/taylor.h"

enum { MOST_EXPONENT = 40, MOST_ZEROS = 60 };

/* Each part has a spare digit under it. */
typedef struct Vector {
    XP_digit c_room[FIXED_ROOM];
    XP_digit s_room[FIXED_ROOM];
} Vector;

/* The product of the first levels' factors, in units of 2^-FIRST_PLACES once it is whole. */
typedef struct Turn {
    XP_digit c;
    XP_digit s;
} Turn;

FIXED_INLINE Turn add_to_turn(Turn turn, size_t level, XP_digit a) {
    return (Turn){(turn.c << level * LEVEL_BITS) - turn.s * a,
                  (turn.s << level * LEVEL_BITS) + turn.c * a};
}

/* Multiplies by half of a turn that is shorter than 2, or by half of its conjugate. */
FIXED_INLINE void apply_turn(size_t n, Vector *to, const Vector *from, Turn turn, bool back) {
    unsigned shift = XP_DIGIT_BITS - 1 - FIRST_PLACES;
    const XP_digit *c = from->c_room + 1;
    const XP_digit *s = from->s_room + 1;
    to->c_room[n + 1] = Fixed_product(n + 1, to->c_room, c, turn.c << shift);
    to->s_room[n + 1] = Fixed_product(n + 1, to->s_room, s, turn.c << shift);
    XP_digit c_carry = Fixed_addmul(n + 1, to->c_room, s, turn.s << shift, !back);
    XP_digit s_carry = Fixed_addmul(n + 1, to->s_room, c, turn.s << shift, back);
    to->c_room[n + 1] += back ? c_carry : -c_carry;
    to->s_room[n + 1] += back ? -s_carry : s_carry;
}

FIXED_INLINE void turn_one_level(size_t n, Vector *vector, size_t level, XP_digit a, bool back) {
    XP_digit *c = vector->c_room + 1;
    XP_digit *s = vector->s_room + 1;
    XP_digit old[FIXED_ROOM];
    memcpy(old, c, (n + 1) * sizeof *c);
    Level_add(n, c, s, level, a, !back);
    Level_add(n, s, old, level, a, back);
}

/* Sets h to half the distance from |x| to the nearest multiple of pi/2, and returns the multiple's
 * number, doubled, and plus 1 if it lies above |x|. */
FIXED_INLINE XP_digit reduce_angle(size_t n, XP_digit *h, Tables *tables, Ball_const_T x) {
    Fixed_load(n, h, x, -1);
    XP_digit count = (XP_digit)(int64_t)(Fixed_to_double(n, h) * (2 * M_2_PI) + 0.5);
    XP_digit multiple[FIXED_ROOM];
    Tables_multiple(n, multiple, tables, TABLE_ATAN, count);
    Fixed_sub(n + 1, h, h, multiple + 1);

    bool is_above = Fixed_is_negative(n, h);
    if (is_above) {
        Fixed_negate(n, h);
    }
    return 2 * count + is_above;
}

/* Sets the vector to one of length about 0.5 to 0.54 at the angle h, which is below 0.4 and is
 * spoilt. A step t that is at most h has atan t below h. */
FIXED_INLINE bool find_direction(size_t n, Vector *vector, XP_digit *h, size_t places,
                                 Tables *tables) {
    uint8_t steps[MOST_LEVELS + 1] = {0};
    Turn turn = {1, 0};
#pragma GCC unroll 8
    for (size_t level = 1; level <= Tables_levels(n); level++) {
        XP_digit a = Level_step(n, h, level);
        h[n] -= Fixed_sub(n, h, h, Tables_entry(n, tables, TABLE_ATAN, level, a));
        steps[level] = (uint8_t)a;
        turn = level <= FIRST_LEVELS ? add_to_turn(turn, level, a) : turn;
    }
    if (!Levels_have_reduced(n, h)) {
        return false;
    }

    Powers powers;
    Vector rest;
    size_t zeros = Levels_zeros(n);
    Fixed_mul(n, powers.digits, h, zeros, h, zeros);
    Taylor_prepare(n, &powers, TAYLOR_COS, 2 * zeros, places);
    Taylor_sum(n, rest.c_room + 1, TAYLOR_COS, &powers);
    Taylor_sum_odd(n, rest.s_room + 1, TAYLOR_SIN, &powers, h, zeros);

    for (size_t level = FIRST_LEVELS + 1; level <= Tables_levels(n); level++) {
        turn_one_level(n, &rest, level, steps[level], false);
    }
    apply_turn(n, vector, &rest, turn, false);
    return true;
}

typedef struct Wanted {
    Ball_T ball; /* or null */
    bool negative;
    Bound error;
} Wanted;

FIXED_INLINE void store_ratio(size_t n, Wanted wanted, XP_digit *above, const XP_digit *below,
                              size_t bits, size_t places) {
    above[n] = 0;
    Fixed_quotient(n, above, above, below);
    Ball_store(wanted.ball, wanted.negative, n + 1, above, -(int64_t)n,
               Bound_add(Tables_error(places), wanted.error), bits);
}

/* The slope of the sine is at most 1, and of the cosine at most |x| too. */
FIXED_INLINE bool find_sin_cos(size_t n, Ball_T sine, Ball_T cosine, Ball_const_T x, size_t bits,
                               size_t places, Tables *tables) {
    XP_digit h[FIXED_ROOM];
    Vector vector;
    XP_digit eighth = reduce_angle(n, h, tables, x);
    if (!find_direction(n, &vector, h, places, tables)) {
        return false;
    }

    bool is_odd = eighth / 2 % 2;
    bool is_opposite = eighth / 4 % 2;
    bool is_above = eighth % 2;
    Bound most = Bound_is_zero(x->radius) || !cosine ? BOUND_ZERO : Ball_most(x);
    Wanted for_sine = {sine, is_opposite ^ x->mantissa.negative ^ (is_above && !is_odd), x->radius};
    Wanted for_cosine = {cosine, is_opposite ^ (is_odd && !is_above),
                         Bound_below(most, 0) ? Bound_mul(x->radius, most) : x->radius};

    const XP_digit *c = vector.c_room + 1;
    const XP_digit *s = vector.s_room + 1;
    XP_digit c_square[FIXED_ROOM];
    XP_digit s_square[FIXED_ROOM];
    XP_digit norm[FIXED_ROOM];
    Fixed_mul(n, c_square, c, 0, c, 0);
    Fixed_mul(n, s_square, s, 0, s, 0);
    norm[n] = Fixed_add(n, norm, c_square, s_square);
    if (is_odd ? sine : cosine) {
        Fixed_sub(n, h, c_square, s_square);
        store_ratio(n, is_odd ? for_sine : for_cosine, h, norm, bits, places);
    }
    if (is_odd ? cosine : sine) {
        Fixed_mul(n, h, c, 0, s, 0);
        Fixed_add(n, h, h, h);
        store_ratio(n, is_odd ? for_cosine : for_sine, h, norm, bits, places);
    }
    return true;
}

static size_t count_zeros(Ball_const_T x) {
    int64_t exponent = Ball_size_down(x).exponent;
    return exponent > MOST_EXPONENT ? SIZE_MAX : exponent < 1 ? (size_t)(2 - exponent) : 1;
}

bool Tabled_sin_cos(Ball_T sine, Ball_T cosine, Ball_const_T x, size_t bits) {
    size_t zeros = count_zeros(x);
    size_t places = bits + zeros + TABLE_SPARE_BITS;
    size_t n = Tables_length(places);
    Tables *tables = zeros <= MOST_ZEROS ? Tables_get(n) : NULL;
    return tables && FIXED_CALL(find_sin_cos, n, sine, cosine, x, bits, places, tables);
}

/* Chooses the first steps in doubles, and adds their angles to the sum. They turn a vector of this
 * slope, which is at most 1, back towards the axis and never past it. */
FIXED_INLINE Turn turn_back_roughly(size_t n, XP_digit *sum, Tables *tables, double slope) {
    static const double MARGIN = 0x1p-47;
    Turn turn = {1, 0};
    slope -= MARGIN;
#pragma GCC unroll 8
    for (size_t level = 1; level <= FIRST_LEVELS; level++) {
        double scale = (double)(INT64_C(1) << level * LEVEL_BITS);
        int64_t a = (int64_t)(slope * scale);
        double t = (double)a / scale;
        slope = (slope - t) / (1 + slope * t);
        sum[n] += Fixed_add(n, sum, sum, Tables_entry(n, tables, TABLE_ATAN, level, (XP_digit)a));
        turn = add_to_turn(turn, level, (XP_digit)a);
    }
    return turn;
}

/* From here on c changes by less than the margin. */
FIXED_INLINE void turn_back(size_t n, Vector *vector, XP_digit *sum, Tables *tables) {
    static const double MARGIN = 0x1p-30;
    const XP_digit *s = vector->s_room + 1;
    double inverse = (1 - MARGIN) / Fixed_to_double(n, vector->c_room + 1);
    for (size_t level = FIRST_LEVELS + 1; level <= Tables_levels(n); level++) {
        size_t index = n - Level_digit(level);
        double scaled = ((double)s[index + 1] * 0x1p64 + (double)s[index]) /
                        (double)((XP_digit)1 << Level_shift(level));
        scaled += Level_shift(level) == 0 ? (double)s[index - 1] * 0x1p-64 : 0;
        XP_digit most = Size_min(MOST_STEP, XP_DIGIT_MAX >> Level_shift(level));
        XP_digit a = (XP_digit)(int64_t)fmin(scaled * inverse, (double)most);
        turn_one_level(n, vector, level, a, true);
        sum[n] += Fixed_add(n, sum, sum, Tables_entry(n, tables, TABLE_ATAN, level, a));
    }
}

/* Above 1, atan x is pi/2 - atan(1/x). */
FIXED_INLINE bool find_atan(size_t n, Ball_T z, Ball_const_T x, Bound error, size_t bits,
                            size_t places, Tables *tables) {
    Vector start;
    Vector vector;
    bool is_large = Ball_size_down(x).exponent > 0;
    XP_digit *one = (is_large ? start.s_room : start.c_room) + 1;
    XP_digit *size = (is_large ? start.c_room : start.s_room) + 1;
    Fixed_load(n, size, x, 0);
    Fixed_clear(n, one);
    one[n] = 1;

    XP_digit sum[FIXED_ROOM];
    Fixed_clear(n + 1, sum);
    double rough = Fixed_to_double(n, size);
    apply_turn(n, &vector, &start, turn_back_roughly(n, sum, tables, is_large ? 1 / rough : rough),
               true);
    if (Tables_levels(n) > FIRST_LEVELS) {
        turn_back(n, &vector, sum, tables);
    }

    XP_digit *slope = start.c_room;
    if (Fixed_is_negative(n, vector.s_room + 1)) {
        return false;
    }
    Fixed_quotient(n, slope, vector.s_room + 1, vector.c_room + 1);
    if (!Levels_have_reduced(n, slope)) {
        return false;
    }

    Powers powers;
    XP_digit *work = start.s_room;
    size_t zeros = Levels_zeros(n);
    Fixed_mul(n, powers.digits, slope, zeros, slope, zeros);
    Taylor_prepare(n, &powers, TAYLOR_ATAN, 2 * zeros, places);
    Taylor_sum_odd(n, work, TAYLOR_ATAN, &powers, slope, zeros);
    Fixed_add(n + 1, sum, sum, work);
    if (is_large) {
        Tables_multiple(n, work, tables, TABLE_ATAN, 2);
        Fixed_sub(n + 1, sum, work + 1, sum);
    }
    Ball_store(z, x->mantissa.negative, n + 1, sum, -(int64_t)n,
               Bound_add(Tables_error(places), error), bits);
    return true;
}

bool Tabled_atan(Ball_T z, Ball_const_T x, Bound error, size_t bits) {
    size_t zeros = count_zeros(x);
    size_t places = bits + zeros + TABLE_SPARE_BITS;
    size_t n = Tables_length(places);
    Tables *tables = zeros <= MOST_ZEROS ? Tables_get(n) : NULL;
    return tables && FIXED_CALL(find_atan, n, z, x, error, bits, places, tables);
}
