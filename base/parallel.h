/* Parallel loops on the worker threads. */
#ifndef BASE_PARALLEL_H
#define BASE_PARALLEL_H

#include <stddef.h>

/* One step of a loop. lane is below Parallel_width(), and no two running tasks share it, so it can
 * choose among buffers set aside beforehand. A task must not allocate or raise. Inside one,
 * Work_poll does nothing, so keep each to a few milliseconds. */
typedef void Parallel_task(void *closure, size_t index, size_t lane);

/* The most tasks that may run at once. */
size_t Parallel_width(void);

/* How many of `count` tasks can have nbytes each, and still leave `spare` bytes under the memory
 * limit. It is at least 1, so that a limit which is enough for one thread is enough for many. */
size_t Parallel_afford(size_t count, size_t nbytes, size_t spare);

/* Runs task for each index below count, in any order, on this thread and the workers. Polls between
 * tasks, and raises only when none is running. Waking the workers costs some microseconds. */
void Parallel_run(size_t count, Parallel_task *task, void *closure);

/* The same, for tasks that need up to nbytes of scratch space each, and no other memory. It is set
 * aside beforehand, and to ask for more raises Mem_Failed. What a task raises, this does once all
 * have run. */
void Parallel_run_with_scratch(size_t count, Parallel_task *task, void *closure, size_t nbytes);

/* The same, for tasks that may use the whole library, but that keep nothing: each writes its
 * results to memory that was set aside. Each lane has caches of its own, and a share of the memory
 * that is free. Where the host has its own allocator, the tasks run one by one on this thread. */
void Parallel_run_apart(size_t count, Parallel_task *task, void *closure);

#endif
