/* The statements and definitions of bc, by recursive descent. */
#include "calc/bc/grammar.h"
#include "calc/bc/words.h"
#include "calc/compile/code.h"
#include "calc/core/fault.h"

static const char limits[] = "BC_BASE_MAX     = 2147483647\n"
                             "BC_DIM_MAX      = 16777215\n"
                             "BC_SCALE_MAX    = 2147483647\n"
                             "BC_STRING_MAX   = 2147483647\n"
                             "MAX Exponent    = 2147483647\n";

static const char warranty[] =
    "xpcalc " XPCALC_VERSION " is under the MIT licence, and has no warranty.\n";

static Node *parse_statement(Parser *parser);

static bool at_statement_end(const Parser *parser) {
    Token_kind next = parser->token.kind;
    return next == TOKEN_NEWLINE || next == TOKEN_SEMICOLON || next == TOKEN_END ||
           next == TOKEN_CLOSE_BRACE;
}

static Node *parse_body(Parser *parser) {
    Parser_accept(parser, TOKEN_NEWLINE);
    Parser_descend(parser);
    Node *body = parse_statement(parser);
    parser->depth--;
    return body;
}

/* Adds statements to a block, up to its closing brace, or at the top level up to the end of the
 * line. */
static Node *parse_list(Parser *parser, Node *block, bool in_braces) {
    Token_kind closer = in_braces ? TOKEN_CLOSE_BRACE : TOKEN_NEWLINE;
    for (Node **link = &block->right; parser->token.kind != closer;) {
        if (!in_braces && (parser->token.kind == TOKEN_END || parser->token.kind == TOKEN_DEFINE)) {
            break;
        }
        if (parser->token.kind == TOKEN_END) {
            parser->lexer.source->focus = block->place;
            Fault_raise(CALC_INCOMPLETE, "this '{' is never closed");
        }
        if (Parser_accept(parser, TOKEN_SEMICOLON) || Parser_accept(parser, TOKEN_NEWLINE)) {
            continue;
        }

        *link = parse_statement(parser);
        link = &(*link)->next;
        if (!at_statement_end(parser)) {
            Parser_expected(parser, "the end of the statement");
        }
    }
    return block;
}

static Node *parse_block(Parser *parser) {
    Parser_descend(parser);
    Node *block = parse_list(parser, Parser_keyword(parser, NODE_BLOCK), true);
    parser->depth--;
    Parser_advance(parser);
    return block;
}

static Node *parse_condition(Parser *parser) {
    Bc_expect(parser, TOKEN_OPEN_PAREN, "'('");
    Node *condition = Bc_condition(parser);
    Bc_expect(parser, TOKEN_CLOSE_PAREN, "')'");
    return condition;
}

