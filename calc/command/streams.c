#include "calc/command/streams.h"

#include <errno.h>
#include <poll.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "calc/command/meter.h"
#include "calc/command/signals.h"
#include "calc/command/terminal.h"

enum { LONG_OUTPUT = 64 << 10, LONGEST_MESSAGE = 8 << 10, RED = 31, YELLOW = 33 };

static bool is_xpcalc;
static bool pipe_closed;
static int print_error; /* errno from the first Streams_print that failed */

void Streams_take_name(const char *path) {
    const char *slash = path ? strrchr(path, '/') : NULL;
    is_xpcalc = path && strcmp(slash ? slash + 1 : path, "xpcalc") == 0;
}

const char *Streams_name(void) {
    return is_xpcalc ? "xpcalc" : "calc";
}

/* Another program may have made a shared terminal or pipe non-blocking. */
static bool wait_for(int descriptor, short event) {
    struct pollfd wanted = {.fd = descriptor, .events = event};
    return errno == EAGAIN && poll(&wanted, 1, -1) > 0;
}

long Streams_read(char *buffer, size_t size, void *descriptor) {
    ssize_t count;
    Meter_reset();
    do {
        count = read(*(int *)descriptor, buffer, size);
    } while (count < 0 && wait_for(*(int *)descriptor, POLLIN));

    int error = errno;
    Meter_reset();
    errno = error;
    return count;
}

long Streams_read_string(char *buffer, size_t size, void *rest) {
    const char **text = rest;
    size_t length = strnlen(*text, size);
    memcpy(buffer, *text, length);
    *text += length;
    return (long)length;
}

/* Ctrl-C at the prompt cuts a long result short, and only the time limit ends a wait. */
static bool write_all(int descriptor, const char *bytes, size_t length) {
    while (length > 0) {
        ssize_t count = write(descriptor, bytes, length);
        if (count >= 0) {
            bytes += count;
            length -= (size_t)count;
            length = length > LONG_OUTPUT && Signals_interrupted() ? 0 : length;
        } else if (!wait_for(descriptor, POLLOUT) && (errno != EINTR || Signals_time_is_up())) {
            return false;
        }
    }
    return true;
}

int Streams_write(const char *bytes, size_t length, void *unused) {
    (void)unused;
    Meter_yield(bytes, length);
    if (!write_all(STDOUT_FILENO, bytes, length)) {
        pipe_closed = errno == EPIPE;
        return -1;
    }
    return 0;
}

int Streams_print(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *text = length >= 0 ? malloc((size_t)length + 1) : NULL;
    if (!text) {
        print_error = ENOMEM;
        return 0;
    }

    va_start(arguments, format);
    vsnprintf(text, (size_t)length + 1, format, arguments);
    va_end(arguments);
    if (print_error == 0 && Streams_write(text, (size_t)length, NULL) != 0) {
        print_error = errno;
    }
    free(text);
    return length;
}

bool Streams_check_printing(void) {
    if (print_error != 0 && !pipe_closed) {
        Streams_complain("cannot write the output", strerror(print_error), NULL);
    }
    return print_error == 0;
}

/* It works in fixed space, since the news may be a lack of memory. */
void Streams_tell(const char *format, ...) {
    char text[LONGEST_MESSAGE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    write_all(STDERR_FILENO, text, strlen(text));
}

void Streams_report(Calc_status status, const char *message, void *unused) {
    (void)unused;
    if (status == CALC_IO && pipe_closed) {
        return;
    }

    const char *severity = status == CALC_OK ? "warning:" : "error:";
    const char *found = strstr(message, severity);
    bool colored = found && Terminal_of(STDERR_FILENO).color;
    Meter_yield(NULL, 0);
    if (found == message) {
        Streams_tell("%s: ", Streams_name());
    }
    if (colored) {
        Streams_tell("%.*s\033[%dm%s\033[0m%s\n", (int)(found - message), message,
                     status == CALC_OK ? YELLOW : RED, severity, found + strlen(severity));
    } else {
        Streams_tell("%s\n", message);
    }
}

/* UTF-8 passes, but for the controls U+0080 to U+009F and for bytes that continue no character. */
static void put_escaped(const char *text) {
    enum { DELETE = 0x7F, LAST_CONTROL = 0x9F, LATIN_LEAD = 0xC2 };
    bool in_character = false;

    for (const unsigned char *p = (const unsigned char *)text; *p; p++) {
        bool leads = *p > LATIN_LEAD || (*p == LATIN_LEAD && p[1] > LAST_CONTROL);
        in_character = leads || (in_character && *p > DELETE && *p < LATIN_LEAD);
        bool shown = in_character || (*p >= ' ' && *p < DELETE);
        Streams_tell(shown ? "%c" : "\\x%02X", *p);
    }
}

void Streams_complain(const char *subject, const char *problem, const char *advice) {
    Streams_tell("%s: error: ", Streams_name());
    if (subject) {
        put_escaped(subject);
        Streams_tell(": ");
    }
    Streams_tell("%s%s%s\n", problem, advice ? "; " : "", advice ? advice : "");
}
