/* Constants that only other special functions ask for. */
#ifndef AP_SPECIAL_CONSTANTS_H
#define AP_SPECIAL_CONSTANTS_H

#include "ap/ball/ball.h"

Ball_T Ball_zeta_of_three(Ball_T z, size_t bits);

#endif
