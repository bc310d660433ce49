#include "calc/infix/comprehension.h"

#include "calc/core/characters.h"
#include "calc/infix/expression.h"
#include "calc/infix/habits.h"

bool Comprehension_at_items(const Parser *parser) {
    const char *next = Character_skip_blanks(Parser_text(parser, parser->token.end));
    return parser->token.kind == TOKEN_NAME && next[0] == 'i' && next[1] == 'n' &&
           !Character_in_name(next[2]);
}

void Comprehension_items(Parser *parser, Node *loop) {
    if (!Comprehension_at_items(parser)) {
        Habits_check_loop(parser);
        Parser_fail(parser, loop->place,
                    "write a name and its items after for, as in: for k in 1..10");
    }

    const char *name = parser->token.name;
    loop->kind = NODE_EACH;
    loop->left = Parser_keyword(parser, NODE_NAME);
    loop->left->name = name;
    Parser_advance(parser);
    loop->right = Expression_nested(parser, PRIORITY_CHOICE);
    parser->is_recent = true;
}

/* Each clause holds the next as its body, and the last one yields the item. */
Node *Comprehension_parse(Parser *parser, Node *item) {
    int depth = parser->depth;
    Node *whole = Parser_node(parser, NODE_GATHER, parser->token.start);
    Node **body = &whole->right;

    while (parser->token.kind == TOKEN_FOR || parser->token.kind == TOKEN_IF) {
        Parser_descend(parser);
        bool is_loop = parser->token.kind == TOKEN_FOR;
        Node *clause = *body = Parser_keyword(parser, NODE_IF);
        if (is_loop) {
            Comprehension_items(parser, clause);
            clause->keeps = true;
        } else {
            clause->left = Expression_nested(parser, PRIORITY_CHOICE);
        }
        body = is_loop ? &clause->right->next : &clause->right;
    }
    if (Habits_at_list_comma(parser)) {
        Parser_fail(parser, parser->token.start,
                    "a comprehension stands alone in its brackets: write sum(k for k in 1..9) + 5, "
                    "or for two loops [j*k for j in 1..3 for k in 1..3]");
    }

    *body = Parser_node(parser, NODE_YIELD, item->place);
    (*body)->right = item;
    parser->depth = depth;
    return whole;
}
