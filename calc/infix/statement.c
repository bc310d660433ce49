/* Statements and definitions, by recursive descent. */
#include "calc/compile/row.h"
#include "calc/core/fault.h"
#include "calc/infix/comprehension.h"
#include "calc/infix/fields.h"
#include "calc/infix/grammar.h"
#include "calc/infix/habits.h"
#include "calc/print/conversion.h"
#include "calc/syntax/parser.h"

static Node *parse_statement(Parser *parser);

static bool at_separator(const Parser *parser) {
    return parser->token.kind == TOKEN_NEWLINE || parser->token.kind == TOKEN_SEMICOLON;
}

static bool at_statement_end(const Parser *parser) {
    Token_kind next = parser->token.kind;
    return at_separator(parser) || next == TOKEN_END ||
           (next == TOKEN_CLOSE_BRACE && parser->lexer.source->open_blocks > 0);
}

/* A block needs no separator after it, and an `if` has passed its own in looking for `else`. */
static void require_statement_end(Parser *parser) {
    Token_kind last = parser->previous.kind;
    if (!at_statement_end(parser) && last != TOKEN_CLOSE_BRACE && last != TOKEN_NEWLINE &&
        last != TOKEN_SEMICOLON) {
        Habits_check_end(parser);
        Parser_expected(parser, "the end of the statement");
    }
}

static Node *parse_body(Parser *parser) {
    Parser_skip_newlines(parser);
    if (parser->token.kind == TOKEN_END) {
        Parser_expected(parser, "a statement");
    }

    /* A block counts its own level. */
    if (parser->token.kind == TOKEN_OPEN_BRACE) {
        return parse_statement(parser);
    }
    Parser_descend(parser);
    Node *body = parse_statement(parser);
    parser->depth--;
    return body;
}

/* A list of them, up to a closing brace or the end. */
static Node *parse_statements(Parser *parser) {
    Node *first = NULL;
    Node **link = &first;
    while (parser->token.kind != TOKEN_CLOSE_BRACE && parser->token.kind != TOKEN_END) {
        if (at_separator(parser)) {
            Parser_advance(parser);
            continue;
        }

        /* `auto a, b` is a list of declarations. */
        *link = parse_statement(parser);
        while (*link) {
            link = &(*link)->next;
        }
        require_statement_end(parser);
    }
    return first;
}

static Node *parse_block(Parser *parser) {
    Source *source = parser->lexer.source;
    Parser_descend(parser);
    source->open_blocks++;
    Node *block = Parser_keyword(parser, NODE_BLOCK);

    block->right = parse_statements(parser);
    if (parser->token.kind == TOKEN_END) {
        source->focus = block->place;
        Fault_raise(CALC_INCOMPLETE, "this '{' is never closed");
    }

    source->open_blocks--;
    parser->depth--;
    Parser_advance(parser);
    return block;
}

static Node *parse_condition(Parser *parser) {
    if (parser->token.kind == TOKEN_NAME || parser->token.kind == TOKEN_NUMBER) {
        Parser_fail(parser, parser->token.start,
                    "a condition needs parentheses, as in if (x > 3) { ... }");
    }
    size_t opened = Parser_open(parser, TOKEN_OPEN_PAREN, "'('");
    Node *condition = Infix_expression(parser);
    Parser_close(parser, TOKEN_CLOSE_PAREN, opened);
    return condition;
}

/* To look for `else` on the next line delays the answer until that line comes. That is harmless in
 * a block, and is needed in a loop that is laid out over lines, which cannot run without it. */
static bool accept_else(Parser *parser) {
    const Source *source = parser->lexer.source;
    bool laid_out = parser->loops > 0 && source->last_start > parser->start;
    bool may_wait = source->open_blocks > 0 || (laid_out && !parser->settings->interactive);

    Parser_accept(parser, TOKEN_SEMICOLON);
    while (may_wait && Parser_accept(parser, TOKEN_NEWLINE)) {
    }
    return Parser_accept(parser, TOKEN_ELSE);
}

/* A chain of `else if` is flat: it is a loop here. */
static Node *parse_if(Parser *parser) {
    Node *first = NULL;
    Node **link = &first;

    do {
        Node *node = Parser_keyword(parser, NODE_IF);
        *link = node;
        node->left = parse_condition(parser);
        node->right = parse_body(parser);
        link = &node->right->next;

        if (!accept_else(parser)) {
            if (parser->lexer.source->open_blocks == 0 && parser->loops == 0 &&
                !parser->else_open) {
                parser->else_open = true;
                *link = Parser_node(parser, NODE_ELSE_DUE, node->place);
            }
            return first;
        }
        Parser_skip_newlines(parser);
    } while (parser->token.kind == TOKEN_IF);

    *link = parse_body(parser);
    return first;
}

static Node *parse_loop_body(Parser *parser) {
    parser->loops++;
    Node *body = parse_body(parser);
    parser->loops--;
    return body;
}

