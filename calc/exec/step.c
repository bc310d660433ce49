/* What each instruction means, in every case. */
#include "base/heap.h"
#include "calc/bc/variables.h"
#include "calc/builtin/builtin.h"
#include "calc/builtin/plot.h"
#include "calc/exec/machine.h"
#include "calc/exec/unknown_name.h"
#include "calc/host/foreign.h"
#include "calc/host/run.h"
#include "calc/host/state.h"
#include "calc/scaled/numeral.h"
#include "calc/value/array.h"

static void drop(Machine *machine, size_t count) {
    for (; count > 0; count--) {
        Value_release(*--machine->top);
    }
}

/* Puts a result in place of its operands. Work on an object may have been slow, so it polls. */
static void replace(Calc_T calc, size_t operands, Value result) {
    Machine *machine = &calc->machine;
    bool slow = Value_has_object(result);
    for (; operands > 0; operands--) {
        slow |= Value_has_object(*--machine->top);
        Value_release(*machine->top);
    }

    *machine->top++ = result;
    if (slow) {
        Work_poll();
    }
}

static void push_constant(Calc_T calc, const Instruction *instruction) {
    Value value = Value_retain(Instruction_constant(instruction));
    if (instruction->role != ROLE_COUNT) {
        value =
            (instruction->role == ROLE_PATTERN ? Value_admit_pattern : Value_admit)(calc, value);
    } else if (Value_is_number(value) && !Value_is_integer(value)) {
        value = Value_admit(calc, value);
    }
    *calc->machine.top++ = value;
}

static void push_numeral(Calc_T calc, const Instruction *instruction) {
    enum { DECIMAL = 10 };
    int base = calc->machine.input_base;
    if (base == DECIMAL) {
        *calc->machine.top++ = Value_retain(Instruction_constant(instruction));
        return;
    }

    Excerpt excerpt = Machine_excerpt(calc, calc->machine.depth);
    const char *start = excerpt.text + instruction->place;
    replace(
        calc, 0,
        Numeral_value(calc, start, Numeral_end(calc, start, excerpt.text + excerpt.length), base));
}

static Value *variable_of(Machine *machine, const Instruction *instruction) {
    return instruction->local ? machine->locals + instruction->local - 1
                              : &instruction->symbol->value;
}

static void load(Calc_T calc, const Instruction *instruction) {
    Machine *machine = &calc->machine;
    Value value = *variable_of(machine, instruction);
    if (value.kind != VALUE_UNSET || calc->settings.dialect == DIALECT_BC) {
        *machine->top++ = value.kind != VALUE_UNSET ? Value_retain(value) : Value_word(0);
        return;
    }

    if (instruction->local) {
        Fault_raise(CALC_MATH, "the local '" NAME "' is not set yet", instruction->symbol->name);
    }
    const Builtin *builtin = Symbol_builtin(calc, instruction->symbol);
    if (!builtin || !Builtin_is_constant(builtin)) {
        Unknown_name_variable(calc, instruction->symbol);
    }
    replace(calc, 0, Builtin_call(calc, builtin, 0, NULL));
}

/* Moves the top of the stack into *variable, and drops the indices under it. */
static void store(Machine *machine, const Instruction *instruction, Value *variable) {
    Value value = *--machine->top;
    Value_set(variable, value);
    drop(machine, instruction->indices);
    if (instruction->keeps) {
        *machine->top++ = Value_retain(value);
    }
}

/* Writing makes an array of a name that is unset, and of an element that is 0, as filling is. */
static bool is_vacant(Value value, size_t level) {
    return level == 0 ? value.kind == VALUE_UNSET : Value_is_zero(value);
}

/* The element as it will be when the arrays have grown to hold it. */
static Value peek_element(Calc_T calc, const Instruction *instruction, const Value *indices) {
    static const Array empty;
    Value value = *variable_of(&calc->machine, instruction);
    if (!instruction->local && instruction->symbol->setting) {
        Fault_raise(CALC_MATH, "%s cannot be an array", instruction->symbol->name);
    }

    for (size_t level = 0; level < instruction->indices; level++) {
        if (is_vacant(value, level)) {
            value = (Value){.kind = VALUE_ARRAY, .array = (Array *)&empty};
        }
        value = Array_item(value, indices[level], true);
    }
    return value;
}

