/* Sums and differences, eight digits at a time. Each lane either makes a carry, passes one on, or
 * does neither. With a bit for each lane, one short addition moves all the carries: it adds those
 * that are made, one place up, to those that pass, and the bits that change are the lanes that get
 * a carry. */
#include "xp/kernel/x86_64_sum.h"

#ifdef KERNEL_X86_64

#include <immintrin.h>

#include "xp/thresholds.h"

#define WIDE __attribute__((target("avx512f,avx512dq")))

static inline __mmask8 move_carries(XP_digit made, XP_digit passed, XP_digit *carry) {
    XP_digit total = 2 * made + passed + *carry;
    *carry = total >> KERNEL_LANES;
    return (__mmask8)(total ^ passed);
}

WIDE XP_digit Kernel_wide_add(size_t n, XP_digit *z, const XP_digit *x, const XP_digit *y,
                              XP_digit carry) {
    if (n < SUM_VECTOR_THRESHOLD) {
        return Kernel_x86_add(n, z, x, y, carry);
    }

    const __m512i ones = _mm512_set1_epi64(-1);
    size_t i = 0;
    for (; i + KERNEL_LANES <= n; i += KERNEL_LANES) {
        __m512i left = _mm512_loadu_si512(x + i);
        __m512i sum = _mm512_add_epi64(left, _mm512_loadu_si512(y + i));
        __mmask8 raised = move_carries(_mm512_cmplt_epu64_mask(sum, left),
                                       _mm512_cmpeq_epu64_mask(sum, ones), &carry);
        _mm512_storeu_si512(z + i, _mm512_mask_sub_epi64(sum, raised, sum, ones));
    }
    return i == n ? carry : Kernel_x86_add(n - i, z + i, x + i, y + i, carry);
}

WIDE XP_digit Kernel_wide_sub(size_t n, XP_digit *z, const XP_digit *x, const XP_digit *y,
                              XP_digit borrow) {
    if (n < SUM_VECTOR_THRESHOLD) {
        return Kernel_x86_sub(n, z, x, y, borrow);
    }

    const __m512i ones = _mm512_set1_epi64(-1);
    size_t i = 0;
    for (; i + KERNEL_LANES <= n; i += KERNEL_LANES) {
        __m512i left = _mm512_loadu_si512(x + i);
        __m512i right = _mm512_loadu_si512(y + i);
        __m512i difference = _mm512_sub_epi64(left, right);
        __mmask8 lowered = move_carries(_mm512_cmplt_epu64_mask(left, right),
                                        _mm512_cmpeq_epu64_mask(left, right), &borrow);
        _mm512_storeu_si512(z + i, _mm512_mask_add_epi64(difference, lowered, difference, ones));
    }
    return i == n ? borrow : Kernel_x86_sub(n - i, z + i, x + i, y + i, borrow);
}

#endif
