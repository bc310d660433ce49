/* What each instruction means, in every case. */
#include "base/heap.h"
#include "calc/core/fault.h"
#include "calc/exec/fields.h"
#include "calc/exec/machine.h"
#include "calc/exec/paths.h"
#include "calc/exec/unknown_name.h"
#include "calc/print/conversion.h"
#include "calc/value/array.h"
#include "calc/value/complex.h"
#include "calc/value/inexact.h"
#include "calc/value/items.h"
#include "calc/value/operators.h"

static void drop(Machine *machine, size_t count) {
    for (; count > 0; count--) {
        Value_release(*--machine->top);
    }
}

/* Puts a result in place of its operands. Work on an object may have been slow, so it polls. */
static void replace(Machine *machine, size_t operands, Value result) {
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

static void push_constant(Machine *machine, const Instruction *instruction) {
    Value value = Value_retain(Instruction_constant(instruction));
    if (instruction->role != ROLE_COUNT) {
        value = (instruction->role == ROLE_PATTERN ? Value_admit_pattern
                                                   : Value_admit)(machine->settings, value);
    } else if (Value_is_arithmetic(value) && !Value_is_integer(value)) {
        value = Value_admit(machine->settings, value);
    }
    *machine->top++ = value;
}

static void push_numeral(Machine *machine, const Instruction *instruction) {
    enum { DECIMAL = 10 };
    int base = machine->input_base;
    if (base == DECIMAL) {
        *machine->top++ = Value_retain(Instruction_constant(instruction));
        return;
    }

    Excerpt excerpt = Machine_excerpt(machine, machine->depth);
    replace(machine, 0,
            machine->rules->numeral(excerpt.text + instruction->place,
                                    excerpt.text + excerpt.length, base));
}

static Value *variable_of(Machine *machine, const Instruction *instruction) {
    return instruction->local ? machine->locals + instruction->local - 1
                              : &instruction->symbol->value;
}

static void load(Machine *machine, const Instruction *instruction) {
    Value value = *variable_of(machine, instruction);
    value = value.kind != VALUE_UNSET ? value : machine->rules->unset;
    if (value.kind != VALUE_UNSET) {
        *machine->top++ = Value_retain(value);
        return;
    }

    if (instruction->symbol == machine->row_variable && !instruction->local) {
        instruction->symbol->value = Field_chosen(machine);
        *machine->top++ = Value_retain(instruction->symbol->value);
        return;
    }
    if (instruction->local) {
        Fault_raise(CALC_MATH, "the local '" NAME "' is not set yet", instruction->symbol->name);
    }
    if (instruction->keeps && strcmp(instruction->symbol->name, "i") == 0) {
        Fault_raise(CALC_MATH,
                    "'i' is not set, and so is the imaginary unit: set it first, as in i = 0");
    }
    const Builtin *builtin = Symbol_builtin(machine->symbols, instruction->symbol);
    if (!builtin || !Builtin_is_constant(builtin)) {
        Unknown_name_variable(machine, instruction->symbol);
    }
    replace(machine, 0, Machine_call_builtin(machine, builtin, instruction));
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

static Value peek_element(Machine *machine, const Instruction *instruction, const Value *indices) {
    if (!instruction->local && instruction->symbol->setting) {
        Fault_raise(CALC_MATH, "%s cannot be an array", instruction->symbol->name);
    }
    return Items_peek(*variable_of(machine, instruction), instruction->indices, indices);
}

/* It peeks first, so that a wrong index changes nothing. */
static void store_element(Machine *machine, const Instruction *instruction) {
    const Value *indices = machine->top - 1 - instruction->indices;
    peek_element(machine, instruction, indices);

    store(machine, instruction,
          Items_place(variable_of(machine, instruction), instruction->indices, indices));
}

static Tour *tour_at_top(Machine *machine) {
    return (Tour *)machine->top - 1;
}

static const Instruction *start_stream(Machine *machine, const Instruction *instruction) {
    enum { PASSED_OVER = 2 };
    if (instruction->symbol->function) {
        return instruction + 1;
    }
    *machine->top++ = UNSET;
    *machine->top++ = (Value){.kind = VALUE_WORD, .stream = instruction->symbol->builtin};
    return instruction + 1 + PASSED_OVER;
}

static Value read_stream(Machine *machine, const Builtin *builtin) {
    machine->builtin = builtin;
    Value item =
        builtin->takes.next(&(Call){.settings = machine->settings, .world = machine->world});
    machine->builtin = NULL;
    return item;
}

static const Instruction *take_next(Machine *machine, const Instruction *instruction) {
    Watch_tick();
    Tour *tour = tour_at_top(machine);
    Value item = tour->whole.kind == VALUE_UNSET ? read_stream(machine, tour->cursor.stream)
                                                 : Tour_next(tour);
    if (item.kind == VALUE_UNSET) {
        return instruction + 1;
    }
    *machine->top++ = item;
    return instruction + 1 + instruction->jump;
}

static void start_gathering(Machine *machine, Symbol *symbol) {
    const Builtin *builtin =
        symbol && !symbol->function ? Symbol_builtin(machine->symbols, symbol) : NULL;
    *(Gathering *)machine->top = Gathering_start(builtin ? builtin->takes.fold : FOLD_NONE);
    machine->top += GATHERING_VALUES;
}

static const Instruction *branch(Machine *machine, const Instruction *instruction) {
    Value *top = machine->top;
    if (instruction->code == CODE_BRANCH_COMPARE) {
        replace(machine, 2, Value_binary(machine->settings, instruction->op, top[-2], top[-1]));
    }
    Watch_tick();

    bool taken = Paths_truth(machine, machine->top[-1]) == instruction->when;
    if (!taken || instruction->code != CODE_SHORTCUT) {
        drop(machine, 1);
    } else if (!instruction->keeps) {
        replace(machine, 1, Value_word(instruction->when));
    }
    return instruction + 1 + (taken ? instruction->jump : 0);
}

static void reserve_frame(Machine *machine) {
    enum { LEAST_FRAMES = 16 };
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

static void call_builtin(Machine *machine, const Instruction *call) {
    const Builtin *builtin = Symbol_builtin(machine->symbols, call->symbol);
    if (!builtin) {
        Unknown_name_function(machine, call->symbol);
    }

    Value result = Machine_call_builtin(machine, builtin, call);
    check_result(call, result);
    replace(machine, call->count, result);
}

static const Instruction *call_function(Machine *machine, const Instruction *call) {
    const Function *function = call->symbol->function;
    if (!function && call->symbol->heading != HEADING_NONE) {
        Unknown_name_function(machine, call->symbol);
    }
    if (!function) {
        call_builtin(machine, call);
        return call + 1;
    }

    if (call->count != function->arity) {
        Fault_raise(CALC_MATH, NAME " takes %u argument%s, not %u", call->symbol->name,
                    function->arity, function->arity == 1 ? "" : "s", call->count);
    }
    if (function->foreign) {
        replace(machine, call->count, function->foreign(call->symbol, machine->top - call->count));
        return call + 1;
    }

    reserve_frame(machine);
    Machine_reserve(machine, function->code.stack);
    if (function->dynamic) {
        function->dynamic->prepare(function, machine->top - function->arity);
        machine->input_base = machine->settings->input_base;
    }

    machine->locals = Machine_enter(machine, call, machine->top, machine->locals);
    machine->top = machine->locals + function->code.slots;
    if (function->dynamic) {
        function->dynamic->exchange(function, machine->locals);
        Machine_adapt(machine);
    }
    return function->code.instructions;
}

static const Instruction *leave(Machine *machine) {
    const Frame *frame = &machine->frames[--machine->depth];
    Value result = *--machine->top;
    if (result.kind == VALUE_UNSET && frame->call->void_is_zero) {
        result = Value_word(0);
    }
    if (frame->function->dynamic) {
        frame->function->dynamic->exchange(frame->function, machine->locals);
        Machine_adapt(machine);
    }

    drop(machine, (size_t)(machine->top - machine->locals));
    *machine->top++ = result;
    machine->locals = machine->stack + frame->caller_locals;
    machine->at = frame->call;

    check_result(frame->call, result);
    return frame->call + 1;
}

static void show(Machine *machine, const char *form) {
    Output *output = machine->output;
    if (machine->top[-1].kind != VALUE_UNSET) {
        if (machine->settings->test) {
            output->used = true;
        } else if (form) {
            Conversion_add(machine->settings, &output->draft, machine->top[-1], form);
            Buffer_add_byte(&output->draft, '\n');
            Output_send_draft(output);
        } else {
            Output_value(output, machine->top[-1], true);
        }
        Value_set(&machine->symbols->ans->value, Value_retain(machine->top[-1]));
    }
    drop(machine, 1);
}

static void print(Machine *machine, bool keeps) {
    Value value = machine->top[-1];
    Output_value(machine->output, value, false);
    if (keeps && Value_is_arithmetic(value)) {
        Value_set(&machine->symbols->ans->value, Value_retain(value));
    }
    drop(machine, 1);
}

static void take_truth(Machine *machine, const Instruction *instruction) {
    bool truth = Paths_truth(machine, machine->top[-1]);
    if (truth || !instruction->keeps) {
        replace(machine, 1, Value_word(truth));
    }
}

/* No width limits the minus in a count. */
static void apply_unary(Machine *machine, const Instruction *instruction) {
    Value a = machine->top[-1];
    bool unbounded =
        instruction->role == ROLE_COUNT && machine->settings->width.bits > 0 && Value_is_number(a);
    replace(machine, 1,
            unbounded ? Value_count(machine->settings, OP_SUBTRACT, Value_word(0), a)
                      : Value_unary(machine->settings, instruction->op, a));
}

bool Machine_is_spent(Machine *machine, const Instruction *instruction, Value value) {
    const Instruction *next = instruction + 1;
    const Value *variable = next->code == CODE_STORE_GLOBAL || next->code == CODE_STORE_LOCAL
                                ? variable_of(machine, next)
                                : NULL;
    bool is_replaced = variable && variable->kind == value.kind && variable->object == value.object;
    return value.object->references == 1U + is_replaced;
}

static void apply_binary(Machine *machine, const Instruction *instruction) {
    Value a = machine->top[-2];
    Value b = machine->top[-1];
    if (instruction->op <= OP_SUBTRACT && Value_has_steps(a) &&
        Settings_are_exact(machine->settings) && Machine_is_spent(machine, instruction, a) &&
        Inexact_accumulate(instruction->op, a, b)) {
        drop(machine, 1);
        return;
    }
    replace(machine, 2,
            (instruction->role == ROLE_COUNT ? Value_count : Value_binary)(machine->settings,
                                                                           instruction->op, a, b));
}

/* The instructions after which the next one runs. */
static void perform(Machine *machine, const Instruction *instruction) {
    Value *top = machine->top;

    switch (instruction->code) {
    case CODE_SMALL:
    case CODE_OBJECT:
        push_constant(machine, instruction);
        break;
    case CODE_NUMERAL:
        push_numeral(machine, instruction);
        break;
    case CODE_DROP:
        drop(machine, 1);
        break;
    case CODE_LOAD_GLOBAL:
    case CODE_LOAD_LOCAL:
        load(machine, instruction);
        break;
    case CODE_STORE_GLOBAL:
    case CODE_STORE_LOCAL:
        store(machine, instruction, variable_of(machine, instruction));
        break;
    case CODE_STORE_SETTING:
        Machine_assign(machine, instruction->symbol->setting, top[-1]);
        drop(machine, !instruction->keeps);
        break;
    case CODE_DECLARE:
        Value_set(variable_of(machine, instruction), UNSET);
        break;
    case CODE_FIELD:
        replace(machine, 0, Field_value(machine, instruction));
        break;
    case CODE_ARRAY:
        replace(machine, instruction->count,
                Array_new(instruction->count, top - instruction->count));
        break;
    case CODE_INDEX:
        replace(machine, 2, Items_at(top[-2], top[-1]));
        break;
    case CODE_SLICE:
        replace(machine, 3, Items_slice(top[-3], top[-2], top[-1]));
        break;
    case CODE_RANGE:
        replace(machine, 2, Items_range(top[-2], top[-1]));
        break;
    case CODE_TOUR:
        *machine->top++ = UNSET;
        Tour_start(tour_at_top(machine));
        break;
    case CODE_TOUR_RANGE:
        Tour_start_range(tour_at_top(machine));
        break;
    case CODE_GATHERING:
        start_gathering(machine, instruction->symbol);
        break;
    case CODE_GATHER:
        Gathering_add((Gathering *)(top - 1 - instruction->count), machine->settings, top[-1]);
        Value_pace(top[-1]);
        drop(machine, 1);
        break;
    case CODE_GATHERED:
        replace(machine, GATHERING_VALUES,
                Gathering_finish((Gathering *)top - 1, machine->settings));
        break;
    case CODE_LOAD_ELEMENT:
        replace(machine, 0,
                Value_retain(peek_element(machine, instruction, top - instruction->indices)));
        break;
    case CODE_STORE_ELEMENT:
        store_element(machine, instruction);
        break;
    case CODE_LOAD_CELL:
        replace(machine, !instruction->keeps,
                Value_retain(machine->rules->element(instruction->symbol, top[-1])));
        break;
    case CODE_STORE_CELL:
        store(machine, instruction, machine->rules->place(instruction->symbol, top[-2]));
        break;
    case CODE_LOAD_CELLS:
        replace(machine, 0, Value_retain(machine->rules->whole(instruction->symbol)));
        break;
    case CODE_UNARY:
        apply_unary(machine, instruction);
        break;
    case CODE_TRUTH:
        take_truth(machine, instruction);
        break;
    case CODE_CALL_BUILTIN:
        call_builtin(machine, instruction);
        break;
    case CODE_SHOW:
        show(machine, instruction->form);
        break;
    case CODE_PRINT:
        print(machine, instruction->keeps);
        break;
    case CODE_CALL_FORMULA:
        replace(machine, instruction->count,
                Machine_call_builtin(machine, instruction->builtin, instruction));
        break;
    case CODE_IS_DEFINED:
        replace(machine, 0, Value_word(instruction->symbol->function != NULL));
        break;
    case CODE_ELSE_DUE:
        machine->else_due = true;
        break;
    case CODE_QUIT:
        Fault_quit(0);
    default:
        apply_binary(machine, instruction);
    }
}

const Instruction *Machine_step(Machine *machine, const Instruction *instruction) {
    switch (instruction->code) {
    case CODE_JUMP:
        return instruction + 1 + instruction->jump;
    case CODE_BRANCH:
    case CODE_BRANCH_COMPARE:
    case CODE_SHORTCUT:
        return branch(machine, instruction);
    case CODE_TOUR_STREAM:
        return start_stream(machine, instruction);
    case CODE_NEXT:
        return take_next(machine, instruction);
    case CODE_CALL:
        return call_function(machine, instruction);
    case CODE_RETURN:
        return leave(machine);
    default:
        perform(machine, instruction);
        return instruction + 1;
    }
}
