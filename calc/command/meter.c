#include "calc/command/meter.h"

#include <stdbool.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include "calc/command/streams.h"
#include "calc/command/terminal.h"

enum { PERCENT = 100, LINE_SIZE = 100 };

static const double QUIET_SECONDS = 1;

static struct {
    bool attached;
    bool shares_screen; /* with standard output */
    bool mid_line;      /* where to draw would spoil the program's own line */
    double start;
    double last_output;
    int shown; /* the columns that are drawn */
} meter;

double Meter_now(void) {
    static const double NANOSECOND = 1e-9;
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * NANOSECOND;
}

/* Spaces erase on any terminal, which may have narrowed. */
static void erase(void) {
    if (meter.shown > 0) {
        int room = Terminal_of(STDERR_FILENO).columns - 1;
        Streams_tell("\r%*s\r", meter.shown < room ? meter.shown : room, "");
        meter.shown = 0;
    }
}

/* A job in the background leaves the screen alone. */
void Meter_show(double fraction, size_t precision) {
    if (!meter.attached) {
        return;
    }

    double now = Meter_now();
    pid_t foreground = tcgetpgrp(STDERR_FILENO);
    if (now - meter.start < QUIET_SECONDS || now - meter.last_output < QUIET_SECONDS ||
        meter.mid_line || (foreground >= 0 && foreground != getpgrp())) {
        return;
    }

    char line[LINE_SIZE];
    int length = snprintf(line, sizeof line, "working: %.1f s", now - meter.start);
    if (precision > 0) {
        length += snprintf(line + length, sizeof line - (size_t)length,
                           ", precision has had to rise to %zu digits", precision);
    } else if (fraction >= 0) {
        length += snprintf(line + length, sizeof line - (size_t)length, ", %d%% of this step",
                           (int)(fraction * PERCENT));
    }

    int room = Terminal_of(STDERR_FILENO).columns - 1;
    length = length > meter.shown ? length : meter.shown;
    meter.shown = length < room ? length : room;
    Streams_tell("\r%-*.*s", meter.shown, meter.shown, line);
}

bool Meter_attach(void) {
    meter.attached = isatty(STDERR_FILENO);
    if (meter.attached) {
        meter.shares_screen = isatty(STDOUT_FILENO);
        Meter_reset();
    }
    return meter.attached;
}

void Meter_reset(void) {
    if (meter.attached) {
        erase();
        meter.start = Meter_now();
    }
}

void Meter_yield(const char *bytes, size_t length) {
    erase();
    if (meter.shares_screen && length > 0) {
        meter.mid_line = bytes[length - 1] != '\n';
        meter.last_output = Meter_now();
    }
}

bool Meter_is_mid_line(void) {
    return meter.mid_line;
}
