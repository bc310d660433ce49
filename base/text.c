/* The half of Text that makes strings. The string space is a stack of chunks in the context. */
#include "base/text.h"

#include <limits.h>
#include <string.h>

#include "base/fmt.h"
#include "base/heap.h"

enum { BYTE_VALUES = UCHAR_MAX + 1, ASCII_VALUES = 128, LETTERS = 26, DIGITS = 10 };

#define FROM_4(n) (n), (n) + 1, (n) + 2, (n) + 3
#define FROM_16(n) FROM_4(n), FROM_4((n) + 4), FROM_4((n) + 8), FROM_4((n) + 12)
#define FROM_64(n) FROM_16(n), FROM_16((n) + 16), FROM_16((n) + 32), FROM_16((n) + 48)

static const unsigned char all_bytes[] = {FROM_64(0), FROM_64(64), FROM_64(128), FROM_64(192)};

const Text_T Text_cset = {BYTE_VALUES, (const char *)all_bytes};
const Text_T Text_ascii = {ASCII_VALUES, (const char *)all_bytes};
const Text_T Text_ucase = {LETTERS, (const char *)&all_bytes['A']};
const Text_T Text_lcase = {LETTERS, (const char *)&all_bytes['a']};
const Text_T Text_digits = {DIGITS, (const char *)&all_bytes['0']};
const Text_T Text_null = {0, (const char *)all_bytes};

struct Text_save_T {
    char *position;
};

static size_t length_of(Text_T s) {
    REQUIRE(s.str && s.len >= 0);
    return (size_t)s.len;
}

static size_t room_left(void) {
    return (uintptr_t)Context_current.strings.limit - (uintptr_t)Context_current.strings.next;
}

/* Returns length bytes, at least 1, of string space. A new chunk has room for spare more. */
static char *allocate(size_t length, size_t spare) {
    Chunks *strings = &Context_current.strings;
    if (length > INT_MAX || (length > room_left() && !Chunks_grow(strings, length + spare))) {
        RAISE(Mem_Failed);
    }

    char *bytes = strings->next;
    strings->next += length;
    return bytes;
}

Text_T Text_put(const char *str) {
    REQUIRE(str);

    size_t length = strlen(str);
    if (length == 0) {
        return Text_null;
    }
    return (Text_T){(int)length, memcpy(allocate(length, 0), str, length)};
}

char *Text_get(char *str, int size, Text_T s) {
    size_t length = length_of(s);
    REQUIRE(!str || size > s.len);

    char *copy = str ? str : ALLOC((long)length + 1);
    memmove(copy, s.str, length);
    copy[length] = '\0';
    return copy;
}

Text_T Text_box(const char *str, int len) {
    REQUIRE(str && len >= 0);
    return (Text_T){len, str};
}

/* A string that has to move gets as much room again, so a run of appends takes linear time. */
Text_T Text_cat(Text_T s1, Text_T s2) {
    size_t first = length_of(s1);
    size_t second = length_of(s2);
    if (first == 0 || second == 0) {
        return first == 0 ? s2 : s1;
    }

    size_t total = first + second;
    const Chunks *strings = &Context_current.strings;
    bool is_newest = s1.str + first == strings->next && Chunks_top_holds(strings, s1.str);
    if (is_newest && second <= room_left() && total <= INT_MAX) {
        memcpy(allocate(second, 0), s2.str, second);
        return (Text_T){(int)total, s1.str};
    }

    char *bytes = allocate(total, is_newest ? total : 0);
    memcpy(bytes, s1.str, first);
    memcpy(bytes + first, s2.str, second);
    return (Text_T){(int)total, bytes};
}

Text_T Text_dup(Text_T s, int n) {
    size_t length = length_of(s);
    REQUIRE(n >= 0);
    if (n == 0 || length == 0) {
        return Text_null;
    }
    if (n == 1) {
        return s;
    }

    size_t total = Heap_size(length, (size_t)n);
    char *bytes = memcpy(allocate(total, 0), s.str, length);
    for (size_t done = length; done < total; done *= 2) {
        memcpy(bytes + done, bytes, done < total - done ? done : total - done);
    }
    return (Text_T){(int)total, bytes};
}

Text_T Text_reverse(Text_T s) {
    size_t length = length_of(s);
    if (length <= 1) {
        return s;
    }

    char *bytes = allocate(length, 0);
    for (size_t i = 0; i < length; i++) {
        bytes[i] = s.str[length - 1 - i];
    }
    return (Text_T){s.len, bytes};
}

Text_T Text_map(Text_T s, const Text_T *from, const Text_T *to) {
    static _Thread_local char mapping[BYTE_VALUES];
    static _Thread_local bool have_mapping;

    size_t length = length_of(s);
    if (from || to) {
        REQUIRE(from && to && length_of(*from) == length_of(*to));
        memcpy(mapping, all_bytes, sizeof mapping);
        for (int i = 0; i < from->len; i++) {
            mapping[(unsigned char)from->str[i]] = to->str[i];
        }
        have_mapping = true;
    }
    REQUIRE(have_mapping);
    if (length == 0) {
        return Text_null;
    }

    char *bytes = allocate(length, 0);
    for (size_t i = 0; i < length; i++) {
        bytes[i] = mapping[(unsigned char)s.str[i]];
    }
    return (Text_T){s.len, bytes};
}

int Text_cmp(Text_T s1, Text_T s2) {
    size_t first = length_of(s1);
    size_t second = length_of(s2);

    int order = memcmp(s1.str, s2.str, first < second ? first : second);
    return order != 0 ? order : s1.len - s2.len;
}

void Text_fmt(int code, va_list *app, int put(int c, void *cl), void *cl, unsigned char flags[256],
              int width, int precision) {
    (void)code;
    REQUIRE(app);

    const Text_T *s = va_arg(*app, const Text_T *);
    REQUIRE(s);
    Fmt_puts(s->str, s->len, put, cl, flags, width, precision);
}

/* The save lives in the space that it will free, so a save that is voided leaks nothing. */
Text_save_T Text_save(void) {
    Chunks *strings = &Context_current.strings;
    char *position = strings->next;

    Text_save_T save = Heap_or_raise(Chunks_alloc(strings, sizeof *save, _Alignof(char *)));
    save->position = position;
    return save;
}

void Text_restore(Text_save_T *save) {
    REQUIRE(save && *save);

    Chunks *strings = &Context_current.strings;
    if (Chunks_holds(strings, *save)) {
        Chunks_release(strings, (*save)->position);
    }
    *save = NULL;
}

void Text_keep(void) {
    Chunks_abandon(&Context_current.strings);
}
