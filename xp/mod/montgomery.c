/* A product t is below m B^n. Adding the multiple of m that clears its low n digits, and dropping
 * those, gives t / B^n mod m, below 2m. */
#include "xp/mod/montgomery.h"

#include "base/scope.h"
#include "xp/mod/word.h"
#include "xp/mul/mul.h"
#include "xp/thresholds.h"

/* If x z = 1 + e B^h, then the inverse to 2h digits is z - z e B^h. */
void Montgomery_invert(size_t n, XP_digit *z, const XP_digit *x) {
    if (n == 1) {
        z[0] = Digit_inverse(x[0]);
        return;
    }

    size_t h = Size_ceil_div(n, 2);
    Montgomery_invert(h, z, x);

    Scope scope = Scope_open();
    XP_digit *error = SCOPE_ARRAY(XP_digit, n + h);
    XP_digit *correction = SCOPE_ARRAY(XP_digit, n);
    XP_mul(error, n, x, h, z);
    XP_mul(correction, n - h, z, n - h, error + h);
    XP_neg(n - h, z + h, correction, 1);
    Scope_close(scope);
}

Montgomery Montgomery_prepare(size_t n, const XP_digit *m) {
    Montgomery ring = {n,
                       m,
                       -Digit_inverse(m[0]),
                       NULL,
                       SCOPE_ARRAY(XP_digit, (n < MOD_LONG_THRESHOLD ? 2 : 6) * n),
                       Kernel.rings && n <= KERNEL_RING_MAX ? &Kernel.rings[n - 1] : NULL};
    if (n >= MOD_LONG_THRESHOLD) {
        ring.long_inverse = SCOPE_ARRAY(XP_digit, n);
        Montgomery_invert(n, ring.long_inverse, m);
    }
    return ring;
}

XP_digit *Montgomery_residues(const Montgomery *ring, size_t count) {
    return SCOPE_ARRAY(XP_digit, Heap_size(count, ring->n));
}

void Montgomery_enter(const Montgomery *ring, XP_digit *z, size_t length, const XP_digit *x) {
    Scope scope = Scope_open();
    size_t n = ring->n;
    XP_digit *shifted = SCOPE_ARRAY(XP_digit, n + length);
    Digits_zero(n, shifted);
    Digits_copy(length, shifted + n, x);
    XP_div(n + length, NULL, shifted, n, ring->m, z);
    Scope_close(scope);
}

void Montgomery_add_any(const Montgomery *ring, XP_digit *z, const XP_digit *x, const XP_digit *y) {
    size_t n = ring->n;
    XP_digit top = ring->m[n - 1];
    if (Kernel.add(n, z, x, y, 0) || z[n - 1] > top ||
        (z[n - 1] == top && XP_cmp(n, z, ring->m) >= 0)) {
        Kernel.sub(n, z, z, ring->m, 0);
    }
}

void Montgomery_sub_any(const Montgomery *ring, XP_digit *z, const XP_digit *x, const XP_digit *y) {
    if (Kernel.sub(ring->n, z, x, y, 0)) {
        Kernel.add(ring->n, z, z, ring->m, 0);
    }
}

/* Reduces ring->product. Each row leaves its carry in the digit that it has cleared. The long way
 * takes the multiple off instead, and then the low halves are equal. */
static void reduce(const Montgomery *ring, XP_digit *z) {
    size_t n = ring->n;
    XP_digit *t = ring->product;
    if (ring->long_inverse) {
        XP_mul(t + 2 * n, n, t, n, ring->long_inverse);
        XP_mul(t + 4 * n, n, t + 2 * n, n, ring->m);
        Montgomery_sub(ring, z, t + n, t + 5 * n);
        return;
    }

    Kernel.redc(t, n, ring->m, ring->inverse);
    Montgomery_add(ring, z, t, t + n);
}

void Montgomery_leave(const Montgomery *ring, XP_digit *z, const XP_digit *x) {
    Digits_copy(ring->n, ring->product, x);
    Digits_zero(ring->n, ring->product + ring->n);
    reduce(ring, z);
}

void Montgomery_mul_any(const Montgomery *ring, XP_digit *z, const XP_digit *x, const XP_digit *y) {
    enum { LEAST_SQUARED = 6 }; /* below this the square's kernel gains nothing */
    size_t n = ring->n;
    if (n == 1) {
        z[0] = Word_mul((Word_ring){ring->m[0], -ring->inverse}, x[0], y[0]);
        return;
    }

    if (n < LEAST_SQUARED) {
        Kernel.mul(ring->product, n, x, n, y);
    } else {
        XP_mul(ring->product, n, x, n, y);
    }
    reduce(ring, z);
}
