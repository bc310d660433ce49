/* Parallel loops whose tasks need memory, so that each lane has a context of its own. */
#include <stdatomic.h>

#include "base/parallel.h"
#include "base/scope.h"
#include "base/work.h"

typedef struct Loop {
    Parallel_task *task;
    void *closure;
    Context *lanes;
    const Except_T *_Atomic raised;
} Loop;

static void run_in_lane(void *closure, size_t index, size_t lane) {
    Loop *loop = closure;
    Context_swap(&loop->lanes[lane]);
    TRY {
        loop->task(loop->closure, index, lane);
    }
    ELSE {
        loop->raised = Except_frame.exception;
    }
    END_TRY;
    Context_swap(&loop->lanes[lane]);
}

/* A lane holds a piece of the caller's scratch, and can get no more. */
void Parallel_run_with_scratch(size_t count, Parallel_task *task, void *closure, size_t nbytes) {
    Scope scope = Scope_open();
    size_t width = count < Parallel_width() ? count : Parallel_width();
    Loop loop = {task, closure, SCOPE_ARRAY(Context, width), NULL};
    for (size_t i = 0; i < width; i++) {
        char *space = SCOPE_ARRAY(char, nbytes);
        loop.lanes[i] =
            (Context){.scratch = {.start = space, .next = space, .limit = space + nbytes},
                      .limit = 1,
                      .started = true};
    }

    Parallel_run(count, run_in_lane, &loop);
    if (loop.raised) {
        RAISE(*loop.raised);
    }
    Scope_close(scope);
}

typedef struct Lanes {
    Context *contexts;
    size_t count;
} Lanes;

static void end_lanes(void *object) {
    const Lanes *lanes = object;
    for (size_t i = 0; i < lanes->count; i++) {
        Context_swap(&lanes->contexts[i]);
        Context_end();
        Context_swap(&lanes->contexts[i]);
    }
}

void Parallel_run_apart(size_t count, Parallel_task *task, void *closure) {
    size_t width = count < Parallel_width() ? count : Parallel_width();
    if (width <= 1 || Context_current.allocate) {
        for (size_t i = 0; i < count; i++) {
            task(closure, i, 0);
            Work_poll();
        }
        return;
    }

    Scope scope = Scope_open();
    Loop loop = {task, closure, SCOPE_ARRAY(Context, width), NULL};
    Lanes *lanes = Scope_object(sizeof *lanes, end_lanes);
    long free = (long)Context_current.limit - Context_current.taken;
    for (*lanes = (Lanes){loop.lanes, 0}; lanes->count < width; lanes->count++) {
        Context_init(&loop.lanes[lanes->count]);
        loop.lanes[lanes->count].limit =
            Context_current.limit == 0 ? 0 : 1 + (free > 0 ? (size_t)free / width : 0);
    }

    Parallel_run(count, run_in_lane, &loop);
    if (loop.raised) {
        RAISE(*loop.raised);
    }
    Scope_close(scope);
}
