/* A copy of the straight-line product for each pair of lengths. */
#include "xp/mul/unrolled.h"

#define MULTIPLY(n, m)                                                                             \
    static void multiply_##n##_##m(XP_digit *z, const XP_digit *x, const XP_digit *y) {            \
        Mul_unrolled(z, n, x, m, y);                                                               \
    }

#define SQUARE(n)                                                                                  \
    static void square_##n(XP_digit *z, const XP_digit *x) {                                       \
        Square_unrolled(z, n, x);                                                                  \
    }

MULTIPLY(1, 1)
MULTIPLY(1, 2)
MULTIPLY(1, 3)
MULTIPLY(1, 4)
MULTIPLY(2, 1)
MULTIPLY(2, 2)
MULTIPLY(2, 3)
MULTIPLY(2, 4)
MULTIPLY(3, 1)
MULTIPLY(3, 2)
MULTIPLY(3, 3)
MULTIPLY(3, 4)
MULTIPLY(4, 1)
MULTIPLY(4, 2)
MULTIPLY(4, 3)
MULTIPLY(4, 4)

SQUARE(1)
SQUARE(2)
SQUARE(3)
SQUARE(4)
SQUARE(5)
SQUARE(6)

Mul_by_lengths *const Mul_by_table[MUL_UNROLLED_DIGITS][MUL_UNROLLED_DIGITS] = {
    {multiply_1_1, multiply_1_2, multiply_1_3, multiply_1_4},
    {multiply_2_1, multiply_2_2, multiply_2_3, multiply_2_4},
    {multiply_3_1, multiply_3_2, multiply_3_3, multiply_3_4},
    {multiply_4_1, multiply_4_2, multiply_4_3, multiply_4_4}};

Square_by_length *const Square_by_table[SQUARE_UNROLLED_DIGITS] = {square_1, square_2, square_3,
                                                                   square_4, square_5, square_6};
