/* The parts of primality testing and factoring. */
#ifndef AP_PRIME_PRIME_H
#define AP_PRIME_PRIME_H

#include "ap/integer.h"
#include "xp/mod/montgomery.h"

/* Trial division: the odd primes up to a limit, with the residue of a number by each. */
typedef struct Trial {
    struct Sieve *sieve; /* for the primes past the table */
    const struct Small_primes *table;
    size_t index;
    uint64_t limit;

    uint64_t primes[XP_DIGIT_BITS]; /* a batch whose product fits a digit, and the prime after it */
    size_t count;
    size_t next;
    XP_digit residue; /* by that product */
} Trial;

/* It lives in the caller's scope. */
void Trial_start(Trial *trial, uint64_t limit);

/* Returns the next prime, or 0 after the last, and sets *residue to |x| mod that. Between calls x
 * may only be divided by earlier primes, and then a residue tells only whether it is 0. */
uint64_t Trial_next(Trial *trial, AP_const_T x, uint64_t *residue);

/* The Baillie-PSW test, for an odd x with no factor below 50. */
bool Prime_passes(AP_const_T x);

/* Selfridge's D for such an x, or 0 if the search for it shows that x is composite. */
long Prime_discriminant(AP_const_T x);

/* Whether x is prime. */
bool Prime_word(XP_digit x);

/* Each of these looks for a divisor of an odd composite x, other than 1 and x, and puts it in z.
 * Rho gives up after about so many steps, and returns false. The curves never do, and need an x
 * with no small factor that is not a perfect power. */
bool Prime_rho(AP_T z, AP_const_T x, uint64_t steps);
void Prime_curves(AP_T z, AP_const_T x);

/* Sets z to the gcd of x and a residue modulo x, and returns whether that is a proper divisor. */
bool Prime_divisor_from(AP_T z, const XP_digit *residue, AP_const_T x);

#endif
