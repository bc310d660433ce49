/* Chooses plans, and keeps them and the tables of twiddles in a cache. */
#include "xp/ntt/plan.h"

#include "base/cache.h"
#include "base/heap.h"
#include "xp/ntt/engine.h"

/* The largest primes of the form c 2^32 + 1 below 2^50, each with a number that is not a square
 * modulo it. All are within 0.1% of 2^50. */
static const struct {
    uint64_t p;
    uint64_t nonsquare;
} PRIMES[NTT_MAX_PRIMES] = {
    {0x3FFF300000001, 5},  {0x3FFED00000001, 7}, {0x3FFEB00000001, 3}, {0x3FFC100000001, 3},
    {0x3FFC000000001, 11}, {0x3FFA000000001, 3}, {0x3FF7000000001, 3}, {0x3FF5800000001, 3},
};

enum {
    SPARE_BITS = 2, /* keep a coefficient of the product below 0.26 P */

    USUAL_ROW_ORDER = 12,
    USUAL_ROWS_ORDER = 6, /* rows get longer when there would be more than 2^this */
    ROW_PADDING = 40,
    BAND_RESIDUES = 16384, /* for each prime */
    WIDEST_BAND = 512,     /* so that short transforms have tasks to share too */
    USUAL_TABLE = 4096,    /* rows beyond the table's reach compute their own twiddles */

    /* For each prime, a coefficient costs about order + pieces + this. */
    FIXED_COST = 10
};

typedef struct Plans {
    const Ntt_engine *engine;
    Ntt_prime primes[NTT_MAX_PRIMES];
    Ntt_plan *plans[NTT_MAX_PRIMES + 1][NTT_MAX_ORDER + 1];
} Plans;

static uint64_t mul_mod(uint64_t x, uint64_t y, uint64_t p) {
    return Digit_low(Digit_mul(x, y) % p);
}

static uint64_t power_mod(uint64_t x, uint64_t exponent, uint64_t p) {
    uint64_t power = 1;
    for (; exponent > 0; exponent /= 2) {
        if (exponent % 2 == 1) {
            power = mul_mod(power, x, p);
        }
        x = mul_mod(x, x, p);
    }
    return power;
}

/* The form in which the engine multiplies by x. Its magnitude is below p / 2. */
static Ntt_residue make_factor(const Ntt_engine *engine, uint64_t x, uint64_t p) {
    x = Digit_low(((XP_wide)x << engine->factor_shift) % p);
    return engine->residue(x > p / 2 ? (int64_t)x - (int64_t)p : (int64_t)x);
}

static void set_up_prime(const Ntt_engine *engine, Ntt_prime *prime, size_t index) {
    uint64_t p = PRIMES[index].p;
    prime->p = (int64_t)p;
    prime->inverse = 2 - p; /* p (2 - p) = 1 - (p - 1)^2, and B divides that square */
    prime->one = make_factor(engine, 1, p);

    uint64_t root = power_mod(PRIMES[index].nonsquare, (p - 1) >> NTT_MAX_ORDER, p);
    for (size_t i = NTT_MAX_ORDER - 1; i-- > 0;) {
        prime->roots[i] = make_factor(engine, root, p);
        root = mul_mod(root, root, p);
    }
}

static size_t table_bytes(size_t length) {
    return 3 * length * sizeof(Ntt_residue);
}

static void grow_table(const Ntt_engine *engine, Ntt_prime *prime, size_t length) {
    Ntt_residue *table = Heap_alloc(table_bytes(length));
    Heap_free(prime->table.parent, table_bytes(prime->table_length));
    prime->table = (Ntt_twiddles){table, table + length, table + 2 * length};
    prime->table_length = length;

    unsigned state = engine->enter();
    engine->fill_table(prime);
    engine->leave(state);
}

/* A coefficient of the product is a sum of N terms below 2^(2 bits). */
static size_t most_bits(size_t prime_count, unsigned order) {
    return (prime_count * NTT_PRIME_BITS - SPARE_BITS - order) / 2;
}

static size_t piece_count(size_t prime_count) {
    return (prime_count + 1) / 2;
}

static size_t coefficient_bits(size_t prime_count, unsigned order) {
    size_t bits = most_bits(prime_count, order);
    return bits - bits % piece_count(prime_count);
}

static size_t plan_length(size_t prime_count, unsigned order) {
    return (coefficient_bits(prime_count, order) << order) / XP_DIGIT_BITS;
}

static void set_shape(Ntt_plan *plan, unsigned order) {
    plan->bits = coefficient_bits(plan->prime_count, order);
    plan->pieces = piece_count(plan->prime_count);
    plan->piece_bits = (unsigned)(plan->bits / plan->pieces);
    plan->length = plan_length(plan->prime_count, order);

    size_t row_order = Size_min((order - 1) & ~1U, USUAL_ROW_ORDER);
    while (order - row_order > USUAL_ROWS_ORDER && row_order < NTT_MAX_ROW_ORDER) {
        row_order += 2;
    }
    plan->row_length = (size_t)1 << row_order;
    plan->row_stride = plan->row_length + ROW_PADDING;
    plan->rows = (size_t)1 << (order - row_order);

    size_t band = Size_min(BAND_RESIDUES / plan->rows, WIDEST_BAND);
    plan->band = Size_min(plan->row_length, Size_max(band, NTT_TILE));
}

