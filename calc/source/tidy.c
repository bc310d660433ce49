#include "calc/source/tidy.h"

#include "base/scope.h"
#include "calc/core/characters.h"

enum { END_OF_FILE = 0x1A, ESCAPE = 0x1B, FIRST_LATIN = 0xA0 };

/* With a count that is fixed, a compiler makes this loop one of vectors. */
enum { STRIDE = 64 };

static bool is_untidy(char byte) {
    return ((unsigned char)byte >= FIRST_NON_ASCII) | (byte == ESCAPE) | (byte == END_OF_FILE);
}

bool Tidy_is_needed(const char *bytes, size_t length) {
    unsigned char found = 0;
    for (; length >= STRIDE; bytes += STRIDE, length -= STRIDE) {
        for (size_t i = 0; i < STRIDE; i++) {
            found |= is_untidy(bytes[i]);
        }
    }
    for (size_t i = 0; i < length; i++) {
        found |= is_untidy(bytes[i]);
    }
    return found;
}

/* The length of the code at p that sets a colour or clears the line, or 0. tput ends a colour with
 * ESC ( B as well. DOS ended a file with a byte of its own. */
static size_t measure_code(const char *p) {
    if (*p != ESCAPE) {
        return *p == END_OF_FILE && p[1] == '\n';
    }
    if (p[1] == '(' && p[2] == 'B') {
        return sizeof "\033(B" - 1;
    }

    size_t length = 2;
    while (p[1] == '[' && (Character_is_digit(p[length]) || p[length] == ';' || p[length] == ':')) {
        length++;
    }
    return p[1] == '[' && (p[length] == 'm' || p[length] == 'K') ? length + 1 : 0;
}

/* From 0x80 to 0x9F. Above those it agrees with Unicode. */
static const uint32_t windows_1252[] = U"€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ";

static void convert(Buffer *text, size_t start) {
    Scope scope = Scope_open();
    Buffer *line = Buffer_temp();
    for (size_t i = start; i < text->length; i++) {
        uint32_t code = (unsigned char)text->bytes[i];
        Character_encode(line, code >= FIRST_NON_ASCII && code < FIRST_LATIN
                                   ? windows_1252[code - FIRST_NON_ASCII]
                                   : code);
    }

    Buffer_reserve(text, line->length);
    text->length = start;
    Buffer_add(text, line->bytes, line->length);
    Scope_close(scope);
}

void Tidy_line(Buffer *text, size_t start) {
    char *kept = text->bytes + start;
    bool is_utf8 = true;
    for (const char *p = kept, *end = text->bytes + text->length; p < end;) {
        size_t dropped = is_untidy(*p) ? measure_code(p) : 0;
        Character next = dropped > 0 ? (Character){0, 0} : Character_at(p);
        is_utf8 &= next.code != NOT_UTF8;
        for (uint32_t i = 0; i < next.length; i++) {
            *kept++ = *p++;
        }
        p += dropped;
    }

    text->length = (size_t)(kept - text->bytes);
    if (!is_utf8) {
        convert(text, start);
    }
}
