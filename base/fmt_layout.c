/* How converted text reaches its destination: sinks, padding and signs. */
#include <limits.h>
#include <stdbool.h>
#include <string.h>

#include "base/fmt.h"
#include "base/require.h"
#include "base/work.h"

enum { PADDING_BLOCK = 256 };

int Fmt_sink_put(int c, void *sink) {
    char byte = (char)c;
    Fmt_write(&byte, 1, Fmt_sink_put, sink);
    return c;
}

void Fmt_write(const char *bytes, size_t length, int put(int c, void *cl), void *cl) {
    REQUIRE(put && (bytes || length == 0));

    if (put != Fmt_sink_put) {
        for (size_t i = 0; i < length; i++) {
            put((unsigned char)bytes[i], cl);
        }
    } else if (length > 0) {
        const Fmt_sink_T *sink = cl;
        REQUIRE(sink && sink->write);
        sink->write(bytes, length, sink->cl);
    }
}

static void repeat(char c, size_t count, int put(int c, void *cl), void *cl) {
    if (count == 0) {
        return;
    }

    char block[PADDING_BLOCK];
    memset(block, c, count < sizeof block ? count : sizeof block);

    for (; count > sizeof block; count -= sizeof block) {
        Work_poll();
        Fmt_write(block, sizeof block, put, cl);
    }
    Fmt_write(block, count, put, cl);
}

static size_t shortfall(size_t wanted, size_t length) {
    return wanted > length ? wanted - length : 0;
}

static size_t padding_for(int width, size_t length) {
    return width == INT_MIN ? 0 : shortfall((size_t)(width < 0 ? -width : width), length);
}

static bool is_flush_left(const unsigned char flags[256], int width) {
    return flags['-'] || (width < 0 && width != INT_MIN);
}

void Fmt_puts_size(const char *str, size_t len, int put(int c, void *cl), void *cl,
                   const unsigned char flags[256], int width, int precision) {
    REQUIRE(str && flags);

    size_t shown = precision >= 0 && (size_t)precision < len ? (size_t)precision : len;
    size_t padding = padding_for(width, shown);
    bool left = is_flush_left(flags, width);

    repeat(' ', left ? 0 : padding, put, cl);
    Fmt_write(str, shown, put, cl);
    repeat(' ', left ? padding : 0, put, cl);
}

void Fmt_putd_size(const char *str, size_t len, int put(int c, void *cl), void *cl,
                   const unsigned char flags[256], int width, int precision) {
    REQUIRE(str && flags);

    const char *sign = flags['+'] ? "+" : flags[' '] ? " " : NULL;
    if (len > 0 && (*str == '-' || *str == '+')) {
        sign = str++;
        len--;
    }
    if (precision == 0 && len == 1 && *str == '0') {
        len = 0;
    }

    size_t sign_length = sign ? 1 : 0;
    size_t zeros = shortfall(precision < 0 ? 1 : (size_t)precision, len);
    size_t padding = padding_for(width, sign_length + zeros + len);
    bool left = is_flush_left(flags, width);
    if (flags['0'] && !left && precision < 0) {
        zeros += padding;
        padding = 0;
    }

    repeat(' ', left ? 0 : padding, put, cl);
    Fmt_write(sign, sign_length, put, cl);
    repeat('0', zeros, put, cl);
    Fmt_write(str, len, put, cl);
    repeat(' ', left ? padding : 0, put, cl);
}

void Fmt_puts(const char *str, int len, int put(int c, void *cl), void *cl,
              const unsigned char flags[256], int width, int precision) {
    REQUIRE(len >= 0);
    Fmt_puts_size(str, (size_t)len, put, cl, flags, width, precision);
}

void Fmt_putd(const char *str, int len, int put(int c, void *cl), void *cl,
              const unsigned char flags[256], int width, int precision) {
    REQUIRE(len >= 0);
    Fmt_putd_size(str, (size_t)len, put, cl, flags, width, precision);
}
