/* Each move ends with its own jump to the next, which a processor predicts far better than it does
 * one jump that all of them share. */
#include "calc/exec/words.h"

#include "calc/compile/shortcut.h"
#include "calc/value/array.h"
#include "calc/value/small.h"

static inline Value *operand_of(const Shortcut *s, const Value *locals) {
    return (Value *)(((uintptr_t)locals & s->mask) +
                     s->offset); /* NOLINT(performance-no-int-to-ptr) */
}

static inline void put(Value *place, int64_t word) {
    place->kind = VALUE_WORD;
    place->word = word;
}

static inline bool is_in_order(const Shortcut *s, int64_t a, int64_t b) {
    return Outcomes_include(s->outcomes, (a > b) - (a < b));
}

/* Whether the quotient is a word, and every number system finds the same one. */
static inline bool can_divide(const Machine *machine, int64_t dividend, int64_t divisor) {
    return dividend >= 0 && divisor > 0 && machine->divides_words;
}

static inline bool may_round(const Machine *machine, const Shortcut *s) {
    return s->op == OP_QUOTIENT || machine->rounds_quotients;
}

static inline Value *item_at(const Value *array, int64_t index) {
    return array->kind == VALUE_ARRAY && (uint64_t)index < array->array->length
               ? &array->array->items[index]
               : NULL;
}

static inline bool store_element(const Value *array, const Value *index, int64_t word) {
    Value *item = index->kind == VALUE_WORD ? item_at(array, index->word) : NULL;
    if (!item || Value_has_object(*item) || array->object->references > 1) {
        return false;
    }
    put(item, word);
    return true;
}

static inline bool add_to_sum(Gathering *gathering, int64_t word) {
    if (gathering->count.extent != FOLD_SUM || gathering->result.kind != VALUE_WORD ||
        __builtin_add_overflow(gathering->result.word, word, &word)) {
        return false;
    }
    gathering->result.word = word;
    gathering->count.word++;
    return true;
}

/* tour[2] is the free place above it. */
static inline bool take_next(Value *tour) {
    const Value *item = item_at(&tour[0], tour[1].word);
    if (item ? item->kind != VALUE_WORD
             : tour[0].kind != VALUE_WORD || tour[1].kind != VALUE_WORD ||
                   tour[1].word >= tour[0].word) {
        return false;
    }
    put(&tour[2], item ? item->word : tour[1].word);
    tour[1].word++;
    return true;
}

/* NOLINTBEGIN(bugprone-macro-parentheses): these are statements. */
#define GO(shortcut) goto *moves[(s = (shortcut))->move]
#define UNLESS_GIVE_UP(condition)                                                                  \
    if (UNLIKELY(!(condition)))                                                                    \
    goto give_up
#define TAKE_WORD()                                                                                \
    v = operand_of(s, locals);                                                                     \
    UNLESS_GIVE_UP(v->kind == VALUE_WORD)
#define LOAD_AND_GO_ON()                                                                           \
    TAKE_WORD();                                                                                   \
    r = v->word;                                                                                   \
    s++
/* NOLINTEND(bugprone-macro-parentheses) */

