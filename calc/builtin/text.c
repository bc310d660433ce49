/* Numbers to strings, and back. */
#include <stdio.h>

#include "calc/builtin/builtin.h"
#include "calc/builtin/world.h"
#include "calc/core/characters.h"
#include "calc/core/fault.h"
#include "calc/print/format.h"
#include "calc/print/printf.h"
#include "calc/syntax/datum.h"
#include "calc/value/string.h"

enum { MOST_QUOTED = 40 };

static Value str(const Call *call) {
    Buffer *text = Buffer_temp();
    Format_value(call->settings, text, call->arguments[0]);
    return String_new(text->bytes, text->length);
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
