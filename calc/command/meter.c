#include "calc/command/meter.h"

#include <math.h>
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
    double fraction;       /* of the step at work, when it was last seen */
    double first_fraction; /* and when it was first seen, at first_time */
    double first_time;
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

/* The seconds that the step will still take at its pace so far, or 0 if it is too soon to say. A
 * fraction that falls is that of a new step. */
static double time_left(double fraction, double now) {
    if (fraction < meter.fraction || meter.fraction <= 0) {
        meter.first_fraction = fraction;
        meter.first_time = now;
    }
    meter.fraction = fraction;

    double gain = fraction - meter.first_fraction;
    double seconds = now - meter.first_time;
    return gain > 0 && seconds > QUIET_SECONDS / 2 ? (1 - fraction) * seconds / gain : 0;
}

static int describe_time_left(char *text, size_t size, double seconds) {
    static const struct {
        double seconds;
        const char *name;
    } units[] = {{86400, "days"}, {3600, "hours"}, {60, "minutes"}, {1, "s"}};

    for (size_t i = 0; i < sizeof units / sizeof *units; i++) {
        if (seconds >= 2 * units[i].seconds) {
            return snprintf(text, size, ", about %.3g %s left", round(seconds / units[i].seconds),
                            units[i].name);
        }
    }
    return 0;
}

/* A job in the background leaves the screen alone. */
void Meter_show(double fraction, size_t precision) {
    if (!meter.attached) {
        return;
    }

    double now = Meter_now();
    double left = time_left(fraction, now);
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
        length += describe_time_left(line + length, sizeof line - (size_t)length, left);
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
        meter.fraction = 0;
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
