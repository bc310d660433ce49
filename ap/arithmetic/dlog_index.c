/* Index calculus in one word. Euclid's algorithm writes h g^a as u / v or its negative, with both
 * below sqrt(p). Where both are products of small primes, that is a linear relation among
 * logarithms modulo q. Elimination finds a sum of relations without primes, which says that
 * g^A h^B is a q-th power. Since q^2 is above p, it is then 1, and A + z B = 0 mod q. */
#include <math.h>

#include "ap/arithmetic/dlog.h"
#include "ap/theory/sieve.h"
#include "base/work.h"
#include "xp/mod/word.h"

/* The columns of a relation. The odd primes follow. */
enum { OF_G, OF_H, OF_TWO, OF_ODD_PRIMES };

/* The primes go up to 2^(bits of p / 8 + 3). */
enum { BITS_PER_DOUBLING = 8, LEAST_BOUND = 8, TRIES_PER_POLL = 1 << 10 };

/* x is a multiple of the prime just if x * inverse is at most `most`, and that is the quotient. */
typedef struct Small_prime {
    uint32_t inverse;
    uint32_t most;
} Small_prime;

typedef struct System {
    Word_ring ring; /* modulo q */
    XP_digit one;
    size_t columns;
    Small_prime *primes; /* by column */
    XP_digit **pivots;   /* by column: null, or a relation that ends there with 1 */
} System;

static System start_system(Subgroup group) {
    size_t bound = (size_t)(LEAST_BOUND * exp2(AP_log2(group.p) / BITS_PER_DOUBLING));
    System system = {.ring = Word_prepare(group.q->digits[0]),
                     .columns = OF_ODD_PRIMES,
                     .primes = SCOPE_ARRAY(Small_prime, bound),
                     .pivots = SCOPE_ARRAY(XP_digit *, bound)};
    system.one = Word_enter(system.ring, 1);
    for (size_t i = 0; i < bound; i++) {
        system.pivots[i] = NULL;
    }

    Sieve sieve;
    Sieve_start(&sieve, 3, bound);
    for (uint64_t prime = Sieve_next(&sieve); prime != 0; prime = Sieve_next(&sieve)) {
        system.primes[system.columns++] =
            (Small_prime){(uint32_t)Digit_inverse(prime), (uint32_t)(UINT32_MAX / prime)};
    }
    return system;
}

/* Whether x has only small primes. Unless row is null, each adds `unit` to its column. */
static inline bool split(const System *system, uint32_t x, XP_digit *row, XP_digit unit) {
    for (; x % 2 == 0; x /= 2) {
        if (row) {
            row[OF_TWO] = Word_add(system->ring, row[OF_TWO], unit);
        }
    }
    for (size_t i = OF_ODD_PRIMES; i < system->columns; i++) {
        for (Small_prime prime = system->primes[i]; x * prime.inverse <= prime.most;) {
            x *= prime.inverse;
            if (row) {
                row[i] = Word_add(system->ring, row[i], unit);
            }
        }
    }
    return x == 1;
}

typedef struct Quotient {
    uint32_t u;
    uint32_t v;
} Quotient;

/* A cofactor is at most p over the remainder before its own, which is above the root. */
static Quotient as_quotient(XP_digit y, XP_digit p, XP_digit root) {
    XP_digit cofactors[2] = {0, 1};
    while (y > root) {
        XP_digit next = cofactors[0] + p / y * cofactors[1];
        XP_digit remainder = p % y;
        cofactors[0] = cofactors[1];
        cofactors[1] = next;
        p = y;
        y = remainder;
    }
    return (Quotient){(uint32_t)y, (uint32_t)cofactors[1]};
}

static XP_digit invert(const System *system, XP_digit x) {
    return Word_pow(system->ring, x, system->ring.m - 2);
}

/* Returns true if no prime is left in the row. Otherwise it becomes a pivot. The largest primes go
 * first, since they are the rarest. */
static bool eliminate(System *system, XP_digit *row) {
    Word_ring ring = system->ring;
    for (size_t column = system->columns; column-- > OF_TWO;) {
        XP_digit lead = row[column];
        if (lead == 0) {
            continue;
        }

        XP_digit *pivot = system->pivots[column];
        if (!pivot) {
            pivot = system->pivots[column] = SCOPE_ARRAY(XP_digit, column);
            XP_digit scale = invert(system, lead);
            for (size_t i = 0; i < column; i++) {
                pivot[i] = Word_mul(ring, row[i], scale);
            }
            return false;
        }
        for (size_t i = 0; i < column; i++) {
            row[i] = Word_sub(ring, row[i], Word_mul(ring, pivot[i], lead));
        }
    }
    return true;
}

void Dlog_index(AP_T z, AP_const_T h, Subgroup group) {
    Scope scope = Scope_open();
    System system = start_system(group);
    Word_ring ring = system.ring;
    XP_digit *row = SCOPE_ARRAY(XP_digit, system.columns);
    XP_digit root = AP_low_digit(AP_isqrt_to(AP_temp(), group.p));

    /* A small g would give relations that repeat one another, so the stride is a power of it. */
    Word_ring field = Word_prepare(group.p->digits[0]);
    XP_digit stride = Word_pow(field, Word_enter(field, AP_low_digit(group.g)), root);
    XP_digit y = AP_low_digit(h);
    for (uint64_t tries = 1;; tries++) {
        if (tries % TRIES_PER_POLL == 0) {
            Work_poll();
        }
        y = Word_mul(field, y, stride);
        Quotient quotient = as_quotient(y, field.m, root);
        if (!split(&system, quotient.u, NULL, 0) || !split(&system, quotient.v, NULL, 0)) {
            continue;
        }

        Digits_zero(system.columns, row);
        row[OF_G] = Word_mul(ring, Word_enter(ring, tries), Word_enter(ring, root));
        row[OF_H] = system.one;
        split(&system, quotient.u, row, ring.m - system.one);
        split(&system, quotient.v, row, system.one);
        if (eliminate(&system, row) && row[OF_H] != 0) {
            break;
        }
    }

    XP_digit ratio = Word_mul(ring, row[OF_G], invert(&system, ring.m - row[OF_H]));
    AP_fromuint_to(z, Word_mul(ring, ratio, 1));
    Scope_close(scope);
}
