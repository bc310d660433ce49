#include "calc/language/session.h"

#include "calc/compile/compile.h"
#include "calc/exec/setting_variables.h"

enum { LONG_STATEMENT = 4096 }; /* bytes of text; after one, the arena gives its memory back */

void Session_init(Session *session) {
    session->output.settings = &session->settings;
    session->machine = (Machine){.settings = &session->settings,
                                 .symbols = &session->symbols,
                                 .output = &session->output,
                                 .source = &session->source,
                                 .world = &session->world,
                                 .rows = &session->rows};
    session->rows.reader = &session->input.reader;
    session->world = (World){.input = &session->input,
                             .rows = &session->rows,
                             .output = &session->output,
                             .workspace = {.machine = &session->machine, .stack = &session->stack}};

    session->statement = Arena_new();
    Symbols_init(&session->symbols);
    Settings_init(&session->settings, &session->symbols);
}

void Session_free(Session *session) {
    Value_release(session->stack.items);
    Value_release(session->earlier_stacks);
    Machine_reset(&session->machine);
    for (Symbol *symbol = session->symbols.newest; symbol; symbol = symbol->older) {
        Symbol_define(symbol, NULL);
    }
    Symbols_free(&session->symbols);
    Input_free(&session->input);
    Rows_free(&session->rows);
    Value_release(session->world.arguments);
    Output_free(&session->output);
    if (session->statement) {
        Arena_dispose(&session->statement);
    }
}

void Session_reset(Session *session) {
    session->stack.in_use = 0;
    Machine_reset(&session->machine);
    Arena_free(session->statement);
    Output_shrink(&session->output);
}

typedef struct Open_source {
    Source source;
    Session *session;
    Source *outer;
    bool else_allowed;
} Open_source;

static void close_source(void *object) {
    Open_source *open = object;
    Buffer_free(&open->source.text);
    open->session->source = open->outer;
    if (open->outer) {
        open->session->else_allowed = open->else_allowed;
    }
}

void Session_open(Session *session, const char *name, Reader *reader) {
    const char *atom = Symbols_atom(&session->symbols, name, strlen(name));
    Open_source *open = Scope_object(sizeof *open, close_source);
    *open = (Open_source){
        .session = session, .outer = session->source, .else_allowed = session->else_allowed};
    Source_start(&open->source, atom, reader);

    session->else_allowed &= session->settings.interactive && !session->source;
    session->source = &open->source;
    session->noted_line = 0;
}

Parser Session_parser(Session *session, bool scan_word(Source *, Symbols *, Token *)) {
    session->symbols.statements++;
    return (Parser){.lexer = {session->source, &session->symbols, scan_word},
                    .settings = &session->settings,
                    .arena = session->statement,
                    .output = &session->output,
                    .start = session->source->cursor};
}

void Session_run(Session *session, const Parser *parser, Node *tree, const Scoping *dynamic) {
    Scope scope = Scope_open();
    if (tree && tree->kind == NODE_DEFINE) {
        Symbol *symbol = Symbols_get(&session->symbols, tree->left->name);
        Symbol_define(symbol, Compile_definition(parser, tree, dynamic));
    } else if (tree) {
        Machine_run_statement(&session->machine, Compile_statement(parser, tree));
    }
    Scope_close(scope);

    if (session->source->cursor - parser->start < LONG_STATEMENT) {
        Arena_release(session->statement, (Arena_mark_T){NULL});
    } else {
        Arena_free(session->statement);
    }
}
