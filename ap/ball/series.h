/* The power series 1 + y/d(1) + y^2/(d(1) d(2)) + ..., of which exp, sin and cos are made. */
#ifndef AP_BALL_SERIES_H
#define AP_BALL_SERIES_H

#include "ap/ball/midpoint.h"

typedef enum Series {
    SERIES_EXP,    /* exp y */
    SERIES_COS,    /* cos x, where y = -x^2 */
    SERIES_SIN,    /* sin x / x, likewise */
    SERIES_VERSINE /* 2 (1 - cos x) / x^2, likewise */
} Series;

/* d(k), for 1 <= k < 2^31. */
static inline uint64_t Series_divisor(Series series, uint64_t k) {
    return series == SERIES_EXP ? k : (2 * k + series - 2) * (2 * k + series - 1);
}

/* A number of terms after which the rest add up to less than 2^-bits, if |y| < 2^exponent <= 4. */
size_t Series_length(Series series, int64_t exponent, size_t bits);

/* Sets z to the sum, by rectangular splitting. |y| < 1, and z is not y. Its radius bounds the error
 * of the sum, and also the effect of the radius of y. */
void Series_sum(Ball_T z, Series series, Ball_const_T y, size_t bits);

/* Sets z and divisor, an exact integer, so that z / divisor holds the sum, by binary splitting.
 * That is the faster way for a short y at a high precision. y is exact and not 0, and |y| < 4. */
void Series_split(Ball_T z, Ball_T divisor, Series series, Ball_const_T y, size_t bits);

/* The bit-burst method cuts an argument into parts whose lengths double, so that the long ones have
 * short series. This moves the next part of the exact ball `rest` to `part`. It returns false
 * instead once rectangular splitting is the faster way for what is left. */
bool Series_next_part(Ball_T part, Ball_T rest, size_t bits);

#endif
