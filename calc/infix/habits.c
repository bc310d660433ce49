#include "calc/infix/habits.h"

#include <stdio.h>

#include "calc/core/characters.h"
#include "calc/core/fault.h"
#include "calc/print/conversion.h"
#include "calc/syntax/advice.h"

static void fail(Parser *parser, const char *cause) {
    Parser_fail(parser, parser->token.start, cause);
}

void Habits_check_start(Parser *parser) {
    const Token *token = &parser->token;
    bool is_first = token->start == parser->start;
    if (token->kind == TOKEN_ASSIGN && is_first) {
        fail(parser, "a formula needs no = in front: write sum(1, 2)");
    }
    if (token->kind == TOKEN_IF) {
        fail(parser, "if is a statement: for a value, write condition ? a : b");
    }
    if (token->kind == TOKEN_OPEN_BRACE) {
        fail(parser, "an array is [1, 2]; for a map write m = map(), and then m[\"key\"] = 1");
    }
    if (token->kind == TOKEN_COLON && parser->previous.kind == TOKEN_OPEN_BRACKET) {
        fail(parser, "a slice is a[0..2], which includes both ends");
    }
    if ((token->kind == TOKEN_RANGE && parser->previous.kind == TOKEN_OPEN_BRACKET) ||
        (token->kind == TOKEN_CLOSE_BRACKET && parser->previous.kind == TOKEN_RANGE)) {
        fail(parser, "a slice needs both ends: write a[0..2], or a[1..len(a) - 1]");
    }
    if (token->kind != TOKEN_OPERATOR) {
        return;
    }

    if (token->op == OP_OR && is_first) {
        fail(parser, "for |x|, write abs(x)");
    }
    if (token->op == OP_QUOTIENT && is_first) {
        fail(parser, "a comment starts with #; // divides");
    }
    if (token->op == OP_GREATER && parser->previous.kind == TOKEN_OPERATOR &&
        parser->previous.op == OP_LESS) {
        fail(parser, "for <>, write !=");
    }
}

bool Habits_at_list_comma(const Parser *parser) {
    return parser->token.kind == TOKEN_COMMA &&
           (parser->previous.kind != TOKEN_NUMBER ||
            !Character_is_digit(*Parser_text(parser, parser->token.end)));
}

static bool at_clock_colon(const Parser *parser) {
    const char *next = Parser_text(parser, parser->token.end);
    return parser->previous.kind == TOKEN_NUMBER && parser->previous.end == parser->token.start &&
           strspn(next, "0123456789") == strlen("59");
}

static void check_second_numeral(Parser *parser) {
    const char *next = Parser_text(parser, parser->token.end);
    const char *last = Parser_text(parser, parser->previous.start);
    if (parser->previous.kind == TOKEN_NUMBER && next[0] == '/' && Character_is_digit(next[1])) {
        fail(parser, "for a mixed number, write (1 + 1/2)");
    }
    if (parser->previous.kind == TOKEN_UNIT && !Character_starts_name(*last)) {
        fail(parser, "for minutes and seconds of arc, write (30 + 15/60 + 20/3600) deg");
    }
}

void Habits_check_end(Parser *parser) {
    const char *next = Parser_text(parser, parser->token.end);
    switch (parser->token.kind) {
    case TOKEN_COLON:
        fail(parser, *next == '=' ? "to assign, write = without the colon"
                     : parser->previous.kind == TOKEN_STRING
                         ? "for a map write m = map(), and then m[\"key\"] = 1"
                     : parser->brackets > 0 ? "a range or a slice is 1..5, which includes both ends"
                     : at_clock_colon(parser)
                         ? "unexpected colon: for a time count minutes, as in (12*60 + 30), and "
                           "for a ratio write /"
                         : "unexpected colon: write / for a ratio, or 1..5 for a range");
        break;
    case TOKEN_COMMA:
        if (parser->brackets == 0 && Habits_at_list_comma(parser)) {
            fail(parser, "unexpected comma: write a = 1; b = 2 for two statements, or [1, 2] for "
                         "an array");
        }
        break;
    case TOKEN_NUMBER:
        check_second_numeral(parser);
        break;
    case TOKEN_IF:
        if (parser->previous.end > parser->lexer.source->last_start) {
            fail(parser, "for a value that depends on a condition, write condition ? a : b");
        }
        break;
    case TOKEN_TO:
        fail(parser, "'to' ends a whole statement: inside one, write hex(x) or sci(x) for text, or "
                     "1..5 for a range");
        break;
    default:
        break;
    }
}

