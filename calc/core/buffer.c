#include "calc/core/buffer.h"

#include "base/scope.h"

enum { SLACK = 256, MUCH = 1 << 20 };

void Buffer_grow(Buffer *buffer, size_t more) {
    size_t needed = Heap_size(buffer->length + Heap_size(more, 1), 1) + SLACK;
    size_t ample = buffer->capacity + buffer->capacity / 2;
    size_t capacity = needed > ample ? needed : ample;

    buffer->bytes = Heap_resize(buffer->bytes, buffer->capacity, capacity);
    buffer->capacity = capacity;
}

void Buffer_free(Buffer *buffer) {
    Heap_free(buffer->bytes, buffer->capacity);
    *buffer = (Buffer){0};
}

void Buffer_clear(Buffer *buffer) {
    buffer->length = 0;
    if (buffer->capacity > MUCH) {
        Buffer_free(buffer);
    }
}

static void release(void *buffer) {
    Buffer_free(buffer);
}

Buffer *Buffer_temp(void) {
    return Scope_object(sizeof(Buffer), release);
}

void Buffer_insert(Buffer *buffer, size_t offset, char byte, size_t count) {
    Buffer_reserve(buffer, count);

    char *gap = buffer->bytes + offset;
    memmove(gap + count, gap, buffer->length - offset);
    memset(gap, byte, count);
    buffer->length += count;
}
