/* Integers of a fixed width. They are ordinary integer values, kept within the width's range. */
#ifndef CALC_VALUE_FIXED_H
#define CALC_VALUE_FIXED_H

#include "ap/ap.h"
#include "calc/value/operators.h"

/* Whether numbers in this base are bit patterns. */
static inline bool Fixed_is_pattern_base(int base) {
    return base == 2 || base == 8 || base == 16;
}

/* The integer in the range that has the same low bits. */
Value Fixed_wrap(Fixed width, Value integer);

/* A negative integer as its bit pattern if the calculator has a width, and otherwise the integer.
 * It lasts until the scope closes. */
Value Fixed_pattern(const Settings *settings, Value integer);

/* The operators, at any width. */
Value Fixed_binary(const Settings *settings, Fixed width, Operator op, Value a, Value b);

#endif
