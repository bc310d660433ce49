#include "calc/exec/paths.h"

#include "ap/real/form.h"
#include "ap/real/free/free.h"
#include "calc/core/fault.h"
#include "calc/value/varying.h"

/* The branches on a path up to `fixed` go as they are told, and any after that are true. */
typedef struct Paths {
    Formula *formula;
    struct Paths *outer;
    Value variable;
    size_t runs;
    size_t fixed;
    size_t met;
    bool truths[MOST_BRANCHES];
    Value conditions[MOST_BRANCHES];
} Paths;

static void close_paths(void *object) {
    Paths *paths = object;
    paths->formula->machine->paths = paths->outer;
    Value_release(paths->variable);
    for (size_t i = 0; i < MOST_BRANCHES; i++) {
        Value_release(paths->conditions[i]);
    }
}

bool Paths_truth(Machine *machine, Value condition) {
    Paths *paths = machine->paths;
    if (!paths || !Value_varies(condition)) {
        return Value_truth(condition);
    }
    if (paths->met == MOST_BRANCHES || paths->runs > MOST_PATHS) {
        Fault_raise(CALC_MATH,
                    "%s cannot follow this: it branches on " NAME
                    " too often, as a loop or a recursion that depends on " NAME " does",
                    paths->formula->call->builtin->about.name, paths->formula->name,
                    paths->formula->name);
    }

    if (paths->met >= paths->fixed) {
        paths->truths[paths->met] = true;
        Value_set(&paths->conditions[paths->met], Value_retain(condition));
    }
    return paths->truths[paths->met++];
}

static Real_T join(Real_T condition, Real_T if_true, Real_T if_false) {
    return Term_same(if_true, if_false) ? Free_within(if_true, condition)
                                        : Free_choice(PIECE_ZERO, condition, if_false, if_true);
}

/* The value on all the paths that start with so many branches as they are now. */
static Point explore(Paths *paths, size_t fixed) {
    paths->fixed = fixed;
    paths->met = 0;
    paths->runs++;
    Value *value = Value_temp();
    *value = Formula_at(paths->formula, 0, paths->variable);
    if (!Value_is_arithmetic(*value)) {
        Value_refuse(*value, "the expression", "a number");
    }

    Point result = Complex_point(*value);
    for (size_t branch = paths->met; branch-- > fixed;) {
        paths->truths[branch] = false;
        Point other = explore(paths, branch + 1);
        Real_T condition = Inexact_real(paths->conditions[branch]);
        result.re = join(condition, result.re, other.re);
        if (!Form_is_zero(result.im) || !Form_is_zero(other.im)) {
            result.im = join(condition, result.im, other.im);
        }
    }
    return result;
}

Point Paths_follow(Formula *formula, Real_T variable) {
    Paths *paths = Scope_object(sizeof *paths, close_paths);
    paths->formula = formula;
    paths->outer = formula->machine->paths;
    formula->machine->paths = paths;
    paths->variable = Inexact_hold(variable);
    return explore(paths, 0);
}
