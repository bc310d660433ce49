/* The built-ins of infix notation and RPN, and the checks of their arguments.
 * A new built-in is one function, and one row in the group that ends the same file. */
#ifndef CALC_BUILTIN_BUILTIN_H
#define CALC_BUILTIN_BUILTIN_H

#include "base/text.h"
#include "calc/value/value.h"

#include "calc/compile/row.h"

extern const Builtin_group Builtins_basics;
extern const Builtin_group Builtins_integers;
extern const Builtin_group Builtins_theory;
extern const Builtin_group Builtins_bits;
extern const Builtin_group Builtins_width;
extern const Builtin_group Builtins_reals;
extern const Builtin_group Builtins_complex;
extern const Builtin_group Builtins_special;
extern const Builtin_group Builtins_calculus;
extern const Builtin_group Builtins_polynomials;
extern const Builtin_group Builtins_arrays;
extern const Builtin_group Builtins_collections;
extern const Builtin_group Builtins_text;
extern const Builtin_group Builtins_notations;
extern const Builtin_group Builtins_strings;
extern const Builtin_group Builtins_digits;
extern const Builtin_group Builtins_statistics;
extern const Builtin_group Builtins_matrices;
extern const Builtin_group Builtins_floats;
extern const Builtin_group Builtins_other_names;
extern const Builtin_group Builtins_input;
extern const Builtin_group Builtins_other;
/* All of those, and then null. */
extern const Builtin_group *const Builtins[];

/* Each returns the argument, or fails with a message that calls it `what`. */
Value Argument_number(Value argument, const char *what);
Value Argument_complex(Value argument, const char *what); /* or any other number */
Value Argument_integer(Value argument, const char *what);
int64_t Argument_word(Value argument, const char *what, int64_t least, int64_t most);
Text_T Argument_text(Value argument, const char *what);

/* The items of a lone array among the arguments, or else the arguments themselves. It refuses a
 * lone map. */
const Value *Arguments_spread(size_t *count, const Value *arguments);

#endif
