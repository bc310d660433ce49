/* Sine and cosine together, for the functions that need both. */
#ifndef AP_BALL_CIRCULAR_H
#define AP_BALL_CIRCULAR_H

#include "ap/ball/ball.h"

/* One of the results may be null, and one may be x. */
void Ball_sin_cos(Ball_T sine, Ball_T cosine, Ball_const_T x, size_t bits);

#endif
