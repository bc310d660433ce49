/* Expressions, by precedence climbing. A chain such as 1+2+...+n is a loop here, and only what
 * nests counts towards the nesting limit. */
#include "calc/infix/expression.h"

#include <string.h>

#include "calc/compile/row.h"
#include "calc/core/characters.h"
#include "calc/infix/comprehension.h"
#include "calc/infix/context.h"
#include "calc/infix/fields.h"
#include "calc/infix/grammar.h"
#include "calc/infix/habits.h"
#include "calc/infix/misreads.h"
#include "calc/infix/quantities.h"
#include "calc/infix/words.h"
#include "calc/syntax/literal.h"

static const uint8_t operator_priorities[OP_COUNT] = {
    [OP_ADD] = PRIORITY_SUM,
    [OP_SUBTRACT] = PRIORITY_SUM,
    [OP_MULTIPLY] = PRIORITY_PRODUCT,
    [OP_DIVIDE] = PRIORITY_PRODUCT,
    [OP_QUOTIENT] = PRIORITY_PRODUCT,
    [OP_MODULO] = PRIORITY_PRODUCT,
    [OP_POWER] = PRIORITY_POWER,
    [OP_SHIFT_LEFT] = PRIORITY_SHIFT,
    [OP_SHIFT_RIGHT] = PRIORITY_SHIFT,
    [OP_AND] = PRIORITY_AND,
    [OP_XOR] = PRIORITY_XOR,
    [OP_OR] = PRIORITY_OR,
    [OP_MATRIX_PRODUCT] = PRIORITY_PRODUCT,
};

static Node *parse(Parser *parser, Priority least);
static Node *parse_rest(Parser *parser, Node *left, Priority least);

/* The priority of the token as one that follows an operand. */
static Priority priority_of(const Token *token) {
    switch (token->kind) {
    case TOKEN_OPERATOR:
        return Operator_compares(token->op) ? PRIORITY_COMPARE : operator_priorities[token->op];
    case TOKEN_BANG:
    case TOKEN_SUPERSCRIPT:
    case TOKEN_STEP:
    case TOKEN_OPEN_BRACKET:
    case TOKEN_PERCENT:
    case TOKEN_UNIT:
        return PRIORITY_POSTFIX;
    case TOKEN_OF:
        return PRIORITY_PRODUCT;
    case TOKEN_RANGE:
        return PRIORITY_RANGE;
    case TOKEN_AND:
        return PRIORITY_BOTH;
    case TOKEN_OR:
        return PRIORITY_EITHER;
    case TOKEN_QUESTION:
        return PRIORITY_CHOICE;
    case TOKEN_ASSIGN:
    case TOKEN_UPDATE:
        return PRIORITY_ASSIGN;
    default:
        return PRIORITY_NONE;
    }
}

Node *Expression_nested(Parser *parser, Priority least) {
    Parser_descend(parser);
    Node *node = parse(parser, least);
    parser->depth--;
    return node;
}

/* Passes an operator, and any line ends after it. Returns a node for it. */
static Node *take_operator(Parser *parser, Node_kind kind, Node *left) {
    Node *node = Parser_operator(parser, kind, left);
    Parser_skip_newlines(parser);
    return node;
}

static Node *word_node(Parser *parser, int64_t word, size_t place) {
    Node *node = Parser_node(parser, NODE_WORD, place);
    node->word = word;
    return node;
}

static bool is_assignable(const Node *node) {
    while (node && node->kind == NODE_INDEX && !node->parenthesised &&
           node->right->kind != NODE_RANGE) {
        node = node->left;
    }
    return node && node->kind == NODE_NAME && !node->parenthesised;
}

static void close_bracket(Parser *parser, Token_kind closer, size_t opened) {
    if (parser->token.kind != closer) {
        Habits_check_end(parser);
    }
    Parser_close(parser, closer, opened);
}

/* `for (` starts the next statement, after a bracket that was left open. */
static bool at_comprehension(const Parser *parser) {
    return parser->token.kind == TOKEN_FOR &&
           !(Parser_starts_later_line(parser) &&
             *Character_skip_blanks(Parser_text(parser, parser->token.end)) == '(');
}

