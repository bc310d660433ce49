/* The primes in a range: by a sieve where its own primes are few, and otherwise one by one. */
#include <math.h>

#include "ap/prime/prime.h"
#include "ap/theory/sieve.h"
#include "base/progress.h"
#include "base/require.h"
#include "base/work.h"

enum {
    MOST_SIEVED_BITS = 46,
    ROOTS_PER_WIDTH = 16 /* a range narrower than sqrt(to) over this is not worth a sieve */
};

void AP_primes(AP_const_T from, AP_const_T to, void visit(AP_const_T prime, void *cl), void *cl) {
    REQUIRE(visit);
    if (AP_cmp(from, to) > 0 || AP_cmpi(to, 2) < 0) {
        return;
    }

    Scope scope = Scope_open();
    Progress progress;
    Progress_begin(&progress);
    AP_T prime =
        AP_cmpi(from, 2) < 0 ? AP_fromint_to(AP_temp(), 1) : AP_subi_to(AP_temp(), from, 1);
    AP_T span = AP_sub_to(AP_temp(), to, prime);
    uint64_t start = AP_low_digit(prime);
    uint64_t last = AP_low_digit(to);
    uint64_t width = span->length > 1 ? UINT64_MAX : AP_low_digit(span);

    Sieve sieve;
    bool sieves = AP_bit_length(to) <= MOST_SIEVED_BITS &&
                  (double)width * ROOTS_PER_WIDTH >= sqrt((double)last);
    if (sieves) {
        Sieve_start(&sieve, start + 1, last);
    }
    while (sieves ? AP_fromuint_to(prime, Sieve_next(&sieve))->length > 0
                  : AP_cmp(Prime_next(prime, prime, to), to) <= 0) {
        visit(prime, cl);
        Progress_set(&progress, AP_low_digit(prime) - start, width);
        if (!sieves) {
            Work_poll();
        }
    }
    Scope_close(scope);
}
