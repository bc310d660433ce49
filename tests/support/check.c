#include "tests/support/check.h"

#include <ftw.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/arena.h"
#include "base/mem.h"
#include "base/work.h"

enum { MOST_CASES = 256, OPEN_DIRECTORIES = 8 };

static const Except_T Check_Failed = {"Check failed"};

static struct {
    const char *name;
    void (*run)(void);
} cases[MOST_CASES];
static size_t case_count;
static uint64_t random_state;

void Check_register(const char *name, void run(void)) {
    if (case_count == MOST_CASES) {
        abort();
    }
    cases[case_count].name = name;
    cases[case_count++].run = run;
}

void Check_fail(const char *file, int line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    printf("%s:%d: ", file, line);
    vprintf(format, arguments);
    putchar('\n');
    va_end(arguments);
    RAISE(Check_Failed);
}

/* A counter through a mixing function: the SplitMix64 generator. */
uint64_t Check_random(void) {
    random_state += 0x9E3779B97F4A7C15;
    uint64_t bits = random_state;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
    return bits ^ bits >> 31;
}

uint64_t Check_below(uint64_t bound) {
    return Check_random() % bound;
}

static void fill_with_runs(size_t n, uint64_t *words) {
    uint64_t run = Check_below(2) ? UINT64_MAX : 0;
    uint64_t mean_length = 1 + Check_below(n);
    for (size_t i = 0; i < n; i++) {
        words[i] = run;
        if (Check_below(mean_length) == 0) {
            words[i] ^= UINT64_MAX << Check_below(64);
            run = ~run;
        }
    }
}

void Check_fill(size_t n, uint64_t *words) {
    if (n == 0) {
        return;
    }

    uint64_t style = Check_below(8);
    if (style == 0) {
        memset(words, 0xFF, n * sizeof *words);
    } else if (style < 5) {
        fill_with_runs(n, words);
    } else {
        for (size_t i = 0; i < n; i++) {
            words[i] = Check_random();
        }
        words[n - 1] >>= Check_below(2) * Check_below(64);
    }
    words[n - 1] += words[n - 1] == 0;
}

/* Returns what run raised, or null, having checked that it left no memory in use. */
static const Except_T *run_and_audit(void run(void *closure), void *closure, long attempt) {
    Mem_trim();
    long before = Mem_in_use();

    const Except_T *volatile raised = NULL;
    TRY {
        run(closure);
    }
    ELSE {
        raised = Except_frame.exception;
    }
    END_TRY;

    Mem_fail_after(-1);
    Work_set_poll(NULL, NULL);
    Mem_trim();
    CHECKF(Mem_in_use() == before, "attempt %ld leaked %ld bytes", attempt, Mem_in_use() - before);
    return raised;
}

void Check_each_allocation(void run(void *closure), void *closure) {
    for (long n = 0;; n++) {
        CHECKF(Mem_fail_after(n), "this test needs the checking build");
        const Except_T *raised = run_and_audit(run, closure, n);
        if (!raised) {
            CHECKF(n > 0, "nothing was allocated");
            return;
        }
        CHECKF(raised == &Mem_Failed || raised == &Arena_Failed || raised == &Arena_NewFailed,
               "allocation %ld raised %s", n, raised->reason);
    }
}

static int count_down(void *polls) {
    return (*(long *)polls)-- <= 0;
}

void Check_each_poll(void run(void *closure), void *closure) {
    for (long n = 0;; n++) {
        long polls = n;
        Work_set_poll(count_down, &polls);
        const Except_T *raised = run_and_audit(run, closure, n);
        if (!raised) {
            CHECKF(n > 0, "nothing polled");
            return;
        }
        CHECKF(raised == &Work_Interrupted, "poll %ld raised %s", n, raised->reason);
    }
}

static bool passes(size_t index) {
    const char *seed = getenv("TEST_SEED");
    random_state = seed ? strtoull(seed, NULL, 0) : 1;

    volatile bool passed = false;
    TRY {
        cases[index].run();
        passed = true;
    }
    EXCEPT(Check_Failed) {
    }
    ELSE {
        printf("%s:%d: raised %s\n", Except_frame.file, Except_frame.line,
               Except_frame.exception->reason);
    }
    END_TRY;
    return passed;
}

static bool is_chosen(const char *name, int argc, char **argv) {
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], name) == 0) {
            return true;
        }
    }
    return argc == 1;
}

static char scratch[] = "/tmp/xpcalc-test-XXXXXX";

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status;
    (void)kind;
    (void)place;
    return remove(path);
}

static void remove_scratch(void) {
    nftw(scratch, remove_entry, OPEN_DIRECTORIES, FTW_DEPTH | FTW_PHYS);
}

void Check_enter_scratch(void) {
    if (strstr(scratch, "XXXXXX")) {
        CHECK(mkdtemp(scratch) && atexit(remove_scratch) == 0);
    }
    CHECK(chdir(scratch) == 0);
}

int main(int argc, char **argv) {
    setvbuf(stdout, NULL, _IOLBF, 0);

    int passed = 0;
    int failed = 0;
    for (size_t i = 0; i < case_count; i++) {
        if (!is_chosen(cases[i].name, argc, argv)) {
            continue;
        }
        if (passes(i)) {
            passed++;
        } else {
            printf("FAILED %s\n", cases[i].name);
            failed++;
        }
    }

    Mem_trim();
    printf("%d passed, %d failed\n", passed, failed);
    return failed > 0 || passed == 0;
}
