/* An amount is taken apart from both ends, and its numeral is rewritten as a literal. */
#include "calc/syntax/amount.h"

#include "calc/syntax/literal.h"
#include "calc/value/operators.h"
#include "calc/value/small.h"
#include "calc/value/system.h"

enum { GROUP = 3, DECIMAL = 10, KILO = 1000, KIBI = 1024, MOST_COUNTRY_LETTERS = 3 };

typedef struct Amount {
    const char *p; /* what is left to be read */
    const char *end;
    int minus_signs;
    int plus_signs;
    int currencies;
    bool is_percentage;
    int64_t unit; /* it is to be multiplied by unit^power */
    int64_t power;
    Buffer *literal; /* with a newline at its end */
} Amount;

static Character first_of(const Amount *amount) {
    return amount->p < amount->end ? Character_as_typed(amount->p) : (Character){0, 0};
}

static Character last_of(const Amount *amount) {
    const char *last = amount->end;
    while (last > amount->p && Character_is_continuation(*--last)) {
    }
    return last < amount->end ? Character_decode(last, (size_t)(amount->end - last))
                              : (Character){0, 0};
}

/* The letters in R$ and US$. */
static uint32_t count_country(const Amount *amount) {
    uint32_t count = 0;
    while (count < MOST_COUNTRY_LETTERS && amount->p[count] >= 'A' && amount->p[count] <= 'Z') {
        count++;
    }
    return amount->p + count < amount->end && amount->p[count] == '$' ? count : 0;
}

/* Takes one thing that is no part of the numeral from either end, if there is one. */
static bool peel(Amount *amount) {
    Character first = first_of(amount);
    Character last = last_of(amount);
    if (first.code == '(' && last.code == ')') {
        amount->minus_signs++;
        amount->p++;
        amount->end--;
    } else if (first.code == '-' || first.code == '+' || Character_is_blank(first.code)) {
        amount->minus_signs += first.code == '-';
        amount->plus_signs += first.code == '+';
        amount->p += first.length;
    } else if (Character_is_currency(first.code) || count_country(amount) > 0) {
        amount->currencies++;
        amount->p += first.length + count_country(amount);
    } else if (Character_is_currency(last.code) || Character_is_blank(last.code) ||
               (last.code == '%' && !amount->is_percentage)) {
        amount->currencies += Character_is_currency(last.code);
        amount->is_percentage |= last.code == '%';
        amount->end -= last.length;
    } else {
        return false;
    }
    return true;
}

/* KiB and Ki have one meaning, so they need no option. 0xB is a number, but 0B is a size. */
static void peel_size(Amount *amount, Suffixes suffixes) {
    static const char letters[] = "KMGTPEZY";
    const char *end = amount->end;
    end -= end > amount->p && end[-1] == 'B';
    bool is_binary = end > amount->p && end[-1] == 'i';
    end -= is_binary;

    const char *letter =
        end > amount->p && end[-1] ? strchr(letters, end[-1] == 'k' ? 'K' : end[-1]) : NULL;
    bool is_pattern = Literal_is_pattern(amount->p) && end > amount->p + 1;
    if (is_pattern || (is_binary ? !letter : suffixes == SUFFIXES_NONE)) {
        return;
    }
    amount->unit = is_binary || suffixes == SUFFIXES_IEC ? KIBI : KILO;
    amount->power = letter ? letter - letters + 1 : 0;
    amount->end = end - (letter != NULL);
    amount->end -= Character_is_blank(last_of(amount).code) ? last_of(amount).length : 0;
}

static bool is_group_mark(uint32_t code, Writing writing) {
    return (writing.decimal_comma || writing.thousands) &&
           (code == (writing.decimal_comma ? '.' : ',') || code == '\'' || code == U'’' ||
            Character_is_blank(code));
}

static size_t copy_digits(Amount *amount) {
    const char *start = amount->p;
    while (amount->p < amount->end && Character_is_digit(*amount->p)) {
        amount->p++;
    }
    Buffer_add(amount->literal, start, (size_t)(amount->p - start));
    return (size_t)(amount->p - start);
}

