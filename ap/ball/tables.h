/* Tables of ln(1 + t) and atan t, for t = a / 16^level. They bring an argument near 0 in steps that
 * each take only products by one digit. An entry is worked out when it is first wanted, and lasts
 * as a constant does. */
#ifndef AP_BALL_TABLES_H
#define AP_BALL_TABLES_H

#include "ap/ball/fixed.h"

typedef enum Table_kind { TABLE_LN, TABLE_ATAN, TABLE_KINDS } Table_kind;

enum {
    LEVEL_BITS = 4,
    MOST_LEVELS = 32,
    MOST_STEP = 31, /* the greatest a */

    /* The factors of the first levels are multiplied together, in one digit. */
    FIRST_LEVELS = 5,
    FIRST_PLACES = 60,

    /* A result is within so many units. The series take under 2^11, and all the levels under 2^9;
     * and what follows magnifies those less than 6 times. */
    TABLE_ERROR_BITS = 14,
    TABLE_SPARE_BITS = 3 /* beyond the precision that is asked for */
};

typedef struct Entry {
    size_t length;
    XP_digit digits[];
} Entry;

typedef struct Tables {
    Entry *entries[TABLE_KINDS][MOST_LEVELS][MOST_STEP + 1];
} Tables;

/* The digits after the point for a result that is to be within 2^-places. */
static inline size_t Tables_length(size_t places) {
    size_t n = (places + TABLE_ERROR_BITS + XP_DIGIT_BITS - 1) / XP_DIGIT_BITS;
    return n < 2 ? 2 : n == 5 ? 6 : n;
}

/* They take at most a quarter of the bits, so that the cube of a step is far above a unit. */
FIXED_INLINE size_t Tables_levels(size_t n) {
    return n <= 3    ? FIRST_LEVELS
           : n <= 4  ? 6
           : n <= 8  ? 8
           : n <= 24 ? 16
           : n <= 40 ? 24
                     : MOST_LEVELS;
}

/* The tables, for work on n digits; or null if that has not been asked for often enough to pay for
 * them, or if memory is tight. */
Tables *Tables_get(size_t n);

const Entry *Tables_fill(Entry **slot, Table_kind kind, size_t level, XP_digit a, size_t n);

/* The n digits after the point of an entry, within 2 units. Levels count from 1. They last until
 * that entry is asked for again. */
FIXED_INLINE const XP_digit *Tables_entry(size_t n, Tables *tables, Table_kind kind, size_t level,
                                          XP_digit a) {
    Entry **slot = &tables->entries[kind][level - 1][a];
    const Entry *entry =
        LIKELY(*slot && (*slot)->length >= n) ? *slot : Tables_fill(slot, kind, level, a, n);
    return entry->digits + entry->length - n;
}

/* Sets z[n + 2] to ln 2 or to pi/4, times q, with one more digit after the point. */
FIXED_INLINE void Tables_multiple(size_t n, XP_digit *z, Tables *tables, Table_kind kind,
                                  XP_digit q) {
    z[n + 1] = Fixed_product(n + 1, z, Tables_entry(n + 1, tables, kind, 1, 1 << LEVEL_BITS), q);
}

/* The digit, from the point down and from 1, in which a level's a lies; and its place there. */
FIXED_INLINE size_t Level_digit(size_t level) {
    return (level * LEVEL_BITS + XP_DIGIT_BITS - 1) / XP_DIGIT_BITS;
}

FIXED_INLINE unsigned Level_shift(size_t level) {
    return (unsigned)(-level * LEVEL_BITS % XP_DIGIT_BITS);
}

/* An a for which a / 16^level is at most x, and as a rule the greatest. */
FIXED_INLINE XP_digit Level_step(size_t n, const XP_digit *x, size_t level) {
    return Size_min(x[n - Level_digit(level)] >> Level_shift(level), MOST_STEP);
}

/* Adds x a / 16^level to z, or subtracts it, to within 2 units. x is not negative, and may be z.
 * z[-1] is spoilt. */
FIXED_INLINE void Level_add(size_t n, XP_digit *z, const XP_digit *x, size_t level, XP_digit a,
                            bool subtracts) {
    size_t k = FIXED_IS_SHORT(n) ? 1 : Level_digit(level);
    z[-1] = 0;
    XP_digit carry = Fixed_addmul(n + 2 - k, z - 1, x + k - 1, a << Level_shift(level), subtracts);
    for (size_t i = n + 1 - k; i <= n; i++) {
        XP_digit old = z[i];
        z[i] = subtracts ? old - carry : old + carry;
        carry = subtracts ? old < carry : z[i] < carry;
    }
}

/* The zeros after the point that the levels leave, but for a chance of about 2^-50. */
FIXED_INLINE size_t Levels_zeros(size_t n) {
    return Tables_levels(n) * LEVEL_BITS - 1;
}

FIXED_INLINE bool Levels_have_reduced(size_t n, const XP_digit *x) {
    size_t empty = Levels_zeros(n) / XP_DIGIT_BITS;
    XP_digit above = x[n - 1 - empty] >> (XP_DIGIT_BITS - Levels_zeros(n) % XP_DIGIT_BITS);
    return (above | x[n] | (empty > 0 ? x[n - 1] : 0)) == 0;
}

/* The error of a result: under 2^-places from its units, and as much from the tail of its series.
 */
static inline Bound Tables_error(size_t places) {
    return Bound_down(1, 1 - (int64_t)places);
}

#endif