/* A chain of `else if` is flat: it is a loop here. */
static Node *parse_if(Parser *parser) {
    Node *first = NULL;
    Node **link = &first;

    do {
        Node *node = *link = Parser_keyword(parser, NODE_IF);
        node->left = parse_condition(parser);
        node->right = parse_body(parser);
        link = &node->right->next;
        if (parser->token.kind != TOKEN_ELSE) {
            return first;
        }
        Bc_extension(parser, "else");
        Parser_advance(parser);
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

/* One of the three parts of a `for`, or null. */
static Node *parse_clause(Parser *parser, Node *parse(Parser *), Token_kind closer) {
    if (parser->token.kind == closer) {
        Bc_extension(parser, "a for with a part left out");
    }
    Node *clause = parser->token.kind == closer ? NULL : parse(parser);
    Bc_expect(parser, closer, closer == TOKEN_SEMICOLON ? "';'" : "')'");
    return clause;
}

static Node *parse_quiet_clause(Parser *parser, Token_kind closer) {
    Node *node = Parser_node(parser, NODE_QUIET, parser->token.start);
    node->right = parse_clause(parser, Bc_expression, closer);
    node->kind = node->right ? NODE_QUIET : NODE_BLOCK;
    return node;
}

static Node *parse_for(Parser *parser) {
    Node *loop = Parser_keyword(parser, NODE_LOOP);
    Node *whole = Parser_node(parser, NODE_BLOCK, loop->place);

    Bc_expect(parser, TOKEN_OPEN_PAREN, "'('");
    whole->right = parse_quiet_clause(parser, TOKEN_SEMICOLON);
    loop->left = parse_clause(parser, Bc_condition, TOKEN_SEMICOLON);
    Node *step = parse_quiet_clause(parser, TOKEN_CLOSE_PAREN);

    loop->right = parse_loop_body(parser);
    loop->right->next = step;
    whole->right->next = loop;
    return whole;
}

static Node *parse_jump(Parser *parser, Node_kind kind) {
    if (parser->loops == 0) {
        Parser_fail(parser, parser->token.start, "this is outside any loop");
    }
    if (kind == NODE_CONTINUE) {
        Bc_extension(parser, "continue");
    }
    return Parser_keyword(parser, kind);
}

/* A function that is not void returns 0 unless it says otherwise. */
static Node *plain_return(Parser *parser, size_t place) {
    Node *node = Parser_node(parser, NODE_RETURN, place);
    node->keeps = true;
    node->right = parser->is_void ? NULL : Parser_node(parser, NODE_WORD, place);
    return node;
}

static Node *parse_return(Parser *parser) {
    Node *node = plain_return(parser, parser->token.start);
    if (!parser->in_function) {
        Parser_fail(parser, node->place, "return is outside any function");
    }

    Parser_advance(parser);
    if (at_statement_end(parser) || parser->token.kind == TOKEN_ELSE) {
        return node;
    }
    if (parser->is_void) {
        Parser_fail(parser, node->place, "a void function cannot return a value");
    }
    if (parser->token.kind != TOKEN_OPEN_PAREN) {
        Bc_extension(parser, "return without parentheses");
    }
    node->right = Bc_expression(parser);
    return node;
}

static Node *parse_print(Parser *parser) {
    Bc_extension(parser, "print");
    Node *node = Parser_keyword(parser, NODE_PRINT);
    node->keeps = true;
    Node **link = &node->right;
    do {
        *link = parser->token.kind == TOKEN_STRING ? Parser_literal(parser, NODE_TEXT, Bc_escaped)
                                                   : Bc_expression(parser);
        link = &(*link)->next;
    } while (Parser_accept(parser, TOKEN_COMMA));
    return node;
}

/* Like quit, these act as they are read. */
static Node *parse_notice(Parser *parser, const char *text) {
    Buffer_add_string(&parser->output->draft, text);
    Output_send_draft(parser->output);
    return Parser_keyword(parser, NODE_BLOCK);
}

/* A call of a void function prints nothing, even if the function is later given a value. */
static Node *parse_expression_statement(Parser *parser) {
    Node *expression = Bc_expression(parser);
    if (expression->kind != NODE_CALL || expression->op != CALL_OPEN) {
        return expression;
    }

    Node *quiet = Parser_node(parser, NODE_QUIET, expression->place);
    quiet->right = expression;
    return quiet;
}

static Node *parse_word(Parser *parser) {
    if (Bc_at_word(parser, "halt")) {
        return Parser_keyword(parser, NODE_QUIT);
    }
    if (Bc_at_word(parser, "limits") || Bc_at_word(parser, "warranty")) {
        return parse_notice(parser, Bc_at_word(parser, "limits") ? limits : warranty);
    }
    return parse_expression_statement(parser);
}

static Node *parse_statement(Parser *parser) {
    Node *node;
    switch (parser->token.kind) {
    case TOKEN_OPEN_BRACE:
        return parse_block(parser);
    case TOKEN_IF:
        return parse_if(parser);
    case TOKEN_WHILE:
        return parse_while(parser);
    case TOKEN_FOR:
        return parse_for(parser);
    case TOKEN_BREAK:
        return parse_jump(parser, NODE_BREAK);
    case TOKEN_CONTINUE:
        return parse_jump(parser, NODE_CONTINUE);
    case TOKEN_RETURN:
        return parse_return(parser);
    case TOKEN_PRINT:
        return parse_print(parser);
    case TOKEN_STRING:
        node = Parser_node(parser, NODE_PRINT, parser->token.start);
        node->right = Parser_literal(parser, NODE_TEXT, Bc_verbatim);
        return node;
    case TOKEN_QUIT:
        Fault_quit(0);
    default:
        return parse_word(parser);
    }
}

/* Parameters or autos, each with its Passing as its op. Returns the link after the last. */
static Node **parse_declarations(Parser *parser, Node **link, bool are_parameters) {
    do {
        bool shared = are_parameters && parser->token.kind == TOKEN_OPERATOR &&
                      parser->token.op == OP_MULTIPLY;
        if (shared) {
            Bc_extension(parser, "arrays passed by reference");
            Parser_advance(parser);
        }

        Node *node = *link = Bc_name(parser);
        link = &node->next;
        node->op = are_parameters ? PASSING_NUMBER : PASSING_NOTHING;
        if (shared || parser->token.kind == TOKEN_OPEN_BRACKET) {
            Bc_expect(parser, TOKEN_OPEN_BRACKET, "'['");
            Bc_expect(parser, TOKEN_CLOSE_BRACKET, "']'");
            Bc_name_array(parser, node);
            node->op = !are_parameters ? PASSING_NOTHING
                       : shared        ? PASSING_REFERENCE
                                       : PASSING_COPY;
        }
    } while (Parser_accept(parser, TOKEN_COMMA));
    return link;
}

/* The heading lists the autos too. Once it is read, the old function is gone, even if the body has
 * a mistake. */
static Node *parse_define(Parser *parser) {
    Node *definition = Parser_keyword(parser, NODE_DEFINE);
    parser->in_function = true;
    parser->is_void = Bc_at_word(parser, "void");
    if (parser->is_void) {
        Bc_extension(parser, "void functions");
        Parser_advance(parser);
    }

    Node *heading = definition->left = Bc_name(parser);
    Bc_expect(parser, TOKEN_OPEN_PAREN, "'('");
    Node **link = parser->token.kind == TOKEN_CLOSE_PAREN
                      ? &heading->right
                      : parse_declarations(parser, &heading->right, true);
    Bc_expect(parser, TOKEN_CLOSE_PAREN, "')'");
    Parser_skip_newlines(parser);

    Node *body = Parser_node(parser, NODE_BLOCK, parser->token.start);
    Bc_expect(parser, TOKEN_OPEN_BRACE, "'{'");
    Parser_skip_newlines(parser);
    if (Parser_accept(parser, TOKEN_AUTO)) {
        parse_declarations(parser, link, false);
    }

    Symbol *symbol = Symbols_get(parser->lexer.symbols, heading->name);
    Symbol_define(symbol, NULL);
    symbol->heading = parser->is_void ? HEADING_VOID : HEADING_VALUED;

    definition->right = Parser_node(parser, NODE_BLOCK, body->place);
    definition->right->right = parse_list(parser, body, true);
    body->next = plain_return(parser, parser->token.start);
    return definition;
}

Node *Bc_parse_line(Parser *parser) {
    parser->argument_start = SIZE_MAX;
    Lexer_next(&parser->lexer, &parser->token);
    if (parser->token.kind == TOKEN_DEFINE) {
        return parse_define(parser);
    }

    Node *line = parse_list(parser, Parser_node(parser, NODE_BLOCK, parser->start), false);
    parser->lexer.source->cursor = parser->token.start;
    return line;
}
