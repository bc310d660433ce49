/* Powers by a sliding window: one square for each bit of the exponent, and one product, from a
 * table of odd powers, for each run of up to w bits that starts and ends with 1. */
#include "xp/mod/window.h"

#include "base/progress.h"
#include "base/scope.h"
#include "base/work.h"
#include "xp/digit.h"

enum { WIDEST = 8, MOST_TABLE_DIGITS = 1 << 22, POLLED_DIGITS = 64 };

/* A window one bit wider doubles the table, and saves bits / ((w + 1)(w + 2)) products. */
static size_t choose_width(size_t bits, size_t n) {
    size_t w = 1;
    while (w < WIDEST && n << w <= MOST_TABLE_DIGITS && ((w + 1) * (w + 2) << (w - 1)) < bits) {
        w++;
    }
    return w;
}

static size_t bit_at(const XP_digit *e, size_t index) {
    return e[index / XP_DIGIT_BITS] >> index % XP_DIGIT_BITS & 1;
}

/* Takes the window that starts just below bit *rest, which is a 1, and returns its value. */
static size_t take_window(const XP_digit *e, size_t *rest, size_t width) {
    size_t end = *rest - Size_min(width, *rest);
    while (!bit_at(e, end)) {
        end++;
    }

    size_t value = 0;
    while (*rest > end) {
        value = 2 * value + bit_at(e, --*rest);
    }
    return value;
}

void Window_pow(const Window_ring *ring, XP_digit *z, const XP_digit *x, size_t length,
                const XP_digit *e) {
    Scope scope = Scope_open();
    Progress progress;
    Progress_begin(&progress);
    size_t n = ring->n;
    size_t bits = XP_bit_length(length, e);
    size_t rest = bits;
    size_t width = choose_width(rest, n);
    size_t count = (size_t)1 << (width - 1);

    XP_digit *odd_powers = Scope_alloc_aligned(Heap_size(count * n, sizeof *z), WINDOW_ALIGNMENT);
    Digits_copy(n, odd_powers, x);
    ring->mul(ring->modulus, z, x, x);
    for (size_t i = 1; i < count; i++) {
        ring->mul(ring->modulus, odd_powers + i * n, odd_powers + (i - 1) * n, z);
    }

    Digits_copy(n, z, odd_powers + take_window(e, &rest, width) / 2 * n);
    for (size_t squared = rest; rest > 0;) {
        size_t value = bit_at(e, rest - 1) ? take_window(e, &rest, width) : 0;
        rest -= value == 0;
        for (; squared > rest; squared--) {
            ring->mul(ring->modulus, z, z, z);
        }
        if (value != 0) {
            ring->mul(ring->modulus, z, z, odd_powers + value / 2 * n);
        }
        if (n >= POLLED_DIGITS || rest % XP_DIGIT_BITS < width) {
            Progress_set(&progress, bits - rest, bits);
            Work_poll();
        }
    }
    Scope_close(scope);
}
