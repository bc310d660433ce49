/* What the parsers of expressions and of statements share. */
#ifndef CALC_SYNTAX_PARSER_H
#define CALC_SYNTAX_PARSER_H

#include "base/arena.h"
#include "calc/print/output.h"
#include "calc/syntax/lexer.h"
#include "calc/syntax/tree.h"

/* What is remembered of a token that has been used. */
typedef struct Span {
    Token_kind kind;
    Operator op;
    size_t start;
    size_t end;
} Span;

/* What a % at the end of a line is, in this statement. */
typedef enum Line_end { LINE_END_OPEN, LINE_END_REMAINDER, LINE_END_PERCENTAGE } Line_end;

typedef struct Parser {
    Lexer lexer;
    const Settings *settings;
    Arena_T arena;
    Output *output; /* for words that act as they are read */
    Token token;    /* the next one to use */
    Span previous;
    size_t start; /* of the statement */
    int depth;
    int brackets; /* open ( and [, inside which a newline is a blank */
    int loops;
    unsigned trailing_equals; /* how many = have ended a line */
    size_t argument_start;    /* of the argument in hand */
    size_t classified;        /* the place of the last token that infix/context.h has looked at */
    Span binder;              /* from an operator such as / to the end of its operand */
    Line_end line_end;
    bool is_recent; /* it has syntax that version 0.1 lacks */
    bool in_function;
    bool is_void;
    bool else_open; /* an `if` in this statement can take an `else` from a later line */
} Parser;

void Parser_advance(Parser *parser);

/* Advances if the token is of this kind, and returns whether it was. */
bool Parser_accept(Parser *parser, Token_kind kind);

void Parser_skip_newlines(Parser *parser);

/* Passes an opening or a closing bracket. Parser_open returns its place, which Parser_close names
 * if the input ends first. */
size_t Parser_open(Parser *parser, Token_kind kind, const char *spelling);
void Parser_close(Parser *parser, Token_kind kind, size_t opened);

/* Goes one level deeper, within the nesting limit. The caller takes depth down again. */
void Parser_descend(Parser *parser);

Node *Parser_node(Parser *parser, Node_kind kind, size_t place);

/* Passes a literal, and returns a node that will convert it so. */
Node *Parser_literal(Parser *parser, Node_kind kind, Value convert(const char *, const char *));

/* Passes the token, and returns a node at its place. */
Node *Parser_keyword(Parser *parser, Node_kind kind);

/* The same, with the token's operator and this left operand. */
Node *Parser_operator(Parser *parser, Node_kind kind, Node *left);

const char *Parser_text(const Parser *parser, size_t offset);

/* Fails with a syntax error at the place. */
XPCALC_NORETURN void Parser_fail(Parser *parser, size_t place, const char *cause);

void Parser_warn(Parser *parser, size_t place, const char *cause);

/* Whether the token is on a later line than the one before it. */
bool Parser_starts_later_line(const Parser *parser);

/* Fails at the token, with the likeliest reason that it stands where something else should. */
XPCALC_NORETURN void Parser_expected(Parser *parser, const char *wanted);
XPCALC_NORETURN void Parser_expected_value(Parser *parser);

/* Passes a comma, if there is one. It refuses one between digits, as in 1,5. */
bool Parser_comma(Parser *parser);

/* The kinds of comma so far in one list. */
typedef struct Commas {
    size_t grouping; /* the place of one as in 1,234, or 0 */
    bool spaced;
} Commas;

/* The same between arguments or items. There it refuses only what must be part of a number: 1,000,
 * and 1,234 in a list whose other commas have a space. */
bool Parser_list_comma(Parser *parser, Commas *commas);

/* Whether the token is an = that only asks for the result, as in a pasted `6*7 =`. */
bool Parser_at_trailing_equals(const Parser *parser);

/* Whether a blank comes just before the token. */
bool Parser_is_indented(const Parser *parser);

/* Warns that an = which may have asked for a result replaces something with the next line. */
void Parser_warn_of_equals(Parser *parser, size_t place);

#endif
