/* The expressions of bc, by precedence climbing. */
#include <stdio.h>

#include "base/scope.h"
#include "calc/bc/grammar.h"
#include "calc/bc/words.h"
#include "calc/compile/row.h"
#include "calc/core/fault.h"

/* An assignment binds tighter than a comparison, and a minus tighter than a power. */
typedef enum Priority {
    PRIORITY_NONE,
    PRIORITY_EITHER,
    PRIORITY_BOTH,
    PRIORITY_COMPARE,
    PRIORITY_SUM,
    PRIORITY_PRODUCT,
    PRIORITY_POWER,
    PRIORITY_MINUS
} Priority;

static const uint8_t operator_priorities[OP_COUNT] = {
    [OP_ADD] = PRIORITY_SUM,          [OP_SUBTRACT] = PRIORITY_SUM,
    [OP_MULTIPLY] = PRIORITY_PRODUCT, [OP_DIVIDE] = PRIORITY_PRODUCT,
    [OP_MODULO] = PRIORITY_PRODUCT,   [OP_POWER] = PRIORITY_POWER};

static Node *parse(Parser *parser, Priority least, bool may_compare);

void Bc_extension(Parser *parser, const char *what) {
    char cause[CAUSE_SIZE];
    if (!parser->settings->standard && !parser->settings->warn) {
        return;
    }

    snprintf(cause, sizeof cause, "POSIX bc does not have %s", what);
    if (parser->settings->standard) {
        Parser_fail(parser, parser->token.start, cause);
    }
    parser->lexer.source->focus = parser->token.start;
    Fault_warn(cause);
}

void Bc_expect(Parser *parser, Token_kind kind, const char *spelling) {
    if (!Parser_accept(parser, kind)) {
        Parser_expected(parser, spelling);
    }
}

bool Bc_at_word(const Parser *parser, const char *word) {
    return parser->token.kind == TOKEN_NAME && strcmp(parser->token.name, word) == 0;
}

static bool at_any(const Parser *parser, const char *const *words) {
    while (*words && !Bc_at_word(parser, *words)) {
        words++;
    }
    return *words != NULL;
}

static const char *const special_variables[] = {"scale", "ibase", "obase", "last", NULL};
static const char *const special_functions[] = {"length", "sqrt", "read", NULL};
static const char *const special_statements[] = {"halt", "limits", "warranty", "void", NULL};

static Node *take_name(Parser *parser) {
    Node *node = Parser_node(parser, NODE_NAME, parser->token.start);
    node->name = parser->token.name;
    Parser_advance(parser);
    return node;
}

Node *Bc_name(Parser *parser) {
    if (parser->token.kind != TOKEN_NAME || at_any(parser, special_variables) ||
        at_any(parser, special_functions) || at_any(parser, special_statements)) {
        Parser_expected(parser, "a name");
    }
    if (parser->token.name[1] != '\0') {
        Bc_extension(parser, "names of more than one letter");
    }
    return take_name(parser);
}

void Bc_name_array(Parser *parser, Node *node) {
    Scope scope = Scope_open();
    Buffer *name = Buffer_temp();
    Buffer_add_string(name, node->name);
    Buffer_add_string(name, "[]");
    node->name = Symbols_atom(parser->lexer.symbols, name->bytes, name->length);
    Scope_close(scope);
}

static Node *parse_nested(Parser *parser, Priority least) {
    Parser_descend(parser);
    Node *node = parse(parser, least, false);
    parser->depth--;
    return node;
}

/* As in GNU's, a call goes by what its name means as it is read. A function of the math library is
 * hidden by a new definition, but not replaced; and only a function that is known to be void has no
 * value. */
static Call_kind kind_of_call(Symbols *symbols, const char *name) {
    Symbol *symbol = Symbols_get(symbols, name);
    if (symbol->heading == HEADING_NONE && !symbol->function && Symbol_builtin(symbols, symbol)) {
        return CALL_BUILTIN;
    }
    return symbol->heading == HEADING_VOID ? CALL_OPEN : CALL_VALUED;
}

static Node *parse_call(Parser *parser, Node *call) {
    call->kind = NODE_CALL;
    call->op = (uint8_t)kind_of_call(parser->lexer.symbols, call->name);
    Bc_expect(parser, TOKEN_OPEN_PAREN, "'('");
    if (parser->token.kind != TOKEN_CLOSE_PAREN) {
        Node **link = &call->right;
        do {
            parser->argument_start = parser->token.start;
            *link = parse_nested(parser, PRIORITY_EITHER);
            link = &(*link)->next;
        } while (Parser_accept(parser, TOKEN_COMMA));
    }
    Bc_expect(parser, TOKEN_CLOSE_PAREN, "')'");
    return call;
}

/* An element, or as a whole argument the array itself. */
static Node *parse_subscript(Parser *parser, Node *name) {
    Bc_name_array(parser, name);
    Parser_advance(parser);
    if (name->place == parser->argument_start && Parser_accept(parser, TOKEN_CLOSE_BRACKET)) {
        if (parser->token.kind != TOKEN_COMMA && parser->token.kind != TOKEN_CLOSE_PAREN) {
            Parser_expected(parser, "')'");
        }
        name->kind = NODE_CELLS;
        return name;
    }

    name->kind = NODE_CELL;
    name->right = parse_nested(parser, PRIORITY_EITHER);
    Bc_expect(parser, TOKEN_CLOSE_BRACKET, "']'");
    return name;
}