/* The first group has one to three digits, and the others three. All have the same mark. */
static bool copy_whole_part(Amount *amount, Writing writing) {
    bool may_lead = *amount->p != '0';
    size_t count = copy_digits(amount);
    uint32_t mark = first_of(amount).code;
    if (!is_group_mark(mark, writing)) {
        return true;
    }

    bool valid = may_lead && count > 0 && count <= GROUP;
    while (valid && first_of(amount).code == mark) {
        amount->p += first_of(amount).length;
        valid = copy_digits(amount) == GROUP;
    }
    return valid;
}

static bool rewrite(Amount *amount, Writing writing) {
    if (!copy_whole_part(amount, writing)) {
        return false;
    }
    if (writing.decimal_comma && first_of(amount).code == '.') {
        return false;
    }
    if (writing.decimal_comma && first_of(amount).code == ',') {
        Buffer_add_byte(amount->literal, '.');
        amount->p++;
    }

    Buffer *literal = amount->literal;
    Buffer_add(literal, amount->p, (size_t)(amount->end - amount->p));
    Buffer_add_byte(literal, '\n');
    if (!Literal_starts(literal->bytes)) {
        return false;
    }
    Literal scanned = Literal_scan(literal->bytes, literal->bytes + literal->length);
    return !scanned.problem && scanned.end == literal->bytes + literal->length - 1;
}

static bool scan(Amount *amount, Writing writing) {
    amount->literal = Buffer_temp();
    bool has_dash = memchr(amount->p, '-', (size_t)(amount->end - amount->p)) != NULL;
    while (peel(amount)) {
    }
    if (amount->p == amount->end && amount->currencies == 1 && has_dash) {
        amount->p = "0"; /* accountants write zero as $ - */
        amount->end = amount->p + 1;
    }
    if (amount->currencies == 0 && !amount->is_percentage) {
        peel_size(amount, writing.suffixes);
    }
    return amount->minus_signs + amount->plus_signs <= 1 &&
           amount->currencies + amount->is_percentage <= 1 && amount->p < amount->end &&
           rewrite(amount, writing);
}

bool Amount_is_valid(const char *start, const char *end, Writing writing) {
    Scope scope = Scope_open();
    bool valid = scan(&(Amount){start, .end = end}, writing);
    Scope_close(scope);
    return valid;
}

static void multiply(Value *number, Value factor) {
    Value_set(number, System_exact.binary(NULL, OP_MULTIPLY, *number, factor));
}

static Value evaluate(const Settings *settings, const Amount *amount) {
    const char *literal = amount->literal->bytes;
    Value *number = Value_temp();
    *number = Literal_value(literal, literal + amount->literal->length - 1);
    if (amount->minus_signs > 0) {
        Value_set(number, Exact_negate(*number));
    }
    if (amount->is_percentage) {
        multiply(number, Small_decimal(1, 2));
    }
    for (int64_t i = 0; i < amount->power; i++) {
        multiply(number, Value_word(amount->unit));
    }
    return (Literal_is_pattern(literal) ? Value_admit_pattern : Value_admit)(settings,
                                                                             Value_take(number));
}

/* Digits that fit a word, with perhaps a minus and a point; or an unset value. */
static Value read_plainly(const char *p, const char *end, char point) {
    bool negative = *p == '-';
    p += negative;
    if (end - p > SMALL_PLACES || p >= end || !Character_is_digit(*p)) {
        return UNSET;
    }

    int64_t word = 0;
    const char *last_whole = NULL;
    for (; p < end; p++) {
        if (Character_is_digit(*p)) {
            word = word * DECIMAL + (*p - '0');
        } else if (*p == point && !last_whole) {
            last_whole = p;
        } else {
            return UNSET;
        }
    }
    word = negative ? -word : word;
    return last_whole ? Small_decimal(word, (uint32_t)(end - last_whole - 1)) : Value_word(word);
}

Value Amount_value(const Settings *settings, const char *start, const char *end, Writing writing) {
    Value value = read_plainly(start, end, writing.decimal_comma ? ',' : '.');
    if (value.kind != VALUE_UNSET) {
        return Settings_are_exact(settings) ? value : Value_admit(settings, value);
    }

    Scope scope = Scope_open();
    Amount amount = {start, .end = end};
    value = scan(&amount, writing) ? evaluate(settings, &amount) : UNSET;
    Scope_close(scope);
    return value;
}
