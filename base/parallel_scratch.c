/* Parallel loops whose tasks use scratch space. Each lane has a context of its own, which holds a
 * piece of the caller's scratch and can get no more. */
#include <stdatomic.h>

#include "base/parallel.h"
#include "base/scope.h"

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
