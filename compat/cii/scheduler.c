#include "compat/cii/layer.h"

#include <sched.h>

#include "compat/cii/include/thread.h"
#include "compat/cii/scheduler.h"

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static bool started;
static bool take_turns;
static Queue line;  /* those that wait for a turn */
static long active; /* those in the line, and those that are running */

static _Thread_local Task *self;

static void enqueue(Queue *queue, Task *task) {
    Task *first = *queue;
    if (first) {
        task->next = first;
        task->previous = first->previous;
        task->previous->next = task;
        first->previous = task;
    } else {
        task->next = task;
        task->previous = task;
        *queue = task;
    }
}

static void dequeue(Queue *queue, Task *task) {
    task->previous->next = task->next;
    task->next->previous = task->previous;
    if (*queue == task) {
        *queue = task->next == task ? NULL : task->next;
    }
}

static void let_run(Task *task) {
    task->may_run = true;
    pthread_cond_signal(&task->wake);
}

static void give_way(void) {
    self->may_run = false;
    Task *next = line;
    if (next) {
        dequeue(&line, next);
        let_run(next);
    }
}

static void sleep_until_let_run(void) {
    while (!self->may_run) {
        pthread_cond_wait(&self->wake, &lock);
    }
}

void Scheduler_start(Task *task, bool preempt) {
    pthread_mutex_lock(&lock);
    Scheduler_require(!started, &Assert_Failed);

    started = true;
    take_turns = !preempt;
    active = 1;
    self = task;
    task->may_run = true;
    Scheduler_unlock();
}

Task *Scheduler_self(void) {
    REQUIRE(self);
    return self;
}

bool Scheduler_is_preemptive(void) {
    return self && !take_turns;
}

Task *Scheduler_lock(void) {
    Task *task = Scheduler_self();
    pthread_mutex_lock(&lock);
    return task;
}

void Scheduler_unlock(void) {
    pthread_mutex_unlock(&lock);
}

void Scheduler_pause(void) {
    Task *task = Scheduler_self();
    if (!take_turns) {
        sched_yield();
        return;
    }

    Scheduler_lock();
    enqueue(&line, task);
    give_way();
    sleep_until_let_run();
    Scheduler_unlock();
}

void Scheduler_become(Task *task) {
    self = task;
    Scheduler_lock();
    sleep_until_let_run();
    Scheduler_unlock();
}

void Scheduler_require(bool condition, const Except_T *e) {
    if (!condition) {
        Scheduler_unlock();
        RAISE(*e);
    }
}

void Scheduler_heed_alert(void) {
    bool alerted = self->alerted;
    self->alerted = false;
    Scheduler_require(!alerted, &Thread_Alerted);
}

bool Scheduler_others_can_run(void) {
    return active > 1;
}

void Scheduler_wait(Queue *queue, void *request) {
    Scheduler_require(Scheduler_others_can_run(), &Assert_Failed);

    self->queue = queue;
    self->request = request;
    self->failure = NULL;
    enqueue(queue, self);
    active--;
    give_way();
    sleep_until_let_run();

    /* Alerts that came before it could run count as one. */
    self->alerted &= self->failure != &Thread_Alerted;
    Scheduler_require(!self->failure, self->failure);
}

void Scheduler_add(Task *task) {
    active++;
    if (take_turns) {
        enqueue(&line, task);
    } else {
        let_run(task);
    }
}

void Scheduler_interrupt(Task *task, const Except_T *e) {
    dequeue(task->queue, task);
    task->queue = NULL;
    task->failure = e;
    Scheduler_add(task);
}

void *Scheduler_wake(Queue *queue) {
    Task *first = *queue;
    Scheduler_interrupt(first, NULL);
    return first->request;
}

void Scheduler_leave(void) {
    active--;
    give_way();
    self = NULL;
}
