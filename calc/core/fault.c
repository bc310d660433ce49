#include "calc/core/fault.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "ap/real/real.h"
#include "base/mem.h"
#include "base/work.h"
#include "calc/host/message.h"
#include "calc/host/state.h"

static const Except_T Calc_Fault = {"Calculator error"};

void Fault_raise(Calc_T calc, Calc_status status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(calc->fault.cause, sizeof calc->fault.cause, format, arguments);
    va_end(arguments);

    calc->fault.status = status;
    RAISE(Calc_Fault);
}

void Fault_raise_io(Calc_T calc, const char *action, int error) {
    Fault_raise(calc, CALC_IO, "cannot %s: %s", action, strerror(error));
}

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
    bool late = Watch_expired(&calc->watch);

    fault->status = late ? CALC_LIMIT : CALC_INTERRUPTED;
    snprintf(fault->cause, sizeof fault->cause, "%s",
             late ? "the time limit has passed (--timeout)" : "interrupted");
}

static void describe(Calc_T calc, const Except_T *exception) {
    Fault *fault = &calc->fault;
    if (calc->output.error != 0 && !Watch_expired(&calc->watch)) {
        fault->status = CALC_IO;
        snprintf(fault->cause, sizeof fault->cause, "cannot write the output: %s",
                 strerror(calc->output.error));
    } else if (exception == &Mem_Failed || exception == &Arena_Failed ||
               exception == &Arena_NewFailed) {
        describe_memory(fault);
    } else if (exception == &Work_Interrupted || calc->output.error != 0) {
        describe_stop(calc);
    } else if (exception == &Ball_Overflow) {
        fault->status = CALC_MATH;
        snprintf(fault->cause, sizeof fault->cause, "the result is too large: above 2^(2^60)");
    } else if (exception == &Real_Unknown) {
        fault->status = CALC_MATH;
        snprintf(fault->cause, sizeof fault->cause,
                 "no digit of this value is known: numbers with millions of digits cancel in it");
    } else if (exception != &Calc_Fault) {
        fault->status = CALC_MATH;
        snprintf(fault->cause, sizeof fault->cause, "the library raised: %s", exception->reason);
    }
}

static void tell(Calc_T calc, Calc_status status, const char *message) {
    if (calc->fault.listen) {
        Context_swap(&calc->context);
        calc->fault.listen(status, message, calc->fault.closure);
        Context_swap(&calc->context);
    }
}

static void unmute(void *fault) {
    (*(Fault **)fault)->muted--;
}

void Fault_mute(Calc_T calc) {
    *(Fault **)Scope_object(sizeof(Fault *), unmute) = &calc->fault;
    calc->fault.muted++;
}

bool Fault_is_mistake(Calc_T calc, const Except_T *exception) {
    return exception == &Ball_Overflow || exception == &Real_Unknown ||
           (exception == &Calc_Fault && calc->fault.status <= CALC_MATH);
}

void Fault_warn(Calc_T calc, const char *cause) {
    if (calc->fault.muted > 0) {
        return;
    }
    Output_try_flush(calc);
    Message_compose(calc, calc->fault.warning, "warning", cause, true);
    tell(calc, CALC_OK, calc->fault.warning);
}

bool Fault_has_warned(Calc_T calc) {
    return calc->machine.at && calc->machine.at->warned;
}

void Fault_warn_once(Calc_T calc, const char *cause) {
    if (!Fault_has_warned(calc)) {
        Fault_warn(calc, cause);
    }
    if (calc->machine.at) {
        ((Instruction *)calc->machine.at)->warned = true;
    }
}

void Fault_report(Calc_T calc, const Except_T *exception) {
    Fault *fault = &calc->fault;

    Output_try_flush(calc);
    describe(calc, exception);
    calc->doubts = Real_doubts();
    Message_compose(calc, fault->message, "error", fault->cause, calc->output.error == 0);
    tell(calc, fault->status, fault->message);
}
