/* Choosing the multiplier, the base of primes and the sizes. */
#include <math.h>

#include "ap/prime/prime.h"
#include "ap/prime/qs/qs.h"
#include "ap/theory/sieve.h"
#include "base/work.h"

enum {
    MOST_MULTIPLIER = 256,
    SCORED_BELOW = 600,    /* the primes by which a multiplier is judged */
    PRIME_LIMIT = 1 << 22, /* no base reaches it */
    IDEAL_MEMBER_BITS = 11,
    HALF_POOL = QS_POOL / 2,
    TRIGGER = 128,
    MOST_CUTOFF = 110
};

/* The best sizes for a length of x, found by timing `factor` on two equal primes. Those between two
 * rows are interpolated. */
typedef struct Sizes {
    int bits;
    int primes;
    int kilobytes;       /* of the range */
    int large_ratio;     /* of the largest prime that a relation may have to that of the base */
    int unsieved;        /* the primes that are too small */
    int allowance;       /* the bits that they, and a short Y^2 - N, may make up */
    double milliseconds; /* that it all takes, roughly */
} Sizes;

static const Sizes table[] = {
    {PRIME_SIEVE_LEAST_BITS, 128, 8, 20, 16, 13, 0.4},
    {100, 208, 16, 30, 16, 14, 1},
    {133, 480, 16, 40, 16, 13, 8},
    {166, 1700, 32, 60, 32, 18, 80},
    {200, 4400, 64, 80, 48, 22, 700},
    {233, 13000, 128, 120, 80, 27, 6000},
    {266, 32000, 256, 140, 96, 29, 70000},
    {300, 60000, 512, 200, 96, 31, 900000},
    {PRIME_SIEVE_MOST_BITS, 65520, 1024, 400, 96, 33, 60000000},
};

static double between(double low, double high, double share) {
    return low * pow(high / low, share);
}

static Sizes sizes_for(size_t bits) {
    const Sizes *low = table;
    while (low + 2 < table + sizeof table / sizeof *table && (size_t)low[1].bits <= bits) {
        low++;
    }
    const Sizes *high = low + 1;
    double share = ((double)bits - low->bits) / (high->bits - low->bits);
    Sizes sizes = *(share < 0.5 ? low : high);
    sizes.primes = (int)lround(between(low->primes, high->primes, share) / QS_GROUP) * QS_GROUP;
    sizes.milliseconds = between(low->milliseconds, high->milliseconds, share);
    return sizes;
}

double Prime_sieve_milliseconds(size_t bits) {
    return sizes_for(bits).milliseconds;
}

static int32_t power(int32_t x, int32_t exponent, int32_t p) {
    int32_t z = 1;
    for (; exponent > 0; exponent /= 2) {
        z = exponent % 2 ? Qs_mul(z, x, p) : z;
        x = Qs_mul(x, x, p);
    }
    return z;
}

static bool is_square(int32_t x, int32_t p) {
    return power(x, p / 2, p) <= 1;
}

/* Cipolla's method: if d = a^2 - x is no square, (a + sqrt(d))^((p + 1) / 2) is a root of x. */
static int32_t square_root(int32_t x, int32_t p) {
    if (p % 4 == 3 || x == 0) {
        return power(x, (p + 1) / 4, p);
    }
    int32_t a = 0;
    int32_t d;
    do {
        a++;
        d = (Qs_mul(a, a, p) + p - x) % p;
    } while (is_square(d, p));

    int32_t z[] = {1, 0};
    for (int bit = XP_DIGIT_BITS - (int)Digit_leading_zeros((XP_digit)p + 1); --bit > 0;) {
        int32_t cross = Qs_mul(2 * z[0], z[1], p);
        z[0] = (Qs_mul(z[0], z[0], p) + Qs_mul(Qs_mul(z[1], z[1], p), d, p)) % p;
        z[1] = cross;
        if ((p + 1) >> bit & 1) {
            cross = (Qs_mul(z[1], a, p) + z[0]) % p;
            z[0] = (Qs_mul(z[0], a, p) + Qs_mul(z[1], d, p)) % p;
            z[1] = cross;
        }
    }
    return z[0];
}

/* Knuth and Schroeppel's measure: the logarithm that small primes can be expected to take out of a
 * value, less that by which the multiplier makes it longer. */
static XP_digit choose_multiplier(AP_const_T x) {
    enum { STRIDE = 8, CHOICES = MOST_MULTIPLIER / STRIDE };
    int32_t first = (int32_t)(x->digits[0] % STRIDE);
    double scores[CHOICES];
    for (int32_t i = 0; i < CHOICES; i++) {
        scores[i] = -log(first + STRIDE * i) / 2;
    }

    Sieve sieve;
    Sieve_start(&sieve, 3, SCORED_BELOW);
    for (int32_t p; (p = (int32_t)Sieve_next(&sieve)) != 0;) {
        bool squares[SCORED_BELOW] = {false};
        for (int32_t i = 1; i <= p / 2; i++) {
            squares[i * i % p] = true;
        }
        int32_t residue = (int32_t)XP_remainder(x->length, x->digits, (XP_digit)p);
        double share = log(p) / p;
        for (int32_t i = 0; i < CHOICES; i++) {
            int32_t product = (first + STRIDE * i) * residue % p;
            scores[i] += product == 0 ? share : squares[product] ? 2 * share * p / (p - 1) : 0;
        }
    }

    int32_t best = 0;
    for (int32_t i = 1; i < CHOICES; i++) {
        best = scores[i] > scores[best] ? i : best;
    }
    return (XP_digit)first + STRIDE * (XP_digit)best;
}

