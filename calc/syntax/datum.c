#include "calc/syntax/datum.h"

#include <stdio.h>

#include "base/scope.h"
#include "calc/core/fault.h"
#include "calc/source/spreadsheet.h"
#include "calc/syntax/literal.h"
#include "calc/value/fixed.h"
#include "calc/value/system.h"

enum { GROUP = 3 };

static size_t count_digits(const char *p) {
    size_t count = 0;
    while (count <= GROUP && Character_is_digit(p[count])) {
        count++;
    }
    return count;
}

bool Datum_is_grouped(const char *start, const char *end) {
    size_t length = (size_t)(end - start);
    Character space = Character_at(end);
    if (length > GROUP || *start == '0' || count_digits(start) != length ||
        !Character_is_blank(space.code) || space.code == '\t') {
        return false;
    }

    const char *next = end + space.length;
    return count_digits(next) == GROUP && (*next == '0' || space.code != ' ');
}

static const char *skip_digits(const char *p, int base) {
    while (Character_digit_value(*p) < base) {
        p++;
    }
    return p;
}

/* The prefix of the same base is allowed, so that parse(hex(x), 16) is x. */
static const char *skip_prefix(const char *p, int base) {
    int letter = base == 16 ? 'x' : base == 8 ? 'o' : base == 2 ? 'b' : '\0';
    return p[0] == '0' && (p[1] | ('a' - 'A')) == letter ? p + 2 : p;
}

static Literal scan_in_base(const char *p, int base) {
    const char *end = skip_digits(p, base);
    if (*end == '.' && (end > p || Character_digit_value(end[1]) < base)) {
        end = skip_digits(end + 1, base);
    }
    return (Literal){end, NULL};
}

static void explain(char *cause, const char *p, int base) {
    if (Character_digit_value(*p) != NOT_A_DIGIT && base != 0) {
        snprintf(cause, CAUSE_SIZE, "'%c' is not a digit in base %d", *p, base);
    } else if (Spreadsheet_is_error(p)) {
        snprintf(cause, CAUSE_SIZE,
                 "this is a spreadsheet's error, not a number; for a comment, put a space after #");
    } else if (Character_starts_name(*p) || *p == '\n' ||
               Character_is_blank(Character_at(p).code)) {
        snprintf(cause, CAUSE_SIZE, "this is not a number");
    } else {
        Character_explain(cause, CAUSE_SIZE, p);
    }
}

bool Datum_scan(Datum *datum, const char *p, const char *limit, int base, char *cause) {
    Character sign = Character_as_typed(p);
    p += sign.code == '+' || sign.code == '-' ? sign.length : 0;
    p = skip_prefix(p, base);

    Literal literal = {p, NULL};
    if (base != 0) {
        literal = scan_in_base(p, base);
    } else if (Literal_starts(p)) {
        literal = Literal_scan(p, limit);
    }
    *datum = (Datum){p, literal.end, base, sign.code == '-'};

    uint32_t next = Character_at(literal.end).code;
    if (literal.problem) {
        snprintf(cause, CAUSE_SIZE, "%s", literal.problem);
    } else if (literal.end == p || (next != '\n' && !Character_is_blank(next))) {
        explain(cause, literal.end, base);
    } else if (Datum_is_grouped(p, literal.end)) {
        snprintf(cause, CAUSE_SIZE, "%s",
                 "this looks like one number with a space in it: write 1000 or 1_000");
    } else {
        return true;
    }
    return false;
}

Value Datum_value(const Settings *settings, const Datum *datum) {
    Scope scope = Scope_open();
    Value *number = Value_temp();
    *number = datum->base != 0 ? Literal_in_base(datum->start, datum->end, datum->base)
                               : Literal_value(datum->start, datum->end);
    if (datum->negative) {
        Value_set(number, Exact_negate(*number));
    }

    bool is_pattern =
        datum->base != 0 ? Fixed_is_pattern_base(datum->base) : Literal_is_pattern(datum->start);
    Value value = (is_pattern ? Value_admit_pattern : Value_admit)(settings, Value_take(number));
    Scope_close(scope);
    return value;
}
