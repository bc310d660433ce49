/* For each prime q in A, B has a part g A / q, where g makes that a root of N modulo q. So B^2 is N
 * modulo A whatever their signs, and modulo 4A once B is odd. A prime p divides the value where
 * t = (+-root - B) / 2A modulo p. The signs change one at a time, by Gray's code, and that moves
 * both places by g / q. */
#include <math.h>

#include "ap/prime/qs/qs.h"

void Qs_family_start(Qs_family *family, const Qs_base *base, uint64_t seed) {
    *family =
        (Qs_family){.random = seed,
                    .places = {QS_ARRAY(int32_t, base->count), QS_ARRAY(int32_t, base->count)},
                    .shifts = QS_ARRAY(int32_t, base->taken * base->count)};
}

/* All but the last are drawn at random, and that is the one that brings A nearest to its size. The
 * draw is repeated, a few times at most, if that is not near. */
static void choose_members(Qs_family *family, const Qs_base *base) {
    enum { MOST_DRAWS = 8 };
    static const double NEAR = 0.2;
    double error = INFINITY;
    for (int draws = 0; draws < MOST_DRAWS && error > NEAR; draws++) {
        size_t pool[QS_POOL];
        for (size_t i = 0; i < QS_POOL; i++) {
            pool[i] = base->pool_from + i;
        }

        double rest = exp2(base->log_of_a);
        size_t left = QS_POOL;
        for (size_t j = 0; j + 1 < base->taken; j++) {
            size_t drawn = Qs_random(&family->random) % left;
            family->members[j] = pool[drawn];
            rest /= base->primes[pool[drawn]];
            pool[drawn] = pool[--left];
        }

        error = INFINITY;
        for (size_t i = 0; i < left; i++) {
            double own = fabs(base->primes[pool[i]] - rest) / rest;
            family->members[base->taken - 1] =
                own < error ? pool[i] : family->members[base->taken - 1];
            error = fmin(own, error);
        }
    }
}

static const int32_t *inverses_of(const Qs_family *family, const Qs_base *base, size_t member) {
    return base->inverses + (family->members[member] - base->pool_from) * base->count;
}

/* Sets its part, and returns its g. */
static int32_t make_part(Qs_family *family, const Qs_base *base, size_t member) {
    size_t place = family->members[member];
    XP_digit *part = family->twice_parts[member];
    int32_t g = base->roots[place];
    XP_fromint(QS_DIGITS, part, 2);
    for (size_t j = 0; j < base->taken; j++) {
        if (j != member) {
            g = Qs_mul(g, inverses_of(family, base, j)[place], base->primes[place]);
            XP_product(QS_DIGITS, part, part, (XP_digit)base->primes[family->members[j]]);
        }
    }
    XP_product(QS_DIGITS, part, part, (XP_digit)g);
    return g;
}

static int32_t halve(int32_t x, int32_t p) {
    return (x + (x % 2) * p) / 2;
}

/* A prime in A gets places that mean nothing, which only adds a little noise. */
static void start_family(Qs_family *family, const Qs_base *base) {
    choose_members(family, base);
    int32_t g[QS_MOST_TAKEN];
    const int32_t *inverses[QS_MOST_TAKEN];
    XP_fromint(QS_DIGITS, family->twice_a, 2);
    XP_fromint(QS_DIGITS, family->b, 0);
    for (size_t j = 0; j < base->taken; j++) {
        g[j] = make_part(family, base, j);
        inverses[j] = inverses_of(family, base, j);
        XP_add(QS_DIGITS, family->b, family->b, family->twice_parts[j], 0);
        XP_product(QS_DIGITS, family->twice_a, family->twice_a,
                   (XP_digit)base->primes[family->members[j]]);
    }
    bool adds_a = family->b[0] % 4 == 0;
    XP_addmul(QS_DIGITS, family->b, family->twice_a, adds_a);
    XP_rshift_bits(QS_DIGITS, family->b, family->b, 1);

    for (size_t i = 0; i < base->count; i++) {
        int32_t p = base->primes[i];
        int32_t root_over_a = base->roots[i];
        int32_t b_over_a = adds_a;
        for (size_t j = 0; j < base->taken; j++) {
            root_over_a = Qs_mul(root_over_a, inverses[j][i], p);
            b_over_a += family->shifts[j * base->count + i] = Qs_mul(g[j], inverses[j][i], p);
        }
        int32_t centre = (base->range + (QS_MOST_TAKEN + 1) * p - b_over_a) % p;
        family->places[0][i] = halve((centre + root_over_a) % p, p);
        family->places[1][i] = halve((centre + p - root_over_a) % p, p);
    }
}

static void move_places(Qs_family *family, const Qs_base *base, size_t member, bool forward) {
    const Qs_words *primes = (const Qs_words *)base->primes;
    const Qs_words *shifts = (const Qs_words *)(family->shifts + member * base->count);
    Qs_words *first = (Qs_words *)family->places[0];
    Qs_words *second = (Qs_words *)family->places[1];
    for (size_t i = 0, end = base->count / QS_LANES; i < end; i++) {
        Qs_words p = primes[i];
        Qs_words back = shifts[i];
        if (forward) {
            back = p - back;
        }
        Qs_words a = first[i] - back;
        Qs_words b = second[i] - back;
        first[i] = a + (p & (a < 0));
        second[i] = b + (p & (b < 0));
    }
}

void Qs_family_next(Qs_family *family, const Qs_base *base) {
    size_t position = family->position++ % ((size_t)1 << (base->taken - 1));
    if (position == 0) {
        start_family(family, base);
        return;
    }

    size_t member = Digit_trailing_zeros(position);
    bool turns_negative = (position >> member & 2) == 0;
    (turns_negative ? XP_sub : XP_add)(QS_DIGITS, family->b, family->b, family->twice_parts[member],
                                       0);
    move_places(family, base, member, turns_negative);
}
