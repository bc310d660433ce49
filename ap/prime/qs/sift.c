/* Each prime adds its logarithm to a byte for each value that it divides. Where the sum comes near
 * the size of the value, that is divided by the primes whose places say so. */
#include <math.h>

#include "ap/prime/qs/qs.h"

enum {
    SPARE_BYTES = 64, /* past the range, where a strike that misses it goes */
    FOUND_DIGITS = 1 << 13,
    WIDE = 2 * QS_DIGITS,
    MOST_FACTORS = WIDE * XP_DIGIT_BITS,
    SLACK_BITS = 2 /* for the powers of primes, and for rounding */
};

Qs_sifter *Qs_sifter_new(const Qs_base *base, uint64_t seed) {
    Qs_sifter *sifter = QS_ARRAY(Qs_sifter, 1);
    *sifter = (Qs_sifter){
        base, .bytes = QS_ARRAY(uint8_t, (size_t)base->range + SPARE_BYTES),
        .next = {QS_ARRAY(int32_t, base->large_from), QS_ARRAY(int32_t, base->large_from)},
        .found = QS_ARRAY(XP_digit, FOUND_DIGITS)};
    Qs_family_start(&sifter->family, base, seed);
    return sifter;
}

size_t Qs_sifter_bytes(const Qs_base *base) {
    size_t words = (base->taken + 2) * base->count + 2 * base->large_from;
    return (size_t)base->range + words * sizeof(int32_t) + FOUND_DIGITS * sizeof(XP_digit);
}

/* Striking. A prime's last strike may or may not be inside. It is made all the same, at a spare
 * byte if need be, since a branch there could not be predicted. */

static void strike_block(Qs_sifter *sifter, int32_t start) {
    const Qs_base *base = sifter->base;
    const int32_t *primes = base->primes;
    const uint8_t *logs = base->logs;
    const uint16_t *strikes = base->strikes;
    int32_t *const *from = start == 0 ? sifter->family.places : sifter->next;
    const int32_t *places[] = {from[0], from[1]};
    int32_t *next[] = {sifter->next[0], sifter->next[1]};
    uint8_t *bytes = sifter->bytes + start;
    size_t length = (size_t)base->block;
    size_t spare = (size_t)(base->range - start);

    for (size_t i = base->sieved_from, end = base->large_from; i < end; i++) {
        size_t p = (size_t)primes[i];
        size_t a = (size_t)places[0][i];
        size_t b = (size_t)places[1][i];
        uint8_t log = logs[i];
        for (unsigned k = strikes[i]; k > 0; k--, a += p, b += p) {
            bytes[a] += log;
            bytes[b] += log;
        }

        size_t miss = spare + i % SPARE_BYTES;
        size_t a_hits = -(size_t)(a < length);
        size_t b_hits = -(size_t)(b < length);
        bytes[miss ^ ((miss ^ a) & a_hits)] += log;
        bytes[miss ^ ((miss ^ b) & b_hits)] += log;
        next[0][i] = (int32_t)(a + (p & a_hits) - length);
        next[1][i] = (int32_t)(b + (p & b_hits) - length);
    }
}

static void strike_range(Qs_sifter *sifter) {
    const Qs_base *base = sifter->base;
    const int32_t *primes = base->primes;
    const uint8_t *logs = base->logs;
    const uint16_t *strikes = base->strikes;
    const int32_t *places[] = {sifter->family.places[0], sifter->family.places[1]};
    uint8_t *bytes = sifter->bytes;
    size_t length = (size_t)base->range;

    for (size_t i = base->large_from, end = base->count; i < end; i++) {
        size_t a = (size_t)places[0][i];
        size_t b = (size_t)places[1][i];
        uint8_t log = logs[i];
        for (unsigned k = strikes[i]; k > 0; k--) {
            bytes[a] += log;
            bytes[b] += log;
            a += (size_t)primes[i];
            b += (size_t)primes[i];
        }
        size_t miss = length + i % SPARE_BYTES;
        bytes[Size_min(a, miss)] += log;
        bytes[Size_min(b, miss)] += log;
    }
}

/* Dividing */

