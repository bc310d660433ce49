/* Checks the operands' types, and hands numbers to the number system. */
#include "calc/value/operators.h"

#include "calc/core/fault.h"
#include "calc/value/array.h"
#include "calc/value/complex.h"
#include "calc/value/deferred.h"
#include "calc/value/inexact.h"
#include "calc/value/linear.h"
#include "calc/value/map.h"
#include "calc/value/number.h"
#include "calc/value/string.h"
#include "calc/value/system.h"
#include "calc/value/varying.h"

const char *Operator_spelling(Operator op) {
    static const char *const spellings[OP_COUNT] = {
        "+", "-", "*",  "/",  "//", "%",  "^",  "<<", ">>", "&", "xor", "|",
        "@", "<", "==", "<=", ">",  "!=", ">=", "+",  "-",  "!", "~",   "!"};
    return spellings[op];
}

const System *System_of(const Settings *settings) {
    if (settings->system) {
        return settings->system;
    }
    if (settings->width.bits > 0) {
        return &System_fixed;
    }
    return settings->integers ? &System_integer : &System_exact;
}

static bool is_imaginary_unit(Value x) {
    return Value_is_zero(Complex_re(x)) && Complex_im(x).kind == VALUE_WORD &&
           Complex_im(x).word == 1;
}

int Value_compare(Value a, Value b) {
    if (Value_is_number(a) && Value_is_number(b)) {
        if (a.kind == VALUE_CUSTOM || b.kind == VALUE_CUSTOM) {
            return (a.kind == VALUE_CUSTOM ? a : b).custom->type->compare(a, b);
        }
        a = Value_known(a);
        b = Value_known(b);
        return Value_has_steps(a) || Value_has_steps(b) ? Inexact_compare(a, b)
                                                        : Number_compare(a, b);
    }
    if (Complex_settle(a).kind != a.kind || Complex_settle(b).kind != b.kind) {
        return Value_compare(Complex_settle(a), Complex_settle(b));
    }
    if (a.kind != VALUE_STRING || b.kind != VALUE_STRING) {
        Fault_raise(CALC_MATH, "%s and %s have no order%s", Value_describe(a), Value_describe(b),
                    is_imaginary_unit(a) || is_imaginary_unit(b)
                        ? ": i is the imaginary unit until you set it"
                        : "");
    }

    int order = Text_cmp(String_text(a), String_text(b));
    return (order > 0) - (order < 0);
}

static bool are_equal(Value a, Value b, int depth);

/* The order of the keys does not matter. */
static bool are_equal_maps(const Map *a, const Map *b, int depth) {
    bool equal = Map_length(a) == Map_length(b);
    for (const Pair *pair = a->first; equal && pair; pair = pair->next) {
        const Value *other = Map_find(b, pair->key);
        equal = other && are_equal(pair->value, *other, depth + 1);
        Watch_tick();
    }
    return equal;
}

static bool are_equal(Value a, Value b, int depth) {
    if (a.kind == VALUE_COMPLEX || b.kind == VALUE_COMPLEX) {
        return are_equal(Complex_re(a), Complex_re(b), depth) &&
               are_equal(Complex_im(a), Complex_im(b), depth);
    }
    if (a.kind < VALUE_ARRAY || a.kind != b.kind) {
        bool alike =
            Value_is_number(a) && Value_is_number(b) ? !Deferred_differ(a, b) : a.kind == b.kind;
        return alike && Value_compare(a, b) == 0;
    }
    if (a.object == b.object) {
        return true;
    }

    Watch_depth(depth);
    if (a.kind == VALUE_MAP) {
        return are_equal_maps(a.map, b.map, depth);
    }
    bool equal = a.array->length == b.array->length;
    for (size_t i = 0; equal && i < a.array->length; i++) {
        equal = are_equal(a.array->items[i], b.array->items[i], depth + 1);
        Watch_tick();
    }
    return equal;
}

Value Value_binary(const Settings *settings, Operator op, Value a, Value b) {
    if (Operator_compares(op) && (Value_varies(a) || Value_varies(b)) && Value_is_number(a) &&
        Value_is_number(b)) {
        return Varying_compare(op, a, b);
    }
    if (op == OP_EQUAL || op == OP_NOT_EQUAL) {
        return Value_word(are_equal(a, b, 1) == (op == OP_EQUAL));
    }
    if (Operator_compares(op)) {
        return Value_word(Outcomes_include(Operator_outcomes(op), Value_compare(a, b)));
    }
    if (op == OP_MATRIX_PRODUCT || a.kind == VALUE_ARRAY || b.kind == VALUE_ARRAY) {
        return Linear_binary(settings, op, a, b);
    }
    if (Value_is_number(a) && Value_is_number(b)) {
        return System_of(settings)->binary(settings, op, a, b);
    }

    if (Value_is_arithmetic(a) && Value_is_arithmetic(b)) {
        return Complex_binary(settings, op, a, b);
    }

    bool joins = op == OP_ADD && (a.kind == VALUE_STRING || b.kind == VALUE_STRING);
    if (!joins || a.kind != b.kind) {
        Fault_raise(CALC_MATH, "%s cannot take %s and %s%s", Operator_spelling(op),
                    Value_describe(a), Value_describe(b), joins ? ": use str() or parse()" : "");
    }
    return String_join(a, b);
}

Value Value_unary(const Settings *settings, Operator op, Value a) {
    if (a.kind == VALUE_COMPLEX) {
        return Complex_unary(settings, op, a);
    }
    if (a.kind == VALUE_ARRAY && op <= OP_NEGATE) {
        return Linear_unary(settings, op, a);
    }
    if (!Value_is_number(a)) {
        Fault_raise(CALC_MATH, "%s cannot take %s", Operator_spelling(op), Value_describe(a));
    }

    if (op == OP_NOT) {
        return Value_varies(a) ? Varying_compare(OP_EQUAL, a, Value_word(0))
                               : Value_word(!Value_truth(a));
    }
    return op == OP_PLUS ? Value_retain(a) : System_of(settings)->unary(settings, op, a);
}

bool Value_truth(Value value) {
    if (!Value_is_arithmetic(value)) {
        Value_refuse(value, "a condition", "a number");
    }
    if (value.kind == VALUE_CUSTOM) {
        return !value.custom->type->is_zero(value);
    }
    return Value_has_steps(value) || value.kind == VALUE_COMPLEX
               ? !are_equal(value, Value_word(0), 1)
               : !Value_is_zero(value);
}

Value Value_count(const Settings *settings, Operator op, Value a, Value b) {
    bool unbounded = settings->width.bits > 0 && Value_is_number(a) && Value_is_number(b);
    return unbounded ? System_integer.binary(settings, op, a, b) : Value_binary(settings, op, a, b);
}

static Value admit(const Settings *settings, Value number, bool is_pattern) {
    const System *system = System_of(settings);
    if (!system->admit) {
        return number;
    }

    Value_guard guard;
    Value_protect(&guard, number);
    if (number.kind == VALUE_COMPLEX) {
        Complex_require(settings);
    }
    Value result = system->admit(settings, number, is_pattern);
    Scope_unguard(&guard.record);
    Value_release(number);
    return result;
}

Value Value_admit(const Settings *settings, Value number) {
    return admit(settings, number, false);
}

Value Value_admit_pattern(const Settings *settings, Value number) {
    return admit(settings, number, true);
}
