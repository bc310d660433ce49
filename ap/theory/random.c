/* Random integers from Blackman and Vigna's generator xoshiro256**, seeded through SplitMix64. */
#include <time.h>
#include <unistd.h>

#include "ap/guard.h"
#include "base/system.h"
#include "base/work.h"
#include "xp/digit.h"

enum { STATE_WORDS = 4, POLL_DIGITS = 1 << 20 };

static uint64_t rotate(uint64_t x, unsigned count) {
    return x << count | x >> (XP_DIGIT_BITS - count);
}

/* The constants in these two functions are the generators' definitions. */
static uint64_t draw(AP_generator *generator) {
    uint64_t *s = generator->state;
    uint64_t output = rotate(s[1] * 5, 7) * 9;
    uint64_t third = s[2] ^ s[0];
    uint64_t fourth = s[3] ^ s[1];

    s[2] = third ^ s[1] << 17;
    s[1] ^= third;
    s[0] ^= fourth;
    s[3] = rotate(fourth, 45);
    return output;
}

static uint64_t scramble(uint64_t x) {
    x += UINT64_C(0x9E3779B97F4A7C15);
    x = (x ^ x >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    x = (x ^ x >> 27) * UINT64_C(0x94D049BB133111EB);
    return x ^ x >> 31;
}

static uint64_t system_seed(void) {
    uint64_t seed;
    if (System_random(&seed)) {
        return seed;
    }

    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return scramble(scramble((uint64_t)now.tv_sec) ^ (uint64_t)now.tv_nsec) ^ (uint64_t)getpid();
}

/* scramble(0) is not 0, so the state is never all zeros. */
void AP_seed(AP_generator *generator, AP_const_T seed) {
    REQUIRE(generator);

    uint64_t mixed = seed ? seed->negative : system_seed();
    for (size_t i = 0; seed && i < seed->length; i++) {
        mixed = scramble(mixed) ^ seed->digits[i];
    }
    for (size_t i = 0; i < STATE_WORDS; i++) {
        mixed = scramble(mixed);
        generator->state[i] = mixed;
    }
}

static void fill(size_t length, XP_digit *digits, AP_generator *generator) {
    AP_generator copy = *generator;
    for (size_t i = 0; i < length; i++) {
        digits[i] = draw(&copy);
        if (i % POLL_DIGITS == POLL_DIGITS - 1) {
            Work_poll();
        }
    }
    *generator = copy;
}

AP_T AP_randombits_to(AP_T z, AP_generator *generator, size_t count) {
    REQUIRE(z && generator);

    size_t length = Size_ceil_div(count, XP_DIGIT_BITS);
    fill(length, AP_prepare(z, length), generator);
    if (length > 0) {
        z->digits[length - 1] >>= -count % XP_DIGIT_BITS;
    }
    return AP_settle(z, length, false);
}

/* Draws numbers with as many bits as n until one is below it, which at least half of them are. */
AP_T AP_random_to(AP_T z, AP_generator *generator, AP_const_T n) {
    REQUIRE(z && generator && AP_sign(n) > 0);

    if (z == n) {
        Scope scope = Scope_open();
        AP_random_to(z, generator, AP_copy_to(AP_temp(), n));
        Scope_close(scope);
        return z;
    }

    size_t bits = AP_bit_length(n);
    do {
        AP_randombits_to(z, generator, bits);
    } while (AP_cmpabs(z, n) >= 0);
    return z;
}

AP_T AP_random(AP_generator *generator, AP_const_T n) {
    Guard guard;
    return Guard_keep(&guard, AP_random_to(Guard_fresh(&guard), generator, n));
}
