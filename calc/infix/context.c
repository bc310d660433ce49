#include "calc/infix/context.h"

#include "calc/core/characters.h"
#include "calc/core/sizes.h"
#include "calc/infix/grammar.h"
#include "calc/syntax/literal.h"

static const struct {
    const char *word;
    Token_kind kind;
} operators[] = {{"mod", TOKEN_OPERATOR},
                 {"and", TOKEN_AND},
                 {"or", TOKEN_OR},
                 {"of", TOKEN_OF},
                 {"to", TOKEN_TO}};

/* The kind that a name has after an operand, if it is one of those. */
static Token_kind operator_kind(const char *name) {
    for (size_t i = 0; i < sizeof operators / sizeof *operators; i++) {
        if (strcmp(name, operators[i].word) == 0) {
            return operators[i].kind;
        }
    }
    return TOKEN_NAME;
}

bool Context_at_word(const Parser *parser, const char *word) {
    return parser->token.kind == TOKEN_NAME && strcmp(parser->token.name, word) == 0;
}

bool Context_is_users(Parser *parser, const char *name) {
    const Symbol *symbol = Symbols_get(parser->lexer.symbols, name);
    return symbol->value.kind != VALUE_UNSET || symbol->function ||
           symbol->last_statement == parser->lexer.symbols->statements;
}

bool Context_negates(Parser *parser, const char *name) {
    const Token *next = &parser->token;
    switch (next->kind) {
    case TOKEN_NUMBER:
    case TOKEN_STRING:
    case TOKEN_FIELD:
    case TOKEN_ROOT:
    case TOKEN_TILDE:
        return true;
    case TOKEN_NAME:
        return operator_kind(next->name) == TOKEN_NAME || !Context_is_users(parser, name);
    case TOKEN_OPERATOR:
        return next->op <= OP_SUBTRACT && !Context_is_users(parser, name);
    default:
        return (next->kind == TOKEN_BANG || next->kind == TOKEN_STEP) &&
               !Context_is_users(parser, name);
    }
}

/* The name or the keyword at p, as an atom, or null. */
static const char *word_at(Parser *parser, const char *p) {
    size_t length = 0;
    while ((length == 0 ? Character_starts_name : Character_in_name)(p[length])) {
        length++;
    }
    return length > 0 ? Symbols_atom(parser->lexer.symbols, p, length) : NULL;
}

/* Whether an operand starts at p, with something that could not follow one. */
static bool starts_plain_operand(Parser *parser, const char *p) {
    const char *word = word_at(parser, p);
    uint32_t code = Character_at(p).code;
    return word ? Lexer_keyword(word) == TOKEN_NAME && strcmp(word, "xor") != 0
                : Literal_starts(p) || code == '"' || code == '$' || code == '~' || code == U'√' ||
                      code == U'π';
}

static bool starts_operand(Parser *parser, const char *p) {
    uint32_t code = Character_as_typed(p).code;
    return starts_plain_operand(parser, p) || code == '(' || code == '[' || code == '+' ||
           code == '-' || (code == '!' && p[1] != '=');
}

/* In `15% of 80` the word is no divisor, but in `15% of` it is. */
static bool is_operator_word(Parser *parser, const char *p) {
    const char *word = word_at(parser, p);
    if (!word || operator_kind(word) == TOKEN_NAME) {
        return false;
    }
    const char *next = Character_skip_blanks(p + strlen(word));
    return starts_plain_operand(parser, next) ||
           (starts_operand(parser, next) && !Context_is_users(parser, word));
}

/* A % at the end of a line has always gone on to the next. It still does, if the whole statement
 * can be read so. At a prompt it does not, since an answer is awaited. */
static bool ends_as_percentage(Parser *parser) {
    if (parser->line_end == LINE_END_OPEN) {
        parser->line_end = !parser->settings->interactive && Infix_reads_as_remainder(parser)
                               ? LINE_END_REMAINDER
                               : LINE_END_PERCENTAGE;
    }
    if (parser->line_end == LINE_END_REMAINDER && parser->previous.kind == TOKEN_NUMBER) {
        Parser_warn(parser, parser->token.start,
                    "this % is a remainder by the next line: for a percentage end the line with ;");
    }
    return parser->line_end == LINE_END_PERCENTAGE;
}

/* Nobody lays out a remainder as in `15% + 10`. A % with a space before it may have lost an empty
 * shell variable after it, so that is a percentage only before a word. */
static bool is_percentage(Parser *parser) {
    const char *p = Parser_text(parser, parser->token.start);
    const char *next = Character_skip_blanks(p + 1);
    if (is_operator_word(parser, next)) {
        return true;
    }
    if (parser->previous.end != parser->token.start) {
        return false;
    }

    if (*next == '\n' || *next == '#' || *next == '\\' || (next[0] == '/' && next[1] == '*')) {
        return ends_as_percentage(parser);
    }
    return !starts_operand(parser, next) ||
           (parser->previous.kind == TOKEN_NUMBER && Character_is_digit(p[-1]) && p[1] == ' ' &&
            (p[2] == '+' || p[2] == '-') && p[3] == ' ');
}

static bool is_unit(Parser *parser, const char *name) {
    bool is_called = *Parser_text(parser, parser->token.end) == '(';
    return (Size_named(name) || strcmp(name, "deg") == 0 || strcmp(name, "KB") == 0) &&
           !is_called && !Context_is_users(parser, name);
}

void Context_classify(Parser *parser) {
    Token *token = &parser->token;
    Token_kind kind = token->kind;
    if (kind == TOKEN_NAME) {
        token->kind = is_unit(parser, token->name) ? TOKEN_UNIT : operator_kind(token->name);
        token->op = OP_MODULO;
    } else if (kind == TOKEN_OPERATOR && *Parser_text(parser, token->start) == '%' &&
               parser->classified != token->start && is_percentage(parser)) {
        token->kind = TOKEN_PERCENT;
    }
    parser->classified = token->start;
    parser->is_recent |= token->kind != kind;
}
