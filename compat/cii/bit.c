/* A set is one block of words. The bits of the last word that lie beyond the length stay 0. */
#include "compat/cii/layer.h"

#include <stdint.h>

#include "compat/cii/include/bit.h"

enum { WORD_BITS = 64 };

struct Bit_T {
    int length;
    uint64_t words[];
};

typedef enum Operation { UNION, INTER, MINUS, DIFF } Operation;

static uint64_t operate(Operation operation, uint64_t x, uint64_t y) {
    switch (operation) {
    case UNION:
        return x | y;
    case INTER:
        return x & y;
    case MINUS:
        return x & ~y;
    default:
        return x ^ y;
    }
}

static size_t words_for(int length) {
    return ((size_t)length + WORD_BITS - 1) / WORD_BITS;
}

Bit_T Bit_new(int length) {
    REQUIRE(length >= 0);

    Bit_T set = CALLOC(1, (long)(sizeof *set + words_for(length) * sizeof *set->words));
    set->length = length;
    return set;
}

void Bit_free(Bit_T *set) {
    REQUIRE(set && *set);
    FREE(*set);
}

int Bit_length(Bit_T set) {
    REQUIRE(set);
    return set->length;
}

int Bit_count(Bit_T set) {
    int count = 0;
    for (size_t i = words_for(Bit_length(set)); i-- > 0;) {
        count += __builtin_popcountll(set->words[i]);
    }
    return count;
}

int Bit_get(Bit_T set, int n) {
    REQUIRE(set && n >= 0 && n < set->length);
    return (int)(set->words[n / WORD_BITS] >> n % WORD_BITS & 1);
}

int Bit_put(Bit_T set, int n, int bit) {
    REQUIRE(bit == 0 || bit == 1);

    int old = Bit_get(set, n);
    set->words[n / WORD_BITS] ^= (uint64_t)(old ^ bit) << n % WORD_BITS;
    return old;
}

static void operate_on_range(Operation operation, Bit_T set, int lo, int hi) {
    REQUIRE(set && lo >= 0 && lo <= hi && hi < set->length);

    uint64_t mask = UINT64_MAX << lo % WORD_BITS;
    for (int i = lo / WORD_BITS; i <= hi / WORD_BITS; i++, mask = UINT64_MAX) {
        if (i == hi / WORD_BITS) {
            mask &= UINT64_MAX >> (WORD_BITS - 1 - hi % WORD_BITS);
        }
        set->words[i] = operate(operation, set->words[i], mask);
    }
}

void Bit_clear(Bit_T set, int lo, int hi) {
    operate_on_range(MINUS, set, lo, hi);
}

void Bit_set(Bit_T set, int lo, int hi) {
    operate_on_range(UNION, set, lo, hi);
}

void Bit_not(Bit_T set, int lo, int hi) {
    operate_on_range(DIFF, set, lo, hi);
}

static bool gives_nothing(Operation operation, Bit_T s, Bit_T t) {
    REQUIRE(s && t && s->length == t->length);

    for (size_t i = words_for(s->length); i-- > 0;) {
        if (operate(operation, s->words[i], t->words[i]) != 0) {
            return false;
        }
    }
    return true;
}

int Bit_eq(Bit_T s, Bit_T t) {
    return gives_nothing(DIFF, s, t);
}

int Bit_leq(Bit_T s, Bit_T t) {
    return gives_nothing(MINUS, s, t);
}

int Bit_lt(Bit_T s, Bit_T t) {
    return Bit_leq(s, t) && !Bit_eq(s, t);
}

void Bit_map(Bit_T set, void apply(int n, int bit, void *cl), void *cl) {
    REQUIRE(set && apply);

    for (int n = 0; n < set->length; n++) {
        apply(n, Bit_get(set, n), cl);
    }
}

static Bit_T combine(Operation operation, Bit_T s, Bit_T t) {
    REQUIRE(!s || !t || s->length == t->length);

    Bit_T result = Bit_new(Bit_length(s ? s : t));
    for (size_t i = words_for(result->length); i-- > 0;) {
        result->words[i] = operate(operation, s ? s->words[i] : 0, t ? t->words[i] : 0);
    }
    return result;
}

Bit_T Bit_union(Bit_T s, Bit_T t) {
    return combine(UNION, s, t);
}

Bit_T Bit_inter(Bit_T s, Bit_T t) {
    return combine(INTER, s, t);
}

Bit_T Bit_minus(Bit_T s, Bit_T t) {
    return combine(MINUS, s, t);
}

Bit_T Bit_diff(Bit_T s, Bit_T t) {
    return combine(DIFF, s, t);
}