/* A comprehension is a list of one. */
static Node *parse_list(Parser *parser, Token_kind closer) {
    size_t opened = Parser_open(parser, parser->token.kind, "");
    Node *first = NULL;

    if (parser->token.kind != closer && parser->token.kind != TOKEN_END) {
        first = Expression_nested(parser, PRIORITY_ASSIGN);
        if (at_comprehension(parser)) {
            first = Comprehension_parse(parser, first);
            close_bracket(parser, closer, opened);
            return first;
        }

        Commas commas = {0};
        for (Node *last = first; Parser_list_comma(parser, &commas); last = last->next) {
            last->next = Expression_nested(parser, PRIORITY_ASSIGN);
        }
    }
    if (at_comprehension(parser)) {
        Parser_fail(parser, parser->token.start,
                    "beside other items, a comprehension needs brackets: [k^2 for k in 1..9]");
    }
    close_bracket(parser, closer, opened);
    return first;
}

static Node *parse_array(Parser *parser) {
    Node *node = Parser_node(parser, NODE_ARRAY, parser->token.start);
    Node *first = node->right = parse_list(parser, TOKEN_CLOSE_BRACKET);
    node = first && first->kind == NODE_GATHER && !first->parenthesised ? first : node;
    node->parenthesised = node->kind == NODE_GATHER;
    return node;
}

static Node *parse_enclosed(Parser *parser, Token_kind closer) {
    bool is_printed = parser->previous.kind == TOKEN_PRINT;
    size_t opened = Parser_open(parser, parser->token.kind, "");
    Node *node = Expression_nested(parser, PRIORITY_ASSIGN);
    if (closer == TOKEN_CLOSE_PAREN && at_comprehension(parser)) {
        node = Comprehension_parse(parser, node);
    }
    if (parser->token.kind == TOKEN_COMMA && is_printed) {
        Parser_fail(parser, opened, "print takes no parentheses: write print a, \" \", b, \"\\n\"");
    }
    if (parser->token.kind == TOKEN_COMMA &&
        !Character_is_digit(*Parser_text(parser, parser->token.end))) {
        Parser_fail(parser, parser->token.start,
                    "unexpected comma: an array is [1, 2], and an item of an item is a[i][j]");
    }
    close_bracket(parser, closer, opened);
    return node;
}

static Priority classify(Parser *parser) {
    if (parser->token.kind == TOKEN_NAME ||
        (parser->token.kind == TOKEN_OPERATOR && parser->token.op == OP_MODULO)) {
        Context_classify(parser);
    }
    Priority priority = priority_of(&parser->token);
    return priority == PRIORITY_NONE && Product_is_implied(parser) ? PRIORITY_PRODUCT : priority;
}

/* `not (x)` alone is a call, since the user may yet define that name. */
static Node *parse_negation(Parser *parser, Node *node) {
    const char *name = node->name;
    Node *operand = node->right;
    if (node->kind == NODE_NAME && Context_negates(parser, name)) {
        operand = Expression_nested(parser, PRIORITY_COMPARE);
    } else if (operand && !operand->next && !Context_is_users(parser, name) &&
               classify(parser) >= PRIORITY_COMPARE) {
        operand->parenthesised = true;
        Parser_descend(parser);
        operand = parse_rest(parser, operand, PRIORITY_COMPARE);
        parser->depth--;
    } else {
        return node;
    }

    *node = (Node){.kind = NODE_PREFIX, .op = OP_NOT, .place = node->place, .right = operand};
    parser->is_recent = true;
    return node;
}

static Node *parse_name(Parser *parser) {
    Node *node = Parser_node(parser, NODE_NAME, parser->token.start);
    node->name = parser->token.name;
    Parser_advance(parser);

    if (parser->token.kind == TOKEN_OPEN_PAREN) {
        node->kind = NODE_CALL;
        node->right = parse_list(parser, TOKEN_CLOSE_PAREN);
        Misread_series(parser, node);
        Field_note_call(node);
    }
    if (*node->name == 'n' && strcmp(node->name, "not") == 0) {
        node = parse_negation(parser, node);
    }
    if (node->kind == NODE_NAME) {
        Symbols_mention(parser->lexer.symbols, node->name);
    }
    return node;
}

static Node *parse_prefix(Parser *parser, Operator op) {
    Node *node = take_operator(parser, NODE_PREFIX, NULL);
    node->op = (uint8_t)op;
    node->right = Expression_nested(parser, PRIORITY_PREFIX);
    if (op > OP_NEGATE) {
        Product_note_binding(parser, node->place);
    }
    return node;
}

