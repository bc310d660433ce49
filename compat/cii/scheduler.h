/* How the threads of Thread, Sem and Chan wait for each other.
 *
 * One lock guards every queue, count and task. A waiting task sleeps on a condition of its own, and
 * whoever wakes it has already done what it was waiting for. When threads take turns, a woken task
 * joins the end of a line, and sleeps on until the task that is running gives way. */
#ifndef COMPAT_CII_SCHEDULER_H
#define COMPAT_CII_SCHEDULER_H

#include <pthread.h>
#include <stdbool.h>

#include "compat/cii/include/except.h"

/* Tasks in the order that they came: null, or the first of a circle. It is a void * because a
 * Sem_T holds one. */
typedef void *Queue;

typedef struct Task {
    struct Task *next;
    struct Task *previous;
    Queue *queue; /* where it is waiting, other than for its turn; or null */
    pthread_cond_t wake;
    bool may_run;
    bool alerted;
    const Except_T *failure; /* why its wait was cut short */
    void *request;           /* what it passed to Scheduler_wait */
} Task;

/* Makes the caller, as task, the only thread. A second call is a checked error. */
void Scheduler_start(Task *task, bool preempt);

/* The caller's task. It is a checked error if it has none. */
Task *Scheduler_self(void);

/* Whether the caller is a task, and tasks run at the same time. */
bool Scheduler_is_preemptive(void);

/* Takes the lock, and returns Scheduler_self(). */
Task *Scheduler_lock(void);

/* Lets the other threads run. */
void Scheduler_pause(void);

/* Makes the calling new thread into a task that was added, and waits for its turn. */
void Scheduler_become(Task *task);

/* The rest need the lock. Those that raise release it first. */

void Scheduler_unlock(void);

/* Raises e unless the condition holds. */
void Scheduler_require(bool condition, const Except_T *e);

/* Raises Thread_Alerted if the caller has an alert, and clears that. */
void Scheduler_heed_alert(void);

/* Waits at the end of a queue until Scheduler_wake. Raises Thread_Alerted at an alert, and
 * Assert_Failed if no task is left that could wake it. */
void Scheduler_wait(Queue *queue, void *request);

/* Ends the wait of the first task in a queue, and returns its request, which is good while the
 * caller has the lock. */
void *Scheduler_wake(Queue *queue);

/* Cuts a task's wait short with an exception. */
void Scheduler_interrupt(Task *task, const Except_T *e);

/* Counts in a task whose thread is about to call Scheduler_become. */
void Scheduler_add(Task *task);

/* Whether any task but the caller is running or waiting for its turn. */
bool Scheduler_others_can_run(void);

/* Counts the caller out, and gives up its turn. */
void Scheduler_leave(void);

#endif
