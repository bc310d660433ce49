/* The sizes, in digits, at which one algorithm takes over from another.
 * `make build/bench/tune && build/bench/tune` times the rivals on both sides of each. */
#ifndef XP_THRESHOLDS_H
#define XP_THRESHOLDS_H

enum {
    /* Products, by the shorter operand. */
    MUL_KARATSUBA_THRESHOLD = 28,
    MUL_TOOM3_THRESHOLD = 112,
    SQUARE_KARATSUBA_THRESHOLD = 48,
    SQUARE_TOOM3_THRESHOLD = 160,

    /* The transform, by the mean length of the operands. The shorter needs half as much. */
    MUL_NTT_WIDE_THRESHOLD = 160,
    MUL_NTT_THRESHOLD = 240,
    MUL_NTT_PORTABLE_THRESHOLD = 600,

    /* Short products are split between these lengths, into a full product and two corners. */
    HIGH_SPLIT_THRESHOLD = 20,
    HIGH_FULL_THRESHOLD = 100,
    HIGH_CORNER_PERCENT = 30,

    /* The longest dividend that is shifted and divided on the C stack. */
    DIV_SHORT_THRESHOLD = 16,

    /* Division, by the shorter of divisor and quotient. Newton's thresholds follow the
     * transform's: a multiple of it for a divisor that serves once, and a share of it for one that
     * serves many times. */
    DIV_RECURSIVE_THRESHOLD = 48,
    DIV_NEWTON_FACTOR = 2,
    DIV_NEWTON_REUSED_SHARE = 2,

    /* Modular products, by the modulus: powers on vectors of limbs, and reduction by whole
     * products. `build/bench/bench_powmod BITS...` times any size. */
    MOD_LIMBS_THRESHOLD = 9,
    MOD_LONG_THRESHOLD = 200,

    /* The gcd, by the longer number: the half-gcd, and recursion within it. A matrix is transformed
     * once its entries reach a share of the transform's threshold.
     * `build/bench/bench_gcd DIGITS...` times any size. */
    GCD_HALF_THRESHOLD = 400,
    GCD_RECURSIVE_THRESHOLD = 100,
    GCD_TRANSFORM_SHARE = 4,

    /* Conversions: the longest pieces that the quadratic methods take. */
    TOSTR_LEAF_THRESHOLD = 16,
    FROMSTR_LEAF_THRESHOLD = 48,

    /* A power that serves many products is transformed from a share of the threshold. */
    FROMSTR_TRANSFORM_SHARE = 2,

    /* The fewest residues in a transform that is shared among threads. */
    NTT_PARALLEL_THRESHOLD = 16384
};

#endif
