/* Polling and parallel loops. */
#include <sched.h>
#include <stdatomic.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "base/parallel.h"
#include "base/scope.h"
#include "mem.h"
#include "tests/support/check.h"
#include "work.h"

enum { THREADS = 4, TASKS = 500, PATIENCE_SECONDS = 20 };

typedef struct Tally {
    atomic_int runs[TASKS];
    atomic_int busy[THREADS];
    atomic_int clashes;
} Tally;

static int count_down(void *polls) {
    return --*(int *)polls <= 0;
}

TEST(a_poll_raises_when_asked) {
    static int polls = 2;
    Work_poll();
    Work_set_poll(count_down, &polls);
    Work_poll();
    CHECK_RAISES(Work_Interrupted, Work_poll());
    Work_set_poll(NULL, NULL);
    Work_poll();
    CHECK(polls == 0);
}

TEST(the_thread_count_starts_at_one) {
    CHECK(Parallel_width() == 1);
    CHECK(Work_set_threads(3) == 1 && Parallel_width() == 3);
    CHECK_RAISES(Assert_Failed, Work_set_threads(0));
    CHECK(Work_set_threads(1) == 3);
}

static void tally_task(void *closure, size_t index, size_t lane) {
    Tally *tally = closure;
    tally->clashes += lane >= THREADS || tally->busy[lane % THREADS]++ != 0;
    Work_poll();
    tally->runs[index]++;
    tally->busy[lane % THREADS]--;
}

TEST(each_task_runs_once_in_a_lane_of_its_own) {
    for (int round = 0; round < 200; round++) {
        Work_set_threads(1 + round % THREADS);
        size_t count = round < 12 ? (size_t)round / THREADS : Check_below(TASKS);
        Tally tally = {0};
        Parallel_run(count, tally_task, &tally);

        CHECK(tally.clashes == 0);
        for (size_t i = 0; i < TASKS; i++) {
            CHECK(tally.runs[i] == (i < count));
        }
        if (round % 50 == 0) {
            Mem_trim();
        }
    }
    Work_set_threads(1);
}

typedef struct Meeting {
    atomic_int arrived;
    atomic_int met;
} Meeting;

static void meet(void *closure, size_t index, size_t lane) {
    (void)index;
    (void)lane;
    Meeting *meeting = closure;
    time_t deadline = time(NULL) + PATIENCE_SECONDS;

    meeting->arrived++;
    while (meeting->arrived < THREADS && time(NULL) < deadline) {
        sched_yield();
    }
    meeting->met += meeting->arrived == THREADS;
}

static int all_threads_meet(void) {
    Meeting meeting = {0};
    Parallel_run(THREADS, meet, &meeting);
    return meeting.met == THREADS;
}

TEST(tasks_run_at_once) {
    Work_set_threads(THREADS);
    CHECK(all_threads_meet());
    Work_set_threads(1);
}

TEST(the_child_of_a_fork_starts_its_own_workers) {
    Work_set_threads(THREADS);
    CHECK(all_threads_meet());

    pid_t child = fork();
    if (child == 0) {
        _exit(!all_threads_meet());
    }
    int status;
    CHECK(waitpid(child, &status, 0) == child && status == 0);
    Work_set_threads(1);
}

static void nap(void *running, size_t index, size_t lane) {
    (void)index;
    (void)lane;
    ++*(atomic_int *)running;
    usleep(100);
    --*(atomic_int *)running;
}

TEST(an_interrupted_loop_leaves_no_task_running) {
    static int polls = 3;
    static atomic_int running;
    Work_set_threads(THREADS);
    Work_set_poll(count_down, &polls);
    CHECK_RAISES(Work_Interrupted, Parallel_run(1000000, nap, &running));
    CHECK(running == 0 && polls == 0);

    Work_set_poll(NULL, NULL);
    CHECK(all_threads_meet());
    Work_set_threads(1);
}

static void use_scratch(void *closure, size_t index, size_t lane) {
    (void)lane;
    size_t *sizes = closure;
    Scope scope = Scope_open();
    char *bytes = memset(SCOPE_ARRAY(char, sizes[index]), (int)index, sizes[index]);
    sizes[index] = (size_t)bytes[sizes[index] - 1];
    Scope_close(scope);
}

TEST(tasks_get_the_scratch_that_was_promised_and_no_more) {
    size_t sizes[] = {900, 900, 900, 900, 900};
    Work_set_threads(3);
    Parallel_run_with_scratch(COUNT_OF(sizes), use_scratch, sizes, 1000);
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        CHECK(sizes[i] == i);
        sizes[i] = i == 3 ? 1001 : 1;
    }
    CHECK_RAISES(Mem_Failed, Parallel_run_with_scratch(COUNT_OF(sizes), use_scratch, sizes, 1000));
    Work_set_threads(1);
}
