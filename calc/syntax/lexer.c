#include "calc/syntax/lexer.h"

#include <string.h>

#include "base/scope.h"
#include "calc/bc/words.h"
#include "calc/core/characters.h"
#include "calc/host/state.h"
#include "calc/syntax/literal.h"
#include "calc/value/string.h"

static const char *here(const Source *source) {
    return source->text.bytes + source->cursor;
}

static void move_to(Source *source, const char *p) {
    source->cursor = (size_t)(p - source->text.bytes);
}

static void skip_block_comment(Calc_T calc) {
    Source *source = calc->source;
    source->focus = source->cursor;
    source->cursor += strlen("/*");

    for (;;) {
        const char *end = memmem(here(source), source->text.length - source->cursor, "*/", 2);
        if (end) {
            move_to(source, end + strlen("*/"));
            return;
        }
        source->cursor = source->text.length;
        if (!Source_more(calc)) {
            Fault_raise(CALC_INCOMPLETE, "this comment is never closed");
        }
    }
}

static void skip_blanks(Calc_T calc) {
    Source *source = calc->source;
    while (source->cursor < source->text.length) {
        const char *p = Character_skip_blanks(here(source));
        move_to(source, p);
        if (*p == '#') {
            move_to(source, memchr(p, '\n', source->text.length - source->cursor));
        } else if (p[0] == '/' && p[1] == '*') {
            skip_block_comment(calc);
        } else if (p[0] == '\\' && p[1] == '\n') {
            source->cursor += 2;
        } else {
            return;
        }
    }
}

static bool starts_token(char byte) {
    return (byte > '#' && byte != '/' && byte != '\\' && (unsigned char)byte < FIRST_NON_ASCII) ||
           byte == '\n';
}

void Lexer_skip_blanks(Calc_T calc) {
    const Source *source = calc->source;
    if (source->cursor < source->text.length && !starts_token(*here(source))) {
        skip_blanks(calc);
    }
}

void Lexer_refuse(Calc_T calc) {
    char cause[CAUSE_SIZE];
    Character_explain(cause, sizeof cause, here(calc->source));
    calc->source->focus = calc->source->cursor;
    Fault_raise(CALC_SYNTAX, "%s", cause);
}

static void scan_number(Calc_T calc, Token *token) {
    Source *source = calc->source;
    Literal literal = {Literal_scan_short(here(source), &token->small), NULL};
    if (token->small.kind == VALUE_UNSET) {
        literal = Literal_scan(here(source), source->text.bytes + source->text.length);
    }

    move_to(source, literal.end);
    if (literal.problem) {
        source->focus = source->cursor;
        Fault_raise(CALC_SYNTAX, "%s", literal.problem);
    }
    token->kind = TOKEN_NUMBER;
}

Token_kind Lexer_keyword(const char *name) {
    static const char *const keywords[] = {"if",     "else", "while",  "for",   "break", "continue",
                                           "define", "auto", "return", "print", "quit"};
    for (unsigned i = 0; i < sizeof keywords / sizeof *keywords; i++) {
        if (*name == *keywords[i] && strcmp(name, keywords[i]) == 0) {
            return (Token_kind)(TOKEN_IF + i);
        }
    }
    return TOKEN_NAME;
}

static void scan_name(Calc_T calc, Token *token) {
    const char *start = here(calc->source);
    size_t length = 1;
    while (Character_in_name(start[length])) {
        length++;
    }
    calc->source->cursor += length;

    token->name = Symbols_atom(calc, start, length);
    token->kind = Lexer_keyword(token->name);
    if (*start == 'x' && strcmp(token->name, "xor") == 0) {
        token->kind = TOKEN_OPERATOR;
        token->op = OP_XOR;
    }
}

/* What a backslash and the letter stand for, or 0. */
static char unescape(char letter) {
    static const char letters[] = "ntr\\\"";
    static const char bytes[] = "\n\t\r\\\"";
    const char *found = strchr(letters, letter);
    return (char)(found ? bytes[found - letters] : '\0');
}

