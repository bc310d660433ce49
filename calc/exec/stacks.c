/* The machine between runs: its stacks, and what it knows of the settings. */
#include "base/heap.h"
#include "calc/exec/machine.h"
#include "calc/value/system.h"

void Machine_adapt(Machine *machine) {
    enum { WORD_BITS = 64, DECIMAL = 10 };
    Fixed width = machine->settings->width;
    bool is_unsigned = width.bits > 0 && width.is_unsigned;
    size_t most_bits = WORD_BITS - is_unsigned;
    size_t bits = width.bits > 0 && width.bits < most_bits ? width.bits : most_bits;

    machine->span = UINT64_MAX >> (WORD_BITS - bits);
    machine->least = is_unsigned ? 0 : ~(machine->span / 2);
    machine->takes_decimals = Settings_are_exact(machine->settings);
    Division division = System_of(machine->settings)->division;
    machine->divides_words = division != DIVISION_SCALED || machine->settings->style.scale == 0;
    machine->rounds_quotients = division != DIVISION_EXACT;

    machine->input_base = machine->depth > 0 ? machine->frames[machine->depth - 1].input_base
                                             : machine->settings->input_base;
    machine->takes_shortcuts = width.bits == 0 && machine->input_base == DECIMAL;
}

void Machine_assign(Machine *machine, Setting setting, Value value) {
    machine->rules->assign(machine->settings, machine->symbols, setting, value, false);
    Machine_adapt(machine);
}

Excerpt Machine_excerpt(Machine *machine, size_t depth) {
    return depth > 0 ? machine->frames[depth - 1].function->excerpt
                     : Source_excerpt(*machine->source);
}

void Machine_run_statement(Machine *machine, Code code) {
    Machine_reserve(machine, code.stack);
    size_t outer = (size_t)(machine->locals - machine->stack);
    machine->locals = machine->top;
    for (uint32_t i = 0; i < code.slots; i++) {
        *machine->top++ = UNSET;
    }

    Machine_run(machine, code);
    while (machine->top > machine->locals) {
        Value_release(*--machine->top);
    }
    machine->locals = machine->stack + outer;
}

Value Machine_call(Machine *machine, Symbol *symbol, size_t count, const Value *arguments) {
    Instruction *code = machine->entry;
    code[0] = (Instruction){.code = CODE_CALL,
                            .may_be_void = true,
                            .count = (uint32_t)count,
                            .symbol = symbol,
                            .place = (*machine->source)->focus};
    Machine_reserve(machine, count);
    code[1] =
        (Instruction){.code = CODE_END, .height = (uint32_t)(machine->top - machine->locals) + 1};

    for (size_t i = 0; i < count; i++) {
        *machine->top++ = Value_retain(arguments[i]);
    }
    Machine_run(machine, (Code){code, .length = 2, .stack = 1});
    return *--machine->top;
}

void Machine_reserve(Machine *machine, size_t count) {
    enum { LEAST_STACK = 64 };
    size_t capacity = machine->stack ? (size_t)(machine->stack_end - machine->stack) : 0;
    size_t height = machine->stack ? (size_t)(machine->top - machine->stack) : 0;
    if (machine->stack && count <= capacity - height) {
        return;
    }

    size_t locals = machine->stack ? (size_t)(machine->locals - machine->stack) : 0;
    size_t larger = 2 * height + count + LEAST_STACK;
    machine->stack =
        Heap_resize(machine->stack, capacity * sizeof(Value), Heap_size(larger, sizeof(Value)));
    machine->stack_end = machine->stack + larger;
    machine->top = machine->stack + height;
    machine->locals = machine->stack + locals;
}

void Machine_unwind(Machine *machine, size_t depth, size_t height) {
    while (machine->depth > depth) {
        const Frame *frame = &machine->frames[--machine->depth];
        if (frame->function->dynamic) {
            frame->function->dynamic->exchange(frame->function, machine->locals);
        }
        machine->locals = machine->stack + frame->caller_locals;
    }

    while (machine->top > machine->stack + height) {
        Value_release(*--machine->top);
    }
    machine->builtin = NULL;
}

void Machine_reset(Machine *machine) {
    if (machine->stack) {
        Machine_unwind(machine, 0, 0);
        Heap_free(machine->stack, (size_t)(machine->stack_end - machine->stack) * sizeof(Value));
    }
    Heap_free(machine->frames, machine->frame_capacity * sizeof(Frame));
    *machine =
        (Machine){machine->rules,  machine->settings,       machine->symbols,     machine->output,
                  machine->source, .world = machine->world, .rows = machine->rows};
}
