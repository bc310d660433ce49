/* Bytes from a host's reader, as lines of UTF-8.
 * This is the one place that knows of byte-order marks, UTF-16, and CRLF and CR line ends. */
#ifndef CALC_SOURCE_READER_H
#define CALC_SOURCE_READER_H

#include <stdbool.h>

#include "calc/calc.h"
#include "calc/core/buffer.h"

typedef enum Encoding {
    ENCODING_UNKNOWN,
    ENCODING_UTF8,
    ENCODING_UTF16LE,
    ENCODING_UTF16BE
} Encoding;

typedef struct Reader {
    Calc_reader *read;
    void *closure;
    Encoding encoding;
    Buffer raw;     /* read, and not yet decoded */
    Buffer decoded; /* not yet taken from `next` on */
    size_t next;
    size_t lines;   /* how many have been taken */
    bool after_cr;  /* so a line feed now ends no line */
    bool has_cr;    /* somewhere in decoded */
    bool is_untidy; /* a block so far has had bytes that tidy.h may change */
    bool ended;
    bool failed; /* part of a line is lost, so nothing more can be trusted */
} Reader;

/* Starts a reader afresh on another stream. It is all zeros, or has been attached before. */
void Reader_attach(Reader *reader, Calc_reader *read, void *closure);

/* Returns a reader that lasts until the scope closes. */
Reader *Reader_temp(Calc_reader *read, void *closure);

void Reader_free(Reader *reader);

/* Appends the next line to text, with a newline at its end. A line that ends with a backslash
 * brings the next one along. Returns false at the end. */
bool Reader_line(Reader *reader, Buffer *text);

/* The same, but a backslash is like any other byte. */
bool Reader_one_line(Reader *reader, Buffer *text);

/* A Calc_reader that uses up the bytes of a Buffer, which does not own them. */
long Reader_read_buffer(char *bytes, size_t size, void *buffer);

#endif