/* Where p divides offset + p - place, which is below 2^24 and so is exact as a float. */
static inline Qs_words is_multiple(Qs_words offset, Qs_words p, Qs_floats reciprocal,
                                   Qs_words place) {
    Qs_floats x = __builtin_convertvector(offset + p - place, Qs_floats);
    Qs_words quotient = __builtin_convertvector(x * reciprocal + 0.5F, Qs_words);
    return __builtin_convertvector(quotient, Qs_floats) * __builtin_convertvector(p, Qs_floats) ==
           x;
}

/* Appends the places in the base, from one up to another, of the primes that divide the value at
 * this offset. Returns the end of the list. */
static inline uint16_t *list_divisors(const Qs_sifter *sifter, uint16_t *list, int32_t offset,
                                      size_t from, size_t to, bool are_huge) {
    const Qs_words *primes = (const Qs_words *)sifter->base->primes;
    const Qs_floats *reciprocals = (const Qs_floats *)sifter->base->reciprocals;
    const Qs_words *first = (const Qs_words *)sifter->family.places[0];
    const Qs_words *second = (const Qs_words *)sifter->family.places[1];
    Qs_words offsets = {offset, offset, offset, offset};

    for (size_t group = from; group < to; group += QS_GROUP) {
        Qs_words bits = {0};
#pragma GCC unroll 4
        for (size_t j = 0; j < QS_GROUP / QS_LANES; j++) {
            size_t i = group / QS_LANES + j;
            Qs_words hits;
            if (are_huge) {
                hits = (first[i] == offsets) | (second[i] == offsets);
            } else {
                hits = is_multiple(offsets, primes[i], reciprocals[i], first[i]) |
                       is_multiple(offsets, primes[i], reciprocals[i], second[i]);
            }
            bits |= hits & (Qs_words){1, 2, 4, 8} << (int)(j * QS_LANES);
        }

        XP_digit halves[2];
        memcpy(halves, &bits, sizeof halves);
        XP_digit both = halves[0] | halves[1];
        for (uint32_t mask = (uint32_t)(both | both >> XP_DIGIT_BITS / 2); mask; mask &= mask - 1) {
            *list++ = (uint16_t)(group + Digit_trailing_zeros(mask));
        }
    }
    return list;
}

typedef struct Cofactor {
    size_t length;
    XP_digit digits[WIDE];
} Cofactor;

/* Hensel's division, from the low end: it is exact if nothing is left to borrow. */
static bool divide_exactly(Cofactor *x, XP_digit p, XP_digit inverse) {
    Cofactor quotient = {x->length, {0}};
    XP_digit borrow = 0;
    for (size_t i = 0; i < x->length; i++) {
        quotient.digits[i] = (x->digits[i] - borrow) * inverse;
        borrow = Digit_high(Digit_mul(quotient.digits[i], p)) + (x->digits[i] < borrow);
    }
    if (borrow == 0) {
        *x = quotient;
        x->length -= x->digits[x->length - 1] == 0;
    }
    return borrow == 0;
}

/* Takes the sign and the twos out of Y^2 - N. That is not 0, since N is no square. */
static Cofactor start_relation(Qs_relation *relation, const Qs_base *base) {
    Cofactor x;
    XP_square(x.digits, QS_DIGITS, relation->y);
    relation->count = 0;
    if (XP_sub(WIDE, x.digits, x.digits, base->n, 0)) {
        XP_neg(WIDE, x.digits, x.digits, 1);
        relation->factors[relation->count++] = QS_SIGN;
    }

    unsigned twos = Digit_trailing_zeros(x.digits[0]);
    XP_rshift_bits(WIDE, x.digits, x.digits, twos);
    for (; twos > 0; twos--) {
        relation->factors[relation->count++] = QS_TWO;
    }
    x.length = XP_length(WIDE, x.digits);
    return x;
}

