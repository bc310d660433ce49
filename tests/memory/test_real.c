/* Failing each allocation of Real, or stopping it at each poll, leaks nothing and spoils no
 * real. */
#include <string.h>

#include "ap/integer.h"
#include "base/scope.h"
#include "real.h"
#include "tests/support/check.h"

static void release(void *slot) {
    if (*(Real_T *)slot) {
        Real_free(slot);
    }
}

static Real_T *new_slot(void) {
    return Scope_object(sizeof(Real_T), release);
}

static void use_reals(void *closure) {
    static Real_T (*const functions[])(Real_T) = {Real_sqrt,  Real_ln,    Real_asin, Real_cosh,
                                                  Real_acosh, Real_tan,   Real_atan, Real_neg,
                                                  Real_exp,   Real_atanh, Real_abs};
    Scope scope = Scope_open();
    Real_T *x = new_slot();
    *x = Real_new(2);
    Real_T first = *x;

    for (size_t i = 0; i < COUNT_OF(functions); i++) {
        Real_T *next = new_slot();
        *next = functions[i](*x);
        x = next;
    }
    Real_T *power = new_slot();
    *power = Real_pow(first, *x);
    Real_T *quotient = new_slot();
    *quotient = Real_div(*power, *x);

    CHECK(Real_cmp(*quotient, first) > 0);
    char *text = Real_tostr(*quotient, *(size_t *)closure);
    FREE(text);
    Real_floor_to(AP_temp(), *quotient);
    Scope_close(scope);
}

TEST(each_allocation) {
    Check_each_allocation(use_reals, &(size_t){45});
}

TEST(each_poll) {
    Check_each_poll(use_reals, &(size_t){400});
}
