#include "compat/cii/layer.h"

#include <limits.h>

#include "compat/cii/include/arith.h"

int Arith_max(int x, int y) {
    return x < y ? y : x;
}

int Arith_min(int x, int y) {
    return x < y ? x : y;
}

int Arith_mod(int x, int y) {
    REQUIRE(y != 0);

    int rest = y == -1 ? 0 : x % y; /* INT_MIN % -1 may trap */
    return rest != 0 && (rest < 0) != (y < 0) ? rest + y : rest;
}

int Arith_floor(int x, int y) {
    REQUIRE(y != 0 && (x != INT_MIN || y != -1));
    return x / y - (Arith_mod(x, y) != x % y);
}

int Arith_div(int x, int y) {
    return Arith_floor(x, y);
}

int Arith_ceiling(int x, int y) {
    int below = Arith_floor(x, y);
    return below + (x % y != 0);
}
