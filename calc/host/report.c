#include "calc/host/report.h"

#include <stdio.h>
#include <string.h>

#include "ap/real/deferred.h"
#include "base/mem.h"
#include "base/work.h"
#include "calc/host/state.h"
#include "calc/value/inexact.h"

const Except_T Report_Given = {"An error has been reported"};

static void describe_memory(Fault *fault) {
    enum { KILO = 1024, SHOWN_FROM = 10 * KILO };
    size_t limit = Context_current.limit;
    const char *unit = "BKMGTPE";
    for (; limit >= SHOWN_FROM || (limit >= KILO && limit % KILO == 0); limit /= KILO) {
        unit++;
    }

    fault->status = CALC_MEMORY;
    snprintf(fault->cause, sizeof fault->cause,
             limit > 0 ? "not enough memory (--max-memory is %zu%c)" : "not enough memory", limit,
             *unit);
}

static void describe_stop(Calc_T calc) {
    Fault *fault = &calc->fault;
    bool late = Timer_expired(&calc->timer);

    fault->status = late ? CALC_LIMIT : CALC_INTERRUPTED;
    snprintf(fault->cause, sizeof fault->cause, "%s",
             late ? "the time limit has passed (--timeout)" : "interrupted");
}

static void describe(Calc_T calc, const Except_T *exception) {
    Fault *fault = &calc->fault;
    if (calc->session.output.error != 0 && !Timer_expired(&calc->timer)) {
        fault->status = CALC_IO;
        snprintf(fault->cause, sizeof fault->cause, "cannot write the output: %s",
                 strerror(calc->session.output.error));
    } else if (exception == &Mem_Failed || exception == &Arena_Failed ||
               exception == &Arena_NewFailed) {
        describe_memory(fault);
    } else if (exception == &Deferred_TooLong) {
        describe_memory(fault);
        size_t length = strlen(fault->cause);
        snprintf(fault->cause + length, sizeof fault->cause - length,
                 " for the exact value: --sci or sci(x) gives its first digits");
    } else if (exception == &Work_Interrupted || calc->session.output.error != 0) {
        describe_stop(calc);
    } else if (exception != &Fault_Failed) {
        const char *cause = Fault_explain(exception);
        fault->status = CALC_MATH;
        snprintf(fault->cause, sizeof fault->cause, "%s%s",
                 cause ? "" : "the library raised: ", cause ? cause : exception->reason);
    }
}

static void tell(Calc_T calc, Calc_status status, const char *message) {
    if (calc->report.listen) {
        Context_swap(&calc->context);
        calc->report.listen(status, message, calc->report.closure);
        Context_swap(&calc->context);
    }
}

static void warn(void *closure, const char *cause) {
    Calc_T calc = closure;
    Output_try_flush(&calc->session.output);
    Message_compose(calc, calc->report.warning, "warning", cause, true);
    tell(calc, CALC_OK, calc->report.warning);
}

static bool *warned(void *closure) {
    Instruction *at = (Instruction *)((Calc_T)closure)->session.machine.at;
    return at ? &at->warned : NULL;
}

void Report_install(Calc_T calc) {
    calc->fault = (Fault){.exit_status = -1, .warn = warn, .warned = warned, .closure = calc};
}

void Report_error(Calc_T calc, const Except_T *exception) {
    if (exception == &Report_Given) {
        return;
    }

    Report *report = &calc->report;
    Output_try_flush(&calc->session.output);
    describe(calc, exception);
    Inexact_take_doubts();

    report->status = calc->fault.status;
    Message_compose(calc, report->error, "error", calc->fault.cause,
                    calc->session.output.error == 0);
    tell(calc, report->status, report->error);
}
