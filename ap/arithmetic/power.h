/* Perfect powers. */
#ifndef AP_ARITHMETIC_POWER_H
#define AP_ARITHMETIC_POWER_H

#include "ap/integer.h"

/* Replaces x by the least number in size of which it is a power, and returns the exponent. |x| is
 * at least 2. */
size_t Power_reduce(AP_T x);

#endif
