#include "calc/infix/misreads.h"

#include <stdio.h>
#include <string.h>

#include "calc/compile/row.h"
#include "calc/core/fault.h"
#include "calc/syntax/literal.h"
#include "xp/digit.h"

enum { MOST_USUAL_BASE = 10, MOST_QUOTED = 40, LEAST_UNIT = 1000 };

static bool is_pattern(const Parser *parser, const Node *node) {
    return node->kind == NODE_NUMBER && Literal_is_pattern(Parser_text(parser, node->place));
}

/* `rest` is the text after the sign. */
static void warn_of_remainder(Parser *parser, char sign, const char *rest) {
    Span numeral = parser->previous;
    const char *operand = Character_skip_blanks(rest);
    int length = 0;
    while (length < MOST_QUOTED && (Character_in_name(operand[length]) || operand[length] == '.')) {
        length++;
    }

    char cause[CAUSE_SIZE];
    snprintf(cause, sizeof cause,
             "this %% is a remainder: for a percentage write %.*s%% %c %.*s%s, with the sign "
             "between spaces; for a remainder put spaces around the %%",
             (int)Size_min(numeral.end - numeral.start, MOST_QUOTED),
             Parser_text(parser, numeral.start), sign, length, operand, length > 0 ? "" : "...");
    Parser_warn(parser, parser->token.start, cause);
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
        warn_of_remainder(parser, (char)sign.code, next + sign.length);
    }
}

/* Nobody divides a few bytes by a size, or a bare number by an angle. */
void Misread_fraction_of_unit(Parser *parser, const Node *operation, Span before) {
    const Node *top = operation->left;
    bool is_tight =
        before.end == operation->place && Literal_starts(Parser_text(parser, operation->place + 1));
    if (operation->kind == NODE_BINARY && operation->op == OP_DIVIDE && is_tight &&
        before.kind == TOKEN_NUMBER && Node_is_literal(top) &&
        (operation->right->kind == NODE_CALL ||
         (top->kind == NODE_SMALL && top->word < LEAST_UNIT))) {
        Parser_warn(parser, operation->place,
                    "the unit belongs to the divisor: for a fraction of it write (1/2) GiB, or "
                    "else 1/(2 GiB)");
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
