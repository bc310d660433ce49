/* Numbers to strings, and back. */
#include <stdio.h>

#include "calc/builtin/builtin.h"
#include "calc/builtin/world.h"
#include "calc/core/characters.h"
#include "calc/core/fault.h"
#include "calc/print/format.h"
#include "calc/print/printf.h"
#include "calc/syntax/datum.h"
#include "calc/value/fixed.h"
#include "calc/value/string.h"

enum { MOST_QUOTED = 40 };

static Value str(const Call *call) {
    Buffer *text = Buffer_temp();
    Format_value(call->settings, text, call->arguments[0]);
    return String_new(text->bytes, text->length);
}

static Value scientific(const Call *call) {
    Style style = call->settings->style;
    style.notation = NOTATION_SCIENTIFIC;
    if (call->count > 1) {
        style.digits = Argument_word(call->arguments[1], "digits", 1, MOST_DIGITS);
        style.scale = NO_SCALE;
    }

    Buffer *text = Buffer_temp();
    Format_number(text, Argument_number(call->arguments[0], "x"), &style);
    return String_new(text->bytes, text->length);
}

static Value with_prefix(const Settings *settings, Value n, int base, char letter) {
    Buffer *text = Buffer_temp();
    Format_integer(text, Fixed_pattern(settings, Argument_integer(n, "n")), base);
    Format_lower(text, 0);

    size_t digits = text->bytes[0] == '-';
    Buffer_insert(text, digits, '0', 2);
    text->bytes[digits + 1] = letter;
    return String_new(text->bytes, text->length);
}

static Value hex(const Call *call) {
    return with_prefix(call->settings, call->arguments[0], 16, 'x');
}

static Value oct(const Call *call) {
    return with_prefix(call->settings, call->arguments[0], 8, 'o');
}

static Value bin(const Call *call) {
    return with_prefix(call->settings, call->arguments[0], 2, 'b');
}

static const char *skip_space(const char *p, const char *limit) {
    p = Character_skip_blanks(p);
    while (*p == '\n' && p + 1 < limit) {
        p = Character_skip_blanks(p + 1);
    }
    return p;
}

/* In base 10 the text may be any literal, exponent and all. */
static Value parse(const Call *call) {
    Text_T text = Argument_text(call->arguments[0], "text");
    int base =
        call->count > 1 ? (int)Argument_word(call->arguments[1], "base", 2, NOT_A_DIGIT) : 10;

    Buffer *line = Buffer_temp();
    Buffer_add(line, text.str, (size_t)text.len);
    Buffer_add_byte(line, '\n');
    const char *limit = line->bytes + line->length;

    char cause[CAUSE_SIZE] = "there is more after the number";
    Datum datum;
    if (!Datum_scan(&datum, skip_space(line->bytes, limit), limit, base == 10 ? 0 : base, cause) ||
        skip_space(datum.end, limit) + 1 != limit) {
        Fault_raise(CALC_MATH, "in \"%.*s\": %s", text.len < MOST_QUOTED ? text.len : MOST_QUOTED,
                    text.str, cause);
    }
    return Datum_value(call->settings, &datum);
}

static Value print_formatted(const Call *call) {
    Text_T format = Argument_text(call->arguments[0], "the format");
    Printf_format(call->settings, &call->world->output->draft, format, call->count - 1,
                  call->arguments + 1);
    Output_send_draft(call->world->output);
    return UNSET;
}

static const Builtin rows[] = {
    {str,
     {EXACTLY(1)},
     {"str", "(x)", "x as it would be printed.", "str(1/4) + \" kg\"", "0.25 kg"}},
    {scientific,
     {BETWEEN(1, 2), .counts = SECOND},
     {"sci", "(x[, digits])", "x as text, rounded and with an exponent.", "sci(9^9^9, 6)",
      "4.28125e+369693099"}},
    {hex, {EXACTLY(1)}, {"hex", "(n)", "An integer as a hexadecimal literal.", "hex(255)", "0xff"}},
    {oct, {EXACTLY(1)}, {"oct", "(n)", "An integer as an octal literal.", "oct(-8)", "-0o10"}},
    {bin, {EXACTLY(1)}, {"bin", "(n)", "An integer as a binary literal.", "bin(5)", "0b101"}},
    {parse,
     {BETWEEN(1, 2), .counts = SECOND},
     {"parse", "(text[, base])", "The number that a string spells, in base 2 to 36.",
      "parse(\"zz\", 36)", "1295"}},
    {print_formatted,
     {ONE_OR_MORE, .world = true},
     {"printf", "(format, ...)", "Prints as C's printf does, exactly at any size.",
      "printf(\"%05.2f %x\\n\", 2/3, 255)", "00.67 ff"}},
};

const Builtin_group Builtins_text = BUILTIN_GROUP("Text", rows);
