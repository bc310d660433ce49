/* Text does the work on positions. New strings come from Mem, and not from its string space. */
#include "compat/cii/layer.h"

#include <limits.h>
#include <string.h>

#include "compat/cii/include/str.h"
#include "compat/cii/mapping.h"

static Text_T whole(const char *s) {
    REQUIRE(s);

    size_t length = strlen(s);
    REQUIRE(length < INT_MAX);
    return (Text_T){(int)length, s};
}

static Text_T part(const char *s, int i, int j) {
    return Text_sub(whole(s), i, j);
}

/* Returns room for length bytes, with a null one after them. */
static char *blank(long length) {
    char *string = ALLOC(length + 1);
    string[length] = '\0';
    return string;
}

/* Copies text to place, and returns the end of the copy. */
static char *append(char *place, Text_T text) {
    return (char *)memcpy(place, text.str, (size_t)text.len) + text.len;
}

char *Str_sub(const char *s, int i, int j) {
    return Text_get(NULL, 0, part(s, i, j));
}

char *Str_dup(const char *s, int i, int j, int n) {
    REQUIRE(n >= 0);

    Text_T text = part(s, i, j);
    long length = (long)text.len * n;
    char *string = blank(length);
    for (char *next = string; next < string + length;) {
        next = append(next, text);
    }
    return string;
}

char *Str_reverse(const char *s, int i, int j) {
    Text_T text = part(s, i, j);
    char *string = blank(text.len);
    for (int k = 0; k < text.len; k++) {
        string[k] = text.str[text.len - 1 - k];
    }
    return string;
}

char *Str_cat(const char *s1, int i1, int j1, const char *s2, int i2, int j2) {
    REQUIRE(s1 && s2);
    return Str_catv(s1, i1, j1, s2, i2, j2, (const char *)NULL);
}

static Text_T take_part(const char *s, va_list *positions) {
    int i = va_arg(*positions, int);
    int j = va_arg(*positions, int);
    return part(s, i, j);
}

char *Str_catv(const char *s, ...) {
    va_list arguments;
    va_start(arguments, s);
    long length = 0;
    for (const char *each = s; each; each = va_arg(arguments, const char *)) {
        length += take_part(each, &arguments).len;
    }
    va_end(arguments);

    char *string = blank(length);
    char *next = string;
    va_start(arguments, s);
    for (const char *each = s; each; each = va_arg(arguments, const char *)) {
        next = append(next, take_part(each, &arguments));
    }
    va_end(arguments);
    return string;
}

char *Str_map(const char *s, int i, int j, const char *from, const char *to) {
    static Mapping last;
    REQUIRE(s || from);

    Text_T keys = from ? whole(from) : Text_null;
    Text_T images = to ? whole(to) : Text_null;
    Mapping mapping = Mapping_choose(&last, from ? &keys : NULL, to ? &images : NULL);
    if (!s) {
        return NULL;
    }

    char *string = Str_sub(s, i, j);
    for (char *byte = string; *byte; byte++) {
        *byte = mapping.images[(unsigned char)*byte];
    }
    return string;
}

int Str_pos(const char *s, int i) {
    return Text_pos(whole(s), i);
}

int Str_len(const char *s, int i, int j) {
    return part(s, i, j).len;
}

int Str_cmp(const char *s1, int i1, int j1, const char *s2, int i2, int j2) {
    return Text_cmp(part(s1, i1, j1), part(s2, i2, j2));
}

int Str_chr(const char *s, int i, int j, int c) {
    return Text_chr(whole(s), i, j, c);
}

int Str_rchr(const char *s, int i, int j, int c) {
    return Text_rchr(whole(s), i, j, c);
}

int Str_any(const char *s, int i, const char *set) {
    return Text_any(whole(s), i, whole(set));
}

#define SEARCH(name, sought)                                                                       \
    int Str_##name(const char *s, int i, int j, const char *(sought)) {                            \
        return Text_##name(whole(s), i, j, whole(sought));                                         \
    }

SEARCH(upto, set)
SEARCH(rupto, set)
SEARCH(many, set)
SEARCH(rmany, set)
SEARCH(find, str)
SEARCH(rfind, str)
SEARCH(match, str)
SEARCH(rmatch, str)

XPCALC_CII_CONVERSION(Str_fmt) {
    (void)code;
    REQUIRE(arguments.app);

    const char *s = va_arg(*arguments.app, const char *);
    Text_T text = take_part(s, arguments.app);
    Fmt_puts(text.str, text.len, put, cl, flags, width, precision);
}
