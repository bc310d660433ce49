/* The function runs in the host's context, so whatever it allocates is the host's. So is its
 * result, which is copied in and then freed there. */
#include "calc/host/foreign.h"

#include "calc/host/boundary.h"
#include "calc/host/state.h"
#include "calc/value/deferred.h"
#include "calc/value/number.h"

typedef struct Foreign {
    Function function;
    Calc_T calc;
    Calc_function *run;
    void *closure;
} Foreign;

typedef struct Exchange {
    const Foreign *foreign;
    Fraction_const_T *arguments;
    struct Fraction_T result;
    const char *problem;
} Exchange;

static void run(void *argument) {
    Exchange *exchange = argument;
    exchange->problem =
        exchange->foreign->run(&exchange->result, exchange->arguments, exchange->foreign->closure);
}

static void release_result(void *object) {
    Exchange *exchange = object;
    Context_swap(&exchange->foreign->calc->context);
    Fraction_clear(&exchange->result);
    Context_swap(&exchange->foreign->calc->context);
}

static Value call(const Symbol *symbol, const Value *arguments) {
    Scope scope = Scope_open();
    const Function *function = symbol->function;
    Number_view *views = SCOPE_ARRAY(Number_view, function->arity);
    Exchange *exchange = Scope_object(sizeof *exchange, release_result);
    exchange->foreign = (const Foreign *)function;
    Calc_T calc = exchange->foreign->calc;
    exchange->result.denominator = AP_one;
    exchange->arguments = SCOPE_ARRAY(Fraction_const_T, function->arity);

    for (size_t i = 0; i < function->arity; i++) {
        Value argument = Value_exact(arguments[i]);
        if (!Value_is_number(argument) || argument.kind == VALUE_REAL) {
            Fault_raise(CALC_MATH, NAME ": an argument must be an integer or a fraction, not %s",
                        symbol->name, Value_describe(argument));
        }
        exchange->arguments[i] = Number_fraction(&views[i], argument);
    }

    Boundary_leave(calc, run, exchange);
    if (exchange->problem) {
        Fault_raise(CALC_MATH, NAME ": %s", symbol->name, exchange->problem);
    }
    Value result =
        Value_admit(&calc->session.settings,
                    Number_from_fraction(Fraction_copy_to(Fraction_temp(), &exchange->result)));
    Scope_close(scope);
    return result;
}

Function *Foreign_new(Calc_T calc, size_t arity, Calc_function *function, void *closure) {
    Foreign *foreign = Heap_alloc(sizeof *foreign);
    *foreign = (Foreign){{.arity = (uint32_t)arity, .foreign = call, .nbytes = sizeof *foreign},
                         calc,
                         function,
                         closure};
    return &foreign->function;
}
