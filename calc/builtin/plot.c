#include "calc/builtin/plot.h"

#include <math.h>

#include "calc/builtin/builtin.h"
#include "calc/core/characters.h"
#include "calc/host/state.h"
#include "calc/print/chart.h"
#include "calc/value/round.h"

enum { DECIMAL = 10, PLOTTED_DIGITS = 15 };

/* The variable of a plot, which gets its old value back at the end. A local moves with the
 * stack. */
typedef struct Binding {
    Machine *machine;
    Symbol *symbol; /* null for a local */
    size_t offset;
    Value hidden;
} Binding;

static Value *variable_of(const Binding *binding) {
    return binding->symbol ? &binding->symbol->value : binding->machine->stack + binding->offset;
}

static void unbind(void *object) {
    const Binding *binding = object;
    Value_set(variable_of(binding), binding->hidden);
    binding->machine->plotting = false;
}

static const Binding *bind(Machine *machine, const Instruction *instruction) {
    Binding *binding = Scope_object(sizeof *binding, unbind);
    binding->machine = machine;
    binding->symbol = instruction->local ? NULL : instruction->symbol;
    binding->offset = (size_t)(machine->locals - machine->stack) + instruction->local - 1;
    binding->hidden = Value_take(variable_of(binding));
    machine->plotting = true;
    return binding;
}

static double approximate(Value value, const char *what) {
    Rounded rounded = Round_significant(Argument_number(value, what), DECIMAL, PLOTTED_DIGITS);
    double digits = 0;
    for (size_t i = rounded.length; i-- > 0;) {
        digits = digits / DECIMAL + Character_digit_value(rounded.digits[i]);
    }
    return (rounded.negative ? -digits : digits) * pow(DECIMAL, (double)rounded.exponent);
}

/* from + (to - from) * i / last. */
static Value point_at(Calc_T calc, const Value ends[2], size_t i, size_t last) {
    Value *x = Value_temp();
    *x = Value_count(calc, OP_SUBTRACT, ends[1], ends[0]);
    Value_set(x, Value_count(calc, OP_MULTIPLY, *x, Value_word((int64_t)i)));
    Value_set(x, Value_count(calc, OP_DIVIDE, *x, Value_word((int64_t)last)));
    return Value_count(calc, OP_ADD, *x, ends[0]);
}

/* The expression's code follows the instruction and a jump, and its room on the stack is already
 * there. */
static double evaluate(Calc_T calc, const Instruction *instruction) {
    Scope scope = Scope_open();
    Value *y = Value_temp();
    Machine_run(calc, (Code){instruction + 2, 0, 0});
    *y = *--calc->machine.top;
    calc->machine.at = instruction;

    double result = approximate(*y, "what is plotted");
    Scope_close(scope);
    return result;
}

/* Returns a NaN where the expression fails, unless this is the last hope of any point at all. */
static double evaluate_or_skip(Calc_T calc, const Instruction *instruction, bool must_succeed) {
    Machine *machine = &calc->machine;
    size_t depth = machine->depth;
    size_t height = (size_t)(machine->top - machine->stack);
    volatile double y = NAN;
    TRY {
        y = evaluate(calc, instruction);
    }
    ELSE {
        if (must_succeed || !Fault_is_mistake(Except_frame.exception)) {
            RERAISE;
        }
        Machine_unwind(machine, depth, height);
        machine->at = instruction;
    }
    END_TRY;
    return y;
}

void Plot_run(Calc_T calc, const Instruction *instruction) {
    Machine *machine = &calc->machine;
    if (machine->plotting) {
        Fault_raise(CALC_MATH, "plot: one plot cannot be inside another");
    }

    Scope scope = Scope_open();
    const Value ends[] = {machine->top[-2], machine->top[-1]};
    Chart chart = Chart_prepare(&calc->settings.screen);
    chart.from = approximate(ends[0], "plot: from");
    chart.to = approximate(ends[1], "plot: to");
    if (!isfinite(chart.to - chart.from) || Value_compare(ends[0], ends[1]) >= 0) {
        Fault_raise(CALC_MATH, "plot: from must be below to, and both within 1e300 of zero");
    }

    const Binding *binding = bind(machine, instruction);
    Fault_mute();
    bool any = false;
    for (size_t i = 0; i < chart.count; i++) {
        Value x = point_at(calc, ends, i, chart.count - 1);
        Value_set(variable_of(binding), x);
        chart.heights[i] = evaluate_or_skip(calc, instruction, !any && i == chart.count - 1);
        any |= !isnan(chart.heights[i]);
    }

    Chart_draw(&chart, &calc->output.draft);
    Output_send_draft(calc);
    Scope_close(scope);
}
