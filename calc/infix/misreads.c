#include "calc/infix/misreads.h"

#include <string.h>

#include "calc/compile/row.h"
#include "calc/syntax/literal.h"

enum { MOST_USUAL_BASE = 10 };

static bool is_pattern(const Parser *parser, const Node *node) {
    return node->kind == NODE_NUMBER && Literal_is_pattern(Parser_text(parser, node->place));
}

/* A % that touches a decimal numeral and comes before a sign. That alone may be a plain remainder,
 * as in 7%-3. It is in doubt if the numeral is added to something or multiplies it, or if the sign
 * is laid out as no divisor's would be. */
void Misread_percentage(Parser *parser, const Node *left, bool is_term) {
    Span numeral = parser->previous;
    if (*Parser_text(parser, parser->token.start) != '%' || numeral.kind != TOKEN_NUMBER ||
        numeral.end != parser->token.start ||
        Literal_is_pattern(Parser_text(parser, numeral.start))) {
        return;
    }

    const char *next = Character_skip_blanks(Parser_text(parser, parser->token.end));
    Character sign = Character_as_typed(next);
    if (sign.code != '+' && sign.code != '-') {
        return;
    }

    bool is_share = (is_term && left->place == numeral.start) || left->op == OP_MULTIPLY;
    bool is_spaced = Character_is_blank(Character_at(next + sign.length).code);
    if (is_share || is_spaced || sign.code == '+') {
        Parser_warn(parser, parser->token.start,
                    "this % is a remainder: for a percentage write 15% - 5, with the sign between "
                    "spaces; for a remainder put spaces around the %");
    }
}

/* A longer run of them warns only at its second. */
void Misread_double_factorial(Parser *parser, const Node *left) {
    if (left->kind == NODE_POSTFIX && !left->parenthesised &&
        left->place + 1 == parser->token.start &&
        (left->left->kind != NODE_POSTFIX || left->left->parenthesised)) {
        Parser_warn(parser, left->place,
                    "n!! is (n!)!: for the double factorial write factorial2(n), or else add the "
                    "parentheses");
    }
}

/* An exponent in base 2, 8 or 16 looks like a mask. It is plainly an exponent in 2^0x10, and in the
 * modular power m^0x10001 % n. */
void Misread_xor(Parser *parser, const Node *operation) {
    if (*Parser_text(parser, operation->place) != '^' || !is_pattern(parser, operation->right)) {
        return;
    }

    const Node *base = operation->left;
    bool has_usual_base = base->kind == NODE_SMALL &&
                          Literal_starts(Parser_text(parser, base->place)) &&
                          (base->places > 0 || base->word <= MOST_USUAL_BASE);
    bool is_modular = parser->token.kind == TOKEN_OPERATOR && parser->token.op == OP_MODULO;
    if (!has_usual_base && !is_modular) {
        Parser_warn(parser, operation->place,
                    "this ^ is a power: for exclusive or write xor, or else write **");
    }
}

static bool is_sum_or_product(Parser *parser, const char *name) {
    Symbol *symbol = Symbols_get(parser->lexer.symbols, name);
    const Builtin *builtin =
        symbol->function ? NULL : Symbol_builtin(parser->lexer.symbols, symbol);
    return builtin &&
           (strcmp(builtin->about.name, "sum") == 0 || strcmp(builtin->about.name, "prod") == 0);
}

/* The form is PARI/GP's: a variable with its first value, the last value, and a formula. */
void Misread_series(Parser *parser, const Node *call) {
    const Node *first = call->right;
    if (!first || first->kind != NODE_ASSIGN || first->parenthesised ||
        first->left->kind != NODE_NAME || !first->next || Node_assigns(first->next)) {
        return;
    }

    const Node *formula = first->next->next;
    if (formula && !Node_assigns(formula) && !Node_is_literal(formula) &&
        is_sum_or_product(parser, call->name)) {
        Parser_warn(parser, first->place,
                    "this = assigns once, and each argument is one item: for a series write "
                    "sum(k^2 for k in 1..100), or else put the assignment in parentheses");
    }
}
