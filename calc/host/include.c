#include "calc/host/include.h"

#include "calc/host/state.h"
#include "calc/infix/language.h"

enum { MOST_INCLUDES = 64 };

/* What the statement that is waiting needs back. */
typedef struct Waiting {
    Calc_T calc;
    Arena_T statement;
    const Instruction *at;
    const Builtin *builtin;
    bool else_due;
} Waiting;

static void resume(void *object) {
    const Waiting *waiting = object;
    Session *session = &waiting->calc->session;
    if (session->statement != waiting->statement) {
        Arena_dispose(&session->statement);
    }
    session->statement = waiting->statement;
    session->machine.at = waiting->at;
    session->machine.builtin = waiting->builtin;
    session->machine.else_due = waiting->else_due;
    waiting->calc->includes--;
}

static void suspend(Calc_T calc) {
    Session *session = &calc->session;
    Machine *machine = &session->machine;
    Waiting *waiting = Scope_object(sizeof *waiting, resume);
    *waiting =
        (Waiting){calc, session->statement, machine->at, machine->builtin, machine->else_due};
    calc->includes++;

    session->statement = Arena_new();
    machine->at = NULL;
    machine->builtin = NULL;
}

/* An error is reported here, while its place is known. */
void Include_run(void *closure, const char *name, const Buffer *text) {
    Calc_T calc = closure;
    Session *session = &calc->session;
    if (session->machine.depth > 0 || session->machine.formulas > 0) {
        Fault_raise(CALC_MATH, "a script can be included only outside any function");
    }
    if (calc->includes == MOST_INCLUDES) {
        Fault_raise(CALC_LIMIT, "scripts are more than %d deep: does one include itself?",
                    MOST_INCLUDES);
    }

    Scope scope = Scope_open();
    Buffer rest = *text;
    suspend(calc);
    Session_open(session, name, Reader_temp(Reader_read_buffer, &rest));
    TRY {
        while (Infix_language.next(session)) {
            Infix_run(session);
            Watch_tick();
        }
    }
    ELSE {
        if (Except_frame.exception == &Fault_Quit) {
            RERAISE;
        }
        Report_error(calc, Except_frame.exception);
        RAISE(Report_Given);
    }
    END_TRY;
    Scope_close(scope);
}
