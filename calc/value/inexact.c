#include "calc/value/inexact.h"

#include "ap/real/deferred.h"
#include "ap/real/free/free.h"
#include "ap/real/history.h"
#include "calc/core/fault.h"
#include "calc/value/complex.h"
#include "calc/value/number.h"
#include "calc/value/system.h"

Real_T Inexact_real(Value number) {
    if (Value_has_steps(number)) {
        return number.inexact->real;
    }

    Number_view view;
    return Term_rational(Number_fraction(&view, number));
}

/* The context is the calculator's own, so nobody else counts on its doubts. */
bool Inexact_take_doubts(void) {
    bool found = Context_current.doubts > 0;
    Context_current.doubts = 0;
    return found;
}

void Inexact_warn(void) {
    Fault_warn_once(
        "cannot tell a value from zero, an integer or a tie, so it is taken to be that");
}

void Inexact_report_doubt(void) {
    if (Inexact_take_doubts()) {
        Inexact_warn();
    }
}

void Inexact_refuse(const char *cause) {
    Fault_raise(CALC_MATH, "%s%s", cause,
                Inexact_take_doubts() ? " (cannot tell the value from that case)" : "");
}

Value Inexact_value(Real_T x) {
    Inexact_report_doubt();
    x = History_tend(x);
    if (Real_exact(x)) {
        return Number_from_fraction(Fraction_copy_to(Fraction_temp(), Real_exact(x)));
    }
    return Inexact_hold(x);
}

Value Inexact_hold(Real_T x) {
    Inexact *inexact = Heap_alloc(sizeof *inexact);
    *inexact = (Inexact){{1}, Real_copy(x), UNSET};
    return (Value){.kind = Term_is_put_off(x) ? VALUE_DEFERRED : VALUE_REAL, .inexact = inexact};
}

void Inexact_destroy(Inexact *inexact) {
    Real_free(&inexact->real);
    Value_release(inexact->exact);
    Heap_free(inexact, sizeof *inexact);
}

/* x // y or x % y, given x / y. */
static Value divide_down(const Settings *settings, Operator op, Value x, Value y, Real_T quotient) {
    Value *work = Value_temp();
    *work = quotient->free ? Inexact_value(Free_floor(quotient))
                           : Number_from_integer(Real_floor_to(AP_temp(), quotient));
    Inexact_report_doubt();
    if (op == OP_QUOTIENT) {
        return Value_take(work);
    }

    Value_set(work, System_exact.binary(settings, OP_MULTIPLY, *work, y));
    return System_exact.binary(settings, OP_SUBTRACT, x, *work);
}

Value Inexact_binary(const Settings *settings, Operator op, Value a, Value b) {
    static Real_T (*const operations[])(Real_T, Real_T) = {
        [OP_ADD] = Real_add,    [OP_SUBTRACT] = Real_sub, [OP_MULTIPLY] = Real_mul,
        [OP_DIVIDE] = Real_div, [OP_QUOTIENT] = Real_div, [OP_MODULO] = Real_div,
        [OP_POWER] = Real_pow};

    Scope scope = Scope_open();
    Real_T x = Inexact_real(a);
    Real_T y = Inexact_real(b);
    Real_T *z = Term_slot();
    bool puts_off = x->rational && y->rational && op != OP_POWER;
    Real_T quotient = puts_off ? Deferred_binary(TERM_DIV, x, y) : NULL;
    *z = !puts_off ? operations[op](x, y) : quotient ? Real_copy(quotient) : NULL;
    if (!*z && op == OP_POWER && y->free) {
        Inexact_refuse("a power of a negative number is not real where its exponent varies");
    }
    if (!*z && op == OP_POWER && Real_sign(x) < 0) {
        Scope_close(scope);
        Complex_allow(settings, "this power of a negative number is not real");
        return Complex_binary(settings, op, a, b);
    }
    if (!*z) {
        Inexact_refuse("division by zero");
    }

    Value result = op == OP_QUOTIENT || op == OP_MODULO ? divide_down(settings, op, a, b, *z)
                                                        : Inexact_value(*z);
    Scope_close(scope);
    return result;
}

bool Inexact_accumulate(Operator op, Value sum, Value addend) {
    Real_T x = sum.inexact->real;
    if (addend.kind == VALUE_REAL) {
        return History_add_real(x, addend.inexact->real, op == OP_SUBTRACT);
    }

    Number_view view;
    return addend.kind >= VALUE_WORD && addend.kind <= VALUE_FRACTION &&
           sum.inexact->exact.kind == VALUE_UNSET &&
           History_add_fraction(x, Number_fraction(&view, addend), op == OP_SUBTRACT);
}

static int compare(Value a, Value b) {
    Scope scope = Scope_open();
    Real_T x = Inexact_real(a);
    int order = Value_is_zero(b) ? Real_sign(x) : Real_cmp(x, Inexact_real(b));
    Scope_close(scope);
    return order;
}

int Inexact_compare(Value a, Value b) {
    int order = compare(a, b);
    Inexact_report_doubt();
    return order;
}

int Inexact_compare_quietly(Value a, Value b, bool *doubted) {
    volatile int order = 0;
    TRY {
        order = compare(a, b);
    }
    EXCEPT(Real_Unknown) {
        *doubted = true;
    }
    END_TRY;
    *doubted |= Inexact_take_doubts();
    return order;
}

static Real_T in_scope(Real_T operation(Real_T, Real_T), Real_T x, Real_T y) {
    Real_T *slot = Term_slot();
    *slot = operation(x, y);
    return *slot;
}

Value Inexact_extreme(Value a, Value b, int side) {
    Scope scope = Scope_open();
    Real_T x = Inexact_real(a);
    Real_T y = Inexact_real(b);
    Real_T *distance = Term_slot();
    *distance = Real_abs(in_scope(Real_sub, x, y));

    Real_T twice = in_scope(side > 0 ? Real_add : Real_sub, in_scope(Real_add, x, y), *distance);
    Value result = Inexact_value(in_scope(Real_div, twice, Inexact_real(Value_word(2))));
    Scope_close(scope);
    return result;
}
