/* Modular powers: the choice between digits and vectors of limbs, and the way between the two.
 *
 * In limbs, x is held as x R mod m, where R = B^n 2^excess is the first power of 2^52 that is at
 * least 4 B^n. */
#include "base/scope.h"
#include "xp/mod/montgomery.h"
#include "xp/mod/window.h"
#include "xp/thresholds.h"

enum {
    SPARE_BITS = 2,
    LEAST_LIMBS_EXPONENT = 16 /* a smaller one does not repay the conversions */
};

static void mul_digits(const void *ring, XP_digit *z, const XP_digit *x, const XP_digit *y) {
    Montgomery_mul(ring, z, x, y);
}

static void mul_limbs(const void *modulus, XP_digit *z, const XP_digit *x, const XP_digit *y) {
    Kernel.limb_mul(modulus, z, x, y);
}

static size_t limbs_for(size_t n) {
    return Size_ceil_div(n * XP_DIGIT_BITS + SPARE_BITS, KERNEL_LIMB_BITS);
}

/* Returns x[n] as count limbs, in the caller's scope. */
static XP_digit *split(size_t count, size_t n, const XP_digit *x) {
    XP_digit *limbs = Scope_alloc_aligned(count * sizeof *limbs, WINDOW_ALIGNMENT);
    for (size_t i = 0; i < count; i++) {
        size_t at = i * KERNEL_LIMB_BITS / XP_DIGIT_BITS;
        XP_wide pair = Digit_join(at + 1 < n ? x[at + 1] : 0, at < n ? x[at] : 0);
        limbs[i] = Digit_low(pair >> i * KERNEL_LIMB_BITS % XP_DIGIT_BITS) & KERNEL_LIMB_MASK;
    }
    return limbs;
}

/* Sets z[n + 2] to the value of the limbs that n digits need. */
static void join(size_t n, XP_digit *z, const XP_digit *limbs) {
    Digits_zero(n + 2, z);
    for (size_t i = 0; i < limbs_for(n); i++) {
        size_t at = i * KERNEL_LIMB_BITS / XP_DIGIT_BITS;
        XP_wide pair = (XP_wide)limbs[i] << i * KERNEL_LIMB_BITS % XP_DIGIT_BITS;
        z[at] |= Digit_low(pair);
        z[at + 1] |= Digit_high(pair);
    }
}

static void pow_in_limbs(const Montgomery *ring, XP_digit *z, const XP_digit *x, size_t length,
                         const XP_digit *e) {
    Scope scope = Scope_open();
    size_t n = ring->n;
    size_t count = limbs_for(n);
    size_t padded = Size_ceil_div(count, KERNEL_LANES) * KERNEL_LANES;
    unsigned excess = (unsigned)(count * KERNEL_LIMB_BITS - n * XP_DIGIT_BITS);
    Kernel_limbs modulus = {count, split(padded, n, ring->m), ring->inverse};

    XP_digit *t = SCOPE_ARRAY(XP_digit, n + 2);
    t[n] = XP_lshift_bits(n, t, x, excess);
    XP_div(n + 1, NULL, t, n, ring->m, z);
    XP_digit *power = split(padded, n, z);
    Window_pow(&(Window_ring){padded, mul_limbs, &modulus}, power, power, length, e);
    join(n, t, power);
    XP_div(n + 1, NULL, t, n, ring->m, z);

    /* Montgomery's product with B^n / 2^excess divides by 2^excess. */
    Digits_zero(n, t);
    t[n - 1] = (XP_digit)1 << (XP_DIGIT_BITS - excess);
    Montgomery_mul(ring, z, z, t);
    Scope_close(scope);
}

void Montgomery_pow(const Montgomery *ring, XP_digit *z, const XP_digit *x, size_t length,
                    const XP_digit *e) {
    size_t n = ring->n;
    if (Kernel.limb_mul && n >= MOD_LIMBS_THRESHOLD && limbs_for(n) <= KERNEL_LIMBS_MAX &&
        (length > 1 || e[0] >= LEAST_LIMBS_EXPONENT)) {
        pow_in_limbs(ring, z, x, length, e);
    } else {
        Window_pow(&(Window_ring){n, mul_digits, ring}, z, x, length, e);
    }
}
