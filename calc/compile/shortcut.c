/* The code is followed with a stack of operands that have not been pushed: each says where its
 * value is. At most one is in the register. */
#include "calc/compile/shortcut.h"

#include "calc/value/gathering.h"
#include "calc/value/items.h"
#include "calc/value/operators.h"
#include "xp/digit.h"

enum { MOST_PENDING = 8, NOT_ZERO = 5 /* the outcomes of != */ };

typedef enum Place { PLACE_REGISTER, PLACE_CONSTANT, PLACE_GLOBAL, PLACE_SLOT } Place;

typedef struct Operand {
    Place place;
    union {
        int64_t word;
        Value *global;
        size_t slot; /* of a local, or of a value on the stack, counted from the first local */
    };
    Instruction *first; /* of the instructions that make it */
} Operand;

typedef struct Maker {
    Shortcut *room;
    size_t count;
    Shortcut unused; /* stands for each, while they are only counted */

    Instruction *origin; /* of the run in hand */
    size_t height;       /* of the stack, with the pending operands */
    size_t pending;
    Operand operands[MOST_PENDING];
} Maker;

static Shortcut *emit(Maker *maker, Move move, Operand operand) {
    Shortcut *shortcut = maker->room ? &maker->room[maker->count] : &maker->unused;
    maker->count++;
    *shortcut = (Shortcut){(uint8_t)move, .origin = maker->origin, .constant = Value_word(0)};
    if (maker->room && !maker->origin->shortcut) {
        maker->origin->shortcut = shortcut;
    }

    if (operand.place == PLACE_SLOT) {
        shortcut->mask = UINTPTR_MAX;
        shortcut->offset = operand.slot * sizeof(Value);
    } else if (operand.place == PLACE_GLOBAL) {
        shortcut->offset = (uintptr_t)operand.global;
    } else {
        shortcut->constant.word = operand.word;
        shortcut->offset = (uintptr_t)&shortcut->constant;
    }
    return shortcut;
}

static Operand constant(int64_t word) {
    return (Operand){PLACE_CONSTANT, .word = word};
}

static Operand in_slot(size_t slot) {
    return (Operand){PLACE_SLOT, .slot = slot};
}

static Operand variable_of(const Instruction *instruction) {
    return instruction->local ? in_slot(instruction->local - 1)
                              : (Operand){PLACE_GLOBAL, .global = &instruction->symbol->value};
}

/* How many pending operands there are up to the one in the register; 0 if none is. */
static size_t count_to_register(const Maker *maker) {
    size_t count = maker->pending;
    while (count > 0 && maker->operands[count - 1].place != PLACE_REGISTER) {
        count--;
    }
    return count;
}

/* Pushes the lowest pending operands, which ends a run. The next starts with those that are left,
 * or else with `next`. Only a run's last step may take a reference. */
static void push(Maker *maker, size_t count, Instruction *next) {
    size_t lowest = maker->height - maker->pending;
    for (size_t i = 0; i < count; i++) {
        Operand operand = maker->operands[i];
        if (operand.place == PLACE_REGISTER) {
            emit(maker, MOVE_PUT, in_slot(lowest + i));
        } else {
            emit(maker, i + 1 < count ? MOVE_COPY_WORD : MOVE_COPY, operand)->slot =
                (uint32_t)(lowest + i);
        }
    }

    maker->pending -= count;
    memmove(maker->operands, maker->operands + count, maker->pending * sizeof(Operand));
    if (count > 0) {
        maker->origin = maker->pending > 0 ? maker->operands[0].first : next;
    }
}

/* Pushes all but the top few. */
static void push_under(Maker *maker, size_t kept, Instruction *next) {
    size_t worked = count_to_register(maker);
    if (worked + kept <= maker->pending) {
        push(maker, worked, next);
    }
    while (maker->pending > kept && count_to_register(maker) == 0) {
        push(maker, 1, next);
    }
}

/* Readies the register for an operation on the top few operands. */
static void free_register(Maker *maker, size_t operands, Instruction *instruction) {
    size_t worked = count_to_register(maker);
    if (worked + operands <= maker->pending) {
        push(maker, worked, instruction);
    }
}

