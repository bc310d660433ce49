/* The number system of bc and dc. Each result is the exact one, cut to the scale that POSIX gives
 * it. */
#include "calc/scaled/scaled.h"

#include "calc/core/fault.h"
#include "calc/value/system.h"
#include "xp/digit.h"

enum { DECIMAL = 10 };

bool Scaled_is_zero(Value x) {
    return x.kind == VALUE_CUSTOM ? Scaled_of(x)->digits.length == 0 : Value_is_zero(x);
}

bool Scaled_is_negative(Value x) {
    return x.kind == VALUE_CUSTOM ? Scaled_of(x)->digits.negative || Scaled_of(x)->minus_zero
                                  : Number_sign(x) < 0;
}

static void destroy(Custom *custom) {
    Scaled *scaled = (Scaled *)custom;
    AP_clear(&scaled->digits);
    Heap_free(scaled, sizeof *scaled);
}

static const Custom_type type = {Scaled_compare, Scaled_is_zero, destroy};

Value Scaled_new(AP_T temporary, size_t scale) {
    if (scale == 0) {
        return Number_from_integer(temporary);
    }
    if (scale > MOST_SCALE) {
        RAISE(Mem_Failed);
    }

    Scaled *scaled = Heap_alloc(sizeof *scaled);
    *scaled = (Scaled){.header = {{1}, &type}};
    AP_swap(&scaled->digits, temporary);
    return (Value){.kind = VALUE_CUSTOM, .extent = (uint32_t)scale, .custom = &scaled->header};
}

static Value with_sign(Value x, bool negative) {
    if (x.kind == VALUE_CUSTOM) {
        Scaled_of(x)->minus_zero = negative && Scaled_of(x)->digits.length == 0;
    }
    return x;
}

AP_T Scaled_shift(AP_T z, AP_const_T x, int64_t shift) {
    enum { LEAST_BITS_PER_PLACE = 3 };
    uint64_t places = shift < 0 ? -(uint64_t)shift : (uint64_t)shift;
    if (shift == 0 || x->length == 0) {
        return AP_copy_to(z, x);
    }
    if (shift < 0 && places > AP_bit_length(x) / LEAST_BITS_PER_PLACE) {
        return AP_fromint_to(z, 0);
    }

    Scope scope = Scope_open();
    AP_word ten;
    AP_T power = AP_powu_to(AP_temp(), AP_view_int(&ten, DECIMAL), places);
    (shift > 0 ? AP_mul_to : AP_quo_to)(z, x, power);
    Scope_close(scope);
    return z;
}

/* The digits of x at another scale. They may be its own, or be in *room. */
static AP_const_T at_scale(AP_word *room, Value x, size_t scale) {
    AP_const_T digits = Scaled_digits(room, x);
    int64_t shift = (int64_t)scale - (int64_t)Scaled_scale(x);
    return shift == 0 ? digits : Scaled_shift(AP_temp(), digits, shift);
}

AP_T Scaled_whole(Value x) {
    AP_word room;
    return Scaled_shift(AP_temp(), Scaled_digits(&room, x), -(int64_t)Scaled_scale(x));
}

int64_t Scaled_word(Value x) {
    if (x.kind == VALUE_WORD) {
        return x.word;
    }

    Scope scope = Scope_open();
    AP_T whole = Scaled_whole(x);
    int64_t word = whole->negative ? INT64_MIN : INT64_MAX;
    AP_to_int64(whole, &word);
    Scope_close(scope);
    return word;
}

int Scaled_compare(Value a, Value b) {
    if (Scaled_is_negative(a) != Scaled_is_negative(b)) {
        return Scaled_is_negative(a) ? -1 : 1;
    }

    Scope scope = Scope_open();
    AP_word x;
    AP_word y;
    size_t scale = Size_max(Scaled_scale(a), Scaled_scale(b));
    int order = AP_cmp(at_scale(&x, a, scale), at_scale(&y, b, scale));
    Scope_close(scope);
    return order;
}

static Value add(Operator op, Value a, Value b) {
    AP_word x;
    AP_word y;
    size_t scale = Size_max(Scaled_scale(a), Scaled_scale(b));
    AP_T z = (op == OP_ADD ? AP_add_to : AP_sub_to)(AP_temp(), at_scale(&x, a, scale),
                                                    at_scale(&y, b, scale));
    return with_sign(Scaled_new(z, scale),
                     Scaled_is_negative(a) && Scaled_is_negative(b) == (op == OP_ADD));
}

/* An exact result of this scale, cut to at most another. */
static Value cut(AP_T exact, size_t scale, size_t most) {
    return scale <= most ? Scaled_new(exact, scale)
                         : Scaled_new(Scaled_shift(exact, exact, -(int64_t)(scale - most)), most);
}