/* It peeks first, so that a wrong index changes nothing. */
static void store_element(Calc_T calc, const Instruction *instruction) {
    Machine *machine = &calc->machine;
    const Value *indices = machine->top - 1 - instruction->indices;
    peek_element(calc, instruction, indices);

    Value *place = variable_of(machine, instruction);
    for (size_t level = 0; level < instruction->indices; level++) {
        place = Array_place(place, indices[level]);
    }
    store(machine, instruction, place);
}

static const Instruction *branch(Calc_T calc, const Instruction *instruction) {
    Machine *machine = &calc->machine;
    Value *top = machine->top;
    if (instruction->code == CODE_BRANCH_COMPARE) {
        replace(calc, 2, Value_binary(calc, instruction->op, top[-2], top[-1]));
    }
    Watch_tick();

    bool taken = Value_truth(machine->top[-1]) == instruction->when;
    if (!taken || instruction->code != CODE_SHORTCUT) {
        drop(machine, 1);
    } else if (!instruction->keeps) {
        replace(calc, 1, Value_word(instruction->when));
    }
    return instruction + 1 + (taken ? instruction->jump : 0);
}

static void reserve_frame(Calc_T calc) {
    enum { LEAST_FRAMES = 16 };
    Machine *machine = &calc->machine;
    if (machine->depth == MOST_CALLS) {
        Fault_raise(CALC_LIMIT, "calls are more than %d deep: does the recursion end?", MOST_CALLS);
    }

    if (machine->depth == machine->frame_capacity) {
        size_t capacity = 2 * machine->depth + LEAST_FRAMES;
        capacity = capacity < MOST_CALLS ? capacity : MOST_CALLS;
        machine->frames = Heap_resize(machine->frames, machine->frame_capacity * sizeof(Frame),
                                      capacity * sizeof(Frame));
        machine->frame_capacity = capacity;
    }
}

static void check_result(const Instruction *call, Value result) {
    if (result.kind == VALUE_UNSET && !call->may_be_void) {
        Fault_raise(CALC_MATH, NAME " returns no value", call->symbol->name);
    }
}

static void call_builtin(Calc_T calc, const Instruction *call) {
    const Builtin *builtin = Symbol_builtin(calc, call->symbol);
    if (!builtin) {
        Unknown_name_function(calc, call->symbol);
    }

    Value result = Builtin_call(calc, builtin, call->count, calc->machine.top - call->count);
    check_result(call, result);
    replace(calc, call->count, result);
}

static const Instruction *call_function(Calc_T calc, const Instruction *call) {
    Machine *machine = &calc->machine;
    const Function *function = call->symbol->function;
    if (!function && call->symbol->heading != HEADING_NONE) {
        Unknown_name_function(calc, call->symbol);
    }
    if (!function) {
        call_builtin(calc, call);
        return call + 1;
    }

    if (call->count != function->arity) {
        Fault_raise(CALC_MATH, NAME " takes %u argument%s, not %u", call->symbol->name,
                    function->arity, function->arity == 1 ? "" : "s", call->count);
    }
    if (function->foreign) {
        replace(calc, call->count, Foreign_call(calc, call->symbol, machine->top - call->count));
        return call + 1;
    }

    reserve_frame(calc);
    Machine_reserve(machine, function->code.stack);
    if (function->dynamic) {
        Dynamic_prepare(calc, function);
        machine->input_base = calc->settings.input_base;
    }

    machine->locals = Machine_enter(machine, call, machine->top, machine->locals);
    machine->top = machine->locals + function->slots;
    if (function->dynamic) {
        Dynamic_exchange(function, machine->locals);
    }
    return function->code.instructions;
}

static const Instruction *leave(Calc_T calc) {
    Machine *machine = &calc->machine;
    const Frame *frame = &machine->frames[--machine->depth];
    Value result = *--machine->top;
    if (result.kind == VALUE_UNSET && frame->call->void_is_zero) {
        result = Value_word(0);
    }
    if (frame->function->dynamic) {
        Dynamic_exchange(frame->function, machine->locals);
        Machine_adapt(calc);
    }

    drop(machine, (size_t)(machine->top - machine->locals));
    *machine->top++ = result;
    machine->locals = machine->stack + frame->caller_locals;
    machine->at = frame->call;

    check_result(frame->call, result);
    return frame->call + 1;
}

static void show(Calc_T calc) {
    Machine *machine = &calc->machine;
    if (machine->top[-1].kind != VALUE_UNSET) {
        Output_value(calc, machine->top[-1], true);
        Value_set(&calc->symbols.ans->value, Value_retain(machine->top[-1]));
    }
    drop(machine, 1);
}

