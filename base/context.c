#include "base/context.h"

#include <pthread.h>

#include "base/cache.h"
#include "base/heap.h"

_Thread_local Context Context_current;

/* A key's destructor is the only hook that POSIX has on the end of a thread. */
static pthread_key_t end_key;
static bool have_end_key;
static pthread_once_t end_key_once = PTHREAD_ONCE_INIT;

static void end_thread(void *unused) {
    (void)unused;
    Context_end();
}

static void create_end_key(void) {
    have_end_key = pthread_key_create(&end_key, end_thread) == 0;
}

void Context_init(Context *context) {
    *context = (Context){.free_room = HEAP_FREE_ROOM, .started = true};
}

void Context_swap(Context *other) {
    Context current = Context_current;
    Context_current = *other;
    *other = current;
}

void Context_start(void) {
    pthread_once(&end_key_once, create_end_key);
    if (have_end_key && pthread_setspecific(end_key, &end_key) == 0) {
        Context_current.free_room = HEAP_FREE_ROOM;
    }
    Context_current.started = true;
}

void Context_end(void) {
    Chunks_release(&Context_current.scratch, NULL);
    Chunks_release(&Context_current.strings, NULL);
    Mem_trim();

    /* Another destructor may yet call the library, which then starts the context again. */
    Context_current.free_room = 0;
    Context_current.started = false;
}

void Mem_trim(void) {
    Cache_trim();
    Chunks_trim(&Context_current.scratch);
    Chunks_trim(&Context_current.strings);
    Heap_trim();
}
