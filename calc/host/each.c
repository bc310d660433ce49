/* The text is compiled once, into an arena of its own, so that its code outlasts an error. */
#include "calc/host/each.h"

#include "calc/compile/compile.h"
#include "calc/exec/fields.h"
#include "calc/host/run.h"
#include "calc/host/state.h"
#include "calc/infix/grammar.h"
#include "calc/infix/words.h"
#include "calc/syntax/cells.h"

typedef struct Each {
    Session *session;
    Buffer text;
    Arena_T arena;
    Code *statements;
    size_t count;
    Symbol *variable;
    Value hidden; /* the variable's own value */
} Each;

static void end(void *object) {
    Each *each = object;
    Session *session = each->session;
    if (each->variable) {
        Value_set(&each->variable->value, each->hidden);
    }
    session->machine.row_variable = NULL;
    session->rows.by_row = false;
    session->rows.known_name = NULL;

    Buffer_free(&each->text);
    if (each->arena) {
        Arena_dispose(&each->arena);
    }
}

static const char *first_name(const Each *each) {
    for (const Code *code = each->statements; code < each->statements + each->count; code++) {
        for (size_t i = 0; i < code->length; i++) {
            if (code->instructions[i].code == CODE_FIELD && code->instructions[i].symbol) {
                return code->instructions[i].symbol->name;
            }
        }
    }
    return NULL;
}

static void take_variable(Each *each) {
    Symbols *symbols = &each->session->symbols;
    Symbol *variable = Symbols_named(symbols, "x");
    if (variable->value.kind != VALUE_UNSET && variable->last_statement == symbols->statements) {
        Fault_warn(
            "here x is the number in each row, which hides your own x: give yours another name");
    }
    each->hidden = Value_take(&variable->value);
    each->variable = variable;

    for (Symbol *symbol = symbols->newest; symbol; symbol = symbol->older) {
        symbol->column = 0;
    }
}

static void compile(Calc_T calc, void *argument) {
    Each *each = argument;
    Session *session = &calc->session;
    if (session->settings.rpn) {
        Fault_raise(CALC_USAGE, "--each takes infix notation, not RPN");
    }

    Parser parser = Session_parser(session, Infix_scan_word);
    parser.arena = each->arena = Arena_new();
    Node *first = Infix_program(&parser);
    size_t count = 0;
    for (const Node *statement = first; statement; statement = statement->next) {
        count++;
    }

    each->statements = SCOPE_ARRAY(Code, count);
    for (Node *statement = first; statement; statement = statement->next) {
        each->statements[each->count++] = Compile_statement(&parser, statement);
    }
    session->source->focus = 0;
    take_variable(each);
    session->rows.known_name = first_name(each);
    session->rows.by_row = true;
}

/* A statement that meets an empty cell stops there. */
static void run_past_empty_cells(Machine *machine, const Code *code) {
    TRY {
        Machine_run_statement(machine, *code);
    }
    EXCEPT(Cells_Skipped) {
        Machine_unwind(machine, 0, 0);
        machine->locals = machine->stack;
        machine->at = NULL;
    }
    END_TRY;
}

static void run_row(const Each *each) {
    Machine *machine = &each->session->machine;
    bool skips = machine->rows->layout.skip_empty;
    Value_set(&each->variable->value, UNSET);
    machine->row_variable = each->variable;

    size_t count =
        skips && Fields_are_empty(machine, each->statements, each->count) ? 0 : each->count;
    for (const Code *code = each->statements; code < each->statements + count; code++) {
        if (skips) {
            run_past_empty_cells(machine, code);
        } else {
            Machine_run_statement(machine, *code);
        }
    }
    machine->row_variable = NULL;
}

static void run_rows(Calc_T calc, void *each) {
    calc->session.machine.row_variable = NULL;
    while (Rows_next(&calc->session.rows)) {
        run_row(each);
    }
}

bool Each_run(Calc_T calc) {
    Session *session = &calc->session;
    Scope scope = Scope_open();
    Each *each = Scope_object(sizeof *each, end);
    *each = (Each){session, .text = calc->each};
    calc->each = (Buffer){0};

    Buffer unread = each->text;
    Session_open(session, "<each>", Reader_temp(Reader_read_buffer, &unread));
    bool done = Run_guarded(calc, compile, each);
    while (done && !Run_guarded(calc, run_rows, each)) {
        done =
            Run_may_go_on(calc) && session->rows.progress.started && !session->input.reader.failed;
    }
    Scope_close(scope);
    return done && calc->fault.exit_status < 0;
}
