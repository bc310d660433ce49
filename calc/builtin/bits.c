/* Counting and moving bits. With a fixed width they work on the bit pattern. */
#include <limits.h>

#include "calc/builtin/builtin.h"
#include "calc/host/state.h"
#include "calc/value/number.h"

static AP_const_T pattern(Calc_T calc, Value x) {
    return Number_integer(SCOPE_ARRAY(AP_word, 1), Fixed_pattern(calc, Argument_integer(x, "x")));
}

static Value popcount(Calc_T calc, size_t count, const Value *x) {
    (void)count;
    return Value_word((int64_t)AP_popcount(pattern(calc, *x)));
}

static Value bitlen(Calc_T calc, size_t count, const Value *x) {
    (void)count;
    return Value_word((int64_t)AP_bit_length(pattern(calc, *x)));
}

static Value bit(Calc_T calc, size_t count, const Value *arguments) {
    (void)count;
    AP_const_T x = pattern(calc, arguments[0]);
    return Value_word(AP_bit(x, (size_t)Argument_word(arguments[1], "i", 0, INT64_MAX)));
}

static Value reinterpret(const Value *arguments, bool is_unsigned) {
    Value x = Argument_integer(arguments[0], "x");
    return Fixed_wrap(
        (Fixed){(size_t)Argument_word(arguments[1], "bits", 1, INT64_MAX), is_unsigned}, x);
}

static Value as_signed(Calc_T calc, size_t count, const Value *arguments) {
    (void)count;
    return reinterpret(arguments, false);
}

static Value as_unsigned(Calc_T calc, size_t count, const Value *arguments) {
    (void)count;
    return reinterpret(arguments, true);
}

/* Exactly the width's bits of x, for the built-ins that have no meaning without one. */
static AP_const_T whole_pattern(Calc_T calc, Value x) {
    size_t bits = calc->settings.width.bits;
    if (bits == 0) {
        Fault_raise(CALC_MATH, "this needs a fixed width, such as --bits 32");
    }

    Value *low = Value_temp();
    *low = Fixed_wrap((Fixed){bits, true}, Argument_integer(x, "x"));
    return Number_integer(SCOPE_ARRAY(AP_word, 1), *low);
}

static Value from_pattern(Calc_T calc, AP_T temporary) {
    Value *value = Value_temp();
    *value = Number_from_integer(temporary);
    return Fixed_wrap(calc->settings.width, *value);
}

static Value rotate(Calc_T calc, const Value *arguments, bool leftward) {
    AP_const_T x = whole_pattern(calc, arguments[0]);
    size_t bits = calc->settings.width.bits;
    AP_word room;
    size_t turn =
        (size_t)AP_modi(Number_integer(&room, Argument_integer(arguments[1], "count")), (long)bits);
    turn = leftward ? turn : bits - turn;

    AP_T high = AP_lshift_to(AP_temp(), x, turn);
    return from_pattern(calc, AP_add_to(high, high, AP_rshift_to(AP_temp(), x, bits - turn)));
}

static Value rotl(Calc_T calc, size_t count, const Value *arguments) {
    (void)count;
    return rotate(calc, arguments, true);
}

static Value rotr(Calc_T calc, size_t count, const Value *arguments) {
    (void)count;
    return rotate(calc, arguments, false);
}

static Value bswap(Calc_T calc, size_t count, const Value *arguments) {
    (void)count;
    AP_const_T x = whole_pattern(calc, *arguments);
    size_t size = calc->settings.width.bits / CHAR_BIT;
    if (calc->settings.width.bits % CHAR_BIT != 0) {
        Fault_raise(CALC_MATH, "the width must be a whole number of bytes");
    }

    unsigned char *bytes = SCOPE_ARRAY(unsigned char, size);
    AP_tobytes(bytes, size, AP_LITTLE_ENDIAN, x);
    return from_pattern(calc, AP_frombytes_to(AP_temp(), bytes, size, AP_BIG_ENDIAN));
}

static Value clz(Calc_T calc, size_t count, const Value *x) {
    (void)count;
    return Value_word(
        (int64_t)(calc->settings.width.bits - AP_bit_length(whole_pattern(calc, *x))));
}

static Value ctz(Calc_T calc, size_t count, const Value *arguments) {
    (void)count;
    AP_const_T x = whole_pattern(calc, *arguments);
    return Value_word(
        (int64_t)(AP_sign(x) == 0 ? calc->settings.width.bits : AP_trailing_zeros(x)));
}

static const Builtin bits_rows[] = {
    {popcount,
     1,
     1,
     1,
     {"popcount", "(x)", "The 1 bits in abs(x), or with --bits in its pattern.", "popcount(0xF0)",
      "4"}},
    {bitlen,
     1,
     1,
     1,
     {"bitlen", "(x)", "The bits up to the highest 1, likewise.", "bitlen(255)", "8"}},
    {bit,
     2,
     2,
     2,
     {"bit", "(x, i)", "The bit of weight 2^i, in two's complement.", "bit(5, 2)", "1"}},
    {as_signed,
     2,
     2,
     2,
     {"signed", "(x, bits)", "The low bits of x, read as signed.", "signed(200, 8)", "-56"}},
    {as_unsigned,
     2,
     2,
     2,
     {"unsigned", "(x, bits)", "The low bits of x, read as unsigned.", "unsigned(-1, 16)",
      "65535"}},
};

const Builtin_group Builtins_bits = BUILTIN_GROUP("Bits", bits_rows);

static const Builtin width_rows[] = {
    {rotl, 2, 2, 2, {"rotl", "(x, count)", "x rotated left.", "rotl(0x80000001, 4)", "24"}},
    {rotr, 2, 2, 2, {"rotr", "(x, count)", "x rotated right.", "hex(rotr(1, 4))", "0x10000000"}},
    {bswap,
     1,
     1,
     1,
     {"bswap", "(x)", "x with its bytes in reverse order.", "hex(bswap(0x12345678))",
      "0x78563412"}},
    {clz, 1, 1, 1, {"clz", "(x)", "The zeros above the highest 1.", "clz(1)", "31"}},
    {ctz, 1, 1, 1, {"ctz", "(x)", "The zeros below the lowest 1.", "ctz(8)", "3"}},
};

const Builtin_group Builtins_width = BUILTIN_GROUP("With --bits 32", width_rows);
