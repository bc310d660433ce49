/* The tree of a statement. Its nodes live in the calculator's arena, and own nothing. */
#ifndef CALC_SYNTAX_TREE_H
#define CALC_SYNTAX_TREE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "calc/value/small.h"

/* Beside each kind are the fields that it uses. A list runs through `next`. */
typedef enum Node_kind {
    /* Expressions that start with their left operand, and so form chains of any length. */
    NODE_BINARY,  /* left op right */
    NODE_AND,     /* left && right; if it keeps, a zero that decides it is its value */
    NODE_OR,      /* left || right */
    NODE_POSTFIX, /* left op */
    NODE_INDEX,   /* left[right] */

    NODE_NUMBER, /* the text from place to end */
    NODE_SMALL,  /* word / 10^places, a literal or what literals come to */
    NODE_WORD,   /* word */
    NODE_NAME,   /* name */
    NODE_FIELD,  /* $word, or if it keeps $name; op is its Leniency */
    NODE_CALL,   /* name(the list right); op is its Call_kind */
    NODE_ARRAY,  /* [the list right] */
    NODE_PREFIX, /* op right */
    NODE_CHOICE, /* left ? right : right->next */
    NODE_RANGE,  /* left..right */
    NODE_GATHER, /* an array of all that the statement right yields */

    NODE_TEXT,    /* what `convert` makes of the text from place to end */
    NODE_NUMERAL, /* the same, but it is read again if the input base is not 10 */
    NODE_CELL,    /* name[right], where arrays have names of their own */
    NODE_CELLS,   /* name[] */

    NODE_ASSIGN, /* left = right */
    NODE_UPDATE, /* left op= right, and ++left */
    NODE_STEP,   /* left++ or left--, by op; right is the 1 */

    /* Statements. Any expression is one too. */
    NODE_BLOCK,    /* the list right */
    NODE_IF,       /* if (left) right, else right->next if there is one */
    NODE_ELSE_DUE, /* stands for an `else` that a later line may bring */
    NODE_LOOP,     /* while (left, if there is one) { right; then right->next, if there is one } */
    NODE_QUIET,    /* right, which is not printed */
    NODE_EACH,     /* for (left in right) right->next; if it keeps, left is local to the loop */
    NODE_YIELD,    /* right, as the next item of the NODE_GATHER that this is in */
    NODE_CONVERT,  /* right to name */
    NODE_BREAK,
    NODE_CONTINUE,
    NODE_RETURN, /* right, if there is one; unless it keeps, that may be a call with no value */
    NODE_PRINT,  /* the list right; if it keeps, each number becomes `ans` */
    NODE_AUTO,   /* name, and right if it has a first value */
    NODE_QUIT,
    NODE_DEFINE /* left is the call that shows the name and parameters; right is the body */
} Node_kind;

/* What a call has settled by the time it is read. Infix notation settles nothing. */
typedef enum Call_kind {
    CALL_OPEN,    /* nothing: it gives what the name's function returns, if that is anything */
    CALL_BUILTIN, /* it stays with the built-in, even if the name is given a function later */
    CALL_VALUED   /* it has a value, which is 0 if the function returns none */
} Call_kind;

typedef struct Node {
    uint8_t kind;
    uint8_t op;
    bool parenthesised;
    bool keeps;
    uint8_t places;
    bool is_count; /* see ROLE_COUNT */
    bool is_percentage;
    size_t place; /* an offset in the source's text */
    struct Node *next;
    union {
        struct Node *left;
        const char *name;
        size_t end;
        int64_t word;
    };
    union {
        struct Node *right;
        Value (*convert)(const char *start, const char *end);
    };
} Node;

static inline bool Node_is_chained(const Node *node) {
    return node->kind <= NODE_INDEX;
}

static inline bool Node_is_literal(const Node *node) {
    return node->kind == NODE_NUMBER || node->kind == NODE_SMALL;
}

static inline Value Node_small(const Node *node) {
    return (Value){.kind = node->places > 0 ? VALUE_DECIMAL : VALUE_WORD,
                   .extent = node->places,
                   .word = node->word};
}

static inline void Node_set_small(Node *node, Value small) {
    node->kind = NODE_SMALL;
    node->places = (uint8_t)Small_places(small);
    node->word = small.word;
}

static inline bool Node_assigns(const Node *node) {
    return node->kind >= NODE_ASSIGN && node->kind <= NODE_STEP;
}

#endif
