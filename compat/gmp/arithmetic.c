/* Sums, products, powers and bits. */
#include "compat/gmp/layer.h"

/* Defines mpz_NAME by AP's function, and mpz_NAME_ui too, by a quicker one if the word is a long.
 */
#define OPERATION(name, of_numbers, of_long, sign)                                                 \
    void mpz_##name(mpz_ptr z, mpz_srcptr x, mpz_srcptr y) {                                       \
        of_numbers(ap(z), ap(x), ap(y));                                                           \
    }                                                                                              \
                                                                                                   \
    void mpz_##name##_ui(mpz_ptr z, mpz_srcptr x, unsigned long u) {                               \
        if (u <= LONG_MAX) {                                                                       \
            of_long(ap(z), ap(x), (long)u *(sign));                                                \
        } else {                                                                                   \
            of_numbers(ap(z), ap(x), ap(WORD(u)));                                                 \
        }                                                                                          \
    }

OPERATION(add, AP_add_to, AP_addi_to, 1)
OPERATION(sub, AP_sub_to, AP_subi_to, 1)
OPERATION(mul, AP_mul_to, AP_muli_to, 1)
OPERATION(addmul, AP_addmul_to, AP_addmuli_to, 1)
OPERATION(submul, AP_submul_to, AP_addmuli_to, -1)

void mpz_neg(mpz_ptr z, mpz_srcptr x) {
    AP_neg_to(ap(z), ap(x));
}

void mpz_abs(mpz_ptr z, mpz_srcptr x) {
    AP_abs_to(ap(z), ap(x));
}

void mpz_ui_sub(mpz_ptr z, unsigned long u, mpz_srcptr x) {
    mpz_sub_ui(z, x, u);
    mpz_neg(z, z);
}

void mpz_mul_si(mpz_ptr z, mpz_srcptr x, long n) {
    AP_muli_to(ap(z), ap(x), n);
}

void mpz_mul_2exp(mpz_ptr z, mpz_srcptr x, mp_bitcnt_t count) {
    AP_lshift_to(ap(z), ap(x), count);
}

void mpz_pow_ui(mpz_ptr z, mpz_srcptr x, unsigned long u) {
    AP_powu_to(ap(z), ap(x), u);
}

void mpz_ui_pow_ui(mpz_ptr z, unsigned long base, unsigned long u) {
    mpz_pow_ui(z, WORD(base), u);
}

/* Bits */

void mpz_and(mpz_ptr z, mpz_srcptr x, mpz_srcptr y) {
    AP_and_to(ap(z), ap(x), ap(y));
}

void mpz_ior(mpz_ptr z, mpz_srcptr x, mpz_srcptr y) {
    AP_or_to(ap(z), ap(x), ap(y));
}

void mpz_xor(mpz_ptr z, mpz_srcptr x, mpz_srcptr y) {
    AP_xor_to(ap(z), ap(x), ap(y));
}

void mpz_com(mpz_ptr z, mpz_srcptr x) {
    AP_not_to(ap(z), ap(x));
}

int mpz_tstbit(mpz_srcptr x, mp_bitcnt_t bit) {
    return AP_bit(ap(x), bit);
}

void mpz_combit(mpz_ptr z, mp_bitcnt_t bit) {
    AP_flip_to(ap(z), ap(z), bit);
}

void mpz_setbit(mpz_ptr z, mp_bitcnt_t bit) {
    if (!mpz_tstbit(z, bit)) {
        mpz_combit(z, bit);
    }
}

void mpz_clrbit(mpz_ptr z, mp_bitcnt_t bit) {
    if (mpz_tstbit(z, bit)) {
        mpz_combit(z, bit);
    }
}

/* The largest count stands for one without end. */

mp_bitcnt_t mpz_popcount(mpz_srcptr x) {
    return mpz_sgn(x) < 0 ? ULONG_MAX : AP_popcount(ap(x));
}

mp_bitcnt_t mpz_hamdist(mpz_srcptr x, mpz_srcptr y) {
    if (x->negative != y->negative) {
        return ULONG_MAX;
    }

    AP_scope scope = AP_scope_open();
    mpz_ptr differences = Layer_temporary(0);
    mpz_xor(differences, x, y);
    mp_bitcnt_t count = mpz_popcount(differences);
    AP_scope_close(scope);
    return count;
}

/* In two's complement, the words of a negative number are turned over above its lowest 1. */
static mp_bitcnt_t scan(mpz_srcptr x, mp_bitcnt_t bit, bool wanted) {
    bool negative = mpz_sgn(x) < 0;
    size_t lowest = negative ? AP_trailing_zeros(ap(x)) / LIMB_BITS : 0;
    size_t size = mpz_size(x);
    uint64_t mask = UINT64_MAX << bit % LIMB_BITS;
    for (size_t i = bit / LIMB_BITS; i < size; i++, mask = UINT64_MAX) {
        uint64_t word = x->words[i];
        word = !negative ? word : i <= lowest ? -word : ~word;
        word = (wanted ? word : ~word) & mask;
        if (word != 0) {
            return i * LIMB_BITS + (unsigned)__builtin_ctzll(word);
        }
    }
    return negative != wanted ? ULONG_MAX : bit > size * LIMB_BITS ? bit : size * LIMB_BITS;
}

mp_bitcnt_t mpz_scan0(mpz_srcptr x, mp_bitcnt_t bit) {
    return scan(x, bit, false);
}

mp_bitcnt_t mpz_scan1(mpz_srcptr x, mp_bitcnt_t bit) {
    return scan(x, bit, true);
}
