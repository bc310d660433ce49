/* The elementary functions in fixed point, for precisions up to a few thousand digits.
 *
 * Each takes the midpoint of x, which is not 0, and adds `error` to the radius of the result. The
 * result may be x. It returns false, with nothing changed, if the argument is very large or very
 * near a zero of the function, or if tables.h has no tables for it. */
#ifndef AP_BALL_TABLED_H
#define AP_BALL_TABLED_H

#include "ap/ball/midpoint.h"

/* For this one the error is relative. */
bool Tabled_exp(Ball_T z, Ball_const_T x, Bound error, size_t bits);

bool Tabled_ln(Ball_T z, Ball_const_T x, Bound error, size_t bits);
bool Tabled_atan(Ball_T z, Ball_const_T x, Bound error, size_t bits);

/* Either result may be null. This one takes the radius of x into account itself. */
bool Tabled_sin_cos(Ball_T sine, Ball_T cosine, Ball_const_T x, size_t bits);

#endif
