/* Atoms, and pools of them. */
#include <limits.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "atom.h"
#include "base/atom_pool.h"
#include "mem.h"
#include "tests/support/check.h"

enum { MANY = 50000 };

TEST(equal_strings_are_one_atom) {
    char word[] = "atoms";
    const char *atom = Atom_new(word, 4);
    word[0] = 'x';
    CHECK(strcmp(atom, "atom") == 0 && Atom_length(atom) == 4);
    CHECK(Atom_string("atom") == atom && Atom_string("atoms") != atom);
    CHECK(Atom_length(Atom_string("")) == 0 && Atom_new("x", 0) == Atom_string(""));
}

TEST(null_bytes_count) {
    CHECK(Atom_new("a\0b", 3) != Atom_new("a\0c", 3));
    CHECK(Atom_new("a\0", 2) != Atom_string("a"));
    CHECK(Atom_length(Atom_new("a\0b", 3)) == 3);
}

TEST(integers) {
    CHECK(Atom_int(0) == Atom_string("0"));
    CHECK(Atom_int(LONG_MIN) == Atom_string("-9223372036854775808"));
}

TEST(checked_errors) {
    CHECK_RAISES(Assert_Failed, Atom_new(NULL, 0));
    CHECK_RAISES(Assert_Failed, Atom_new("x", -1));
    CHECK_RAISES(Assert_Failed, Atom_string(NULL));
    CHECK_RAISES(Assert_Failed, Atom_length(NULL));

    static const char plain[] = "a string that is not an atom";
    for (volatile size_t i = 0; i < sizeof plain; i++) {
        CHECK_RAISES(Assert_Failed, Atom_length(plain + i));
        CHECK_RAISES(Assert_Failed, Atom_length(Atom_string(plain) + 1 + i));
    }
}

static void intern_many(const char **atoms) {
    for (long i = 0; i < MANY; i++) {
        atoms[i] = Atom_int(i);
    }
}

/* Keeps the fork away from the start and end of the other thread, where a sanitizer holds locks. */
static pthread_barrier_t in_step;

static void *intern_in_step(void *atoms) {
    pthread_barrier_wait(&in_step);
    intern_many(atoms);
    pthread_barrier_wait(&in_step);
    return NULL;
}

TEST(threads_and_forks_share_atoms_at_no_charge) {
    static const char *ours[MANY];
    static const char *theirs[MANY];
    long before = Mem_in_use();

    pthread_t thread;
    pthread_barrier_init(&in_step, NULL, 2);
    CHECK(pthread_create(&thread, NULL, intern_in_step, theirs) == 0);
    pthread_barrier_wait(&in_step);
    pid_t child = fork();
    intern_many(ours);
    if (child == 0) {
        _exit(ours[7] != Atom_string("7"));
    }
    pthread_barrier_wait(&in_step);
    pthread_join(thread, NULL);

    int status;
    CHECK(waitpid(child, &status, 0) == child && status == 0);
    CHECK(memcmp(ours, theirs, sizeof ours) == 0 && Mem_in_use() == before);
}

TEST(a_pool_grows_and_is_freed) {
    static const char *atoms[MANY];
    long before = Mem_in_use();
    Atom_pool_T pool = Atom_pool_new();
    char name[40];

    for (int i = 0; i < MANY; i++) {
        int length = snprintf(name, sizeof name, "a_long_name_%d", i);
        CHECK(!Atom_pool_find(pool, name, length));
        atoms[i] = Atom_pool_intern(pool, name, length);
        CHECK(strcmp(atoms[i], name) == 0 && Atom_length(atoms[i]) == length);
    }
    for (int i = 0; i < MANY; i++) {
        int length = snprintf(name, sizeof name, "a_long_name_%d", i);
        CHECK(Atom_pool_find(pool, name, length) == atoms[i]);
        CHECK(Atom_pool_intern(pool, name, length) == atoms[i]);
    }
    CHECK(Atom_string(name) != atoms[MANY - 1]);

    Atom_pool_free(&pool);
    CHECK(!pool && Mem_in_use() == before);
}
