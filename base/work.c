#include "base/work.h"

#include "base/context.h"
#include "base/require.h"

const Except_T Work_Interrupted = {"Interrupted"};

int Work_set_threads(int count) {
    REQUIRE(count >= 1);

    int old = Context_current.workers + 1;
    Context_current.workers = count - 1;
    return old;
}

void Work_set_poll(int stop(void *cl), void *cl) {
    Context_current.stop = stop;
    Context_current.stop_closure = cl;
}

void Work_poll(void) {
    if (Context_current.stop && Context_current.stop(Context_current.stop_closure)) {
        RAISE(Work_Interrupted);
    }
}
