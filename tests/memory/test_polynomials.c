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

static Problem problems[] = {
    {7, {1, 0, -4, 0, 4, 0, 0}, "1.414213562373095048801688724209698078569671875e+0"},
    {5, {1, 0, -2, 0, 9}, "1.414213562373095048801688724209698078569671875e+0"},
    {3, {1, -2, 5}, "1.000000000000000000000000000000000000000000000e+0"},
};

static void find_roots(void *closure) {
    enum { DIGITS = 46 };
    const Problem *problem = closure;
    Scope scope = Scope_open();
    Fraction_const_T coefficients[MOST_TERMS];
    Real_T *slots[MOST_TERMS][2];
    for (size_t k = 0; k < problem->count; k++) {
        coefficients[k] = Fraction_ratio_to(Fraction_temp(),
                                            AP_fromint_to(AP_temp(), problem->terms[k]), &AP_one);
        slots[k][0] = Term_slot();
        slots[k][1] = Term_slot();
    }

    Real_T re[MOST_TERMS];
    Real_T im[MOST_TERMS];
    size_t count = Real_roots(re, im, problem->count, coefficients);
    for (size_t k = 0; k < count; k++) {
        *slots[k][0] = re[k];
        *slots[k][1] = im[k];
    }
    CHECK(count == problem->count - 1);

    char *text = Real_tostr(re[count - 1], DIGITS);
    CHECK(strcmp(text, problem->last) == 0);
    FREE(text);
    Scope_close(scope);
}

TEST(each_allocation) {
    for (size_t i = 0; i < COUNT_OF(problems); i++) {
        Check_each_allocation(find_roots, &problems[i]);
    }
}

TEST(each_poll) {
    for (size_t i = 0; i < COUNT_OF(problems); i++) {
        Check_each_poll(find_roots, &problems[i]);
    }
}
