/* Pohlig and Hellman: for each prime power q^e in the order of g, the logarithm is found modulo
 * q^e, one digit in base q at a time. Each digit is a logarithm in the group of order q. */
#include "ap/arithmetic/dlog.h"

#include "ap/arithmetic/factors.h"
#include "ap/guard.h"
#include "base/require.h"
#include "base/work.h"

enum {
    MOST_SEARCHED = 1 << 10,
    LEAST_INDEX_BITS = 33,
    INDEX_PERCENT = 70 /* of the bits of p: for a shorter q, rho is faster */
};

static void search(AP_T z, AP_const_T h, Subgroup group) {
    Scope scope = Scope_open();
    AP_T power = AP_fromint_to(AP_temp(), 1);
    long exponent = 0;
    for (; AP_cmp(power, h) != 0; exponent++) {
        AP_mod_to(power, AP_mul_to(power, power, group.g), group.p);
    }
    AP_fromint_to(z, exponent);
    Scope_close(scope);
}

static void find_digit(AP_T z, AP_const_T h, Subgroup group) {
    size_t bits = AP_bit_length(group.q);
    if (AP_cmpi(group.q, MOST_SEARCHED) <= 0 || AP_is_unit(h) || AP_cmp(h, group.g) == 0) {
        search(z, h, group);
    } else if (group.p->length == 1 && bits >= LEAST_INDEX_BITS &&
               100 * bits >= INDEX_PERCENT * AP_bit_length(group.p)) {
        Dlog_index(z, h, group);
    } else {
        Dlog_rho(z, h, group);
    }
    Work_poll();
}

/* For a g of order q^e, where e > 0. The low half of the digits is found first and divided out, so
 * that the powers cost e log e products and not e^2. */
static void find_digits(AP_T z, AP_const_T h, Subgroup group, size_t e) {
    if (e == 1) {
        find_digit(z, h, group);
        return;
    }

    Scope scope = Scope_open();
    AP_T base = AP_temp();
    AP_T target = AP_temp();
    Subgroup smaller = {base, group.q, group.p};
    AP_T scale = AP_powu_to(AP_temp(), group.q, e - e / 2);
    AP_powmod_to(base, group.g, scale, group.p);
    find_digits(z, AP_powmod_to(target, h, scale, group.p), smaller, e / 2);

    AP_T high = AP_neg_to(AP_temp(), z);
    AP_mul_to(target, AP_powmod_to(target, group.g, high, group.p), h);
    AP_powmod_to(base, group.g, AP_powu_to(scale, group.q, e / 2), group.p);
    find_digits(high, AP_mod_to(target, target, group.p), smaller, e - e / 2);
    AP_add_to(z, z, AP_mul_to(high, high, scale));
    Scope_close(scope);
}

/* The group is cyclic, so x is a power of g just if its order divides that of g. */
static AP_T of_units(AP_T z, AP_const_T x, AP_const_T g, AP_const_T p) {
    AP_T order = AP_temp();
    Factors factors = Factors_of_order(order, g, p);
    AP_T target = AP_powmod_to(AP_temp(), x, order, p);
    if (!AP_is_unit(target)) {
        return NULL;
    }

    AP_const_T *residues = SCOPE_ARRAY(AP_const_T, factors.count);
    AP_const_T *moduli = SCOPE_ARRAY(AP_const_T, factors.count);
    AP_T base = AP_temp();
    size_t count = 0;
    for (const Factor *factor = factors.items; factor < factors.items + factors.count; factor++) {
        if (factor->exponent > 0) {
            moduli[count] = AP_powu_to(AP_temp(), &factor->prime, factor->exponent);
            AP_powmod_to(target, x, AP_div_to(base, order, moduli[count]), p);
            AP_powmod_to(base, g, base, p);

            AP_T residue = AP_temp();
            find_digits(residue, target, (Subgroup){base, &factor->prime, p}, factor->exponent);
            residues[count++] = residue;
        }
    }
    return AP_crt_to(z, count, residues, moduli);
}

AP_T AP_dlog_to(AP_T z, AP_const_T x, AP_const_T g, AP_const_T p) {
    REQUIRE(z && AP_isprime(p));

    Scope scope = Scope_open();
    x = AP_mod_to(AP_temp(), x, p);
    g = AP_mod_to(AP_temp(), g, p);
    if (AP_is_unit(x) || AP_cmp(x, g) == 0) {
        AP_fromint_to(z, !AP_is_unit(x));
    } else {
        z = x->length > 0 && g->length > 0 ? of_units(z, x, g, p) : NULL;
    }
    Scope_close(scope);
    return z;
}

AP_T AP_dlog(AP_const_T x, AP_const_T g, AP_const_T p) {
    Guard guard;
    return Guard_keep(&guard, AP_dlog_to(Guard_fresh(&guard), x, g, p));
}