/* NOLINTNEXTLINE(readability-function-size,readability-function-cognitive-complexity) */
static void run(Machine *machine, Registers *registers, Shortcut *s) {
    static const void *const moves[MOVE_COUNT] = {[MOVE_EXIT] = &&give_up,
                                                  [MOVE_LOAD] = &&load,
                                                  [MOVE_EXCHANGE] = &&exchange,
                                                  [MOVE_PUT] = &&put,
                                                  [MOVE_STORE] = &&store,
                                                  [MOVE_COPY_WORD] = &&copy_word,
                                                  [MOVE_COPY] = &&copy,
                                                  [MOVE_ADD] = &&add,
                                                  [MOVE_SUBTRACT] = &&subtract,
                                                  [MOVE_MULTIPLY] = &&multiply,
                                                  [MOVE_DIVIDE] = &&divide,
                                                  [MOVE_MODULO] = &&modulo,
                                                  [MOVE_HALVE] = &&halve,
                                                  [MOVE_MASK] = &&mask,
                                                  [MOVE_OPERATE] = &&operate,
                                                  [MOVE_COMPARE] = &&compare,
                                                  [MOVE_INDEX] = &&index,
                                                  [MOVE_STORE_ELEMENT] = &&store_element,
                                                  [MOVE_GATHER] = &&gather,
                                                  [MOVE_JUMP] = &&jump,
                                                  [MOVE_BRANCH] = &&branch,
                                                  [MOVE_NEXT] = &&next,
                                                  [MOVE_CALL] = &&call,
                                                  [MOVE_RETURN] = &&leave,
                                                  [MOVE_LOAD_ADD] = &&load_add,
                                                  [MOVE_LOAD_SUBTRACT] = &&load_subtract,
                                                  [MOVE_LOAD_MULTIPLY] = &&load_multiply,
                                                  [MOVE_LOAD_MASK] = &&load_mask,
                                                  [MOVE_LOAD_BRANCH] = &&load_branch,
                                                  [MOVE_ADD_STORE] = &&add_store};
    Value *locals = registers->locals;
    unsigned fuel = registers->fuel;
    int64_t r = 0;
    Value *v;
    Value result;
    const Instruction *resumed;
    GO(s);

exchange:
    s[1].constant.word = r;
load:
    LOAD_AND_GO_ON();
    GO(s);
put:
    put(operand_of(s, locals), r);
    GO(s + 1);
add_store:
    TAKE_WORD();
    UNLESS_GIVE_UP(!__builtin_add_overflow(r, v->word, &r));
    s++;
store:
    v = operand_of(s, locals);
    UNLESS_GIVE_UP(!Value_has_object(*v));
    put(v, r);
    GO(s + 1);
copy_word:
    TAKE_WORD();
    put(&locals[s->slot], v->word);
    GO(s + 1);
copy:
    v = operand_of(s, locals);
    UNLESS_GIVE_UP(v->kind != VALUE_UNSET);
    Value_copy(&locals[s->slot], v);
    Value_retain(*v);
    GO(s + 1);

load_add:
    LOAD_AND_GO_ON();
add:
    TAKE_WORD();
    UNLESS_GIVE_UP(!__builtin_add_overflow(r, v->word, &r));
    GO(s + 1);
load_subtract:
    LOAD_AND_GO_ON();
subtract:
    TAKE_WORD();
    UNLESS_GIVE_UP(!__builtin_sub_overflow(r, v->word, &r));
    GO(s + 1);
load_multiply:
    LOAD_AND_GO_ON();
multiply:
    TAKE_WORD();
    UNLESS_GIVE_UP(!__builtin_mul_overflow(r, v->word, &r));
    GO(s + 1);
divide:
    TAKE_WORD();
    UNLESS_GIVE_UP(can_divide(machine, r, v->word) && (may_round(machine, s) || r % v->word == 0));
    r /= v->word;
    GO(s + 1);
modulo:
    TAKE_WORD();
    UNLESS_GIVE_UP(can_divide(machine, r, v->word));
    r %= v->word;
    GO(s + 1);
halve:
    UNLESS_GIVE_UP(can_divide(machine, r, 1) &&
                   ((r & (s->constant.word - 1)) == 0 || may_round(machine, s)));
    r >>= s->slot;
    GO(s + 1);
load_mask:
    LOAD_AND_GO_ON();
mask:
    UNLESS_GIVE_UP(can_divide(machine, r, 1));
    r &= s->constant.word - 1;
    GO(s + 1);
operate:
    TAKE_WORD();
    result = s->op == OP_POWER ? Small_binary(OP_POWER, Value_word(r), *v)
                               : Small_bits(s->op, r, v->word);
    UNLESS_GIVE_UP(result.kind == VALUE_WORD);
    r = result.word;
    GO(s + 1);
compare:
    TAKE_WORD();
    r = is_in_order(s, r, v->word);
    GO(s + 1);

index:
    v = item_at(operand_of(s, locals), r);
    UNLESS_GIVE_UP(v && v->kind == VALUE_WORD);
    r = v->word;
    GO(s + 1);
store_element:
    UNLESS_GIVE_UP(store_element(operand_of(s, locals), &locals[s->slot], r));
    GO(s + 1);
gather:
    UNLESS_GIVE_UP(add_to_sum((Gathering *)operand_of(s, locals), r));
    GO(s + 1);

load_branch:
    LOAD_AND_GO_ON();
branch:
    TAKE_WORD();
    if (!is_in_order(s, r, v->word)) {
        GO(s + 1);
    }
jump:
    UNLESS_GIVE_UP(fuel > 1);
    fuel--;
    GO(s->target);
next:
    UNLESS_GIVE_UP(fuel > 1 && take_next(operand_of(s, locals)));
    fuel--;
    GO(s->target);
call:
    v = operand_of(s, locals);
    UNLESS_GIVE_UP(fuel > 1 && Machine_can_enter(machine, s->origin, v));
    fuel--;
    locals = Machine_enter(machine, s->origin, v, locals);
    resumed = s->origin->symbol->function->code.instructions;
    goto resume;
leave:
    UNLESS_GIVE_UP(!machine->frames[machine->depth - 1].function->dynamic);
    for (uint32_t i = 0; i < s->slot; i++) {
        Value_release(locals[i]);
    }
    put(locals, r);
    machine->depth--;
    locals = machine->stack + machine->frames[machine->depth].caller_locals;
    resumed = machine->frames[machine->depth].call + 1;
resume:
    if (LIKELY(resumed->shortcut != NULL)) {
        GO(resumed->shortcut);
    }
    goto end;

give_up:
    resumed = s->origin;
end:
    *registers = (Registers){resumed, locals + resumed->height, locals, fuel};
}

void Words_run(Machine *machine, Registers *registers) {
    enum { MOST_MISSES = 200 };
    Instruction *entry = (Instruction *)registers->next;
    Shortcut *first = entry->shortcut;
    unsigned fuel = registers->fuel;
    run(machine, registers, first);

    bool missed = registers->next == entry && registers->fuel == fuel;
    first->misses = missed ? (uint8_t)(first->misses + 1) : 0;
    if (first->misses == MOST_MISSES) {
        entry->shortcut = NULL;
    }
}
