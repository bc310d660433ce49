/* Counting primes in about n^(3/4) / log n steps, and sqrt(n) words.
 *
 * Let S(v) count the odd numbers from 3 to v that a sieve has not yet struck out. If c odd primes
 * are below p, then sieving by p takes S(v / p) - c from each S(v) with v >= p^2. The only v needed
 * are those up to sqrt(n), and n / k for each "rough" k up to there, which has no prime yet used.
 * That is done for the primes up to n^(1/4). The composites that remain have two or three primes,
 * and are counted directly. */
#include <math.h>

#include "ap/integer.h"
#include "ap/theory/sieve.h"
#include "base/progress.h"
#include "base/require.h"
#include "base/work.h"
#include "xp/digit.h"

enum { STEPS_PER_POLL = 1 << 18, BLOCK = 8 };

typedef struct Counts {
    double n; /* below 2^53, so a quotient of doubles has the right floor */
    uint64_t root;
    uint32_t used;   /* c */
    uint32_t *small; /* S(2i + 1) */
    size_t rough_count;
    uint32_t *rough; /* in order, from 1 */
    int64_t *large;  /* S(n / rough[i]) */
} Counts;

static size_t place_of(uint64_t v) {
    return (v - 1) / 2;
}

static uint64_t quotient(const Counts *counts, uint64_t d) {
    return (uint64_t)(int64_t)(counts->n / (double)(int64_t)d);
}

static void pace(size_t step) {
    if (step % STEPS_PER_POLL == 0) {
        Work_poll();
    }
}

static Counts start_counts(uint64_t n) {
    Counts counts = {.n = (double)n, .root = (uint64_t)sqrt((double)n)};
    counts.root -= counts.root * counts.root > n;
    size_t count = counts.rough_count = place_of(counts.root) + 1;
    Heap_require(count * (2 * sizeof(uint32_t) + sizeof(int64_t)));
    counts.small = SCOPE_ARRAY(uint32_t, count);
    counts.rough = SCOPE_ARRAY(uint32_t, count);
    counts.large = SCOPE_ARRAY(int64_t, count);
    for (size_t i = 0; i < count; i++) {
        counts.small[i] = (uint32_t)i;
        counts.rough[i] = (uint32_t)(2 * i + 1);
        counts.large[i] = (int64_t)place_of(quotient(&counts, 2 * i + 1));
        pace(i);
    }
    return counts;
}

/* A rough d has the index S(d) - c. The multiples of p are dropped on the way. */
static void sieve_large(Counts *counts, uint32_t p) {
    const Counts old = *counts;
    uint32_t inverse = (uint32_t)Digit_inverse(p);
    uint32_t most = UINT32_MAX / p;
    size_t kept = 0;
    for (size_t i = 0; i < old.rough_count; i++) {
        pace(i);
        uint32_t k = old.rough[i];
        if (k * inverse > most) {
            uint64_t d = (uint64_t)k * p;
            int64_t below = d <= old.root ? old.large[old.small[place_of(d)] - old.used]
                                          : old.small[place_of(quotient(&old, d))];
            old.large[kept] = old.large[i] - below + old.used;
            old.rough[kept++] = k;
        }
    }
    counts->rough_count = kept;
}

/* Compilers turn a block of fixed length into vector instructions. */
static void lower(size_t count, uint32_t *items, uint32_t amount) {
    for (; count >= BLOCK; count -= BLOCK, items += BLOCK) {
        for (size_t i = 0; i < BLOCK; i++) {
            items[i] -= amount;
        }
    }
    for (size_t i = 0; i < count; i++) {
        items[i] -= amount;
    }
}

static void sieve_small(const Counts *counts, uint64_t p) {
    size_t end = place_of(counts->root) + 1;
    for (uint64_t k = (counts->root / p - 1) | 1; k >= p; k -= 2) {
        size_t start = place_of(k * p);
        lower(end - start, counts->small + start, counts->small[place_of(k)] - counts->used);
        end = start;
    }
}

/* Now the rough numbers after 1 are the primes above n^(1/4). Each q is the least prime of q m for
 * the rough m from q to n / q, except where m has a lesser prime. Those are put back by that
 * prime, as its products with a greater q and a third prime. */
static int64_t count_composites(const Counts *counts) {
    int64_t total = 0;
    for (size_t j = 1; j < counts->rough_count; j++) {
        uint64_t least = counts->rough[j];
        int64_t before = (int64_t)(counts->used + j - 1);
        total += counts->large[j] - before;
        for (size_t i = j + 1; i < counts->rough_count; i++) {
            uint64_t third = quotient(counts, least * counts->rough[i]);
            if (third < least) {
                break;
            }
            total -= counts->small[place_of(third)] - before;
            pace(i - j - 1);
        }
    }
    return total;
}

uint64_t AP_primepi(uint64_t n) {
    REQUIRE(n <= AP_PRIMEPI_MAX);
    if (n < 2) {
        return 0;
    }

    Scope scope = Scope_open();
    Progress progress;
    Progress_begin(&progress);
    Counts counts = start_counts(n);
    size_t last = (size_t)sqrt((double)counts.root);
    for (uint32_t p = 3; p <= last; p += 2) {
        if (counts.small[place_of(p)] > counts.used) {
            sieve_large(&counts, p);
            sieve_small(&counts, p);
            counts.used++;
            Progress_set(&progress, p, last + last / 4);
        }
    }
    int64_t odd_primes = counts.large[0] - count_composites(&counts);
    Scope_close(scope);
    return (uint64_t)odd_primes + 1;
}

/* The logarithmic integral of e^t. */
static double li(double t) {
    static const double euler_gamma = 0.5772156649015329;
    enum { TERMS = 150 };
    double sum = euler_gamma + log(t);
    double term = 1;
    for (int k = 1; k < TERMS; k++) {
        term *= t / k;
        sum += term / k;
    }
    return sum;
}

/* Newton's method on li(x) - li(sqrt(x)) / 2 = n, which is right to about sqrt(x). */
static uint64_t estimate_prime(double n) {
    enum { STEPS = 6 };
    double x = n * log(n);
    for (int i = 0; i < STEPS; i++) {
        double t = log(x);
        x -= (li(t) - li(t / 2) / 2 - n) * t;
    }
    return (uint64_t)x;
}

static uint64_t count_between(uint64_t first, uint64_t last) {
    Scope scope = Scope_open();
    Sieve sieve;
    Sieve_start(&sieve, first, last);
    uint64_t count = 0;
    while (Sieve_next(&sieve) != 0) {
        count++;
    }
    Scope_close(scope);
    return count;
}

/* It counts up to an estimate, goes back until that is short of the prime, and sieves on. */
uint64_t AP_prime(uint64_t n) {
    enum { LEAST_ESTIMATED = 100, LAST_UNESTIMATED = 541 };
    REQUIRE(n >= 1 && n <= AP_PRIME_MAX);

    uint64_t x = n < LEAST_ESTIMATED ? 0 : estimate_prime((double)n);
    uint64_t count = AP_primepi(x);
    while (count >= n) {
        uint64_t width = (uint64_t)sqrt((double)x);
        count -= count_between(x - width + 1, x);
        x -= width;
    }

    Scope scope = Scope_open();
    Sieve sieve;
    Sieve_start(&sieve, x + 1, Size_max(2 * x, LAST_UNESTIMATED));
    for (; count < n; count++) {
        x = Sieve_next(&sieve);
    }
    Scope_close(scope);
    return x;
}
