/* Exact numbers, between values and the library's integers and fractions. */
#ifndef CALC_VALUE_NUMBER_H
#define CALC_VALUE_NUMBER_H

#include "ap/fraction/parts.h"
#include "calc/value/value.h"

typedef struct Integer {
    Object header;
    struct AP_T number;
    XP_digit digits[]; /* of a number that is a view of them */
} Integer;

typedef struct Ratio {
    Object header;
    struct Fraction_T fraction;
    XP_digit words[2]; /* the digits of a fraction that is a view of them */
} Ratio;

/* Room on the C stack for seeing any exact number as a fraction. */
typedef struct Number_view {
    AP_word numerator;
    AP_word denominator;
    struct Fraction_T fraction;
} Number_view;

/* An integer value as an AP, which lasts as long as both the value and *room. */
static inline AP_const_T Number_integer(AP_word *room, Value value) {
    return value.kind == VALUE_WORD ? AP_view_int(room, value.word) : &value.integer->number;
}

/* Any exact number as a fraction, likewise. */
Fraction_const_T Number_fraction(Number_view *room, Value value);

/* Make a value from a temporary, taking its digits. */
Value Number_from_integer(AP_T temporary);
Value Number_from_fraction(Fraction_T temporary);

/* The numerator is not INT64_MIN, and the denominator is positive. */
Value Number_ratio(int64_t numerator, int64_t denominator);

/* -1, 0 or 1. */
int Number_sign(Value value);
int Number_compare(Value a, Value b);

void Number_destroy(Value value);

#endif