static void scan_string(Calc_T calc, Token *token) {
    Source *source = calc->source;
    const char *p = here(source) + 1;

    for (; *p != '"'; p++) {
        if (*p == '\n') {
            Fault_raise(CALC_SYNTAX, "this string has no closing quote on its line");
        }
        if (*p == '\0') {
            move_to(source, p);
            Lexer_refuse(calc);
        }
        if (*p == '\\' && !unescape(*++p)) {
            source->focus = (size_t)(p - 1 - source->text.bytes);
            Fault_raise(CALC_SYNTAX, "unknown escape: a string may hold \\n \\t \\r \\\\ \\\"");
        }
    }
    move_to(source, p + 1);
    token->kind = TOKEN_STRING;
}

Value Lexer_string(Calc_T calc, size_t start) {
    Scope scope = Scope_open();
    Buffer *text = Buffer_temp();
    for (const char *p = calc->source->text.bytes + start + 1; *p != '"'; p++) {
        Buffer_add_byte(text, (char)(*p == '\\' ? unescape(*++p) : *p));
    }

    Value string = String_new(text->bytes, text->length);
    Scope_close(scope);
    return string;
}

/* 0 to 9, or -1. */
static int superscript_digit(uint32_t code) {
    static const uint32_t digits[] = U"⁰¹²³⁴⁵⁶⁷⁸⁹";
    for (int digit = 0; digits[digit] != 0; digit++) {
        if (digits[digit] == code) {
            return digit;
        }
    }
    return -1;
}

static void scan_superscript(Calc_T calc, Token *token) {
    enum { TOO_LARGE = 1000000000 };
    Source *source = calc->source;
    Character sign = Character_at(here(source));
    bool negative = sign.code == U'⁻';
    const char *first = here(source) + (negative ? sign.length : 0);

    const char *p = first;
    int64_t exponent = 0;
    for (; superscript_digit(Character_at(p).code) >= 0; p += Character_at(p).length) {
        if (exponent >= TOO_LARGE) {
            Fault_raise(CALC_SYNTAX, "this exponent is too long for superscripts: use ^");
        }
        exponent = exponent * 10 + superscript_digit(Character_at(p).code);
    }
    if (p == first) {
        Lexer_refuse(calc);
    }

    move_to(source, p);
    token->kind = TOKEN_SUPERSCRIPT;
    token->exponent = negative ? -exponent : exponent;
}

/* What a character means alone, doubled, and before an equals sign. A kind of 0 means nothing. */
typedef struct Meaning {
    uint8_t kind;
    uint8_t op;
} Meaning;

static const struct {
    Meaning alone;
    Meaning doubled;
    Meaning before_equals;
} punctuation[FIRST_NON_ASCII] = {
    ['+'] = {{TOKEN_OPERATOR, OP_ADD}, {TOKEN_STEP, OP_ADD}, {0, 0}},
    ['-'] = {{TOKEN_OPERATOR, OP_SUBTRACT}, {TOKEN_STEP, OP_SUBTRACT}, {0, 0}},
    ['*'] = {{TOKEN_OPERATOR, OP_MULTIPLY}, {TOKEN_OPERATOR, OP_POWER}, {0, 0}},
    ['/'] = {{TOKEN_OPERATOR, OP_DIVIDE}, {TOKEN_OPERATOR, OP_QUOTIENT}, {0, 0}},
    ['%'] = {.alone = {TOKEN_OPERATOR, OP_MODULO}},
    ['^'] = {.alone = {TOKEN_OPERATOR, OP_POWER}},
    ['&'] = {{TOKEN_OPERATOR, OP_AND}, {TOKEN_AND, 0}, {0, 0}},
    ['|'] = {{TOKEN_OPERATOR, OP_OR}, {TOKEN_OR, 0}, {0, 0}},
    ['<'] = {{TOKEN_OPERATOR, OP_LESS},
             {TOKEN_OPERATOR, OP_SHIFT_LEFT},
             {TOKEN_OPERATOR, OP_LESS_EQUAL}},
    ['>'] = {{TOKEN_OPERATOR, OP_GREATER},
             {TOKEN_OPERATOR, OP_SHIFT_RIGHT},
             {TOKEN_OPERATOR, OP_GREATER_EQUAL}},
    ['='] = {{TOKEN_ASSIGN, 0}, {TOKEN_OPERATOR, OP_EQUAL}, {0, 0}},
    ['!'] = {{TOKEN_BANG, 0}, {0, 0}, {TOKEN_OPERATOR, OP_NOT_EQUAL}},
    ['~'] = {.alone = {TOKEN_TILDE, 0}},
    ['?'] = {.alone = {TOKEN_QUESTION, 0}},
    [':'] = {.alone = {TOKEN_COLON, 0}},
    [','] = {.alone = {TOKEN_COMMA, 0}},
    [';'] = {.alone = {TOKEN_SEMICOLON, 0}},
    ['('] = {.alone = {TOKEN_OPEN_PAREN, 0}},
    [')'] = {.alone = {TOKEN_CLOSE_PAREN, 0}},
    ['['] = {.alone = {TOKEN_OPEN_BRACKET, 0}},
    [']'] = {.alone = {TOKEN_CLOSE_BRACKET, 0}},
    ['{'] = {.alone = {TOKEN_OPEN_BRACE, 0}},
    ['}'] = {.alone = {TOKEN_CLOSE_BRACE, 0}},
};

