#include "calc/language/stack.h"

#include "calc/core/fault.h"
#include "calc/value/array.h"

size_t Rpn_height(Session *session) {
    return Operands_height(&session->stack);
}

Value *Rpn_operands(Session *session, size_t count, const char *what) {
    size_t height = Rpn_height(session);
    if (height < count) {
        Fault_raise(CALC_MATH, "'" NAME "' needs %zu value%s, but the stack has %zu", what, count,
                    count == 1 ? "" : "s", height);
    }
    return Array_own(&session->stack.items, height + 1)->items + height - count;
}

void Rpn_replace(Session *session, size_t count, Value result) {
    Array *stack = session->stack.items.array;
    for (; count > 0; count--) {
        Value_release(stack->items[--stack->length]);
    }
    if (result.kind != VALUE_UNSET) {
        stack->items[stack->length++] = result;
    }
}

void Rpn_binary(Session *session, Operator op) {
    const Value *operands = Rpn_operands(session, 2, Operator_spelling(op));
    Value_pace(operands[0]);
    Rpn_replace(session, 2, Value_binary(&session->settings, op, operands[0], operands[1]));
}

void Rpn_unary(Session *session, Operator op) {
    const Value *operand = Rpn_operands(session, 1, op == OP_NEGATE ? "~" : Operator_spelling(op));
    Rpn_replace(session, 1, Value_unary(&session->settings, op, *operand));
}

static void print_top(Session *session, Value *operands) {
    Output_value(&session->output, operands[0], true);
    Value_set(&session->symbols.ans->value, Value_retain(operands[0]));
}

static void print_all(Session *session, Value *end) {
    for (size_t i = 1; i <= Rpn_height(session); i++) {
        Output_value(&session->output, *(end - i), true);
        Value_pace(*(end - i));
    }
}

static void duplicate(Session *session, Value *operands) {
    Rpn_replace(session, 0, Value_retain(operands[0]));
}

static void drop(Session *session, Value *operands) {
    (void)operands;
    Rpn_replace(session, 1, UNSET);
}

static void clear(Session *session, Value *end) {
    (void)end;
    Value_set(&session->stack.items, UNSET);
}

static void swap(Session *session, Value *operands) {
    (void)session;
    Value deeper = operands[0];
    operands[0] = operands[1];
    operands[1] = deeper;
}

static void rotate(Session *session, Value *operands) {
    swap(session, operands);
    swap(session, operands + 1);
}

static void quit(Session *session, Value *end) {
    (void)session;
    (void)end;
    Fault_quit(0);
}

bool Rpn_command(Session *session, const char *name) {
    static const struct {
        const char *name;
        size_t operands;
        void (*run)(Session *session, Value *operands);
    } commands[] = {{"p", 1, print_top}, {"f", 0, print_all}, {"d", 1, duplicate},
                    {"c", 0, clear},     {"q", 0, quit},      {"dup", 1, duplicate},
                    {"drop", 1, drop},   {"swap", 2, swap},   {"rot", 3, rotate},
                    {"quit", 0, quit}};

    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++) {
        if (strcmp(name, commands[i].name) == 0) {
            commands[i].run(session, Rpn_operands(session, commands[i].operands, name));
            return true;
        }
    }
    return false;
}
