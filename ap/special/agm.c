/* The arithmetic-geometric mean. At every step it lies between the two means, so it is within their
 * difference of either. */
#include "ap/ball/midpoint.h"
#include "ap/special/special.h"
#include "base/work.h"

enum { GUARD_BITS = 16 };

Ball_T Ball_agm(Ball_T z, Ball_const_T x, Ball_const_T y, size_t bits) {
    REQUIRE(z && x && y);

    Scope scope = Scope_open();
    size_t working = bits + GUARD_BITS;
    Ball_T a = Ball_set(Ball_temp(), x, working);
    Ball_T b = Ball_set(Ball_temp(), y, working);
    Ball_T work = Ball_temp();

    Ball_whole(z);
    while (Ball_sign(a) > 0 && Ball_sign(b) > 0) {
        Ball_sub(work, a, b, working);
        if (Ball_sign(work) == 0 ||
            Bound_less(Ball_size(work), Bound_scale(Ball_size(a), -(int64_t)working))) {
            Ball_set(z, Ball_widen(a, a, work), bits);
            break;
        }

        /* a sqrt(b / a), since the product may be out of range */
        Ball_mul(work, Ball_sqrt(work, Ball_div(work, b, a, working), working), a, working);
        Ball_scale(a, Ball_add(a, a, b, working), -1);
        Ball_set(b, work, working);
        Work_poll();
    }
    Scope_close(scope);
    return z;
}
