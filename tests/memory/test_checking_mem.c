/* What only the checking implementation of Mem does. */
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "mem.h"
#include "tests/support/check.h"

/* Runs a misuse, which must be a checked error, and returns what it wrote to standard error. */
static const char *report_of(void misuse(void *block), void *block) {
    static char report[300];
    FILE *capture = tmpfile();
    CHECK(capture);
    int standard_error = dup(STDERR_FILENO);

    dup2(fileno(capture), STDERR_FILENO);
    CHECK_RAISES(Assert_Failed, misuse(block));
    dup2(standard_error, STDERR_FILENO);
    close(standard_error);

    memset(report, 0, sizeof report);
    CHECK(pread(fileno(capture), report, sizeof report - 1, 0) > 0);
    fclose(capture);
    return report;
}

static void free_it(void *block) {
    Mem_free(block, "misuse.c", 30);
}

static void resize_it(void *block) {
    Mem_resize(block, 10, "misuse.c", 40);
}

TEST(a_double_free_names_every_place) {
    void *block = Mem_alloc(8, "birth.c", 10);
    Mem_free(block, "death.c", 20);

    const char *report = report_of(free_it, block);
    CHECK(strstr(report, "birth.c:10") && strstr(report, "death.c:20"));
    CHECK(strstr(report, "misuse.c:30"));
    CHECK(strstr(report_of(resize_it, block), "misuse.c:40"));
}

TEST(a_foreign_pointer_is_refused) {
    static char foreign[32];
    char *block = ALLOC(32);
    CHECK(strstr(report_of(free_it, foreign), "never allocated"));
    CHECK(strstr(report_of(free_it, block + 1), "never allocated"));
    FREE(block);
}

typedef struct Search {
    const void *block;
    bool found;
} Search;

static void look_for(const void *ptr, long size, const char *file, int line, void *cl) {
    Search *search = cl;
    if (ptr == search->block) {
        search->found = size == 123 && strcmp(file, "birth.c") == 0 && line == 10;
    }
}

static bool is_listed(const void *block) {
    Search search = {block, false};
    Mem_leak(look_for, &search);
    return search.found;
}

TEST(live_blocks_are_listed) {
    void *block = Mem_alloc(123, "birth.c", 10);
    CHECK(is_listed(block));
    free_it(block);
    CHECK(!is_listed(block));
}

TEST(only_the_chosen_allocation_fails) {
    CHECK(Mem_fail_after(1));
    free_it(ALLOC(1));
    CHECK_RAISES(Mem_Failed, ALLOC(1));
    free_it(ALLOC(1));

    Mem_fail_after(0);
    Mem_fail_after(-1);
    free_it(ALLOC(1));
}