static Node *parse_while(Parser *parser) {
    Node *loop = Parser_keyword(parser, NODE_LOOP);
    loop->left = parse_condition(parser);
    loop->right = parse_loop_body(parser);
    return loop;
}

/* The first or the last clause of a `for`: expressions between commas, as a block. */
static Node *parse_clause(Parser *parser, Token_kind closer) {
    Node *block = Parser_node(parser, NODE_BLOCK, parser->token.start);
    if (parser->token.kind != closer) {
        Node **link = &block->right;
        do {
            *link = Parser_node(parser, NODE_QUIET, parser->token.start);
            (*link)->right = Infix_expression(parser);
            link = &(*link)->next;
        } while (Parser_comma(parser));
    }
    return block;
}

static void expect_semicolon(Parser *parser) {
    if (!Parser_accept(parser, TOKEN_SEMICOLON)) {
        Parser_expected(parser, "';'");
    }
}

static Node *parse_for(Parser *parser) {
    Node *loop = Parser_keyword(parser, NODE_LOOP);
    Node *whole = Parser_node(parser, NODE_BLOCK, loop->place);

    if (parser->token.kind == TOKEN_NAME) {
        Parser_fail(parser, parser->token.start,
                    "a loop needs parentheses, as in for (k in 1..10) { ... }");
    }
    size_t opened = Parser_open(parser, TOKEN_OPEN_PAREN, "'('");
    Habits_check_loop(parser);
    if (Comprehension_at_items(parser)) {
        Symbols_mention(parser->lexer.symbols, parser->token.name);
        Comprehension_items(parser, loop);
        if (parser->token.kind == TOKEN_TO) {
            Parser_fail(parser, parser->token.start, "a range is written 1..10");
        }
        Parser_close(parser, TOKEN_CLOSE_PAREN, opened);
        loop->right->next = parse_loop_body(parser);
        return loop;
    }

    whole->right = parse_clause(parser, TOKEN_SEMICOLON);
    expect_semicolon(parser);
    loop->left = parser->token.kind == TOKEN_SEMICOLON ? NULL : Infix_expression(parser);
    expect_semicolon(parser);
    Node *step = parse_clause(parser, TOKEN_CLOSE_PAREN);
    Parser_close(parser, TOKEN_CLOSE_PAREN, opened);

    loop->right = parse_loop_body(parser);
    loop->right->next = step;
    whole->right->next = loop;
    return whole;
}

static Node *parse_jump(Parser *parser, Node_kind kind) {
    if (parser->loops == 0) {
        Parser_fail(parser, parser->token.start,
                    kind == NODE_BREAK ? "break is outside any loop"
                                       : "continue is outside any loop");
    }
    return Parser_keyword(parser, kind);
}

static Node *parse_return(Parser *parser) {
    if (!parser->in_function) {
        Parser_fail(parser, parser->token.start, "return is outside any function");
    }

    Node *node = Parser_keyword(parser, NODE_RETURN);
    if (!at_statement_end(parser) && parser->token.kind != TOKEN_ELSE) {
        node->right = Infix_expression(parser);
    }
    return node;
}

static Node *parse_print(Parser *parser) {
    Node *node = Parser_keyword(parser, NODE_PRINT);
    Node **link = &node->right;
    do {
        *link = Infix_expression(parser);
        Field_allow_text(*link);
        link = &(*link)->next;
    } while (Parser_comma(parser));
    return node;
}

static Node *parse_declaration(Parser *parser) {
    Token name = parser->token;
    if (name.kind != TOKEN_NAME) {
        Parser_expected(parser, "a name");
    }
    Node *node = Parser_keyword(parser, NODE_AUTO);
    node->name = name.name;
    Symbols_mention(parser->lexer.symbols, name.name);

    if (parser->token.kind == TOKEN_OPEN_BRACKET) {
        node->right = Parser_node(parser, NODE_ARRAY, parser->token.start);
        Parser_close(parser, TOKEN_CLOSE_BRACKET, Parser_open(parser, TOKEN_OPEN_BRACKET, "'['"));
    } else if (Parser_accept(parser, TOKEN_ASSIGN)) {
        Parser_skip_newlines(parser);
        node->right = Infix_expression(parser);
    }
    return node;
}

static Node *parse_auto(Parser *parser) {
    Token_kind last = parser->previous.kind;
    if (!parser->in_function || last == TOKEN_CLOSE_PAREN || last == TOKEN_ELSE) {
        Parser_fail(parser, parser->token.start, "auto belongs in a block inside a function");
    }

    Parser_advance(parser);
    Node *first = parse_declaration(parser);
    for (Node *node = first; Parser_comma(parser); node = node->next) {
        node->next = parse_declaration(parser);
    }
    return first;
}

static bool has_only_names(const Node *call) {
    const Node *parameter = call->right;
    while (parameter && parameter->kind == NODE_NAME && !parameter->parenthesised) {
        parameter = parameter->next;
    }
    return !parameter;
}

