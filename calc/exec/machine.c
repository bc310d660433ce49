/* The machine's inner loop. It keeps its registers in local variables and does the common cases,
 * which cannot fail. Anything else goes to Machine_step, which defines every instruction. */
#include "calc/exec/machine.h"

#include "calc/exec/words.h"
#include "calc/value/array.h"
#include "calc/value/medium.h"
#include "calc/value/small.h"

enum { DECIMAL = 10 };

static inline bool load(Registers *r, const Value *variable) {
    if (UNLIKELY(variable->kind == VALUE_UNSET)) {
        return false;
    }
    Value_copy(r->top++, variable);
    if (UNLIKELY(Value_has_object(*variable))) {
        variable->object->references++;
    }
    return true;
}

static inline bool store(Registers *r, const Instruction *instruction, Value *variable) {
    if (UNLIKELY(instruction->keeps)) {
        return false;
    }
    Value_release(*variable);
    Value_copy(variable, --r->top);
    return true;
}

static inline bool has_two_words(const Registers *r) {
    return LIKELY(r->top[-2].kind == VALUE_WORD && r->top[-1].kind == VALUE_WORD);
}

static inline bool is_in_range(const Machine *machine, int64_t word) {
    return LIKELY((uint64_t)word - machine->least <= machine->span);
}

static inline bool push_small(const Machine *machine, Registers *r,
                              const Instruction *instruction) {
    if (instruction->kind == VALUE_WORD ? !is_in_range(machine, instruction->word)
                                        : !machine->takes_decimals) {
        return false;
    }
    *r->top++ = Instruction_constant(instruction);
    return true;
}

static inline bool push_object(Registers *r, const Instruction *instruction) {
    *r->top++ = Value_retain(Instruction_constant(instruction));
    return true;
}

static inline bool replace_words(const Machine *machine, Registers *r, int64_t result) {
    if (!is_in_range(machine, result)) {
        return false;
    }
    r->top--;
    r->top[-1].word = result;
    return true;
}

static inline bool calculate_bits(const Machine *machine, Registers *r, Operator op) {
    Value result = has_two_words(r) ? Small_bits(op, r->top[-2].word, r->top[-1].word) : UNSET;
    return result.kind == VALUE_WORD && replace_words(machine, r, result.word);
}

/* op is a constant, so each use compiles to one of these cases. */
static inline bool calculate(const Machine *machine, Registers *r, Operator op) {
    if (!has_two_words(r)) {
        return false;
    }

    int64_t a = r->top[-2].word;
    int64_t b = r->top[-1].word;
    int64_t result = 0;
    bool failed;
    if (op == OP_ADD) {
        failed = __builtin_add_overflow(a, b, &result);
    } else if (op == OP_SUBTRACT) {
        failed = __builtin_sub_overflow(a, b, &result);
    } else if (op == OP_MULTIPLY) {
        failed = __builtin_mul_overflow(a, b, &result);
    } else {
        failed = a < 0 || b <= 0 || !machine->divides_words;
        if (!failed) {
            result = op == OP_MODULO ? a % b : a / b;
            failed = op == OP_DIVIDE && !machine->rounds_quotients && a % b != 0;
        }
    }

    return LIKELY(!failed) && replace_words(machine, r, result);
}

/* Another reference keeps the array alive, as a variable's does. */
static inline bool index_array(Registers *r) {
    Value *array = &r->top[-2];
    const Value *index = &r->top[-1];
    if (array->kind != VALUE_ARRAY || index->kind != VALUE_WORD || array->object->references == 1 ||
        (uint64_t)index->word >= array->array->length) {
        return false;
    }

    const Value *item = &array->array->items[index->word];
    array->object->references--;
    r->top -= 2;
    return load(r, item);
}

static inline bool has_fuel(Registers *r) {
    return LIKELY(--r->fuel > 0);
}

static inline bool branch(Registers *r, const Instruction *instruction) {
    if (r->top[-1].kind != VALUE_WORD || !has_fuel(r)) {
        return false;
    }
    r->top--;
    if ((r->top->word != 0) == instruction->when) {
        r->next += instruction->jump;
    }
    return true;
}

static inline bool branch_compare(Registers *r, const Instruction *instruction) {
    if (!has_two_words(r) || !has_fuel(r)) {
        return false;
    }

    r->top -= 2;
    int64_t a = r->top[0].word;
    int64_t b = r->top[1].word;
    if (Outcomes_include(instruction->outcomes, (a > b) - (a < b))) {
        r->next += instruction->jump;
    }
    return true;
}

static inline bool jump(Registers *r, const Instruction *instruction) {
    r->next += instruction->jump;
    return has_fuel(r);
}

