/* The bit patterns of IEEE 754's binary floats: a sign, an exponent field and a fraction. */
#include "calc/builtin/builtin.h"
#include "calc/core/fault.h"
#include "calc/value/fixed.h"
#include "calc/value/number.h"
#include "calc/value/round.h"

typedef struct Layout {
    size_t bits;
    size_t fraction_bits;
    int64_t bias; /* also the greatest exponent; the least is 1 - bias */
} Layout;

static const Layout *layout_of(Value bits) {
    static const Layout layouts[] = {
        {16, 10, 15}, {32, 23, 127}, {64, 52, 1023}, {128, 112, 16383}};
    bits = Argument_integer(bits, "bits");
    for (size_t i = 0; i < sizeof layouts / sizeof *layouts; i++) {
        if (bits.kind == VALUE_WORD && bits.word == (int64_t)layouts[i].bits) {
            return &layouts[i];
        }
    }
    Fault_raise(CALC_MATH, "bits must be 16, 32, 64 or 128");
}

/* The exponent field of infinities and NaNs. */
static int64_t special_field(const Layout *layout) {
    return 2 * layout->bias + 1;
}

/* n * 2^exponent. */
static Value scaled(AP_T temporary, int64_t exponent) {
    if (exponent >= 0) {
        return Number_from_integer(AP_lshift_to(temporary, temporary, (size_t)exponent));
    }
    AP_T unit = AP_lshift_to(AP_temp(), &AP_one, (size_t)-exponent);
    return Number_from_fraction(Fraction_ratio_to(Fraction_temp(), temporary, unit));
}

/* The integer nearest to |x| / 2^unit, or at a tie the even one. */
static AP_T round_to_even(Value x, int64_t unit) {
    AP_T n = AP_temp();
    Round_scaled(n, x, 2, -unit);
    if (AP_bit(n, 0)) {
        AP_T halves = AP_lshift_to(AP_temp(), n, 1);
        Value *tie = Value_temp();
        *tie = scaled(AP_subi_to(halves, halves, AP_sign(n)), unit - 1);
        AP_subi_to(n, n, Value_compare(x, *tie) == 0 ? AP_sign(n) : 0);
    }
    return AP_abs_to(n, n);
}

/* The pattern of |x|, given its exponent. The significand's leading bit adds 1 to the exponent
 * field, which a subnormal lacks. So a carry moves on to the next exponent, or to infinity. */
static AP_T pattern_of_size(const Layout *layout, Value x, int64_t exponent) {
    int64_t least = 1 - layout->bias;
    int64_t fraction_bits = (int64_t)layout->fraction_bits;
    AP_T z = AP_temp();
    if (exponent > layout->bias) {
        return AP_lshift_to(z, AP_fromint_to(z, special_field(layout)), layout->fraction_bits);
    }
    if (exponent < least - fraction_bits - 1) {
        return z;
    }

    exponent = exponent < least ? least : exponent;
    AP_lshift_to(z, AP_fromint_to(z, exponent - least), layout->fraction_bits);
    return AP_add_to(z, z, round_to_even(x, exponent - fraction_bits));
}

/* If rounding to a bit more than the float has raises the exponent, x is so near that power of 2
 * that it is the nearest float too. */
static Value to_pattern(const Call *call) {
    Value x = Argument_number(call->arguments[0], "x");
    const Layout *layout = layout_of(call->arguments[1]);
    Rounded rounded = Round_significant(x, 2, (int64_t)layout->fraction_bits + 2);
    if (rounded.digits[0] == '0') {
        return Value_word(0);
    }

    AP_T z = pattern_of_size(layout, x, rounded.exponent);
    if (rounded.negative) {
        AP_add_to(z, z, AP_lshift_to(AP_temp(), &AP_one, layout->bits - 1));
    }
    return Value_admit_pattern(call->settings, Number_from_integer(z));
}

static Value from_pattern(const Call *call) {
    AP_word room;
    AP_const_T n = Number_integer(
        &room, Fixed_pattern(call->settings, Argument_integer(call->arguments[0], "n")));
    const Layout *layout = layout_of(call->arguments[1]);
    if (n->negative || AP_bit_length(n) > layout->bits) {
        Fault_raise(CALC_MATH, "n must be from 0 to 2^%zu - 1", layout->bits);
    }

    bool negative = AP_bit(n, layout->bits - 1);
    AP_T unit = AP_lshift_to(AP_temp(), &AP_one, layout->fraction_bits);
    AP_T high = AP_temp();
    AP_T significand = AP_temp();
    AP_divmod_to(high, significand, n, unit);
    int64_t field = AP_tolong(high) & special_field(layout);
    if (field == special_field(layout)) {
        Fault_raise(CALC_MATH, "this is the pattern of %s, which has no exact value",
                    AP_sign(significand) != 0 ? "a NaN"
                    : negative                ? "minus infinity"
                                              : "infinity");
    }

    if (field > 0) {
        AP_add_to(significand, significand, unit);
    }
    int64_t exponent = (field > 0 ? field : 1) - layout->bias - (int64_t)layout->fraction_bits;
    return Value_admit(
        call->settings,
        scaled(negative ? AP_neg_to(significand, significand) : significand, exponent));
}

static const Builtin rows[] = {
    {to_pattern,
     {EXACTLY(2), .counts = SECOND},
     {"floatbits", "(x, bits)", "The pattern of the nearest IEEE float of 16, 32, 64 or 128 bits.",
      "hex(floatbits(0.1, 32))", "0x3dcccccd"}},
    {from_pattern,
     {EXACTLY(2), .counts = SECOND},
     {"fromfloatbits", "(n, bits)", "The exact value of the IEEE float with this pattern.",
      "fromfloatbits(0x3555, 16)", "0.333251953125"}},
};

const Builtin_group Builtins_floats = BUILTIN_GROUP("Floats", rows);
