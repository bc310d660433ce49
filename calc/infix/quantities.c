#include "calc/infix/quantities.h"

#include "calc/compile/row.h"
#include "calc/core/characters.h"
#include "calc/core/fault.h"
#include "calc/core/sizes.h"
#include "calc/infix/context.h"
#include "calc/infix/expression.h"
#include "calc/syntax/advice.h"
#include "calc/syntax/literal.h"
#include "calc/value/system.h"
#include "xp/digit.h"

enum { LONGEST_UNIT = 3 };

/* The value of a literal such as 1.5 GiB. */
static Value size_literal(const char *start, const char *end) {
    const char *numeral_end = Literal_scan(start, end).end;
    const char *unit = end;
    while (unit > numeral_end && Character_starts_name(unit[-1])) {
        unit--;
    }
    char name[LONGEST_UNIT + 1] = "";
    memcpy(name, unit, (size_t)(end - unit));

    Scope scope = Scope_open();
    Value *count = Value_temp();
    *count = Literal_value(start, numeral_end);
    Value bytes =
        System_exact.binary(NULL, OP_MULTIPLY, *count, Value_word(Size_named(name)->bytes));
    Scope_close(scope);
    return bytes;
}

static void check_unit(Parser *parser) {
    const Token *unit = &parser->token;
    const char *before = Parser_text(parser, parser->previous.start);
    if (strcmp(unit->name, "KB") == 0) {
        Parser_fail(parser, unit->start,
                    "KB is ambiguous: write KiB for 1024 bytes, or kB for 1000");
    }
    if (strcmp(unit->name, "Pi") == 0) {
        Parser_warn(parser, unit->start, "this Pi is 1024^5, as in PiB: the constant is pi");
    }
    if (parser->previous.end < unit->start && parser->previous.start > parser->start &&
        before[-1] == '^') {
        Parser_fail(parser, unit->start,
                    "is this unit in the exponent? Write (a^b) GiB or a^(b GiB)");
    }
}

/* A numeral and its unit are one literal, so that 1.5GiB is an integer to --int. */
static Node *parse_size(Parser *parser, Node *operand) {
    Token unit = parser->token;
    if (parser->previous.kind == TOKEN_NUMBER && operand->place == parser->previous.start &&
        operand->convert != Literal_imaginary) {
        Node *literal = Parser_literal(parser, NODE_NUMBER, size_literal);
        literal->place = operand->place;
        return literal;
    }
    Parser_advance(parser);
    Node *bytes = Expression_small(parser, Value_word(Size_named(unit.name)->bytes), unit.start);
    return Expression_operation(parser, OP_MULTIPLY, unit.start, operand, bytes);
}

/* Whether the text near the token has `i =` or `i in`, or the heading of its function has an i. */
static bool sets_i_nearby(const Parser *parser) {
    enum { NEAR = 500 };
    size_t place = parser->token.start;
    const char *start = Parser_text(parser, parser->start);
    const char *here = Parser_text(parser, place);
    for (const char *p = here - Size_min(place - parser->start, NEAR);
         p < here + NEAR && (p < here || *p != '\n'); p++) {
        if (*p == 'i' && !Character_in_name(p[1]) && (p == start || !Character_in_name(p[-1]))) {
            const char *next = Character_skip_blanks(p + 1);
            if ((next[0] == '=' && next[1] != '=') || strncmp(next, "in ", 3) == 0 ||
                (parser->in_function && !memchr(start, ')', (size_t)(p - start)))) {
                return true;
            }
        }
    }
    return false;
}

static bool has_own_i(Parser *parser) {
    const Symbol *symbol = Symbols_named(parser->lexer.symbols, "i");
    return symbol->value.kind != VALUE_UNSET || sets_i_nearby(parser);
}

/* Nobody writes 1i for the variable. */
Node *Quantity_imaginary(Parser *parser) {
    const Token *token = &parser->token;
    bool is_unit = token->end - token->start == 2 && *Parser_text(parser, token->start) == '1';
    if (!is_unit && has_own_i(parser)) {
        Parser_warn(parser, token->start,
                    "this is an imaginary number: write 2*i for twice the variable, or 2*1i for no "
                    "warning");
    }
    return Parser_literal(parser, NODE_NUMBER, Literal_imaginary);
}

static Node *parse_degrees(Parser *parser, Node *operand) {
    Node *call = Parser_keyword(parser, NODE_CALL);
    call->op = CALL_BUILTIN;
    call->name = Symbols_named(parser->lexer.symbols, "rad")->name;
    call->right = operand;
    call->parenthesised = true;
    return call;
}

static Node *parse_percentage(Parser *parser, Node *operand) {
    size_t place = parser->token.start;
    Parser_advance(parser);
    Node *hundredth = Expression_small(parser, Small_decimal(1, 2), place);
    Node *node = Expression_operation(parser, OP_MULTIPLY, place, operand, hundredth);
    node->is_percentage = true;
    return node;
}

Node *Quantity_parse(Parser *parser, Node *operand) {
    if (parser->token.kind == TOKEN_PERCENT) {
        return parse_percentage(parser, operand);
    }
    check_unit(parser);
    return (Size_named(parser->token.name) ? parse_size : parse_degrees)(parser, operand);
}

