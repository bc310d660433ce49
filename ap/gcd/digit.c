#include "ap/gcd/digit.h"

#include "xp/digit.h"

enum { LOPSIDED_BITS = 8 }; /* a ratio of sizes at which one division beats binary steps */

/* Stein's binary algorithm. */
XP_digit Digit_gcd(XP_digit x, XP_digit y) {
    XP_digit a = x > y ? x : y;
    XP_digit b = x > y ? y : x;
    if (b != 0 && a >> LOPSIDED_BITS > b) {
        a %= b;
    }
    if (a == 0 || b == 0) {
        return a | b;
    }

    unsigned twos = Digit_trailing_zeros(a | b);
    a >>= Digit_trailing_zeros(a);
    b >>= Digit_trailing_zeros(b);
    while (a != b) {
        unsigned zeros = Digit_trailing_zeros(a - b);
        XP_digit larger = a > b ? a : b;
        b = a > b ? b : a;
        a = (larger - b) >> zeros;
    }
    return a << twos;
}
