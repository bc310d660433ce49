#include "calc/language/stack.h"

#include "calc/host/run.h"
#include "calc/host/state.h"
#include "calc/value/array.h"

size_t Rpn_height(Calc_T calc) {
    return calc->rpn_stack.kind == VALUE_ARRAY ? calc->rpn_stack.array->length : 0;
}

Value *Rpn_operands(Calc_T calc, size_t count, const char *what) {
    size_t height = Rpn_height(calc);
    if (height < count) {
        Fault_raise(CALC_MATH, "'" NAME "' needs %zu value%s, but the stack has %zu", what, count,
                    count == 1 ? "" : "s", height);
    }
    return Array_own(&calc->rpn_stack, height + 1)->items + height - count;
}

void Rpn_replace(Calc_T calc, size_t count, Value result) {
    Array *stack = calc->rpn_stack.array;
    for (; count > 0; count--) {
        Value_release(stack->items[--stack->length]);
    }
    if (result.kind != VALUE_UNSET) {
        stack->items[stack->length++] = result;
    }
}

void Rpn_binary(Calc_T calc, Operator op) {
    const Value *operands = Rpn_operands(calc, 2, Operator_spelling(op));
    Value_pace(operands[0]);
    Rpn_replace(calc, 2, Value_binary(calc, op, operands[0], operands[1]));
}

void Rpn_unary(Calc_T calc, Operator op) {
    const Value *operand = Rpn_operands(calc, 1, op == OP_NEGATE ? "~" : Operator_spelling(op));
    Rpn_replace(calc, 1, Value_unary(calc, op, *operand));
}

static void print_top(Calc_T calc, Value *operands) {
    Output_value(calc, operands[0], true);
    Value_set(&calc->symbols.ans->value, Value_retain(operands[0]));
}

static void print_all(Calc_T calc, Value *end) {
    for (size_t i = 1; i <= Rpn_height(calc); i++) {
        Output_value(calc, *(end - i), true);
        Value_pace(*(end - i));
    }
}

static void duplicate(Calc_T calc, Value *operands) {
    Rpn_replace(calc, 0, Value_retain(operands[0]));
}

static void drop(Calc_T calc, Value *operands) {
    (void)operands;
    Rpn_replace(calc, 1, UNSET);
}

static void clear(Calc_T calc, Value *end) {
    (void)end;
    Value_set(&calc->rpn_stack, UNSET);
}

static void swap(Calc_T calc, Value *operands) {
    (void)calc;
    Value deeper = operands[0];
    operands[0] = operands[1];
    operands[1] = deeper;
}

static void rotate(Calc_T calc, Value *operands) {
    swap(calc, operands);
    swap(calc, operands + 1);
}

static void quit(Calc_T calc, Value *end) {
    (void)end;
    Fault_quit(0);
}

bool Rpn_command(Calc_T calc, const char *name) {
    static const struct {
        const char *name;
        size_t operands;
        void (*run)(Calc_T calc, Value *operands);
    } commands[] = {{"p", 1, print_top}, {"f", 0, print_all}, {"d", 1, duplicate},
                    {"c", 0, clear},     {"q", 0, quit},      {"dup", 1, duplicate},
                    {"drop", 1, drop},   {"swap", 2, swap},   {"rot", 3, rotate},
                    {"quit", 0, quit}};

    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++) {
        if (strcmp(name, commands[i].name) == 0) {
            commands[i].run(calc, Rpn_operands(calc, commands[i].operands, name));
            return true;
        }
    }
    return false;
}

void Rpn_show_top(Calc_T calc) {
    if (Rpn_height(calc) > 0) {
        Rpn_command(calc, "p");
    }
}
