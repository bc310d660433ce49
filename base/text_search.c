/* The half of Text that works on positions. An offset is a position counted from 0. */
#include <limits.h>
#include <stdbool.h>
#include <string.h>

#include "base/require.h"
#include "base/system.h"
#include "base/text.h"

static int offset_of(Text_T s, int position) {
    REQUIRE(s.str && s.len >= 0);

    int offset = position > 0 ? position - 1 : position + s.len;
    REQUIRE(offset >= 0 && offset <= s.len);
    return offset;
}

static int position_at(Text_T s, const char *place) {
    REQUIRE(place - s.str < INT_MAX);
    return (int)(place - s.str) + 1;
}

int Text_pos(Text_T s, int i) {
    int offset = offset_of(s, i);
    return position_at(s, s.str + offset);
}

Text_T Text_sub(Text_T s, int i, int j) {
    int one = offset_of(s, i);
    int other = offset_of(s, j);
    return one < other ? (Text_T){other - one, s.str + one} : (Text_T){one - other, s.str + other};
}

static size_t length_of(Text_T s) {
    return (size_t)offset_of(s, 0);
}

static bool contains(Text_T set, char c) {
    return memchr(set.str, c, (size_t)set.len) != NULL;
}

/* Counts the bytes at the start of s that are all in set, or all outside it. */
static int span(Text_T s, Text_T set, bool inside) {
    REQUIRE(set.str && set.len >= 0);

    int count = 0;
    while (count < s.len && contains(set, s.str[count]) == inside) {
        count++;
    }
    return count;
}

/* The same at the end of s. */
static int span_back(Text_T s, Text_T set, bool inside) {
    REQUIRE(set.str && set.len >= 0);

    int count = 0;
    while (count < s.len && contains(set, s.str[s.len - 1 - count]) == inside) {
        count++;
    }
    return count;
}

int Text_chr(Text_T s, int i, int j, int c) {
    Text_T part = Text_sub(s, i, j);
    const char *found = memchr(part.str, c, (size_t)part.len);
    return found ? position_at(s, found) : 0;
}

int Text_rchr(Text_T s, int i, int j, int c) {
    char byte = (char)c;
    return Text_rupto(s, i, j, (Text_T){1, &byte});
}

int Text_upto(Text_T s, int i, int j, Text_T set) {
    Text_T part = Text_sub(s, i, j);
    int skipped = span(part, set, false);
    return skipped < part.len ? position_at(s, part.str + skipped) : 0;
}

int Text_rupto(Text_T s, int i, int j, Text_T set) {
    Text_T part = Text_sub(s, i, j);
    int skipped = span_back(part, set, false);
    return skipped < part.len ? position_at(s, part.str + (part.len - skipped - 1)) : 0;
}

int Text_any(Text_T s, int i, Text_T set) {
    Text_T rest = Text_sub(s, i, 0);
    Text_T next = {rest.len > 0, rest.str};
    return span(next, set, true) > 0 ? position_at(s, next.str + 1) : 0;
}

int Text_many(Text_T s, int i, int j, Text_T set) {
    Text_T part = Text_sub(s, i, j);
    int count = span(part, set, true);
    return count > 0 ? position_at(s, part.str + count) : 0;
}

int Text_rmany(Text_T s, int i, int j, Text_T set) {
    Text_T part = Text_sub(s, i, j);
    int count = span_back(part, set, true);
    return count > 0 ? position_at(s, part.str + (part.len - count)) : 0;
}

int Text_find(Text_T s, int i, int j, Text_T str) {
    Text_T part = Text_sub(s, i, j);
    size_t length = length_of(str);

    const char *found = System_find(part.str, (size_t)part.len, str.str, length);
    return found ? position_at(s, found) : 0;
}

int Text_rfind(Text_T s, int i, int j, Text_T str) {
    Text_T part = Text_sub(s, i, j);
    size_t length = length_of(str);

    for (int offset = part.len - str.len; offset >= 0; offset--) {
        if (memcmp(part.str + offset, str.str, length) == 0) {
            return position_at(s, part.str + offset);
        }
    }
    return 0;
}

int Text_match(Text_T s, int i, int j, Text_T str) {
    Text_T part = Text_sub(s, i, j);
    size_t length = length_of(str);

    bool matches = str.len <= part.len && memcmp(part.str, str.str, length) == 0;
    return matches ? position_at(s, part.str + length) : 0;
}

int Text_rmatch(Text_T s, int i, int j, Text_T str) {
    Text_T part = Text_sub(s, i, j);
    size_t length = length_of(str);
    if (str.len > part.len) {
        return 0;
    }

    const char *tail = part.str + (part.len - str.len);
    return memcmp(tail, str.str, length) == 0 ? position_at(s, tail) : 0;
}