/* The base has the primes modulo which N is a square. */
static uint64_t list_primes(Qs_base *base, AP_const_T x, int32_t multiplier) {
    base->primes = QS_ARRAY(int32_t, base->count);
    base->roots = QS_ARRAY(int32_t, base->count);
    for (size_t i = 0; i < QS_FIRST_ODD; i++) {
        base->primes[i] = (int32_t)i + 1;
        base->roots[i] = 0;
    }

    Sieve sieve;
    Sieve_start(&sieve, 3, Size_min(PRIME_LIMIT, 64 * base->count));
    for (size_t i = QS_FIRST_ODD; i < base->count;) {
        int32_t p = (int32_t)Sieve_next(&sieve);
        int32_t residue = (int32_t)XP_remainder(x->length, x->digits, (XP_digit)p);
        if (residue == 0) {
            return (uint64_t)p;
        }
        residue = Qs_mul(residue, multiplier, p);
        if (is_square(residue, p)) {
            base->primes[i] = p;
            base->roots[i++] = square_root(residue, p);
        }
    }
    return 0;
}

static size_t first_group_above(const Qs_base *base, int32_t bound) {
    size_t i = base->sieved_from;
    while (i < base->count && base->primes[i] <= bound) {
        i += QS_GROUP;
    }
    return i;
}

/* The values reach range sqrt(N / 32). A prime of the multiplier has one root, not two. */
static void plan_sieving(Qs_base *base, Sizes sizes) {
    enum { KILOBYTE = 1024, PEAK_BITS = 5 };
    base->range = sizes.kilobytes * KILOBYTE;
    base->block = base->range < QS_BLOCK ? base->range : QS_BLOCK;
    base->sieved_from = (size_t)sizes.unsieved;
    base->large_from = first_group_above(base, base->block);
    base->huge_from = first_group_above(base, base->range);
    base->large_bound = (uint32_t)base->primes[base->count - 1] * (uint32_t)sizes.large_ratio;

    double cutoff = log2(base->range) + (log2(base->n_estimate) - PEAK_BITS) / 2 -
                    log2(base->large_bound) - sizes.allowance;
    base->log_scale = fmin(2, MOST_CUTOFF / cutoff);
    base->start = (uint8_t)(TRIGGER - lround(cutoff * base->log_scale));

    base->reciprocals = QS_ARRAY(float, base->count);
    base->logs = QS_ARRAY(uint8_t, base->count);
    base->strikes = QS_ARRAY(uint16_t, base->count);
    for (size_t i = 0; i < base->count; i++) {
        int32_t p = base->primes[i];
        bool is_doubled = i >= base->sieved_from && base->roots[i] == 0;
        base->reciprocals[i] = 1 / (float)p;
        base->logs[i] = (uint8_t)lround(log2(p) * base->log_scale / (is_doubled ? 2 : 1));
        base->strikes[i] = (uint16_t)((i < base->large_from ? base->block : base->range) / p);
    }
}

/* The values are least if A is sqrt(2N) / range. Its primes must be above those of the multiplier,
 * and with any x but the shortest they are around the root that makes it so. */
static void choose_pool(Qs_base *base) {
    base->log_of_a = log2(2 * base->n_estimate) / 2 - log2(base->range);
    double most_bits = log2(base->primes[base->count - HALF_POOL]);
    base->taken =
        (size_t)fmax(round(base->log_of_a / IDEAL_MEMBER_BITS), ceil(base->log_of_a / most_bits));

    double ideal = exp2(base->log_of_a / (double)base->taken);
    base->pool_from = QS_FIRST_ODD;
    while (base->pool_from + QS_POOL < base->count &&
           (base->primes[base->pool_from + HALF_POOL] < ideal ||
            base->primes[base->pool_from] < MOST_MULTIPLIER)) {
        base->pool_from++;
    }
}

/* One power gives the inverse of their product, from which the others peel off. */
static void invert_pool(Qs_base *base) {
    enum { PRIMES_PER_POLL = 1 << 11 };
    const int32_t *pool = base->primes + base->pool_from;
    base->inverses = QS_ARRAY(int32_t, QS_POOL * base->count);
    for (size_t i = 0; i < base->count; i++) {
        int32_t p = base->primes[i];
        int32_t products[QS_POOL + 1] = {1};
        for (size_t j = 0; j < QS_POOL; j++) {
            products[j + 1] = pool[j] == p ? products[j] : Qs_mul(products[j], pool[j], p);
        }

        int32_t inverse = power(products[QS_POOL], p - 2, p);
        for (size_t j = QS_POOL; j-- > 0;) {
            base->inverses[j * base->count + i] =
                pool[j] == p ? 0 : Qs_mul(inverse, products[j], p);
            inverse = pool[j] == p ? inverse : Qs_mul(inverse, pool[j], p);
        }
        if (i % PRIMES_PER_POLL == 0) {
            Work_poll();
        }
    }
}

uint64_t Qs_prepare(Qs_base *base, AP_const_T x) {
    Sizes sizes = sizes_for(AP_bit_length(x));
    XP_digit multiplier = choose_multiplier(x);
    *base =
        (Qs_base){.n_estimate = AP_todouble(x) * (double)multiplier, .count = (size_t)sizes.primes};
    base->n[x->length] = XP_product(x->length, base->n, x->digits, multiplier);

    uint64_t divisor = list_primes(base, x, (int32_t)multiplier);
    if (divisor == 0) {
        plan_sieving(base, sizes);
        choose_pool(base);
        invert_pool(base);
    }
    return divisor;
}
