/* The parts of the self-initialising quadratic sieve, after Contini's "Factoring integers with the
 * self-initializing quadratic sieve".
 *
 * To factor x, it takes a multiple N that is 1 modulo 8, and looks for relations: numbers Y for
 * which Y^2 - N is a product of primes from a base, and at most one larger prime. Some product of
 * relations is a square on both sides, and the difference of the two roots shares a factor with x.
 * The Y are 2At + B for small t, where B^2 is N modulo 4A, so that 4A divides each Y^2 - N.
 *
 * All of this lives in the caller's scope. */
#ifndef AP_PRIME_QS_QS_H
#define AP_PRIME_QS_QS_H

#include "ap/integer.h"
#include "xp/digit.h"

enum {
    QS_DIGITS = 4,      /* of a Y, with room for its sign */
    QS_POOL = 48,       /* the primes that each A is a choice from */
    QS_MOST_TAKEN = 16, /* of those */
    QS_BLOCK = 1 << 15, /* the bytes that are sieved at once, in the fastest cache */
    QS_GROUP = 16,      /* the size of the base, and of each of its ranges, is a multiple of this */
    QS_SIGN = 0,        /* the first two places in the base stand for -1 and 2 */
    QS_TWO = 1,
    QS_FIRST_ODD = 2
};

/* Four numbers that are worked on together. */
typedef int32_t Qs_words __attribute__((vector_size(16), may_alias));
typedef float Qs_floats __attribute__((vector_size(16), may_alias));
enum { QS_LANES = 4, QS_ALIGNMENT = 128 };

#define QS_ARRAY(type, count)                                                                      \
    ((type *)Scope_alloc_aligned(Heap_size(count, sizeof(type)), QS_ALIGNMENT))

/* The next of a sequence of well mixed words (Steele, Lea and Flood's SplitMix). */
static inline uint64_t Qs_random(uint64_t *state) {
    uint64_t x = *state += 0x9e3779b97f4a7c15;
    x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9;
    x = (x ^ x >> 27) * 0x94d049bb133111eb;
    return x ^ x >> 31;
}

/* The base and the other choices (base.c) */

typedef struct Qs_base {
    XP_digit n[2 * QS_DIGITS];
    double n_estimate;

    size_t count;
    int32_t *primes;
    int32_t *roots; /* of N */
    float *reciprocals;
    uint8_t *logs;
    uint16_t *strikes; /* that a root is sure to make in a block; if it is large, in the range */

    /* Primes before the first of these are too small to be worth sieving. From the second on they
     * are longer than a block, and from the third on longer than the range. */
    size_t sieved_from;
    size_t large_from;
    size_t huge_from;

    int32_t range; /* t runs from -range / 2 up */
    int32_t block;
    uint32_t large_bound;
    double log_scale; /* the units of `logs` in a bit */
    uint8_t start;    /* of each byte, which is worth a look if its logs bring it to 128 */

    size_t taken; /* the primes in each A */
    double log_of_a;
    size_t pool_from;
    int32_t *inverses; /* of each prime in the pool, modulo each in the base; 0 modulo itself */
} Qs_base;

/* Returns 0, or else a small prime that divides x. */
uint64_t Qs_prepare(Qs_base *base, AP_const_T x);

static inline int32_t Qs_mul(int32_t x, int32_t y, int32_t p) {
    return (int32_t)((uint64_t)x * (uint64_t)y % (uint64_t)p);
}

/* Polynomials (family.c). One A serves for a family, whose B differ in the signs of their parts. */

typedef struct Qs_family {
    uint64_t random;
    size_t members[QS_MOST_TAKEN]; /* the places in the base of the primes in A */
    size_t position;               /* in the family, which has 2^(taken - 1) */

    /* In two's complement. */
    XP_digit twice_a[QS_DIGITS];
    XP_digit b[QS_DIGITS];
    XP_digit twice_parts[QS_MOST_TAKEN][QS_DIGITS];

    int32_t *places[2]; /* for each prime, the first two in the range at which it divides */
    int32_t *shifts;    /* for each part and prime, how far those move when the part's sign does */
} Qs_family;

void Qs_family_start(Qs_family *family, const Qs_base *base, uint64_t seed);

/* Moves to the next polynomial. It does not allocate or raise. */
void Qs_family_next(Qs_family *family, const Qs_base *base);

/* Sieving (sift.c) */

/* Relations are packed one after another, each with its factors: their places in the base. */
typedef struct Qs_relation {
    XP_digit y[QS_DIGITS]; /* without its sign */
    uint32_t large;        /* or 1 */
    uint16_t count;
    uint16_t factors[];
} Qs_relation;

/* In digits. */
static inline size_t Qs_relation_size(size_t count) {
    return Size_ceil_div(offsetof(Qs_relation, factors) + count * sizeof(uint16_t),
                         sizeof(XP_digit));
}

/* What one thread works with. */
typedef struct Qs_sifter {
    const Qs_base *base;
    Qs_family family;
    uint8_t *bytes;
    int32_t *next[2]; /* as `places`, for the next block */
    XP_digit *found;
    size_t used; /* of that */
} Qs_sifter;

Qs_sifter *Qs_sifter_new(const Qs_base *base, uint64_t seed);

/* About how much memory that takes. */
size_t Qs_sifter_bytes(const Qs_base *base);

/* Sieves so many polynomials, or fewer if it has no more room, and leaves their relations in
 * `found`. It does not allocate or raise. */
void Qs_sift(Qs_sifter *sifter, size_t polynomials);

/* Collecting (relations.c) */

/* Offsets in the store: of a relation with no large prime, or of two with the same one. */
typedef struct Qs_cycle {
    size_t count;
    size_t offsets[2];
} Qs_cycle;

typedef struct Qs_index {
    struct Qs_entry *entries;
    size_t capacity;
    size_t count;
} Qs_index;

typedef struct Qs_store {
    XP_digit *digits;
    size_t used;
    size_t capacity;
    Qs_index by_large; /* the first relation with each large prime */
    Qs_index by_y;     /* those in cycles, since two polynomials may give the same */

    Qs_cycle *cycles;
    size_t count;
    size_t pairs;
    size_t wanted;
} Qs_store;

Qs_store *Qs_store_new(size_t wanted);

/* Takes what a sifter has found, until it has all the cycles that it wants. */
void Qs_collect(Qs_store *store, const Qs_sifter *sifter);

static inline const Qs_relation *Qs_relation_in(const Qs_store *store, size_t cycle, size_t index) {
    return (const Qs_relation *)(store->digits + store->cycles[cycle].offsets[index]);
}

#endif
