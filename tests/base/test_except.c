/* Raising, handling and passing on exceptions. */
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "except.h"
#include "tests/support/check.h"

static const Except_T Early = {"Too early"};
static const Except_T Late = {"Too late"};

TEST(the_matching_clause_runs) {
    volatile int clause = 0;
    TRY {
        RAISE(Late);
    }
    EXCEPT(Early) {
        clause = 1;
    }
    EXCEPT(Late) {
        clause = 2;
    }
    ELSE {
        clause = 3;
    }
    END_TRY;
    CHECK(clause == 2);
}

TEST(no_clause_runs_without_a_raise) {
    volatile int steps = 0;
    TRY {
        steps += 1;
    }
    ELSE {
        steps += 10;
    }
    END_TRY;
    CHECK(steps == 1);
}

static void handle_only_early(const Except_T *e) {
    TRY {
        Except_raise(e, "origin.c", 12);
    }
    EXCEPT(Early) {
        RERAISE;
    }
    END_TRY;
}

static void check_arrives_with_its_place(const Except_T *e) {
    volatile int handled = 0;
    TRY {
        handle_only_early(e);
    }
    ELSE {
        handled = Except_frame.exception == e && Except_frame.line == 12 &&
                  strcmp(Except_frame.file, "origin.c") == 0;
    }
    END_TRY;
    CHECK(handled);
}

TEST(unhandled_and_reraised_exceptions_keep_their_place) {
    check_arrives_with_its_place(&Early);
    check_arrives_with_its_place(&Late);
}

static void count_finally(const Except_T *e, int *count) {
    TRY {
        if (e) {
            RAISE(*e);
        }
    }
    FINALLY {
        ++*count;
    }
    END_TRY;
}

TEST(finally_runs_either_way_and_passes_the_exception_on) {
    static int count;
    count_finally(NULL, &count);
    CHECK_RAISES(Late, count_finally(&Late, &count));
    CHECK(count == 2);
}

static void raise_from_handler(void) {
    TRY {
        RAISE(Early);
    }
    ELSE {
        RAISE(Late);
    }
    END_TRY;
}

TEST(a_handler_raises_to_the_next_one_out) {
    CHECK_RAISES(Late, raise_from_handler());
}

static int return_from_try(void) {
    TRY {
        RETURN 7;
    }
    ELSE {
    }
    END_TRY;
    return 0;
}

TEST(return_removes_the_handler) {
    CHECK_RAISES(Early, RAISE(*(return_from_try() == 7 ? &Early : &Late)));
}

enum { RAISES = 20000 };

static void *count_catches(void *count) {
    for (volatile int i = 0; i < RAISES; i++) {
        TRY {
            raise_from_handler();
        }
        EXCEPT(Late) {
            ++*(int *)count;
        }
        END_TRY;
    }
    return NULL;
}

TEST(each_thread_has_its_own_handlers) {
    int theirs = 0;
    int ours = 0;
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, count_catches, &theirs) == 0);
    count_catches(&ours);
    pthread_join(thread, NULL);
    CHECK(ours == RAISES && theirs == RAISES);
}

static void *raise_uncaught(void *unused) {
    (void)unused;
    Except_raise(&Late, "origin.c", 12);
}

TEST(an_uncaught_exception_names_itself_and_aborts) {
    FILE *errors = tmpfile();
    CHECK(errors);

    pid_t child = fork();
    if (child == 0) {
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
        dup2(fileno(errors), STDERR_FILENO);
        pthread_t without_handlers;
        pthread_create(&without_handlers, NULL, raise_uncaught, NULL);
        pthread_join(without_handlers, NULL);
        _exit(0);
    }

    int status;
    CHECK(waitpid(child, &status, 0) == child);
    char message[200] = "";
    CHECK(pread(fileno(errors), message, sizeof message - 1, 0) > 0);
    fclose(errors);
    CHECK(WIFSIGNALED(status) && WTERMSIG(status) == SIGABRT);
    CHECK(strstr(message, "Too late") && strstr(message, "origin.c:12"));
}
