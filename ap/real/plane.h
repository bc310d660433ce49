/* Functions of a complex number whose parts are reals. Each is written in real functions, so that
 * it keeps their exact cases. The cuts are those of C99, where a part that is 0 counts as +0.
 *
 * Results last until the scope closes, as in term.h. At a pole, both parts are null. */
#ifndef AP_REAL_PLANE_H
#define AP_REAL_PLANE_H

#include "ap/real/special.h"

typedef struct Point {
    Real_T re;
    Real_T im;
} Point;

typedef Point Point_function(Point x);

Real_T Point_abs(Point x);
Real_T Point_arg(Point x);

/* x^y, as e^(y ln x). For x = 0, the real part of y must be positive. */
Point Point_pow(Point x, Point y);

Point_function Point_sqrt, Point_exp, Point_ln, Point_sin, Point_cos, Point_tan, Point_asin,
    Point_acos, Point_atan, Point_sinh, Point_cosh, Point_tanh, Point_asinh, Point_acosh,
    Point_atanh;

/* For one of the first five rows, and an x that is not real. It is null if Special_takes says no.
 */
Point Point_special(Special_row row, Point x);

#endif
