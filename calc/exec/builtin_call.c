/* Handing a built-in what its row declares. */
#include "calc/core/fault.h"
#include "calc/exec/formula.h"
#include "calc/value/inexact.h"
#include "calc/value/items.h"

enum { FORMULA_ARGUMENTS = 2 };

static void check_count(const Builtin *builtin, size_t count) {
    bool too_many = builtin->takes.most != ANY_NUMBER && count > builtin->takes.most;
    if (too_many && Builtin_is_constant(builtin)) {
        Fault_raise(CALC_MATH, "a constant takes no arguments: is the operator * missing?%s",
                    strcmp(builtin->about.name, "e") == 0 ? " For bc's e(x), write exp(x)" : "");
    }
    if (too_many || count < builtin->takes.least) {
        Fault_raise(CALC_MATH, "too %s arguments for %s%s%s", too_many ? "many" : "few",
                    builtin->about.name, builtin->about.parameters,
                    too_many && count > 1 ? "; a comma cannot stand inside a number" : "");
    }
}

/* Whether the result replaces the only other holder of the first argument, and that is an element,
 * as in m[k] = append(m[k], x). */
static bool replaces_element(const Machine *machine, const Instruction *next, const Value *first) {
    if (first->object->references != 2 || next->code != CODE_STORE_ELEMENT) {
        return false;
    }
    Value whole = next->local ? machine->locals[next->local - 1] : next->symbol->value;
    const Value *element = Items_unshared(whole, next->indices, first - next->indices);
    return element && element->kind == first->kind && element->object == first->object;
}

/* A formula can move the stack, so then the arguments are copied. */
Value Machine_call_builtin(Machine *machine, const Builtin *builtin,
                           const Instruction *instruction) {
    bool has_formula = instruction->code == CODE_CALL_FORMULA;
    size_t count = instruction->code == CODE_LOAD_GLOBAL ? 0 : instruction->count;
    machine->builtin = builtin;
    check_count(builtin, has_formula ? count + FORMULA_ARGUMENTS : count);

    Scope scope = Scope_open();
    Call call = {count, machine->top - count, machine->settings,
                 .world = builtin->takes.world ? machine->world : NULL};
    call.is_spent = count > 0 && call.arguments->kind >= VALUE_ARRAY &&
                    (Machine_is_spent(machine, instruction, *call.arguments) ||
                     replaces_element(machine, instruction + 1, call.arguments));
    if (has_formula) {
        call.arguments = memcpy(SCOPE_ARRAY(Value, count), call.arguments, count * sizeof(Value));
        call.formula = Formula_open(machine, instruction);
    }
    Value result = builtin->function(&call);
    Scope_close(scope);

    Inexact_report_doubt();
    machine->builtin = NULL;
    return result;
}
