/* Testing one number, and finding the prime next to it. */
#include "ap/guard.h"
#include "ap/prime/prime.h"

enum { LEAST_LIMIT = 53, MOST_LIMIT = 1 << 26 };

/* The test costs about bits^2 remainders, and the chance that a prime p spares it is 1 / p. A sieve
 * spares it for many candidates at once. */
static uint64_t trial_limit(AP_const_T x, size_t share) {
    size_t bits = Size_min(AP_bit_length(x), MOST_LIMIT);
    return Size_min(Size_max(bits * bits / share, LEAST_LIMIT), MOST_LIMIT);
}

static bool has_small_factor(AP_const_T x) {
    enum { SHARE = 256 };
    uint64_t residue = AP_low_digit(x) % 2;
    if (residue == 0) {
        return true;
    }

    Scope scope = Scope_open();
    Trial trial;
    Trial_start(&trial, trial_limit(x, SHARE));

    bool more = true;
    while (more && residue != 0) {
        more = Trial_next(&trial, x, &residue) != 0;
    }
    Scope_close(scope);
    return residue == 0;
}

int AP_isprime(AP_const_T x) {
    REQUIRE(x);
    if (x->negative) {
        return 0;
    }
    return x->length <= 1 ? Prime_word(AP_low_digit(x)) : !has_small_factor(x) && Prime_passes(x);
}

/* Marks the i for which first + step * i has a small factor. step is 2 or -2. */
static void strike(bool *composite, size_t count, AP_const_T first, long step) {
    enum { SHARE = 8 };
    Scope scope = Scope_open();
    Trial trial;
    Trial_start(&trial, trial_limit(first, SHARE));
    memset(composite, false, count);

    uint64_t residue;
    for (uint64_t p; (p = Trial_next(&trial, first, &residue)) != 0;) {
        uint64_t distance = step < 0 || residue == 0 ? residue : p - residue;
        for (uint64_t i = (distance + (distance % 2 ? p : 0)) / 2; i < count; i += p) {
            composite[i] = true;
        }
    }
    Scope_close(scope);
}

/* Moves z, which is odd and above every prime of the sieve, by steps until it is prime, or is above
 * `last` if that is not null. */
static void search_by_sieve(AP_T z, long step, AP_const_T last) {
    size_t count = AP_bit_length(z);
    bool *composite = SCOPE_ARRAY(bool, count);

    for (;;) {
        strike(composite, count, z, step);
        for (size_t i = 0; i < count; i++) {
            if ((last && AP_cmp(z, last) > 0) || (!composite[i] && Prime_passes(z))) {
                return;
            }
            AP_addi_to(z, z, step);
        }
    }
}

/* From the first odd number past x. There is an odd prime that way. */
static AP_T search(AP_T z, AP_const_T x, long step, AP_const_T last) {
    AP_addi_to(z, x, AP_bit(x, 0) ? step : step / 2);

    Scope scope = Scope_open();
    if (z->length > 1) {
        search_by_sieve(z, step, last);
    } else {
        while (!AP_isprime(z)) {
            AP_addi_to(z, z, step);
        }
    }
    Scope_close(scope);
    return z;
}

AP_T Prime_next(AP_T z, AP_const_T x, AP_const_T last) {
    return AP_cmpi(x, 2) < 0 ? AP_fromint_to(z, 2) : search(z, x, 2, last);
}

AP_T AP_nextprime_to(AP_T z, AP_const_T x) {
    return Prime_next(z, x, NULL);
}

AP_T AP_prevprime_to(AP_T z, AP_const_T x) {
    REQUIRE(z);

    int order = AP_cmpi(x, 3);
    return order < 0 ? NULL : order == 0 ? AP_fromint_to(z, 2) : search(z, x, -2, NULL);
}

AP_T AP_nextprime(AP_const_T x) {
    Guard guard;
    return Guard_keep(&guard, AP_nextprime_to(Guard_fresh(&guard), x));
}

AP_T AP_prevprime(AP_const_T x) {
    Guard guard;
    return Guard_keep(&guard, AP_prevprime_to(Guard_fresh(&guard), x));
}