static Value multiply(Value a, Value b, size_t most) {
    AP_word x;
    AP_word y;
    AP_T z = AP_mul_to(AP_temp(), Scaled_digits(&x, a), Scaled_digits(&y, b));
    return cut(z, Scaled_scale(a) + Scaled_scale(b),
               Size_max(most, Size_max(Scaled_scale(a), Scaled_scale(b))));
}

static Value divide(Value a, Value b, size_t scale) {
    AP_word x;
    AP_word y;
    return Scaled_new(
        AP_quo_to(AP_temp(), at_scale(&x, a, scale + Scaled_scale(b)), Scaled_digits(&y, b)),
        scale);
}

/* a - (a / b) b, where the quotient has the scale and the rest is exact. */
static Value modulo(Value a, Value b, size_t scale) {
    AP_word x;
    AP_word y;
    size_t result = Size_max(Scaled_scale(a), scale + Scaled_scale(b));
    AP_T z = AP_rem_to(AP_temp(), at_scale(&x, a, result), at_scale(&y, b, result - scale));
    return with_sign(Scaled_new(z, result), Scaled_is_negative(a) && Scaled_is_zero(a));
}

static Value take_power(const Settings *settings, Value a, Value b, size_t scale) {
    if (Scaled_scale(b) > 0) {
        Fault_warn_once("the exponent has a scale: its fraction is dropped");
    }
    int64_t exponent = Scaled_word(b);
    if (exponent > MOST_SCALE || exponent < -MOST_SCALE) {
        Fault_raise(CALC_MATH, "the exponent is too large");
    }
    if (exponent < 0 && Scaled_is_zero(a)) {
        if (settings->system == &System_dc) {
            Fault_warn("division by zero: the power is taken to be 0");
            return Value_word(0);
        }
        Fault_raise(CALC_MATH, "division by zero");
    }

    AP_word room;
    size_t count = (size_t)(exponent < 0 ? -exponent : exponent);
    size_t places = Scaled_scale(a) * count;
    AP_T power = AP_powu_to(AP_temp(), Scaled_digits(&room, a), count);
    if (exponent < 0) {
        AP_T unit = Scaled_shift(AP_temp(), &AP_one, (int64_t)(scale + places));
        return Scaled_new(AP_quo_to(unit, unit, power), scale);
    }

    bool negative = power->negative || (count == 1 && Scaled_is_negative(a));
    return with_sign(cut(power, places, Size_max(scale, Scaled_scale(a))), negative);
}

static Value calculate(const Settings *settings, Operator op, Value a, Value b) {
    size_t scale = (size_t)settings->style.scale;
    switch (op) {
    case OP_MULTIPLY:
        return multiply(a, b, scale);
    case OP_DIVIDE:
    case OP_MODULO:
        if (Scaled_is_zero(b)) {
            Fault_raise(CALC_MATH, "division by zero");
        }
        return op == OP_DIVIDE ? divide(a, b, scale) : modulo(a, b, scale);
    case OP_POWER:
        return take_power(settings, a, b, scale);
    default:
        return add(op, a, b);
    }
}

static Value binary(const Settings *settings, Operator op, Value a, Value b) {
    if (a.kind == VALUE_WORD && b.kind == VALUE_WORD && op <= OP_MULTIPLY) {
        return System_exact.binary(settings, op, a, b);
    }

    Scope scope = Scope_open();
    Value result = calculate(settings, op, a, b);
    Scope_close(scope);
    return result;
}

/* The only such operator that bc has is the minus. */
static Value unary(const Settings *settings, Operator op, Value a) {
    (void)op;
    return binary(settings, OP_SUBTRACT, Value_word(0), a);
}

const System System_bc = {binary, unary, NULL, DIVISION_SCALED};
const System System_dc = {binary, unary, NULL, DIVISION_SCALED};

/* GNU gives the roots of 0 and 1 no places. */
Value Scaled_sqrt(const Settings *settings, Value x) {
    if (Scaled_is_negative(x)) {
        Fault_raise(CALC_MATH, "a negative number has no square root");
    }
    if (Scaled_is_zero(x) || Scaled_compare(x, Value_word(1)) == 0) {
        return Value_word(!Scaled_is_zero(x));
    }

    Scope scope = Scope_open();
    AP_word room;
    size_t scale = Size_max((size_t)settings->style.scale, Scaled_scale(x));
    Value root = Scaled_new(AP_isqrt_to(AP_temp(), at_scale(&room, x, 2 * scale)), scale);
    Scope_close(scope);
    return root;
}
