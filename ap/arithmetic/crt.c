/* The Chinese remainder theorem, by a balanced tree. With g = gcd(m, n) = s m + t n, the numbers
 * that are a mod m and b mod n are a + m s (b - a) / g mod lcm(m, n), if g divides b - a. */
#include "ap/guard.h"
#include "base/require.h"
#include "base/work.h"

/* Sets a to the solution, and m to its modulus. count is at least 1. */
static bool solve(AP_T a, AP_T m, size_t count, const AP_const_T *residues,
                  const AP_const_T *moduli) {
    if (count == 1) {
        AP_mod_to(a, residues[0], AP_copy_to(m, moduli[0]));
        Work_poll();
        return true;
    }

    Scope scope = Scope_open();
    AP_T b = AP_temp();
    AP_T n = AP_temp();
    size_t half = count / 2;
    bool agree = solve(a, m, half, residues, moduli) &&
                 solve(b, n, count - half, residues + half, moduli + half);
    if (agree) {
        AP_T g = AP_temp();
        AP_T s = AP_temp();
        AP_T rest = AP_temp();
        AP_xgcd_to(g, s, NULL, m, n);
        AP_divmod_to(b, rest, AP_sub_to(b, b, a), g);
        agree = rest->length == 0;

        AP_mod_to(b, AP_mul_to(b, b, s), AP_div_to(n, n, g));
        AP_add_to(a, a, AP_mul_to(b, b, m));
        AP_mul_to(m, m, n);
    }
    Scope_close(scope);
    return agree;
}

AP_T AP_crt_to(AP_T z, size_t count, const AP_const_T *residues, const AP_const_T *moduli) {
    REQUIRE(z && (count == 0 || (residues && moduli)));
    for (size_t i = 0; i < count; i++) {
        REQUIRE(residues[i] && AP_sign(moduli[i]) > 0);
    }

    Scope scope = Scope_open();
    AP_T solution = AP_temp();
    bool agree = count == 0 || solve(solution, AP_temp(), count, residues, moduli);
    if (agree) {
        AP_swap(z, solution);
    }
    Scope_close(scope);
    return agree ? z : NULL;
}

AP_T AP_crt(size_t count, const AP_const_T *residues, const AP_const_T *moduli) {
    Guard guard;
    return Guard_keep(&guard, AP_crt_to(Guard_fresh(&guard), count, residues, moduli));
}
