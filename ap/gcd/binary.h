/* The gcd and the Jacobi symbol of short numbers, on the C stack. */
#ifndef AP_GCD_BINARY_H
#define AP_GCD_BINARY_H

#include "ap/integer.h"

/* Each operand has 1 to GCD_BINARY_THRESHOLD digits. z may be either. */
AP_T Binary_gcd(AP_T z, AP_const_T x, AP_const_T y);

/* m is odd and positive. Unless x is 0, each has at most GCD_BINARY_THRESHOLD digits. */
int Binary_jacobi(AP_const_T x, AP_const_T m);

#endif
