/* Quotients and remainders. */
#include "compat/gmp/layer.h"

/* Each rounding has the sign of the quotients that it takes away from zero. */
enum { UP = 1, DOWN = -1, TOWARD_ZERO = 0 };

/* Either result may be null. Returns the size of the remainder. */
static inline unsigned long by_word(int rounding, mpz_ptr q, mpz_ptr r, mpz_srcptr x,
                                    unsigned long u) {
    int sign = mpz_sgn(x);
    unsigned long size = AP_quoremu_to(ap(q), ap(x), u);
    bool rounds_away = size != 0 && sign == rounding;
    size = rounds_away ? u - size : size;
    if (q && rounds_away) {
        AP_addi_to(ap(q), ap(q), sign);
    }
    if (r) {
        mpz_set_ui(r, size);
        r->negative = size != 0 && (sign < 0) != rounds_away;
    }
    return size;
}

typedef AP_T Shift(AP_T z, AP_const_T x, size_t count);

/* -f(-x) */
static void mirrored(Shift *f, mpz_ptr z, mpz_srcptr x, mp_bitcnt_t count) {
    AP_neg_to(ap(z), f(ap(z), AP_neg_to(ap(z), ap(x)), count));
}

/* Defines the seven functions of one rounding. */
#define ROUNDING(name, divide, rounding)                                                           \
    void mpz_##name##_q(mpz_ptr z, mpz_srcptr x, mpz_srcptr y) {                                   \
        divide(ap(z), NULL, ap(x), ap(y));                                                         \
    }                                                                                              \
    void mpz_##name##_r(mpz_ptr z, mpz_srcptr x, mpz_srcptr y) {                                   \
        divide(NULL, ap(z), ap(x), ap(y));                                                         \
    }                                                                                              \
    void mpz_##name##_qr(mpz_ptr q, mpz_ptr r, mpz_srcptr x, mpz_srcptr y) {                       \
        divide(ap(q), ap(r), ap(x), ap(y));                                                        \
    }                                                                                              \
    unsigned long mpz_##name##_q_ui(mpz_ptr z, mpz_srcptr x, unsigned long u) {                    \
        return by_word(rounding, z, NULL, x, u);                                                   \
    }                                                                                              \
    unsigned long mpz_##name##_r_ui(mpz_ptr z, mpz_srcptr x, unsigned long u) {                    \
        return by_word(rounding, NULL, z, x, u);                                                   \
    }                                                                                              \
    unsigned long mpz_##name##_qr_ui(mpz_ptr q, mpz_ptr r, mpz_srcptr x, unsigned long u) {        \
        return by_word(rounding, q, r, x, u);                                                      \
    }                                                                                              \
    unsigned long mpz_##name##_ui(mpz_srcptr x, unsigned long u) {                                 \
        return by_word(rounding, NULL, NULL, x, u);                                                \
    }

ROUNDING(cdiv, AP_divmod_up_to, UP)
ROUNDING(fdiv, AP_divmod_to, DOWN)
ROUNDING(tdiv, AP_quorem_to, TOWARD_ZERO)

void mpz_fdiv_q_2exp(mpz_ptr z, mpz_srcptr x, mp_bitcnt_t count) {
    AP_ashift_to(ap(z), ap(x), count);
}

void mpz_fdiv_r_2exp(mpz_ptr z, mpz_srcptr x, mp_bitcnt_t count) {
    AP_lowbits_to(ap(z), ap(x), count);
}

void mpz_cdiv_q_2exp(mpz_ptr z, mpz_srcptr x, mp_bitcnt_t count) {
    mirrored(AP_ashift_to, z, x, count);
}

void mpz_cdiv_r_2exp(mpz_ptr z, mpz_srcptr x, mp_bitcnt_t count) {
    mirrored(AP_lowbits_to, z, x, count);
}

void mpz_tdiv_q_2exp(mpz_ptr z, mpz_srcptr x, mp_bitcnt_t count) {
    AP_rshift_to(ap(z), ap(x), count);
}

void mpz_tdiv_r_2exp(mpz_ptr z, mpz_srcptr x, mp_bitcnt_t count) {
    (mpz_sgn(x) < 0 ? mpz_cdiv_r_2exp : mpz_fdiv_r_2exp)(z, x, count);
}

/* The result is never negative. */
void mpz_mod(mpz_ptr z, mpz_srcptr x, mpz_srcptr y) {
    (mpz_sgn(y) < 0 ? mpz_cdiv_r : mpz_fdiv_r)(z, x, y);
}

void mpz_divexact(mpz_ptr z, mpz_srcptr x, mpz_srcptr y) {
    mpz_tdiv_q(z, x, y);
}

void mpz_divexact_ui(mpz_ptr z, mpz_srcptr x, unsigned long u) {
    mpz_tdiv_q_ui(z, x, u);
}

/* Only 0 is a multiple of 0. */

int mpz_divisible_p(mpz_srcptr x, mpz_srcptr y) {
    if (mpz_size(y) <= 1) {
        return mpz_divisible_ui_p(x, mpz_get_ui(y));
    }
    AP_scope scope = AP_scope_open();
    int divides = AP_sign(AP_rem_to(AP_scope_number(0), ap(x), ap(y))) == 0;
    AP_scope_close(scope);
    return divides;
}

int mpz_divisible_ui_p(mpz_srcptr x, unsigned long u) {
    return u == 0 ? mpz_sgn(x) == 0 : mpz_tdiv_ui(x, u) == 0;
}

int mpz_divisible_2exp_p(mpz_srcptr x, mp_bitcnt_t count) {
    return mpz_sgn(x) == 0 || AP_trailing_zeros(ap(x)) >= count;
}

int mpz_congruent_p(mpz_srcptr x, mpz_srcptr y, mpz_srcptr m) {
    AP_scope scope = AP_scope_open();
    mpz_ptr difference = Layer_temporary(0);
    mpz_sub(difference, x, y);
    int congruent = mpz_divisible_p(difference, m);
    AP_scope_close(scope);
    return congruent;
}

int mpz_congruent_ui_p(mpz_srcptr x, unsigned long u, unsigned long m) {
    return m == 0 ? mpz_cmp_ui(x, u) == 0 : mpz_fdiv_ui(x, m) == u % m;
}

int mpz_congruent_2exp_p(mpz_srcptr x, mpz_srcptr y, mp_bitcnt_t count) {
    AP_scope scope = AP_scope_open();
    mpz_ptr difference = Layer_temporary(0);
    mpz_sub(difference, x, y);
    int congruent = mpz_divisible_2exp_p(difference, count);
    AP_scope_close(scope);
    return congruent;
}
