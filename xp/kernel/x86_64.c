/* Finds what an x86-64 processor can run. The shifts are here; the rest is in x86_64_*. */
#include "xp/kernel/kernel.h"

#ifdef KERNEL_X86_64

#include <cpuid.h>
#include <immintrin.h>

#include "xp/kernel/x86_64_ifma.h"
#include "xp/kernel/x86_64_sum.h"
#include "xp/thresholds.h"

XP_digit Kernel_adx_product(size_t n, XP_digit *z, const XP_digit *x, XP_digit y);
XP_digit Kernel_adx_addmul(size_t n, XP_digit *z, const XP_digit *x, XP_digit y);
XP_digit Kernel_adx_submul(size_t n, XP_digit *z, const XP_digit *x, XP_digit y);
void Kernel_adx_square(XP_digit *z, size_t n, const XP_digit *x);
void Kernel_adx_redc_band(XP_digit *t, size_t n, const XP_digit *m, XP_digit inverse);
typedef void Band(XP_digit *z, size_t n, const XP_digit *x, const XP_digit *y);
extern Band *const Kernel_adx_mul_bands[KERNEL_BAND];
Band Kernel_adx_addmul_band;
extern const Kernel_ring Kernel_adx_rings[KERNEL_RING_MAX];

#define AVX2 __attribute__((target("avx2,bmi2")))

enum { VECTOR_DIGITS = 4 };

/* Sets z[i] = x[i + 1] << left | x[i] >> (64 - left), for one vector. */
AVX2 static inline void shift_vector(XP_digit *z, const XP_digit *x, unsigned left) {
    __m256i low = _mm256_loadu_si256((const __m256i *)x);
    __m256i high = _mm256_loadu_si256((const __m256i *)(x + 1));
    low = _mm256_srlv_epi64(low, _mm256_set1_epi64x(XP_DIGIT_BITS - left));
    high = _mm256_sllv_epi64(high, _mm256_set1_epi64x(left));
    _mm256_storeu_si256((__m256i *)z, _mm256_or_si256(low, high));
}

AVX2 static XP_digit lshift_bits(size_t n, XP_digit *z, const XP_digit *x, unsigned shift) {
    XP_digit out = x[n - 1] >> (XP_DIGIT_BITS - shift);

    for (; n > VECTOR_DIGITS; n -= VECTOR_DIGITS) {
        shift_vector(z + n - VECTOR_DIGITS, x + n - VECTOR_DIGITS - 1, shift);
    }
    for (; n > 1; n--) {
        z[n - 1] = x[n - 1] << shift | x[n - 2] >> (XP_DIGIT_BITS - shift);
    }
    z[0] = x[0] << shift;
    return out;
}

AVX2 static XP_digit rshift_bits(size_t n, XP_digit *z, const XP_digit *x, unsigned shift) {
    XP_digit out = x[0] << (XP_DIGIT_BITS - shift);

    size_t i = 0;
    for (; i + VECTOR_DIGITS < n; i += VECTOR_DIGITS) {
        shift_vector(z + i, x + i, XP_DIGIT_BITS - shift);
    }
    for (; i + 1 < n; i++) {
        z[i] = x[i] >> shift | x[i + 1] << (XP_DIGIT_BITS - shift);
    }
    z[i] = x[i] >> shift;
    return out;
}

static inline __attribute__((always_inline)) void mul(XP_digit *z, size_t n, const XP_digit *x,
                                                      size_t m, const XP_digit *y) {
    /* A band of one or two long rows spends more on its loop than it saves. */
    if (m <= 2 && n > KERNEL_BAND) {
        z[n] = Kernel_adx_product(n, z, x, y[0]);
        if (m == 2) {
            z[n + 1] = Kernel_adx_addmul(n, z + 1, x, y[1]);
        }
        return;
    }
    if (m <= KERNEL_BAND) {
        Kernel_adx_mul_bands[m - 1](z, n, x, y);
        return;
    }

    size_t row = (m - 1) % KERNEL_BAND + 1;
    Kernel_adx_mul_bands[row - 1](z, n, x, y);
    for (; row < m; row += KERNEL_BAND) {
        Kernel_adx_addmul_band(z + row, n, x, y + row);
    }
}

