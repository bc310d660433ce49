/* Counting and moving bits. With a fixed width they work on the bit pattern. */
#include <limits.h>

#include "calc/builtin/builtin.h"
#include "calc/core/fault.h"
#include "calc/value/fixed.h"
#include "calc/value/number.h"

static AP_const_T pattern(const Settings *settings, Value x) {
    return Number_integer(SCOPE_ARRAY(AP_word, 1),
                          Fixed_pattern(settings, Argument_integer(x, "x")));
}

static Value popcount(const Call *call) {
    return Value_word((int64_t)AP_popcount(pattern(call->settings, call->arguments[0])));
}

static Value bitlen(const Call *call) {
    return Value_word((int64_t)AP_bit_length(pattern(call->settings, call->arguments[0])));
}

static Value bit(const Call *call) {
    AP_const_T x = pattern(call->settings, call->arguments[0]);
    return Value_word(AP_bit(x, (size_t)Argument_word(call->arguments[1], "i", 0, INT64_MAX)));
}

static Value reinterpret(const Value *arguments, bool is_unsigned) {
    Value x = Argument_integer(arguments[0], "x");
    return Fixed_wrap(
        (Fixed){(size_t)Argument_word(arguments[1], "bits", 1, INT64_MAX), is_unsigned}, x);
}

static Value as_signed(const Call *call) {
    return reinterpret(call->arguments, false);
}

static Value as_unsigned(const Call *call) {
    return reinterpret(call->arguments, true);
}

/* Exactly the width's bits of x, for the built-ins that have no meaning without one. */
static AP_const_T whole_pattern(const Settings *settings, Value x) {
    size_t bits = settings->width.bits;
    if (bits == 0) {
        Fault_raise(CALC_MATH, "this needs a fixed width, such as --bits 32");
    }

    Value *low = Value_temp();
    *low = Fixed_wrap((Fixed){bits, true}, Argument_integer(x, "x"));
    return Number_integer(SCOPE_ARRAY(AP_word, 1), *low);
}

static Value from_pattern(const Settings *settings, AP_T temporary) {
    Value *value = Value_temp();
    *value = Number_from_integer(temporary);
    return Fixed_wrap(settings->width, *value);
}

static Value rotate(const Settings *settings, const Value *arguments, bool leftward) {
    AP_const_T x = whole_pattern(settings, arguments[0]);
    size_t bits = settings->width.bits;
    AP_word room;
    size_t turn =
        (size_t)AP_modi(Number_integer(&room, Argument_integer(arguments[1], "count")), (long)bits);
    turn = leftward ? turn : bits - turn;

    AP_T high = AP_lshift_to(AP_temp(), x, turn);
    return from_pattern(settings, AP_add_to(high, high, AP_rshift_to(AP_temp(), x, bits - turn)));
}

static Value rotl(const Call *call) {
    return rotate(call->settings, call->arguments, true);
}

static Value rotr(const Call *call) {
    return rotate(call->settings, call->arguments, false);
}

static Value bswap(const Call *call) {
    AP_const_T x = whole_pattern(call->settings, *call->arguments);
    size_t size = call->settings->width.bits / CHAR_BIT;
    if (call->settings->width.bits % CHAR_BIT != 0) {
        Fault_raise(CALC_MATH, "the width must be a whole number of bytes");
    }

    unsigned char *bytes = SCOPE_ARRAY(unsigned char, size);
    AP_tobytes(bytes, size, AP_LITTLE_ENDIAN, x);
    return from_pattern(call->settings, AP_frombytes_to(AP_temp(), bytes, size, AP_BIG_ENDIAN));
}

static Value clz(const Call *call) {
    return Value_word((int64_t)(call->settings->width.bits -
                                AP_bit_length(whole_pattern(call->settings, call->arguments[0]))));
}

static Value ctz(const Call *call) {
    AP_const_T x = whole_pattern(call->settings, *call->arguments);
    return Value_word(
        (int64_t)(AP_sign(x) == 0 ? call->settings->width.bits : AP_trailing_zeros(x)));
}

static const Builtin bits_rows[] = {
    {popcount,
     {EXACTLY(1)},
     {"popcount", "(x)", "The 1 bits in abs(x), or with --bits in its pattern.", "popcount(0xF0)",
      "4"}},
    {bitlen,
     {EXACTLY(1)},
     {"bitlen", "(x)", "The bits up to the highest 1, likewise.", "bitlen(255)", "8"}},
    {bit,
     {EXACTLY(2), .counts = SECOND},
     {"bit", "(x, i)", "The bit of weight 2^i, in two's complement.", "bit(5, 2)", "1"}},
    {as_signed,
     {EXACTLY(2), .counts = SECOND},
     {"signed", "(x, bits)", "The low bits of x, read as signed.", "signed(200, 8)", "-56"}},
    {as_unsigned,
     {EXACTLY(2), .counts = SECOND},
     {"unsigned", "(x, bits)", "The low bits of x, read as unsigned.", "unsigned(-1, 16)",
      "65535"}},
};

const Builtin_group Builtins_bits = BUILTIN_GROUP("Bits", bits_rows);

static const Builtin width_rows[] = {
    {rotl,
     {EXACTLY(2), .counts = SECOND},
     {"rotl", "(x, count)", "x rotated left.", "rotl(0x80000001, 4)", "24"}},
    {rotr,
     {EXACTLY(2), .counts = SECOND},
     {"rotr", "(x, count)", "x rotated right.", "hex(rotr(1, 4))", "0x10000000"}},
    {bswap,
     {EXACTLY(1)},
     {"bswap", "(x)", "x with its bytes in reverse order.", "hex(bswap(0x12345678))",
      "0x78563412"}},
    {clz, {EXACTLY(1)}, {"clz", "(x)", "The zeros above the highest 1.", "clz(1)", "31"}},
    {ctz, {EXACTLY(1)}, {"ctz", "(x)", "The zeros below the lowest 1.", "ctz(8)", "3"}},
};

const Builtin_group Builtins_width = BUILTIN_GROUP("With --bits 32", width_rows);
