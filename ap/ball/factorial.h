/* Factorials, to a precision that may be far below their length. */
#ifndef AP_BALL_FACTORIAL_H
#define AP_BALL_FACTORIAL_H

#include "ap/ball/midpoint.h"

Ball_T Ball_factorial(Ball_T z, uint64_t n, size_t bits);

#endif