static Operand take(Maker *maker) {
    maker->height--;
    if (maker->pending > 0) {
        return maker->operands[--maker->pending];
    }
    return (Operand){PLACE_SLOT, .slot = maker->height, .first = maker->origin};
}

static void give(Maker *maker, Operand operand, Instruction *first) {
    operand.first = first;
    maker->operands[maker->pending++] = operand;
    maker->height++;
}

static void load(Maker *maker, Operand operand) {
    if (operand.place != PLACE_REGISTER) {
        emit(maker, MOVE_LOAD, operand);
    }
}

/* Takes two operands, and emits a move with the left one in the register. */
static Shortcut *emit_on_pair(Maker *maker, Move move, bool commutes, Instruction **first) {
    Operand right = take(maker);
    Operand left = take(maker);
    *first = left.first;
    if (right.place != PLACE_REGISTER) {
        load(maker, left);
        return emit(maker, move, right);
    }

    if (!commutes) {
        emit(maker, MOVE_EXCHANGE, left);
    }
    return emit(maker, move, commutes ? left : constant(0));
}

static void divide_by_shift(Shortcut *shortcut) {
    uint64_t divisor = (uint64_t)shortcut->constant.word;
    if (shortcut->constant.word > 0 && (divisor & (divisor - 1)) == 0) {
        shortcut->move = shortcut->move == MOVE_MODULO ? MOVE_MASK : MOVE_HALVE;
        shortcut->slot = (uint32_t)__builtin_ctzll(divisor);
    }
}

static void make_binary(Maker *maker, Instruction *instruction) {
    static const uint8_t moves[OP_POWER] = {MOVE_ADD,    MOVE_SUBTRACT, MOVE_MULTIPLY,
                                            MOVE_DIVIDE, MOVE_DIVIDE,   MOVE_MODULO};
    Operator op = instruction->op;
    Move move = op < OP_POWER ? moves[op] : Operator_compares(op) ? MOVE_COMPARE : MOVE_OPERATE;

    free_register(maker, 2, instruction);
    Instruction *first;
    Shortcut *shortcut = emit_on_pair(maker, move, op == OP_ADD || op == OP_MULTIPLY, &first);
    shortcut->op = (uint8_t)op;
    shortcut->outcomes = Operator_compares(op) ? (uint8_t)Operator_outcomes(op) : 0;
    if (move == MOVE_DIVIDE || move == MOVE_MODULO) {
        divide_by_shift(shortcut);
    }
    give(maker, (Operand){PLACE_REGISTER, {0}, NULL}, first);
}

/* An operation on the top operand and a constant. */
static void make_unary(Maker *maker, Instruction *instruction, Move move, int64_t word,
                       unsigned outcomes) {
    free_register(maker, 1, instruction);
    Operand operand = take(maker);
    load(maker, operand);
    emit(maker, move, constant(word))->outcomes = (uint8_t)outcomes;
    give(maker, (Operand){PLACE_REGISTER, {0}, NULL}, operand.first);
}

/* The array is in a variable, which keeps it alive. */
static bool make_index(Maker *maker, Instruction *instruction) {
    free_register(maker, 2, instruction);
    if (maker->pending < 2 || maker->operands[maker->pending - 2].place < PLACE_GLOBAL) {
        return false;
    }

    load(maker, take(maker));
    Operand array = take(maker);
    emit(maker, MOVE_INDEX, array);
    give(maker, (Operand){PLACE_REGISTER, {0}, NULL}, array.first);
    return true;
}

/* A step that changes something ends its run, so it must leave nothing pending. Returns whether
 * that can be so, with this many operands for the step itself. */
static bool prepare_to_end(Maker *maker, size_t operands, Instruction *instruction) {
    push_under(maker, operands, instruction);
    return maker->pending <= operands;
}

/* Moves the top operand to the register, and emits the step that ends the run. */
static Shortcut *end_with_top(Maker *maker, Move move, Operand operand) {
    load(maker, take(maker));
    return emit(maker, move, operand);
}

