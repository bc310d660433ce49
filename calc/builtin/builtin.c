#include "calc/builtin/builtin.h"

#include <inttypes.h>

#include "calc/core/fault.h"
#include "calc/value/array.h"
#include "calc/value/complex.h"
#include "calc/value/deferred.h"
#include "calc/value/string.h"

const Builtin_group *const Builtins[] = {
    &Builtins_basics,
    &Builtins_integers,
    &Builtins_theory,
    &Builtins_bits,
    &Builtins_width,
    &Builtins_reals,
    &Builtins_complex,
    &Builtins_special,
    &Builtins_calculus,
    &Builtins_polynomials,
    &Builtins_arrays,
    &Builtins_collections,
    &Builtins_statistics,
    &Builtins_matrices,
    &Builtins_text,
    &Builtins_strings,
    &Builtins_digits,
    &Builtins_notations,
    &Builtins_floats,
    &Builtins_input,
    &Builtins_other,
    &Builtins_other_names,
    NULL,
};

const Calc_builtin *Calc_builtin_at(size_t index, const char **group) {
    for (const Builtin_group *const *next = Builtins; *next; next++) {
        if (index < (*next)->count) {
            if (group) {
                *group = (*next)->name;
            }
            return &(*next)->rows[index].about;
        }
        index -= (*next)->count;
    }
    return NULL;
}

static XPCALC_NORETURN void refuse_as_number(Value argument, const char *what, const char *wanted) {
    const char *advice = argument.kind == VALUE_STRING  ? ": parse(s) reads a number from text"
                         : argument.kind == VALUE_ARRAY ? ": for each item, write [f(x) for x in a]"
                         : argument.kind == VALUE_MAP   ? ": values(m) is an array of its values"
                                                        : "";
    Fault_raise(CALC_MATH, "%s must be %s, not %s%s", what, wanted, Value_describe(argument),
                advice);
}

Value Argument_number(Value argument, const char *what) {
    if (Value_is_number(argument)) {
        return argument;
    }
    argument = Complex_settle(Argument_complex(argument, what));
    if (argument.kind == VALUE_COMPLEX) {
        Value_refuse(argument, what, "real");
    }
    return argument;
}

Value Argument_complex(Value argument, const char *what) {
    if (!Value_is_arithmetic(argument)) {
        refuse_as_number(argument, what, "a number");
    }
    return argument;
}

Value Argument_integer(Value argument, const char *what) {
    argument = Value_exact(argument);
    if (!Value_is_integer(argument)) {
        refuse_as_number(argument, what, "an integer");
    }
    return argument;
}

int64_t Argument_word(Value argument, const char *what, int64_t least, int64_t most) {
    argument = Argument_integer(argument, what);
    if (argument.kind != VALUE_WORD || argument.word < least || argument.word > most) {
        Fault_raise(CALC_MATH, "%s must be from %" PRId64 " to %" PRId64, what, least, most);
    }
    return argument.word;
}

Text_T Argument_text(Value argument, const char *what) {
    if (argument.kind != VALUE_STRING) {
        Value_refuse(argument, what, "a string");
    }
    return String_text(argument);
}

const Value *Arguments_spread(size_t *count, const Value *arguments) {
    if (*count == 1 && arguments[0].kind == VALUE_MAP) {
        Fault_raise(CALC_MATH, "this takes an array, not a map: write values(m) or keys(m)");
    }
    if (*count != 1 || arguments[0].kind != VALUE_ARRAY) {
        return arguments;
    }
    *count = arguments[0].array->length;
    return arguments[0].array->items;
}