/* The top two values are a Tour. */
static inline bool next_in_range(Registers *r, const Instruction *instruction) {
    if (!has_two_words(r) || r->top[-1].word >= r->top[-2].word || !has_fuel(r)) {
        return false;
    }
    r->top->kind = VALUE_WORD;
    r->top->word = r->top[-1].word++;
    r->top++;
    r->next += instruction->jump;
    return true;
}

static inline bool call(Machine *machine, Registers *r, const Instruction *instruction) {
    const Function *function = instruction->symbol->function;
    if (!Machine_can_enter(machine, instruction, r->top) || !has_fuel(r)) {
        return false;
    }

    r->locals = Machine_enter(machine, instruction, r->top, r->locals);
    r->top = r->locals + function->code.slots;
    r->next = function->code.instructions;
    return true;
}

static inline bool leave(Machine *machine, Registers *r) {
    const Value *result = r->top - 1;
    if (result->kind == VALUE_UNSET || machine->frames[machine->depth - 1].function->dynamic) {
        return false;
    }

    for (const Value *local = r->locals; local < result; local++) {
        Value_release(*local);
    }
    Value_copy(r->locals, result);

    const Frame *frame = &machine->frames[--machine->depth];
    r->top = r->locals + 1;
    r->locals = machine->stack + frame->caller_locals;
    r->next = frame->call + 1;
    return true;
}

/* Returns false, with the stack untouched, unless this is a common case. */
static inline bool step_quickly(Machine *machine, Registers *r, const Instruction *instruction) {
    switch ((Opcode)instruction->code) {
    case CODE_SMALL:
        return push_small(machine, r, instruction);
    case CODE_OBJECT:
        return machine->takes_decimals && push_object(r, instruction);
    case CODE_NUMERAL:
        return machine->input_base == DECIMAL && push_small(machine, r, instruction);
    case CODE_LOAD_GLOBAL:
        return load(r, &instruction->symbol->value);
    case CODE_LOAD_LOCAL:
        return load(r, r->locals + instruction->local - 1);
    case CODE_STORE_GLOBAL:
        return store(r, instruction, &instruction->symbol->value);
    case CODE_STORE_LOCAL:
        return store(r, instruction, r->locals + instruction->local - 1);
    case CODE_INDEX:
        return index_array(r);
    case CODE_ADD:
        return calculate(machine, r, OP_ADD);
    case CODE_SUBTRACT:
        return calculate(machine, r, OP_SUBTRACT);
    case CODE_MULTIPLY:
        return calculate(machine, r, OP_MULTIPLY);
    case CODE_DIVIDE:
        return calculate(machine, r, OP_DIVIDE);
    case CODE_QUOTIENT:
        return calculate(machine, r, OP_QUOTIENT);
    case CODE_MODULO:
        return calculate(machine, r, OP_MODULO);
    case CODE_BITWISE:
        return calculate_bits(machine, r, instruction->op);
    case CODE_JUMP:
        return jump(r, instruction);
    case CODE_BRANCH:
        return branch(r, instruction);
    case CODE_BRANCH_COMPARE:
        return branch_compare(r, instruction);
    case CODE_NEXT:
        return next_in_range(r, instruction);
    case CODE_CALL:
        return call(machine, r, instruction);
    case CODE_RETURN:
        return leave(machine, r);
    default:
        return false;
    }
}

/* Unlike the others this can fail, for lack of memory, so the machine's own state is up to date. */
static inline bool calculate_medium(const Machine *machine, Registers *r,
                                    const Instruction *instruction) {
    if (instruction->code < CODE_ADD || instruction->code > CODE_MODULO ||
        !machine->takes_decimals) {
        return false;
    }

    Value result = Medium_binary(instruction->op, &r->top[-2], &r->top[-1]);
    if (result.kind == VALUE_UNSET) {
        return false;
    }
    Value_release(*--r->top);
    Value_release(r->top[-1]);
    r->top[-1] = result;
    return true;
}

void Machine_run(Machine *machine, Code code) {
    Machine_adapt(machine);
    Machine_reserve(machine, code.stack);
    Registers r = {code.instructions, machine->top, machine->locals, TICKS_PER_POLL};

    for (;;) {
        if (r.next->shortcut && machine->takes_shortcuts) {
            Registers shared = r;
            Words_run(machine, &shared);
            r = shared;
        }

        const Instruction *instruction = r.next++;
        if (LIKELY(step_quickly(machine, &r, instruction))) {
            continue;
        }

        machine->top = r.top;
        machine->locals = r.locals;
        machine->at = instruction;
        if (calculate_medium(machine, &r, instruction)) {
            continue;
        }
        if (instruction->code == CODE_END) {
            break;
        }
        if (r.fuel == 0) {
            r.fuel = TICKS_PER_POLL;
            Work_poll();
        }

        r.next = Machine_step(machine, instruction);
        r.top = machine->top;
        r.locals = machine->locals;
    }
    machine->at = NULL;
}