static bool is_bare_percentage(const Node *node) {
    while (node->kind == NODE_PREFIX && node->op <= OP_NEGATE && !node->parenthesised) {
        node = node->right;
    }
    return node->is_percentage && !node->parenthesised;
}

void Quantity_take_share(Parser *parser, Node *sum) {
    if (sum->op > OP_SUBTRACT || !is_bare_percentage(sum->right)) {
        return;
    }
    if (is_bare_percentage(sum->left)) {
        Parser_warn(
            parser, sum->place,
            "the second percentage is a share of the first: to add points, write a% + (b%)");
    }

    Node *one = Expression_small(parser, Value_word(1), sum->place);
    sum->right = Expression_operation(parser, sum->op, sum->place, one, sum->right);
    sum->op = OP_MULTIPLY;
}

bool Product_is_implied(const Parser *parser) {
    Token_kind last = parser->previous.kind;
    Token_kind next = parser->token.kind;
    if (next != TOKEN_NAME && next != TOKEN_NUMBER && next != TOKEN_OPEN_PAREN &&
        next != TOKEN_ROOT) {
        return false;
    }
    return last != TOKEN_STRING && last != TOKEN_STEP && last != TOKEN_UNIT &&
           !(last == TOKEN_NUMBER && next == TOKEN_NUMBER) && !Parser_starts_later_line(parser);
}

void Product_note_binding(Parser *parser, size_t place) {
    parser->binder = (Span){.start = place, .end = parser->previous.end};
}

static void check_binding(Parser *parser) {
    const char *binder = Parser_text(parser, parser->binder.start);
    uint32_t sign = Character_as_typed(binder).code;
    if (binder[0] == '/' && binder[1] == '/' && parser->previous.kind == TOKEN_NAME) {
        Parser_fail(parser, parser->binder.start,
                    "a comment starts with #; // divides, and a product after it needs * or "
                    "parentheses");
    }
    Parser_fail(parser, parser->token.start,
                sign == '/' ? "this could be (a/b)*c or a/(b*c): write * or add parentheses"
                : sign == '^' || sign == '*'
                    ? "this could be (a^b)*c or a^(b*c): write * or add parentheses"
                    : "this factor could belong to the operand before it, or not: write * or add "
                      "parentheses");
}

/* A word from another language, or a function with no parentheses. */
static void check_name(Parser *parser, Span span, bool precedes_numeral) {
    const char *name =
        Symbols_atom(parser->lexer.symbols, Parser_text(parser, span.start), span.end - span.start);
    const Symbol *symbol = Symbols_get(parser->lexer.symbols, name);
    const Builtin *builtin = Builtin_named(parser->lexer.symbols, name);
    bool is_function = symbol->value.kind == VALUE_UNSET &&
                       (symbol->function || (builtin && !Builtin_is_constant(builtin)));
    bool must_fail = precedes_numeral || parser->binder.end == span.end;
    bool is_foreign = span.start == parser->start || must_fail ? symbol->value.kind == VALUE_UNSET
                                                               : !Context_is_users(parser, name);
    const char *advice = is_foreign ? Advice_on_keyword(name) : NULL;
    if (!advice && is_foreign && precedes_numeral && !parser->in_function) {
        advice = Advice_on_operator(name);
    }

    parser->lexer.source->focus = span.start;
    if (advice) {
        Fault_raise(CALC_SYNTAX, "'" NAME "' is no keyword here: %s", name, advice);
    }
    if (precedes_numeral && is_function) {
        Fault_raise(CALC_SYNTAX, "a function needs parentheses: write " NAME "(...)", name);
    }
    if (precedes_numeral) {
        Parser_expected(parser, "an operator");
    }
}

/* 2e and 0x1G are more likely literals with a part missing or wrong. */
static void check_after_numeral(Parser *parser) {
    const Token *token = &parser->token;
    const char *next = Parser_text(parser, token->end);
    if (Literal_is_pattern(Parser_text(parser, parser->previous.start))) {
        Parser_fail(parser, token->start, "this is no digit of that base: write * to multiply");
    }
    if ((Context_at_word(parser, "e") || Context_at_word(parser, "E")) && *next != '^' &&
        !(next[0] == '*' && next[1] == '*')) {
        Parser_fail(parser, token->start,
                    "this could be an exponent or the constant: write 2e3 for 2000, or 2*e");
    }
}

void Product_check(Parser *parser) {
    const Token *token = &parser->token;
    if (parser->previous.kind == TOKEN_NAME) {
        check_name(parser, parser->previous, token->kind == TOKEN_NUMBER);
    }
    if (token->kind == TOKEN_NAME) {
        check_name(parser, (Span){.start = token->start, .end = token->end}, false);
    }
    if (token->kind == TOKEN_NAME && parser->previous.kind == TOKEN_NUMBER &&
        parser->previous.end == token->start) {
        check_after_numeral(parser);
    }
    if (parser->binder.end == parser->previous.end) {
        check_binding(parser);
    }
    parser->is_recent = true;
}
