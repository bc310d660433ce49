/* Code for a stack machine. A function's code is the same in every number system. */
#ifndef CALC_COMPILE_CODE_H
#define CALC_COMPILE_CODE_H

#include "calc/source/source.h"
#include "calc/syntax/symbols.h"

/* Beside each is what it takes from the stack, and what it leaves. */
typedef enum Opcode {
    CODE_SMALL,   /* -> the constant, which has no object */
    CODE_OBJECT,  /* -> the constant, whose object the code owns */
    CODE_NUMERAL, /* -> the numeral at its place; in base 10 that is the constant, which the
                     code owns */
    CODE_DROP,    /* a -> */

    CODE_LOAD_GLOBAL,   /* -> the variable */
    CODE_LOAD_LOCAL,    /* likewise */
    CODE_STORE_GLOBAL,  /* a -> a if it keeps */
    CODE_STORE_LOCAL,   /* likewise */
    CODE_STORE_SETTING, /* likewise */
    CODE_DECLARE,       /* unsets a local */

    CODE_FIELD, /* -> the cell that `symbol` names, or if that is null the one in column `count` */

    CODE_ARRAY,         /* `count` values -> an array of them */
    CODE_INDEX,         /* array index -> item */
    CODE_SLICE,         /* array first last -> those items */
    CODE_RANGE,         /* first last -> an array of those integers */
    CODE_LOAD_ELEMENT,  /* `indices` values -> the same, and that element of the variable */
    CODE_STORE_ELEMENT, /* `indices` values, a -> a if it keeps */
    CODE_LOAD_CELL,     /* index -> the same if it keeps, and that element of a named array */
    CODE_STORE_CELL,    /* index a -> a if it keeps */
    CODE_LOAD_CELLS,    /* -> the box of such an array */

    CODE_UNARY,  /* a -> op a */
    CODE_BINARY, /* a b -> a op b; the next few are this for one operator, and quicker */
    CODE_ADD,
    CODE_SUBTRACT,
    CODE_MULTIPLY,
    CODE_DIVIDE,
    CODE_QUOTIENT,
    CODE_MODULO,
    CODE_BITWISE, /* for any of the operators on bits */
    CODE_TRUTH,   /* a -> 1 or 0; if it keeps, a zero stays as it is, as it does in a shortcut */

    CODE_TOUR,        /* a -> a Tour of its items */
    CODE_TOUR_RANGE,  /* first last -> a Tour of those integers */
    CODE_TOUR_STREAM, /* -> a Tour of the items of the built-in of `symbol`, passing over the call
                         and the CODE_TOUR that follow; unless the user has a function of that name
                       */
    CODE_NEXT,        /* a Tour -> the same; and its next item, and jumps, if it has one */
    CODE_GATHERING,   /* -> a Gathering, which folds if `symbol` stands for a built-in that does */
    CODE_GATHER,      /* a ->, adding it to the Gathering that starts `count` values below it */
    CODE_GATHERED,    /* a Gathering -> its result */

    CODE_JUMP,
    CODE_BRANCH,         /* a ->, and jumps if its truth is `when` */
    CODE_BRANCH_COMPARE, /* a b ->, and jumps if the truth of a op b is `when` */
    CODE_SHORTCUT,       /* a -> `when`, and jumps, if its truth is `when`; else a -> */

    CODE_CALL,         /* `count` arguments -> the result */
    CODE_CALL_BUILTIN, /* likewise, whatever function the name has */
    CODE_CALL_FORMULA, /* likewise, for `builtin`, with the code that formula.h describes */
    CODE_IS_DEFINED,   /* -> whether the user has a function named `symbol` */
    CODE_RETURN,       /* the result -> */

    CODE_SHOW,     /* a ->, printing it on a line in `form` and setting ans, unless it is nothing */
    CODE_PRINT,    /* a ->, printing it; if it keeps, a number becomes ans */
    CODE_ELSE_DUE, /* notes that an `else` on the next line is to run */
    CODE_QUIT,
    CODE_END
} Opcode;

/* How a fixed width treats a number. */
typedef enum Role {
    ROLE_NUMBER,
    ROLE_PATTERN, /* a literal in base 2, 8 or 16 */
    ROLE_COUNT    /* an index, a shift count or the like, or no number at all */
} Role;

typedef struct Instruction {
    uint8_t code;
    union {
        uint8_t op;
        uint8_t kind;     /* of a constant */
        uint8_t leniency; /* of a field */
        bool keeps;       /* a store leaves its value on the stack; a load is for an update */
        bool may_be_void; /* a call need not return a value */
    };
    union {
        uint16_t indices;
        struct {
            union {
                uint8_t outcomes;  /* the orders of two words for which a comparison jumps */
                uint8_t role;      /* of a constant or an operation */
                bool void_is_zero; /* a call gives 0 if its function returns nothing */
            };
            bool warned; /* the only field that changes as code runs */
        };
    };
    union {
        uint32_t local; /* 1 + the variable's slot in its frame, or 0 for a global */
        uint32_t count;
        uint32_t extent; /* of a constant */
        uint32_t when;
    };
    union {
        int64_t word;   /* of a constant */
        ptrdiff_t jump; /* from the next instruction */
        Symbol *symbol; /* of a variable or a call */
        const struct Builtin *builtin;
        const char *form; /* of a conversion, or null */
    };
    size_t place; /* an offset in the text of the statement or the function */

    uint32_t height;           /* of the stack before it, locals included */
    bool is_target;            /* of a jump */
    struct Shortcut *shortcut; /* for a run that starts here, or null */
} Instruction;

typedef struct Code {
    const Instruction *instructions;
    size_t length;
    size_t stack;   /* the most values that it has on the stack, locals included */
    uint32_t slots; /* for parameters and locals */
} Code;

/* How a slot gets its first value. The last three are for dynamic scope. */
typedef enum Passing { PASSING_NUMBER, PASSING_COPY, PASSING_REFERENCE, PASSING_NOTHING } Passing;

typedef struct Parameter {
    Symbol *symbol;
    Passing passing;
} Parameter;

struct Function;

/* Dynamic scope, for a language that has it. Every name is then a global. */
typedef struct Scoping {
    void (*prepare)(const struct Function *function, Value *arguments);

    /* Exchanges the slots with the globals that they hide, at a call and again at its end. */
    void (*exchange)(const struct Function *function, Value *slots);
} Scoping;

/* One block holds a function, its code and shortcuts, its parameters and its text. */
typedef struct Function {
    Code code;
    uint32_t arity;
    const Scoping *dynamic; /* if it is not null, every slot has a parameter */
    Parameter *parameters;
    Excerpt excerpt;

    /* Runs one that is written in C, which has only an arity besides. */
    Value (*foreign)(const Symbol *symbol, const Value *arguments);
    size_t nbytes;
} Function;

static inline Value Instruction_constant(const Instruction *instruction) {
    return (Value){
        .kind = instruction->kind, .extent = instruction->extent, .word = instruction->word};
}

/* Releases the code's constants. */
void Code_release(Code code);

/* function may be null. */
void Function_free(Function *function);

/* Replaces a symbol's function, which is not running, by another or by null. Only a function that
 * is compiled keeps the heading. */
void Symbol_define(Symbol *symbol, Function *function);

#endif