static Node *start_definition(Parser *parser, Node *heading, size_t place) {
    if (parser->depth > 0) {
        Parser_fail(parser, place, "a function is defined on its own, outside any other statement");
    }
    if (heading->kind != NODE_CALL || !has_only_names(heading)) {
        Parser_fail(parser, heading->place,
                    "a definition starts with a name and parameters, as in f(x, y); == compares");
    }

    Node *definition = Parser_node(parser, NODE_DEFINE, place);
    definition->left = heading;
    parser->in_function = true;
    return definition;
}

static Node *parse_define(Parser *parser) {
    size_t place = parser->token.start;
    Parser_advance(parser);
    Node *definition = start_definition(parser, Infix_expression(parser), place);

    Parser_skip_newlines(parser);
    if (parser->token.kind != TOKEN_OPEN_BRACE) {
        Parser_expected(parser, "'{'");
    }
    definition->right = parse_block(parser);
    return definition;
}

/* f(x) = ..., once the heading has been parsed as a call. */
static Node *parse_formula(Parser *parser, Node *heading) {
    Node *definition = start_definition(parser, heading, heading->place);
    bool may_trail = Parser_at_trailing_equals(parser);
    definition->right = Parser_keyword(parser, NODE_RETURN);

    Parser_skip_newlines(parser);
    if (may_trail && !Parser_is_indented(parser) &&
        Symbols_get(parser->lexer.symbols, heading->name)->function) {
        Parser_warn_of_equals(parser, definition->right->place);
    }
    if (parser->token.kind == TOKEN_OPEN_BRACE) {
        Parser_fail(parser, parser->token.start,
                    "a body in braces needs define and no =, as in define f(x) { return x^2 }");
    }
    Parser_descend(parser);
    definition->right->right = Infix_expression(parser);
    parser->depth--;
    return definition;
}

static Node *parse_conversion(Parser *parser, Node *value) {
    Node *node = Parser_keyword(parser, NODE_CONVERT);
    bool is_word = parser->token.kind == TOKEN_NAME || parser->token.kind == TOKEN_UNIT;
    if (!is_word || !Conversion_exists(parser->token.name)) {
        Habits_refuse_conversion(parser, node->place);
    }

    node->name = parser->token.name;
    node->right = value;
    Parser_advance(parser);
    return node;
}

/* At the end of a line, `g(x) =` starts a definition, while `g(2) =` and `abs(x) =` ask for a
 * result. */
static Node *parse_simple(Parser *parser) {
    Node *node = Infix_expression(parser);
    if (node->kind == NODE_CALL && parser->token.kind == TOKEN_ASSIGN) {
        bool asks = Parser_at_trailing_equals(parser) &&
                    (!has_only_names(node) || Infix_reserved(parser, node->name));
        node = asks ? node : parse_formula(parser, node);
    }
    if (parser->token.kind == TOKEN_TO && node->kind != NODE_DEFINE) {
        node = parse_conversion(parser, node);
    }
    if (Parser_at_trailing_equals(parser)) {
        Parser_advance(parser);
    }
    return node;
}

static Node *parse_statement(Parser *parser) {
    switch (parser->token.kind) {
    case TOKEN_OPEN_BRACE:
        return parse_block(parser);
    case TOKEN_SEMICOLON:
        return Parser_node(parser, NODE_BLOCK, parser->token.start);
    case TOKEN_IF:
        return parse_if(parser);
    case TOKEN_ELSE:
        Parser_fail(parser, parser->token.start,
                    "this else follows no if; after a loop, put both in the loop's braces");
    case TOKEN_WHILE:
        return parse_while(parser);
    case TOKEN_FOR:
        return parse_for(parser);
    case TOKEN_BREAK:
        return parse_jump(parser, NODE_BREAK);
    case TOKEN_CONTINUE:
        return parse_jump(parser, NODE_CONTINUE);
    case TOKEN_DEFINE:
        return parse_define(parser);
    case TOKEN_AUTO:
        return parse_auto(parser);
    case TOKEN_RETURN:
        return parse_return(parser);
    case TOKEN_PRINT:
        return parse_print(parser);
    case TOKEN_QUIT:
        return Parser_keyword(parser, NODE_QUIT);
    default:
        return parse_simple(parser);
    }
}

Statement Infix_statement(Parser *parser, bool else_allowed) {
    Lexer_next(&parser->lexer, &parser->token);

    Statement statement = {.is_else = else_allowed && Parser_accept(parser, TOKEN_ELSE)};
    statement.tree = statement.is_else ? parse_body(parser) : parse_statement(parser);
    require_statement_end(parser);

    parser->lexer.source->cursor = parser->token.start;
    return statement;
}

Node *Infix_program(Parser *parser) {
    parser->depth++;
    parser->lexer.source->open_blocks++;
    parser->line_end = LINE_END_PERCENTAGE;
    Lexer_next(&parser->lexer, &parser->token);

    Node *first = parse_statements(parser);
    if (parser->token.kind != TOKEN_END) {
        Parser_expected(parser, "a statement");
    }
    return first;
}
