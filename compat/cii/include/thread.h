/* Thread: threads that share memory, on POSIX threads.
 *
 * It is a checked error to use Thread, Sem or Chan before Thread_init, or from a thread that came
 * from neither it nor Thread_new. So is a deadlock: when no thread can go on, one of those that
 * wait raises Assert_Failed. */
#ifndef XPCALC_CII_THREAD_H
#define XPCALC_CII_THREAD_H

#include "except.h"

XPCALC_BEGIN_DECLS

/* A thread's name, which no other thread is ever given. It is good until the thread has ended and
 * been joined. */
typedef struct Thread_T *Thread_T;

extern const Except_T Thread_Failed;  /* the system could not make a thread */
extern const Except_T Thread_Alerted; /* see Thread_alert */

/* Makes the caller the first thread, and returns 1. With preempt, threads run at the same time.
 * Without it they take turns in order, and a turn lasts until the thread waits, pauses or ends.
 * Further arguments are ignored. A second call is a checked error. */
int Thread_init(int preempt, ...);

/* Starts a thread that calls Thread_exit(apply(p)). p points to a copy of the nbytes at args, or is
 * args itself if that is null or nbytes is 0. Further arguments are ignored. A null apply, and a
 * negative nbytes with args, are checked errors. */
Thread_T Thread_new(int apply(void *), void *args, int nbytes, ...);

/* Ends the calling thread. If it is the last, ends the process by exit(code). */
XPCALC_NORETURN void Thread_exit(int code);

/* The calling thread. */
Thread_T Thread_self(void);

/* Lets other threads run. */
void Thread_pause(void);

/* Waits for t to end, and returns its code; or -1 if it had ended and been joined already. If t is
 * null, waits for all other threads, and returns 0. To join oneself is a checked error, and so is
 * for two threads to wait for all others. */
int Thread_join(Thread_T t);

/* Makes t raise Thread_Alerted, once: from the Thread_join, Sem_wait, Chan_send or Chan_receive in
 * which it is waiting, or else from the next that it calls. A t that is null or has been joined is
 * a checked error. */
void Thread_alert(Thread_T t);

XPCALC_END_DECLS

#endif
