/* The engine for AArch64's NEON. Residues are integers held exactly in doubles, and each vector is
 * a pair of registers. */
#include "xp/ntt/engine.h"

#ifdef KERNEL_NEON

#include <arm_neon.h>

#define ENGINE static

enum { LANES = 4 };

typedef struct Lanes {
    float64x2_t low;
    float64x2_t high;
} Lanes;

/* The state is the control register, above the flags that arithmetic sets in the status register. A
 * control of zeros rounds to nearest and traps nothing, and to write it is slow. */
enum { FLAG_BITS = 5, FLAGS = (1 << FLAG_BITS) - 1 };

static uint64_t read_status(void) {
    uint64_t status;
    __asm__ volatile("mrs %0, fpsr" : "=r"(status) : : "memory");
    return status;
}

static unsigned enter(void) {
    uint64_t control;
    __asm__ volatile("mrs %0, fpcr" : "=r"(control));
    if (control != 0) {
        __asm__ volatile("msr fpcr, xzr" : : : "memory");
    }
    return (unsigned)(control << FLAG_BITS | (read_status() & FLAGS));
}

static void leave(unsigned state) {
    uint64_t control = state >> FLAG_BITS;
    uint64_t status = (read_status() & ~(uint64_t)FLAGS) | (state & FLAGS);
    __asm__ volatile("msr fpsr, %0" : : "r"(status) : "memory");
    if (control != 0) {
        __asm__ volatile("msr fpcr, %0" : : "r"(control) : "memory");
    }
}

ENGINE_INLINE Lanes every(double x) {
    return (Lanes){vdupq_n_f64(x), vdupq_n_f64(x)};
}

ENGINE_INLINE Lanes load(const Ntt_residue *x) {
    return (Lanes){vld1q_f64(&x[0].real), vld1q_f64(&x[2].real)};
}

ENGINE_INLINE void store(Ntt_residue *z, Lanes x) {
    vst1q_f64(&z[0].real, x.low);
    vst1q_f64(&z[2].real, x.high);
}

ENGINE_INLINE Lanes add(Lanes x, Lanes y) {
    return (Lanes){x.low + y.low, x.high + y.high};
}

ENGINE_INLINE Lanes subtract(Lanes x, Lanes y) {
    return (Lanes){x.low - y.low, x.high - y.high};
}

ENGINE_INLINE Lanes times(Lanes x, Lanes y) {
    return (Lanes){x.low * y.low, x.high * y.high};
}

ENGINE_INLINE Lanes negate(Lanes x) {
    return (Lanes){-x.low, -x.high};
}

/* x y + z, rounded once. */
ENGINE_INLINE Lanes fused(Lanes x, Lanes y, Lanes z) {
    return (Lanes){vfmaq_f64(z.low, x.low, y.low), vfmaq_f64(z.high, x.high, y.high)};
}

ENGINE_INLINE Lanes reverse(Lanes x) {
    return (Lanes){vextq_f64(x.high, x.high, 1), vextq_f64(x.low, x.low, 1)};
}

ENGINE_INLINE void transpose(Lanes *x0, Lanes *x1, Lanes *x2, Lanes *x3) {
    Lanes a = *x0;
    Lanes b = *x1;
    Lanes c = *x2;
    Lanes d = *x3;

    *x0 = (Lanes){vzip1q_f64(a.low, b.low), vzip1q_f64(c.low, d.low)};
    *x1 = (Lanes){vzip2q_f64(a.low, b.low), vzip2q_f64(c.low, d.low)};
    *x2 = (Lanes){vzip1q_f64(a.high, b.high), vzip1q_f64(c.high, d.high)};
    *x3 = (Lanes){vzip2q_f64(a.high, b.high), vzip2q_f64(c.high, d.high)};
}

ENGINE_INLINE Lanes load_squads(const Ntt_residue *x) {
    return load(x);
}

ENGINE_INLINE void store_squads(Ntt_residue *z, Lanes x) {
    store(z, x);
}

ENGINE_INLINE Lanes spread_squads(const Ntt_residue *x) {
    return every(x->real);
}

ENGINE_INLINE uint64x1_t load_field(const unsigned char *bytes, size_t bit) {
    uint64_t word;
    memcpy(&word, bytes + bit / CHAR_BIT, sizeof word);
    return vcreate_u64(word >> bit % CHAR_BIT);
}

/* The fields of `width` bits that start at bit, bit + step and so on. */
ENGINE_INLINE Lanes load_fields(const unsigned char *bytes, size_t bit, size_t step,
                                unsigned width) {
    uint64x2_t mask = vdupq_n_u64(~(UINT64_MAX << width));
    uint64x2_t low = vcombine_u64(load_field(bytes, bit), load_field(bytes, bit + step));
    uint64x2_t high =
        vcombine_u64(load_field(bytes, bit + 2 * step), load_field(bytes, bit + 3 * step));
    return (Lanes){vcvtq_f64_u64(low & mask), vcvtq_f64_u64(high & mask)};
}

/* Adds to z[LANES] the difference of the bits of two doubles. */
ENGINE_INLINE void add_distance(int64_t *z, Lanes x, Lanes origin) {
    int64x2_t low = vreinterpretq_s64_f64(x.low) - vreinterpretq_s64_f64(origin.low);
    int64x2_t high = vreinterpretq_s64_f64(x.high) - vreinterpretq_s64_f64(origin.high);
    vst1q_s64(z, vld1q_s64(z) + low);
    vst1q_s64(z + 2, vld1q_s64(z + 2) + high);
}

#include "xp/ntt/doubles.h"

#include "xp/ntt/butterfly.h"
#include "xp/ntt/recombine.h"
#include "xp/ntt/split.h"

const Ntt_engine Ntt_neon = {FACTOR_SHIFT, residue,       enter,    leave,         fill_table,
                             forward_band, transform_row, mix_rows, backward_band, recombine};

#endif
