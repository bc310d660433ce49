/* Dixon's method. If ax = b modulo p, then (b - ax) / p is the right-hand side for the next digit
 * of x in base p. So one factoring serves for all the digits, and each costs only n^2 steps. Enough
 * of them determine the fractions. */
#include "ap/matrix/lu.h"
#include "base/progress.h"
#include "base/work.h"

/* A row times a column of residues must fit two signed words. */
bool Lu_can_lift(const Integers *a) {
    size_t length = Integers_length(a);
    size_t count_bits = XP_DIGIT_BITS - Digit_leading_zeros(a->rows);
    return length < XP_DIGIT_BITS &&
           length + count_bits + PRIME_BITS + 1 < 2 * (size_t)XP_DIGIT_BITS;
}

/* Sets x to the solution modulo p^steps, and returns that modulus. */
static AP_T expand(Integers *x, const Lu *lu, const Integers *b, size_t steps) {
    size_t n = b->rows;
    const int64_t *words = Integers_words(lu->matrix);
    XP_digit *digits = SCOPE_ARRAY(XP_digit, n);
    AP_T modulus = AP_copy_to(AP_temp(), &AP_one);
    AP_T work = AP_temp();
    Integers *rest = Integers_temp(n, b->columns);
    for (size_t i = 0; i < n * b->columns; i++) {
        AP_copy_to(&rest->entries[i], &b->entries[i]);
    }

    Scope scope = Scope_open();
    Progress progress;
    Progress_begin(&progress);
    for (size_t step = 0; step < steps; step++) {
        Progress_set(&progress, step, steps);
        for (size_t j = 0; j < b->columns; j++) {
            Lu_solve(lu, digits, rest, j);
            for (size_t i = 0; i < n; i++) {
                AP_T left = Integers_at(rest, i, j);
                Words_store(work, Words_dot(n, words + i * n, (const int64_t *)digits));
                AP_divi_to(left, AP_sub_to(left, left, work), (long)lu->prime);

                AP_T sum = Integers_at(x, i, j);
                AP_add_to(sum, sum, AP_muli_to(work, modulus, (long)digits[i]));
            }
        }
        AP_muli_to(modulus, modulus, (long)lu->prime);
    }
    Scope_close(scope);
    return modulus;
}

/* Makes x the numerator of the fraction that it is congruent to, and returns the denominator.
 * By Wang's theorem, it is the first remainder of Euclid's algorithm that is below
 * the bound on numerators. */
static AP_T reconstruct(AP_T x, AP_const_T modulus, size_t bits) {
    AP_T before = AP_copy_to(AP_temp(), modulus);
    AP_T cofactor = AP_copy_to(AP_temp(), &AP_one);
    AP_T cofactor_before = AP_temp();
    AP_T quotient = AP_temp();
    while (AP_bit_length(x) > bits) {
        Work_poll();
        AP_divmod_to(quotient, before, before, x);
        AP_sub_to(cofactor_before, cofactor_before, AP_mul_to(quotient, quotient, cofactor));
        AP_swap(before, x);
        AP_swap(cofactor_before, cofactor);
    }
    if (cofactor->negative) {
        AP_neg_to(x, x);
    }
    return AP_abs_to(cofactor, cofactor);
}

/* Each entry is first multiplied by the denominator so far, and then most are integers. */
Solution Lu_lift(const Lu *lu, const Integers *b) {
    size_t bits = Integers_solution_bits(lu->matrix, b);
    size_t steps = Size_ceil_div(bits + Integers_minor_bits(lu->matrix) + 1, PRIME_BITS);
    Solution x = {Integers_temp(b->rows, b->columns), AP_copy_to(AP_temp(), &AP_one)};
    AP_const_T modulus = expand(x.numerators, lu, b, steps);

    struct AP_T *entries = x.numerators->entries;
    for (size_t i = 0; i < b->rows * b->columns; i++) {
        Work_poll();
        Scope scope = Scope_open();
        AP_mod_to(&entries[i], AP_mul_to(&entries[i], &entries[i], x.denominator), modulus);
        AP_const_T more = reconstruct(&entries[i], modulus, bits);
        for (size_t k = 0; k < i && !AP_is_unit(more); k++) {
            AP_mul_to(&entries[k], &entries[k], more);
        }
        AP_mul_to(x.denominator, x.denominator, more);
        Scope_close(scope);
    }
    return x;
}
