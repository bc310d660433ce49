#include <math.h>

#include "driver.h"

static void set_parts(void) {
    mpq_set_num(f, x);
    mpq_set_den(f, y);
    mpq_canonicalize(f);
}

/* Scaled to reach the least and the greatest doubles. */
static int show_scaled(void) {
    (n < 0 ? mpq_div_2exp : mpq_mul_2exp)(f, g, small * 100 + bit % 100);
    return show_double(mpq_get_d(f));
}

void try_fractions(void) {
    DO((mpq_clear(f), mpq_init(f)))
    DO_IF(mpz_sgn(y), set_parts())
    DO(mpq_set(f, g))
    DO(mpq_set_z(f, x))
    DO(mpq_set_z(f, mpq_denref(g)))
    DO_IF(v, mpq_set_ui(f, u, v))
    DO_IF(v, mpq_set_si(f, n, v))
    DO_IF(isfinite(d), mpq_set_d(f, d))
    DO(mpq_swap(g, h))
    DO(mpq_get_num(z, g))
    DO(mpq_get_den(z, g))
    DO(mpz_set_q(z, g))
    DO(mpz_set_q(mpq_numref(f), g))
    GET(show_double(mpq_get_d(g)))
    GET(show_scaled())

    DO(mpq_neg(f, g))
    DO(mpq_abs(f, g))
    DO_IF(mpq_sgn(g), mpq_inv(f, g))
    DO(mpq_add(f, g, h))
    DO(mpq_sub(f, g, h))
    DO(mpq_mul(f, g, h))
    DO_IF(mpq_sgn(h), mpq_div(f, g, h))
    DO(mpq_mul_2exp(f, g, bit))
    DO(mpq_div_2exp(f, g, bit))

    GET(mpq_sgn(g))
    GET(mpq_equal(g, h))
    GET(sign(mpq_cmp(g, h)))
    GET(sign(mpq_cmp_z(g, x)))
    GET(sign(mpq_cmp_z(g, mpq_numref(h))))
    GET_IF(v, sign(mpq_cmp_ui(g, u, v)))
    GET_IF(v, sign(mpq_cmp_si(g, n, v)))
    GET_IF(v, (mpq_set_si(g, n, v), sign(mpq_cmp_si(g, n, v))))
}
