#include "calc/infix/fields.h"

#include "calc/core/characters.h"
#include "calc/infix/words.h"
#include "calc/syntax/cells.h"
#include "calc/value/string.h"

enum { DECIMAL = 10, MOST_COLUMNS = 1000000000 };

static const char *quoted_name(Parser *parser, const char *start, const char *end) {
    Scope scope = Scope_open();
    Value *text = Value_temp();
    *text = Infix_string(start, end);
    const char *name = Symbols_atom(parser->lexer.symbols, text->string->bytes, text->extent);
    Scope_close(scope);
    return name;
}

Node *Field_parse(Parser *parser) {
    const char *start = Parser_text(parser, parser->token.start + 1);
    const char *end = Parser_text(parser, parser->token.end);
    Node *node = Parser_node(parser, NODE_FIELD, parser->token.start);
    node->op = LENIENCY_TEXT;
    node->keeps = !Character_is_digit(*start);
    if (node->keeps) {
        node->name = *start == '"'
                         ? quoted_name(parser, start, end)
                         : Symbols_atom(parser->lexer.symbols, start, (size_t)(end - start));
    }
    for (const char *p = start; !node->keeps && p < end; p++) {
        node->word =
            node->word < MOST_COLUMNS / DECIMAL ? node->word * DECIMAL + (*p - '0') : MOST_COLUMNS;
    }

    parser->is_recent = true;
    Parser_advance(parser);
    return node;
}

void Field_allow_text(Node *node) {
    if (node->kind == NODE_FIELD) {
        node->op = LENIENCY_ALL;
    }
}

void Field_note_operation(Node *operation) {
    if (operation->left->kind == NODE_TEXT || operation->right->kind == NODE_TEXT) {
        Field_allow_text(operation->left);
        Field_allow_text(operation->right);
    }
}

void Field_note_call(Node *call) {
    static const char *const takers[] = {"str",   "printf", "split", "upper",
                                         "lower", "len",    "has",   "parse"};
    for (Node *argument = call->right; argument; argument = argument->next) {
        for (size_t i = 0; argument->kind == NODE_FIELD && i < sizeof takers / sizeof *takers;
             i++) {
            if (strcmp(call->name, takers[i]) == 0) {
                Field_allow_text(argument);
            }
        }
    }
}