/* What is left has no factor in the base, so if it is below the bound, it is 1 or a prime. */
static void keep_if_smooth(Qs_sifter *sifter, const XP_digit *y, const uint16_t *divisors,
                           const uint16_t *end) {
    const Qs_base *base = sifter->base;
    Qs_relation *relation = (Qs_relation *)(sifter->found + sifter->used);
    Digits_copy(QS_DIGITS, relation->y, y);
    Cofactor x = start_relation(relation, base);
    for (; divisors < end; divisors++) {
        XP_digit p = (XP_digit)base->primes[*divisors];
        XP_digit inverse = Digit_inverse(p);
        while (*divisors >= QS_FIRST_ODD && divide_exactly(&x, p, inverse)) {
            relation->factors[relation->count++] = *divisors;
        }
    }

    if (x.length == 1 && x.digits[0] <= base->large_bound) {
        relation->large = (uint32_t)x.digits[0];
        sifter->used += Qs_relation_size(relation->count);
    }
}

static double estimate(const XP_digit *x) {
    double sum = 0;
    for (size_t i = QS_DIGITS; i-- > 0;) {
        sum = sum * 0x1p64 + (double)x[i];
    }
    return sum;
}

static bool has_room(const Qs_sifter *sifter) {
    return sifter->used + Qs_relation_size(MOST_FACTORS) <= FOUND_DIGITS;
}

/* Most values fail a second look, which adds the primes that were not sieved and takes their true
 * size. A value with 64 twos is passed over. */
static void look_at(Qs_sifter *sifter, int32_t offset) {
    const Qs_base *base = sifter->base;
    const Qs_family *family = &sifter->family;
    int32_t t = offset - base->range / 2;
    XP_digit y[QS_DIGITS];
    Digits_copy(QS_DIGITS, y, family->b);
    (t < 0 ? XP_submul : XP_addmul)(QS_DIGITS, y, family->twice_a, (XP_digit)(t < 0 ? -t : t));
    if ((int64_t)y[QS_DIGITS - 1] < 0) {
        XP_neg(QS_DIGITS, y, y, 1);
    }

    uint16_t divisors[MOST_FACTORS];
    uint16_t *end = list_divisors(sifter, divisors, offset, 0, base->sieved_from, false);
    int logs = sifter->bytes[offset] - base->start;
    for (const uint16_t *divisor = divisors; divisor < end; divisor++) {
        logs += *divisor >= QS_FIRST_ODD ? base->logs[*divisor] : 0;
    }
    XP_digit low = y[0] * y[0] - base->n[0];
    double root = estimate(y);
    double size = 2 * fabs(root * root - base->n_estimate) / estimate(family->twice_a);
    if (low == 0 || !has_room(sifter) ||
        log2(size / base->large_bound) - Digit_trailing_zeros(low) - SLACK_BITS >
            logs / base->log_scale) {
        return;
    }

    end = list_divisors(sifter, end, offset, base->sieved_from, base->huge_from, false);
    end = list_divisors(sifter, end, offset, base->huge_from, base->count, true);
    for (size_t j = 0; j < base->taken; j++) {
        *end++ = (uint16_t)family->members[j];
    }
    keep_if_smooth(sifter, y, divisors, end);
}

static void scan_block(Qs_sifter *sifter, int32_t start) {
    enum { STRIDE = 4 * sizeof(Qs_words) };
    static const XP_digit TOP_BITS = 0x8080808080808080;
    for (int32_t offset = start; offset < start + sifter->base->block; offset += STRIDE) {
        const Qs_words *words = (const Qs_words *)(sifter->bytes + offset);
        Qs_words any = words[0] | words[1] | words[2] | words[3];
        XP_digit halves[2];
        memcpy(halves, &any, sizeof halves);
        if (((halves[0] | halves[1]) & TOP_BITS) == 0) {
            continue;
        }
        for (int32_t i = offset; i < offset + STRIDE; i++) {
            if (sifter->bytes[i] > INT8_MAX) {
                look_at(sifter, i);
            }
        }
    }
}

void Qs_sift(Qs_sifter *sifter, size_t polynomials) {
    const Qs_base *base = sifter->base;
    for (sifter->used = 0; polynomials > 0 && has_room(sifter); polynomials--) {
        Qs_family_next(&sifter->family, base);
        memset(sifter->bytes, base->start, (size_t)base->range + SPARE_BYTES);
        strike_range(sifter);
        for (int32_t start = 0; start < base->range; start += base->block) {
            strike_block(sifter, start);
            scan_block(sifter, start);
        }
    }
}
