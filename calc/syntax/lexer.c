#include "calc/syntax/lexer.h"

#include <string.h>

#include "base/system.h"
#include "calc/core/characters.h"
#include "calc/core/fault.h"

static void skip_block_comment(Source *source) {
    source->focus = source->cursor;
    source->cursor += strlen("/*");

    for (;;) {
        const char *end =
            System_find(Source_here(source), source->text.length - source->cursor, "*/", 2);
        if (end) {
            Source_move_to(source, end + strlen("*/"));
            return;
        }
        source->cursor = source->text.length;
        if (!Source_more(source)) {
            Fault_raise(CALC_INCOMPLETE, "this comment is never closed");
        }
    }
}

static void skip_blanks(Source *source) {
    while (source->cursor < source->text.length) {
        const char *p = Character_skip_blanks(Source_here(source));
        Source_move_to(source, p);
        if (*p == '#') {
            Source_move_to(source, memchr(p, '\n', source->text.length - source->cursor));
        } else if (p[0] == '/' && p[1] == '*') {
            skip_block_comment(source);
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

/* Moves the cursor past blanks, comments and continued line ends, to a newline at the most. */
static inline void find_token(Source *source) {
    if (source->cursor < source->text.length && !starts_token(*Source_here(source))) {
        skip_blanks(source);
    }
}

void Lexer_refuse(Source *source) {
    char cause[CAUSE_SIZE];
    Character_explain(cause, sizeof cause, Source_here(source));
    source->focus = source->cursor;
    Fault_raise(CALC_SYNTAX, "%s", cause);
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

static void scan_superscript(Source *source, Token *token) {
    enum { TOO_LARGE = 1000000000 };
    Character sign = Character_at(Source_here(source));
    bool negative = sign.code == U'⁻';
    const char *first = Source_here(source) + (negative ? sign.length : 0);

    const char *p = first;
    int64_t exponent = 0;
    for (; superscript_digit(Character_at(p).code) >= 0; p += Character_at(p).length) {
        if (exponent >= TOO_LARGE) {
            Fault_raise(CALC_SYNTAX, "this exponent is too long for superscripts: use ^");
        }
        exponent = exponent * 10 + superscript_digit(Character_at(p).code);
    }
    if (p == first) {
        Lexer_refuse(source);
    }

    Source_move_to(source, p);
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
    const char *p = Source_here(source);
    bool attached = source->cursor > 0 && p[-1] != ' ';
    return p[0] == '!' && (p[2] == '=' || (attached && *Character_skip_blanks(p + 2) == '\n'));
}

static void scan_punctuation(Source *source, Token *token, Character first) {
    const char *p = Source_here(source) + first.length;
    Meaning meaning = punctuation[first.code].alone;
    if (!meaning.kind) {
        Lexer_refuse(source);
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
    if (*p == '=' && meaning.kind == TOKEN_OPERATOR && !Operator_compares(meaning.op) &&
        (meaning.op != OP_MODULO || p[1] != '=')) {
        meaning.kind = TOKEN_UPDATE;
        p++;
    }

    Source_move_to(source, p);
    token->kind = meaning.kind;
    token->op = meaning.op;
}

static void scan_symbol(Source *source, Symbols *symbols, Token *token) {
    Character character = Character_as_typed(Source_here(source));

    if (character.code < FIRST_NON_ASCII) {
        scan_punctuation(source, token, character);
    } else if (character.code == U'π') {
        token->kind = TOKEN_NAME;
        token->name = Symbols_atom(symbols, "pi", strlen("pi"));
        source->cursor += character.length;
    } else if (character.code == U'√') {
        token->kind = TOKEN_ROOT;
        source->cursor += character.length;
    } else {
        scan_superscript(source, token);
    }
}

void Lexer_next(const Lexer *lexer, Token *token) {
    Source *source = lexer->source;
    find_token(source);
    while (source->cursor == source->text.length) {
        if (!Source_more(source)) {
            *token = (Token){.kind = TOKEN_END, .start = source->cursor, .end = source->cursor};
            return;
        }
        find_token(source);
    }

    const char *p = Source_here(source);
    source->focus = source->cursor;
    token->start = source->cursor;
    if (*p == '\n') {
        token->kind = TOKEN_NEWLINE;
        source->cursor++;
    } else if (!lexer->scan_word(source, lexer->symbols, token)) {
        scan_symbol(source, lexer->symbols, token);
    }
    token->end = source->cursor;
}

/* A slash and a star that touch the token before them. */
static bool divides_then_multiplies(Source *source) {
    const char *p = source->text.bytes + source->cursor;
    return source->cursor > 0 && p[0] == '/' && p[1] == '*' && p[-1] > ' ';
}

bool Lexer_next_statement(Source *source, bool is_postfix) {
    for (;;) {
        Source_forget(source);
        if (source->text.length == 0 && !Source_more(source)) {
            return false;
        }

        if (!is_postfix || !divides_then_multiplies(source)) {
            find_token(source);
        }
        if (source->cursor < source->text.length) {
            char next = source->text.bytes[source->cursor];
            if (next != '\n' && next != ';') {
                source->start = source->focus = source->cursor;
                return true;
            }
            source->cursor++;
        }
    }
}
