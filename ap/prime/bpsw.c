/* The Baillie-PSW test: a strong test to base 2, and a strong Lucas test with Selfridge's
 * parameters. */
#include "ap/prime/prime.h"
#include "ap/theory/root.h"
#include "base/work.h"

enum { POLLED_DIGITS = 2 };

static XP_digit *residue_of(const Montgomery *ring, long value) {
    XP_digit *z = Montgomery_residues(ring, 1);
    XP_digit size = (XP_digit)(value < 0 ? -value : value);
    Montgomery_enter(ring, z, 1, &size);
    if (value < 0 && XP_length(ring->n, z) > 0) {
        XP_sub(ring->n, z, ring->m, z, 0);
    }
    return z;
}

static void pace(const Montgomery *ring) {
    if (ring->n >= POLLED_DIGITS) {
        Work_poll();
    }
}

/* With x - 1 = d 2^s, a prime has 2^d = 1, or 2^(d 2^r) = -1 for some r < s. */
static bool passes_base_two(const Montgomery *ring, AP_const_T x) {
    AP_T d = AP_subi_to(AP_temp(), x, 1);
    size_t s = AP_trailing_zeros(d);
    AP_rshift_to(d, d, s);

    XP_digit *power = residue_of(ring, 2);
    Montgomery_pow(ring, power, power, d->length, d->digits);
    if (Montgomery_equal(ring, power, residue_of(ring, 1))) {
        return true;
    }

    const XP_digit *minus_one = residue_of(ring, -1);
    for (; s > 0 && !Montgomery_equal(ring, power, minus_one); s--) {
        Montgomery_mul(ring, power, power, power);
        pace(ring);
    }
    return s > 0;
}

/* The first D of 5, -7, 9, -11, ... with (D / x) = -1, or 0 if x shows itself composite. A square
 * has none. */
static long choose_discriminant(AP_const_T x) {
    enum { FIRST = 5, SUSPECT_SQUARE = 21 };
    for (long size = FIRST;; size += 2) {
        AP_word word;
        long d = size % 4 == 1 ? size : -size;
        int symbol = AP_jacobi(AP_view_int(&word, d), x);
        if (symbol < 0) {
            return d;
        }
        if (symbol == 0 || (size == SUSPECT_SQUARE && Root_take(AP_temp(), x, 2))) {
            return 0;
        }
    }
}

/* V(k), V(k + 1) and Q^k, for the Lucas sequences with P = 1. */
typedef struct Lucas {
    XP_digit *v[2];
    XP_digit *power;
    const XP_digit *q;
    XP_digit *spare;
} Lucas;

/* V(2j) = V(j)^2 - 2 Q^j. */
static void double_index(const Montgomery *ring, XP_digit *v, const XP_digit *power) {
    Montgomery_mul(ring, v, v, v);
    Montgomery_sub(ring, v, v, power);
    Montgomery_sub(ring, v, v, power);
}

/* Takes k to 2k + bit. V(2k + 1) = V(k) V(k + 1) - Q^k. */
static void climb(const Montgomery *ring, const Lucas *lucas, int bit) {
    XP_digit *mixed = lucas->v[1 - bit];
    Montgomery_mul(ring, mixed, lucas->v[0], lucas->v[1]);
    Montgomery_sub(ring, mixed, mixed, lucas->power);

    const XP_digit *power = lucas->power;
    if (bit) {
        Montgomery_mul(ring, lucas->spare, power, lucas->q);
        power = lucas->spare;
    }
    double_index(ring, lucas->v[bit], power);
    Montgomery_mul(ring, lucas->power, lucas->power, power);
    pace(ring);
}

/* With x + 1 = d 2^s, a prime has U(d) = 0, or V(d 2^r) = 0 for some r < s. D U(d) is 2 V(d + 1) -
 * V(d). */
static bool passes_lucas(const Montgomery *ring, AP_const_T x) {
    long discriminant = choose_discriminant(x);
    if (discriminant == 0) {
        return false;
    }

    AP_T next = AP_addi_to(AP_temp(), x, 1);
    size_t s = AP_trailing_zeros(next);
    Lucas lucas = {{residue_of(ring, 2), residue_of(ring, 1)},
                   residue_of(ring, 1),
                   residue_of(ring, (1 - discriminant) / 4),
                   Montgomery_residues(ring, 1)};
    for (size_t bit = AP_bit_length(next); bit-- > s;) {
        climb(ring, &lucas, AP_bit(next, bit));
    }

    Montgomery_add(ring, lucas.spare, lucas.v[1], lucas.v[1]);
    if (Montgomery_equal(ring, lucas.spare, lucas.v[0])) {
        return true;
    }
    for (; s > 0 && XP_length(ring->n, lucas.v[0]) > 0; s--) {
        double_index(ring, lucas.v[0], lucas.power);
        Montgomery_mul(ring, lucas.power, lucas.power, lucas.power);
        pace(ring);
    }
    return s > 0;
}

bool Prime_passes(AP_const_T x) {
    Scope scope = Scope_open();
    Montgomery ring = Montgomery_prepare(x->length, x->digits);
    bool passes = passes_base_two(&ring, x) && passes_lucas(&ring, x);
    Scope_close(scope);
    return passes;
}
