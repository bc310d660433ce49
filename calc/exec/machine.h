/* The machine that runs code. Its calls use its own stacks, never C's.
 *
 * Every value below `top` belongs to the stack. An instruction leaves its operands there until it
 * has its result, so after a raise Machine_reset can release exactly what was live. */
#ifndef CALC_EXEC_MACHINE_H
#define CALC_EXEC_MACHINE_H

#include "calc/compile/code.h"
#include "calc/compile/row.h"
#include "calc/print/output.h"
#include "calc/source/rows.h"

enum { MOST_CALLS = 100000 };

typedef struct Frame {
    const Function *function;
    const Instruction *call;
    int input_base;       /* at the call */
    size_t caller_locals; /* an offset in the stack */
} Frame;

/* What a language decides about the code that it runs. Where it has no use for a function, that is
 * null. */
typedef struct Rules {
    Value unset; /* what a variable that is not set reads as; if this is unset, it is an error */

    /* Checks a value, and makes it the setting's. An option's failure is the host's mistake. */
    void (*assign)(Settings *settings, Symbols *symbols, Setting setting, Value value,
                   bool is_option);

    /* The numeral at p, in text that ends at limit. */
    Value (*numeral)(const char *p, const char *limit, int base);

    /* For named arrays: an element, borrowed; its address; and what stands for the whole. */
    Value (*element)(Symbol *symbol, Value index);
    Value *(*place)(Symbol *symbol, Value index);
    Value (*whole)(Symbol *symbol);
} Rules;

typedef struct Machine {
    const Rules *rules;
    Settings *settings;
    Symbols *symbols;
    Output *output;
    Source *const *source; /* of the statement that is running */
    struct World *world;   /* which it only passes on to built-ins */
    Rows *rows;
    Symbol *row_variable; /* x, while a program runs for a row; its value is found when it is first
                             used */

    Value *stack;
    Value *stack_end;
    Value *top;
    Value *locals;

    Frame *frames;
    size_t depth;
    size_t frame_capacity;

    /* The words that the number system takes as they are run from least to least + span. */
    uint64_t least;
    uint64_t span;
    bool takes_decimals;
    bool takes_shortcuts;
    bool divides_words;    /* whether // and % of two give words */
    bool rounds_quotients; /* whether / does too */
    int input_base;        /* of the numerals in the code at work */

    const Instruction *at;  /* the instruction at work, for messages; null when idle */
    const Builtin *builtin; /* likewise */
    bool else_due;
    int formulas;         /* that are running, one inside another */
    struct Paths *paths;  /* of the innermost that follows all of them, or null */
    Instruction entry[2]; /* the code for Machine_call, which a message may need after a raise */
} Machine;

/* What the inner loops keep of the machine's state. */
typedef struct Registers {
    const Instruction *next;
    Value *top;
    Value *locals;
    unsigned fuel; /* jumps and calls until the next poll */
} Registers;

/* Runs code to its CODE_END. */
void Machine_run(Machine *machine, Code code);

/* The same for code that has locals of its own. */
void Machine_run_statement(Machine *machine, Code code);

/* Calls the function or built-in of this name, from the source's focus. The result may be unset. */
Value Machine_call(Machine *machine, Symbol *symbol, size_t count, const Value *arguments);

/* Checks a value, and makes it the setting's. */
void Machine_assign(Machine *machine, Setting setting, Value value);

/* Takes note of the number system. A run starts with this, and it follows any change. */
void Machine_adapt(Machine *machine);

/* The text of the function at this depth of calls, or of the statement at depth 0. */
Excerpt Machine_excerpt(Machine *machine, size_t depth);

/* Makes room for count more values on the stack, which may move. */
void Machine_reserve(Machine *machine, size_t count);

/* Calls a built-in on the values at the top of the stack, which stay there. */
Value Machine_call_builtin(Machine *machine, const Builtin *builtin,
                           const Instruction *instruction);

/* Whether nothing will see an object on the stack again, once this instruction has used it: it has
 * no other owner, except perhaps a variable that the next instruction sets. */
bool Machine_is_spent(Machine *machine, const Instruction *instruction, Value value);

/* Does all that one instruction means, and returns the next. */
const Instruction *Machine_step(Machine *machine, const Instruction *instruction);

/* After a raise: drops the calls past this depth, and the values past this height. */
void Machine_unwind(Machine *machine, size_t depth, size_t height);

/* Drops all that was running, and frees the stacks. */
void Machine_reset(Machine *machine);

/* Whether a call whose arguments end at top is of the plainest kind, and has room. */
static inline bool Machine_can_enter(const Machine *machine, const Instruction *call,
                                     const Value *top) {
    const Function *function = call->symbol->function;
    return function && !function->dynamic && !function->foreign && function->arity == call->count &&
           machine->depth < machine->frame_capacity &&
           function->code.stack <= (size_t)(machine->stack_end - top);
}

/* Starts a call, given room for it. Returns its locals. */
static inline Value *Machine_enter(Machine *machine, const Instruction *call, Value *top,
                                   const Value *locals) {
    const Function *function = call->symbol->function;
    machine->frames[machine->depth++] =
        (Frame){function, call, machine->input_base, (size_t)(locals - machine->stack)};

    Value *fresh = top - function->arity;
    for (uint32_t i = function->arity; i < function->code.slots; i++) {
        fresh[i].kind = VALUE_UNSET;
    }
    return fresh;
}

#endif
