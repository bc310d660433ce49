#include "calc/source/reader.h"

#include <errno.h>

#include "base/scope.h"
#include "base/work.h"
#include "calc/core/characters.h"
#include "calc/core/fault.h"
#include "calc/source/tidy.h"

enum {
    BLOCK = 32 << 10,
    HIGH_SURROGATE = 0xD800,
    LOW_SURROGATE = 0xDC00,
    SURROGATE_BITS = 10,
    FIRST_ASTRAL = 0x10000,
    REPLACEMENT = 0xFFFD
};

void Reader_attach(Reader *reader, Calc_reader *read, void *closure) {
    *reader = (Reader){.read = read,
                       .closure = closure,
                       .raw = {reader->raw.bytes, 0, reader->raw.capacity},
                       .decoded = {reader->decoded.bytes, 0, reader->decoded.capacity},
                       .ended = !read};
}

void Reader_free(Reader *reader) {
    Buffer_free(&reader->raw);
    Buffer_free(&reader->decoded);
}

static void release(void *reader) {
    Reader_free(reader);
}

Reader *Reader_temp(Calc_reader *read, void *closure) {
    Reader *reader = Scope_object(sizeof *reader, release);
    Reader_attach(reader, read, closure);
    return reader;
}

static void read_block(Reader *reader) {
    long count = reader->read(Buffer_reserve(&reader->raw, BLOCK), BLOCK, reader->closure);
    int error = errno;

    if (count < 0 || count > BLOCK) {
        Work_poll();
        Fault_raise_io("read the input", error);
    }
    reader->raw.length += (size_t)count;
    reader->ended = count == 0;
}

/* Text starts with a byte-order mark or with ASCII, and in UTF-16 half of that is a zero byte.
 * The marks themselves stay in the text, where they count as blanks. */
static Encoding detect(const Reader *reader) {
    const unsigned char *bytes = (const unsigned char *)reader->raw.bytes;
    if (reader->raw.length < 2) {
        bool whole_line = reader->raw.length == 1 && bytes[0] == '\n';
        return reader->ended || whole_line ? ENCODING_UTF8 : ENCODING_UNKNOWN;
    }

    unsigned big = (unsigned)bytes[0] << 8 | bytes[1];
    unsigned little = (unsigned)bytes[1] << 8 | bytes[0];
    if (little == BYTE_ORDER_MARK || Character_is_plain(little)) {
        return ENCODING_UTF16LE;
    }
    return big == BYTE_ORDER_MARK || Character_is_plain(big) ? ENCODING_UTF16BE : ENCODING_UTF8;
}

static uint32_t unit_at(const Reader *reader, size_t offset) {
    const unsigned char *bytes = (const unsigned char *)reader->raw.bytes + offset;
    size_t high = reader->encoding == ENCODING_UTF16LE;
    return (uint32_t)bytes[high] << 8 | bytes[1 - high];
}

static bool is_surrogate(uint32_t unit, uint32_t first) {
    return (unit - first) >> SURROGATE_BITS == 0;
}

/* Leaves in raw the part of a character that the block cuts off. */
static void decode_utf16(Reader *reader) {
    Buffer *raw = &reader->raw;
    size_t done = 0;

    while (raw->length - done >= 2) {
        uint32_t code = unit_at(reader, done);
        bool has_next = raw->length - done >= 4;
        if (is_surrogate(code, HIGH_SURROGATE) && !has_next && !reader->ended) {
            break;
        }

        done += 2;
        uint32_t next = has_next ? unit_at(reader, done) : 0;
        if (is_surrogate(code, HIGH_SURROGATE) && is_surrogate(next, LOW_SURROGATE)) {
            code =
                FIRST_ASTRAL + ((code - HIGH_SURROGATE) << SURROGATE_BITS) + next - LOW_SURROGATE;
            done += 2;
        } else if (is_surrogate(code, HIGH_SURROGATE) || is_surrogate(code, LOW_SURROGATE)) {
            code = REPLACEMENT;
        }
        Character_encode(&reader->decoded, code);
    }

    if (reader->ended && done < raw->length) {
        Character_encode(&reader->decoded, REPLACEMENT);
        done = raw->length;
    }
    raw->length -= done;
    memmove(raw->bytes, raw->bytes + done, raw->length);
}

/* Replaces the decoded text, which has all been taken, with the next block's. */
static void refill(Reader *reader) {
    reader->decoded.length = 0;
    reader->next = 0;

    read_block(reader);
    if (reader->encoding == ENCODING_UNKNOWN) {
        reader->encoding = detect(reader);
    }

    if (reader->encoding == ENCODING_UTF8) {
        Buffer empty = reader->decoded;
        reader->decoded = reader->raw;
        reader->raw = empty;
    } else if (reader->encoding != ENCODING_UNKNOWN) {
        reader->failed = true;
        decode_utf16(reader);
        reader->failed = false;
    }
    reader->has_cr =
        reader->decoded.length > 0 && memchr(reader->decoded.bytes, '\r', reader->decoded.length);
    reader->is_untidy =
        reader->is_untidy || Tidy_is_needed(reader->decoded.bytes, reader->decoded.length);
}

/* Returns the first line end from start on, or end. */
static const char *find_line_end(const Reader *reader, const char *start, const char *end) {
    if (!reader->has_cr) {
        const char *found = memchr(start, '\n', (size_t)(end - start));
        return found ? found : end;
    }
    while (start < end && *start != '\n' && *start != '\r') {
        start++;
    }
    return start;
}

/* Moves decoded bytes to text, up to a line end. Returns whether it met one. */
static bool take(Reader *reader, Buffer *text) {
    const char *start = reader->decoded.bytes + reader->next;
    const char *end = reader->decoded.bytes + reader->decoded.length;
    start += reader->after_cr && *start == '\n';
    const char *stop = find_line_end(reader, start, end);

    reader->failed = true;
    Buffer_reserve(text, (size_t)(stop - start) + 1);
    reader->failed = false;

    Buffer_add(text, start, (size_t)(stop - start));
    reader->after_cr = stop < end && *stop == '\r';
    reader->next = (size_t)(stop - reader->decoded.bytes) + (stop < end);
    return stop < end;
}

bool Reader_one_line(Reader *reader, Buffer *text) {
    size_t start = text->length;
    bool complete = false;

    while (!complete) {
        if (reader->next < reader->decoded.length) {
            complete = take(reader, text);
        } else if (!reader->ended) {
            refill(reader);
            Work_poll();
        } else if (text->length > start) {
            complete = true;
        } else {
            return false;
        }
    }

    Buffer_add_byte(text, '\n');
    reader->lines++;
    return true;
}

bool Reader_line(Reader *reader, Buffer *text) {
    if (!Reader_one_line(reader, text)) {
        return false;
    }
    while (text->length >= 2 && text->bytes[text->length - 2] == '\\' &&
           Reader_one_line(reader, text)) {
    }
    return true;
}

long Reader_read_buffer(char *bytes, size_t size, void *buffer) {
    Buffer *rest = buffer;
    size_t length = size < rest->length ? size : rest->length;
    if (length > 0) {
        memcpy(bytes, rest->bytes, length);
        *rest = (Buffer){rest->bytes + length, rest->length - length, 0};
    }
    return (long)length;
}