/* A pending index goes above all that the run found on the stack, which the instructions need again
 * if it gives up. */
static void store_element(Maker *maker, const Instruction *instruction) {
    uint32_t spare = (uint32_t)Size_max(instruction->height, maker->origin->height);
    Operand value = take(maker);
    bool is_pending = maker->pending > 0;
    Operand index = take(maker);
    if (index.place == PLACE_REGISTER) {
        emit(maker, MOVE_PUT, in_slot(spare));
    } else if (is_pending) {
        emit(maker, MOVE_COPY_WORD, index)->slot = spare;
    }

    load(maker, value);
    emit(maker, MOVE_STORE_ELEMENT, variable_of(instruction))->slot =
        is_pending ? spare : (uint32_t)index.slot;
}

static void branch(Shortcut *shortcut, const Instruction *instruction, unsigned outcomes) {
    shortcut->outcomes = (uint8_t)outcomes;
    shortcut->destination = instruction + 1 + instruction->jump;
}

static unsigned outcomes_for(bool truth) {
    return truth ? NOT_ZERO : NOT_ZERO ^ ALL_OUTCOMES;
}

/* The operand is first replaced by 0 or 1, which the jump leaves on the stack. If the jump then
 * gives up, the instruction finds the same truth. The jump starts no run, since on a way in there
 * the operand could be any word. */
static void make_logic(Maker *maker, Instruction *instruction) {
    make_unary(maker, instruction, MOVE_COMPARE, 0, NOT_ZERO);
    take(maker);
    emit(maker, MOVE_PUT, in_slot(maker->height));

    Shortcut *jump = emit(maker, MOVE_BRANCH, constant(0));
    jump->origin = instruction;
    branch(jump, instruction, outcomes_for(instruction->when));
}

/* How many operands an instruction that ends a run takes; -1 for any other. */
static int count_operands(const Instruction *instruction) {
    switch (instruction->code) {
    case CODE_JUMP:
    case CODE_NEXT:
    case CODE_CALL:
        return 0;
    case CODE_STORE_GLOBAL:
    case CODE_STORE_LOCAL:
        return instruction->keeps ? -1 : 1;
    case CODE_BRANCH:
    case CODE_SHORTCUT:
    case CODE_GATHER:
    case CODE_RETURN:
        return 1;
    case CODE_STORE_ELEMENT:
        return instruction->keeps || instruction->indices > 1 ? -1 : 2;
    default:
        return instruction->code == CODE_BRANCH_COMPARE ? 2 : -1;
    }
}

static void end_run(Maker *maker, Instruction *instruction) {
    Instruction *first;
    switch (instruction->code) {
    case CODE_JUMP:
        branch(emit(maker, MOVE_JUMP, constant(0)), instruction, 0);
        break;
    case CODE_NEXT:
        branch(emit(maker, MOVE_NEXT, in_slot(maker->height - sizeof(Tour) / sizeof(Value))),
               instruction, 0);
        break;
    case CODE_CALL:
        emit(maker, MOVE_CALL, in_slot(maker->height));
        break;
    case CODE_BRANCH:
        branch(end_with_top(maker, MOVE_BRANCH, constant(0)), instruction,
               outcomes_for(instruction->when));
        break;
    case CODE_BRANCH_COMPARE:
        branch(emit_on_pair(maker, MOVE_BRANCH, false, &first), instruction, instruction->outcomes);
        break;
    case CODE_SHORTCUT:
        make_logic(maker, instruction);
        break;
    case CODE_GATHER:
        end_with_top(maker, MOVE_GATHER, in_slot(maker->height - 1 - instruction->count));
        break;
    case CODE_RETURN:
        end_with_top(maker, MOVE_RETURN, constant(0))->slot = instruction->height - 1;
        break;
    case CODE_STORE_ELEMENT:
        store_element(maker, instruction);
        break;
    default:
        end_with_top(maker, MOVE_STORE, variable_of(instruction));
    }
}

