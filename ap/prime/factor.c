/* Factoring: trial division, and then for each part that is not prime, perfect powers and
 * the methods of divisor.c. */
#include <math.h>
#include <stdlib.h>

#include "ap/prime/prime.h"
#include "ap/theory/root.h"
#include "ap/theory/sieve.h"
#include "base/work.h"

enum {
    LEAST_TRIAL_LIMIT = 1 << 10,
    TRIAL_LIMIT_BITS = 10,
    BLOCKS_THRESHOLD = 128 /* the digits from which small primes are tried in blocks */
};

/* A divisor, and the power of it that counts. Lists of them live in the scope of AP_factor. */
typedef struct Part {
    AP_T number;
    size_t exponent;
    struct Part *next;
    Effort effort;
} Part;

static void push(Part **list, AP_const_T number, size_t exponent) {
    Part *part = SCOPE_ARRAY(Part, 1);
    *part = (Part){AP_copy_to(AP_temp(), number), exponent, .next = *list};
    *list = part;
}

static void divide_one_by_one(Part **primes, AP_T x, uint64_t limit) {
    Trial trial;
    Trial_start(&trial, limit);
    uint64_t residue;
    for (uint64_t p; !AP_is_unit(x) && (p = Trial_next(&trial, x, &residue)) != 0;) {
        if (residue == 0) {
            AP_word word;
            AP_const_T prime = AP_view_uint(&word, p);
            push(primes, prime, AP_remove_to(x, x, prime));
        }
    }
}

/* A run of primes, and a guess at a bound on their exponents in x. */
typedef struct Block {
    uint64_t *primes;
    size_t count;
    size_t bound;
    AP_T rest;    /* x modulo the product of each prime to that bound */
    AP_T removed; /* what x is still to be divided by */
    AP_T power;
} Block;

/* Takes primes until their product has about 2 sqrt(n) digits, which balances the passes over x
 * against those over the rest. */
static void fill_block(Block *block, Sieve *sieve, size_t most, AP_const_T x) {
    size_t digits = 2 * (size_t)sqrt((double)x->length);
    AP_T product = AP_fromint_to(block->removed, 1);
    block->count = 0;
    for (uint64_t p;
         block->count < most && product->length < digits && (p = Sieve_next(sieve)) != 0;) {
        AP_word word;
        AP_mul_to(product, product, AP_powu_to(block->power, AP_view_uint(&word, p), block->bound));
        block->primes[block->count++] = p;
    }
    AP_mod_to(block->rest, x, product);
}

/* A prime's exponent in the rest is its exponent in x, if it is below the bound. The last one sets
 * the next bound, since in factorials and their like the exponents fall. */
static void divide_by_block(Part **primes, AP_T x, Block *block) {
    AP_fromint_to(block->removed, 1);
    size_t exponent = 0;
    for (size_t i = 0; i < block->count; i++) {
        AP_word word;
        AP_const_T prime = AP_view_uint(&word, block->primes[i]);
        exponent =
            block->rest->length > 0 ? AP_remove_to(block->rest, block->rest, prime) : block->bound;
        if (exponent >= block->bound) {
            exponent = AP_remove_to(x, x, prime);
        } else if (exponent > 0) {
            AP_mul_to(block->removed, block->removed, AP_powu_to(block->power, prime, exponent));
        }
        if (exponent > 0) {
            push(primes, prime, exponent);
        }
        Work_poll();
    }
    AP_div_to(x, x, block->removed);
    block->bound = exponent + 1;
}

/* The blocks start short, since the first guess is blind. */
static void divide_by_blocks(Part **primes, AP_T x, uint64_t limit) {
    Sieve sieve;
    Sieve_start(&sieve, 3, limit);
    size_t room = x->length;
    Block block = {SCOPE_ARRAY(uint64_t, room), 0, 1, AP_temp(), AP_temp(), AP_temp()};
    do {
        fill_block(&block, &sieve, Size_min(2 * block.count + 1, room), x);
        divide_by_block(primes, x, &block);
    } while (block.count > 0 && !AP_is_unit(x));
}

/* A long number is often a product of many small primes, so it is tried further. */
static void divide_by_small_primes(Part **primes, AP_T x) {
    AP_word word;
    size_t twos = AP_trailing_zeros(x);
    if (twos > 0) {
        push(primes, AP_view_int(&word, 2), twos);
        AP_rshift_to(x, x, twos);
    }

    uint64_t limit = Size_max(LEAST_TRIAL_LIMIT, 4 * AP_bit_length(x));
    (x->length < BLOCKS_THRESHOLD ? divide_one_by_one : divide_by_blocks)(primes, x, limit);
}

/* Replaces x by a root of it, and returns the degree: 1 if there is none. x has no small factor. */
static size_t take_root(AP_T x) {
    Scope scope = Scope_open();
    AP_T root = AP_temp();
    Sieve sieve;
    Sieve_start(&sieve, 2, AP_bit_length(x) / TRIAL_LIMIT_BITS);

    uint64_t degree = Sieve_next(&sieve);
    for (; degree != 0 && !Root_take(root, x, degree); degree = Sieve_next(&sieve)) {
        Work_poll();
    }
    if (degree != 0) {
        AP_swap(x, root);
    }
    Scope_close(scope);
    return degree != 0 ? degree : 1;
}

/* The roots come first, since for a long number they cost far less than a test. */
static void split(Part **primes, Part **waiting, AP_T x, size_t exponent, Effort effort) {
    AP_T divisor = AP_temp();
    while (!AP_is_unit(x)) {
        size_t degree = take_root(x);
        exponent *= degree;
        if (degree > 1) {
            continue;
        }
        if (AP_isprime(x)) {
            push(primes, x, exponent);
            return;
        }

        Prime_divisor(divisor, x, &effort);
        push(waiting, divisor, exponent * AP_remove_to(x, x, divisor));
        (*waiting)->effort = effort;
    }
}

static int compare_parts(const void *a, const void *b) {
    return AP_cmp(((const Part *)a)->number, ((const Part *)b)->number);
}

/* A prime may have turned up in more than one part. */
static void report(const Part *primes, void visit(AP_const_T prime, size_t exponent, void *cl),
                   void *cl) {
    size_t count = 0;
    for (const Part *part = primes; part; part = part->next) {
        count++;
    }
    Part *sorted = SCOPE_ARRAY(Part, count + 1);
    for (Part *next = sorted; primes; primes = primes->next) {
        *next++ = *primes;
    }
    qsort(sorted, count, sizeof *sorted, compare_parts);

    for (size_t i = 0; i < count; i++) {
        if (i + 1 < count && compare_parts(&sorted[i], &sorted[i + 1]) == 0) {
            sorted[i + 1].exponent += sorted[i].exponent;
        } else {
            visit(sorted[i].number, sorted[i].exponent, cl);
        }
    }
}

void AP_factor(AP_const_T x, void visit(AP_const_T prime, size_t exponent, void *cl), void *cl) {
    REQUIRE(AP_sign(x) != 0 && visit);

    Scope scope = Scope_open();
    Part *primes = NULL;
    Part whole = {AP_abs_to(AP_temp(), x), 1, .next = NULL};
    divide_by_small_primes(&primes, whole.number);

    for (Part *waiting = &whole; waiting;) {
        Part *part = waiting;
        waiting = part->next;
        split(&primes, &waiting, part->number, part->exponent, part->effort);
    }
    report(primes, visit, cl);
    Scope_close(scope);
}
