/* The part of base/heap.h that passes every block through the checking Mem. */
#ifndef BASE_HEAP_CHECK_H
#define BASE_HEAP_CHECK_H

#include <stddef.h>

void *Heap_try_at(size_t nbytes, const char *file, int line);
void *Heap_resize_at(void *block, size_t old, size_t nbytes, const char *file, int line);
void Heap_free_at(void *block, size_t nbytes, const char *file, int line);

#define Heap_try(nbytes) Heap_try_at(nbytes, __FILE__, __LINE__)
#define Heap_resize(block, old, nbytes) Heap_resize_at(block, old, nbytes, __FILE__, __LINE__)
#define Heap_free(block, nbytes) Heap_free_at(block, nbytes, __FILE__, __LINE__)

#endif
