/* The quadratic sieve from start to end: see qs.h. */
#include "ap/prime/qs/qs.h"

#include <math.h>

#include "ap/prime/prime.h"
#include "ap/prime/qs/lanczos.h"
#include "base/parallel.h"
#include "base/progress.h"
#include "base/work.h"

enum {
    SPARE_CYCLES = 48,
    MOST_SOLVINGS = 4,
    MOST_IDLE_ROUNDS = 1000, /* in a row, with no new relation */
    ROUNDS = 64,             /* at the least, so that little is done after the last relation */
    MOST_ROUND_MILLISECONDS = 20,
    THREADS_MILLISECONDS = 3,        /* less work than this is left to one thread */
    BYTES_PER_MILLISECOND = 2000000, /* of the range, that a thread sieves */
    BYTES_PER_CYCLE = 4096,          /* that the store may come to, with all that finds no pair */
    PROGRESS_STEPS = 1 << 20
};

typedef struct Round {
    Qs_sifter **sifters;
    size_t polynomials;
} Round;

static void sift(void *closure, size_t index, size_t lane) {
    (void)lane;
    const Round *round = closure;
    Qs_sift(round->sifters[index], round->polynomials);
}

/* Whole relations come at a steady rate, and pairs grow as about the square of the time. */
static double share_of_time(const Qs_store *store) {
    double whole = (double)(store->count - store->pairs) / (double)store->wanted;
    double pairs = (double)store->pairs / (double)store->wanted;
    return (whole + sqrt(whole * whole + 4 * pairs)) / 2;
}

/* Returns false if the polynomials run out. */
static bool gather(Qs_store *store, const Qs_base *base, double milliseconds) {
    Scope scope = Scope_open();
    Progress progress;
    Progress_begin(&progress);

    size_t width = Parallel_afford(milliseconds < THREADS_MILLISECONDS ? 1 : Parallel_width(),
                                   Qs_sifter_bytes(base), store->wanted * BYTES_PER_CYCLE);
    double round_time = fmin(milliseconds / ROUNDS, MOST_ROUND_MILLISECONDS);
    Round round = {SCOPE_ARRAY(Qs_sifter *, width),
                   1 + (size_t)(round_time * BYTES_PER_MILLISECOND / base->range)};
    for (size_t i = 0; i < width; i++) {
        round.sifters[i] = Qs_sifter_new(base, i);
    }

    for (size_t idle = 0; store->count < store->wanted && idle < MOST_IDLE_ROUNDS;) {
        size_t before = store->used;
        Parallel_run(width, sift, &round);
        for (size_t i = 0; i < width; i++) {
            Qs_collect(store, round.sifters[i]);
        }
        idle = store->used == before ? idle + 1 : 0;
        Progress_set(&progress, (size_t)(share_of_time(store) * PROGRESS_STEPS), PROGRESS_STEPS);
        Work_poll();
    }
    Scope_close(scope);
    return store->count == store->wanted;
}

/* A column for each cycle, with the primes that are in it an odd number of times. */
static Sparse make_matrix(const Qs_store *store, const Qs_base *base) {
    size_t total = 0;
    for (size_t j = 0; j < store->count; j++) {
        for (size_t k = 0; k < store->cycles[j].count; k++) {
            total += Qs_relation_in(store, j, k)->count;
        }
    }

    size_t *starts = SCOPE_ARRAY(size_t, store->count + 1);
    uint16_t *ones = SCOPE_ARRAY(uint16_t, total);
    bool *is_odd = memset(SCOPE_ARRAY(bool, base->count), 0, base->count);
    starts[0] = 0;
    for (size_t j = 0; j < store->count; j++) {
        size_t end = starts[j];
        for (size_t k = 0; k < store->cycles[j].count; k++) {
            const Qs_relation *relation = Qs_relation_in(store, j, k);
            for (size_t i = 0; i < relation->count; i++) {
                is_odd[ones[end++] = relation->factors[i]] ^= true;
            }
        }

        starts[j + 1] = starts[j];
        for (size_t i = starts[j]; i < end; i++) {
            uint16_t row = ones[i];
            ones[starts[j + 1]] = row;
            starts[j + 1] += is_odd[row];
            is_odd[row] = false;
        }
    }
    return (Sparse){base->count, store->count, starts, ones};
}

static void multiply(AP_T product, AP_const_T factor, AP_const_T x) {
    AP_mul_to(product, product, factor);
    if (product->length > 2 * x->length) {
        AP_mod_to(product, product, x);
    }
}

/* The cycles whose words have this bit make a square, modulo x, in two ways. */
static bool try_square(AP_T z, AP_const_T x, const Qs_base *base, const Qs_store *store,
                       const uint64_t *words, uint64_t bit) {
    Scope scope = Scope_open();
    AP_T roots[] = {AP_fromint_to(AP_temp(), 1), AP_fromint_to(AP_temp(), 1)};
    bool *is_odd = memset(SCOPE_ARRAY(bool, base->count), 0, base->count);
    AP_word word;
    for (size_t j = 0; j < store->count; j++) {
        for (size_t k = 0; words[j] & bit && k < store->cycles[j].count; k++) {
            const Qs_relation *relation = Qs_relation_in(store, j, k);
            struct AP_T y = {(XP_digit *)relation->y, XP_length(QS_DIGITS, relation->y), 0, false};
            multiply(roots[0], &y, x);

            XP_digit packed = k == 1 ? relation->large : 1;
            for (const uint16_t *i = relation->factors; i < relation->factors + relation->count;
                 i++) {
                is_odd[*i] ^= true;
                packed *= is_odd[*i] ? 1 : (XP_digit)base->primes[*i];
                if (packed > UINT32_MAX) {
                    multiply(roots[1], AP_view_uint(&word, packed), x);
                    packed = 1;
                }
            }
            multiply(roots[1], AP_view_uint(&word, packed), x);
        }
    }

    AP_gcd_to(z, AP_sub_to(z, roots[0], roots[1]), x);
    Scope_close(scope);
    Work_poll();
    return !AP_is_unit(z) && AP_cmp(z, x) != 0;
}

/* Each square has an even chance, at the least. */
static bool solve(AP_T z, AP_const_T x, const Qs_base *base, const Qs_store *store) {
    Sparse matrix = make_matrix(store, base);
    for (uint64_t seed = 0; seed < MOST_SOLVINGS; seed++) {
        const uint64_t *words = Lanczos_dependencies(&matrix, seed);
        for (uint64_t bit = 1; bit != 0; bit <<= 1) {
            if (try_square(z, x, base, store, words, bit)) {
                return true;
            }
        }
    }
    return false;
}

bool Prime_sieve(AP_T z, AP_const_T x) {
    Scope scope = Scope_open();
    Qs_base base;
    bool found = AP_sign(AP_fromuint_to(z, Qs_prepare(&base, x))) != 0;
    if (!found) {
        Qs_store *store = Qs_store_new(base.count + SPARE_CYCLES);
        found = gather(store, &base, Prime_sieve_milliseconds(AP_bit_length(x))) &&
                solve(z, x, &base, store);
    }
    Scope_close(scope);
    return found;
}
