/* Taking strings apart, joining them, and their characters. */
#include "calc/builtin/builtin.h"
#include "calc/core/characters.h"
#include "calc/core/fault.h"
#include "calc/core/letter_case.h"
#include "calc/print/format.h"
#include "calc/value/array.h"
#include "calc/value/operators.h"
#include "calc/value/string.h"

enum { FIRST_SURROGATE = 0xD800, LAST_SURROGATE = 0xDFFF };

static void add_piece(Value *pieces, const char *start, const char *end) {
    Value *item = Array_push(pieces);
    *item = String_new(start, (size_t)(end - start));
}

static bool is_space(uint32_t code) {
    return (code >= '\t' && code <= '\r') || Character_is_blank(code);
}

static void split_at_spaces(Value *pieces, const char *p, const char *end) {
    const char *start = p;
    while (p < end) {
        Character next = Character_decode(p, (size_t)(end - p));
        if (is_space(next.code)) {
            if (p > start) {
                add_piece(pieces, start, p);
            }
            start = p + next.length;
        }
        p += next.length;
        Watch_tick();
    }
    if (end > start) {
        add_piece(pieces, start, end);
    }
}

static void split_into_characters(Value *pieces, const char *p, const char *end) {
    while (p < end) {
        const char *start = p;
        p += Character_decode(p, (size_t)(end - p)).length;
        add_piece(pieces, start, p);
        Watch_tick();
    }
}

static void split_at(Value *pieces, const char *p, const char *end, Text_T separator) {
    const char *start = p;
    while (end - p >= separator.len) {
        if (*p == *separator.str && memcmp(p, separator.str, (size_t)separator.len) == 0) {
            add_piece(pieces, start, p);
            p += separator.len;
            start = p;
        } else {
            p++;
        }
        Watch_tick();
    }
    add_piece(pieces, start, end);
}

static Value split(const Call *call) {
    Text_T text = Argument_text(call->arguments[0], "s");
    const char *end = text.str + text.len;
    Value *pieces = Value_temp();
    Array_own(pieces, 0);

    if (call->count == 1) {
        split_at_spaces(pieces, text.str, end);
    } else if (Argument_text(call->arguments[1], "the separator").len == 0) {
        split_into_characters(pieces, text.str, end);
    } else {
        split_at(pieces, text.str, end, String_text(call->arguments[1]));
    }
    return Value_take(pieces);
}

static Value join(const Call *call) {
    if (call->arguments->kind != VALUE_ARRAY) {
        Value_refuse(call->arguments[0], "a", "an array");
    }
    const Array *array = call->arguments->array;
    Text_T separator =
        call->count > 1 ? Argument_text(call->arguments[1], "the separator") : (Text_T){0, ""};

    Buffer *text = Buffer_temp();
    for (size_t i = 0; i < array->length; i++) {
        Buffer_add(text, separator.str, i > 0 ? (size_t)separator.len : 0);
        Format_value(call->settings, text, array->items[i]);
        Value_pace(array->items[i]);
    }
    return String_new(text->bytes, text->length);
}

static Value in_case(Value s, Letter_case wanted) {
    Text_T text = Argument_text(s, "s");
    Buffer *changed = Buffer_temp();
    Letter_case_add(changed, text.str, (size_t)text.len, wanted);
    return String_new(changed->bytes, changed->length);
}

static Value upper(const Call *call) {
    return in_case(call->arguments[0], UPPER_CASE);
}

static Value lower(const Call *call) {
    return in_case(call->arguments[0], LOWER_CASE);
}

static Value code_of(const Call *call) {
    Text_T text = Argument_text(call->arguments[0], "s");
    size_t count = Character_count(text.str, (size_t)text.len);
    if (count != 1) {
        Fault_raise(CALC_MATH, "s must be one character, not %zu", count);
    }

    uint32_t code = Character_decode(text.str, (size_t)text.len).code;
    if (code == NOT_UTF8) {
        Fault_raise(CALC_MATH, "s is not valid UTF-8");
    }
    return Value_admit(call->settings, Value_word(code));
}

static Value character_of(const Call *call) {
    int64_t code = Argument_word(call->arguments[0], "n", 0, NOT_UTF8 - 1);
    if (code >= FIRST_SURROGATE && code <= LAST_SURROGATE) {
        Fault_raise(CALC_MATH, "the codes from 0x%X to 0x%X are not characters", FIRST_SURROGATE,
                    LAST_SURROGATE);
    }

    Buffer *text = Buffer_temp();
    Character_encode(text, (uint32_t)code);
    return String_new(text->bytes, text->length);
}

static const Builtin rows[] = {
    {split,
     {BETWEEN(1, 2)},
     {"split", "(s[, separator])", "The words of s, or its pieces between separators.",
      "split(\"a,b\", \",\")", "[\"a\", \"b\"]"}},
    {join,
     {.least = 1, .most = 2, .popped = 2},
     {"join", "(a[, separator])", "The items as one string, with the separator between them.",
      "join([1, 2, 3], \"-\")", "1-2-3"}},
    {upper, {EXACTLY(1)}, {"upper", "(s)", "s in capital letters.", "upper(\"abc\")", "ABC"}},
    {lower, {EXACTLY(1)}, {"lower", "(s)", "s in small letters.", "lower(\"ABC\")", "abc"}},
    {code_of,
     {EXACTLY(1)},
     {"ord", "(s)", "The Unicode number of a character.", "ord(\"A\")", "65"}},
    {character_of,
     {EXACTLY(1), .counts = FIRST},
     {"chr", "(n)", "The character with this Unicode number.", "chr(65)", "A"}},
};

const Builtin_group Builtins_strings = BUILTIN_GROUP("Strings", rows);
