/* The book's threads are seldom interrupted within a line, but ours would be all the time. So their
 * text is gathered, and written at once. A lock on the stream would not do: a conversion function
 * may wait for another thread that prints. */
#include "compat/cii/layer.h"

#include "compat/cii/include/fmt.h"
#include "compat/cii/scheduler.h"

enum { MOST_GATHERED = 4096 };

typedef struct Gathered {
    FILE *stream;
    volatile size_t length; /* it is read after a raise */
    char bytes[MOST_GATHERED];
} Gathered;

static void flush(Gathered *text) {
    fwrite(text->bytes, 1, text->length, text->stream);
    text->length = 0;
}

static int gather(int c, void *cl) {
    Gathered *text = cl;
    if (text->length == MOST_GATHERED) {
        flush(text);
    }
    text->bytes[text->length++] = (char)c;
    return c;
}

static void print_gathered(FILE *stream, const char *fmt, va_list ap) {
    Gathered text;
    text.stream = stream;
    text.length = 0;
    TRY {
        Fmt_vfmt(gather, &text, fmt, ap);
    }
    FINALLY {
        flush(&text);
    }
    END_TRY;
}

static void write_stream(const char *bytes, size_t length, void *stream) {
    fwrite(bytes, 1, length, stream);
}

static void print_to(FILE *stream, const char *fmt, va_list ap) {
    REQUIRE(stream);

    if (Scheduler_is_preemptive()) {
        print_gathered(stream, fmt, ap);
    } else {
        Fmt_vfmt(Fmt_sink_put, &(Fmt_sink_T){write_stream, stream}, fmt, ap);
    }
}

void xpcalc_cii_Fmt_print(const char *fmt, ...) {
    va_list arguments;
    va_start(arguments, fmt);
    print_to(stdout, fmt, arguments);
    va_end(arguments);
}

void xpcalc_cii_Fmt_fprint(FILE *stream, const char *fmt, ...) {
    va_list arguments;
    va_start(arguments, fmt);
    print_to(stream, fmt, arguments);
    va_end(arguments);
}