/* Makes the token ++ or -- a single sign. The other sign is scanned next. */
static void split_step(Parser *parser) {
    parser->token.kind = TOKEN_OPERATOR;
    parser->token.end = parser->token.start + 1;
    parser->lexer.source->cursor = parser->token.end;
}

/* Before a variable ++ and -- change it. Before anything else they are two signs. */
static Node *parse_prefix_step(Parser *parser) {
    Node *node = take_operator(parser, NODE_UPDATE, NULL);
    Node *operand = Expression_nested(parser, PRIORITY_PREFIX);

    if (is_assignable(operand)) {
        node->left = operand;
        node->right = word_node(parser, 1, node->place);
        return node;
    }
    if (Node_is_chained(operand) && !operand->parenthesised && is_assignable(operand->left)) {
        Parser_fail(parser, node->place, "this could be two signs or a step: add parentheses");
    }
    *node = (Node){.kind = NODE_PREFIX, .op = OP_PLUS, .place = node->place, .right = operand};
    return node;
}

static Node *parse_root(Parser *parser) {
    Node *node = take_operator(parser, NODE_CALL, NULL);
    node->name = Symbols_atom(parser->lexer.symbols, "sqrt", strlen("sqrt"));
    node->right = Expression_nested(parser, PRIORITY_PREFIX);
    Product_note_binding(parser, node->place);
    return node;
}

static Node *parse_operand(Parser *parser) {
    Token token = parser->token;
    Node *node;

    switch (token.kind) {
    case TOKEN_STRING:
        return Parser_literal(parser, NODE_TEXT, Infix_string);
    case TOKEN_NUMBER:
        if (*Parser_text(parser, token.end - 1) == 'i') {
            return Quantity_imaginary(parser);
        }
        node = Parser_literal(parser, NODE_NUMBER, Literal_value);
        if (token.small.kind != VALUE_UNSET) {
            Node_set_small(node, token.small);
        }
        return node;
    case TOKEN_NAME:
        return parse_name(parser);
    case TOKEN_FIELD:
        return Field_parse(parser);
    case TOKEN_OPEN_PAREN:
        node = parse_enclosed(parser, TOKEN_CLOSE_PAREN);
        node->parenthesised = true;
        return node;
    case TOKEN_OPEN_BRACKET:
        return parse_array(parser);
    case TOKEN_BANG:
        return parse_prefix(parser, OP_NOT);
    case TOKEN_TILDE:
        return parse_prefix(parser, OP_COMPLEMENT);
    case TOKEN_STEP:
        return parse_prefix_step(parser);
    case TOKEN_ROOT:
        return parse_root(parser);
    default:
        if (token.kind != TOKEN_OPERATOR || (token.op != OP_ADD && token.op != OP_SUBTRACT)) {
            Habits_check_start(parser);
            Parser_expected_value(parser);
        }
        return parse_prefix(parser, token.op == OP_ADD ? OP_PLUS : OP_NEGATE);
    }
}

static bool is_word(const char *text, const char *word) {
    size_t length = strlen(word);
    return strncmp(text, word, length) == 0 && !Character_in_name(text[length]);
}

/* x-- steps x, but x--3 and x--y subtract a negative number. */
static bool is_postfix_step(const Parser *parser, const Node *left) {
    const char *next = Character_skip_blanks(Parser_text(parser, parser->token.end));
    bool name = Character_starts_name(*next) && !is_word(next, "else") && !is_word(next, "xor") &&
                !is_word(next, "for");
    return is_assignable(left) && !name && !Literal_starts(next) && *next != '(';
}

static bool is_negative_literal(const Node *node) {
    return node->kind == NODE_PREFIX && node->op == OP_NEGATE && Node_is_literal(node->right);
}