static void mul_with_limbs(XP_digit *z, size_t n, const XP_digit *x, size_t m, const XP_digit *y) {
    if (n * m < MUL_LIMBS_AREA_THRESHOLD || m < MUL_LIMBS_THRESHOLD || n > KERNEL_COLUMNS_MAX ||
        m > KERNEL_COLUMNS_MAX) {
        mul(z, n, x, m, y);
    } else {
        Kernel_ifma_product(z, 0, n, x, m, y);
    }
}

static void square_with_limbs(XP_digit *z, size_t n, const XP_digit *x) {
    if (n < SQUARE_LIMBS_THRESHOLD) {
        Kernel_adx_square(z, n, x);
    } else {
        Kernel_ifma_square(z, 0, n, x);
    }
}

static void mul_from(XP_digit *z, size_t from, size_t n, const XP_digit *x, const XP_digit *y) {
    if (x == y) {
        Kernel_ifma_square(z, from, n, x);
    } else {
        Kernel_ifma_product(z, from, n, x, n, y);
    }
}

static void redc(XP_digit *t, size_t n, const XP_digit *m, XP_digit inverse) {
    size_t row = 0;
    for (; row + KERNEL_BAND <= n; row += KERNEL_BAND) {
        Kernel_adx_redc_band(t + row, n, m, inverse);
    }
    for (; row < n; row++) {
        t[row] = Kernel_adx_addmul(n, t + row, m, t[row] * inverse);
    }
}

/* Those features of CPUID's leaf 7 that a program can use here. */
typedef struct Features {
    unsigned ebx, ecx;
    bool has_fma;
} Features;

/* A virtual machine takes microseconds over each CPUID, and __builtin_cpu_supports runs a dozen.
 * XGETBV tells which registers the system saves. macOS saves those of AVX-512 only after their
 * first use, so they go unused there. */
static Features find_features(void) {
    enum { BASIC_LEAF = 1, EXTENDED_LEAF = 7, AVX_STATE = 0x06, AVX512_STATE = 0xe6 };
    Features found = {0};
    unsigned eax = 0;
    unsigned ebx = 0;
    unsigned ecx = 0;
    unsigned edx = 0;
    if (!__get_cpuid_count(EXTENDED_LEAF, 0, &eax, &found.ebx, &found.ecx, &edx)) {
        return found;
    }

    unsigned saved = 0;
    __cpuid(BASIC_LEAF, eax, ebx, ecx, edx);
    if (ecx & bit_OSXSAVE) {
        __asm__ volatile("xgetbv" : "=a"(saved), "=d"(edx) : "c"(0));
    }
    found.has_fma = ecx & bit_FMA;
    if ((saved & AVX_STATE) != AVX_STATE) {
        found.ebx &= ~(unsigned)bit_AVX2;
    }
    if ((saved & AVX512_STATE) != AVX512_STATE) {
        found.ebx &= ~(unsigned)bit_AVX512F;
    }
    return found;
}

void Kernel_upgrade(Kernel_set *set, bool wide) {
    set->add = Kernel_x86_add;
    set->sub = Kernel_x86_sub;

    Features has = find_features();
    if (!(has.ebx & bit_BMI2)) {
        return;
    }

    if (has.ebx & bit_ADX) {
        set->product = Kernel_adx_product;
        set->addmul = Kernel_adx_addmul;
        set->submul = Kernel_adx_submul;
        set->mul = mul;
        set->square = Kernel_adx_square;
        set->redc = redc;
        set->rings = Kernel_adx_rings;
    }
    wide = wide && (has.ebx & bit_AVX512F) && (has.ebx & bit_AVX512DQ);
    if (wide && (has.ebx & bit_AVX512IFMA)) {
        /* The processors that have AVX-512 without IFMA slow their clocks for it. */
        set->add = Kernel_wide_add;
        set->sub = Kernel_wide_sub;
        set->limb_mul = Kernel_ifma_mul;
        if ((has.ebx & bit_ADX) && (has.ebx & bit_AVX512BW) && (has.ecx & bit_AVX512VBMI)) {
            set->mul = mul_with_limbs;
            set->square = square_with_limbs;
            set->mul_from = mul_from;
        }
    }
    if ((has.ebx & bit_AVX2) && has.has_fma) {
        set->lshift_bits = lshift_bits;
        set->rshift_bits = rshift_bits;
        set->has_vectors = true;
        set->has_wide_vectors = wide;
    }
}

#else

void Kernel_upgrade(Kernel_set *set, bool wide) {
    (void)wide;
#ifdef KERNEL_NEON
    set->has_vectors = true;
#else
    (void)set;
#endif
}

#endif
