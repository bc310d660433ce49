#include "calc/core/fault.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "ap/real/deferred.h"
#include "ap/real/free/free.h"
#include "ap/real/question.h"
#include "base/scope.h"

const Except_T Fault_Failed = {"Calculator error"};
const Except_T Fault_Quit = {"Quit"};

static _Thread_local Fault *current;

Fault *Fault_direct(Fault *fault) {
    Fault *old = current;
    current = fault;
    return old;
}

void Fault_raise(Calc_status status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(current->cause, sizeof current->cause, format, arguments);
    va_end(arguments);

    current->status = status;
    RAISE(Fault_Failed);
}

void Fault_raise_io(const char *action, int error) {
    Fault_raise(CALC_IO, "cannot %s: %s", action, strerror(error));
}

void Fault_quit(int status) {
    current->exit_status = status;
    RAISE(Fault_Quit);
}

void Fault_warn(const char *cause) {
    if (current->muted == 0) {
        current->warn(current->closure, cause);
    }
}

bool Fault_has_warned(void) {
    const bool *warned = current->warned(current->closure);
    return warned && *warned;
}

void Fault_warn_once(const char *cause) {
    bool *warned = current->warned(current->closure);
    if (!warned || !*warned) {
        Fault_warn(cause);
    }
    if (warned) {
        *warned = true;
    }
}

static void unmute(void *unused) {
    (void)unused;
    current->muted--;
}

void Fault_mute(void) {
    Scope_object(0, unmute);
    current->muted++;
}

const char *Fault_explain(const Except_T *exception) {
    static const struct {
        const Except_T *exception;
        const char *cause;
    } causes[] = {
        {&Ball_Overflow, "the result is too large for any memory: above 2^(2^60)"},
        {&Real_Unknown,
         "no digit of this value is known: numbers with millions of digits cancel in it"},
        {&Question_Exhausted,
         "a long loop dropped this value's history to save memory, and too few digits are left: "
         "set digits higher before the loop, or raise --max-memory"},
        {&Question_Free,
         "this needs one number, but the variable of solve, integrate or diff stands for any"},
        {&Free_Failed, "too much work: this root or integral cannot be found to so many digits"},
        {&Deferred_Lost,
         "a long loop dropped this value's history to save memory, so its exact value is lost: "
         "raise --max-memory, or use sci(x) for its first digits"},
    };

    for (size_t i = 0; i < sizeof causes / sizeof *causes; i++) {
        if (exception == causes[i].exception) {
            return causes[i].cause;
        }
    }
    return NULL;
}

bool Fault_is_mistake(const Except_T *exception) {
    return Fault_explain(exception) || (exception == &Fault_Failed && current->status <= CALC_MATH);
}
