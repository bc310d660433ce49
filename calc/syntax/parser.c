#include "calc/syntax/parser.h"

#include <stdalign.h>

#include "calc/core/characters.h"
#include "calc/core/fault.h"

enum { MOST_QUOTED = 40, GROUP = 3 };

static Span span_of(const Token *token) {
    return (Span){token->kind, token->op, token->start, token->end};
}

void Parser_advance(Parser *parser) {
    if (parser->token.kind != TOKEN_NEWLINE || parser->brackets == 0) {
        parser->previous = span_of(&parser->token);
    }
    do {
        Lexer_next(&parser->lexer, &parser->token);
    } while (parser->token.kind == TOKEN_NEWLINE && parser->brackets > 0);
    Watch_tick();
}

bool Parser_accept(Parser *parser, Token_kind kind) {
    if (parser->token.kind != kind) {
        return false;
    }
    Parser_advance(parser);
    return true;
}

void Parser_skip_newlines(Parser *parser) {
    while (parser->token.kind == TOKEN_NEWLINE) {
        Lexer_next(&parser->lexer, &parser->token);
    }
}

Node *Parser_keyword(Parser *parser, Node_kind kind) {
    Node *node = Parser_node(parser, kind, parser->token.start);
    Parser_advance(parser);
    return node;
}

Node *Parser_literal(Parser *parser, Node_kind kind, Value convert(const char *, const char *)) {
    Node *node = Parser_node(parser, kind, parser->token.start);
    node->end = parser->token.end;
    node->convert = convert;
    Parser_advance(parser);
    return node;
}

Node *Parser_operator(Parser *parser, Node_kind kind, Node *left) {
    Node *node = Parser_node(parser, kind, parser->token.start);
    node->op = (uint8_t)parser->token.op;
    node->left = left;
    Parser_advance(parser);
    return node;
}

const char *Parser_text(const Parser *parser, size_t offset) {
    return parser->lexer.source->text.bytes + offset;
}

size_t Parser_open(Parser *parser, Token_kind kind, const char *spelling) {
    if (parser->token.kind != kind) {
        Parser_expected(parser, spelling);
    }

    size_t place = parser->token.start;
    parser->brackets++;
    Parser_advance(parser);
    return place;
}

bool Parser_starts_later_line(const Parser *parser) {
    size_t end = parser->previous.end;
    return end < parser->token.start &&
           memchr(Parser_text(parser, end), '\n', parser->token.start - end);
}

/* A bracket left open takes the next line with it. That line is not at fault, and can still run. */
void Parser_close(Parser *parser, Token_kind kind, size_t opened) {
    Source *source = parser->lexer.source;
    if (parser->token.kind == kind) {
        parser->brackets--;
        Parser_advance(parser);
        return;
    }

    bool ended = parser->token.kind == TOKEN_END;
    if (!ended && !Parser_starts_later_line(parser)) {
        Parser_expected(parser, kind == TOKEN_CLOSE_PAREN ? "')'" : "']'");
    }
    source->focus = opened;
    source->retry_line =
        !ended && source->open_blocks == 0 && parser->token.start >= source->last_start;
    Fault_raise(ended ? CALC_INCOMPLETE : CALC_SYNTAX, "this '%c' is never closed",
                *Parser_text(parser, opened));
}

void Parser_descend(Parser *parser) {
    Watch_depth(++parser->depth);
}

Node *Parser_node(Parser *parser, Node_kind kind, size_t place) {
    Node *node = Arena_alloc_aligned(parser->arena, sizeof *node, alignof(Node));
    *node = (Node){.kind = (uint8_t)kind, .place = place};
    return node;
}

void Parser_fail(Parser *parser, size_t place, const char *cause) {
    parser->lexer.source->focus = place;
    Fault_raise(CALC_SYNTAX, "%s", cause);
}

void Parser_warn(Parser *parser, size_t place, const char *cause) {
    Source *source = parser->lexer.source;
    size_t focus = source->focus;
    source->focus = place;
    Fault_warn(cause);
    source->focus = focus;
}

static int quoted_length(Span token) {
    size_t length = token.end - token.start;
    return length < MOST_QUOTED ? (int)length : MOST_QUOTED;
}

static XPCALC_NORETURN void refuse_comma(Parser *parser, size_t place) {
    parser->lexer.source->cursor = place;
    Lexer_refuse(parser->lexer.source);
}

static bool is_operand(Token_kind kind) {
    return kind == TOKEN_NUMBER || kind == TOKEN_NAME || kind == TOKEN_STRING;
}