static bool is_word_constant(const Instruction *instruction) {
    return (instruction->code == CODE_SMALL || instruction->code == CODE_NUMERAL) &&
           instruction->kind == VALUE_WORD;
}

/* Returns false unless the instruction only leaves an operand, and has a shortcut. */
static bool go_on(Maker *maker, Instruction *instruction) {
    Opcode code = instruction->code;
    if (is_word_constant(instruction) || code == CODE_LOAD_GLOBAL || code == CODE_LOAD_LOCAL) {
        if (maker->pending == MOST_PENDING) {
            push_under(maker, 0, instruction);
        }
        give(maker,
             is_word_constant(instruction) ? constant(instruction->word) : variable_of(instruction),
             instruction);
    } else if (code >= CODE_BINARY && code <= CODE_BITWISE) {
        make_binary(maker, instruction);
    } else if (code == CODE_TRUTH || (code == CODE_UNARY && instruction->op == OP_NOT)) {
        make_unary(maker, instruction, MOVE_COMPARE, 0, outcomes_for(code == CODE_TRUTH));
    } else if (code == CODE_UNARY && instruction->op == OP_NEGATE) {
        make_unary(maker, instruction, MOVE_MULTIPLY, -1, 0);
    } else {
        return code == CODE_INDEX && make_index(maker, instruction);
    }
    return true;
}

static void make(Maker *maker, Instruction *instruction) {
    if (instruction->is_target) {
        push_under(maker, 0, instruction);
    }
    maker->height = instruction->height;
    if (go_on(maker, instruction)) {
        return;
    }

    int operands = count_operands(instruction);
    if (operands >= 0 && prepare_to_end(maker, (size_t)operands, instruction)) {
        end_run(maker, instruction);
    } else {
        push(maker, count_to_register(maker), instruction);
        emit(maker, MOVE_EXIT, constant(0));
    }
    maker->pending = 0;
    maker->origin = instruction + 1;
}

static bool jumps(const Instruction *instruction) {
    return instruction->code == CODE_NEXT ||
           (instruction->code >= CODE_JUMP && instruction->code <= CODE_SHORTCUT);
}

static void fuse(Shortcut *first, Move second) {
    static const uint8_t after_load[MOVE_COUNT] = {[MOVE_ADD] = MOVE_LOAD_ADD,
                                                   [MOVE_SUBTRACT] = MOVE_LOAD_SUBTRACT,
                                                   [MOVE_MULTIPLY] = MOVE_LOAD_MULTIPLY,
                                                   [MOVE_MASK] = MOVE_LOAD_MASK,
                                                   [MOVE_BRANCH] = MOVE_LOAD_BRANCH};
    if (first->move == MOVE_LOAD && after_load[second]) {
        first->move = after_load[second];
    } else if (first->move == MOVE_ADD && second == MOVE_STORE) {
        first->move = MOVE_ADD_STORE;
    }
}

/* An instruction needs no way in that would only lead out again. */
static void connect(Instruction *instructions, size_t length, Shortcut *shortcuts, size_t count) {
    for (size_t i = 0; i < count; i++) {
        shortcuts[i].target = shortcuts[i].destination ? shortcuts[i].destination->shortcut : NULL;
        if (i > 0) {
            fuse(&shortcuts[i - 1], shortcuts[i].move);
        }
    }
    for (size_t i = 0; i < length; i++) {
        if (instructions[i].shortcut && instructions[i].shortcut->move == MOVE_EXIT) {
            instructions[i].shortcut = NULL;
        }
    }
}

size_t Shortcuts_make(Instruction *instructions, size_t length, Shortcut *room) {
    for (size_t i = 0; i < length; i++) {
        if (jumps(&instructions[i])) {
            instructions[(ptrdiff_t)i + 1 + instructions[i].jump].is_target = true;
        }
    }

    Maker maker = {room, .origin = instructions};
    for (size_t i = 0; i < length; i++) {
        make(&maker, &instructions[i]);
    }
    if (room) {
        connect(instructions, length, room, maker.count);
    }
    return maker.count;
}
