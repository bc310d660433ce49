/* Making, setting, reading and comparing integers. */
#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "compat/gmp/layer.h"
#include "xp.h"

const char *const gmp_version = "6.2.1";
const int mp_bits_per_limb = LIMB_BITS;

void *Layer_allocate(size_t size) {
    void *block = malloc(size > 0 ? size : 1);
    if (!block) {
        RAISE(Mem_Failed);
    }
    return block;
}

static void *resize_block(void *block, size_t old_size, size_t size) {
    (void)old_size;
    void *moved = realloc(block, size > 0 ? size : 1);
    if (!moved) {
        RAISE(Mem_Failed);
    }
    return moved;
}

static void release_block(void *block, size_t size) {
    (void)size;
    free(block);
}

void mp_get_memory_functions(void *(**allocate)(size_t), void *(**resize)(void *, size_t, size_t),
                             void (**release)(void *, size_t)) {
    if (allocate) {
        *allocate = Layer_allocate;
    }
    if (resize) {
        *resize = resize_block;
    }
    if (release) {
        *release = release_block;
    }
}

/* Making */

void mpz_init(mpz_ptr z) {
    *z = (struct xpcalc_mpz){0};
}

void mpz_clear(mpz_ptr z) {
    if (z->capacity > 0) {
        APRep_clear(ap(z));
    }
}

void mpz_inits(mpz_ptr z, ...) {
    va_list others;
    va_start(others, z);
    for (; z; z = va_arg(others, mpz_ptr)) {
        mpz_init(z);
    }
    va_end(others);
}

void mpz_clears(mpz_ptr z, ...) {
    va_list others;
    va_start(others, z);
    for (; z; z = va_arg(others, mpz_ptr)) {
        mpz_clear(z);
    }
    va_end(others);
}

void mpz_init2(mpz_ptr z, mp_bitcnt_t count) {
    mpz_init(z);
    mpz_realloc2(z, count);
}

void mpz_array_init(mpz_ptr z, mp_size_t length, mp_size_t bits) {
    (void)bits;
    for (mp_size_t i = 0; i < length; i++) {
        mpz_init(z + i);
    }
}

/* A value that does not fit becomes 0. The room is given back, if it is more than is asked. */
void *mpz_realloc(mpz_ptr z, mp_size_t limbs) {
    size_t capacity = limbs > 1 ? (size_t)limbs : 1;
    if (z->capacity <= capacity + 1 && z->length <= capacity) {
        return APRep_reserve(ap(z), capacity);
    }

    mpz_t moved;
    mpz_init(moved);
    APRep_reserve(ap(moved), capacity);
    if (z->length <= capacity) {
        mpz_set(moved, z);
    }
    mpz_clear(z);
    *z = *moved;
    return z->words;
}

void mpz_realloc2(mpz_ptr z, mp_bitcnt_t count) {
    mpz_realloc(z, (mp_size_t)(count / LIMB_BITS + (count % LIMB_BITS != 0)));
}

void mpz_init_set(mpz_ptr z, mpz_srcptr x) {
    mpz_init(z);
    mpz_set(z, x);
}

void mpz_init_set_ui(mpz_ptr z, unsigned long u) {
    mpz_init(z);
    mpz_set_ui(z, u);
}

void mpz_init_set_si(mpz_ptr z, long n) {
    mpz_init(z);
    mpz_set_si(z, n);
}

void mpz_init_set_d(mpz_ptr z, double d) {
    mpz_init(z);
    mpz_set_d(z, d);
}

/* Setting */

void mpz_set(mpz_ptr z, mpz_srcptr x) {
    AP_copy_to(ap(z), ap(x));
}

void mpz_set_ui(mpz_ptr z, unsigned long u) {
    AP_fromuint_to(ap(z), u);
}

void mpz_set_si(mpz_ptr z, long n) {
    AP_fromint_to(ap(z), n);
}

void mpz_set_d(mpz_ptr z, double d) {
    AP_fromdouble_to(ap(z), d);
}

void mpz_swap(mpz_ptr x, mpz_ptr y) {
    struct xpcalc_mpz old = *x;
    *x = *y;
    *y = old;
}

/* Reading */

long mpz_get_si(mpz_srcptr x) {
    unsigned long low = mpz_get_ui(x);
    return mpz_sgn(x) < 0 ? -1 - (long)((low - 1) & LONG_MAX) : (long)(low & LONG_MAX);
}

mp_srcptr mpz_limbs_read(mpz_srcptr x) {
    static const mp_limb_t NONE = 0;
    return x->length > 0 ? x->words : &NONE;
}

