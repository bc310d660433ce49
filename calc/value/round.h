/* Correct rounding, half away from zero. Results last until the scope closes. */
#ifndef CALC_VALUE_ROUND_H
#define CALC_VALUE_ROUND_H

#include "ap/ap.h"
#include "calc/value/value.h"

/* Sets n to the integer nearest to x * base^places, and returns whether that is exact. */
bool Round_scaled(AP_T n, Value x, int base, int64_t places);

/* The number d.ddd * base^exponent. */
typedef struct Rounded {
    const char *digits; /* the first is 0 only for zero */
    size_t length;
    int64_t exponent;
    bool negative;
    bool exact;
} Rounded;

/* x, to this many significant digits. */
Rounded Round_significant(Value x, int base, int64_t digits);

#endif
