/* The parts of primality testing and factoring. */
#ifndef AP_PRIME_PRIME_H
#define AP_PRIME_PRIME_H

#include "ap/integer.h"
#include "ap/theory/sieve.h"
#include "xp/mod/montgomery.h"

/* Trial division: the odd primes up to a limit, with the residue of a number by each. */
typedef struct Trial {
    Sieve *sieve; /* for the primes past the table */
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

/* The least prime above x. If `last` is not null and that prime is above it, the result may be any
 * number above `last`. */
AP_T Prime_next(AP_T z, AP_const_T x, AP_const_T last);

/* The greatest power of each prime that is within a bound. */
typedef struct Powers {
    Sieve sieve;
    uint64_t next;
} Powers;

/* It lives in the caller's scope. */
void Powers_start(Powers *powers, uint64_t bound);

/* The product of as many more as fit a digit, which is 1 after the last. */
XP_digit Powers_next(Powers *powers);

/* Each of the rest looks for a divisor of x, other than 1 and x, and puts it in z. x is composite,
 * has no small factor, and is not a perfect power. */

/* What has been tried on a number, and so on each of its divisors. It starts as zeros. */
typedef struct Effort {
    uint64_t curves;
    uint64_t bound;     /* of the next curve, once rho has failed */
    uint64_t spent;     /* the sum of the bounds so far */
    uint64_t minus_one; /* the bound of the last p - 1 */
} Effort;

/* By whichever of the methods below suits. It always finds one. */
void Prime_divisor(AP_T z, AP_const_T x, Effort *effort);

/* Rho gives up after about so many steps. */
bool Prime_rho(AP_T z, AP_const_T x, uint64_t steps);

bool Prime_minus_one(AP_T z, AP_const_T x, uint64_t bound);

/* Tries *count curves from the one with this index on, or fewer if x is long or memory is short,
 * and sets *count. If it fails because a curve finds every factor at once, z is x. */
bool Prime_curves(AP_T z, AP_const_T x, uint64_t index, size_t *count, uint64_t bound);

/* The quadratic sieve, which all but never fails, takes an x of these lengths. */
enum { PRIME_SIEVE_LEAST_BITS = 80, PRIME_SIEVE_MOST_BITS = 350 };
bool Prime_sieve(AP_T z, AP_const_T x);

/* About how long it takes on one thread, to weigh it against the others. */
double Prime_sieve_milliseconds(size_t bits);

/* Sets z to the gcd of x and a residue modulo x, and returns whether that is a proper divisor. */
bool Prime_divisor_from(AP_T z, const XP_digit *residue, AP_const_T x);

#endif
