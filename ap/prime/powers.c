#include "ap/prime/prime.h"

static void advance(Powers *powers) {
    uint64_t prime = Sieve_next(&powers->sieve);
    powers->next = prime;
    while (prime != 0 && powers->next <= powers->sieve.last / prime) {
        powers->next *= prime;
    }
}

void Powers_start(Powers *powers, uint64_t bound) {
    Sieve_start(&powers->sieve, 2, bound);
    advance(powers);
}

XP_digit Powers_next(Powers *powers) {
    XP_digit packed = 1;
    for (; powers->next != 0 && Digit_high(Digit_mul(packed, powers->next)) == 0; advance(powers)) {
        packed *= powers->next;
    }
    return packed;
}