/* Fills one slot of the cofactors with sign times the product of all primes but the omitted one.
 * Returns its count of digits. */
static size_t set_cofactor(Ntt_plan *plan, size_t slot, size_t omitted, int64_t sign) {
    XP_digit product[NTT_MAX_PRIMES] = {1};
    for (size_t i = 0; i < plan->prime_count; i++) {
        XP_product(NTT_MAX_PRIMES, product, product, i == omitted ? 1 : PRIMES[i].p);
    }

    int64_t radix = (int64_t)1 << plan->piece_bits;
    size_t count = 0;
    for (; XP_length(NTT_MAX_PRIMES, product) > 0; count++) {
        int64_t digit = (int64_t)(product[0] % (uint64_t)radix);
        XP_rshift_bits(NTT_MAX_PRIMES, product, product, plan->piece_bits);
        if (digit > radix / 2) {
            digit -= radix;
            XP_sum(NTT_MAX_PRIMES, product, product, 1);
        }
        plan->cofactors[count][slot] = plan->engine->residue(sign * digit);
    }
    return count;
}

static void set_constants(Ntt_plan *plan, unsigned order) {
    const Ntt_engine *engine = plan->engine;
    plan->columns = set_cofactor(plan, 0, plan->prime_count, -1);

    for (size_t i = 0; i < plan->prime_count; i++) {
        uint64_t p = PRIMES[i].p;
        for (size_t j = 0; j < plan->pieces; j++) {
            plan->weights[i][j] = make_factor(engine, power_mod(2, j * plan->piece_bits, p), p);
        }

        /* The scale also undoes the division in the product of the two spectra. */
        uint64_t divisor = (uint64_t)1 << order;
        for (size_t j = 0; j < plan->prime_count; j++) {
            divisor = mul_mod(divisor, j == i ? 1 : PRIMES[j].p, p);
        }
        uint64_t scale =
            mul_mod(power_mod(divisor, p - 2, p), power_mod(2, engine->factor_shift, p), p);
        plan->scales[i] = make_factor(engine, scale, p);

        plan->cofactor_columns = Size_max(plan->cofactor_columns, set_cofactor(plan, 1 + i, i, 1));
    }
}

static Ntt_plan *make_plan(Plans *cache, size_t prime_count, unsigned order) {
    Ntt_plan plan = {.engine = cache->engine, .primes = cache->primes, .prime_count = prime_count};
    set_shape(&plan, order);
    set_constants(&plan, order);

    size_t table_length = Size_min(((size_t)1 << order) / 4, USUAL_TABLE);
    table_length = Size_max(table_length, Size_max(plan.rows, plan.row_length) / 4);
    for (size_t i = 0; i < prime_count; i++) {
        if (cache->primes[i].p == 0) {
            set_up_prime(cache->engine, &cache->primes[i], i);
        }
        if (cache->primes[i].table_length < table_length) {
            grow_table(cache->engine, &cache->primes[i], table_length);
        }
    }
    return memcpy(Heap_alloc(sizeof plan), &plan, sizeof plan);
}

static void release_plans(void *object) {
    Plans *cache = object;
    for (size_t i = 0; i < NTT_MAX_PRIMES; i++) {
        Heap_free(cache->primes[i].table.parent, table_bytes(cache->primes[i].table_length));
        for (size_t order = 0; order <= NTT_MAX_ORDER; order++) {
            Heap_free(cache->plans[i + 1][order], sizeof(Ntt_plan));
        }
    }
}

static Plans *get_plans(void) {
    static const Cache_kind kind = {sizeof(Plans), release_plans};
    Plans *cache = Cache_get(&kind);

    if (!cache->engine) {
        cache->engine = &Ntt_portable;
#ifdef KERNEL_X86_64
        if (Kernel.has_vectors) {
            cache->engine = Kernel.has_wide_vectors ? &Ntt_avx512 : &Ntt_avx2;
        }
#elif defined(KERNEL_NEON)
        if (Kernel.has_vectors) {
            cache->engine = &Ntt_neon;
        }
#endif
    }
    return cache;
}

const Ntt_plan *Ntt_plan_for(size_t length) {
    if (length > plan_length(NTT_MAX_PRIMES, NTT_MAX_ORDER)) {
        RAISE(Mem_Failed);
    }

    unsigned order = NTT_MIN_ORDER;
    while (plan_length(NTT_MAX_PRIMES, order) < length) {
        order++;
    }

    /* Fewer primes need the same order or a higher one. */
    size_t best_count = NTT_MAX_PRIMES;
    unsigned best_order = order;
    size_t best_cost = SIZE_MAX;
    for (size_t count = NTT_MAX_PRIMES; count >= NTT_MIN_PRIMES; count--) {
        while (order <= NTT_MAX_ORDER && plan_length(count, order) < length) {
            order++;
        }
        size_t cost = count * (order + piece_count(count) + FIXED_COST) << order;
        if (order <= NTT_MAX_ORDER && cost < best_cost) {
            best_count = count;
            best_order = order;
            best_cost = cost;
        }
    }

    Plans *cache = get_plans();
    if (!cache->plans[best_count][best_order]) {
        cache->plans[best_count][best_order] = make_plan(cache, best_count, best_order);
    }
    return cache->plans[best_count][best_order];
}
