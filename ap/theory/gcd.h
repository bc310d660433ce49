/* The greatest common divisor of two digits. */
#ifndef AP_THEORY_GCD_H
#define AP_THEORY_GCD_H

#include "xp/xp.h"

/* Either may be 0. */
XP_digit Digit_gcd(XP_digit x, XP_digit y);

#endif