/* In `3!==6` and in a pasted `5!=` at the end of a line, the ! is a factorial. */
static bool is_factorial_before_equals(const Source *source) {
    const char *p = here(source);
    bool attached = source->cursor > 0 && p[-1] != ' ';
    return p[0] == '!' && (p[2] == '=' || (attached && *Character_skip_blanks(p + 2) == '\n'));
}

static void scan_punctuation(Calc_T calc, Token *token, Character first) {
    Source *source = calc->source;
    const char *p = here(source) + first.length;
    Meaning meaning = punctuation[first.code].alone;
    if (!meaning.kind) {
        Lexer_refuse(calc);
    }

    if ((unsigned char)*p == first.code && first.length == 1 &&
        punctuation[first.code].doubled.kind) {
        meaning = punctuation[first.code].doubled;
        p++;
    } else if (*p == '=' && punctuation[first.code].before_equals.kind &&
               !is_factorial_before_equals(source)) {
        meaning = punctuation[first.code].before_equals;
        p++;
    }
    if (*p == '=' && meaning.kind == TOKEN_OPERATOR && !Operator_compares(meaning.op)) {
        meaning.kind = TOKEN_UPDATE;
        p++;
    }

    move_to(source, p);
    token->kind = meaning.kind;
    token->op = meaning.op;
}

static void scan_symbol(Calc_T calc, Token *token) {
    Source *source = calc->source;
    Character character = Character_as_typed(here(source));

    if (character.code < FIRST_NON_ASCII) {
        scan_punctuation(calc, token, character);
    } else if (character.code == U'π') {
        token->kind = TOKEN_NAME;
        token->name = Symbols_atom(calc, "pi", strlen("pi"));
        source->cursor += character.length;
    } else if (character.code == U'√') {
        token->kind = TOKEN_ROOT;
        source->cursor += character.length;
    } else {
        scan_superscript(calc, token);
    }
}

void Lexer_next(Calc_T calc, Token *token) {
    Source *source = calc->source;
    Lexer_skip_blanks(calc);
    while (source->cursor == source->text.length) {
        if (!Source_more(calc)) {
            *token = (Token){.kind = TOKEN_END, .start = source->cursor, .end = source->cursor};
            return;
        }
        Lexer_skip_blanks(calc);
    }

    const char *p = here(source);
    source->focus = source->cursor;
    token->start = source->cursor;
    if (calc->settings.dialect == DIALECT_BC && *p != '\n') {
        if (!Bc_scan_word(calc, token)) {
            scan_symbol(calc, token);
        }
    } else if (Literal_starts(p)) {
        scan_number(calc, token);
    } else if (*p == '\n') {
        token->kind = TOKEN_NEWLINE;
        source->cursor++;
    } else if (Character_starts_name(*p)) {
        scan_name(calc, token);
    } else if (*p == '"') {
        scan_string(calc, token);
    } else {
        scan_symbol(calc, token);
    }
    token->end = source->cursor;
}
