#include "calc/builtin/builtin.h"

#include <inttypes.h>

#include "base/scope.h"
#include "calc/host/state.h"
#include "calc/value/array.h"
#include "calc/value/inexact.h"
#include "calc/value/string.h"

static const Builtin_group *const groups[] = {
    &Builtins_basics, &Builtins_integers, &Builtins_bits,  &Builtins_width, &Builtins_reals,
    &Builtins_arrays, &Builtins_text,     &Builtins_input, &Builtins_other, NULL,
};

const Builtin *Builtin_at(size_t index, const char **group) {
    for (const Builtin_group *const *next = groups; *next; next++) {
        if (index < (*next)->count) {
            if (group) {
                *group = (*next)->name;
            }
            return &(*next)->rows[index];
        }
        index -= (*next)->count;
    }
    return NULL;
}

const Calc_builtin *Calc_builtin_at(size_t index, const char **group) {
    const Builtin *builtin = Builtin_at(index, group);
    return builtin ? &builtin->about : NULL;
}

static bool matches(const char *name, const char *lower_case) {
    for (; *lower_case; name++, lower_case++) {
        bool capital = *name >= 'A' && *name <= 'Z';
        if ((capital ? *name - 'A' + 'a' : *name) != *lower_case) {
            return false;
        }
    }
    return *name == '\0';
}

static const Builtin *find_among(const Builtin_group *const *group, const char *name) {
    for (; *group; group++) {
        for (size_t i = 0; i < (*group)->count; i++) {
            if (matches(name, (*group)->rows[i].about.name)) {
                return &(*group)->rows[i];
            }
        }
    }
    return NULL;
}

const Builtin *Builtin_find(const char *name) {
    return find_among(groups, name);
}

const Builtin *Builtin_find_in_bc(const char *name, bool mathlib) {
    return find_among(
        (const Builtin_group *[]){&Builtins_bc, mathlib ? &Builtins_bc_math : NULL, NULL}, name);
}

bool Builtin_takes_count(const Builtin *builtin, size_t index) {
    static const char *const names[] = {"i",      "count",  "bits",    "base",
                                        "places", "status", "exponent"};
    static const char punctuation[] = "()[], ";
    const char *name = builtin->about.parameters;
    size_t length = 0;
    for (size_t i = 0; i <= index && *name; i++) {
        name += length + strspn(name + length, punctuation);
        length = strcspn(name, punctuation);
    }

    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (length == strlen(names[i]) && memcmp(name, names[i], length) == 0) {
            return true;
        }
    }
    return false;
}

static void check_count(const Builtin *builtin, size_t count) {
    bool too_many = builtin->most != ANY_NUMBER && count > builtin->most;
    if (too_many && Builtin_is_constant(builtin)) {
        Fault_raise(CALC_MATH, "a constant takes no arguments: is the operator * missing?");
    }
    if (too_many || count < builtin->least) {
        Fault_raise(CALC_MATH, "too %s arguments for %s%s%s", too_many ? "many" : "few",
                    builtin->about.name, builtin->about.parameters,
                    too_many && count > 1 ? "; a comma cannot stand inside a number" : "");
    }
}

Value Builtin_call(Calc_T calc, const Builtin *builtin, size_t count, const Value *arguments) {
    calc->machine.builtin = builtin;
    check_count(builtin, count);

    Scope scope = Scope_open();
    Value result = builtin->function(calc, count, arguments);
    Scope_close(scope);
    Inexact_report_doubt();

    calc->machine.builtin = NULL;
    return result;
}

Value Argument_number(Value argument, const char *what) {
    if (!Value_is_number(argument)) {
        Value_refuse(argument, what, "a number");
    }
    return argument;
}

Value Argument_integer(Value argument, const char *what) {
    if (!Value_is_integer(argument)) {
        Value_refuse(argument, what, "an integer");
    }
    return argument;
}

int64_t Argument_word(Value argument, const char *what, int64_t least, int64_t most) {
    Argument_integer(argument, what);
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
    if (*count != 1 || arguments[0].kind != VALUE_ARRAY) {
        return arguments;
    }
    *count = arguments[0].array->length;
    return arguments[0].array->items;
}
