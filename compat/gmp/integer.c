/* Making, setting, reading and comparing integers. */
#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "compat/gmp/layer.h"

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
    z->number = AP_new(0);
}

void mpz_clear(mpz_ptr z) {
    AP_T number = ap(z);
    z->number = NULL;
    if (number) {
        AP_free(&number);
    }
}

/* Each is marked first, so that after a raise all of them can be cleared. */
void mpz_inits(mpz_ptr z, ...) {
    for (int pass = 0; pass < 2; pass++) {
        va_list others;
        va_start(others, z);
        for (mpz_ptr next = z; next; next = va_arg(others, mpz_ptr)) {
            next->number = pass == 0 ? NULL : AP_new(0);
        }
        va_end(others);
    }
}

void mpz_clears(mpz_ptr z, ...) {
    va_list others;
    va_start(others, z);
    for (; z; z = va_arg(others, mpz_ptr)) {
        mpz_clear(z);
    }
    va_end(others);
}

/* A number finds its own room, so a size only matters where GMP would drop the value for it. */

void mpz_init2(mpz_ptr z, mp_bitcnt_t count) {
    (void)count;
    mpz_init(z);
}

void mpz_array_init(mpz_ptr z, mp_size_t length, mp_size_t bits) {
    (void)bits;
    for (mp_size_t i = 0; i < length; i++) {
        mpz_init(z + i);
    }
}

void *mpz_realloc(mpz_ptr z, mp_size_t limbs) {
    if (mpz_size(z) > (size_t)(limbs > 1 ? limbs : 1)) {
        mpz_set_ui(z, 0);
    }
    return z->number;
}

void mpz_realloc2(mpz_ptr z, mp_bitcnt_t count) {
    mpz_realloc(z, (mp_size_t)(count / LIMB_BITS + (count % LIMB_BITS != 0)));
}

void mpz_init_set(mpz_ptr z, mpz_srcptr x) {
    z->number = AP_copy(ap(x));
}

void mpz_init_set_ui(mpz_ptr z, unsigned long u) {
    z->number = AP_fromuint(u);
}

void mpz_init_set_si(mpz_ptr z, long n) {
    z->number = AP_new(n);
}

void mpz_init_set_d(mpz_ptr z, double d) {
    z->number = AP_fromdouble(d);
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

unsigned long mpz_get_ui(mpz_srcptr x) {
    return AP_word_at(ap(x), 0);
}

long mpz_get_si(mpz_srcptr x) {
    unsigned long low = mpz_get_ui(x);
    return mpz_sgn(x) < 0 ? -1 - (long)((low - 1) & LONG_MAX) : (long)(low & LONG_MAX);
}

mp_limb_t mpz_getlimbn(mpz_srcptr x, mp_size_t index) {
    return AP_word_at(ap(x), (size_t)index);
}

size_t mpz_size(mpz_srcptr x) {
    return (AP_bit_length(ap(x)) + LIMB_BITS - 1) / LIMB_BITS;
}

mp_srcptr mpz_limbs_read(mpz_srcptr x) {
    return (mp_srcptr)AP_words(ap(x));
}

mp_ptr mpz_limbs_modify(mpz_ptr z, mp_size_t limbs) {
    Layer_require(limbs > 0);
    return (mp_ptr)AP_words_open(ap(z), (size_t)limbs);
}

mp_ptr mpz_limbs_write(mpz_ptr z, mp_size_t limbs) {
    return mpz_limbs_modify(z, limbs);
}

void mpz_limbs_finish(mpz_ptr z, mp_size_t limbs) {
    AP_words_close(ap(z), Layer_magnitude(limbs), limbs < 0);
}

/* A subnormal double has fewer bits than the others. */
double Layer_truncate(AP_const_T x, long shift) {
    long length = (long)AP_bit_length(x);
    long kept = length + shift - (DBL_MIN_EXP - DBL_MANT_DIG);
    kept = kept < DBL_MANT_DIG ? kept : DBL_MANT_DIG;
    if (length == 0 || kept <= 0 || length + shift > DBL_MAX_EXP) {
        return length == 0 || kept <= 0 ? 0 : AP_sign(x) * HUGE_VAL;
    }

    size_t dropped = length > kept ? (size_t)(length - kept) : 0;
    size_t part = dropped % LIMB_BITS;
    uint64_t top = AP_word_at(x, dropped / LIMB_BITS) >> part;
    top |= part > 0 ? AP_word_at(x, dropped / LIMB_BITS + 1) << (LIMB_BITS - part) : 0;
    return AP_sign(x) * ldexp((double)top, (int)((long)dropped + shift));
}

double mpz_get_d(mpz_srcptr x) {
    return Layer_truncate(ap(x), 0);
}

double mpz_get_d_2exp(long *exponent, mpz_srcptr x) {
    *exponent = (long)AP_bit_length(ap(x));
    return Layer_truncate(ap(x), -*exponent);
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

int mpz_sgn(mpz_srcptr x) {
    return AP_sign(ap(x));
}

int mpz_odd_p(mpz_srcptr x) {
    return (int)(mpz_get_ui(x) % 2);
}

int mpz_even_p(mpz_srcptr x) {
    return !mpz_odd_p(x);
}

int mpz_cmp(mpz_srcptr x, mpz_srcptr y) {
    return AP_cmp(ap(x), ap(y));
}

int mpz_cmpabs(mpz_srcptr x, mpz_srcptr y) {
    return AP_cmpabs(ap(x), ap(y));
}

int mpz_cmp_si(mpz_srcptr x, long n) {
    return AP_cmpi(ap(x), n);
}

int mpz_cmpabs_ui(mpz_srcptr x, unsigned long u) {
    return mpz_size(x) > 1 ? 1 : (mpz_get_ui(x) > u) - (mpz_get_ui(x) < u);
}

int mpz_cmp_ui(mpz_srcptr x, unsigned long u) {
    return u <= LONG_MAX ? mpz_cmp_si(x, (long)u) : mpz_sgn(x) < 0 ? -1 : mpz_cmpabs_ui(x, u);
}

/* If x is cut to the size of d, it is larger where the cut dropped a 1. */
int mpz_cmpabs_d(mpz_srcptr x, double d) {
    Layer_require(!isnan(d));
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
