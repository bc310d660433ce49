/* Working modulo primes until their product passes a proved bound on the result. No answer rests on
 * luck: a prime that divides the determinant only costs time. */
#include "ap/matrix/lu.h"
#include "base/progress.h"
#include "base/work.h"

enum {
    LEAST_LIFTED_ROWS = 24, /* for a determinant */
    ROWS_PER_LIFTED_COLUMN = 8,
    PROBE_SIZE = 1000
};

/* Integers that are known modulo a product of primes. */
typedef struct Remainders {
    Integers *values;
    AP_T modulus;
    XP_digit inverse; /* of the modulus, by the prime that is being added */
} Remainders;

static Remainders start(size_t rows, size_t columns) {
    Integers *values = Integers_temp(rows, columns);
    return (Remainders){values, AP_copy_to(AP_temp(), &AP_one), 1};
}

/* The Chinese remainder theorem: adds the multiple of the modulus that gives x this residue. */
static void extend(const Remainders *all, const Lu *lu, AP_T x, XP_digit residue) {
    XP_digit multiple = Lu_mul(lu, Lu_sub(lu, residue, Lu_residue(lu, x)), all->inverse);
    size_t n = all->modulus->length;
    Digits_zero(n - x->length, AP_reserve(x, n + 1) + x->length);
    x->digits[n] = XP_addmul(n, x->digits, all->modulus->digits, multiple);
    AP_settle(x, n + 1, false);
}

/* Counts the prime at hand. Unless integers below 2^bits in size are then determined, moves on to
 * the next that does not divide the determinant, and returns true. */
static bool advance(Remainders *all, Lu *lu, size_t bits, const Progress *progress) {
    size_t known = AP_bit_length(AP_muli_to(all->modulus, all->modulus, (long)lu->prime));
    if (known > bits + 1) {
        return false;
    }

    Progress_set(progress, known, bits + 1);
    do {
        Lu_next(lu);
    } while (lu->det == 0);
    all->inverse = Lu_invert(lu, Lu_residue(lu, all->modulus));
    return true;
}

/* Takes the remainder that is nearest to 0. */
static AP_T centre(const Remainders *all, AP_T x) {
    Scope scope = Scope_open();
    AP_T below = AP_sub_to(AP_temp(), x, all->modulus);
    if (AP_cmpabs(below, x) < 0) {
        AP_swap(x, below);
    }
    Scope_close(scope);
    return x;
}

/* Moves on to a prime that does not divide the determinant. If those that do are too many, it is 0.
 */
static bool find_regular_prime(Lu *lu) {
    Lu_next(lu);
    size_t bits = lu->det == 0 ? Integers_minor_bits(lu->matrix) : 0;
    for (size_t covered = PRIME_BITS; lu->det == 0 && covered < bits; covered += PRIME_BITS) {
        Lu_next(lu);
    }
    return lu->det != 0;
}

/* The denominator of the solution for an arbitrary column is usually most of the determinant. */
static AP_const_T large_divisor(const Lu *lu) {
    size_t n = lu->matrix->rows;
    if (n < LEAST_LIFTED_ROWS || !Lu_can_lift(lu->matrix)) {
        return &AP_one;
    }

    AP_word size;
    AP_generator generator;
    AP_seed(&generator, &AP_one);
    Integers *probe = Integers_temp(n, 1);
    for (size_t i = 0; i < n; i++) {
        AP_random_to(&probe->entries[i], &generator, AP_view_uint(&size, PROBE_SIZE));
    }
    return Lu_lift(lu, probe).denominator;
}

AP_T Modular_det(const Integers *a) {
    Lu *lu = Lu_temp(a);
    if (!find_regular_prime(lu)) {
        return AP_temp();
    }

    AP_const_T divisor = large_divisor(lu);
    size_t bits = Integers_minor_bits(a) + 1 - AP_bit_length(divisor);
    Remainders all = start(1, 1);
    AP_T quotient = all.values->entries;

    Scope scope = Scope_open();
    Progress progress;
    Progress_begin(&progress);
    do {
        extend(&all, lu, quotient, Lu_mul(lu, lu->det, Lu_invert(lu, Lu_residue(lu, divisor))));
    } while (advance(&all, lu, bits, &progress));
    Scope_close(scope);
    return AP_mul_to(quotient, centre(&all, quotient), divisor);
}

/* A prime can only lower the rank. Every minor of the next order is a multiple of all the primes so
 * far, and so is 0 once their product passes its bound. */
size_t Modular_rank(const Integers *a) {
    size_t most = Size_min(a->rows, a->columns);
    size_t any_minor_bits = Integers_minor_bits(a);
    size_t row_bits = Integers_length(a) + (XP_DIGIT_BITS + 1 - Digit_leading_zeros(most)) / 2;

    Lu *lu = Lu_temp(a);
    size_t rank = 0;
    for (size_t covered = 0;
         rank < most && covered < Size_min(any_minor_bits, (rank + 1) * row_bits);
         covered += PRIME_BITS) {
        Lu_next(lu);
        rank = Size_max(rank, lu->rank);
    }
    return rank;
}

/* The determinant, and its product with the solution, from the prime at hand and the later ones. */
static Solution solve_by_remainders(Lu *lu, const Integers *b) {
    size_t bits = Integers_solution_bits(lu->matrix, b);
    Remainders all = start(b->rows, b->columns);
    AP_T det = AP_temp();
    XP_digit *x = SCOPE_ARRAY(XP_digit, b->rows);
    for (size_t i = 0; i < b->rows * b->columns; i++) {
        Work_poll();
        AP_reserve(&all.values->entries[i], bits / XP_DIGIT_BITS + 2);
    }

    Scope scope = Scope_open();
    Progress progress;
    Progress_begin(&progress);
    do {
        extend(&all, lu, det, lu->det);
        for (size_t j = 0; j < b->columns; j++) {
            Lu_solve(lu, x, b, j);
            for (size_t i = 0; i < b->rows; i++) {
                extend(&all, lu, Integers_at(all.values, i, j), Lu_mul(lu, x[i], lu->det));
            }
        }
    } while (advance(&all, lu, bits, &progress));
    Scope_close(scope);

    for (size_t i = 0; i < b->rows * b->columns; i++) {
        Work_poll();
        centre(&all, &all.values->entries[i]);
    }
    return (Solution){all.values, centre(&all, det)};
}

Solution Modular_solve(const Integers *a, const Integers *b) {
    Lu *lu = Lu_temp(a);
    if (!find_regular_prime(lu)) {
        return (Solution){0};
    }

    AP_require_bits((double)Integers_solution_bits(a, b) * (double)(b->rows * b->columns));
    bool lifts = b->columns * ROWS_PER_LIFTED_COLUMN <= a->rows && Lu_can_lift(a);
    return lifts ? Lu_lift(lu, b) : solve_by_remainders(lu, b);
}
