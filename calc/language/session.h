/* What a language is handed: the parts below it, joined together. */
#ifndef CALC_LANGUAGE_SESSION_H
#define CALC_LANGUAGE_SESSION_H

#include "calc/builtin/world.h"
#include "calc/syntax/parser.h"

typedef struct Session {
    Settings settings;
    Symbols symbols;
    Machine machine;
    Operands stack;
    Input input;
    Rows rows;
    Output output;
    World world;

    Source *source;       /* the text that is running, if any */
    Arena_T statement;    /* the tree and the code of the statement in hand */
    bool else_allowed;    /* the last statement was an `if` with no `else` */
    Value earlier_stacks; /* an array of them for `undo`, or unset */
    size_t noted_line;    /* of the source, that the last of those was kept for; 0 for none */
    void *own;            /* whatever else its language keeps */
} Session;

/* Starts one that is all zeros. It can be freed even if that raises. */
void Session_init(Session *session);
void Session_free(Session *session);

/* After a raise: drops the statement in hand. */
void Session_reset(Session *session);

/* Makes the source a new one, until the scope closes. */
void Session_open(Session *session, const char *name, Reader *reader);

/* A parser for the statement at the source's cursor, in a language with these words. */
Parser Session_parser(Session *session, bool scan_word(Source *, Symbols *, Token *));

/* Runs the tree that the parser has made, or takes its definition, and then releases it. The tree
 * may be null, and so may dynamic. */
void Session_run(Session *session, const Parser *parser, Node *tree, const Scoping *dynamic);

#endif
