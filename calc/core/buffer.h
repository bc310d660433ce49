/* A growing string of bytes. All zeros is an empty one. */
#ifndef CALC_CORE_BUFFER_H
#define CALC_CORE_BUFFER_H

#include <stddef.h>
#include <string.h>

typedef struct Buffer {
    char *bytes;
    size_t length;
    size_t capacity;
} Buffer;

void Buffer_grow(Buffer *buffer, size_t more);
void Buffer_free(Buffer *buffer);

/* Empties the buffer, and frees its memory if that is much. */
void Buffer_clear(Buffer *buffer);

/* Returns an empty buffer that lasts until the scope closes. */
Buffer *Buffer_temp(void);

/* Makes room for more bytes and a terminator, and returns where they go. */
static inline char *Buffer_reserve(Buffer *buffer, size_t more) {
    if (more >= buffer->capacity - buffer->length) {
        Buffer_grow(buffer, more);
    }
    return buffer->bytes + buffer->length;
}

static inline void Buffer_add(Buffer *buffer, const char *bytes, size_t length) {
    char *end = Buffer_reserve(buffer, length);
    if (length > 0) {
        memcpy(end, bytes, length);
    }
    buffer->length += length;
}

static inline void Buffer_add_byte(Buffer *buffer, char byte) {
    *Buffer_reserve(buffer, 1) = byte;
    buffer->length++;
}

static inline void Buffer_add_string(Buffer *buffer, const char *string) {
    Buffer_add(buffer, string, strlen(string));
}

/* Opens a gap of count bytes at offset, and fills it with byte. */
void Buffer_insert(Buffer *buffer, size_t offset, char byte, size_t count);

#endif
