/* The public atoms: one immortal pool behind a lock. Nothing raises while the lock is held. */
#include "base/atom.h"

#include <limits.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>

#include "base/atom_pool.h"
#include "base/mem.h"
#include "base/require.h"

static struct Atom_pool pool = {.immortal = true};
static pthread_mutex_t pool_lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_once_t fork_once = PTHREAD_ONCE_INIT;

static void lock_pool(void) {
    pthread_mutex_lock(&pool_lock);
}

static void unlock_pool(void) {
    pthread_mutex_unlock(&pool_lock);
}

/* A fork takes the lock, so the child never inherits a pool that is half changed. */
static void survive_fork(void) {
    pthread_atfork(lock_pool, unlock_pool, unlock_pool);
}

static const char *intern(const char *bytes, size_t length) {
    pthread_once(&fork_once, survive_fork);

    lock_pool();
    const char *atom = Atom_pool_try_intern(&pool, bytes, length);
    unlock_pool();

    if (!atom) {
        RAISE(Mem_Failed);
    }
    return atom;
}

const char *Atom_new(const char *str, int len) {
    REQUIRE(str && len >= 0);
    return intern(str, (size_t)len);
}

const char *Atom_string(const char *str) {
    REQUIRE(str);
    return intern(str, strlen(str));
}

const char *Atom_int(long n) {
    char digits[sizeof n * CHAR_BIT];
    snprintf(digits, sizeof digits, "%ld", n);
    return Atom_string(digits);
}

int Atom_length(const char *str) {
    size_t length = Atom_size(str);
    REQUIRE(length <= INT_MAX);
    return (int)length;
}
