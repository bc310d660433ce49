/* The inner loops, and the choice among their versions. Lengths may be 0 unless said otherwise. */
#ifndef XP_KERNEL_KERNEL_H
#define XP_KERNEL_KERNEL_H

#if defined(__x86_64__) && (defined(__ELF__) || defined(__APPLE__)) && !defined(__ILP32__)
#define KERNEL_X86_64
#endif

#if defined(__aarch64__) && defined(__ARM_NEON)
#define KERNEL_NEON
#endif

/* The longest square, and the longest multiplier, of the schoolbook kernels. */
#define KERNEL_ROW_MAX 64

/* The longest operand of a product on limbs: the digits that KERNEL_LIMBS_MAX limbs hold. */
#define KERNEL_COLUMNS_MAX 416

/* The rows of a product or a reduction that x86_64_band.S does at once. */
#define KERNEL_BAND 8

#ifndef __ASSEMBLER__

#include <stdbool.h>

#include "xp/xp.h"

enum {
    KERNEL_RING_MAX = 8, /* the longest modulus with kernels of its own */
    KERNEL_LIMB_BITS = 52,
    KERNEL_LANES = 8,
    KERNEL_LIMBS_MAX = 512
};

#define KERNEL_LIMB_MASK (((XP_digit)1 << KERNEL_LIMB_BITS) - 1)

/* What xp/mod/montgomery.h does, for one length of m. inverse is -1 / m mod B. */
typedef struct Kernel_ring {
    void (*mul)(XP_digit *z, const XP_digit *x, const XP_digit *y, const XP_digit *m,
                XP_digit inverse);
    void (*add)(XP_digit *z, const XP_digit *x, const XP_digit *y, const XP_digit *m);
    void (*sub)(XP_digit *z, const XP_digit *x, const XP_digit *y, const XP_digit *m);
} Kernel_ring;

/* An odd modulus in limbs: digits that hold KERNEL_LIMB_BITS each, padded with zeros to a multiple
 * of KERNEL_LANES. With R = 2^(KERNEL_LIMB_BITS * length), it is below R / 4. */
typedef struct Kernel_limbs {
    size_t length; /* without the padding; at most KERNEL_LIMBS_MAX */
    const XP_digit *m;
    XP_digit inverse; /* -1 / m mod B */
} Kernel_limbs;

/* Each does what the function of its name in xp.h does. */
typedef struct Kernel_set {
    XP_digit (*add)(size_t n, XP_digit *z, const XP_digit *x, const XP_digit *y, XP_digit carry);
    XP_digit (*sub)(size_t n, XP_digit *z, const XP_digit *x, const XP_digit *y, XP_digit borrow);
    XP_digit (*product)(size_t n, XP_digit *z, const XP_digit *x, XP_digit y);

    /* These two go upward, so z may overlap x if it starts below it. */
    XP_digit (*addmul)(size_t n, XP_digit *z, const XP_digit *x, XP_digit y);
    XP_digit (*submul)(size_t n, XP_digit *z, const XP_digit *x, XP_digit y);

    /* For n >= 1 and a shift of 1 to 63. */
    XP_digit (*lshift_bits)(size_t n, XP_digit *z, const XP_digit *x, unsigned shift);
    XP_digit (*rshift_bits)(size_t n, XP_digit *z, const XP_digit *x, unsigned shift);

    /* For n, m >= 1. It is fastest if y is the shorter. */
    void (*mul)(XP_digit *z, size_t n, const XP_digit *x, size_t m, const XP_digit *y);

    /* For 2 <= n <= KERNEL_ROW_MAX; or, in a set with mul_from, up to KERNEL_COLUMNS_MAX. */
    void (*square)(XP_digit *z, size_t n, const XP_digit *x);

    /* Adds to t[2n] the multiple of m[n] that clears its low n digits, given -1 / m mod B. Those
     * digits then hold carries, which are still to be added to the high ones. */
    void (*redc)(XP_digit *t, size_t n, const XP_digit *m, XP_digit inverse);

    /* The next two may be null, and then xp/mod/ does their work with the kernels above. */

    /* For lengths from 1, at index 0, to KERNEL_RING_MAX. */
    const Kernel_ring *rings;

    /* Sets z = x y / R mod m. All are in limbs, and below 2m. z may be x or y. */
    void (*limb_mul)(const Kernel_limbs *modulus, XP_digit *z, const XP_digit *x,
                     const XP_digit *y);

    /* Null unless mul and square work on limbs, as they can up to KERNEL_COLUMNS_MAX digits. It is
     * mul for two numbers of n such digits, but leaves out an amount below B^from. The digits of z
     * under `from` are left with any value. It is quicker if x and y are the same array. */
    void (*mul_from)(XP_digit *z, size_t from, size_t n, const XP_digit *x, const XP_digit *y);

    bool has_vectors;      /* the transform may use AVX2 and FMA, or NEON */
    bool has_wide_vectors; /* and AVX-512 */
} Kernel_set;

extern const Kernel_set Kernel_portable;

/* The best set for this processor. It is chosen as the library loads, and never changes. */
extern Kernel_set Kernel;

/* Puts into set each faster kernel that this processor can run; those for AVX-512 only if asked. */
void Kernel_upgrade(Kernel_set *set, bool wide);

#endif
#endif
