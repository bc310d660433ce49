/* The functions that follow from a number's prime factors. */
#include <limits.h>

#include "ap/arithmetic/factors.h"
#include "ap/guard.h"
#include "base/require.h"
#include "base/work.h"
#include "xp/digit.h"

AP_T AP_totient_to(AP_T z, AP_const_T n) {
    Scope scope = Scope_open();
    Factors factors = Factors_of(n);
    AP_T radical = AP_fromint_to(AP_temp(), 1);
    AP_T reduced = AP_fromint_to(AP_temp(), 1);
    AP_T less = AP_temp();
    for (size_t i = 0; i < factors.count; i++) {
        AP_mul_to(radical, radical, &factors.items[i].prime);
        AP_mul_to(reduced, reduced, AP_subi_to(less, &factors.items[i].prime, 1));
        Work_poll();
    }
    AP_mul_to(z, AP_div_to(radical, n, radical), reduced);
    Scope_close(scope);
    return z;
}

AP_T AP_totient(AP_const_T n) {
    Guard guard;
    return Guard_keep(&guard, AP_totient_to(Guard_fresh(&guard), n));
}

/* Each p^e gives the factor 1 + p^k + ... + p^(ek). */
AP_T AP_sigma_to(AP_T z, AP_const_T n, unsigned long k) {
    REQUIRE(z && AP_sign(n) > 0);
    AP_require_bits(AP_log2(n) * (double)k);

    Scope scope = Scope_open();
    Factors factors = Factors_of(n);
    AP_T ratio = AP_temp();
    AP_T sum = AP_temp();
    AP_fromint_to(z, 1);
    for (size_t i = 0; i < factors.count; i++) {
        size_t terms = factors.items[i].exponent + 1;
        if (k == 0) {
            AP_fromuint_to(sum, terms);
        } else if (terms == 2) {
            AP_addi_to(sum, AP_powu_to(sum, &factors.items[i].prime, k), 1);
        } else {
            AP_powu_to(ratio, &factors.items[i].prime, k);
            AP_subi_to(sum, AP_powu_to(sum, ratio, terms), 1);
            AP_div_to(sum, sum, AP_subi_to(ratio, ratio, 1));
        }
        AP_mul_to(z, z, sum);
        Work_poll();
    }
    Scope_close(scope);
    return z;
}

AP_T AP_sigma(AP_const_T n, unsigned long k) {
    Guard guard;
    return Guard_keep(&guard, AP_sigma_to(Guard_fresh(&guard), n, k));
}

/* A small square settles it, however hard the rest is to factor. */
static bool has_small_square(AP_const_T n) {
    enum { LIMIT = 100 };
    for (long d = 2; d < LIMIT; d += d == 2 ? 1 : 2) {
        if (AP_modi(n, d * d) == 0) {
            return true;
        }
    }
    return false;
}

int AP_moebius(AP_const_T n) {
    REQUIRE(AP_sign(n) > 0);
    if (n->length > 1 && has_small_square(n)) {
        return 0;
    }

    Scope scope = Scope_open();
    Factors factors = Factors_of(n);
    int sign = 1;
    for (size_t i = 0; i < factors.count; i++) {
        sign = factors.items[i].exponent > 1 ? 0 : -sign;
    }
    Scope_close(scope);
    return sign;
}

typedef struct Divisor {
    struct AP_T number; /* a view of scratch */
    size_t exponent;    /* of the prime that was brought in last */
} Divisor;

static struct AP_T keep(AP_const_T x) {
    XP_digit *digits = SCOPE_ARRAY(XP_digit, x->length);
    Digits_copy(x->length, digits, x->digits);
    return (struct AP_T){digits, x->length, 0, false};
}

/* Each new divisor is the prime times an earlier one, so the list is the merge of the old list with
 * a multiple of itself. Both lists start with 1. Returns the new count. */
static size_t bring_in(Divisor *list, size_t count, const Divisor *old, const Factor *factor) {
    size_t total = count * (factor->exponent + 1);
    AP_T multiple = AP_temp(); /* of list[source], or 0 if that is still to be made */
    for (size_t i = 1, taken = 1, source = 0; i < total; i++) {
        while (source < i && list[source].exponent == factor->exponent) {
            source++;
        }
        if (source < i && multiple->length == 0) {
            AP_mul_to(multiple, &list[source].number, &factor->prime);
        }

        if (source == i || (taken < count && AP_cmp(&old[taken].number, multiple) < 0)) {
            list[i] = (Divisor){old[taken++].number, 0};
        } else {
            list[i] = (Divisor){keep(multiple), list[source++].exponent + 1};
            AP_fromint_to(multiple, 0);
        }
        Work_poll();
    }
    return total;
}

void AP_divisors(AP_const_T n, void visit(AP_const_T divisor, void *cl), void *cl) {
    REQUIRE(visit);

    Scope scope = Scope_open();
    Factors factors = Factors_of(n);
    double total = 1;
    for (size_t i = 0; i < factors.count; i++) {
        total *= (double)(factors.items[i].exponent + 1);
    }
    AP_require_bits(total * (AP_log2(n) / 2 + 2 * sizeof(Divisor) * CHAR_BIT));

    Divisor *lists[2];
    for (size_t i = 0; i < 2; i++) {
        lists[i] = SCOPE_ARRAY(Divisor, (size_t)total);
        lists[i][0] = (Divisor){AP_one, 0};
    }
    size_t count = 1;
    for (size_t i = 0; i < factors.count; i++) {
        count = bring_in(lists[(i + 1) % 2], count, lists[i % 2], &factors.items[i]);
    }
    for (size_t i = 0; i < count; i++) {
        visit(&lists[factors.count % 2][i].number, cl);
        Work_poll();
    }
    Scope_close(scope);
}
