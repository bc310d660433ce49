/* Failing each allocation of Matrix, or stopping it at each poll, leaks nothing. */
#include "ap/matrix/matrix.h"
#include "ap/real/form.h"
#include "tests/support/check.h"

static void release(void *slot) {
    if (*(Matrix_T *)slot) {
        Matrix_free(slot);
    }
}

static Matrix_T *new_slot(void) {
    return Scope_object(sizeof(Matrix_T), release);
}

typedef struct Sample {
    size_t n;
    int denominator;
    bool is_real;
    bool is_complex;
} Sample;

/* It is upper triangular, with ones on the diagonal but for the first entry. */
static Matrix_T make(const Sample *sample) {
    Matrix_T *a = new_slot();
    *a = Matrix_identity(sample->n);
    Matrix_set_fraction(*a, 0, 0, Form_ratio(3, sample->denominator));
    Real_T corner = sample->is_real ? Algebra_word_root(2) : Algebra_ratio(5, 1);
    Matrix_set(*a, 0, sample->n - 1, corner, sample->is_complex ? corner : NULL);
    return *a;
}

static void check_det(Matrix_const_T a, const Sample *sample) {
    Real_T *re = Term_slot();
    Matrix_det(re, Term_slot(), a);
    CHECK(Fraction_cmp(Real_exact(*re), Form_ratio(3, sample->denominator)) == 0);
}

static void solve(void *closure) {
    const Sample *sample = closure;
    Scope scope = Scope_open();
    Matrix_T a = make(sample);
    check_det(a, sample);
    CHECK(Matrix_rank(a) == sample->n);

    Matrix_T *b = new_slot();
    *b = Matrix_new(sample->n, 1);
    Matrix_set_fraction(*b, 0, 0, &Form_one);
    Matrix_T *x = new_slot();
    *x = Matrix_solve(a, *b);
    CHECK(Fraction_cmp(Matrix_fraction(*x, 0, 0), Form_ratio(sample->denominator, 3)) == 0);
    Scope_close(scope);
}

static void raise_to_powers(void *closure) {
    Scope scope = Scope_open();
    Matrix_T a = make(closure);
    AP_word word;
    Matrix_T *inverse = new_slot();
    *inverse = Matrix_pow(a, AP_view_int(&word, -1));
    Matrix_T *one = new_slot();
    *one = Matrix_mul(a, *inverse);

    Real_T *norm = Term_slot();
    *norm = Matrix_norm(*one);
    CHECK(Real_cmp(*norm, Algebra_word_root((int64_t)Matrix_rows(a))) == 0);
    Scope_close(scope);
}

static void solve_by_primes(void *closure) {
    const Sample *sample = closure;
    Scope scope = Scope_open();
    Matrix_T *inverse = new_slot();
    *inverse = Matrix_inverse(make(sample));
    CHECK(Fraction_cmp(Matrix_fraction(*inverse, 0, 0), Form_ratio(sample->denominator, 3)) == 0);
    Scope_close(scope);
}

static void check_each(void check(void run(void *closure), void *closure)) {
    Sample samples[] = {{2, 7, false, false}, {2, 1, false, true}, {2, 1, true, true}};
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        check(solve, &samples[i]);
        check(raise_to_powers, &samples[i]);
    }
    check(solve, &(Sample){5, 1, true, false});
    check(solve, &(Sample){24, 1, false, false});
    check(solve_by_primes, &(Sample){10, 7, false, false});
}

TEST(each_allocation) {
    check_each(Check_each_allocation);
}

/* Outside a calculator nothing is put off. */
TEST(a_vast_power_is_refused) {
    Scope scope = Scope_open();
    Matrix_T a = make(&(Sample){2, 1, false, false});
    AP_word word;
    CHECK_RAISES(Mem_Failed, Matrix_pow(a, AP_view_int(&word, INT64_MAX)));
    Scope_close(scope);
}

TEST(each_poll) {
    check_each(Check_each_poll);
}
