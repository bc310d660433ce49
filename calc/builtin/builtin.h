/* The table of built-ins. It feeds calls, suggestions and the manual.
 * A new built-in is one function, and one row in the group that ends the same file. */
#ifndef CALC_BUILTIN_BUILTIN_H
#define CALC_BUILTIN_BUILTIN_H

#include "base/text.h"
#include "calc/core/fault.h"
#include "calc/value/value.h"

/* Borrows its arguments, whose number is within its row's bounds, and returns an owned value, or an
 * unset one for nothing. It runs in a scope of its own, and its errors are given its name. */
typedef Value Builtin_function(Calc_T calc, size_t count, const Value *arguments);

enum { ANY_NUMBER = UINT8_MAX };

typedef struct Builtin {
    Builtin_function *function;
    uint8_t least; /* arguments */
    uint8_t most;
    uint8_t popped; /* by RPN, unless the top of the stack is an array: then it is `least` */
    Calc_builtin about;
} Builtin;

typedef struct Builtin_group {
    const char *name;
    const Builtin *rows;
    size_t count;
} Builtin_group;

#define BUILTIN_GROUP(name, rows)                                                                  \
    { name, rows, sizeof(rows) / sizeof *(rows) }

extern const Builtin_group Builtins_basics;
extern const Builtin_group Builtins_integers;
extern const Builtin_group Builtins_bits;
extern const Builtin_group Builtins_width;
extern const Builtin_group Builtins_reals;
extern const Builtin_group Builtins_arrays;
extern const Builtin_group Builtins_text;
extern const Builtin_group Builtins_input;
extern const Builtin_group Builtins_other;
extern const Builtin_group Builtins_bc;
extern const Builtin_group Builtins_bc_math;

/* The built-in with this index, or null; as Calc_builtin_at. */
const Builtin *Builtin_at(size_t index, const char **group);

/* The built-in with this name, in capitals or not, or null. */
const Builtin *Builtin_find(const char *name);
const Builtin *Builtin_find_in_bc(const char *name, bool mathlib);

static inline bool Builtin_is_constant(const Builtin *builtin) {
    return builtin->about.parameters[0] == '\0';
}

/* Whether a parameter, counted from 0, is a count that no width limits. Its name says so: i, count,
 * bits, base, places, status or exponent. */
bool Builtin_takes_count(const Builtin *builtin, size_t index);

Value Builtin_call(Calc_T calc, const Builtin *builtin, size_t count, const Value *arguments);

/* Each returns the argument, or fails with a message that calls it `what`. */
Value Argument_number(Value argument, const char *what);
Value Argument_integer(Value argument, const char *what);
int64_t Argument_word(Value argument, const char *what, int64_t least, int64_t most);
Text_T Argument_text(Value argument, const char *what);

/* The items of a lone array among the arguments, or else the arguments themselves. */
const Value *Arguments_spread(size_t *count, const Value *arguments);

#endif
