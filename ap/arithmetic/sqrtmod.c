/* Square roots modulo a prime, in a time that does not depend on the power of 2 in p - 1. */
#include "ap/guard.h"
#include "base/progress.h"
#include "base/require.h"
#include "base/work.h"

/* Sets z = x y - c mod p. */
static void step(AP_T z, AP_const_T x, AP_const_T y, AP_const_T c, AP_const_T p) {
    AP_mod_to(z, AP_sub_to(z, AP_mul_to(z, x, y), c), p);
}

/* Mueller's method, for p = 1 mod 4. Let a t^2 - 4 be no square, and V the Lucas sequence that
 * starts with 2 and a t^2 - 2. Then V((p - 1) / 4) is a square root of a t^2. */
static void by_lucas(AP_T root, AP_const_T a, AP_const_T p) {
    AP_T first = AP_temp();
    AP_T t = AP_temp();
    do {
        AP_addi_to(t, t, 1);
        AP_subi_to(first, AP_mul_to(first, AP_mul_to(first, t, t), a), 4);
    } while (AP_jacobi(first, p) != -1);
    AP_mod_to(first, AP_addi_to(first, first, 2), p);

    Progress progress;
    Scope scope = Scope_open();
    Progress_begin(&progress);
    AP_word word;
    AP_const_T two = AP_view_int(&word, 2);
    AP_T v[2] = {AP_copy_to(AP_temp(), two), AP_copy_to(AP_temp(), first)};
    size_t bits = AP_bit_length(p);
    for (size_t place = bits; place-- > 2;) {
        int bit = AP_bit(p, place);
        step(v[1 - bit], v[0], v[1], first, p);
        step(v[bit], v[bit], v[bit], two, p);
        Progress_set(&progress, bits - place, bits);
        Work_poll();
    }
    AP_mod_to(root, AP_mul_to(root, v[0], AP_invmod_to(t, t, p)), p);
    Scope_close(scope);
}

AP_T AP_sqrtmod_to(AP_T z, AP_const_T a, AP_const_T p) {
    REQUIRE(z && a && AP_isprime(p));
    if (AP_bit(p, 0) && AP_jacobi(a, p) < 0) {
        return NULL;
    }

    Scope scope = Scope_open();
    AP_T root = AP_mod_to(AP_temp(), a, p);
    AP_T other = AP_temp();
    if (AP_cmpi(root, 1) > 0 && AP_bit(p, 1)) {
        AP_powmod_to(root, root, AP_addi_to(other, AP_rshift_to(other, p, 2), 1), p);
    } else if (AP_cmpi(root, 1) > 0) {
        by_lucas(root, root, p);
    }
    AP_sub_to(other, p, root);
    AP_swap(z, AP_cmp(root, other) < 0 ? root : other);
    Scope_close(scope);
    return z;
}

AP_T AP_sqrtmod(AP_const_T a, AP_const_T p) {
    Guard guard;
    return Guard_keep(&guard, AP_sqrtmod_to(Guard_fresh(&guard), a, p));
}
