/* A Thread_T is a serial number, so it can be looked up safely after its thread is gone. What is
 * kept here comes from malloc: it belongs to no one thread, and must not raise under the lock. */
#include "compat/cii/layer.h"

#include <setjmp.h>
#include <stdalign.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "compat/cii/include/text.h"
#include "compat/cii/include/thread.h"
#include "compat/cii/scheduler.h"

enum { LEAST_STACK = 1 << 20, FIRST_CAPACITY = 64, NO_SUCH_THREAD = -1 };

const Except_T Thread_Failed = {"Thread creation failed"};
const Except_T Thread_Alerted = {"Thread alerted"};

typedef struct Thread {
    Task task; /* first, so that the two have one address */
    size_t index;
    Queue joiners;
    int (*apply)(void *);
    void *args;
    jmp_buf end;
} Thread;

/* A thread from Thread_new, with the copy of its arguments. */
typedef struct Block {
    Thread thread;
    alignas(max_align_t) char copy[];
} Block;

typedef struct Record {
    Thread *thread; /* null once it has ended */
    int code;
    bool joined;
} Record;

static Thread first_thread = {.task.wake = PTHREAD_COND_INITIALIZER};
static Record first_records[FIRST_CAPACITY] = {{.thread = &first_thread}};

/* A record of every thread that there has been. */
static Record *records = first_records;
static size_t capacity = FIRST_CAPACITY;
static size_t count = 1;

static size_t living = 1;
static Queue last_joiner; /* the thread that waits for all others */

static Thread_T name_of(const Thread *thread) {
    return (Thread_T)(thread->index + 1);
}

/* Returns null for a thread that there never was, or that has been joined. */
static Record *record_of(Thread_T t) {
    size_t index = (uintptr_t)t - 1;
    return index < count && !records[index].joined ? &records[index] : NULL;
}

static bool make_room_for_record(void) {
    if (count < capacity) {
        return true;
    }

    Record *larger = malloc(2 * capacity * sizeof *larger);
    if (!larger) {
        return false;
    }
    memcpy(larger, records, count * sizeof *larger);
    if (records != first_records) {
        free(records);
    }
    records = larger;
    capacity *= 2;
    return true;
}

int Thread_init(int preempt, ...) {
    Scheduler_start(&first_thread.task, preempt != 0);
    return 1;
}

static void release(Thread *thread) {
    pthread_cond_destroy(&thread->task.wake);
    free(thread);
}

/* Thread_exit jumps back here, since glibc's pthread_exit aborts if it lacks the memory or the file
 * descriptor to load its unwinder. */
static void *run(void *closure) {
    Thread *thread = closure;
    Scheduler_become(&thread->task);
    if (setjmp(thread->end) == 0) {
        Thread_exit(thread->apply(thread->args));
    }

    Text_keep();
    release(thread);
    return NULL;
}

/* Some systems give a thread less stack than the arithmetic may need. */
static bool launch(Thread *thread) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0) {
        return false;
    }

    size_t stack = 0;
    pthread_attr_getstacksize(&attributes, &stack);
    pthread_attr_setstacksize(&attributes, stack < LEAST_STACK ? LEAST_STACK : stack);
    pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);

    pthread_t id;
    bool launched = pthread_create(&id, &attributes, run, thread) == 0;
    pthread_attr_destroy(&attributes);
    return launched;
}

static Thread *allocate(int apply(void *), void *args, size_t nbytes) {
    Block *block = calloc(1, sizeof *block + nbytes);
    if (!block || pthread_cond_init(&block->thread.task.wake, NULL) != 0) {
        free(block);
        RAISE(Thread_Failed);
    }

    block->thread.apply = apply;
    block->thread.args = args && nbytes > 0 ? memcpy(block->copy, args, nbytes) : args;
    return &block->thread;
}

Thread_T Thread_new(int apply(void *), void *args, int nbytes, ...) {
    Scheduler_self();
    REQUIRE(apply && (!args || nbytes >= 0));
    Thread *thread = allocate(apply, args, args ? (size_t)nbytes : 0);

    Scheduler_lock();
    if (!make_room_for_record() || !launch(thread)) {
        Scheduler_unlock();
        release(thread);
        RAISE(Thread_Failed);
    }

    thread->index = count++;
    records[thread->index] = (Record){.thread = thread};
    living++;
    Scheduler_add(&thread->task);
    Thread_T name = name_of(thread);
    Scheduler_unlock();
    return name;
}

/* Notes the end of a thread that is not the last, and wakes those that waited for it. */
static void retire(Thread *thread, int code) {
    records[thread->index] = (Record){.code = code, .joined = thread->joiners != NULL};
    while (thread->joiners) {
        *(int *)Scheduler_wake(&thread->joiners) = code;
    }

    living--;
    if (living == 1 && last_joiner) {
        Scheduler_wake(&last_joiner);
    }

    /* If all the others would wait for ever, the oldest is told. */
    for (size_t i = 0; !Scheduler_others_can_run(); i++) {
        if (records[i].thread) {
            Scheduler_interrupt(&records[i].thread->task, &Assert_Failed);
        }
    }
    Scheduler_leave();
}

void Thread_exit(int code) {
    Thread *thread = (Thread *)Scheduler_lock();
    if (living == 1) {
        Scheduler_unlock();
        exit(code);
    }
    retire(thread, code);
    Scheduler_unlock();

    /* The first thread only sleeps, since the others may be using the variables of main. */
    if (thread == &first_thread) {
        for (;;) {
            pause();
        }
    }
    longjmp(thread->end, 1);
}

Thread_T Thread_self(void) {
    return name_of((Thread *)Scheduler_self());
}

void Thread_pause(void) {
    Scheduler_pause();
}

static int join_one(Record *record) {
    if (!record) {
        return NO_SUCH_THREAD;
    }

    int code = record->code;
    if (record->thread) {
        Scheduler_wait(&record->thread->joiners, &code);
    } else {
        record->joined = true;
    }
    return code;
}

static int join_all(void) {
    Scheduler_require(!last_joiner, &Assert_Failed);
    if (living > 1) {
        Scheduler_wait(&last_joiner, NULL);
    }
    return 0;
}

int Thread_join(Thread_T t) {
    REQUIRE(t != Thread_self());

    Scheduler_lock();
    Scheduler_heed_alert();
    int code = t ? join_one(record_of(t)) : join_all();
    Scheduler_unlock();
    return code;
}

void Thread_alert(Thread_T t) {
    Scheduler_lock();
    const Record *record = record_of(t);
    Scheduler_require(record != NULL, &Assert_Failed);

    Thread *thread = record ? record->thread : NULL;
    if (thread && thread->task.queue) {
        Scheduler_interrupt(&thread->task, &Thread_Alerted);
    } else if (thread) {
        thread->task.alerted = true;
    }
    Scheduler_unlock();
}
