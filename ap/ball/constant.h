/* Constants, each kept at the highest precision yet asked for. */
#ifndef AP_BALL_CONSTANT_H
#define AP_BALL_CONSTANT_H

#include "ap/ball/midpoint.h"

typedef enum Constant {
    CONSTANT_PI,
    CONSTANT_E,
    CONSTANT_LN2,
    CONSTANT_OVER_ROOT_PI,
    CONSTANT_EULER_GAMMA,
    CONSTANT_CATALAN,
    CONSTANT_ZETA_OF_THREE,
    CONSTANT_COUNT
} Constant;

/* Returns a view of the constant, which lasts until that one is asked for again. compute sets its
 * ball if the cache will not do. */
struct Ball_T Constant_view(Constant constant, void compute(Ball_T z, size_t bits), size_t bits);

struct Ball_T Constant_pi(size_t bits);

#endif
