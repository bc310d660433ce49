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
    Real_T *rounded = new_slot();
    *rounded = Real_fromdouble(-Real_todouble(*quotient));
    CHECK(Real_todouble(*rounded) < -2);
    Scope_close(scope);
}

TEST(each_allocation) {
    Check_each_allocation(use_reals, &(size_t){45});
}

TEST(each_poll) {
    Check_each_poll(use_reals, &(size_t){400});
}

static Real_T hold(Real_T function(Real_T), Real_T x) {
    Real_T *slot = new_slot();
    *slot = function(x);
    return *slot;
}

static Real_T combine(Real_T operation(Real_T, Real_T), Real_T x, Real_T y) {
    Real_T *slot = new_slot();
    *slot = operation(x, y);
    return *slot;
}

/* ln(6) = ln(6x) - 2 ln(sqrt(x)), where x is 2 + sin(6). */
static void prove_identity(void *unused) {
    (void)unused;
    Scope scope = Scope_open();
    Real_T *two = new_slot();
    *two = Real_new(2);
    Real_T six = combine(Real_add, *two, combine(Real_mul, *two, *two));
    Real_T x = combine(Real_add, *two, hold(Real_sin, six));
    Real_T above = hold(Real_ln, combine(Real_mul, six, x));
    Real_T below = combine(Real_mul, *two, hold(Real_ln, hold(Real_sqrt, x)));

    unsigned long doubts = Real_doubts();
    CHECK(Real_cmp(hold(Real_ln, six), combine(Real_sub, above, below)) == 0);
    CHECK(Real_doubts() == doubts);
    Scope_close(scope);
}

TEST(each_allocation_of_a_proof) {
    Check_each_allocation(prove_identity, NULL);
}
