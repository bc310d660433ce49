/* The part of base/heap.h that recycles small blocks. Include base/heap.h, not this. */
#ifndef BASE_HEAP_FAST_H
#define BASE_HEAP_FAST_H

static inline bool Heap_is_small(size_t nbytes) {
    return HEAP_RECYCLES && nbytes - 1 < HEAP_SMALL;
}

static inline size_t Heap_class(size_t nbytes) {
    return (nbytes - 1) / HEAP_GRAIN;
}

static inline void *Heap_try(size_t nbytes) {
    if (!Heap_is_small(nbytes)) {
        return Heap_take(NULL, 0, nbytes);
    }

    size_t size_class = Heap_class(nbytes);
    void **block = Context_current.free_lists[size_class];
    if (UNLIKELY(!block)) {
        return Heap_take(NULL, 0, Heap_class_size(size_class));
    }

    Context_current.free_lists[size_class] = *block;
    Context_current.free_room += Heap_class_size(size_class);
    return block;
}

static inline void Heap_free(void *block, size_t nbytes) {
    if (!block) {
        return;
    }
    if (!Heap_is_small(nbytes)) {
        Heap_give(block, nbytes);
        return;
    }

    size_t size_class = Heap_class(nbytes);
    if (UNLIKELY(Context_current.free_room < Heap_class_size(size_class))) {
        Heap_give(block, Heap_class_size(size_class));
        return;
    }

    *(void **)block = Context_current.free_lists[size_class];
    Context_current.free_lists[size_class] = block;
    Context_current.free_room -= Heap_class_size(size_class);
}

void *Heap_resize(void *block, size_t old, size_t nbytes);

#endif