void Habits_check_loop(Parser *parser) {
    const char *p = Character_skip_blanks(Parser_text(parser, parser->token.end));
    if (parser->token.kind != TOKEN_NAME || *p != ',') {
        return;
    }

    for (p = Character_skip_blanks(p + 1); Character_in_name(*p);) {
        p++;
    }
    p = Character_skip_blanks(p);
    if (p[0] == 'i' && p[1] == 'n' && !Character_in_name(p[2])) {
        fail(parser, "a loop has one variable: write for (k in m), and m[k] for the value");
    }
}

void Habits_refuse_conversion(Parser *parser, size_t place) {
    const Token *token = &parser->token;
    const char *advice = token->kind == TOKEN_NAME ? Advice_on_conversion(token->name)
                         : *Parser_text(parser, token->start) == '%' ? Advice_on_conversion("%")
                                                                     : NULL;
    if (token->kind == TOKEN_NUMBER) {
        advice = "a range is written 1..10, and round(x, 2) rounds to 2 places";
    }
    parser->lexer.source->focus = place;
    Fault_raise(CALC_SYNTAX, "'to' takes %s%s%s", Conversion_names, advice ? "; " : "",
                advice ? advice : "");
}

void Habits_refuse_backslash(const Source *source) {
    const char *next = Source_here(source) + 1;
    Fault_raise(CALC_SYNTAX, "unexpected character '\\': %s",
                next[0] == 'p' && !Character_starts_name(next[1]) ? Advice_on_setting("precision")
                : Character_starts_name(*next) || (*next && strchr("*()", *next))
                    ? "leave it out, or write // for the whole quotient"
                    : "write // for the whole quotient");
}

static bool is_module(const char *name) {
    static const char *const modules[] = {"math",       "Math",  "np", "numpy", "cmath",
                                          "statistics", "sympy", "mp", "mpmath"};
    for (size_t i = 0; i < sizeof modules / sizeof *modules; i++) {
        if (strcmp(name, modules[i]) == 0) {
            return true;
        }
    }
    return false;
}

void Habits_check_point(Source *source, const char *name) {
    const char *member = Source_here(source) + 1;
    if (!Character_starts_name(*member)) {
        return;
    }

    int length = 1;
    while (length < MOST_NAME_QUOTED && Character_in_name(member[length])) {
        length++;
    }
    if (is_module(name)) {
        Fault_raise(CALC_SYNTAX, "leave out '%s.': write %.*s alone", name, length, member);
    }
    if (strcmp(name, "random") == 0) {
        Fault_raise(CALC_SYNTAX, "%s", Advice_on_function("rand"));
    }
    Fault_raise(CALC_SYNTAX,
                "there are no methods or fields: write a call, as in a = append(a, x)");
}

/* In a script the warning waits for a result to be printed, with the variable still unused. */
void Habits_check_setting(Parser *parser, const Node *statement) {
    Symbols *symbols = parser->lexer.symbols;
    bool is_set_now = statement->kind == NODE_ASSIGN && statement->left->kind == NODE_NAME &&
                      statement->right->kind == NODE_SMALL &&
                      Advice_on_setting(statement->left->name);
    if (is_set_now) {
        symbols->stray = Symbols_get(symbols, statement->left->name);
        symbols->stray_statement = symbols->statements;
    }

    const Symbol *stray = symbols->stray;
    if (!stray || stray->last_statement != symbols->stray_statement) {
        symbols->stray = NULL;
    } else if (is_set_now ? parser->settings->interactive : statement->kind < NODE_ASSIGN) {
        char cause[CAUSE_SIZE];
        snprintf(cause, sizeof cause, "'" NAME "' is only a variable: %s", stray->name,
                 Advice_on_setting(stray->name));
        symbols->stray = NULL;
        Parser_warn(parser, parser->start, cause);
    }
}
