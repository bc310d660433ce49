/* The call is followed by a jump over the rest, a declaration that names the variable and is never
 * run, and the expression's code. Room for that on the stack is already there. */
#include "calc/exec/formula.h"

enum { TO_VARIABLE = 2, TO_EXPRESSION = 3 };

static Value *variable_of(const Formula *formula) {
    return formula->symbol ? &formula->symbol->value : formula->machine->stack + formula->offset;
}

static void close_formula(void *object) {
    const Formula *formula = object;
    Value_set(variable_of(formula), formula->hidden);
    formula->machine->in_formula = formula->is_nested;
}

Formula *Formula_open(Machine *machine, const Instruction *call) {
    const Instruction *variable = call + TO_VARIABLE;
    Formula *formula = Scope_object(sizeof *formula, close_formula);
    *formula =
        (Formula){.is_nested = machine->in_formula,
                  .machine = machine,
                  .call = call,
                  .depth = machine->depth,
                  .height = (size_t)(machine->top - machine->stack),
                  .symbol = variable->local ? NULL : variable->symbol,
                  .offset = (size_t)(machine->locals - machine->stack) + variable->local - 1};
    formula->hidden = Value_take(variable_of(formula));
    machine->in_formula = true;
    return formula;
}

static void resume(const Formula *formula) {
    formula->machine->at = formula->call;
    formula->machine->builtin = formula->call->builtin;
}

Value Formula_at(Formula *formula, Value x) {
    Machine *machine = formula->machine;
    Value_set(variable_of(formula), Value_retain(x));
    machine->builtin = NULL;
    Machine_run(machine, (Code){.instructions = formula->call + TO_EXPRESSION});
    resume(formula);
    return *--machine->top;
}

void Formula_recover(Formula *formula) {
    Machine_unwind(formula->machine, formula->depth, formula->height);
    resume(formula);
}