mp_ptr mpz_limbs_modify(mpz_ptr z, mp_size_t limbs) {
    return (mp_ptr)APRep_reserve(ap(z), limbs > 1 ? (size_t)limbs : 1);
}

mp_ptr mpz_limbs_write(mpz_ptr z, mp_size_t limbs) {
    return mpz_limbs_modify(z, limbs);
}

void mpz_limbs_finish(mpz_ptr z, mp_size_t limbs) {
    z->length = XP_length(Layer_magnitude(limbs), (const XP_digit *)z->words);
    z->negative = limbs < 0 && z->length > 0;
}

/* A subnormal double has fewer bits than the others. */
double Layer_truncate(mpz_srcptr x, long shift) {
    long length = (long)AP_bit_length(ap(x));
    long kept = length + shift - (DBL_MIN_EXP - DBL_MANT_DIG);
    kept = kept < DBL_MANT_DIG ? kept : DBL_MANT_DIG;
    if (length == 0 || kept <= 0 || length + shift > DBL_MAX_EXP) {
        return length == 0 || kept <= 0 ? 0 : mpz_sgn(x) * HUGE_VAL;
    }

    size_t dropped = length > kept ? (size_t)(length - kept) : 0;
    mp_size_t place = (mp_size_t)(dropped / LIMB_BITS);
    size_t part = dropped % LIMB_BITS;
    uint64_t top = mpz_getlimbn(x, place) >> part;
    top |= part > 0 ? mpz_getlimbn(x, place + 1) << (LIMB_BITS - part) : 0;
    return mpz_sgn(x) * ldexp((double)top, (int)((long)dropped + shift));
}

double mpz_get_d(mpz_srcptr x) {
    return Layer_truncate(x, 0);
}

double mpz_get_d_2exp(long *exponent, mpz_srcptr x) {
    *exponent = (long)AP_bit_length(ap(x));
    return Layer_truncate(x, -*exponent);
}

static int fits(mpz_srcptr x, long least, unsigned long most) {
    return mpz_cmp_si(x, least) >= 0 && mpz_cmp_ui(x, most) <= 0;
}

int mpz_fits_ulong_p(mpz_srcptr x) {
    return fits(x, 0, ULONG_MAX);
}

int mpz_fits_slong_p(mpz_srcptr x) {
    return AP_fits_long(ap(x));
}

int mpz_fits_uint_p(mpz_srcptr x) {
    return fits(x, 0, UINT_MAX);
}

int mpz_fits_sint_p(mpz_srcptr x) {
    return fits(x, INT_MIN, INT_MAX);
}

int mpz_fits_ushort_p(mpz_srcptr x) {
    return fits(x, 0, USHRT_MAX);
}

int mpz_fits_sshort_p(mpz_srcptr x) {
    return fits(x, SHRT_MIN, SHRT_MAX);
}

/* Comparing */

int mpz_cmp(mpz_srcptr x, mpz_srcptr y) {
    return AP_cmp(ap(x), ap(y));
}

int mpz_cmpabs(mpz_srcptr x, mpz_srcptr y) {
    return AP_cmpabs(ap(x), ap(y));
}

int mpz_cmp_si(mpz_srcptr x, long n) {
    if (x->negative != (n < 0)) {
        return x->negative ? -1 : 1;
    }
    return (n < 0 ? -1 : 1) * mpz_cmpabs_ui(x, Layer_magnitude(n));
}

int mpz_cmpabs_ui(mpz_srcptr x, unsigned long u) {
    return mpz_size(x) > 1 ? 1 : (mpz_get_ui(x) > u) - (mpz_get_ui(x) < u);
}

int mpz_cmp_ui(mpz_srcptr x, unsigned long u) {
    return x->negative ? -1 : mpz_cmpabs_ui(x, u);
}

/* If x is cut to the size of d, it is larger where the cut dropped a 1. */
int mpz_cmpabs_d(mpz_srcptr x, double d) {
    LAYER_REQUIRE(!isnan(d));
    double cut = fabs(mpz_get_d(x));
    if (isinf(d) || cut != fabs(d)) {
        return isinf(d) || cut < fabs(d) ? -1 : 1;
    }
    return AP_bit_length(ap(x)) - AP_trailing_zeros(ap(x)) > DBL_MANT_DIG;
}

int mpz_cmp_d(mpz_srcptr x, double d) {
    int sign = (d > 0) - (d < 0);
    int order = mpz_cmpabs_d(x, d);
    return sign == mpz_sgn(x) ? sign * order : mpz_sgn(x) > sign ? 1 : -1;
}
