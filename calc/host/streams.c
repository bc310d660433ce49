#include "calc/host/streams.h"

#include <errno.h>

#include "calc/host/state.h"

long Host_read(char *buffer, size_t size, void *reader) {
    const Host_reader *host = reader;
    Calc_T calc = host->calc;
    Output_flush(&calc->session.output);

    Context_swap(&calc->context);
    long count = host->read(buffer, size, host->closure);
    int error = errno;
    Context_swap(&calc->context);

    /* The time that a person takes to type is not the program's. */
    if (calc->session.settings.interactive) {
        Timer_start(calc);
    }
    errno = error;
    return count;
}

int Host_write(const char *bytes, size_t length, void *writer) {
    const Host_writer *host = writer;
    Context_swap(&host->calc->context);
    int status = host->write(bytes, length, host->closure);
    Context_swap(&host->calc->context);
    return status;
}
