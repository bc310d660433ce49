#include "compat/cii/layer.h"

#include <limits.h>

#include "compat/cii/include/sem.h"
#include "compat/cii/scheduler.h"

void Sem_init(Sem_T *s, int count) {
    Scheduler_self();
    REQUIRE(s);
    *s = (Sem_T){.count = count};
}

Sem_T *Sem_new(int count) {
    Scheduler_self();
    Sem_T *s = ALLOC(sizeof *s);
    Sem_init(s, count);
    return s;
}

void Sem_wait(Sem_T *s) {
    REQUIRE(s);

    Scheduler_lock();
    Scheduler_heed_alert();
    if (s->count > 0) {
        s->count--;
    } else {
        Scheduler_wait(&s->queue, NULL);
    }
    Scheduler_unlock();
}

/* The unit goes straight to a waiting thread, so that a later one cannot take it first. */
void Sem_signal(Sem_T *s) {
    REQUIRE(s);

    Scheduler_lock();
    Scheduler_require(s->count < INT_MAX, &Assert_Failed);
    if (s->queue && s->count == 0) {
        Scheduler_wake(&s->queue);
    } else {
        s->count++;
    }
    Scheduler_unlock();
}
