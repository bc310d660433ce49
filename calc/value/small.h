/* Arithmetic on words and short decimals, which allocates nothing. */
#ifndef CALC_VALUE_SMALL_H
#define CALC_VALUE_SMALL_H

#include "calc/value/operators.h"

enum { SMALL_PLACES = 18 }; /* the most that a short decimal has: 10^18 fits a word */

extern const int64_t Small_powers_of_ten[SMALL_PLACES + 1];

static inline bool Value_is_small(Value value) {
    return value.kind == VALUE_WORD || value.kind == VALUE_DECIMAL;
}

static inline uint32_t Small_places(Value value) {
    return value.kind == VALUE_DECIMAL ? value.extent : 0;
}

/* Each of these returns an unset value if the result is not small, or is an error. */

/* word / 10^places. */
Value Small_decimal(int64_t word, uint32_t places);

/* numerator / denominator. */
Value Small_ratio(int64_t numerator, int64_t denominator);

Value Small_binary(Operator op, Value a, Value b);

/* The same for the operators on bits, and two words. */
Value Small_bits(Operator op, int64_t a, int64_t b);

/* Rounds half away from zero. The result is always small. */
Value Small_round(Value value, uint64_t places);

/* -1, 0 or 1. */
int Small_compare(Value a, Value b);

#endif
