/* Failing each allocation of Real_roots, or stopping it at each poll, leaks nothing. */
#include "ap/fraction/parts.h"
#include "ap/real/term.h"
#include "roots.h"
#include "tests/support/check.h"

enum { MOST_TERMS = 8 };

typedef struct Problem {
    size_t count;
    long terms[MOST_TERMS];
    const char *last; /* the real part of the last root */
} Problem;

/* x (x - 1)^2, and x^3 - 2. */
static Problem repeated = {4, {1, -2, 1, 0}, "1.000000000000000000000000000000000000000000000e+0"};
static Problem cubic = {4, {1, 0, 0, -2}, "-6.299605249474365823836053036391141752851257324e-1"};

/* These allocate too often for each allocation to be failed: surds, roots whose imaginary parts
 * are 1 and -1, and a cluster. */
static Problem longer[] = {
    {7, {1, 0, -4, 0, 4, 0, 0}, "1.414213562373095048801688724209698078569671875e+0"},
    {5, {1, 0, -2, 0, 9}, "1.414213562373095048801688724209698078569671875e+0"},
    {6,
     {1, 0, 0, -2000000000000000000, 4000000000, -2},
     "-6.299605249474372490502719703055603695834634822e+5"},
};

static void find_roots(void *closure) {
    enum { DIGITS = 46 };
    const Problem *problem = closure;
    Scope scope = Scope_open();
    Fraction_const_T coefficients[MOST_TERMS];
    Real_T *slots[MOST_TERMS][2];
    for (size_t k = 0; k < MOST_TERMS; k++) {
        coefficients[k] = Fraction_ratio_to(Fraction_temp(),
                                            AP_fromint_to(AP_temp(), problem->terms[k]), &AP_one);
        slots[k][0] = Term_slot();
        slots[k][1] = Term_slot();
    }

    Real_T re[MOST_TERMS];
    Real_T im[MOST_TERMS];
    size_t count = Real_roots(re, im, problem->count, coefficients);
    CHECK(count == problem->count - 1);
    for (size_t k = 0; k < count && k < MOST_TERMS; k++) {
        *slots[k][0] = re[k];
        *slots[k][1] = im[k];
    }

    char *text = Real_tostr(re[count - 1], DIGITS);
    CHECK(strcmp(text, problem->last) == 0);
    FREE(text);
    Scope_close(scope);
}

TEST(each_allocation) {
    Check_each_allocation(find_roots, &repeated);
    Check_each_allocation(find_roots, &cubic);
}

TEST(each_poll) {
    for (size_t i = 0; i < COUNT_OF(longer); i++) {
        Check_each_poll(find_roots, &longer[i]);
    }
}
