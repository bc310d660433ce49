/* The function runs in the host's context, so whatever it allocates is the host's. So is its
 * result, which is copied in and then freed there. */
#include "calc/host/foreign.h"

#include "calc/host/boundary.h"
#include "calc/host/state.h"
#include "calc/value/number.h"

typedef struct Call {
    Calc_T calc;
    const Function *function;
    Fraction_const_T *arguments;
    struct Fraction_T result;
    const char *problem;
} Call;

static void run(void *argument) {
    Call *call = argument;
    call->problem =
        call->function->foreign(&call->result, call->arguments, call->function->closure);
}

static void release_result(void *object) {
    Call *call = object;
    Context_swap(&call->calc->context);
    Fraction_clear(&call->result);
    Context_swap(&call->calc->context);
}

Value Foreign_call(Calc_T calc, const Symbol *symbol, const Value *arguments) {
    Scope scope = Scope_open();
    const Function *function = symbol->function;
    Number_view *views = SCOPE_ARRAY(Number_view, function->arity);
    Call *call = Scope_object(sizeof *call, release_result);
    call->calc = calc;
    call->function = function;
    call->result.denominator = AP_one;
    call->arguments = SCOPE_ARRAY(Fraction_const_T, function->arity);

    for (size_t i = 0; i < function->arity; i++) {
        if (!Value_is_number(arguments[i]) || arguments[i].kind == VALUE_REAL) {
            Fault_raise(CALC_MATH, NAME ": an argument must be an integer or a fraction, not %s",
                        symbol->name, Value_describe(arguments[i]));
        }
        call->arguments[i] = Number_fraction(&views[i], arguments[i]);
    }

    Boundary_leave(calc, run, call);
    if (call->problem) {
        Fault_raise(CALC_MATH, NAME ": %s", symbol->name, call->problem);
    }
    Value result =
        Value_admit(calc, Number_from_fraction(Fraction_copy_to(Fraction_temp(), &call->result)));
    Scope_close(scope);
    return result;
}
