#include "calc/host/run.h"

#include "base/scope.h"
#include "calc/host/languages.h"
#include "calc/host/state.h"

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
        Session_reset(&calc->session);
    }
    END_TRY;
    return succeeded;
}

static void run_statements(Calc_T calc, void *unused) {
    (void)unused;
    const Language *notation = Languages_notation(calc);
    while (notation->next(&calc->session)) {
        if (calc->session.settings.interactive) {
            Timer_start(calc);
        }
        notation->run(&calc->session);
        Watch_tick();
    }
}

bool Run_may_go_on(Calc_T calc) {
    Calc_status status = calc->report.status;
    if (status == CALC_IO || status == CALC_INTERRUPTED || calc->session.source->reader->failed) {
        return false;
    }
    return calc->session.settings.interactive ||
           (calc->session.settings.keep_going && !Timer_expired(&calc->timer));
}

static void skip_failed_statement(Calc_T calc, void *unused) {
    (void)unused;
    if (calc->session.settings.interactive) {
        Timer_start(calc);
    }
    Languages_notation(calc)->recover(&calc->session, calc->report.status);
}

void Run_source(Calc_T calc, const char *name, Calc_reader *read, void *closure) {
    Scope scope = Scope_open();
    Host_reader host = {calc, read, closure};
    Session_open(&calc->session, name,
                 read ? Reader_temp(Host_read, &host) : &calc->session.input.reader);

    bool more = true;
    while (more && !Run_guarded(calc, run_statements, NULL)) {
        more = Run_may_go_on(calc) && Run_guarded(calc, skip_failed_statement, NULL);
    }
    if (calc->language->end_source) {
        calc->language->end_source(&calc->session);
    }
    Scope_close(scope);
}