/* A variable, an element or a call. */
static Node *parse_named(Parser *parser) {
    if (Bc_at_word(parser, "read") || Bc_at_word(parser, "last")) {
        Bc_extension(parser, parser->token.name);
    }
    if (at_any(parser, special_functions)) {
        return parse_call(parser, take_name(parser));
    }

    bool special = at_any(parser, special_variables);
    bool callable = !special || Bc_at_word(parser, "scale");
    Node *node = special ? take_name(parser) : Bc_name(parser);
    if (parser->token.kind == TOKEN_OPEN_PAREN && callable) {
        return parse_call(parser, node);
    }
    return parser->token.kind == TOKEN_OPEN_BRACKET && !special ? parse_subscript(parser, node)
                                                                : node;
}

static bool is_assignable(const Node *node) {
    return node->kind == NODE_NAME || node->kind == NODE_CELL;
}

/* A step prints when it stands alone, as an assignment in parentheses does. */
static Node *finish_step(Parser *parser, Node *step) {
    step->right = Parser_node(parser, NODE_WORD, step->place);
    step->right->word = 1;
    step->parenthesised = true;
    return step;
}

static Node *parse_use(Parser *parser) {
    Node *named = parse_named(parser);
    Token token = parser->token;
    if (is_assignable(named) && token.kind == TOKEN_STEP) {
        return finish_step(parser, Parser_operator(parser, NODE_STEP, named));
    }
    if (!is_assignable(named) || (token.kind != TOKEN_ASSIGN &&
                                  (token.kind != TOKEN_UPDATE || !operator_priorities[token.op]))) {
        return named;
    }

    Node *assignment =
        Parser_operator(parser, token.kind == TOKEN_ASSIGN ? NODE_ASSIGN : NODE_UPDATE, named);
    assignment->right = parse_nested(parser, PRIORITY_SUM);
    return assignment;
}

static Node *parse_prefix(Parser *parser, Operator op, Priority priority) {
    Node *node = Parser_operator(parser, NODE_PREFIX, NULL);
    node->op = (uint8_t)op;
    node->right = parse_nested(parser, priority);
    return node;
}

static Node *parse_operand(Parser *parser) {
    Token token = parser->token;
    Node *node;

    switch (token.kind) {
    case TOKEN_NUMBER:
        /* A single digit is the same in every base. */
        return Parser_literal(parser, token.end - token.start > 1 ? NODE_NUMERAL : NODE_TEXT,
                              Bc_decimal);
    case TOKEN_NAME:
        return parse_use(parser);
    case TOKEN_OPEN_PAREN:
        Parser_advance(parser);
        node = parse_nested(parser, PRIORITY_EITHER);
        node->parenthesised = true;
        Bc_expect(parser, TOKEN_CLOSE_PAREN, "')'");
        return node;
    case TOKEN_BANG:
        Bc_extension(parser, "the operator !");
        return parse_prefix(parser, OP_NOT, PRIORITY_COMPARE);
    case TOKEN_STEP:
        node = Parser_operator(parser, NODE_UPDATE, NULL);
        node->left = parse_named(parser);
        if (!is_assignable(node->left)) {
            Parser_fail(parser, node->place, "only a variable or an element can be stepped");
        }
        return finish_step(parser, node);
    default:
        if (token.kind != TOKEN_OPERATOR || operator_priorities[token.op] != PRIORITY_SUM) {
            Parser_expected_value(parser);
        }
        return parse_prefix(parser, token.op == OP_ADD ? OP_PLUS : OP_NEGATE, PRIORITY_MINUS);
    }
}

static Priority priority_of(const Token *token) {
    if (token->kind == TOKEN_OPERATOR) {
        return Operator_compares(token->op) ? PRIORITY_COMPARE : operator_priorities[token->op];
    }
    return token->kind == TOKEN_AND  ? PRIORITY_BOTH
           : token->kind == TOKEN_OR ? PRIORITY_EITHER
                                     : PRIORITY_NONE;
}

static Node *parse(Parser *parser, Priority least, bool may_compare) {
    Node *left = parse_operand(parser);
    for (Priority priority; (priority = priority_of(&parser->token)) >= least;) {
        if (priority < PRIORITY_COMPARE || (priority == PRIORITY_COMPARE && !may_compare)) {
            Bc_extension(parser, priority < PRIORITY_COMPARE ? "the operators && and ||"
                                                             : "a comparison in this place");
        }
        may_compare &= priority != PRIORITY_COMPARE;

        left = Parser_operator(parser,
                               priority == PRIORITY_BOTH     ? NODE_AND
                               : priority == PRIORITY_EITHER ? NODE_OR
                                                             : NODE_BINARY,
                               left);
        left->keeps = priority == PRIORITY_BOTH;
        left->right = priority == PRIORITY_POWER ? parse_nested(parser, priority)
                                                 : parse(parser, priority + 1, false);
    }
    return left;
}

Node *Bc_expression(Parser *parser) {
    return parse(parser, PRIORITY_EITHER, false);
}

Node *Bc_condition(Parser *parser) {
    return parse(parser, PRIORITY_EITHER, true);
}
