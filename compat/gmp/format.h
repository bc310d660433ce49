/* What reading and writing text share: a growing buffer, and the conversions of a format. */
#ifndef COMPAT_GMP_FORMAT_H
#define COMPAT_GMP_FORMAT_H

#include <string.h>

#include "compat/gmp/layer.h"

enum { OCTAL = 8, DECIMAL = 10, HEXADECIMAL = 16, ONE_CASE = 36, MOST_BASE = 62 };

/* The value of a numeral, which is at least the base if it is none. */
static inline int Numeral_value(int c, int base) {
    if (c >= 'a' && c <= 'z') {
        return c - 'a' + (base > ONE_CASE ? ONE_CASE : DECIMAL);
    }
    return c >= '0' && c <= '9' ? c - '0' : c >= 'A' && c <= 'Z' ? c - 'A' + DECIMAL : MOST_BASE;
}

/* Text that lasts until the scope closes. It starts as zeros. */
typedef struct Characters {
    char *text;
    size_t length;
    size_t capacity;
} Characters;

/* Returns room for so many more bytes, and a null one. */
char *Characters_reserve(Characters *characters, size_t count);
void Characters_add(Characters *characters, const char *text, size_t length);

/* A conversion's type, such as ll or Z, and its letter, which is null if the format ends first. */
typedef struct Kind {
    char type[3];
    char letter;
} Kind;

/* Each reads from the format, and passes what it has read. A count stops at INT_MAX. A type is read
 * a character at a time, if there is one, and replaces any other before it. GMP takes the parts
 * before the letter in any order, as in %Z5d. */
int Format_read_count(const char **format);
bool Kind_read_type(Kind *kind, const char **format);
void Kind_read_letter(Kind *kind, const char **format);

static inline bool Kind_is(Kind kind, const char *type) {
    return strcmp(kind.type, type) == 0;
}

static inline bool Kind_is_ours(Kind kind) {
    return Kind_is(kind, "Z") || Kind_is(kind, "Q");
}

/* Every integer type that is wider than an int is as wide as a long. */
static inline bool Kind_is_long(Kind kind) {
    return kind.type[0] != '\0' && kind.type[0] != 'h';
}

/* For %n. */
void Kind_store_count(Kind kind, void *place, size_t count);

/* The body of a function that passes the arguments after its format on, after these. */
#define PASS_ON(function, ...)                                                                     \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    int result = function(__VA_ARGS__, arguments);                                                 \
    va_end(arguments);                                                                             \
    return result

#endif
