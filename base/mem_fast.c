/* The ordinary implementation of Mem: a block from the heap, with its size in front. */
#include "base/mem.h"

#include <stdalign.h>
#include <string.h>

#include "base/heap.h"

typedef struct Header {
    alignas(max_align_t) size_t nbytes; /* the header's included */
} Header;

void *Heap_resize(void *block, size_t old, size_t nbytes) {
    if (!Heap_is_small(old) && !Heap_is_small(nbytes)) {
        return Heap_or_raise(Heap_take(block, old, nbytes));
    }

    void *fresh = Heap_alloc(nbytes);
    if (block) {
        memcpy(fresh, block, old < nbytes ? old : nbytes);
        Heap_free(block, old);
    }
    return fresh;
}

void *Mem_alloc(long nbytes, const char *file, int line) {
    REQUIRE(nbytes > 0);

    size_t total = sizeof(Header) + (size_t)nbytes;
    Header *header = Heap_try(total);
    if (!header) {
        Except_raise(&Mem_Failed, file, line);
    }
    header->nbytes = total;
    return header + 1;
}

void *Mem_calloc(long count, long nbytes, const char *file, int line) {
    REQUIRE(count > 0 && nbytes > 0);

    size_t total = Heap_size((size_t)count, (size_t)nbytes);
    return memset(Mem_alloc((long)total, file, line), 0, total);
}

void Mem_free(void *ptr, const char *file, int line) {
    (void)file;
    (void)line;
    if (ptr) {
        Header *header = (Header *)ptr - 1;
        Heap_free(header, header->nbytes);
    }
}

void *Mem_resize(void *ptr, long nbytes, const char *file, int line) {
    (void)file;
    (void)line;
    REQUIRE(ptr && nbytes > 0);

    size_t total = sizeof(Header) + (size_t)nbytes;
    Header *header = (Header *)ptr - 1;
    header = Heap_resize(header, header->nbytes, total);
    header->nbytes = total;
    return header + 1;
}

void Mem_leak(void apply(const void *ptr, long size, const char *file, int line, void *cl),
              void *cl) {
    (void)cl;
    REQUIRE(apply);
}

int Mem_fail_after(long count) {
    (void)count;
    return 0;
}
