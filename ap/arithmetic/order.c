/* Multiplicative orders, and primitive roots. */
#include "ap/arithmetic/factors.h"
#include "ap/arithmetic/power.h"
#include "ap/guard.h"
#include "base/require.h"
#include "base/work.h"

/* Each prime is taken out of p - 1, and put back as often as is needed. */
Factors Factors_of_order(AP_T z, AP_const_T a, AP_const_T p) {
    Factors factors = Factors_of(AP_subi_to(z, p, 1));
    AP_T power = AP_temp();
    for (size_t i = 0; i < factors.count; i++) {
        Factor *factor = &factors.items[i];
        AP_div_to(z, z, AP_powu_to(power, &factor->prime, factor->exponent));
        AP_powmod_to(power, a, z, p);
        for (factor->exponent = 0; !AP_is_unit(power); factor->exponent++) {
            AP_powmod_to(power, power, &factor->prime, p);
            AP_mul_to(z, z, &factor->prime);
            Work_poll();
        }
    }
    return factors;
}

/* Once a power of a is 1 modulo p, or modulo 4 if p is 2, each p-th power of that is 1 modulo just
 * one more p. */
static void order_at(AP_T z, AP_const_T a, const Factor *factor) {
    Scope scope = Scope_open();
    AP_const_T p = &factor->prime;
    Factors_of_order(z, a, p);
    if (factor->exponent > 1) {
        if (!AP_bit(p, 0) && AP_bit(a, 1)) {
            AP_fromint_to(z, 2);
        }
        AP_T modulus = AP_powu_to(AP_temp(), p, factor->exponent);
        AP_T reached = AP_powmod_to(AP_temp(), a, z, modulus);
        AP_gcd_to(reached, AP_subi_to(reached, reached, 1), modulus);
        AP_mul_to(z, z, AP_div_to(modulus, modulus, reached));
    }
    Scope_close(scope);
}

AP_T AP_multorder_to(AP_T z, AP_const_T a, AP_const_T m) {
    REQUIRE(z && a && AP_sign(m) > 0);

    Scope scope = Scope_open();
    AP_T part = AP_gcd_to(AP_temp(), a, m);
    bool is_unit = AP_is_unit(part);
    if (is_unit) {
        AP_T order = AP_fromint_to(AP_temp(), 1);
        Factors factors = Factors_of(m);
        for (size_t i = 0; i < factors.count; i++) {
            order_at(part, a, &factors.items[i]);
            AP_lcm_to(order, order, part);
        }
        AP_swap(z, order);
    }
    Scope_close(scope);
    return is_unit ? z : NULL;
}

AP_T AP_multorder(AP_const_T a, AP_const_T m) {
    Guard guard;
    return Guard_keep(&guard, AP_multorder_to(Guard_fresh(&guard), a, m));
}

/* Whether g is a primitive root of p, and if `lifts` of p^2, and so of every power of p. The
 * factors are those of p - 1. */
static bool generates(AP_const_T g, AP_const_T p, Factors factors, bool lifts) {
    Scope scope = Scope_open();
    AP_T size = AP_subi_to(AP_temp(), p, 1);
    AP_T power = AP_temp();
    bool passes = AP_jacobi(g, p) < 0;
    for (size_t i = 1; passes && i < factors.count; i++) {
        AP_div_to(power, size, &factors.items[i].prime);
        passes = !AP_is_unit(AP_powmod_to(power, g, power, p));
    }
    if (passes && lifts) {
        passes = !AP_is_unit(AP_powmod_to(power, g, size, AP_mul_to(power, p, p)));
    }
    Scope_close(scope);
    return passes;
}

/* m is at least 5, so it must be p^k or 2 p^k for an odd prime p. */
static AP_T find_root(AP_T z, AP_const_T m) {
    size_t twos = AP_trailing_zeros(m);
    if (twos > 1) {
        return NULL;
    }
    AP_T p = AP_rshift_to(AP_temp(), m, twos);
    bool lifts = Power_reduce(p) > 1;
    if (!AP_isprime(p)) {
        return NULL;
    }

    Factors factors = Factors_of(AP_subi_to(AP_temp(), p, 1));
    AP_fromint_to(z, 1);
    do {
        AP_addi_to(z, z, 1 + (long)twos);
        Work_poll();
    } while (!generates(z, p, factors, lifts));
    return z;
}

AP_T AP_primroot_to(AP_T z, AP_const_T m) {
    REQUIRE(z && AP_sign(m) > 0);

    Scope scope = Scope_open();
    AP_T root = AP_cmpi(m, 4) <= 0 ? AP_subi_to(z, m, 1) : find_root(z, m);
    Scope_close(scope);
    return root;
}

AP_T AP_primroot(AP_const_T m) {
    Guard guard;
    return Guard_keep(&guard, AP_primroot_to(Guard_fresh(&guard), m));
}
