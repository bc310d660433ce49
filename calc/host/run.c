#include "calc/host/run.h"

#include "base/scope.h"
#include "calc/bc/grammar.h"
#include "calc/compile/compile.h"
#include "calc/core/characters.h"
#include "calc/dc/dc.h"
#include "calc/host/state.h"
#include "calc/infix/grammar.h"
#include "calc/rpn/rpn.h"

enum { LONG_STATEMENT = 4096 }; /* bytes of text; after one, the arena gives its memory back */

bool Run_guarded(Calc_T calc, Run_action *action, void *argument) {
    volatile bool succeeded = true;
    TRY {
        action(calc, argument);
    }
    ELSE {
        succeeded = Except_frame.exception == &Fault_Quit;
        if (!succeeded) {
            calc->program_failed = true;
            Report_error(calc, Except_frame.exception);
        }
        calc->rpn_operands = 0;
        Machine_reset(&calc->machine);
        Arena_free(calc->statement);
        Output_shrink(&calc->output);
    }
    END_TRY;
    return succeeded;
}

/* An `if` on a line of its own runs at once, so that whoever sent it gets the answer. An `else`
 * that follows is then a statement of its own, and runs if that `if` did nothing. */
static void run_infix_statement(Calc_T calc) {
    Source *source = calc->source;
    size_t start = source->cursor;
    Scope scope = Scope_open();

    Statement statement = calc->settings.dialect == DIALECT_BC
                              ? (Statement){Bc_parse_line(calc), false}
                              : Parse_statement(calc);
    bool skipped = statement.is_else && !calc->machine.else_due;
    calc->machine.else_due = false;

    if (statement.tree->kind == NODE_DEFINE) {
        Symbol *symbol = Symbols_get(calc, statement.tree->left->name);
        Symbol_define(symbol, Compile_definition(calc, statement.tree, source->cursor));
    } else if (!skipped) {
        Machine_run(calc, Compile_statement(calc, statement.tree));
    }

    Scope_close(scope);
    if (source->cursor - start < LONG_STATEMENT) {
        Arena_release(calc->statement, (Arena_mark_T){NULL});
    } else {
        Arena_free(calc->statement);
    }
}

static void run_statements(Calc_T calc, void *unused) {
    (void)unused;
    if (calc->settings.dialect == DIALECT_DC) {
        Dc_run(calc);
        return;
    }

    while (Source_next_statement(calc)) {
        if (calc->settings.interactive) {
            Timer_start(calc);
        }
        if (!calc->settings.rpn || !Rpn_step(calc)) {
            run_infix_statement(calc);
        }
        Watch_tick();
    }
}

static bool may_go_on(Calc_T calc) {
    Calc_status status = calc->report.status;
    if (status == CALC_IO || status == CALC_INTERRUPTED || calc->source->reader->failed) {
        return false;
    }
    return calc->settings.interactive ||
           (calc->settings.keep_going && !Timer_expired(&calc->timer));
}

static void skip_failed_statement(Calc_T calc, void *unused) {
    (void)unused;
    if (calc->settings.interactive) {
        Timer_start(calc);
    }
    if (calc->settings.dialect != DIALECT_DC) {
        Source_recover(calc);
    } else if (calc->report.status != CALC_MATH && calc->report.status != CALC_SYNTAX) {
        Dc_abandon(calc->dc);
    }
}

void Run_source(Calc_T calc, const char *name, Calc_reader *read, void *closure) {
    Scope scope = Scope_open();
    Source_open(calc, name, read ? Reader_temp(read, closure) : &calc->input.reader);

    bool more = true;
    while (more && !Run_guarded(calc, run_statements, NULL)) {
        more = may_go_on(calc) && Run_guarded(calc, skip_failed_statement, NULL);
    }
    Dc_abandon(calc->dc);
    Scope_close(scope);
}
