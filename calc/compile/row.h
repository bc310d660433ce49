/* The row of a built-in. It feeds the compiler, calls, suggestions, `help` and the manual. */
#ifndef CALC_COMPILE_ROW_H
#define CALC_COMPILE_ROW_H

#include "calc/calc.h"
#include "calc/syntax/symbols.h"
#include "calc/value/gathering.h"

/* All that a built-in is handed. */
typedef struct Call {
    size_t count;           /* within its row's bounds, less a formula and its variable */
    const Value *arguments; /* borrowed */
    const Settings *settings;
    bool is_spent; /* nothing will see the first argument again, so it may be changed */

    struct Formula *formula; /* null unless the row takes one, and the call is of that form */
    struct World *world;     /* null unless the row reaches it */
} Call;

/* Returns an owned value, or an unset one for nothing. It runs in a scope of its own, and its
 * errors are given its name. */
typedef Value Builtin_function(const Call *call);

enum { ANY_NUMBER = UINT8_MAX };

/* Sets of arguments. */
enum { FIRST = 1, SECOND = 2 };

typedef struct Takes {
    uint8_t least; /* arguments */
    uint8_t most;
    uint8_t popped; /* by RPN, unless the top of the stack is an array: then it is `least` */
    uint8_t counts; /* the arguments that no fixed width limits, such as a number of places */

    /* The first is an expression, which is not run, and the second is its variable. A call with
     * fewer than `most` arguments has left the variable out. */
    bool formula;
    bool several;   /* a formula written as [a, b] has a part for each item */
    bool statement; /* it has a formula only where no value is needed */
    bool world;     /* it reaches the input, the output, files or the random numbers */
    uint8_t fold;   /* what it does to a lone array, which then need not be made */

    /* If not null, this gives the items of its array one at a time, and then an unset value. */
    Builtin_function *next;

    const char *same_as; /* if not null, the row only gives another name to this built-in */
} Takes;

#define EXACTLY(count) .least = (count), .most = (count), .popped = (count)
#define BETWEEN(low, high) .least = (low), .most = (high), .popped = ((low) > 0 ? (low) : 1)
#define ONE_OR_MORE .least = 1, .most = ANY_NUMBER, .popped = 2

typedef struct Builtin {
    Builtin_function *function;
    Takes takes;
    Calc_builtin about;
} Builtin;

typedef struct Builtin_group {
    const char *name; /* null if the manual does not list it, and then it is never suggested */
    const Builtin *rows;
    size_t count;
} Builtin_group;

#define BUILTIN_GROUP(name, rows)                                                                  \
    { name, rows, sizeof(rows) / sizeof *(rows) }

static inline bool Builtin_is_constant(const Builtin *builtin) {
    return builtin->about.parameters[0] == '\0';
}

/* The language's built-in with this name, in capitals or not, or null. For another name of a
 * built-in, it is that built-in's own row. */
const Builtin *Builtin_named(const Symbols *symbols, const char *name);

/* The same for a symbol's name. */
const Builtin *Symbol_builtin(const Symbols *symbols, Symbol *symbol);

#endif
