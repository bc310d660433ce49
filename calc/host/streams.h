/* The host's readers and writers, as the parts below may call them: in the host's context, and with
 * the output flushed before any wait. */
#ifndef CALC_HOST_STREAMS_H
#define CALC_HOST_STREAMS_H

#include "calc/calc.h"

typedef struct Host_reader {
    Calc_T calc;
    Calc_reader *read;
    void *closure;
} Host_reader;

typedef struct Host_writer {
    Calc_T calc;
    Calc_writer *write;
    void *closure;
} Host_writer;

/* Each takes one of those as its closure. The first may raise. */
long Host_read(char *buffer, size_t size, void *reader);
int Host_write(const char *bytes, size_t length, void *writer);

#endif
