/* A context's worker threads. They start with its first parallel loop and end with its caches.
 *
 * The owner opens a loop and works on it like any other lane. A worker joins a loop only while it
 * is open, so the owner never waits for one that is slow to wake, only for tasks under way. */
#include "base/parallel.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

#include "base/cache.h"
#include "base/heap.h"
#include "base/work.h"

enum {
    MOST_WORKERS = 63,
    WORKER_STACK = 1 << 20,
    SPINS = 400 /* yields before a thread sleeps: the next loop of one product comes sooner */
};

typedef struct Loop {
    Parallel_task *task;
    void *closure;
    size_t count;
    size_t width;
    atomic_size_t next; /* the first index not yet claimed */
} Loop;

typedef struct Pool {
    pid_t process; /* the one whose threads these are; 0 before there are any */
    size_t workers;
    pthread_t threads[MOST_WORKERS];

    pthread_mutex_t lock; /* guards changes to all below */
    pthread_cond_t opened;
    pthread_cond_t emptied;
    Loop *loop; /* null unless one is open */
    size_t lanes;
    atomic_size_t generation; /* counts the loops opened */
    atomic_size_t inside;     /* workers in the loop */
    bool ending;
} Pool;

static bool run_next_task(Loop *loop, size_t lane) {
    size_t index = atomic_fetch_add(&loop->next, 1);
    if (index >= loop->count) {
        return false;
    }
    loop->task(loop->closure, index, lane);
    return true;
}

/* Called and returns with the lock held. */
static void join_loop(Pool *pool) {
    Loop *loop = pool->loop;
    size_t lane = pool->lanes++;
    pool->inside++;
    pthread_mutex_unlock(&pool->lock);

    while (run_next_task(loop, lane)) {
    }

    pthread_mutex_lock(&pool->lock);
    if (--pool->inside == 0) {
        pthread_cond_signal(&pool->emptied);
    }
}

static void *work(void *argument) {
    Pool *pool = argument;
    size_t seen = 0;
    bool ending = false;

    while (!ending) {
        for (int i = 0; i < SPINS && pool->generation == seen; i++) {
            sched_yield();
        }

        pthread_mutex_lock(&pool->lock);
        while (pool->generation == seen) {
            pthread_cond_wait(&pool->opened, &pool->lock);
        }
        seen = pool->generation;
        ending = pool->ending;
        if (pool->loop && pool->lanes < pool->loop->width) {
            join_loop(pool);
        }
        pthread_mutex_unlock(&pool->lock);
    }
    return NULL;
}

static void wake_workers(Pool *pool, Loop *loop) {
    pthread_mutex_lock(&pool->lock);
    pool->loop = loop;
    pool->ending = !loop;
    pool->lanes = 1;
    pool->generation++;
    pthread_mutex_unlock(&pool->lock);
    pthread_cond_broadcast(&pool->opened);
}

static void close_loop(Pool *pool) {
    for (int i = 0; i < SPINS && pool->inside > 0; i++) {
        sched_yield();
    }

    pthread_mutex_lock(&pool->lock);
    pool->loop = NULL;
    while (pool->inside > 0) {
        pthread_cond_wait(&pool->emptied, &pool->lock);
    }
    pthread_mutex_unlock(&pool->lock);
}

static void end_pool(void *cache) {
    Pool *pool = cache;
    if (pool->process != getpid()) {
        return;
    }

    wake_workers(pool, NULL);
    for (size_t i = 0; i < pool->workers; i++) {
        pthread_join(pool->threads[i], NULL);
    }
    pthread_cond_destroy(&pool->emptied);
    pthread_cond_destroy(&pool->opened);
    pthread_mutex_destroy(&pool->lock);
}

/* Workers block every signal, which leaves signals to the host's threads. If the system refuses a
 * thread, the others do its share. */
static void start_workers(Pool *pool, size_t workers) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0) {
        return;
    }
    pthread_attr_setstacksize(&attributes, WORKER_STACK);

    sigset_t all;
    sigset_t old;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &old);
    while (pool->workers < workers &&
           pthread_create(&pool->threads[pool->workers], &attributes, work, pool) == 0) {
        pool->workers++;
    }
    pthread_sigmask(SIG_SETMASK, &old, NULL);
    pthread_attr_destroy(&attributes);
}

static Pool *get_pool(size_t workers) {
    static const Cache_kind kind = {sizeof(Pool), end_pool};
    Pool *pool = Cache_get(&kind);

    /* The child of a fork has the pool but not its threads, and starts afresh. */
    pid_t process = getpid();
    if (pool->process != process) {
        *pool = (Pool){.process = process,
                       .lock = PTHREAD_MUTEX_INITIALIZER,
                       .opened = PTHREAD_COND_INITIALIZER,
                       .emptied = PTHREAD_COND_INITIALIZER};
    }
    if (pool->workers < workers) {
        start_workers(pool, workers);
    }
    return pool;
}

size_t Parallel_width(void) {
    int workers = Context_current.workers;
    return 1 + (size_t)(workers < MOST_WORKERS ? workers : MOST_WORKERS);
}

size_t Parallel_afford(size_t count, size_t nbytes, size_t spare) {
    if (Context_current.limit == 0) {
        return count;
    }
    double room = (double)Context_current.limit - (double)Context_current.taken - (double)spare;
    double most = room / (double)nbytes;
    return most >= (double)count ? count : most < 1 ? 1 : (size_t)most;
}

void Parallel_run(size_t count, Parallel_task *task, void *closure) {
    Loop loop = {task, closure, count, count < Parallel_width() ? count : Parallel_width(), 0};
    Pool *pool = loop.width > 1 ? get_pool(loop.width - 1) : NULL;
    if (pool) {
        wake_workers(pool, &loop);
    }

    /* To its tasks this thread looks like a worker: it has no poll and no threads. */
    int (*stop)(void *) = Context_current.stop;
    int workers = Context_current.workers;
    Context_current.stop = NULL;
    Context_current.workers = 0;

    bool stopped = false;
    while (!stopped && run_next_task(&loop, 0)) {
        stopped = stop && stop(Context_current.stop_closure);
    }

    Context_current.stop = stop;
    Context_current.workers = workers;
    if (pool) {
        loop.next = count;
        close_loop(pool);
    }
    if (stopped) {
        RAISE(Work_Interrupted);
    }
}
