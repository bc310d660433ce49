/* Sem: counting semaphores for the threads of Thread. A null one is a checked error. */
#ifndef XPCALC_CII_SEM_H
#define XPCALC_CII_SEM_H

#include <xpcalc/api.h>

XPCALC_BEGIN_DECLS

/* A program may declare one, but the fields are private. */
typedef struct Sem_T {
    int count;
    void *queue;
} Sem_T;

/* Gives a semaphore its first count. */
void Sem_init(Sem_T *s, int count);

/* Returns a new semaphore. Free it with FREE. */
Sem_T *Sem_new(int count);

/* Waits until the count is positive, and takes 1 from it. Threads are served in the order that they
 * came. After Thread_Alerted it has taken nothing. */
void Sem_wait(Sem_T *s);

/* Adds 1 to the count. To pass INT_MAX is a checked error. */
void Sem_signal(Sem_T *s);

XPCALC_END_DECLS

/* LOCK(mutex) statements END_LOCK; runs the statements between a wait and a signal on a Sem_T.
 * A raise or a jump out of them skips the signal. */
#define LOCK(mutex)                                                                                \
    do {                                                                                           \
        Sem_T *Sem_locked = &(mutex);                                                              \
        Sem_wait(Sem_locked);

#define END_LOCK                                                                                   \
    Sem_signal(Sem_locked);                                                                        \
    }                                                                                              \
    while (0)

#endif
