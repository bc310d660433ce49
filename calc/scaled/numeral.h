/* The numbers of bc and dc: digits and capitals, with a point, in the input base. */
#ifndef CALC_SCALED_NUMERAL_H
#define CALC_SCALED_NUMERAL_H

#include "calc/value/value.h"

/* In bc the digits go up to Z, and one too large for the base counts as the largest. In dc they go
 * up to F, and each has its own value. */
typedef enum Numerals { NUMERALS_BC, NUMERALS_DC } Numerals;
bool Numeral_is_digit(Numerals numerals, char byte);

/* The end of the numeral at p, in text that ends at limit. It may be p itself. */
const char *Numeral_end(Numerals numerals, const char *p, const char *limit);

Value Numeral_value(Numerals numerals, const char *start, const char *end, int base);

#endif
