/* The quadratic sieve and its linear algebra, and the other methods on several threads. */
#include "ap/prime/prime.h"
#include "ap/prime/qs/lanczos.h"
#include "base/work.h"
#include "tests/support/check.h"

static AP_T random_prime(size_t bits) {
    AP_T z = AP_fromint_to(AP_temp(), 3);
    while (AP_bit_length(z) < bits) {
        AP_addi_to(z, AP_lshift_to(z, z, 1), (long)Check_below(2));
    }
    return AP_nextprime_to(z, z);
}

/* Every length from the least, where polynomials are few. Some have a prime of the base. */
TEST(the_sieve_splits) {
    for (size_t round = 0; round < 140; round++) {
        Scope scope = Scope_open();
        Work_set_threads(1 + (int)(round % 3));
        size_t bits = PRIME_SIEVE_LEAST_BITS + 1 + (round < 70 ? round % 8 : round - 70);
        size_t small = round % 10 == 0 ? 11 : bits / (2 + round % 2);
        AP_T p = random_prime(small);
        AP_T x = AP_mul_to(AP_temp(), p, random_prime(bits - small));

        AP_T z = AP_temp();
        CHECKF(Prime_sieve(z, x), "%zu", round);
        CHECKF(AP_cmp(z, p) == 0 || AP_cmp(AP_mul_to(z, z, p), x) == 0, "%zu", round);
        Scope_close(scope);
    }
    Work_set_threads(1);
}

TEST(dependencies_add_up_to_zero) {
    enum { WEIGHT = 15, SPARE = 48 };
    for (size_t rows = 100; rows < 3000; rows += rows / 2) {
        Scope scope = Scope_open();
        size_t columns = rows + SPARE;
        size_t *starts = SCOPE_ARRAY(size_t, columns + 1);
        uint16_t *ones = SCOPE_ARRAY(uint16_t, columns * WEIGHT);
        for (size_t k = 0; k <= columns; k++) {
            starts[k] = k * WEIGHT;
        }
        for (size_t k = 0; k < columns * WEIGHT; k++) {
            ones[k] = (uint16_t)Check_below(1 + Check_below(rows));
        }

        const uint64_t *words = Lanczos_dependencies(&(Sparse){rows, columns, starts, ones}, rows);
        uint64_t *sums = memset(SCOPE_ARRAY(uint64_t, rows), 0, rows * sizeof(uint64_t));
        uint64_t used = 0;
        for (size_t k = 0; k < columns * WEIGHT; k++) {
            sums[ones[k]] ^= words[k / WEIGHT];
            used |= words[k / WEIGHT];
        }
        CHECKF(XP_length(rows, sums) == 0 && __builtin_popcountll(used) >= SPARE / 2, "%zu", rows);
        Scope_close(scope);
    }
}

/* The factor is 1 more than a smooth number times a prime that only the second stage reaches. */
TEST(p_minus_one) {
    Scope scope = Scope_open();
    AP_T smooth = AP_fromint_to(AP_temp(), 2L * 3 * 5 * 7 * 11 * 13 * 17 * 19 * 23 * 29 * 31 * 37);
    AP_T last = AP_fromint_to(AP_temp(), 5000);
    AP_T p = AP_temp();
    do {
        AP_addi_to(p, AP_mul_to(p, smooth, AP_nextprime_to(last, last)), 1);
    } while (!AP_isprime(p));

    AP_T x = AP_mul_to(AP_temp(), p, random_prime(200));
    AP_T z = AP_temp();
    CHECK(!Prime_minus_one(z, x, 200));
    CHECK(Prime_minus_one(z, x, 1000) && AP_cmp(z, p) == 0);
    CHECK(Prime_minus_one(z, x, 10000) && AP_cmp(z, p) == 0);
    Scope_close(scope);
}

/* The lengths are on both sides of the longest that threads share. */
TEST(curves_on_threads) {
    static const size_t lengths[] = {2, 9, 64, 65};
    Work_set_threads(3);
    for (size_t i = 0; i < COUNT_OF(lengths); i++) {
        Scope scope = Scope_open();
        AP_T p = random_prime(24);
        AP_T x = AP_copy_to(AP_temp(), p);
        AP_T other = AP_subi_to(AP_temp(), AP_lshift_to(AP_temp(), &AP_one, 61), 1);
        while (x->length < lengths[i]) {
            AP_mul_to(x, x, other);
        }

        AP_T z = AP_temp();
        size_t count = 3;
        for (uint64_t index = 0; !Prime_curves(z, x, index, &count, 300); index += count) {
            CHECK(index < 60);
        }
        CHECK(AP_cmp(z, p) == 0);
        Scope_close(scope);
    }
    Work_set_threads(1);
}
