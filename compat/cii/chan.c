/* The first of two threads to come waits, and the second copies the message for both. */
#include "compat/cii/layer.h"

#include <string.h>

#include "compat/cii/include/chan.h"
#include "compat/cii/scheduler.h"

typedef enum Side { SENDER, RECEIVER, SIDES } Side;

struct Chan_T {
    Queue waiting[SIDES];
};

typedef struct Message {
    void *bytes;
    int size;
} Message;

Chan_T Chan_new(void) {
    Scheduler_self();
    return CALLOC(1, sizeof(struct Chan_T));
}

static void transfer(Message *from, Message *to) {
    int size = from->size < to->size ? from->size : to->size;
    memmove(to->bytes, from->bytes, (size_t)size);
    from->size = size;
    to->size = size;
}

static int meet(Chan_T c, Side side, Message own) {
    REQUIRE(c && own.bytes && own.size >= 0);

    Scheduler_lock();
    Scheduler_heed_alert();
    Queue *partners = &c->waiting[side == SENDER ? RECEIVER : SENDER];
    bool is_first = !*partners;
    if (is_first) {
        Scheduler_wait(&c->waiting[side], &own);
    } else if (side == SENDER) {
        transfer(&own, Scheduler_wake(partners));
    } else {
        transfer(Scheduler_wake(partners), &own);
    }
    Scheduler_unlock();

    /* The book's sender always waits for the receiver to run, and may end the process next. */
    if (side == SENDER && !is_first && !Scheduler_is_preemptive()) {
        Scheduler_pause();
    }
    return own.size;
}

int Chan_send(Chan_T c, const void *ptr, int size) {
    return meet(c, SENDER, (Message){(void *)ptr, size});
}

int Chan_receive(Chan_T c, void *ptr, int size) {
    return meet(c, RECEIVER, (Message){ptr, size});
}
