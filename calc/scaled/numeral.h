/* The numbers of bc and dc: digits and capitals, with a point, in the input base. */
#ifndef CALC_SCALED_NUMERAL_H
#define CALC_SCALED_NUMERAL_H

#include "calc/value/value.h"

/* Whether a byte is a digit: up to Z in bc, and up to F in dc. */
bool Numeral_is_digit(Calc_T calc, char byte);

/* The end of the numeral at p, in text that ends at limit. It may be p itself. */
const char *Numeral_end(Calc_T calc, const char *p, const char *limit);

Value Numeral_value(Calc_T calc, const char *start, const char *end, int base);

#endif
