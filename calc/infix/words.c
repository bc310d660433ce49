#include "calc/infix/words.h"

#include "calc/core/fault.h"
#include "calc/infix/habits.h"
#include "calc/syntax/literal.h"
#include "calc/value/string.h"

static void scan_number(Source *source, Token *token) {
    const char *start = Source_here(source);
    Literal literal = {Literal_scan_short(start, &token->small), NULL};
    if (token->small.kind == VALUE_UNSET) {
        literal = Literal_scan(start, source->text.bytes + source->text.length);
    }

    Source_move_to(source, literal.end);
    if (literal.problem) {
        source->focus = source->cursor;
        Fault_raise(CALC_SYNTAX, "%s", literal.problem);
    }
    source->cursor += Literal_is_imaginary(start, literal.end);
    token->kind = TOKEN_NUMBER;
}

static void scan_name(Source *source, Symbols *symbols, Token *token) {
    const char *start = Source_here(source);
    size_t length = 1;
    while (Character_in_name(start[length])) {
        length++;
    }
    source->cursor += length;

    token->name = Symbols_atom(symbols, start, length);
    if (start[length] == '.') {
        Habits_check_point(source, token->name);
    }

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

static void scan_string(Source *source, Token *token) {
    const char *p = Source_here(source) + 1;

    for (; *p != '"'; p++) {
        if (*p == '\n') {
            Fault_raise(CALC_SYNTAX, "this string has no closing quote on its line");
        }
        if (*p == '\0') {
            Source_move_to(source, p);
            Lexer_refuse(source);
        }
        if (*p == '\\' && !unescape(*++p)) {
            source->focus = (size_t)(p - 1 - source->text.bytes);
            Fault_raise(CALC_SYNTAX, "unknown escape: a string may hold \\n \\t \\r \\\\ \\\"");
        }
    }
    Source_move_to(source, p + 1);
    token->kind = TOKEN_STRING;
}

/* The name of a column may have the letters of Latin, Greek and Cyrillic. */
static bool is_in_field_name(const char *p) {
    uint32_t code = Character_as_typed(p).code;
    return Character_in_name(*p) || (code >= U'À' && code <= U'ӿ');
}

/* $5.99 and $1,200 are amounts of money, and get the error for those. */
static bool scan_field(Source *source, Token *token) {
    const char *p = Source_here(source) + 1;
    bool is_numbered = Character_is_digit(*p);
    if (*p == '"') {
        source->cursor++;
        scan_string(source, token);
    } else if (Character_in_name(*p) || (unsigned char)*p >= FIRST_NON_ASCII) {
        while (is_numbered ? Character_is_digit(*p) : is_in_field_name(p)) {
            p += Character_at(p).length;
        }
        if (p == Source_here(source) + 1 ||
            (is_numbered && (p[0] == '.' || p[0] == ',') && Character_is_digit(p[1]))) {
            return false;
        }
        Source_move_to(source, p);
    } else {
        return false;
    }
    token->kind = TOKEN_FIELD;
    return true;
}

bool Infix_scan_word(Source *source, Symbols *symbols, Token *token) {
    const char *p = Source_here(source);
    if (Literal_starts(p)) {
        scan_number(source, token);
    } else if (Character_starts_name(*p)) {
        scan_name(source, symbols, token);
    } else if (*p == '"') {
        scan_string(source, token);
    } else if (p[0] == '.' && p[1] == '.') {
        if (p[2] == '.') {
            Fault_raise(CALC_SYNTAX, "a range has two points, as in 1..5");
        }
        token->kind = TOKEN_RANGE;
        source->cursor += strlen("..");
    } else if (Character_at(p).code == U'°' || Character_at(p).code == U'º') {
        token->kind = TOKEN_UNIT;
        token->name = Symbols_named(symbols, "deg")->name;
        source->cursor += strlen("°");
    } else if (*p == '@') {
        token->kind = p[1] == '=' ? TOKEN_UPDATE : TOKEN_OPERATOR;
        token->op = OP_MATRIX_PRODUCT;
        source->cursor += p[1] == '=' ? strlen("@=") : strlen("@");
    } else if (*p == '\\') {
        Habits_refuse_backslash(source);
    } else {
        return *p == '$' && scan_field(source, token);
    }
    return true;
}

Value Infix_string(const char *start, const char *end) {
    Scope scope = Scope_open();
    Buffer *text = Buffer_temp();
    for (const char *p = start + 1; p < end - 1; p++) {
        Buffer_add_byte(text, (char)(*p == '\\' ? unescape(*++p) : *p));
    }

    Value string = String_new(text->bytes, text->length);
    Scope_close(scope);
    return string;
}
