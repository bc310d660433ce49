/* Bessel functions of the first kind, for bc's math library. */
#ifndef CALC_BC_BESSEL_H
#define CALC_BC_BESSEL_H

#include <stdint.h>

#include "ap/fraction/fraction.h"

/* Sets z to J(n, x) times unit, rounded toward zero. */
void Bessel_truncated(AP_T z, uint64_t n, Fraction_const_T x, AP_const_T unit);

#endif
