#include "calc/infix/language.h"

#include "calc/builtin/builtin.h"
#include "calc/compile/compile.h"
#include "calc/exec/setting_variables.h"
#include "calc/infix/grammar.h"
#include "calc/infix/habits.h"
#include "calc/infix/words.h"
#include "calc/syntax/recover.h"

static bool next(Session *session) {
    return Lexer_next_statement(session->source, false);
}

/* An `if` on a line of its own runs at once, so that whoever sent it gets the answer. An `else`
 * that follows is then a statement of its own, and runs if that `if` did nothing. */
void Infix_run(Session *session) {
    Parser parser = Session_parser(session, Infix_scan_word);
    Statement statement = Infix_statement(&parser, session->else_allowed);
    Habits_check_setting(&parser, statement.tree);
    bool skipped = statement.is_else && !session->machine.else_due;
    session->else_allowed = parser.else_open;
    session->machine.else_due = false;
    Session_run(session, &parser, skipped ? NULL : statement.tree, NULL);
}

static void recover(Session *session, Calc_status status) {
    (void)status;
    Recover_statement(session->source, (Continuations){.operators = true, .comments = true},
                      session->settings.interactive);
}

static void free_function(void *slot) {
    Function_free(*(Function **)slot);
}

/* The text must be one definition, and nothing else. */
Function *Infix_definition(void *session, Reader *reader, Symbol **symbol) {
    Session_open(session, "<workspace>", reader);
    if (!next(session)) {
        return NULL;
    }

    Parser parser = Session_parser(session, Infix_scan_word);
    Node *tree = Infix_statement(&parser, false).tree;
    if (tree->kind != NODE_DEFINE) {
        return NULL;
    }

    *symbol = Symbols_get(parser.lexer.symbols, tree->left->name);
    Function **held = Scope_object(sizeof *held, free_function);
    *held = Compile_definition(&parser, tree, NULL);
    Function *function = next(session) ? NULL : *held;
    *held = function ? NULL : *held;
    return function;
}

const Language Infix_language = {
    .name = "infix",
    .builtins = Builtins,
    .rules = &(const Rules){.assign = Settings_assign},
    .print = Output_plainly,
    .next = next,
    .run = Infix_run,
    .recover = recover,
};
