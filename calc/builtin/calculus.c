/* solve, integrate and diff. The methods are the library's; here are their arguments and errors. */
#include <math.h>
#include <stdio.h>

#include "ap/real/form.h"
#include "ap/real/free/free.h"
#include "calc/builtin/builtin.h"
#include "calc/core/fault.h"
#include "calc/exec/paths.h"
#include "calc/value/deferred.h"
#include "calc/value/varying.h"

enum { PLACE_SIZE = 100, MOST_DOUBLE_LOG = 1000 };

typedef struct Task {
    const char *name; /* of the variable */
    Real_T variable;
    Point formula;
} Task;

static Real_T operand(const Call *call, size_t index, const char *what) {
    return Inexact_real(Value_known(Argument_number(call->arguments[index], what)));
}

static Task prepare(const Call *call, const char *example) {
    if (!call->formula) {
        Fault_raise(CALC_MATH, "write the expression, its variable and then the numbers: %s",
                    example);
    }
    if (!Settings_are_exact(call->settings)) {
        Fault_raise(CALC_MATH, "the variable must be able to take any real value (%s)",
                    call->settings->width.bits > 0 ? "--bits" : "--int");
    }
    Real_T variable = Free_variable();
    return (Task){call->formula->name, variable, Paths_follow(call->formula, variable)};
}

/* "x = 1.5708" */
static const char *describe_place(const Task *task, Ball_const_T place) {
    char *text = SCOPE_ARRAY(char, PLACE_SIZE);
    Bound size = Ball_sign(place) == 0 ? BOUND_ZERO : Ball_size(place);
    double digits = (Ball_sign(place) < 0 ? -1 : 1) * ldexp((double)size.mantissa, -BOUND_BITS);
    if (size.exponent < MOST_DOUBLE_LOG && size.exponent > -MOST_DOUBLE_LOG) {
        snprintf(text, PLACE_SIZE, NAME " = %.6g", task->name, ldexp(digits, (int)size.exponent));
    } else {
        snprintf(text, PLACE_SIZE, NAME " = %s1e%.0f", task->name, digits < 0 ? "-" : "",
                 (double)size.exponent * log10(2));
    }
    return text;
}

static void check_refusal(const Task *task, Outcome outcome) {
    if (outcome.refusal == REFUSAL_VARIABLE) {
        Fault_raise(CALC_MATH, "this depends on the variable of an outer solve, integrate or diff, "
                               "which only diff and the integral of a polynomial can do");
    }
    if (outcome.refusal == REFUSAL_FUNCTION) {
        Fault_raise(CALC_MATH,
                    "cannot follow " NAME " through a special function of a complex number, or "
                    "through so many derivatives of one",
                    task->name);
    }
}

/* What must be 0: for a == b, that is a - b. */
static Real_T equation_of(const Task *task) {
    Real_T formula = task->formula.re;
    if (!Form_is_zero(task->formula.im)) {
        Fault_raise(CALC_MATH, "the expression must be real, not complex");
    }
    if (!formula->free) {
        Fault_raise(CALC_MATH, "the expression does not depend on " NAME, task->name);
    }

    Real_T equation = Free_equation(formula);
    if (!equation) {
        Fault_raise(CALC_MATH, "this is an inequality, or compares steps: write an equation with "
                               "==, or for steps subtract one side from the other");
    }
    return equation;
}

static XPCALC_NORETURN void refuse_root(const Task *task, Outcome outcome) {
    if (outcome.status == CALCULUS_NO_ROOT) {
        Fault_raise(CALC_MATH, "there is no root in the range%s",
                    !outcome.has_value  ? ": the expression has no real value there"
                    : outcome.has_break ? ": a pole, a jump or a gap is not one"
                                        : "");
    }
    const char *place = describe_place(task, outcome.place);
    if (outcome.status == CALCULUS_UNPROVED) {
        Fault_raise(
            CALC_MATH,
            "cannot prove or rule out a root near %s: the expression may only touch 0 there",
            place);
    }
    Fault_raise(CALC_MATH, "too much work: there is no root before the search stopped, near %s",
                place);
}

static Value solve(const Call *call) {
    Task task = prepare(call, "solve(x^2 == 2, x, 0, 2)");
    Real_T equation = equation_of(&task);
    Real_T from = operand(call, 0, "from");
    Real_T to = operand(call, 1, "to");
    if (!from->free && !to->free && Real_cmp(from, to) > 0) {
        Fault_raise(CALC_MATH, "from cannot be above to");
    }

    Outcome outcome = Free_solve(equation, task.variable, from, to);
    check_refusal(&task, outcome);
    if (!outcome.value) {
        refuse_root(&task, outcome);
    }
    return Inexact_value(outcome.value);
}

static Real_T integral_of(const Call *call, const Task *task, Real_T part) {
    Real_T from = operand(call, 0, "from");
    Outcome outcome = Free_integrate(part, task->variable, from, operand(call, 1, "to"));
    check_refusal(task, outcome);
    if (!outcome.value) {
        Fault_raise(CALC_MATH, "%s near %s",
                    outcome.status == CALCULUS_UNDEFINED ? "the expression has no real value"
                    : outcome.status == CALCULUS_UNBOUNDED
                        ? "the expression must be bounded, and no bound can be found"
                        : "too much work: the expression is too wild",
                    describe_place(task, outcome.place));
    }
    return outcome.value;
}

static Real_T derivative_of(const Call *call, const Task *task, Real_T part) {
    Real_T at = operand(call, 0, "the point");
    Outcome outcome = Free_diff(part, task->variable, at);
    check_refusal(task, outcome);
    if (!outcome.value) {
        struct Ball_T place = Term_rough(at);
        Fault_raise(CALC_MATH,
                    outcome.status == CALCULUS_UNDEFINED
                        ? "the expression has no real value at %s"
                        : "there is no derivative, or none that can be proved, at %s",
                    describe_place(task, &place));
    }
    return outcome.value;
}

/* For the methods that take the two parts of a complex expression one at a time. */
static Value by_parts(const Call *call, const char *example,
                      Real_T method(const Call *call, const Task *task, Real_T part)) {
    Task task = prepare(call, example);
    Real_T re = method(call, &task, task.formula.re);
    return Complex_value((Point){re, method(call, &task, task.formula.im)}, NULL);
}

static Value integrate(const Call *call) {
    return by_parts(call, "integrate(x^2, x, 0, 1)", integral_of);
}

static Value diff(const Call *call) {
    return by_parts(call, "diff(x^2, x, 3)", derivative_of);
}

static const Builtin rows[] = {
    {solve,
     {BETWEEN(3, 4), .formula = true},
     {"solve", "(expression, x, from, to)",
      "The least x in the range for which the expression is 0, or a == b holds.",
      "solve(2*x == 3, x, 0, 5)", "1.5"}},
    {integrate,
     {BETWEEN(3, 4), .formula = true},
     {"integrate", "(expression, x, from, to)",
      "The integral of a bounded expression over a finite range.", "integrate(x^2, x, 0, 3)", "9"}},
    {diff,
     {EXACTLY(3), .formula = true},
     {"diff", "(expression, x, at)", "The derivative at a point.", "diff(x^3, x, 2)", "12"}},
};

const Builtin_group Builtins_calculus = BUILTIN_GROUP("Calculus", rows);