static Node *parse_postfix(Parser *parser, Node *left) {
    Token token = parser->token;
    if (token.kind == TOKEN_PERCENT || token.kind == TOKEN_UNIT) {
        parser->is_recent = true;
        return Quantity_parse(parser, left);
    }

    Node *node = Parser_node(parser, NODE_INDEX, token.start);
    node->left = left;
    if (token.kind == TOKEN_OPEN_BRACKET) {
        node->right = parse_enclosed(parser, TOKEN_CLOSE_BRACKET);
        Field_allow_text(left);
        Field_allow_text(node->right);
        if (node->right->kind == NODE_RANGE && is_negative_literal(node->right->right)) {
            Parser_fail(parser, node->right->right->place,
                        "a slice does not count back from the end: write a[1..len(a) - 1]");
        }
        return node;
    }

    if (token.kind == TOKEN_BANG) {
        Misread_double_factorial(parser, left);
        node->kind = NODE_POSTFIX;
        node->op = OP_FACTORIAL;
    } else if (token.kind == TOKEN_SUPERSCRIPT) {
        node->kind = NODE_BINARY;
        node->op = OP_POWER;
        node->right = word_node(parser, token.exponent, token.start);
    } else {
        node->kind = NODE_STEP;
        node->op = (uint8_t)token.op;
        node->right = word_node(parser, 1, token.start);
    }
    Parser_advance(parser);
    return node;
}

/* Works out an operation on short literals at once, if it cannot fail. Piped lines of figures then
 * need next to no code. A function may run in another number system. */
static Node *fold(const Parser *parser, Node *node) {
    if (node->left->kind == NODE_SMALL && node->right->kind == NODE_SMALL &&
        node->kind == NODE_BINARY && !Operator_compares(node->op) && !parser->in_function &&
        Settings_are_exact(parser->settings)) {
        Value result = Small_binary(node->op, Node_small(node->left), Node_small(node->right));
        if (result.kind != VALUE_UNSET) {
            Node_set_small(node, result);
        }
    }
    return node;
}

Node *Expression_small(Parser *parser, Value small, size_t place) {
    Node *node = Parser_node(parser, NODE_SMALL, place);
    Node_set_small(node, small);
    return node;
}

Node *Expression_operation(Parser *parser, Operator op, size_t place, Node *left, Node *right) {
    Node *node = Parser_node(parser, NODE_BINARY, place);
    node->op = (uint8_t)op;
    node->left = left;
    node->right = right;
    return fold(parser, node);
}

/* A product with `of`, or with no sign at all. */
static Node *parse_product(Parser *parser, Node *left) {
    size_t place = parser->token.start;
    if (parser->token.kind != TOKEN_OF || parser->previous.kind == TOKEN_PERCENT) {
        Product_check(parser);
    }
    Parser_accept(parser, TOKEN_OF);
    return Expression_operation(parser, OP_MULTIPLY, place, left, parse(parser, PRIORITY_PREFIX));
}

static Node *parse_range(Parser *parser, Node *left) {
    if (left->kind == NODE_RANGE && !left->parenthesised) {
        Parser_fail(parser, parser->token.start,
                    "a range counts by 1: for other steps write [2*k for k in 0..5]");
    }
    Node *node = take_operator(parser, NODE_RANGE, left);
    node->right = parse(parser, PRIORITY_RANGE + 1);
    parser->is_recent = true;
    return node;
}

static Node *parse_binary(Parser *parser, Node *left, Priority priority, Priority least) {
    bool compared =
        left->kind == NODE_BINARY && Operator_compares(left->op) && !left->parenthesised;
    if (priority == PRIORITY_COMPARE && compared) {
        Parser_fail(parser, parser->token.start, "comparisons do not chain: write a < b and b < c");
    }
    if (priority == PRIORITY_PRODUCT) {
        Misread_percentage(parser, left, least == PRIORITY_PRODUCT);
    }

    Node_kind kind = priority == PRIORITY_BOTH     ? NODE_AND
                     : priority == PRIORITY_EITHER ? NODE_OR
                                                   : NODE_BINARY;
    Span before = parser->previous;
    Node *node = take_operator(parser, kind, left);
    node->right = priority == PRIORITY_POWER ? Expression_nested(parser, PRIORITY_PREFIX)
                                             : parse(parser, priority + 1);
    if (parser->previous.kind == TOKEN_UNIT) {
        Misread_fraction_of_unit(parser, node, before);
    }
    if (kind == NODE_BINARY) {
        Field_note_operation(node);
        parser->is_recent |= node->op == OP_MATRIX_PRODUCT;
    }
    if (priority == PRIORITY_SUM) {
        Quantity_take_share(parser, node);
    } else if (priority >= PRIORITY_PRODUCT && node->op != OP_MULTIPLY &&
               node->op != OP_MATRIX_PRODUCT) {
        Product_note_binding(parser, node->place);
    }
    if (priority == PRIORITY_POWER) {
        Misread_xor(parser, node);
    }
    return fold(parser, node);
}

