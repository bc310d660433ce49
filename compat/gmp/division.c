/* Quotients and remainders. */
#include "compat/gmp/layer.h"
#include "xp.h"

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
    struct AP_T view = {ap(x)->digits, x->length, 0, mpz_sgn(x) > 0};
    AP_neg_to(ap(z), f(ap(z), z == x ? AP_neg_to(ap(z), ap(z)) : &view, count));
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
    if (mpz_size(x) < mpz_size(y)) {
        return mpz_sgn(x) == 0;
    }
    AP_scope scope = AP_scope_open();
    int divides = AP_sign(AP_rem_to(AP_scope_number(0), ap(x), ap(y))) == 0;
    AP_scope_close(scope);
    return divides;
}

/* The low word shows whether x has the twos of u. */
int mpz_divisible_ui_p(mpz_srcptr x, unsigned long u) {
    unsigned long twos = u & -u;
    if (u == 0) {
        return mpz_sgn(x) == 0;
    }
    return (mpz_get_ui(x) & (twos - 1)) == 0 && (u == twos || mpz_tdiv_ui(x, u) == 0);
}

/* A view that is congruent to x modulo 2^count, and has at most one word more than that needs. */
static struct AP_T low_words(mpz_srcptr x, mp_bitcnt_t count) {
    size_t most = count / LIMB_BITS + 1;
    size_t length = XP_length(x->length < most ? x->length : most, ap(x)->digits);
    return (struct AP_T){ap(x)->digits, length, 0, x->negative && length > 0};
}

int mpz_divisible_2exp_p(mpz_srcptr x, mp_bitcnt_t count) {
    struct AP_T low = low_words(x, count);
    return low.length == 0 || AP_trailing_zeros(&low) >= count;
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
    struct AP_T left = low_words(x, count);
    struct AP_T right = low_words(y, count);
    AP_scope scope = AP_scope_open();
    mpz_ptr difference = Layer_temporary(0);
    AP_sub_to(ap(difference), &left, &right);
    int congruent = mpz_divisible_2exp_p(difference, count);
    AP_scope_close(scope);
    return congruent;
}
