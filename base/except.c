#include "base/except.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/scope.h"

const Except_T Assert_Failed = {"Assertion failed"};

static _Thread_local Except_Frame *handlers;

void Except_enter(Except_Frame *frame) {
    Scope scope = Scope_open();
    frame->marks[0] = scope.position;
    frame->marks[1] = scope.records;

    frame->exception = NULL;
    frame->pending = 0;
    frame->prev = handlers;
    handlers = frame;
}

void Except_leave(Except_Frame *frame) {
    if (handlers == frame) {
        handlers = frame->prev;
    }
}

static XPCALC_NORETURN void abort_uncaught(const Except_T *e, const char *file, int line) {
    if (e->reason) {
        fprintf(stderr, "Uncaught exception %s", e->reason);
    } else {
        fprintf(stderr, "Uncaught exception at %p", (const void *)e);
    }
    if (file && line > 0) {
        fprintf(stderr, " raised at %s:%d", file, line);
    }
    fputc('\n', stderr);
    abort();
}

/* Scopes close before the jump, while the frames that opened them still exist. So a release
 * function may follow pointers into those frames. */
void Except_raise(const Except_T *e, const char *file, int line) {
    const Except_T *raised = e ? e : &Assert_Failed;
    Except_Frame *frame = handlers;
    if (!frame) {
        abort_uncaught(raised, file, line);
    }

    Scope_close((Scope){frame->marks[0], frame->marks[1]});

    handlers = frame->prev;
    frame->exception = raised;
    frame->file = file;
    frame->line = line;
    frame->pending = 1;
    longjmp(frame->env, 1);
}
