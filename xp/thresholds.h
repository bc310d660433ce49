/* The sizes, in digits, at which one algorithm takes over from another.
 * `make build/bench/tune && build/bench/tune` times the rivals on both sides of each. */
#ifndef XP_THRESHOLDS_H
#define XP_THRESHOLDS_H

enum {
    /* Sums and differences on vectors. `build/bench/bench_everyday add DIGITS...` times any size.
     */
    SUM_VECTOR_THRESHOLD = 32,

    /* Products, by the shorter operand. */
    MUL_KARATSUBA_THRESHOLD = 28,
    MUL_TOOM3_THRESHOLD = 112,
    SQUARE_KARATSUBA_THRESHOLD = 48,
    SQUARE_TOOM3_THRESHOLD = 160,

    /* With IFMA, schoolbook products are on limbs once the shorter operand and the product of the
     * lengths both reach a threshold. Karatsuba then starts later, and Toom-3 never pays. */
    MUL_LIMBS_THRESHOLD = 3,
    MUL_LIMBS_AREA_THRESHOLD = 120,
    SQUARE_LIMBS_THRESHOLD = 13,
    MUL_KARATSUBA_LIMBS_THRESHOLD = 128,
    SQUARE_KARATSUBA_LIMBS_THRESHOLD = 240,

    /* The transform, by the mean length of the operands. The shorter needs half as much. */
    MUL_NTT_LIMBS_THRESHOLD = 350,
    MUL_NTT_WIDE_THRESHOLD = 160,
    MUL_NTT_THRESHOLD = 240,
    MUL_NTT_PORTABLE_THRESHOLD = 600,

    /* With IFMA, that threshold suits factors that serve more than once. A lone product or square
     * needs a greater mean length. */
    MUL_NTT_LONE_THRESHOLD = 440,
    SQUARE_NTT_LONE_THRESHOLD = 620,

    /* Short products are split between these lengths, into a full product and two corners. */
    HIGH_SPLIT_THRESHOLD = 20,
    HIGH_FULL_THRESHOLD = 100,
    HIGH_CORNER_PERCENT = 30,

    /* With IFMA they are on limbs from this length, for as long as the kernel can take them. */
    HIGH_LIMBS_THRESHOLD = 9,

    /* The longest dividend that is shifted and divided on the C stack. */
    DIV_SHORT_THRESHOLD = 16,

    /* With no remainder wanted, a divisor that is this much longer than twice the quotient is cut.
     */
    DIV_TOPS_THRESHOLD = 10,

    /* Division, by the shorter of divisor and quotient. Newton's thresholds follow the
     * transform's: a multiple of it for a divisor that serves once, and a share of it for one that
     * serves many times. */
    DIV_RECURSIVE_THRESHOLD = 48,
    DIV_RECURSIVE_LIMBS_THRESHOLD = 20,
    DIV_NEWTON_FACTOR = 2,
    DIV_NEWTON_REUSED_SHARE = 2,
    DIV_NEWTON_REUSED_LIMBS_THRESHOLD = 310,

    /* With IFMA, a quotient of this length, and over half that of the divisor, is found by
     * Barrett's method. Its blocks grow by a vector of limbs for each so many digits of the
     * quotient. */
    DIV_BARRETT_THRESHOLD = 30,
    DIV_BARRETT_DIGITS_PER_VECTOR = 48,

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

    /* The longest numbers whose gcd, Jacobi symbol and cofactors are found on the C stack, and the
     * longest square root that is found a digit at a time. `build/bench/bench_everyday WORK
     * DIGITS...` times any size. */
    GCD_BINARY_THRESHOLD = 64,
    GCD_COFACTOR_THRESHOLD = 64,
    ROOT_SCHOOLBOOK_THRESHOLD = 20,

    /* Conversions: the longest pieces that the quadratic methods take. */
    TOSTR_LEAF_THRESHOLD = 16,
    FROMSTR_LEAF_THRESHOLD = 24,

    /* The longest number that is read as one leaf, since a tree first needs its powers. */
    FROMSTR_WHOLE_THRESHOLD = 48,

    /* A power that serves many products is transformed from a share of the threshold. */
    FROMSTR_TRANSFORM_SHARE = 2,

    /* The fewest residues in a transform that is shared among threads. */
    NTT_PARALLEL_THRESHOLD = 16384
};

#endif
