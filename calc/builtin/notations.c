/* A number as text, in a notation other than that of the settings. */
#include "calc/builtin/builtin.h"
#include "calc/print/format.h"
#include "calc/print/group.h"
#include "calc/value/small.h"
#include "calc/value/string.h"
#include "calc/value/system.h"

enum { DECIMAL = 10, KIBI = 1024, SIZE_DIGITS = 3, FOUR_DIGITS_IN_TENTHS = 9995 };

static Value with_exponent(const Call *call, Notation notation) {
    Style style = call->settings->style;
    style.notation = notation;
    if (call->count > 1) {
        style.digits = Argument_word(call->arguments[1], "digits", 1, MOST_DIGITS);
        style.scale = NO_SCALE;
    }

    Buffer *text = Buffer_temp();
    Format_result(&(Settings){.style = style}, text, Argument_complex(call->arguments[0], "x"));
    return String_new(text->bytes, text->length);
}

static Value scientific(const Call *call) {
    return with_exponent(call, NOTATION_SCIENTIFIC);
}

static Value engineering(const Call *call) {
    return with_exponent(call, NOTATION_ENGINEERING);
}

/* Where points separate the groups, a comma stands for the point. */
static Value grouped(const Call *call) {
    Settings settings = *call->settings;
    settings.style.notation = NOTATION_PLAIN;
    settings.style.group = false;
    Text_T separator = call->count > 1 ? Argument_text(call->arguments[1], "the separator")
                                       : Group_separator(settings.style.base);

    Buffer *text = Buffer_temp();
    Format_result(&settings, text, Argument_number(call->arguments[0], "x"));
    char *point = memchr(text->bytes, '.', text->length);
    if (point && separator.len == 1 && *separator.str == '.') {
        *point = ',';
    }
    Group_digits(text, 0, settings.style.base, separator);
    return String_new(text->bytes, text->length);
}

/* Whether it would round to a thousand or more. */
static bool needs_four_digits(Value x) {
    return Value_compare(x, Small_decimal(FOUR_DIGITS_IN_TENTHS, 1)) >= 0 ||
           Value_compare(x, Small_decimal(-FOUR_DIGITS_IN_TENTHS, 1)) <= 0;
}

/* The unit is the first in which three digits are enough, but whole bytes below 1 KiB are kept. */
static Value size_in_bytes(const Call *call) {
    static const char *const units[] = {" B", " KiB", " MiB", " GiB", " TiB", " PiB", " EiB"};
    enum { LAST_UNIT = sizeof units / sizeof *units - 1 };
    Value *size = Value_temp();
    *size = Value_retain(Argument_number(call->arguments[0], "n"));

    bool is_few = size->kind == VALUE_WORD && size->word > -KIBI && size->word < KIBI;
    size_t unit = 0;
    for (; !is_few && unit < LAST_UNIT && needs_four_digits(*size); unit++) {
        Value_set(size, System_exact.binary(call->settings, OP_DIVIDE, *size, Value_word(KIBI)));
    }

    Style style = {
        .digits = SIZE_DIGITS, .scale = NO_SCALE, .base = DECIMAL, .digits_chosen = true};
    if (unit == LAST_UNIT && needs_four_digits(*size)) {
        style.notation = NOTATION_SCIENTIFIC;
    }
    Buffer *text = Buffer_temp();
    Format_number(text, *size, &style);
    Buffer_add_string(text, units[unit]);
    return String_new(text->bytes, text->length);
}

static Value with_prefix(const Call *call, int base) {
    Buffer *text = Buffer_temp();
    Format_prefixed(call->settings, text, Argument_integer(call->arguments[0], "n"), base);
    return String_new(text->bytes, text->length);
}

static Value hex(const Call *call) {
    return with_prefix(call, 16);
}

static Value oct(const Call *call) {
    return with_prefix(call, 8);
}

static Value bin(const Call *call) {
    return with_prefix(call, 2);
}

static const Builtin rows[] = {
    {scientific,
     {BETWEEN(1, 2), .counts = SECOND},
     {"sci", "(x[, digits])", "x as text, rounded and with an exponent.", "sci(9^9^9, 6)",
      "4.28125e+369693099"}},
    {engineering,
     {BETWEEN(1, 2), .counts = SECOND},
     {"eng", "(x[, digits])", "x as text, with an exponent that is a multiple of 3.",
      "eng(0.000047)", "47e-6"}},
    {grouped,
     {BETWEEN(1, 2)},
     {"group", "(x[, separator])", "x as text, with its digits in groups.", "group(1234567.5)",
      "1,234,567.5"}},
    {size_in_bytes,
     {EXACTLY(1)},
     {"bytes", "(n)", "A number of bytes as text, to three significant digits.", "bytes(3 * 2^29)",
      "1.5 GiB"}},
    {hex, {EXACTLY(1)}, {"hex", "(n)", "An integer as a hexadecimal literal.", "hex(255)", "0xff"}},
    {oct, {EXACTLY(1)}, {"oct", "(n)", "An integer as an octal literal.", "oct(-8)", "-0o10"}},
    {bin, {EXACTLY(1)}, {"bin", "(n)", "An integer as a binary literal.", "bin(5)", "0b101"}},
};

const Builtin_group Builtins_notations = BUILTIN_GROUP("Notations", rows);
