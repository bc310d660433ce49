/* Trial division, with one pass over the number for each digit's worth of primes. */
#include "ap/prime/prime.h"
#include "ap/theory/sieve.h"
#include "base/cache.h"
#include "base/work.h"

enum { TABLE_LIMIT = 1 << 12, TABLE_LENGTH = 563, POLLED_DIGITS = 8 };

typedef struct Small_primes {
    uint16_t primes[TABLE_LENGTH];
} Small_primes;

static void keep_nothing(void *cache) {
    (void)cache;
}

static const Small_primes *small_primes(void) {
    static const Cache_kind kind = {sizeof(Small_primes), keep_nothing};
    Small_primes *table = Cache_get(&kind);
    if (table->primes[TABLE_LENGTH - 1] == 0) {
        Scope scope = Scope_open();
        Sieve sieve;
        Sieve_start(&sieve, 3, TABLE_LIMIT);
        for (size_t i = 0; i < TABLE_LENGTH; i++) {
            table->primes[i] = (uint16_t)Sieve_next(&sieve);
        }
        Scope_close(scope);
    }
    return table;
}

static uint64_t next_prime(Trial *trial) {
    if (trial->index < TABLE_LENGTH) {
        uint64_t p = trial->table->primes[trial->index++];
        return p <= trial->limit ? p : 0;
    }
    return trial->sieve ? Sieve_next(trial->sieve) : 0;
}

void Trial_start(Trial *trial, uint64_t limit) {
    trial->table = small_primes();
    trial->sieve = NULL;
    trial->limit = limit;
    trial->index = trial->count = trial->next = 0;
    if (limit > TABLE_LIMIT) {
        trial->sieve = SCOPE_ARRAY(Sieve, 1);
        Sieve_start(trial->sieve, TABLE_LIMIT, limit);
    }
    trial->primes[0] = next_prime(trial);
}

static void next_batch(Trial *trial, AP_const_T x) {
    uint64_t p = trial->primes[trial->count];
    XP_digit product = 1;
    trial->count = trial->next = 0;
    for (; p != 0 && Digit_high(Digit_mul(product, p)) == 0; p = next_prime(trial)) {
        trial->primes[trial->count++] = p;
        product *= p;
    }

    trial->primes[trial->count] = p;
    trial->residue = x->length == 1 ? x->digits[0] : XP_remainder(x->length, x->digits, product);
    if (x->length >= POLLED_DIGITS) {
        Work_poll();
    }
}

uint64_t Trial_next(Trial *trial, AP_const_T x, uint64_t *residue) {
    if (trial->next == trial->count) {
        next_batch(trial, x);
    }
    if (trial->count == 0) {
        return 0;
    }

    uint64_t p = trial->primes[trial->next++];
    *residue = trial->residue % p;
    return p;
}
