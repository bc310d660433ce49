#include "calc/value/deferred.h"

#include "ap/real/deferred.h"
#include "ap/real/facts.h"
#include "ap/real/remainder.h"
#include "calc/value/number.h"

enum {
    LONGEST_FRACTION = 1 << 10,
    LONGEST_INTEGER = 1 << 20,
    PRODUCT_SHARE = 8, /* each factor of a product must be this much longer, since it is quick */
    KEPT_COPIES = 2    /* one in the term, and one in the value */
};

void Deferred_set_threshold(size_t bits) {
    Context_current.longest_fraction = bits > 0 ? bits : LONGEST_FRACTION;
    Context_current.longest_integer = bits > 0 ? bits : LONGEST_INTEGER;
}

Value Value_exact(Value value) {
    if (!Value_has_steps(value)) {
        return value;
    }

    Inexact *inexact = value.inexact;
    if (inexact->exact.kind == VALUE_UNSET) {
        Scope scope = Scope_open();
        Fraction_const_T exact = Deferred_exact(inexact->real, KEPT_COPIES);
        inexact->exact =
            exact ? Number_from_fraction(Fraction_copy_to(Fraction_temp(), exact)) : UNSET;
        Scope_close(scope);
    }
    return inexact->exact.kind != VALUE_UNSET ? inexact->exact : value;
}

static Residue residue_of(Value number) {
    Number_view view;
    return Value_has_steps(number) ? Facts_residue(number.inexact->real)
                                   : Residue_of(Number_fraction(&view, number));
}

bool Deferred_differ(Value a, Value b) {
    return (a.kind == VALUE_DEFERRED || b.kind == VALUE_DEFERRED) &&
           Residue_differ(residue_of(a), residue_of(b));
}

static size_t length_of(Value number) {
    if (number.kind == VALUE_FRACTION) {
        return Facts_length_of(&number.ratio->fraction);
    }
    return number.kind == VALUE_INTEGER ? AP_bit_length(&number.integer->number) : 0;
}

static bool is_long_fraction(Value number) {
    return number.kind == VALUE_FRACTION && length_of(number) > Context_current.longest_fraction;
}

/* Of two long integers, only the quotient, for its gcd, and a very long product are worth it. */
bool Deferred_is_due(Operator op, Value a, Value b) {
    if (op == OP_POWER) {
        Number_view base;
        AP_word exponent;
        return Deferred_is_long_power(Number_fraction(&base, a), Number_integer(&exponent, b));
    }
    if (op > OP_DIVIDE) {
        return false;
    }

    size_t shorter = Size_min(length_of(a), length_of(b));
    size_t longest = Context_current.longest_integer;
    return is_long_fraction(a) || is_long_fraction(b) || (op == OP_DIVIDE && shorter > longest) ||
           (op == OP_MULTIPLY && shorter > PRODUCT_SHARE * longest);
}

Value Deferred_operate(Operator op, Value a, Value b) {
    static const Term_kind kinds[] = {[OP_ADD] = TERM_ADD,
                                      [OP_SUBTRACT] = TERM_SUB,
                                      [OP_MULTIPLY] = TERM_MUL,
                                      [OP_DIVIDE] = TERM_DIV};
    Scope scope = Scope_open();
    AP_word room;
    Real_T x = Inexact_real(a);
    Real_T z = op == OP_POWER ? Deferred_power(x, Number_integer(&room, b))
                              : Deferred_binary(kinds[op], x, Inexact_real(b));
    if (!z) {
        Inexact_refuse("division by zero");
    }

    Value result = Inexact_value(z);
    Scope_close(scope);
    return result;
}

Value Deferred_remainder(Value a, Value b) {
    if (a.kind != VALUE_DEFERRED || !Value_is_integer(b)) {
        return UNSET;
    }

    Scope scope = Scope_open();
    AP_word room;
    Fraction_const_T exact = Remainder_find(a.inexact->real, Number_integer(&room, b));
    Value result = exact ? Number_from_fraction(Fraction_copy_to(Fraction_temp(), exact)) : UNSET;
    Scope_close(scope);
    return result;
}

Value Deferred_factorial(int64_t n) {
    Scope scope = Scope_open();
    Value result = Inexact_hold(Term_unary(TERM_FACTORIAL, NULL, n));
    Scope_close(scope);
    return result;
}