/* In bc, a number that is printed in any way becomes `last`. */
static void print(Calc_T calc) {
    Value value = calc->machine.top[-1];
    Output_value(calc, value, false);
    if (calc->settings.dialect == DIALECT_BC && Value_is_number(value)) {
        Value_set(&calc->symbols.ans->value, Value_retain(value));
    }
    drop(&calc->machine, 1);
}

static void take_truth(Calc_T calc, const Instruction *instruction) {
    bool truth = Value_truth(calc->machine.top[-1]);
    if (truth || !instruction->keeps) {
        replace(calc, 1, Value_word(truth));
    }
}

/* No width limits the minus in a count. */
static void apply_unary(Calc_T calc, const Instruction *instruction) {
    Value a = calc->machine.top[-1];
    bool unbounded =
        instruction->role == ROLE_COUNT && calc->settings.width.bits > 0 && Value_is_number(a);
    replace(calc, 1,
            unbounded ? Value_count(calc, OP_SUBTRACT, Value_word(0), a)
                      : Value_unary(calc, instruction->op, a));
}

/* The instructions after which the next one runs. */
static void perform(Calc_T calc, const Instruction *instruction) {
    Machine *machine = &calc->machine;
    Value *top = machine->top;

    switch (instruction->code) {
    case CODE_SMALL:
    case CODE_OBJECT:
        push_constant(calc, instruction);
        break;
    case CODE_NUMERAL:
        push_numeral(calc, instruction);
        break;
    case CODE_DROP:
        drop(machine, 1);
        break;
    case CODE_LOAD_GLOBAL:
    case CODE_LOAD_LOCAL:
        load(calc, instruction);
        break;
    case CODE_STORE_GLOBAL:
    case CODE_STORE_LOCAL:
        store(machine, instruction, variable_of(machine, instruction));
        break;
    case CODE_STORE_SETTING:
        Settings_assign(calc, instruction->symbol->setting, top[-1]);
        Machine_adapt(calc);
        drop(machine, !instruction->keeps);
        break;
    case CODE_DECLARE:
        Value_set(variable_of(machine, instruction), UNSET);
        break;
    case CODE_ARRAY:
        replace(calc, instruction->count, Array_new(instruction->count, top - instruction->count));
        break;
    case CODE_INDEX:
        replace(calc, 2, Value_retain(Array_item(top[-2], top[-1], false)));
        break;
    case CODE_LOAD_ELEMENT:
        replace(calc, 0, Value_retain(peek_element(calc, instruction, top - instruction->indices)));
        break;
    case CODE_STORE_ELEMENT:
        store_element(calc, instruction);
        break;
    case CODE_LOAD_CELL:
        replace(calc, !instruction->keeps,
                Value_retain(Dynamic_element(instruction->symbol, top[-1])));
        break;
    case CODE_STORE_CELL:
        store(machine, instruction, Dynamic_place(instruction->symbol, top[-2]));
        break;
    case CODE_LOAD_CELLS:
        replace(calc, 0, Value_retain(Dynamic_box(instruction->symbol)));
        break;
    case CODE_UNARY:
        apply_unary(calc, instruction);
        break;
    case CODE_TRUTH:
        take_truth(calc, instruction);
        break;
    case CODE_CALL_BUILTIN:
        call_builtin(calc, instruction);
        break;
    case CODE_SHOW:
        show(calc);
        break;
    case CODE_PRINT:
        print(calc);
        break;
    case CODE_PLOT:
        Plot_run(calc, instruction);
        replace(calc, 2, UNSET);
        break;
    case CODE_ELSE_DUE:
        machine->else_due = true;
        break;
    case CODE_QUIT:
        Fault_quit(0);
    default:
        replace(calc, 2,
                (instruction->role == ROLE_COUNT ? Value_count : Value_binary)(
                    calc, instruction->op, top[-2], top[-1]));
    }
}

const Instruction *Machine_step(Calc_T calc, const Instruction *instruction) {
    switch (instruction->code) {
    case CODE_JUMP:
        return instruction + 1 + instruction->jump;
    case CODE_BRANCH:
    case CODE_BRANCH_COMPARE:
    case CODE_SHORTCUT:
        return branch(calc, instruction);
    case CODE_CALL:
        return call_function(calc, instruction);
    case CODE_RETURN:
        return leave(calc);
    default:
        perform(calc, instruction);
        return instruction + 1;
    }
}
