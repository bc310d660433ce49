/* What the two vector engines of x86-64 do alike. The file that includes this has defined the
 * vectors and the operations that depend on their width. neon.c says what these do. */
#ifndef XP_NTT_X86_64_H
#define XP_NTT_X86_64_H

typedef Lanes Unaligned_lanes __attribute__((aligned(1)));
typedef Integers Unaligned_integers __attribute__((aligned(1)));

enum { DEFAULT_MXCSR = 0x1F80 }; /* round to nearest, and trap nothing */

static unsigned enter(void) {
    unsigned state = _mm_getcsr();
    _mm_setcsr(DEFAULT_MXCSR);
    return state;
}

static void leave(unsigned state) {
    _mm_setcsr(state);
}

ENGINE_INLINE Lanes load(const Ntt_residue *x) {
    return *(const Unaligned_lanes *)x;
}

ENGINE_INLINE void store(Ntt_residue *z, Lanes x) {
    *(Unaligned_lanes *)z = x;
}

ENGINE_INLINE Lanes add(Lanes x, Lanes y) {
    return x + y;
}

ENGINE_INLINE Lanes subtract(Lanes x, Lanes y) {
    return x - y;
}

ENGINE_INLINE Lanes times(Lanes x, Lanes y) {
    return x * y;
}

ENGINE_INLINE Lanes negate(Lanes x) {
    return -x;
}

/* The low bits of 2^52 count in ones. */
ENGINE_INLINE Lanes load_fields(const unsigned char *bytes, size_t bit, size_t step,
                                unsigned width) {
    Lanes origin = every(0x1p52);
    Integers starts = lane_numbers() * (long long)step + (long long)bit;
    Integers fields = shift_right(load_words(bytes, bit, step), starts & (CHAR_BIT - 1));
    fields &= (long long)~(UINT64_MAX << width);
    return (Lanes)(fields | (Integers)origin) - origin;
}

ENGINE_INLINE void add_distance(int64_t *z, Lanes x, Lanes origin) {
    *(Unaligned_integers *)z += (Integers)x - (Integers)origin;
}

#include "xp/ntt/doubles.h"

#endif
