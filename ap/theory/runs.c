/* Products of runs of words: of the primes, and of an arithmetic progression. */
#include <math.h>

#include "ap/theory/product.h"
#include "ap/theory/sieve.h"
#include "base/work.h"

/* Its logarithm is about n. */
AP_T AP_primorial_to(AP_T z, unsigned long n) {
    REQUIRE(z);
    AP_require_bits((double)n * M_LOG2E);

    Scope scope = Scope_open();
    Product product = Product_temp();
    Sieve sieve;
    Sieve_start(&sieve, 2, n);
    for (uint64_t p = Sieve_next(&sieve); p != 0; p = Sieve_next(&sieve)) {
        Product_add(&product, p);
    }
    Product_take(z, &product);
    Scope_close(scope);
    return z;
}

AP_T AP_multifactorial_to(AP_T z, unsigned long n, unsigned long step) {
    enum { POLL_STRIDE = 1 << 16 };
    REQUIRE(z && step > 0);
    if (step == 1) {
        return AP_factorial_to(z, n);
    }

    unsigned long count = n / step + (n % step != 0);
    AP_require_bits((double)count * log2((double)n / M_E + 1));

    Scope scope = Scope_open();
    Product product = Product_temp();
    for (unsigned long i = 0; i < count; i++) {
        Product_add(&product, n - i * step);
        if (i % POLL_STRIDE == 0) {
            Work_poll();
        }
    }
    Product_take(z, &product);
    Scope_close(scope);
    return z;
}