static Node *parse_choice(Parser *parser, Node *condition) {
    Node *node = take_operator(parser, NODE_CHOICE, condition);
    node->right = Expression_nested(parser, PRIORITY_ASSIGN);
    Parser_skip_newlines(parser);
    if (!Parser_accept(parser, TOKEN_COLON)) {
        Parser_expected(parser, "':'");
    }

    Parser_skip_newlines(parser);
    node->right->next = Expression_nested(parser, PRIORITY_ASSIGN);
    return node;
}

/* Whether the = after left leaves it alone. `x =` at the end of a line goes on to the next one,
 * unless nobody would assign to that name. */
static bool ends_expression(Parser *parser, const Node *left) {
    if (left->kind == NODE_CALL) {
        return parser->brackets == 0;
    }
    if (!Parser_at_trailing_equals(parser)) {
        return false;
    }
    if (left->kind != NODE_NAME || left->parenthesised) {
        return !is_assignable(left);
    }
    const Builtin *builtin = Infix_reserved(parser, left->name);
    return (builtin && Builtin_is_constant(builtin)) ||
           left->name == parser->lexer.symbols->ans->name;
}

static Node *parse_assignment(Parser *parser, Node *left) {
    if (left->kind == NODE_INDEX && left->right->kind == NODE_RANGE) {
        Parser_fail(parser, parser->token.start,
                    "a slice cannot be assigned: write for (i in 0..1) a[i] = b[i], or == to "
                    "compare");
    }
    if (!is_assignable(left)) {
        Parser_fail(parser, parser->token.start,
                    "only a variable or an element can be assigned: write == to compare");
    }

    bool may_trail = Parser_at_trailing_equals(parser);
    Node_kind kind = parser->token.kind == TOKEN_ASSIGN ? NODE_ASSIGN : NODE_UPDATE;
    Node *node = take_operator(parser, kind, left);
    parser->trailing_equals += may_trail;
    if (may_trail && parser->token.kind == TOKEN_END) {
        return left;
    }

    bool indented = Parser_is_indented(parser);
    unsigned trailing_equals = parser->trailing_equals;
    node->right = Expression_nested(parser, PRIORITY_ASSIGN);
    Misread_xor(parser, node);
    if (kind == NODE_UPDATE) {
        Quantity_take_share(parser, node);
    }
    if (may_trail &&
        (Parser_at_trailing_equals(parser) || parser->trailing_equals > trailing_equals)) {
        Parser_fail(parser, node->place,
                    "this = would assign the next line, which ends with = too: remove one of them");
    }
    if (may_trail && !indented && left->kind == NODE_NAME &&
        Symbols_get(parser->lexer.symbols, left->name)->value.kind != VALUE_UNSET) {
        Parser_warn_of_equals(parser, node->place);
    }
    return node;
}

static Node *parse_rest(Parser *parser, Node *left, Priority least) {
    for (;;) {
        if (parser->token.kind == TOKEN_STEP && !is_postfix_step(parser, left)) {
            split_step(parser);
        }

        Priority priority = classify(parser);
        if (priority < least) {
            return left;
        }
        if (priority == PRIORITY_POSTFIX) {
            left = parse_postfix(parser, left);
        } else if (priority == PRIORITY_CHOICE) {
            left = parse_choice(parser, left);
        } else if (priority == PRIORITY_RANGE) {
            left = parse_range(parser, left);
        } else if (priority == PRIORITY_PRODUCT && parser->token.kind != TOKEN_OPERATOR) {
            left = parse_product(parser, left);
        } else if (priority != PRIORITY_ASSIGN) {
            left = parse_binary(parser, left, priority, least);
        } else if (parser->token.kind == TOKEN_ASSIGN && ends_expression(parser, left)) {
            return left;
        } else {
            left = parse_assignment(parser, left);
        }
    }
}

static Node *parse(Parser *parser, Priority least) {
    return parse_rest(parser, parse_operand(parser), least);
}

Node *Infix_expression(Parser *parser) {
    return parse(parser, PRIORITY_ASSIGN);
}
