/* The engine in plain C. Residues are signed integers, with Montgomery's multiplication, so it
 * needs no floating point at all. avx2.c says what each operation does. */
#include "xp/ntt/engine.h"

enum { LANES = SQUAD };

#define ENGINE static
#define UNROLLED _Pragma("GCC unroll 4")

__extension__ typedef __int128 Signed_wide;

typedef struct Lanes {
    int64_t at[LANES];
} Lanes;

typedef struct Modulus {
    int64_t p;
    uint64_t inverse;
} Modulus;

enum { FACTOR_SHIFT = XP_DIGIT_BITS };

static unsigned enter(void) {
    return 0;
}

static void leave(unsigned state) {
    (void)state;
}

static Ntt_residue residue(int64_t value) {
    return (Ntt_residue){.whole = value};
}

ENGINE_INLINE Modulus modulus_of(const Ntt_prime *prime) {
    return (Modulus){prime->p, prime->inverse};
}

ENGINE_INLINE Lanes load(const Ntt_residue *x) {
    return (Lanes){{x[0].whole, x[1].whole, x[2].whole, x[3].whole}};
}

ENGINE_INLINE void store(Ntt_residue *z, Lanes x) {
    UNROLLED
    for (size_t i = 0; i < LANES; i++) {
        z[i].whole = x.at[i];
    }
}

ENGINE_INLINE Lanes spread(Ntt_residue x) {
    return (Lanes){{x.whole, x.whole, x.whole, x.whole}};
}

ENGINE_INLINE Lanes add(Lanes x, Lanes y) {
    return (Lanes){{x.at[0] + y.at[0], x.at[1] + y.at[1], x.at[2] + y.at[2], x.at[3] + y.at[3]}};
}

ENGINE_INLINE Lanes subtract(Lanes x, Lanes y) {
    return (Lanes){{x.at[0] - y.at[0], x.at[1] - y.at[1], x.at[2] - y.at[2], x.at[3] - y.at[3]}};
}

ENGINE_INLINE Lanes reverse(Lanes x) {
    return (Lanes){{x.at[3], x.at[2], x.at[1], x.at[0]}};
}

ENGINE_INLINE void transpose(Lanes *x0, Lanes *x1, Lanes *x2, Lanes *x3) {
    Lanes a = *x0;
    Lanes b = *x1;
    Lanes c = *x2;
    Lanes d = *x3;

    *x0 = (Lanes){{a.at[0], b.at[0], c.at[0], d.at[0]}};
    *x1 = (Lanes){{a.at[1], b.at[1], c.at[1], d.at[1]}};
    *x2 = (Lanes){{a.at[2], b.at[2], c.at[2], d.at[2]}};
    *x3 = (Lanes){{a.at[3], b.at[3], c.at[3], d.at[3]}};
}

ENGINE_INLINE Lanes count_primes(Lanes x) {
    UNROLLED
    for (size_t i = 0; i < LANES; i++) {
        x.at[i] = (x.at[i] + (INT64_C(1) << (NTT_PRIME_BITS - 1))) >> NTT_PRIME_BITS;
    }
    return x;
}

/* p is so near 2^50 that this leaves at most 0.51 p. Integers have 13 bits to spare, so the
 * difference from p / 2 does no harm. */
ENGINE_INLINE Lanes reduce(Lanes x, Modulus m) {
    Lanes count = count_primes(x);
    UNROLLED
    for (size_t i = 0; i < LANES; i++) {
        x.at[i] -= count.at[i] * m.p;
    }
    return x;
}

/* x w / B mod p. The multiple of p has the same low digit as x w, so the difference of the high
 * digits is exact, and it is within p / 2 + |x w| / B. */
ENGINE_INLINE Lanes multiply(Lanes x, Lanes w, Modulus m) {
    UNROLLED
    for (size_t i = 0; i < LANES; i++) {
        Signed_wide product = (Signed_wide)x.at[i] * w.at[i];
        Signed_wide multiple = (Signed_wide)(int64_t)((uint64_t)product * m.inverse) * m.p;
        x.at[i] = (int64_t)(product >> XP_DIGIT_BITS) - (int64_t)(multiple >> XP_DIGIT_BITS);
    }
    return x;
}

ENGINE_INLINE Lanes load_fields(const unsigned char *bytes, size_t bit, size_t step,
                                unsigned width) {
    Lanes fields;
    UNROLLED
    for (size_t i = 0; i < LANES; i++) {
        size_t start = bit + i * step;
        uint64_t word;
        memcpy(&word, bytes + start / CHAR_BIT, sizeof word);
        fields.at[i] = (int64_t)(word >> start % CHAR_BIT & ~(UINT64_MAX << width));
    }
    return fields;
}

typedef struct Column {
    Signed_wide at[LANES];
} Column;

ENGINE_INLINE Column column_start(unsigned width) {
    (void)width;
    return (Column){{0}};
}

ENGINE_INLINE void column_add(Column *column, Lanes x, Lanes y) {
    UNROLLED
    for (size_t i = 0; i < LANES; i++) {
        column->at[i] += (Signed_wide)x.at[i] * y.at[i];
    }
}

ENGINE_INLINE void column_finish(Column column, unsigned width, int64_t *low, int64_t *high) {
    UNROLLED
    for (size_t i = 0; i < LANES; i++) {
        low[i] += (int64_t)((uint64_t)column.at[i] & ~(UINT64_MAX << width));
        high[i] += (int64_t)(column.at[i] >> width % XP_DIGIT_BITS);
    }
}

ENGINE_INLINE Lanes load_squads(const Ntt_residue *x) {
    return load(x);
}

ENGINE_INLINE void store_squads(Ntt_residue *z, Lanes x) {
    store(z, x);
}

ENGINE_INLINE Lanes spread_squads(const Ntt_residue *x) {
    return spread(*x);
}

#include "xp/ntt/butterfly.h"
#include "xp/ntt/recombine.h"
#include "xp/ntt/split.h"

const Ntt_engine Ntt_portable = {FACTOR_SHIFT, residue,       enter,    leave,         fill_table,
                                 forward_band, transform_row, mix_rows, backward_band, recombine};
