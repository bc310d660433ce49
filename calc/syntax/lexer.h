/* Tokens. Blanks, comments and punctuation are the same in every language that has them. */
#ifndef CALC_SYNTAX_LEXER_H
#define CALC_SYNTAX_LEXER_H

#include <stdbool.h>
#include <stddef.h>

#include "calc/source/source.h"
#include "calc/syntax/symbols.h"
#include "calc/value/operators.h"

typedef enum Token_kind {
    TOKEN_END,
    TOKEN_NEWLINE,
    TOKEN_SEMICOLON,
    TOKEN_NUMBER,
    TOKEN_STRING,
    TOKEN_NAME,
    TOKEN_FIELD, /* $1, $price or $"unit price" */

    TOKEN_OPERATOR,    /* the token's op says which */
    TOKEN_ASSIGN,      /* = */
    TOKEN_UPDATE,      /* += and its kin, by op */
    TOKEN_STEP,        /* ++ or --, by op */
    TOKEN_SUPERSCRIPT, /* ² and longer exponents */
    TOKEN_BANG,
    TOKEN_TILDE,
    TOKEN_ROOT,
    TOKEN_AND,
    TOKEN_OR,
    TOKEN_QUESTION,
    TOKEN_COLON,
    TOKEN_COMMA,
    TOKEN_RANGE,

    TOKEN_PERCENT, /* these four are known only from what is around them, except that ° is a unit */
    TOKEN_UNIT,
    TOKEN_OF,
    TOKEN_TO,

    TOKEN_OPEN_PAREN,
    TOKEN_CLOSE_PAREN,
    TOKEN_OPEN_BRACKET,
    TOKEN_CLOSE_BRACKET,
    TOKEN_OPEN_BRACE,
    TOKEN_CLOSE_BRACE,

    TOKEN_IF, /* the first keyword */
    TOKEN_ELSE,
    TOKEN_WHILE,
    TOKEN_FOR,
    TOKEN_BREAK,
    TOKEN_CONTINUE,
    TOKEN_DEFINE,
    TOKEN_AUTO,
    TOKEN_RETURN,
    TOKEN_PRINT,
    TOKEN_QUIT
} Token_kind;

typedef struct Token {
    Token_kind kind;
    Operator op;
    size_t start; /* offsets in the source's text */
    size_t end;
    union {
        const char *name; /* an atom */
        Value small;      /* of a number, if it is a plain short decimal; else unset */
        int64_t exponent; /* of a superscript */
    };
} Token;

typedef struct Lexer {
    Source *source;
    Symbols *symbols;

    /* Scans one of the language's numbers, names or strings, if that is what is at the cursor. */
    bool (*scan_word)(Source *source, Symbols *symbols, Token *token);
} Lexer;

/* Moves the cursor past blanks, comments and empty statements. Returns false at the end. In a
 * postfix notation, a slash and a star that touch the token before them start no comment. */
bool Lexer_next_statement(Source *source, bool is_postfix);

/* Scans the next token, and moves the source's cursor past it and its focus to it. It reads another
 * line only when the last one is used up. */
void Lexer_next(const Lexer *lexer, Token *token);

/* The kind of token that a name is. */
Token_kind Lexer_keyword(const char *name);

/* Fails with a syntax error about the character at the cursor. */
XPCALC_NORETURN void Lexer_refuse(Source *source);

#endif
