/* The roots of a polynomial. */
#include "ap/real/roots.h"
#include "calc/builtin/builtin.h"
#include "calc/core/fault.h"
#include "calc/value/array.h"
#include "calc/value/complex.h"
#include "calc/value/deferred.h"
#include "calc/value/number.h"

static const Fraction_const_T *read_coefficients(const Array *array) {
    Fraction_const_T *fractions = SCOPE_ARRAY(Fraction_const_T, array->length);
    Number_view *views = SCOPE_ARRAY(Number_view, array->length);
    bool is_zero = true;
    for (size_t k = 0; k < array->length; k++) {
        Value item = Value_exact(Complex_settle(array->items[k]));
        if (!Value_is_number(item) || Value_has_steps(item)) {
            Fault_raise(CALC_MATH, "the coefficient at index %zu must be rational, not %s", k,
                        Value_describe(item));
        }
        fractions[k] = Number_fraction(&views[k], item);
        is_zero &= Value_is_zero(item);
    }

    if (is_zero) {
        Fault_raise(CALC_MATH, array->length == 0
                                   ? "there are no coefficients"
                                   : "all the coefficients are 0, so every number is a root");
    }
    return fractions;
}

/* The parts of the roots, which the scope frees. */
typedef struct Parts {
    size_t count;
    Real_T *re;
    Real_T *im;
} Parts;

static void release_parts(void *object) {
    Parts *parts = object;
    for (size_t k = 0; k < parts->count; k++) {
        Real_free(&parts->re[k]);
        Real_free(&parts->im[k]);
    }
}

static Value roots(const Call *call) {
    if (call->arguments[0].kind != VALUE_ARRAY) {
        Value_refuse(call->arguments[0], "the coefficients", "an array");
    }
    const Array *array = call->arguments[0].array;
    const Fraction_const_T *coefficients = read_coefficients(array);
    Real_T *room = SCOPE_ARRAY(Real_T, 2 * array->length);
    Parts *parts = Scope_object(sizeof *parts, release_parts);
    *parts = (Parts){0, room, room + array->length};
    parts->count = Real_roots(parts->re, parts->im, array->length, coefficients);

    Value *result = Value_temp();
    Array_own(result, parts->count);
    for (size_t k = 0; k < parts->count; k++) {
        Value *root = Value_temp();
        *root = Complex_value((Point){parts->re[k], parts->im[k]}, NULL);
        if (root->kind == VALUE_COMPLEX) {
            Complex_require(call->settings);
        } else {
            *root = Value_admit(call->settings, Value_take(root));
        }
        Value *item = Array_push(result);
        *item = Value_take(root);
    }
    return Value_take(result);
}

static const Builtin rows[] = {
    {roots,
     {EXACTLY(1)},
     {"roots", "(coefficients)",
      "All roots of a polynomial, given its rational coefficients from the highest power down.",
      "roots([1, -3, 2])", "[1, 2]"}},
};

const Builtin_group Builtins_polynomials = BUILTIN_GROUP("Polynomials", rows);
