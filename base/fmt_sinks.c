/* Formatting to streams, to buffers and to new strings. */
#include <string.h>

#include "base/fmt.h"
#include "base/scope.h"

enum { FIRST_CAPACITY = 128 };

const Except_T Fmt_Overflow = {"Formatting overflow"};

typedef struct Buffer {
    char *bytes;
    size_t length;
    size_t capacity; /* above length, to leave room for a null byte */
} Buffer;

static void write_stream(const char *bytes, size_t length, void *stream) {
    fwrite(bytes, 1, length, stream);
}

static void print_to(FILE *stream, const char *fmt, va_list ap) {
    REQUIRE(stream);
    Fmt_vfmt(Fmt_sink_put, &(Fmt_sink_T){write_stream, stream}, fmt, ap);
}

void Fmt_print(const char *fmt, ...) {
    va_list arguments;
    va_start(arguments, fmt);
    print_to(stdout, fmt, arguments);
    va_end(arguments);
}

void Fmt_fprint(FILE *stream, const char *fmt, ...) {
    va_list arguments;
    va_start(arguments, fmt);
    print_to(stream, fmt, arguments);
    va_end(arguments);
}

static void write_fixed(const char *bytes, size_t length, void *cl) {
    Buffer *buffer = cl;
    size_t room = buffer->capacity - buffer->length - 1;
    size_t taken = length < room ? length : room;

    memmove(buffer->bytes + buffer->length, bytes, taken);
    buffer->length += taken;
    if (taken < length) {
        buffer->bytes[buffer->length] = '\0';
        RAISE(Fmt_Overflow);
    }
}

int Fmt_vsfmt(char *buf, int size, const char *fmt, va_list ap) {
    REQUIRE(buf && size > 0);

    Buffer buffer = {buf, 0, (size_t)size};
    Fmt_vfmt(Fmt_sink_put, &(Fmt_sink_T){write_fixed, &buffer}, fmt, ap);
    buf[buffer.length] = '\0';
    return (int)buffer.length;
}

int Fmt_sfmt(char *buf, int size, const char *fmt, ...) {
    va_list arguments;
    va_start(arguments, fmt);
    int length = Fmt_vsfmt(buf, size, fmt, arguments);
    va_end(arguments);
    return length;
}

static void write_growing(const char *bytes, size_t length, void *cl) {
    Buffer *buffer = cl;
    if (length >= buffer->capacity - buffer->length) {
        size_t capacity = 2 * buffer->capacity + length;
        RESIZE(buffer->bytes, (long)capacity);
        buffer->capacity = capacity;
    }
    write_fixed(bytes, length, buffer);
}

static void free_buffer(void *object) {
    Buffer *buffer = object;
    FREE(buffer->bytes);
}

char *Fmt_vstring(const char *fmt, va_list ap) {
    Scope scope = Scope_open();
    Buffer *buffer = Scope_object(sizeof *buffer, free_buffer);
    buffer->bytes = ALLOC(FIRST_CAPACITY);
    buffer->capacity = FIRST_CAPACITY;

    Fmt_vfmt(Fmt_sink_put, &(Fmt_sink_T){write_growing, buffer}, fmt, ap);
    buffer->bytes[buffer->length] = '\0';
    char *string = RESIZE(buffer->bytes, (long)buffer->length + 1);

    buffer->bytes = NULL;
    Scope_close(scope);
    return string;
}

char *Fmt_string(const char *fmt, ...) {
    va_list arguments;
    va_start(arguments, fmt);
    char *string = Fmt_vstring(fmt, arguments);
    va_end(arguments);
    return string;
}
