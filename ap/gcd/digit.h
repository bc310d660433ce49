/* The greatest common divisor of two digits. */
#ifndef AP_GCD_DIGIT_H
#define AP_GCD_DIGIT_H

#include "xp/xp.h"

/* Either may be 0. */
XP_digit Digit_gcd(XP_digit x, XP_digit y);

#endif