static bool lacks_operator(const Parser *parser) {
    Token_kind last = parser->previous.kind;
    Token_kind next = parser->token.kind;
    return (is_operand(last) || last == TOKEN_CLOSE_PAREN || last == TOKEN_CLOSE_BRACKET ||
            last == TOKEN_BANG || last == TOKEN_SUPERSCRIPT) &&
           (is_operand(next) || next == TOKEN_OPEN_PAREN || next == TOKEN_ROOT);
}

void Parser_expected(Parser *parser, const char *wanted) {
    Span token = span_of(&parser->token);
    const char *text = Parser_text(parser, token.start);
    parser->lexer.source->focus = token.start;

    if (token.kind == TOKEN_END) {
        parser->lexer.source->focus = parser->previous.end;
        Fault_raise(CALC_INCOMPLETE, "expected %s, but the input ends", wanted);
    }
    if (token.kind == TOKEN_NEWLINE) {
        Fault_raise(CALC_SYNTAX, "expected %s, but the line ends", wanted);
    }
    if (token.kind == TOKEN_COMMA) {
        refuse_comma(parser, token.start);
    }
    if (lacks_operator(parser)) {
        bool numbers = token.kind == TOKEN_NUMBER && parser->previous.kind == TOKEN_NUMBER;
        Fault_raise(CALC_SYNTAX, "missing operator before '%.*s'%s", quoted_length(token), text,
                    numbers ? ": a number has no spaces, and RPN needs --rpn"
                    : token.kind == TOKEN_STRING || parser->previous.kind == TOKEN_STRING
                        ? ": + joins strings, and print takes commas"
                        : ": write * to multiply");
    }
    Fault_raise(CALC_SYNTAX, "expected %s, not '%.*s'", wanted, quoted_length(token), text);
}

void Parser_expected_value(Parser *parser) {
    static const char hint[] = "is a shell variable empty?";
    Span token = span_of(&parser->token);
    Span previous = parser->previous;

    if (token.kind == TOKEN_OPERATOR) {
        parser->lexer.source->focus = token.start;
        Fault_raise(CALC_SYNTAX, "missing operand before '%.*s': %s", quoted_length(token),
                    Parser_text(parser, token.start), hint);
    }
    if (previous.kind == TOKEN_OPERATOR || previous.kind == TOKEN_ASSIGN) {
        parser->lexer.source->focus = previous.start;
        Fault_raise(token.kind == TOKEN_END ? CALC_INCOMPLETE : CALC_SYNTAX,
                    "missing operand after '%.*s': %s", quoted_length(previous),
                    Parser_text(parser, previous.start),
                    previous.op == OP_MODULO && previous.kind == TOKEN_OPERATOR
                        ? "this % is the remainder; a percentage has no space, as in 15%"
                        : hint);
    }
    Parser_expected(parser, "a value");
}

/* The digits after the token, a comma, if it also follows a digit; counted up to a little past a
 * group. */
static int digits_after_comma(const Parser *parser) {
    const char *comma = Parser_text(parser, parser->token.start);
    int count = 0;
    if (parser->previous.kind == TOKEN_NUMBER && Character_is_digit(comma[-1])) {
        while (count <= GROUP && Character_is_digit(comma[count + 1])) {
            count++;
        }
    }
    return count;
}

static void pass_comma(Parser *parser) {
    Parser_advance(parser);
    Parser_skip_newlines(parser);
}

bool Parser_comma(Parser *parser) {
    if (parser->token.kind != TOKEN_COMMA) {
        return false;
    }
    if (digits_after_comma(parser) > 0) {
        refuse_comma(parser, parser->token.start);
    }
    pass_comma(parser);
    return true;
}

bool Parser_list_comma(Parser *parser, Commas *commas) {
    if (parser->token.kind != TOKEN_COMMA) {
        return false;
    }

    size_t place = parser->token.start;
    char next = *Parser_text(parser, place + 1);
    int digits = digits_after_comma(parser);
    if (digits > 1 && next == '0') {
        refuse_comma(parser, place);
    }

    commas->spaced |= next == ' ';
    if (digits == GROUP && parser->previous.end - parser->previous.start <= GROUP) {
        commas->grouping = place;
    }
    if (commas->spaced && commas->grouping > 0) {
        refuse_comma(parser, commas->grouping);
    }
    pass_comma(parser);
    return true;
}

bool Parser_at_trailing_equals(const Parser *parser) {
    if (parser->token.kind != TOKEN_ASSIGN || parser->brackets > 0) {
        return false;
    }
    char next = *Character_skip_blanks(Parser_text(parser, parser->token.end));
    return next == '\n' || next == ';' || next == '#';
}

bool Parser_is_indented(const Parser *parser) {
    char before = *Parser_text(parser, parser->token.start - 1);
    return before == ' ' || before == '\t';
}

void Parser_warn_of_equals(Parser *parser, size_t place) {
    Parser_warn(parser, place,
                "this = assigns the next line: indent that line, or to see the value remove the =");
}
