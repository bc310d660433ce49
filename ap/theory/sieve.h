/* The primes in a range, in order, by a segmented sieve. */
#ifndef AP_THEORY_SIEVE_H
#define AP_THEORY_SIEVE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Sieve {
    uint64_t last;
    bool two_is_due;

    const uint32_t *strikers; /* the odd primes whose squares are at most last */
    size_t striker_count;

    uint64_t start; /* the odd number that composite[0] stands for; the others follow by twos */
    bool *composite;
    size_t length;
    size_t next;
} Sieve;

/* Prepares to list the primes from first to last, which is below 2^62. It takes about sqrt(last)
 * bytes of the caller's scope. */
void Sieve_start(Sieve *sieve, uint64_t first, uint64_t last);

/* The next prime, or 0 after the last. It polls. */
uint64_t Sieve_next(Sieve *sieve);

#endif
