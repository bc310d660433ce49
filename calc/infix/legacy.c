/* Where version 0.1 gave a meaning to text that later syntax would read otherwise. */
#include <strings.h>

#include "calc/core/fault.h"
#include "calc/infix/grammar.h"

/* A script may define any later built-in's name, with the body on the next line. */
static const char reserved[] =
    " abs sign min max floor ceil trunc round frac num den quo rem gcd lcm xgcd powmod invmod "
    "jacobi"
    " isqrt iroot ilog ndigits binomial fib isprime nextprime prevprime factor random seed popcount"
    " bitlen bit signed unsigned rotl rotr bswap clz ctz pi e sqrt cbrt root exp ln log log2 log10"
    " sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh hypot rad deg len sum prod"
    " mean median sort str hex oct bin parse printf read eof readall assert exit save load plot ";

const Builtin *Infix_reserved(const Parser *parser, const char *name) {
    size_t length = strlen(name);
    for (const char *p = reserved; (p = strchr(p, ' ')); p++) {
        if (strncasecmp(p + 1, name, length) == 0 && p[1 + length] == ' ') {
            return Builtin_named(parser->lexer.symbols, name);
        }
    }
    return NULL;
}

static bool is_unset(const Parser *parser, const char *name) {
    const Builtin *builtin = Infix_reserved(parser, name);
    return Symbols_get(parser->lexer.symbols, name)->value.kind == VALUE_UNSET &&
           !(builtin && Builtin_is_constant(builtin));
}

typedef enum Outcome { MAY_RUN, FAILS, MAY_SET_NAMES } Outcome;

/* Whether plain arithmetic is sure to read a variable that is not set. */
static Outcome foresee(const Parser *parser, const Node *node) {
    Outcome outcome = MAY_RUN;
    for (; node->kind == NODE_BINARY && outcome != MAY_SET_NAMES; node = node->left) {
        Outcome right = foresee(parser, node->right);
        outcome = right > outcome ? right : outcome;
    }

    if (node->kind == NODE_NAME) {
        return outcome == MAY_RUN && is_unset(parser, node->name) ? FAILS : outcome;
    }
    bool is_builtin =
        node->kind == NODE_CALL && !Symbols_get(parser->lexer.symbols, node->name)->function;
    if (!is_builtin && node->kind != NODE_PREFIX) {
        return Node_is_literal(node) || node->kind == NODE_TEXT || node->kind == NODE_WORD
                   ? outcome
                   : MAY_SET_NAMES;
    }
    for (const Node *operand = node->right; operand; operand = operand->next) {
        Outcome next = foresee(parser, operand);
        outcome = next > outcome ? next : outcome;
    }
    return outcome;
}

/* `rate = 5%` with `200*rate` under it did not run. */
static bool ran(Parser *trial) {
    volatile bool valid = false;
    TRY {
        const Node *tree = Infix_statement(trial, true).tree;
        valid = !trial->is_recent &&
                foresee(trial, tree->kind == NODE_ASSIGN ? tree->right : tree) != FAILS;
    }
    ELSE {
        if (!Fault_is_mistake(Except_frame.exception)) {
            RERAISE;
        }
    }
    END_TRY;
    return valid;
}

/* Lines that a failed trial has read are not tried again, so a column of percentages takes linear
 * time. */
bool Infix_reads_as_remainder(const Parser *parser) {
    Source *source = parser->lexer.source;
    if (parser->is_recent || source->last_line <= source->tried_line) {
        return false;
    }

    Source before = *source;
    Parser trial = {parser->lexer,  parser->settings,       parser->arena,
                    parser->output, .start = parser->start, .line_end = LINE_END_REMAINDER};
    source->cursor = parser->start;
    source->open_blocks = 0;

    Scope scope = Scope_open();
    Fault_mute();
    bool valid = ran(&trial);
    Scope_close(scope);

    source->tried_line = valid ? 0 : source->last_line;
    source->cursor = before.cursor;
    source->focus = before.focus;
    source->open_blocks = before.open_blocks;
    source->retry_line = false;
    return valid;
}
